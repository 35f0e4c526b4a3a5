"""A slope or a levee through a flood: the flow in time, and the slip at its worst moment."""
