"""Drawings of a cross-section."""
