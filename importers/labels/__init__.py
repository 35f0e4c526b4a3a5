"""Reads the soil constants that are lettered in a drawing."""
