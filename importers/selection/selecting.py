"""Adds to a drawing the faces and lines that `[select]` points at, each key as a layer of its own."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from importers import roles
from importers.doubts.tilt import tilt_of
from importers.regions import regions_of
from importers.roles import role_of
from importers.selection.banks import uppermost
from importers.selection.beside_layers import beside_selection
from importers.selection.bodies import Bodies, rounded
from importers.selection.faces import Faces
from importers.selection.line_tracing import Fork
from importers.selection.lines import Lines
from importers.selection.network import in_metres
from importers.selection.visible import VisibleLines
from toolkit.model.conditions.tables import Reading
from toolkit.model.drawing.entities import Curve, Drawing
from toolkit.model.drawing.section import Placement, Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, joined, polygons, turned, vertices
from toolkit.model.result.doubts import Alternative, Doubt, Setting, settled
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Message, say

IN_FACES = (Role.BODY, Role.BOX)
LONGEST_IN_METRES = 300.0  # drawing units: among longer lines, millimetres are tried first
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
    kept, warnings = beside_selection(drawing, visible.meanings, selection.curves, metres)
    selection = replace(selection, warnings=(*selection.warnings, *warnings))
    return replace(drawing, curves=(*kept, *selection.curves)), selection


def _at_its_own_scale(
    drawing: Drawing, visible: VisibleLines, places: Mapping[str, Sequence[XY]], request: Request
) -> tuple[Selection, float]:
    """The gap that is closed depends on the unit, and the unit on the size of what is selected; so each is tried."""
    reading, origin = request.reading, next(iter(places.values()))[0]
    if stated := reading.stated_metres:
        guesses = [stated]
    elif visible.longest_near(origin, 20) > LONGEST_IN_METRES:
        guesses = [1e-3, 1.0]
    else:
        guesses = [1.0, 1e-3]
    subjects = {key: own for key, own in places.items() if role_of(key) in request.subject}
    if any(role_of(key) is Role.BODY for key in subjects):
        subjects = {key: own for key, own in subjects.items() if role_of(key) is Role.BODY}
    drawn = [layer for layer, meaning in visible.meanings.items() if meaning.role in request.subject]

    metres, angle = guesses[0], reading.tilt or 0.0
    for guess in guesses:
        try:
            curves = _selected(visible, Placement(origin, guess), subjects, request, is_trial=True).curves
            if subject := curves or drawing.on(drawn):
                angle = tilt_of(drawing, subject, reading.tilt).angle
                points = [turned(point, -angle) for curve in subject for point in curve.points]
                metres = request.scale_for(float(np.ptp(points, axis=0).max()))
            break
        except InputError:
            continue  # it is raised again below, unless the next guess does better
    return _selected(visible, Placement(turned(origin, -angle), metres, rotation=angle), places, request), metres


def _selected(
    visible: VisibleLines,
    placement: Placement,
    places: Mapping[str, Sequence[XY]],
    request: Request,
    is_trial: bool = False,
) -> Selection:
    """A trial only finds the size, and looks for nothing to doubt."""
    bodies = Bodies(Faces(visible, placement, request.reading.gap), request.allows_leaks or is_trial)
    regions = {key: bodies.region(key, own) for key, own in places.items() if role_of(key) in IN_FACES}
    materials = [key for key in regions if role_of(key) is Role.BODY]
    if materials and not is_trial:
        bodies.doubt_the_rest(materials[0], places[materials[0]], materials[1:])
    notes = [
        say("note.selected_faces", key=key, count=len(set(bodies.selected[key])), area=region.area)
        for key, region in regions.items()
    ]
    body = joined([regions[key] for key in materials]) if materials else _drawn_body(visible, placement)
    by_lines = {key: list(own) for key, own in places.items() if key not in regions}
    for key in (key for key in by_lines if role_of(key) is Role.SOIL):
        cells = {place: cell for place in by_lines[key] if (cell := _void_at(body, placement.from_drawing(place)))}
        by_lines[key] = [place for place in by_lines[key] if place not in cells]
        regions[key] = shapely.union_all(list(cells.values()))
    rings = ((key, ring) for key, region in regions.items() for ring in shapely.get_rings(polygons(region)))
    curves = [_curve(key, vertices(ring), placement) for key, ring in rings]

    lines = _selected_lines(Lines(visible, placement, request.reading.gap, body, by_lines), by_lines)
    return Selection(
        curves=(*curves, *lines.curves),
        layers=lines.layers,
        left_out=visible.left_out,
        warnings=(*bodies.warnings, *lines.warnings),
        notes=(*notes, *lines.notes),
        doubts=(*bodies.doubts, *lines.doubts),
    )


def _void_at(body: BaseGeometry, point: XY) -> Polygon | None:
    """Returns the body's void that holds a point, as a caisson's cell does its fill."""
    voids = (Polygon(ring) for part in polygons(body) for ring in part.interiors)
    return next((void for void in voids if void.distance(shapely.Point(point)) < TOUCH), None)


def _selected_lines(lines: Lines, places: Mapping[str, Sequence[XY]]) -> Selection:
    """The ground comes first, so that no load is followed along it."""
    placement, layers = lines.placement, set[str]()
    curves, notes, warnings, doubts = [], [], [], []
    for key in sorted(places, key=lambda each: role_of(each) is not Role.GROUND):
        surfaces = list({tuple(each.points): each for each in (lines.at(key, place) for place in places[key])}.values())
        drawn = [surface.points for surface in surfaces]
        for points in uppermost(drawn) if role_of(key) is Role.GROUND else drawn:
            curves.append(_curve(key, points, placement))
            start, end = placement.describe(points[0]), placement.describe(points[-1])
            notes.append(say("note.selected_line", key=key, start=start, end=end))
        followed = {curve for surface in surfaces for curve in surface.curves}
        layers.update(curve.layer for curve in followed)
        if mended := sorted({each for surface in surfaces for each in surface.mended}):
            width, at = mended[-1]
            facts = {"count": len(mended), "gap": 1e3 * width, "at": placement.describe(at)}
            warnings.append(say("warning.gaps_closed", layer=roles.SELECTED + key, **facts))
        whole = shapely.MultiLineString(drawn)
        forks = {fork.curve: fork for surface in surfaces for fork in surface.forks if fork.curve not in followed}
        if open_forks := [each for each in forks.values() if whole.distance(shapely.Point(each.branch)) > lines.gap]:
            doubts.append(_fork_doubt(key, places[key], open_forks, placement))
    return Selection(tuple(curves), frozenset(layers), frozenset(), tuple(warnings), tuple(notes), tuple(doubts))


def _drawn_body(visible: VisibleLines, placement: Placement) -> BaseGeometry:
    """Returns the body that its layers give, along which no surface is to be followed."""
    layers = {layer for layer, meaning in visible.meanings.items() if meaning.role is Role.BODY}
    drawn = in_metres([each.refined() for each in visible.curves if each.layer in layers], placement)
    return shapely.GeometryCollection([*regions_of(drawn, (), TOUCH), *drawn])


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
