"""The first step of a run finds the files that it is to check."""
