"""The member once its concrete has cracked."""
