"""Designs a pretensioned bridge girder from a brief."""
