"""Slip on a surface of any shape (非円弧すべり): one that is drawn, or the worst that a search finds."""
