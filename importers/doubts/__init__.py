"""Finds where a drawing can fairly be read in more than one way."""
