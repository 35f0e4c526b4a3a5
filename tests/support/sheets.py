"""Sheets as offices draw them: loose lines, all on layer 0. Lengths are given in metres, and drawn in millimetres."""

import math
from itertools import pairwise

import ezdxf
import shapely

from tests.support.drawings import box, closed, conditions, save
from toolkit import check

WALL = closed((0, 0), (2, 0), (2, 3), (1.5, 3))  # 3.75 m², facing left
IN_WALL = [1500, 1000]
BEHIND, IN_FRONT = [(2, 3), (12, 3)], [(-3, 0.5), (0.25, 0.5)]
STATED = {"front": "left", "ground": {"datum": "base", "back": 3.0}}
THRUST = 18 * 3**2 / 2 / 3  # Rankine's, at 30°
SLIDING = 0.6 * 23 * 3.75 / THRUST


def sheet(*chains, scale=1000, header=4, **layers):
    """Each chain is exploded into lines; a keyword puts chains on a layer of that name."""
    document = ezdxf.new("R2010", units=header)
    for layer, own in ({"0": chains} | layers).items():
        for start, end in (pair for chain in own for pair in pairwise(chain)):
            ends = [(scale * x, scale * y) for x, y in (start, end)]
            document.modelspace().add_line(*ends, dxfattribs={"layer": layer})
    return document


def hatching(outline, angle=45, offsets=(0,), pitch=0.2):
    """Lines across an outline, which repeat at the pitch."""
    region, found = shapely.Polygon(outline), []
    cosine, sine = math.cos(math.radians(angle)), math.sin(math.radians(angle))
    for offset in (pitch * step + each for step in range(-100, 100) for each in offsets):
        line = shapely.LineString([(t * cosine - offset * sine, t * sine + offset * cosine) for t in (-99, 99)])
        found += [list(part.coords) for part in shapely.get_parts(line & region) if part.length > 0.01]
    return found


def moved(chain, by):
    return [(x + by[0], y + by[1]) for x, y in chain]


BORDER = box(-6, -4, 30, 10)


def checked(folder, document, **changes):
    (section,) = check(save(folder, document, conditions(**changes))).sections
    return section


def sliding(section):
    return section.cases[0].values["sliding_factor"]


def codes(section):
    return [doubt.code for doubt in section.doubts]
