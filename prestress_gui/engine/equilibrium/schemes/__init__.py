"""The timeline, and the two ways of dividing it into steps."""
