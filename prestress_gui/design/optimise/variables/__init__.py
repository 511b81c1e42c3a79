"""What the search may change: the amounts of steel, and the points of the profiles."""
