"""Draws the structure itself, the loads that stand on the ground, and the names of its parts."""

import math
from collections.abc import Iterator

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exporters.drafting.board import Board, Note, led_out, toned
from exporters.drafting.subject import Subject
from exporters.drafting.symbols import patch, pattern_for
from exporters.figure.marks import Figure, Label
from exporters.figure.table import shortened
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import FAR, TOUCH, XY, lines, polygons, vertices
from toolkit.model.result.understanding import Became, Entry
from toolkit.model.wording.messages import Message, say
from toolkit.model.wording.names import printed
from toolkit.model.working.diagrams import Strip

BODY_TONE = 0.92
PATCH = 1.7  # ems from the middle of a material's symbol to its edge
MOST_PATCHES = 4
LOAD_HEIGHT = 1.2  # ems
_ZIGZAG = (-0.8, 0.0), (-0.3, 0.0), (-0.15, 0.4), (0.15, -0.4), (0.3, 0.0), (0.8, 0.0)  # ems
_NAMED = (Became.PILE, Became.CUTOFF, Became.TIE, Became.ANCHOR, Became.GATE, Became.MEMBER)
_OTHER_PENS = {Role.JOINT: "soil", Role.GATE: "body", Role.PROTECTION: "ground"}


def draw_structure(board: Board, subject: Subject) -> None:
    """Draws the body, with dashes for what stands at intervals, and the piles, ties, joints and gates."""
    for part in subject.parts:
        if part.is_spaced:
            board.outline("beyond", part.region.boundary)
        else:
            board.outline("bedding" if part.is_bedding else "body", part.region)
    solid = shapely.union_all([part.region for part in subject.parts if not (part.is_spaced or part.is_bedding)])
    board.figure.tones += toned(solid, BODY_TONE)
    _draw_steelwork(board, subject)
    for line in subject.supports:
        board.behind("support", subject.shown(line))
    for shape in subject.shapes(*_OTHER_PENS):
        shown = subject.shown(shape.geometry)
        board.behind(_OTHER_PENS[shape.role], shown & subject.body if shape.role is Role.JOINT else shown)


def _draw_steelwork(board: Board, subject: Subject) -> None:
    """Draws the piles, ties and anchors, with a zigzag across each pile that is broken off."""
    for line in subject.steelwork:
        shown = shapely.clip_by_rect(line, -FAR, subject.broken_at, FAR, FAR)
        board.behind("steel", shown)
        if line.bounds[1] < subject.broken_at and not shown.is_empty:
            x, y = min(vertices(shown), key=lambda point: point[1])
            board.line("note", [(x + dx * board.em, y + dy * board.em) for dx, dy in _ZIGZAG])


def add_materials(board: Board, subject: Subject) -> None:
    """Puts the symbol of its material in the thickest place of each of the largest parts."""
    cut = [part for part in subject.parts if not part.is_spaced]
    reach = PATCH * board.em
    clear_of = [*board.lettering, *(each for each in board.taken if not each.area)]
    for part in sorted(cut, key=lambda each: -each.region.area)[:MOST_PATCHES]:
        x, y = _thickest(part.region, board.em)
        pattern = pattern_for(part.material) or "concrete"
        box = x - reach, y - 0.8 * reach, x + reach, y + 0.8 * reach
        board.figure.strokes += patch(pattern, part.region, box, board.em, clear_of)


def _thickest(region: BaseGeometry, em: float) -> XY:
    """Returns the centroid of a region if that has about the most room, and else the point that does."""
    radius = shapely.maximum_inscribed_circle(polygons(region)[0], em / 4)
    middle = region.centroid
    if region.contains(middle) and region.boundary.distance(middle) > 0.8 * radius.length:
        return vertices(middle)[0]
    return vertices(radius)[0]


def draw_surcharges(board: Board, subject: Subject) -> list[tuple[str, XY, XY]]:
    """Draws the surcharges of the first case that has any. Returns each one's text, and the ends of its top."""
    strips: list[Strip] = []
    for case in subject.result.cases:
        strips = strips or [each for each in case.diagrams if isinstance(each, Strip)]
    found = []
    names = list(dict.fromkeys(strip.name for strip in strips))
    for strip in strips:
        rise = (LOAD_HEIGHT + 0.5 * names.index(strip.name)) * board.em
        for line in lines(subject.shown(shapely.LineString(strip.as_drawn or strip.points))):
            if line.bounds[2] - line.bounds[0] > board.em:
                top = _draw_strip(board, sorted(vertices(line)), rise)
                pressures = " ~ ".join(f"{each.value:.4g}" for each in strip.ends or [strip.pressure])
                found.append((f"={pressures} kN/m²", top[0], top[-1]))
    return found


