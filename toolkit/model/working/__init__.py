"""The pieces of a calculation: quantities with their formulas, forces, checks and diagrams."""
