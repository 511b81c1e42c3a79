"""What a design must keep to: the checks, and the rules of detailing."""
