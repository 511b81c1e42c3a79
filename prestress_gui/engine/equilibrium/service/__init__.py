"""The finished member under live load, and under whatever the checks put on it."""
