"""Surveys a drawing: its unit, the faces that could be a structure, and every layer."""

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString, affinity

from importers.linework import enclosing, join_ends
from importers.outlines import WORTH_SAYING, Outlines
from importers.regions import open_gaps, regions_of
from importers.roles import Meaning, Patterns
from importers.scale import PLAUSIBLE, Sizes, choose_scale, header_unit
from importers.selection.candidates import candidate_faces, extent_of
from importers.selection.visible import VisibleLines
from toolkit.model.conditions.tables import Conditions, Reading
from toolkit.model.drawing.entities import Curve, Drawing
from toolkit.model.drawing.inventory import Face, Gap, LayerInventory
from toolkit.model.drawing.section import Placement, Role
from toolkit.model.geometry import XY, polygons
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.units import METRES_PER

CROWDED = 5000  # lines of a layer with no role: among more, those that touch nothing are not searched for gaps
FINEST = 5e-4  # of a layer's size: in a small part, no wider a gap is closed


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
    claimed = drawing.metres_per_unit
    is_trusted = claimed is not None and claimed != METRES_PER["in"]
    guesses = [claimed, 1e-3, 1.0] if is_trusted else [1e-3, 1.0, claimed]
    extent, first = max(extent_of(visible)), None
    for guess in dict.fromkeys(guesses[:1] if drawing.is_full_size else guesses):
        if guess is None or extent * guess < 2 * PLAUSIBLE[0]:
            continue
        faces = candidate_faces(visible, guess, gap)
        if faces and (guess == guesses[0] or max(faces[0].size) <= Conditions.usual_size[1]):
            return guess, faces, [] if guess == claimed else [say("warning.units_by_faces", units=header_unit(guess))]
        first = first or (guess, faces)

    # The faces are still worth choosing among, though their sizes in metres are not known.
    metres = claimed if claimed and is_trusted else 1e-3
    faces = [_rescaled(face, metres / first[0]) for face in first[1]] if first else []
    if faces:
        return metres, faces, [say("warning.no_usual_face", units=header_unit(metres))]
    if 0 < extent * metres < 2 * PLAUSIBLE[0] and not drawing.is_full_size and first:
        return first[0], [], [say("warning.units_by_faces", units=header_unit(first[0]))]
    return metres, [], [] if is_trusted else [say("warning.units_unknown")]


def _rescaled(face: Face, factor: float) -> Face:
    return replace(face, region=affinity.scale(face.region, factor, factor, origin=(0, 0)))


def _scale_by_roles(
    drawing: Drawing, meanings: Mapping[str, Meaning], reading: Reading
) -> tuple[float | None, list[Message]]:
    """Returns the scale that is stated, or that suits the body or the ground; None if there is neither."""
    if stated := reading.stated_metres:
        return stated, []
    for roles, sizes in (((Role.BODY, Role.PILE), Sizes((1.0, 100.0))), ((Role.GROUND,), Sizes((10.0, 500.0)))):
        own = drawing.on({layer for layer, meaning in meanings.items() if meaning.role in roles})
        if points := [point for curve in own if curve.is_finite for point in curve.points]:
            try:
                scale = choose_scale(float(np.ptp(points, axis=0).max()), reading, drawing.metres_per_unit, sizes)
            except InputError:
                break
            return scale.metres_per_unit, list(scale.warnings)
    return None, []


def inventory_of_layers(
    drawing: Drawing, meanings: Mapping[str, Meaning], metres: float, gap: float
) -> tuple[list[LayerInventory], list[Message]]:
    curves: dict[str, list[Curve]] = {layer: [] for layer in drawing.layers}
    for curve in drawing.refined(curves).curves:
        curves[curve.layer] += [curve] * curve.is_finite
    texts, warnings = Counter(text.layer for text in drawing.texts), list[Message]()
    layers = [_layer(name, meanings.get(name), own, metres, gap, warnings) for name, own in curves.items()]
    unread = {(each.layer, each.entity.partition(" #")[0], each.is_reference) for each in drawing.unread}
    warnings += [
        say(f"warning.{'unresolved_reference' if is_reference else 'unread_entity'}", layer=layer, entity=entity)
        for layer, entity, is_reference in sorted(unread)
    ]
    return [replace(layer, texts=texts[layer.name]) for layer in layers], warnings


def _layer(
    name: str, meaning: Meaning | None, curves: Sequence[Curve], metres: float, gap: float, warnings: list[Message]
) -> LayerInventory:
    role = meaning.key if meaning else None
    if not curves:
        return LayerInventory(name, role, (), ())
    every = np.array([point for curve in curves for point in curve.points])
    origin, size = every.min(axis=0), float(np.ptp(every, axis=0).max()) * metres
    local = [LineString((np.array(curve.points) - origin) * metres) for curve in curves]
    drawn, fills = ([line for line, e in zip(local, curves, strict=True) if e.filled is kind] for kind in (False, True))
    reach = gap if meaning and size > 0.3 else min(gap, FINEST * size) or gap
    if meaning is None and len(drawn) > CROWDED:
        drawn = enclosing(drawn, reach)
    regions = regions_of(drawn, fills, reach)
    if meaning and meaning.role is Role.BODY and size > 0.3:
        try:
            reader = Outlines(name, Placement((origin[0], origin[1]), metres), warnings, gap)
            regions = sorted(polygons(reader.solid(drawn, fills).region), key=lambda region: -region.area)
        except InputError as error:
            warnings.append(error.message)

    def back(point: XY) -> XY:
        return point[0] + origin[0] * metres, point[1] + origin[1] * metres

    gaps = [Gap(back(start), back(end), False) for start, end in open_gaps(drawn, reach)]
    closed = (each for each in join_ends(drawn, reach).gaps if each[0] > WORTH_SAYING)
    gaps += [Gap(back((x - width / 2, y)), back((x + width / 2, y)), True) for width, (x, y) in closed]
    lines = shapely.transform(local, lambda points: points + origin * metres)
    return LayerInventory(
        name, role, tuple(affinity.translate(each, *back((0, 0))) for each in regions), tuple(lines), tuple(gaps)
    )
