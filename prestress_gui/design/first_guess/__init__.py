"""A new project from a few answers: a sensible design that computes."""
