"""The mesh of a flood. It is even throughout the bank, where the free surface moves, and finest at a levee's toe."""

import math

import numpy as np
import shapely
from shapely import LineString

from toolkit.mechanics.seepage.domain import Domain
from toolkit.mechanics.seepage.mesh import Mesh
from toolkit.mechanics.seepage.meshing import mesh_with
from toolkit.mechanics.seepage.spacing import Focus, Spacing
from toolkit.model.geometry import XY, Locator, common, window
from toolkit.structures.floods.bank import Bank

CELLS = 220  # squares of the spacing in the bank, at a fineness of 1
GROWTH = 0.4  # of the spacing with the distance from the bank
BESIDE = 3.0  # heights: the ground this near a toe has twice the bank's spacing
AT_TOE = 0.3  # of the length over which a gradient is taken
WIDEST = 12  # times the bank's spacing


def flood_mesh(domain: Domain, bank: Bank, fineness: float, toe: tuple[XY, float] | None) -> Mesh:
    """Returns the mesh. `toe` is a place where gradients are wanted, with the length over which they are taken."""
    start, bottom, end, top = domain.region.bounds
    height = max(bank.height, (top - bottom) / 20)
    (left, left_level), (right, right_level) = bank.toe(-1), bank.toe(1)
    foot = min(left_level, right_level, bank.crest[1] - height)
    body = common(domain.region, window(left, foot, right))
    if not body.area:
        body = domain.region
    stretch = domain.stretch
    spacing = math.sqrt(body.area * stretch / CELLS) / fineness
    low_x, low_y, high_x, high_y = body.bounds
    across = np.linspace(low_x, high_x, int(3 * stretch * (high_x - low_x) / spacing) + 2)
    grid = np.stack(np.meshgrid(across, np.linspace(low_y, high_y, int(3 * (high_y - low_y) / spacing) + 2)))
    within = grid.reshape(2, -1).T
    ground = LineString(bank.surface.part(max(left - BESIDE * height, start), min(right + BESIDE * height, end)))
    tips = shapely.get_coordinates(shapely.boundary(list(domain.cutoffs)))
    foci = [
        Focus(within[Locator(body.buffer(spacing / 10)).holds(*within.T)], spacing),
        Focus(_along(ground, spacing), 2 * spacing),
        Focus(_along(LineString(bank.surface.points), 2 * spacing), 6 * spacing),
        Focus(tips, spacing / 3),
    ]
    if toe:
        (x, y), length = toe
        near = np.array([(x - length, y), (x, y), (x, y - length), (x + length, y)][:: bank.inland])
        foci.append(Focus(near, min(AT_TOE * length * min(stretch, 1.0) / fineness, spacing)))
    widest = WIDEST * spacing
    return mesh_with(domain, Spacing(widest, GROWTH / fineness, tuple(foci), (bottom, bottom), widest))


def _along(line: LineString, apart: float) -> np.ndarray:
    """Returns evenly spaced points of a line."""
    shares = np.linspace(0, 1, int(line.length / apart) + 2)
    return np.asarray(shapely.get_coordinates(shapely.line_interpolate_point(line, shares, normalized=True)))
