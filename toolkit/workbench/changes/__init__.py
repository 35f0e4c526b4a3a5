"""A change is a new shape for some sections of a drawing, which is tried on the page and may then be kept."""
