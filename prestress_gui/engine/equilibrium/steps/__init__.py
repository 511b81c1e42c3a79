"""What happens to the member in one step of its timeline."""
