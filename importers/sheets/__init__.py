"""Tells what a whole sheet holds: its frames, its layers, and the faces that could be a structure."""
