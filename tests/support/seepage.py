"""Sections with seepage, for tests and benchmarks, and the closed forms that some of them have."""

import math

from scipy.special import ellipk

from tests.support.drawings import box, closed, merged

STEADY = {"groundwater": {"method": "steady"}}
SAND = {"unit_weight": 19.0, "saturated_unit_weight": 19.8, "friction_angle": 35.0, "permeability": 1e-4}


def slope(layers, soils, **more):
    """A slope whose slip is checked on circles only, for speed."""
    data = {"structure": "slope", "soils": soils, "slip": {"method": "bishop", "surfaces": "circles"}}
    return layers, merged(data | STEADY, more)


def changed(problem, layers=None, **changes):
    return merged(problem[0], layers or {}), merged(problem[1], changes)


def pile(embedment=10.0, **more):
    """A sheet pile in a layer 20 m thick, with 10 m more water behind it."""
    layers = {
        "PILE": [[(0, 32), (0, 20 - embedment)]],
        "SOIL-sand": [box(-80, 0, 80, 20)],
        "GROUND": [[(-80, 20), (0, 20)], [(0, 20), (80, 20)]],
        "WATER": [[(-80, 20), (0, 20)], [(0, 30), (80, 30)]],
    }
    wall = {"type": "IV", "allowable_stress": "270 N/mm2", "subgrade_modulus": 20000.0}
    data = {"structure": "cofferdam", "soils": {"sand": SAND}, "sheet_pile": wall, "slip": False, "front": "left"}
    return layers, merged(data | STEADY, more)


def pavlovsky_pile(embedment, thickness):
    """The flow for each unit of k H, and the exit gradient for each unit of H."""
    modulus = math.sin(math.pi * embedment / (2 * thickness))
    whole = ellipk(modulus**2)
    return ellipk(1 - modulus**2) / (2 * whole), math.pi / (4 * whole * thickness * modulus)


def flat_dam(**more):
    """A dam 20 m wide on the surface of a layer 20 m thick, with 10 m of water behind it and none in front."""
    layers = {
        "BODY": [closed((0, 0), (20, 0), (20, 12), (16, 12))],
        "SOIL-sand": [box(-100, -20, 120, 0)],
        "GROUND": [[(-100, 0), (0, 0)], [(20, 0), (120, 0)]],
        "WATER": [[(20, 10), (120, 10)]],
    }
    data = {
        "structure": "gravity-dam",
        "soils": {"sand": SAND},
        "base": {"friction": 0.7, "allowable_bearing": 600.0},
        "uplift": {"coefficient": 1.0},
    }
    return layers, merged(data | STEADY, more)


def pavlovsky_base(width, thickness):
    """The flow under a flat base for each unit of k H."""
    modulus = math.tanh(math.pi * width / (4 * thickness))
    return ellipk(1 - modulus**2) / (2 * ellipk(modulus**2))


FILL = {"unit_weight": 19.0, "saturated_unit_weight": 20.0, "friction_angle": 32.0, "cohesion": 10.0}
SQUARE_DAM = slope(
    {"SOIL-fill": [box(0, 0, 10, 10)], "WATER": [[(-5, 10), (0, 10)], [(10, 2), (15, 2)]]},
    {"fill": FILL | {"permeability": 1.1574e-5}},
)
ACADS_5 = slope(
    {
        "SOIL-fill": [closed((50, 35), (65, 35), (65, 20), (15, 20), (15, 25), (30, 25))],
        "WATER": [[(15, 26), (32, 26)], [(60, 32), (65, 32)]],
    },
    {"fill": {"unit_weight": 20.0, "friction_angle": 28.0, "cohesion": 11.0, "permeability": 1e-5}},
    water_unit_weight=9.81,
)
EARTH_DAM = slope(
    {"SOIL-fill": [closed((0, 0), (110, 0), (60, 22), (50, 22))], "WATER": [[(-10, 18), (40.909, 18)]]},
    {"fill": FILL | {"permeability": 1e-6}},
)
ZONED_DAM = slope(
    {
        "GROUND": [[(-30, 0), (0, 0), (50, 20), (58, 20), (102, 0), (135, 0)]],
        "SOIL-shell": [closed((0, 0), (50, 20), (58, 20), (102, 0))],
        "SOIL-core": [closed((46, 0), (52, 20), (56, 20), (62, 0))],
        "SOIL-toe": [closed((88, 0), (95.4, 3), (102, 0))],
        "SOIL-base": [box(-30, -12, 135, 0)],
        "PILE": [[(54, 2), (54, -8)]],
        "WATER": [[(-30, 17), (42.5, 17)]],
    },
    {
        "shell": FILL | {"friction_angle": 38.0, "permeability": [4e-6, 1e-6]},
        "core": FILL | {"permeability": [1e-7, 2e-8]},
        "toe": FILL | {"friction_angle": 40.0},
        "base": FILL | {"permeability": 1e-6},
    },
    groundwater={"drains": ["toe"]},
)
