"""The pages of the Inputs dock."""
