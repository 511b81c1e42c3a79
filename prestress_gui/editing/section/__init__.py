"""Changes to cross-sections."""
