"""Strength in bending, and the least steel."""
