"""Calculation sheets, typeset by Typst."""
