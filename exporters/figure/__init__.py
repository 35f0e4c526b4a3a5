"""Figures as strokes and labels, laid out once for every format. Lengths are metres, as the drawing faces."""
