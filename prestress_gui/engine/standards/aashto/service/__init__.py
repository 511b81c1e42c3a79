"""The limits on stress."""
