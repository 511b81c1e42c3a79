"""The chapters of the calculation sheets."""
