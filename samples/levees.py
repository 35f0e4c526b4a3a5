"""The drawing of the levee sample."""

from samples.shapes import Layers


def levee() -> Layers:
    """Returns a levee 4 m high with faces of 1 in 3, the river on its left, and clay on the land behind it."""
    return {
        "GROUND": [[(-12, 0), (0, 0), (12, 4), (16, 4), (28, 0), (44, 0)]],
        "SOIL-fill": [[(0, 0), (28, 0), (16, 4), (12, 4), (0, 0)]],
        "SOIL-clay": [[(31, 0), (44, 0), (44, -1.5), (31, -1.5), (31, 0)]],
        "SOIL-sand": [[(-12, 0), (31, 0), (31, -1.5), (44, -1.5), (44, -5), (-12, -5), (-12, 0)]],
        "WATER": [[(-12, -0.5), (44, -0.5)]],
        "WATER-flood": [[(-12, 3), (9, 3)]],
    }
