"""Adds to a drawing the faces and lines that `[select]` points at, each key as a layer of its own."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from importers import roles
from importers.selection.bodies import Bodies, rounded
from importers.selection.faces import Faces
from importers.selection.following import Fork
from importers.selection.lines import Lines
from importers.selection.network import in_metres
from importers.selection.visible import VisibleLines
from toolkit.model.conditions import Reading
from toolkit.model.doubts import Alternative, Doubt, Setting, settled
from toolkit.model.drawing import Curve, Drawing
from toolkit.model.errors import InputError, refuse
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, polygons, vertices
from toolkit.model.section import Placement, Role
from toolkit.model.units import METRES_PER
from toolkit.model.wording import Message, listed, say

IN_FACES = (Role.BODY, Role.BOX)
LONGEST_IN_METRES = 300.0  # drawing units: among longer lines, millimetres are tried first
ITS_OWN = 1.5  # sizes of the body: a line on a role's layer that is further off belongs to another section
MOST_FORKS = 3


@frozen
class Selection:
    """What `[select]` added to a drawing."""

    curves: tuple[Curve, ...] = ()
    layers: frozenset[str] = frozenset()  # those of the lines that were pointed at
    left_out: frozenset[str] = frozenset()  # the layers that were not looked at
    warnings: tuple[Message, ...] = ()
    notes: tuple[Message, ...] = ()
    doubts: tuple[Doubt, ...] = ()


@frozen
class Request:
    """What is to be selected."""

    reading: Reading
    patterns: roles.Patterns
    subject: tuple[str, ...]  # the roles that set the scale
    scale_for: Callable[[float], float]  # metres per unit, from the subject's size in units
    allows_leaks: bool = False


def with_selection(drawing: Drawing, request: Request) -> tuple[Drawing, Selection]:
    """Returns the drawing with the selected curves. A selected body takes the place of the body's layers."""
    reading = request.reading
    if not reading.select:
        return drawing, Selection()
    places = {key: reading.points_of(key) for key in reading.select}
    for key in places:
        meaning = roles.by_name(key)
        if meaning is None or meaning.role in (Role.FRAME, Role.CASE):
            known = [role for role in Role if role not in (Role.FRAME, Role.CASE)]
            raise refuse("select_role", key=key, known=", ".join(known))
    visible = VisibleLines(drawing, request.patterns)
    selection, metres = _at_its_own_scale(drawing, visible, places, request)
    kept, warnings = _still_its_own(drawing, visible, selection, metres)
    selection = replace(selection, warnings=(*selection.warnings, *warnings))
    return replace(drawing, curves=(*kept, *selection.curves)), selection


def _role(key: str) -> Role | None:
    meaning = roles.by_name(key.removeprefix(roles.SELECTED))
    return meaning.role if meaning else None


def _at_its_own_scale(
    drawing: Drawing, visible: VisibleLines, places: Mapping[str, Sequence[XY]], request: Request
) -> tuple[Selection, float]:
    """The gap that is closed depends on the unit, and the unit on the size of what is selected; so each is tried."""
    reading, origin = request.reading, next(iter(places.values()))[0]
    if reading.units or reading.scale:
        guesses = [METRES_PER[reading.units or "mm"] * (reading.scale or 1)]
    elif visible.longest_near(origin, 20) > LONGEST_IN_METRES:
        guesses = [1e-3, 1.0]
    else:
        guesses = [1.0, 1e-3]
    subjects = {key: own for key, own in places.items() if _role(key) in request.subject}
    if any(_role(key) is Role.BODY for key in subjects):
        subjects = {key: own for key, own in subjects.items() if _role(key) is Role.BODY}
    drawn = [layer for layer, meaning in visible.meanings.items() if meaning.role in request.subject]

    metres = guesses[0]
    for guess in guesses:
        try:
            curves = _selected(visible, Placement(origin, guess), subjects, request, is_trial=True).curves
            points = [point for curve in curves or drawing.on(drawn) for point in curve.points]
            if points:
                metres = request.scale_for(float(np.ptp(points, axis=0).max()))
            break
        except InputError:
            continue  # it is raised again below, unless the next guess does better
    return _selected(visible, Placement(origin, metres), places, request), metres


