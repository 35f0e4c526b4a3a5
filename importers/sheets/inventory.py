"""Lists what a drawing holds: its unit, the faces that could be a structure, and every layer."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString, Polygon, affinity

from importers.linework.joining import enclosing, join_ends
from importers.linework.outlines import WORTH_SAYING, Outlines
from importers.linework.regions import open_gaps, regions_of
from importers.roles import Meaning, Patterns, layers_with
from importers.scale import PLAUSIBLE, Sizes, choose_scale, header_unit, span_of
from importers.selection.candidates import candidate_faces
from importers.selection.visible import VisibleLines
from toolkit.model.conditions.tables import Conditions, Reading
from toolkit.model.drawing.entities import Curve, Drawing, points_of
from toolkit.model.drawing.inventory import Face, Gap, LayerInventory
from toolkit.model.drawing.section import Placement, Role
from toolkit.model.geometry import XY, polygons
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.units import METRES_PER

CROWDED = 5000  # lines of a layer with no role: among more, those that touch nothing are not searched for gaps
FINEST = 5e-4  # of a layer's size: in a small part, no wider a gap is closed
SMALL_PART = 0.3  # m: a layer that is no larger holds no structure


def inventory_of_sheet(
    drawing: Drawing, patterns: Patterns, reading: Reading
) -> tuple[float, list[Face], list[Message]]:
    """Returns the metres for each unit, as a check would take them, and the faces that could be a structure."""
    visible = VisibleLines(drawing, patterns)
    metres, warnings = _scale_by_roles(drawing, visible.meanings, reading)
    if metres:
        return metres, candidate_faces(visible, metres, reading.gap), warnings
    return _scale_by_faces(drawing, visible, reading.gap)


def _scale_by_faces(drawing: Drawing, visible: VisibleLines, gap: float) -> tuple[float, list[Face], list[Message]]:
    """Returns the first likely unit in which the sheet has a face of a structure's size, with the faces."""
    guesses = _likely_units(drawing)
    extent = max(visible.extent)
    tried: dict[float, list[Face]] = {}
    for guess in guesses:
        if _is_too_small(extent * guess):
            continue
        faces = candidate_faces(visible, guess, gap)
        if faces and (guess == guesses[0] or max(faces[0].size) <= Conditions.usual_size[1]):
            if guess == drawing.metres_per_unit:
                return guess, faces, []
            return guess, faces, [say("warning.units_by_faces", units=header_unit(guess))]
        tried[guess] = faces
    return _scale_without_usual_face(drawing, extent, tried)


def _trusted_unit(drawing: Drawing) -> float | None:
    """Returns the metres for each unit that the file claims, unless it says inches, as one that was never set does."""
    return None if drawing.metres_per_unit == METRES_PER["in"] else drawing.metres_per_unit


def _likely_units(drawing: Drawing) -> list[float]:
    """Returns the metres for each unit that are worth trying, the likeliest first."""
    guesses = [_trusted_unit(drawing), 1e-3, 1.0, drawing.metres_per_unit]
    distinct = [guess for guess in dict.fromkeys(guesses) if guess is not None]
    return distinct[:1] if drawing.is_full_size else distinct


def _is_too_small(extent: float) -> bool:
    """Says whether a sheet of so many metres has no room for a structure."""
    return extent < 2 * PLAUSIBLE[0]


def _scale_without_usual_face(
    drawing: Drawing, extent: float, tried: Mapping[float, Sequence[Face]]
) -> tuple[float, list[Face], list[Message]]:
    """Returns the unit of a sheet that has no face of a usual size. `tried` has the faces by each unit tried."""
    trusted = _trusted_unit(drawing)
    metres = trusted or 1e-3
    if tried:
        first, faces = next(iter(tried.items()))
        if faces:  # which are still worth choosing among, though their sizes in metres are not known
            rescaled = [_rescaled(face, metres / first) for face in faces]
            return metres, rescaled, [say("warning.no_usual_face", units=header_unit(metres))]
        if _is_too_small(extent * metres) and not drawing.is_full_size:
            return first, [], [say("warning.units_by_faces", units=header_unit(first))]
    if trusted is None:
        return metres, [], [say("warning.units_unknown")]
    return metres, [], []


def _rescaled(face: Face, factor: float) -> Face:
    return replace(face, region=affinity.scale(face.region, factor, factor, origin=(0, 0)))


def _scale_by_roles(
    drawing: Drawing, meanings: Mapping[str, Meaning], reading: Reading
) -> tuple[float | None, list[Message]]:
    """Returns the scale that is stated, or that suits the body or the ground; None if there is neither."""
    if stated := reading.stated_metres:
        return stated, []
    for roles, sizes in (((Role.BODY, Role.PILE), Sizes((1.0, 100.0))), ((Role.GROUND,), Sizes((10.0, 500.0)))):
        own = drawing.on(layers_with(meanings, *roles))
        if points := points_of(curve for curve in own if curve.is_finite):
            try:
                scale = choose_scale(span_of(points), reading, drawing.metres_per_unit, sizes)
            except InputError:
                break
            return scale.metres_per_unit, list(scale.warnings)
    return None, []


