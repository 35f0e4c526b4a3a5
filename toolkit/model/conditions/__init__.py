"""The design conditions that all structures share, and the means to declare and list their keys."""
