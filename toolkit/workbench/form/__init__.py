"""What the form shows: the keys of a structure, and their faults, defaults and sources in a draft."""
