"""Reads a DWG as a DXF. cadkit converts it, and what cadkit leaves out is mended here or reported as lost."""
