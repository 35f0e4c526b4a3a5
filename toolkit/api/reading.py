"""From a file's bytes to its sections, each with its own conditions."""

import hashlib
import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import shapely

from importers import frames, roles
from importers.conditions import sources
from importers.conditions.sources import Gathered
from importers.conditions.text import Data, in_reading_order, parse
from importers.conditions.validation import structure_of, validate
from importers.dxf.document import DxfFile
from importers.dxf.entities import read_drawing
from importers.formats import open_drawing
from importers.section import build_section
from importers.soil_labels import read_labels
from toolkit.model.conditions import Conditions, Reading
from toolkit.model.drawing import Drawing, Text
from toolkit.model.errors import InputError, naming, refuse
from toolkit.model.file_names import base_name
from toolkit.model.frozen import frozen
from toolkit.model.result import SectionResult
from toolkit.model.section import Role, Section
from toolkit.model.wording import Language, say
from toolkit.structures import PACKAGES, Engine, engine_for

if TYPE_CHECKING:
    from toolkit.api.models import Model

logging.getLogger("ezdxf").addHandler(logging.NullHandler())  # its notes on a file would otherwise reach stderr


@frozen
class Source:
    path: Path
    data: bytes
    file: DxfFile
    drawing: Drawing
    conditions: Gathered  # of the whole drawing
    frames: tuple[frames.Frame, ...]
    model: "Model | None" = None  # that the drawing was cut from


@frozen
class Part:
    """One section, ready for its engine."""

    name: str
    drawing: Drawing
    section: Section
    gathered: Gathered
    conditions: Conditions
    engine: Engine
    is_framed: bool


def open_source(path: Path, data: bytes, encoding: str | None) -> tuple[DxfFile, Drawing]:
    file = open_drawing(path, data, encoding)
    return file, read_drawing(file)


def read_source(path: Path, data: bytes, case: Path | None, from_copy: bool = False) -> Source:
    """`from_copy` lets the drawing's copy of its conditions rule, whatever the file is called."""
    file, drawing = open_source(path, data, None)
    base = sources.stored(path, drawing.annotations, case, from_copy)
    if encoding := reading_of(base.data, base.source).encoding:
        file, drawing = open_source(path, data, encoding)
    return source_of(path, data, file, drawing, base)


def source_of(path: Path, data: bytes, file: DxfFile, drawing: Drawing, base: sources.Stored) -> Source:
    """The CASE text that serves every section may itself name the layers that say where the sections are."""
    with naming(base.source):
        meanings = roles.meanings(drawing.layers, sources.patterns_in(base.data))
    texts = _case_texts(drawing, meanings)
    clusters = [
        _case_texts(replace(drawing, texts=tuple(frames.texts_in(drawing, each))), meanings)
        for each, _ in frames.outlines_of(drawing, meanings)
    ]
    for cluster in (*clusters, [text for text in texts if not any(text in each for each in clusters)]):
        with suppress(InputError):
            meanings |= roles.meanings(
                drawing.layers, sources.patterns_in(sources.leniently(in_reading_order(cluster)))
            )
    found = tuple(frames.frames_of(drawing, meanings))
    framed = {text for frame in found for text in frames.texts_in(drawing, frame.outline)}
    return Source(path, data, file, drawing, sources.gather(base, [t for t in texts if t not in framed]), found)


def reading_of(data: Data, source: str) -> Reading:
    """The keys that say how to read a file, which are needed before the rest can be validated."""
    with naming(source):
        return validate({key: value for key, value in data.items() if key in Reading.model_fields}, Reading)


def _case_texts(drawing: Drawing, meanings: dict[str, roles.Meaning]) -> list[Text]:
    return [text for text in drawing.texts if text.layer in meanings and meanings[text.layer].role is Role.CASE]


