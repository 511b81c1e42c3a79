"""The editable table for a list in the draft."""
