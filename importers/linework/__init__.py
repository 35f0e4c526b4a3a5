"""Makes regions and surfaces out of lines as people draw them, with gaps, hatching and dimensions."""
