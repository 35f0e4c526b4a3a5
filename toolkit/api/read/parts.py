"""Takes each section of a source out of its drawing, with its own conditions, ready for its engine."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace

import shapely
from shapely import Polygon

from importers import frames, roles
from importers.conditions import sources
from importers.conditions.sources import Gathered
from importers.conditions.text import Data, in_reading_order, parse
from importers.conditions.validation import structure_of, validate
from importers.framing import drawing_within, strays
from importers.scale import Sizes, choose_scale
from importers.section import build_section
from importers.selection.selecting import Request, Selection, with_selection
from importers.soil_labels import read_labels
from toolkit.api.read.source import Source, case_texts, reading_of
from toolkit.model.conditions.tables import Conditions, Reading
from toolkit.model.drawing.entities import Drawing
from toolkit.model.drawing.section import Section
from toolkit.model.frozen import frozen
from toolkit.model.result.doubts import Setting
from toolkit.model.result.file_names import base_name
from toolkit.model.wording.errors import InputError, naming, refuse
from toolkit.model.wording.messages import Message, say
from toolkit.structures import Engine, engine_for, known_structures

LARGEST_DETAIL = 5.0  # a JWW or SXF has its own scale, and may be told only that a detail on it is off by so much


@frozen
class Slot:
    """The place of one section in its source."""

    name: str
    frame: frames.Frame | None = None
    number: int = 0  # among the source's frames
    is_one_of_many: bool = False
    warnings: tuple[Message, ...] = ()


@frozen
class Part:
    """One section, ready for its engine."""

    slot: Slot
    drawing: Drawing
    section: Section
    gathered: Gathered
    conditions: Conditions
    engine: Engine
    pointed: frozenset[str]  # the layers from which `[select]` took lines


def slots_of(source: Source) -> list[Slot]:
    """Returns a slot for each frame that is to be checked, or one for the whole drawing."""
    whole = source.conditions
    given = whole.data.get("name") if isinstance(whole.data.get("name"), str) else None
    name = given or base_name(source.path)
    chosen = _chosen_frames(source, reading_of(whole.data, whole.source))
    if not chosen:
        return [Slot(name, is_one_of_many=bool(source.faults))]
    with naming(whole.source):
        meanings = roles.meanings(source.drawing.layers, sources.patterns_in(whole.data))
    titles = []
    for number, frame in enumerate(chosen, 1):
        title = given or frame.title or name if len(chosen) == 1 else frame.title or f"{name}-{number}"
        own = sources.leniently(in_reading_order(case_texts(source.drawing, meanings, frame.outline)))
        titles.append(str(own.get("name", title)))
    is_one_of_many = len(chosen) + len(source.faults) > 1
    slots = [
        Slot(title, frame, source.frames.index(frame), is_one_of_many)
        for title, frame in zip(frames.distinct_names(titles), chosen, strict=True)
    ]
    outside = strays(source.drawing, meanings, [frame.outline for frame in source.frames])
    if "select" in whole.data and (idle := frames.count_without_sections(source.drawing, meanings, source.frames)):
        outside.append(say("warning.frames_unselected", count=idle))
    return [replace(slots[0], warnings=tuple(outside)), *slots[1:]]


def _chosen_frames(source: Source, reading: Reading) -> list[frames.Frame]:
    """`pick` chooses one frame, and the points of `[select]` choose those that hold them."""
    chosen, pick = list(source.frames), reading.pick
    if pick is not None and len(chosen) > 1:
        middle = shapely.multipoints([pick] if isinstance(pick[0], float) else pick).centroid
        chosen = [each for each in chosen if each.outline.covers(middle)]
        if not chosen:
            raise refuse("pick_misses", at=str(list(pick)))
    points = reading.selected_points
    for point in points if chosen else ():
        if not any(frame.outline.covers(shapely.Point(point)) for frame in source.frames):
            if any(frame.outline.intersects(shapely.MultiPoint(points)) for frame in source.frames):
                raise refuse("select_outside_frames", at=f"({point[0]:g}, {point[1]:g})")
            return []
    return chosen


def parts_of(source: Source) -> list[Part]:
    """Returns every section, or raises at the first that cannot be used."""
    if source.faults:
        raise InputError(source.faults[0].cause)
    parts = []
    for slot in slots_of(source):
        with in_section(slot):
            parts.append(part_at(source, slot))
    return parts


def part_at(source: Source, slot: Slot, settings: Sequence[Setting] = ()) -> Part:
    """Returns the section in a slot. `settings` go on top of its conditions, to try another reading of a doubt."""
    gathered = _conditions_at(source, slot)
    if not gathered.source:
        raise refuse("no_conditions", file=sources.beside(source.path).name)
    gathered = replace(gathered, data=_with_settings(gathered.data, settings))
    patterns, reading = sources.patterns_in(gathered.data), reading_of(gathered.data, gathered.source)
    with naming(gathered.source):
        engine = engine_for(structure_of(gathered.data, known_structures()))
        meanings = roles.meanings(source.drawing.layers, patterns)
    if source.file.is_rescaled and (reading.units not in (None, "mm") or (reading.scale or 1) >= LARGEST_DETAIL):
        raise refuse("already_full_size")

    drawing = source.drawing
    if slot.frame:
        drawing = drawing_within(drawing, meanings, slot.frame.outline)
        reading = _selecting_within(reading, slot.frame.outline)
    if reading.pick and isinstance(reading.pick[0], tuple):
        window = shapely.box(*shapely.multipoints(reading.pick).bounds)
        drawing = drawing_within(drawing, meanings, window)
    drawing, selection = _selected(drawing, reading, gathered.data, engine.conditions)

    meanings, defined = roles.meanings(drawing.layers, patterns), gathered.data.get("soils")
    unshown = {each for each in drawing.layers if each in drawing.hidden_layers or roles.is_ignored(each, patterns)}
    drawing = drawing.without_notes_on(unshown - meanings.keys())
    soil_names = list(defined) if isinstance(defined, dict) else []
    drawing, soils, unused = read_labels(drawing.refined(meanings), meanings, soil_names)
    gathered = gathered.overridden({"soils": soils} if soils else {}, "SOIL")
    with naming(gathered.source):
        conditions = validate(_with_settings(gathered.data, settings), engine.conditions)
    if conditions.stations:
        raise refuse("stations_in_drawing")
    section = build_section(drawing, conditions, selection)
    notes = [
        say("note.soil_label", soil=soil, constants=", ".join(f"{k} = {v:g}" for k, v in each.items()))
        for soil, each in soils.items()
    ]
    warnings = (*gathered.warnings, *slot.warnings, *section.warnings, *unused)
    section = replace(section, warnings=warnings, assumptions=(*section.assumptions, *notes))
    return Part(slot, drawing, section, gathered, conditions, engine, selection.layers)


def _conditions_at(source: Source, slot: Slot) -> Gathered:
    """Returns the conditions of the whole drawing, under those that are typed in the slot's frame."""
    whole = source.conditions
    if slot.frame is None:
        return whole
    with naming(whole.source):
        meanings = roles.meanings(source.drawing.layers, sources.patterns_in(whole.data))
    texts = case_texts(source.drawing, meanings, slot.frame.outline)
    with naming(sources.layers_of(texts)):
        own = parse(in_reading_order(texts))
    return whole.overridden(own, sources.layers_of(texts))


