"""Overall stability on a slip circle: of a slope, or of the ground under a structure."""
