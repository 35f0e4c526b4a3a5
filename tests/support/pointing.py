"""A sheet to point at, drawn in metres and saved in millimetres."""

from itertools import pairwise

from tests.support.drawings import closed, new_document, save

WALL = closed((0, 0), (2.5, 0), (2.5, 4), (2, 4))
STEM, FOOTING = closed((21, 0.6), (21.5, 0.6), (21.5, 5), (21.2, 5)), closed((20, 0), (24, 0), (24, 0.6), (20, 0.6))
BEHIND = [(2.5, 4), (5, 4), (8, 6), (12, 6)]
IN_FRONT = [(-4, 0.5), (0.25, 0.5)]
WATER_LINE = [(2.5, 2), (12, 2)]
CLAY_TOP = [(2.5, 1), (12, 1.2)]
BORDER = closed((-8, -4), (30, -4), (30, 10), (-8, 10))

IN_WALL, IN_STEM, IN_FOOTING, ON_PAPER = (1800, 1500), (21330, 2000), (23000, 300), (16000, 8000)
ON_BEHIND, ON_FRONT, ON_WATER, ON_CLAY = (3313, 4020), (-1234, 510), (7000, 1990), (7250, 1100)


def loose(*outlines):
    """Returns every segment as a line of its own."""
    return [list(segment) for outline in outlines for segment in pairwise(outline)]


def crowded_sheet(folder, wall=WALL, **other_layers):
    """Saves two walls within a border, all on layer 0 and with no conditions. Only the first has ground."""
    lines = loose(wall, STEM, FOOTING, BEHIND, IN_FRONT, WATER_LINE, CLAY_TOP, BORDER)
    return save(folder, new_document({"0": lines, **other_layers}), False, "sheet")