def _with_settings(data: Data, settings: Sequence[Setting]) -> Data:
    for setting in settings:
        data = sources.merged(data, setting.data)
    return data


def _selecting_within(reading: Reading, frame: Polygon) -> Reading:
    """Returns the reading with only those points of `[select]` that lie in a frame."""
    own = {key: [p for p in reading.points_of(key) if frame.covers(shapely.Point(p))] for key in reading.select}
    return reading.model_copy(update={"select": {key: points for key, points in own.items() if points}})


def _selected(drawing: Drawing, reading: Reading, data: Data, kind: type[Conditions]) -> tuple[Drawing, Selection]:
    def scale_for(size: float) -> float:
        return choose_scale(size, reading, drawing.metres_per_unit, Sizes.of(kind)).metres_per_unit

    allows_leaks = False
    with suppress(TypeError):  # validation tells of a [settled] that is no table
        allows_leaks = "face_gap" in data.get("settled", ())
    return with_selection(drawing, Request(reading, sources.patterns_in(data), kind.subject, scale_for, allows_leaks))


@contextmanager
def in_section(slot: Slot) -> Iterator[None]:
    """Prefixes a refusal with the section's name, where the file has several."""
    try:
        yield
    except InputError as error:
        if slot.is_one_of_many:
            raise refuse("in_section", name=slot.name, cause=error.message) from None
        raise
