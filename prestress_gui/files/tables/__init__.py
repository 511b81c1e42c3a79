"""Tables of values: pasted text, CSV and xlsx."""
