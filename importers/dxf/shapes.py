"""One entity as points or text, in world coordinates."""

import math
from collections.abc import Callable, Iterable
from functools import partial
from typing import Any

from ezdxf import path as paths
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode
from ezdxf.math import Z_AXIS, Vec3
from ezdxf.tools.text import plain_mtext

from toolkit.model.drawing import Text
from toolkit.model.geometry import XY
from toolkit.model.lettering import CAP_HEIGHT, text_width

SAGITTA = 2e-5  # of a curve's size
ROUGH = 12  # chords to an arc

Points = tuple[XY, ...]


def decoded(text: str) -> str:
    if "\\" not in text:
        return text
    return str(decode_dxf_unicode(decode_mif_to_unicode(text)))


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


def text_of(entity: Any, layer: str) -> Text:
    at = entity.dxf.get("insert", Vec3())
    if entity.dxftype() == "MTEXT":
        entity = entity.copy()
        entity.text = decoded(entity.text)
        return Text(layer, entity.plain_text(), (at.x, at.y), entity.dxf.char_height)
    at = entity.ocs().to_wcs(at)
    return Text(layer, decoded(entity.plain_text()), (at.x, at.y), entity.dxf.height)


def text_box(entity: Any, text: Text) -> tuple[XY, ...]:
    rows, em = text.content.split("\n"), text.height / CAP_HEIGHT
    width, height = max(map(text_width, rows)) * em, len(rows) * 1.2 * em
    origin = Vec3(text.at)
    if entity.dxftype() == "MTEXT":
        row, column = divmod(entity.dxf.attachment_point - 1, 3)
        left, bottom, angle = -width * column / 2, -height * (2 - row) / 2, entity.get_rotation()
    else:
        across, up, angle = entity.dxf.halign, entity.dxf.valign, entity.dxf.rotation
        if (across in (1, 2, 4) or up) and entity.dxf.hasattr("align_point"):
            origin = entity.ocs().to_wcs(entity.dxf.align_point)
        left = -width * {1: 0.5, 2: 1.0, 4: 0.5}.get(across, 0.0)
        bottom = -height * {2: 0.5, 3: 1.0}.get(2 if across == 4 else up, 0.2)
    corners = [(left, bottom), (left + width, bottom), (left + width, bottom + height), (left, bottom + height)]
    return flat(origin + Vec3(corner).rotate_deg(angle) for corner in [*corners, corners[0]])


def leader_text(entity: Any, layer: str) -> list[Text]:
    """At the point of its arrow."""
    context = entity.context
    tips = [line.vertices[0] for leader in context.leaders for line in leader.lines if line.vertices]
    if not (tips and context.mtext):
        return []
    content = str(plain_mtext(decoded(context.mtext.default_content)))
    return [Text(layer, content, (tips[0].x, tips[0].y), context.char_height)]
