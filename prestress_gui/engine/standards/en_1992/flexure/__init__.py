"""Resistance in bending, and the least steel."""
