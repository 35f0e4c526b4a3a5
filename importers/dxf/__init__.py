"""Reads a DXF into a drawing."""
