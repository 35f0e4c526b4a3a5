"""The second step of a run reads a file into sections, each with its conditions."""
