"""True stresses from equilibrium and compatibility, through time.

Depths z are below the member's gross centroid, and forces and moments are about that axis.
"""
