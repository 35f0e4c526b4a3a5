"""Liquefaction of the ground about any structure, in its cases with an earthquake."""
