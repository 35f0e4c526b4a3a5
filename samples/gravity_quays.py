"""Gravity quays of cellular blocks, on bearing piles, and tied to an anchor."""

from samples.shapes import Layers, box, closed, level


def cellular_quay() -> Layers:
    """Returns two courses of blocks with no bottom under a lid and a coping, on a mound in 4 m of water."""
    walls = [box(x, y, x + 0.35, y + 2.5) for x in (0, 5.65) for y in (0, 2.5)]
    return {
        "BODY-block": walls,
        "BODY-coping": [closed((0, 5), (6, 5), (6, 5.5), (2.5, 5.5), (2.5, 6.5), (0, 6.5))],
        "JOINT": [level(2.5, 0, 6), level(5, 0, 6)],
        "GROUND": [[(-24, -1.5), (-7, -1.5), (-4, 0), (0, 0)], level(6.5, 2.5, 30)],
        "SOIL-stone": [box(0.35, 0, 5.65, 5)],
        "SOIL-rubble": [closed((-7, -1.5), (-4, 0), (8, 0), (10.25, -1.5))],
        "SOIL-seabed": [level(-1.5, -24, 30)],
        "WATER": [level(4, -24, 0)],
        "LOAD-cargo": [level(6.5, 0, 30)],
        "LOAD-cargo-seismic": [level(6.5, 0, 30)],
    }


GRAVITY_QUAYS = {"cellular-quay": cellular_quay}
