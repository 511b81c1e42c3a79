"""What every loss method returns."""
