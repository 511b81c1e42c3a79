"""A section's strength in bending, by strain compatibility."""
