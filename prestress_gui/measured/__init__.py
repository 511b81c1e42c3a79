"""Predictions beside what was measured, on this member and on published girders."""
