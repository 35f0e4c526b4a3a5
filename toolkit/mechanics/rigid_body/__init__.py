"""The weight of a rigid body, and its stability on a plane."""
