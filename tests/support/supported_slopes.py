"""Published slopes with anchors, nails, geogrids and piles. Each is its layers and its conditions."""

import math

from tests.support.drawings import box, closed
from tests.support.slopes import circle, problem, slope_conditions, soil
from tests.support.surfaces import FOOT, PCF, PSF, in_feet, with_more

POUND = 0.00444822  # kN


def dipping(x, y, length, degrees):
    return [(x, y), (x + length * math.cos(math.radians(degrees)), y - length * math.sin(math.radians(degrees)))]


def tieback(action, *drawn):
    """Duncan and Wright (2005), figure 6.34: one level anchor in clay."""
    slope = problem(((98 * PCF, 0, 350 * PSF), in_feet((57, 30), (57, 10), (15, 10), (25, 30))))
    layers = {"SUPPORT-anchor": [in_feet((20, 20), (57, 20))]}
    if drawn:
        layers["SLIP"] = [circle(*(each * FOOT for each in drawn))]
    return with_more(slope, layers, supports={"anchor": {"force": 9000 * POUND / FOOT, "action": action}})


# Duncan and Wright (2005), figure 7.28. The least depth keeps out the skin slips between the grids.
GEOGRIDS = with_more(
    problem(((130 * PCF, 37, 0), in_feet((75, 24), (75, 0), (0, 0), (30, 24)))),
    {
        "SUPPORT-geogrid": [in_feet((1.25 * y, y), (1.25 * y + 20, y)) for y in (4, 8, 12, 16, 20)],
        "SLIP-exit": [[(0, -1), (0.05, -1)]],
    },
    supports={"geogrid": {"force": 800 * POUND / FOOT, "action": "active"}},
    slip={"least_depth": 1.5},
)

# Yamagami and others (2000): a row of micropiles at the crest.
MICROPILES = with_more(
    problem(((15.68, 10, 4.9), [(-6, 0), (0, 0), (8, 4), (12, 4), (12, -5), (-6, -5)])),
    {"SUPPORT-pile": [[(9, 4), (9, -2)]], "SLIP": [circle(2.674, 7.376, 8.102)]},
    supports={"pile": {"capacity": 10.7, "spacing": 1.0}},
)


def _plane(height, degrees):
    return [(0, 0), (height / math.tan(math.radians(degrees)), height)]


# Sheahan and Ho (2003): the Amherst test wall, whose nails pull out.
AMHERST = with_more(
    problem(((18.9, 0, 25), [(-6, 0), (0, 0), (0, 6), (11, 6), (11, -2), (-6, -2)])),
    {
        "SUPPORT-nail": [dipping(0, y, 4.9, 20) for y in (5, 3.5)],
        "LOAD-shotcrete": [[(0.3, 6), (0.3, 7)]],
        "SLIP": [_plane(6, 44.5)],
    },
    supports={
        "nail": {"capacity": 118, "spacing": 1.5, "bond": 15, "head_force": 86, "reduction": 1, "action": "active"}
    },
    loads={"shotcrete": {"vertical": 14.6}},
    slip={"noncircular_method": "janbu"},
)


def clouterre(degrees):
    """Sheahan and Ho (2003): the first Clouterre test wall, on a plane through its toe."""
    nails = [dipping(0, 6.5 - row, length, 10) for row, length in enumerate((6, 8, 7.5, 8, 8, 8, 6))]
    return with_more(
        problem(((20, 38, 3), [(-8, 0), (0, 0), (0, 7), (12, 7), (12, -1), (-8, -1)])),
        {"SUPPORT-nail": nails, "LOAD-shotcrete": [[(0.3, 7), (0.3, 8)]], "SLIP": [_plane(7, degrees)]},
        supports={"nail": {"force": 15 / 1.15}},
        loads={"shotcrete": {"vertical": 13.2}},
        slip={"noncircular_method": "janbu"},
    )


def clouterre_wedge(degrees):
    """The same wall as one rigid wedge. Every nail reaches past the plane."""
    plane, nail, grip = math.radians(degrees), math.radians(degrees + 10), math.tan(math.radians(38))
    weight = 20 * 7**2 / 2 / math.tan(plane) + 13.2
    nails = 7 * 15 / 1.15 * (math.cos(nail) + math.sin(nail) * grip)
    return (3 * 7 / math.sin(plane) + weight * math.cos(plane) * grip + nails) / (weight * math.sin(plane))


def tiered_wall(strength, *drawn):
    """Leshchinsky and Han (2004): three tiers of blocks, with geotextiles that grip by the overburden."""
    tiers = [(6 + 1.2 * tier, 6 + 3 * tier) for tier in range(3)]
    fill = closed((6.3, 6), (24, 6), (24, 15), (8.7, 15), (8.7, 12), (7.5, 12), (7.5, 9), (6.3, 9))
    sheets = [[(x, y + 0.3 + 0.6 * row), (x + 6.3, y + 0.3 + 0.6 * row)] for x, y in tiers for row in range(5)]
    layers = {
        "SOIL-fill": [fill],
        "SOIL-foundation": [box(0, 0, 24, 6)],
        "SOIL-blocks": [box(x, y, x + 0.3, y + 3) for x, y in tiers],
        "SUPPORT-geotextile": sheets,
    }
    if drawn:
        layers["SLIP"] = [circle(*drawn)]
    soils = {"fill": soil(18, 34, 0), "foundation": soil(18, 34, 10), "blocks": soil(18, 34, 2.5)}
    grip = 0.8 * math.tan(math.radians(34))
    sheet = {"force": strength, "pullout_friction": grip, "pullout_factor": 1, "head_force": strength}
    return layers, slope_conditions(soils, supports={"geotextile": sheet}, slip={"surfaces": "circles"})


def basal_geogrid(height, *drawn):
    """Borges and Cardoso (2002), case 3: an embankment on five clays, with one sheet near its base."""
    crest = [(-35.605 + 1.23 * (height - 4), height), (-1.23 * height, height)]
    clays = {0: (18, 43), -1: (16.6, 31), -3: (13.5, 30), -7: (17, 32), -18: (17.5, 32)}
    layers = {f"SOIL-clay{-top}": [[(-50, top), (40, top)]] for top in clays} | {
        "GROUND": [[(-50, 4), (-35.605, 4), *crest, (0, 0), (40, 0)]],
        "SOIL-lower": [[(-50, 1), (-1.23, 1), (0, 0)]],
        "SUPPORT-geogrid": [[(-35.605, 0.9), (-1.107, 0.9)]],
        "SLIP": [circle(*drawn)],
    }
    soils = {"upper": soil(21.9, 35, 0), "lower": soil(17.2, 33, 0)}
    soils |= {f"clay{-top}": soil(weight, 0, cohesion) for top, (weight, cohesion) in clays.items()}
    return layers, slope_conditions(soils, supports={"geogrid": {"force": 200, "bond_length": 1.3}})
