"""Plots of results along the member."""
