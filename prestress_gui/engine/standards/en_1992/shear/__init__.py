"""Shear, by 6.2, with vertical links."""