def _selected(
    visible: VisibleLines,
    placement: Placement,
    places: Mapping[str, Sequence[XY]],
    request: Request,
    is_trial: bool = False,
) -> Selection:
    """A trial only finds the size, and looks for nothing to doubt."""
    gap = request.reading.gap
    bodies = Bodies(Faces(visible, placement, gap), request.allows_leaks or is_trial)
    regions = {key: bodies.region(key, own) for key, own in places.items() if _role(key) in IN_FACES}
    materials = [key for key in regions if _role(key) is Role.BODY]
    if materials and not is_trial:
        bodies.doubt_the_rest(materials[0], places[materials[0]], materials[1:])
    curves, notes, doubts, layers = [], [], list(bodies.doubts), set[str]()
    for key, region in regions.items():
        curves += [_curve(key, vertices(ring), placement) for ring in shapely.get_rings(polygons(region))]
        notes.append(say("note.selected_faces", key=key, count=len(set(bodies.selected[key])), area=region.area))

    by_lines = {key: own for key, own in places.items() if key not in regions}
    body = shapely.union_all([regions[key] for key in materials]) if materials else _drawn_body(visible, placement)
    lines = Lines(visible, placement, gap, body, by_lines)
    for key, own in by_lines.items():
        surfaces = {tuple(each.points): each for each in (lines.at(key, place) for place in own)}
        for points, surface in surfaces.items():
            curves.append(_curve(key, points, placement))
            layers.update(curve.layer for curve in surface.curves)
            start, end = placement.describe(points[0]), placement.describe(points[-1])
            notes.append(say("note.selected_line", key=key, start=start, end=end, count=len(surface.curves)))
        whole = shapely.MultiLineString(list(surfaces))
        forks = [fork for each in surfaces.values() for fork in each.forks]
        if forks := [fork for fork in dict.fromkeys(forks) if whole.distance(shapely.Point(fork.branch)) > gap]:
            doubts.append(_fork_doubt(key, own, forks, placement))
    return Selection(
        tuple(curves), frozenset(layers), visible.left_out, tuple(bodies.warnings), tuple(notes), tuple(doubts)
    )


def _drawn_body(visible: VisibleLines, placement: Placement) -> BaseGeometry:
    """Returns the lines of a body that its layer gives, which no surface is to be followed along."""
    layers = {layer for layer, meaning in visible.meanings.items() if meaning.role is Role.BODY}
    return shapely.MultiLineString(in_metres([each for each in visible.curves if each.layer in layers], placement))


def _curve(key: str, points: Iterable[XY], placement: Placement) -> Curve:
    return Curve(roles.SELECTED + key, f"select.{key}", tuple(map(placement.to_drawing, points)))


def _fork_doubt(key: str, places: Sequence[XY], forks: Sequence[Fork], placement: Placement) -> Doubt:
    """The forks nearest to the first point matter most, and the rest come up as those are settled."""
    forks = sorted(forks, key=lambda fork: abs(fork.at[0]))
    readings = [Alternative(say("doubt.as_followed"), (settled("line_forks", "as-followed"),))]
    for fork in forks[:MOST_FORKS]:
        point = rounded(placement.to_drawing(fork.branch), 1e-3 / placement.metres_per_unit)
        meaning = say("doubt.along_branch", at=placement.describe(fork.branch))
        readings.append(Alternative(meaning, (Setting(("select", key), (*places, point)),)))
    question = say("doubt.line_forks", key=key, at=placement.describe(forks[0].at))
    at = placement.to_drawing(forks[0].at)
    return Doubt("line_forks", question, at, tuple(readings), stops_ok=len(forks) > MOST_FORKS)


def _still_its_own(
    drawing: Drawing, visible: VisibleLines, selection: Selection, metres: float
) -> tuple[list[Curve], list[Message]]:
    """Returns the drawing's curves, less those with a role that give way to a selected body or lie far from it."""
    outline = [LineString(curve.points) for curve in selection.curves if _role(curve.layer) is Role.BODY]
    if not outline:
        return list(drawing.curves), []
    body = shapely.MultiLineString(outline).convex_hull
    size = max(np.ptp(shapely.get_coordinates(body), axis=0))
    selected_roles = {_role(curve.layer) for curve in selection.curves}
    meanings = {layer: each for layer, each in visible.meanings.items() if each.role not in (Role.FRAME, Role.CASE)}
    has_role = [curve for curve in drawing.on(meanings) if curve.is_finite]
    replaced = {curve for curve in has_role if meanings[curve.layer].role in selected_roles.intersection(IN_FACES)}
    placed = [curve for curve in has_role if curve not in replaced and meanings[curve.layer].role is not Role.BOX]

    tree = shapely.STRtree([LineString(curve.points) for curve in placed])
    near = set(tree.query(body, "dwithin", ITS_OWN * size).tolist())
    reached = near
    while reached:  # the ground goes on from line to line, and loads stand on it
        next_to = tree.query(tree.geometries[sorted(reached)], "dwithin", min(size / 2, 1.0 / metres))
        reached = set(next_to[1].tolist()) - near
        near |= reached
    far = {curve for index, curve in enumerate(placed) if index not in near}

    warnings = []
    skin = body.buffer(0.01 / metres)
    if unselected := {curve.layer for curve in replaced if not skin.covers(LineString(curve.points))}:
        warnings.append(say("warning.select_replaces", layers=listed(sorted(unselected))))
    if far:
        warnings.append(say("warning.select_far", layers=listed(sorted({curve.layer for curve in far}))))
    layers, gone = {curve.layer for curve in replaced | far}, replaced | far
    return [curve for curve in drawing.curves if curve.layer not in layers or curve not in gone], warnings
