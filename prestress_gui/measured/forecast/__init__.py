"""What the member's own measurements say of its concrete, and so of its loss and camber to come."""