def inventory_of_layers(
    drawing: Drawing, meanings: Mapping[str, Meaning], metres: float, gap: float
) -> tuple[list[LayerInventory], list[Message]]:
    """Returns the regions, lines and gaps of every layer, and the warnings that a check of them would give."""
    curves: dict[str, list[Curve]] = {layer: [] for layer in drawing.layers}
    for curve in drawing.refined(curves).curves:
        if curve.is_finite:
            curves[curve.layer].append(curve)
    texts = Counter(text.layer for text in drawing.texts)
    layers = []
    warnings: list[Message] = []
    for name, own in curves.items():
        layer = _layer(name, meanings.get(name), own, metres, gap, warnings)
        layers.append(replace(layer, texts=texts[name]))
    return layers, [*warnings, *_unread_warnings(drawing)]


def _unread_warnings(drawing: Drawing) -> list[Message]:
    """Warns once of each kind of entity on each layer that could not be read."""
    unread = {(each.layer, each.entity.partition(" #")[0], each.is_reference) for each in drawing.unread}
    warnings = []
    for layer, entity, is_reference in sorted(unread):
        key = "warning.unresolved_reference" if is_reference else "warning.unread_entity"
        warnings.append(say(key, layer=layer, entity=entity))
    return warnings


def _layer(
    name: str, meaning: Meaning | None, curves: Sequence[Curve], metres: float, gap: float, warnings: list[Message]
) -> LayerInventory:
    """Returns what one layer holds, and adds to `warnings` what a check would say of a body's outline."""
    role = meaning.key if meaning else None
    if not curves:
        return LayerInventory(name, role, (), ())
    points = np.array(points_of(curves))
    origin = points.min(axis=0)
    size = float(np.ptp(points, axis=0).max()) * metres
    local = [LineString((np.array(curve.points) - origin) * metres) for curve in curves]
    drawn, fills = _lines_and_fills(curves, local)
    reach = _reach(gap, size, has_role=meaning is not None)
    if meaning is None and len(drawn) > CROWDED:
        drawn = enclosing(drawn, reach)
    regions = regions_of(drawn, fills, reach)
    if meaning and meaning.role is Role.BODY and size > SMALL_PART:
        reader = Outlines(name, Placement((origin[0], origin[1]), metres), warnings, gap)
        regions = _as_checked(drawn, fills, reader, otherwise=regions)

    offset = origin * metres
    return LayerInventory(
        name,
        role,
        regions=tuple(affinity.translate(region, *offset) for region in regions),
        lines=tuple(shapely.transform(local, lambda points: points + offset)),
        gaps=tuple(_gaps(drawn, reach, (offset[0], offset[1]))),
    )


def _lines_and_fills(curves: Sequence[Curve], local: Sequence[LineString]) -> tuple[list[LineString], list[LineString]]:
    """Sorts the lines of some curves into the drawn ones and the boundaries of fills."""
    drawn = [line for line, curve in zip(local, curves, strict=True) if not curve.filled]
    fills = [line for line, curve in zip(local, curves, strict=True) if curve.filled]
    return drawn, fills


def _reach(gap: float, size: float, has_role: bool) -> float:
    """Returns the widest gap to close on a layer that is `size` metres across."""
    if size == 0 or (has_role and size > SMALL_PART):
        return gap
    return min(gap, FINEST * size)


def _as_checked(
    drawn: Sequence[LineString], fills: Sequence[LineString], reader: Outlines, otherwise: list[Polygon]
) -> list[Polygon]:
    """Returns a body's regions as a check reads them, largest first. A refusal becomes one of the reader's warnings."""
    try:
        solid = reader.solid(drawn, fills)
    except InputError as error:
        reader.warnings.append(error.message)
        return otherwise
    return sorted(polygons(solid.region), key=lambda region: -region.area)


def _gaps(drawn: Sequence[LineString], reach: float, offset: XY) -> list[Gap]:
    """Returns the gaps that stay open and then those that are closed, moved by an offset."""

    def moved(x: float, y: float) -> XY:
        return x + offset[0], y + offset[1]

    gaps = [Gap(moved(*start), moved(*end), is_closed=False) for start, end in open_gaps(drawn, reach)]
    for width, (x, y) in join_ends(drawn, reach).gaps:
        if width > WORTH_SAYING:
            gaps.append(Gap(moved(x - width / 2, y), moved(x + width / 2, y), is_closed=True))
    return gaps
