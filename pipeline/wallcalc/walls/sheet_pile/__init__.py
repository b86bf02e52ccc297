"""A continuous wall of sheet piles."""
