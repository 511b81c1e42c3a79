"""The limits on stress, cracks and deflection."""
