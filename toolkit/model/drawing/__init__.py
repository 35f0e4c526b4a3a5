"""A drawing as it was read from a file, and the section that it holds."""
