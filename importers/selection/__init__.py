"""Gives roles to the faces and lines that the conditions point at, where layers do not give them."""
