"""One entity as points, in world coordinates."""

import math
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from ezdxf import path as paths
from ezdxf.math import Z_AXIS, Vec3

from toolkit.model.geometry import XY

SAGITTA = 2e-5  # of a curve's size
ROUGH = 12  # chords to an arc

Points = tuple[XY, ...]


def flat(points: Iterable[Vec3]) -> Points:
    return tuple((point.x, point.y) for point in points)


def outlines(entity: Any) -> list[tuple[Points, Callable[[], Points] | None]]:
    """A curved one is rough, and comes with the way to its fine points."""
    kind = entity.dxftype()
    if kind in ("ARC", "CIRCLE") and entity.dxf.radius > 0:  # exactly on the circle, for a slip circle
        return [(_rough_arc(entity), lambda: flat(entity.flattening(entity.dxf.radius * SAGITTA)))]
    if kind == "LWPOLYLINE" and entity.dxf.extrusion == Z_AXIS:
        rows = entity.lwpoints.values.tolist()
        if len(rows) > 1 and not any(row[4] for row in rows):
            points = [(row[0], row[1]) for row in rows]
            return [((*points, *points[: entity.closed and points[0] != points[-1]]), None)]
    found: list[tuple[Points, Callable[[], Points] | None]] = []
    for path in paths.from_hatch(entity) if kind in ("HATCH", "MPOLYGON") else paths.make_path(entity).sub_paths():
        corners = path.control_vertices()
        if len(corners) < 2:
            continue
        size = sum(corners[0].distance(point) for point in corners) / len(corners)
        if size or not path.has_curves:
            found.append(
                (flat(corners), partial(_fine, path, size) if path.has_curves and math.isfinite(size) else None)
            )
    return found


def _fine(path: paths.Path, size: float) -> Points:
    return flat(path.flattening(size * SAGITTA))


def _rough_arc(entity: Any) -> Points:
    dxf = entity.dxf
    start, sweep = (dxf.start_angle, (dxf.end_angle - dxf.start_angle) % 360) if entity.dxftype() == "ARC" else (0, 0)
    angles = [start + (sweep or 360) * step / ROUGH for step in range(ROUGH + 1)]
    if dxf.extrusion != Z_AXIS:
        return flat(entity.vertices(angles))
    (x, y, _), radius = dxf.center, dxf.radius
    return tuple((x + radius * math.cos(turn), y + radius * math.sin(turn)) for turn in map(math.radians, angles))
