"""What is drawn about the critical circle: the soils' names, and contours of the factor over the centres."""

import math
from collections.abc import Sequence
from dataclasses import replace

import contourpy
import numpy as np
from shapely import Point
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import Soil, Stratum
from toolkit.mechanics.slip.circles import cut_by
from toolkit.mechanics.slip.slope import Array
from toolkit.mechanics.slip.trials import Tally
from toolkit.model.geometry import XY, common, polygons, vertices, window
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Caption, Diagram, Trace
from toolkit.model.working.units import fixed
from toolkit.structures.slip.solving import Solution

CENTRES = 11  # along each side of the grid
RADII = np.linspace(0.7, 1.3, 9)
CONTOURS = (1.02, 1.06, 1.15)  # times the least factor


def mass_over(solution: Solution) -> BaseGeometry:
    """Returns the part of a circle's disc that is between the ends of its arc."""
    left, right = sorted(end[0] for end in solution.ends)
    return common(Point(solution.centre).buffer(float(solution.circle.radius[0])), window(left, right=right))


def soil_captions(mass: BaseGeometry, strata: Sequence[Stratum], span: XY) -> list[Diagram]:
    """Returns a caption for each soil about a sliding mass, outside it where there is room."""
    left, lowest, right, _ = mass.bounds
    about = window(min(left, span[0]), lowest - 0.08 * (right - left), max(right, span[1]))
    captions: list[Diagram] = []
    for stratum in strata:
        near = common(stratum.region, about)
        parts = polygons(near - mass) or polygons(near)
        if parts and stratum.soil.given_friction:
            largest = max(parts, key=lambda part: part.area)
            captions.append(_caption(stratum.soil, vertices(largest.point_on_surface())[0]))
    return captions


def _caption(soil: Soil, at: XY) -> Caption:
    constants = say(
        "label.soil_constants",
        weight=soil.unit_weight.value,
        friction=soil.friction.value,
        cohesion=soil.cohesion.value,
    )
    return Caption((say("label.soil_name", soil=soil.name), constants), at)


def contour_diagrams(solution: Solution) -> list[Diagram]:
    """Returns contours of the least factor over the centres about the critical one."""
    if solution.factor <= 0:
        return []
    xs, ys, least = _least_by_centre(solution)
    tracer = contourpy.contour_generator(xs, ys, np.ma.masked_invalid(least), line_type="Separate")
    diagrams: list[Diagram] = []
    for level in dict.fromkeys(math.ceil(100 * share * solution.factor) / 100 for share in CONTOURS):
        pieces = sorted((np.asarray(piece) for piece in tracer.lines(level)), key=lambda piece: -len(piece))
        for number, piece in enumerate(pieces):
            title = None if number else say("label.verbatim", text=fixed(level, 2))
            diagrams.append(Trace(title, "contour", tuple(solution.view.back(_from_the_top(piece)))))
    return diagrams


def _from_the_top(line: Array) -> Array:
    """Returns a contour that starts at its top, because it is labelled where it starts."""
    if np.allclose(line[0], line[-1]):
        top = int(line[:, 1].argmax())
        return np.concatenate([line[top:-1], line[: top + 1]])
    return line if line[0, 1] >= line[-1, 1] else line[::-1]


def _least_by_centre(solution: Solution) -> tuple[Array, Array, Array]:
    """Returns the x and y of a grid of centres, and the least factor at each.

    It tries a range of radii, and those that share the critical circle's exit, entry or lowest level.
    """
    trials = replace(solution.trials, tally=Tally())
    circle = solution.circle
    chords = circle.chords
    offsets = np.linspace(-1, 1, CENTRES) * 0.45 * float(chords.half[0])
    xs, ys = circle.x[0] + offsets, circle.y[0] + offsets
    x, y = (grid.ravel()[:, None] for grid in np.meshgrid(xs, ys))
    to_exit, to_entry = np.hypot(x - chords.x1, y - chords.y1), np.hypot(x - chords.x2, y - chords.y2)
    level = y - circle.y + circle.radius
    radii = np.hstack(
        [to_exit * (1 - 1e-6), to_exit * (1 + 1e-6), to_entry, level, level + (RADII - 1) * 2 * chords.half]
    )
    if trials.limits.under:
        clear = np.hypot(*(np.hstack([x, y])[:, None] - np.array(trials.limits.under)).T).max(axis=0)
        radii = np.maximum(radii, clear[:, None] * (1 + 1e-4))
    radii = np.sort(np.maximum(radii, 1e-3))
    is_new = np.diff(radii, prepend=0.0) > 0  # many of the radii under a structure are the one that just clears it
    centre, column = np.nonzero(is_new & (y >= chords.y2[0]))  # lower centres belong to quite other circles
    circles, owner = cut_by(trials.terrain, x[centre, 0], y[centre, 0], radii[centre, column])
    low, high = trials.angles(circles.chords)
    allowed = (circles.angle >= low - 1e-4) & (circles.angle <= high + 1e-4)
    least = np.full(CENTRES**2, np.inf)
    np.minimum.at(least, centre[owner[allowed]], trials.scores(circles[allowed], 20))
    least[CENTRES**2 // 2] = solution.factor
    return xs, ys, least.reshape(CENTRES, CENTRES)
