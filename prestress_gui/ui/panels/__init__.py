"""What the pages of inputs are built on, and the navigator between them."""