def parts_of(source: Source) -> list[Part]:
    whole, name = source.conditions, base_name(source.path)
    given = whole.data.get("name") if isinstance(whole.data.get("name"), str) else None
    if not source.frames:
        return [_part(source, source.drawing, whole, given or name, False)]
    chosen, pick = source.frames, reading_of(whole.data, whole.source).pick
    if pick is not None and len(chosen) > 1:
        chosen = tuple(
            each
            for each in chosen
            if each.outline.covers(shapely.multipoints([pick] if isinstance(pick[0], float) else pick).centroid)
        )
        if not chosen:
            raise refuse("pick_misses", at=str(list(pick)))
    layers = source.drawing.layers
    with naming(whole.source):
        meanings = roles.meanings(layers, sources.patterns_in(whole.data))
    cutters: dict[str, frames.Cutter] = {}
    parts = []
    for number, frame in enumerate(chosen, 1):
        title = (
            given if given and len(chosen) == 1 else frame.title or (given or name) + f"-{number}" * (len(chosen) > 1)
        )
        with in_section(title, len(chosen) > 1):
            texts = _case_texts(
                replace(source.drawing, texts=tuple(frames.texts_in(source.drawing, frame.outline))), meanings
            )
            with naming(sources.layers_of(texts)):
                own = parse(in_reading_order(texts))
            gathered = whole.overridden(own, sources.layers_of(texts))
            if (key := repr(patterns := sources.patterns_in(gathered.data))) not in cutters:
                known = roles.meanings(layers, patterns)
                cutters[key] = frames.Cutter(source.drawing.refined(known), known)
                gathered = replace(gathered, warnings=(*gathered.warnings, *cutters[key].strays(source.frames)))
            drawing = cutters[key].within(frame.outline)
            parts.append(_part(source, drawing, gathered, str(own.get("name", title)), len(chosen) > 1))
    return [
        replace(part, name=each)
        for part, each in zip(parts, frames.distinct_names([p.name for p in parts]), strict=True)
    ]


def _part(source: Source, drawing: Drawing, gathered: Gathered, name: str, is_framed: bool) -> Part:
    if not gathered.source:
        raise refuse("no_conditions", file=sources.beside(source.path).name)
    with naming(gathered.source):
        engine = engine_for(structure_of(gathered.data, PACKAGES))
        meanings = roles.meanings(drawing.layers, sources.patterns_in(gathered.data))
    pick = reading_of(gathered.data, gathered.source).pick
    if pick and isinstance(pick[0], tuple):
        drawing = frames.Cutter(drawing.refined(meanings), meanings).within(
            shapely.box(*shapely.multipoints(pick).bounds)
        )
    defined = gathered.data.get("soils")
    drawing, soils, unused = read_labels(
        drawing.refined(meanings), meanings, list(defined) if isinstance(defined, dict) else []
    )
    gathered = gathered.overridden({"soils": soils} if soils else {}, "SOIL")
    with naming(gathered.source):
        conditions = validate(gathered.data, engine.conditions)
    if conditions.stations:
        raise refuse("stations_in_drawing")
    if source.file.is_rescaled and (conditions.scale or conditions.units not in (None, "mm")):
        raise refuse("already_full_size")
    section = build_section(drawing, conditions)
    notes = [
        say("note.soil_label", soil=soil, constants=", ".join(f"{k} = {v:g}" for k, v in each.items()))
        for soil, each in soils.items()
    ]
    section = replace(
        section, warnings=(*gathered.warnings, *section.warnings, *unused), assumptions=(*section.assumptions, *notes)
    )
    return Part(name, drawing, section, gathered, conditions, engine, is_framed)


def calculate(source: Source, parts: list[Part], language: Language) -> list[SectionResult]:
    fingerprint, results = hashlib.sha256(source.data).hexdigest(), []
    cuts = source.model.sections if source.model else [None] * len(parts)
    for part, cut in zip(parts, cuts, strict=True):
        section = part.section
        if cut:
            section = replace(
                section, warnings=(*cut.warnings, *section.warnings), assumptions=(*cut.notes, *section.assumptions)
            )
        with in_section(part.name, part.is_framed):
            calculation = part.engine.run(section, part.conditions)
        known = str(source.path), part.name, part.conditions.structure, language, fingerprint, part.gathered.source
        results.append(
            SectionResult(*known, part.gathered.fingerprint, calculation, section, cut=cut.cut if cut else None)
        )
    return results


@contextmanager
def in_section(name: str, is_one_of_many: bool) -> Iterator[None]:
    try:
        yield
    except InputError as error:
        if is_one_of_many:
            raise refuse("in_section", name=name, cause=error.message) from None
        raise
