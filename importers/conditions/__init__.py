"""Finds, parses and validates the conditions of a drawing."""
