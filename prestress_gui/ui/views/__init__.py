"""Plots, drawings and tables of results."""
