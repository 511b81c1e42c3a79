"""Finds the least prestressing steel that passes, by a series of linear programmes."""
