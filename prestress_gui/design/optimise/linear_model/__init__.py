"""The constraints as linear functions of the variables, and the next design that they suggest."""
