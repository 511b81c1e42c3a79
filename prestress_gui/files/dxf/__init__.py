"""Outlines and profiles in DXF drawings."""