def _draw_strip(board: Board, surface: list[XY], rise: float) -> list[XY]:
    """Draws a row of arrows on a surface, and returns the line of their tails."""
    xs, ys = np.array(surface).T
    count = min(max(1, round((xs[-1] - xs[0]) / (3 * board.em))), 6)
    arrows = Figure()
    for x in np.linspace(xs[0], xs[-1], count + 1).tolist():
        y = float(np.interp(x, xs, ys))
        arrows.arrow("load", (x, y + rise), (x, y), 0.45 * board.em, thin=True)
    top = [(x, y + rise) for x, y in surface]
    arrows.line("load", *top, thin=True)
    board.figure.add(arrows)
    board.loads.append((surface[0][0], surface[-1][0]))
    foot = [(x, y + board.em / 50) for x, y in surface]  # the ground's symbol hangs from the surface
    board.taken.append(shapely.make_valid(shapely.Polygon([*foot, *reversed(top)])))
    return top


def name_surcharges(board: Board, surcharges: list[tuple[str, XY, XY]]) -> None:
    """Writes each surcharge's pressure over it, once."""
    written = set()
    for text, (left, first), (right, last) in sorted(surcharges, key=lambda each: each[1][0] - each[2][0]):
        notes = []
        for lift in (0.4, 1.0, 1.8, 3.0, 4.5):
            for share in (0.5, 0.7, 0.3, 0.9, 0.1):
                at = left + share * (right - left), first + share * (last - first) + lift * board.em
                notes.append(Note((Label("load", text, at, board.em, "q", centred=True),)))
        if text not in written and board.write(notes):
            written.add(text)


def name_parts(board: Board, subject: Subject) -> None:
    """Names the materials of a body that has several, with the thickness of any bedding or counterfort."""
    largest = {part.material: part for part in sorted(subject.parts, key=lambda each: each.region.area)}
    if len(largest) > 1:
        for name, part in largest.items():
            text = shortened(printed(name, subject.result.language, "material"), 14)
            if part.is_bedding:
                text += f" t={(part.region.bounds[3] - part.region.bounds[1]) * 1e3:.0f}"
            elif part.interval:
                thickness, spacing = part.interval
                text += f" t={thickness * 1e3:.0f} @{spacing * 1e3:.0f}"
            board.write(leaders([text], _on_open_faces(part.region, subject), subject.body, board.em))


def name_steelwork(board: Board, subject: Subject) -> None:
    """Names each kind of pile, cutoff, tie, anchor and gate, and gives the lengths of the piles and cutoffs."""
    language = subject.result.language
    written = set()
    for entry in subject.result.ledger:
        if entry.became not in _NAMED or entry.geometry.area:
            continue
        text = shortened(_title_of(entry, subject).text(language), 24)
        shown = lines(subject.shown(entry.geometry) - subject.body)
        if shown and text not in written:
            line = max(shown, key=lambda each: each.length)
            starts = [vertices(line.interpolate(share, normalized=True))[0] for share in (0.6, 0.4, 0.8, 0.2)]
            if board.write(leaders([text], starts, subject.body, board.em)):
                written.add(text)


def _title_of(entry: Entry, subject: Subject) -> Message:
    """Returns what a line is called, with its length if it is a pile or a cutoff."""
    members = (each for each in subject.result.members if each.region.equals(entry.geometry))
    title = next((each.title for each in members if each.kind != "pile"), entry.became.word)
    if entry.role is Role.PILE:
        return say("label.with_length", what=title, length=round(entry.geometry.length * 1e3))
    return title


def _on_open_faces(region: BaseGeometry, subject: Subject) -> list[XY]:
    """Returns points on the longest edges of a part that are on the outside of the body."""
    outside = shapely.MultiLineString([part.exterior for part in polygons(subject.body)])
    faces = lines(shapely.line_merge(region.boundary & outside.buffer(TOUCH))) or lines(region.boundary)
    if not faces:
        return []
    face = max(faces, key=lambda line: line.length)
    return [vertices(face.interpolate(share, normalized=True))[0] for share in (0.5, 0.3, 0.7, 0.15, 0.85)]


def leaders(texts: list[str], starts: list[XY], body: BaseGeometry, em: float) -> Iterator[Note]:
    """Yields places for a note on a leader from any of some points, the shortest first. None crosses the body."""
    inside = body.buffer(-2 * TOUCH)
    shapely.prepare(inside)
    for reach in (1.8, 3.0, 5.0, 8.0):
        for x, y in starts:
            for degrees in (50, 130, -50, -130):
                dx, dy = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
                knee = x + dx * reach * em, y + dy * reach * em
                if not inside.intersects(shapely.LineString([(x, y), knee])):
                    yield led_out("note", texts, (x, y), knee, math.copysign(1.0, dx), em)
