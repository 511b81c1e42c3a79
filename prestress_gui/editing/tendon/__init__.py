"""Changes to tendons: their steel, their profiles and their readings."""
