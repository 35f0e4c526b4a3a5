"""An entity's lines as a path of cubic curves, which stay smooth however far they are enlarged."""

import math
from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
from ezdxf import path as paths
from ezdxf.math import Z_AXIS, Vec3

from importers.dxf.picture.marks import CURVE, LINE, MOVE, Path
from importers.dxf.shapes import Points, flat, paths_of, straight_polyline
from importers.dxf.splines import Spline
from toolkit.model.geometry import XY

WIDEST_TURN = math.pi / 4  # of one curve, which then keeps within 4 millionths of the radius
PIECES = 4  # of each span of a spline that no cubic fits exactly
CHORDS = 12  # for each curve, where straight lines are needed


def path_of(entity: Any) -> Path:
    """Returns the path of a polyline, an arc, a spline or the like, or the boundary of a fill."""
    kind = entity.dxftype()
    if kind == "LWPOLYLINE" and (corners := straight_polyline(entity)):
        return Path.through(corners)
    if kind in ("ARC", "CIRCLE"):
        return _arc(entity)
    if kind == "SPLINE":
        return _spline(Spline.of_entity(entity))
    return from_library(paths_of(entity))


def from_library(parts: Iterable[paths.Path]) -> Path:
    """Returns some of the library's paths as one of ours."""
    points: list[Vec3] = []
    verbs = bytearray()
    for part in filter(len, parts):
        points.append(part.start)
        verbs += MOVE
        for command in part.commands():
            if isinstance(command, paths.Curve4To):
                points += [command.ctrl1, command.ctrl2, command.end]
                verbs += CURVE * 3
            elif isinstance(command, paths.Curve3To):
                points += [points[-1].lerp(command.ctrl, 2 / 3), command.end.lerp(command.ctrl, 2 / 3), command.end]
                verbs += CURVE * 3
            else:
                points.append(command.end)
                verbs += LINE
    return Path(flat(points), bytes(verbs))


def _arc(entity: Any) -> Path:
    dxf = entity.dxf
    start = 0.0
    sweep = math.tau
    if entity.dxftype() == "ARC":
        if dxf.start_angle == dxf.end_angle:
            raise ValueError("one CAD program shows a circle, and another nothing")
        start = math.radians(dxf.start_angle)
        sweep = math.radians((dxf.end_angle - dxf.start_angle) % 360)
    if sweep == 0:
        sweep = math.tau
    x, y, z = dxf.center
    points = _arc_points((x, y), abs(dxf.radius), start, sweep)
    if dxf.hasattr("extrusion") and dxf.extrusion != Z_AXIS:
        return _curves(flat(entity.ocs().points_to_wcs(Vec3(*point, z) for point in points)))
    return _curves(points)


def _arc_points(centre: XY, radius: float, start: float, sweep: float) -> list[XY]:
    """Returns the ends of the curves that make an arc, with the two points that steer each between them."""
    count = math.ceil(sweep / WIDEST_TURN)
    handle = 4 / 3 * math.tan(sweep / count / 4)
    points = []
    for step in range(count + 1):
        angle = start + sweep * step / count
        east = radius * math.cos(angle)
        north = radius * math.sin(angle)
        x, y = centre[0] + east, centre[1] + north
        points += [(x + handle * north, y - handle * east), (x, y), (x - handle * north, y + handle * east)]
    return points[1:-1]


def _spline(spline: Spline) -> Path:
    """Returns a curve through four points of each span, which is the span itself if that is a plain cubic."""
    is_plain = spline.curve.degree <= 3 and not spline.curve.is_rational
    thirds = 3 if is_plain else 3 * PIECES
    steps = [start + (end - start) * step / thirds for start, end in pairwise(spline.knots) for step in range(thirds)]
    on_it = list(spline.curve.points([*steps, spline.knots[-1]]))
    points = [on_it[0]]
    for index in range(0, len(steps), 3):
        start = on_it[index]
        early, late, end = (point - start for point in on_it[index + 1 : index + 4])
        points += [start + early * 3 - late * 1.5 + end / 3, start - early * 1.5 + late * 3 - end * 5 / 6, start + end]
    return _curves(flat(points))


def _curves(points: Sequence[XY]) -> Path:
    return Path(tuple(points), MOVE + CURVE * (len(points) - 1))


def chords_of(path: Path) -> list[Points]:
    """Returns each run of a path as straight lines."""
    shares = np.linspace(0, 1, CHORDS + 1)[1:]
    rests = 1 - shares
    weights = np.column_stack([rests**3, 3 * rests**2 * shares, 3 * rests * shares**2, shares**3])
    runs: list[list[XY]] = []
    index = 0
    while index < len(path.points):
        verb = path.verbs[index : index + 1]
        if verb == MOVE:
            runs.append([])
        if verb == CURVE:
            runs[-1] += map(tuple, (weights @ path.points[index - 1 : index + 3]).tolist())
            index += 3
        else:
            runs[-1].append(path.points[index])
            index += 1
    return [tuple(run) for run in runs]
