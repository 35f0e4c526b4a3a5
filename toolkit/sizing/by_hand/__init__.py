"""A section that the engineer changes by hand: by moving its corners, or by giving a dimension."""
