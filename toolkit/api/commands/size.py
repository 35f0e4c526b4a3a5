"""Sizes the sections of a drawing, and checks the drawing that results as any other."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exporters.digest import sealed
from exporters.dxf import redrawing
from exporters.files import guard, write_guarded
from importers import roles
from importers.conditions.text import Data
from importers.dxf.entities import read_drawing
from importers.files import read_bytes
from importers.lookalikes import role_suggested_by
from importers.section import meanings_for
from toolkit.api.calculate.sections import results_of
from toolkit.api.find.job import File
from toolkit.api.language import Speaker, require_language
from toolkit.api.read.open_drawing import read_input
from toolkit.api.read.parts import Part, in_section, parts_of
from toolkit.api.read.source import Source
from toolkit.api.result import Result
from toolkit.api.write.outputs import annotated
from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.geometry import TOUCH, XY, lines, polygons, vertices, window
from toolkit.model.result.calculation import SectionResult
from toolkit.model.result.file_names import output_stem
from toolkit.model.result.proposal import Proposal, Sizing
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Language, Message, say
from toolkit.model.working.checks import Verdict
from toolkit.model.working.diagrams import Trace
from toolkit.sizing import propose

_STRUCTURE = (Role.BODY, Role.PILE, Role.TIE, Role.ANCHOR)
_NOT_SHAPES = (Role.FRAME, Role.CASE)


def size(
    file: File,
    *,
    case: File | None = None,
    language: Language | None = None,
    write: bool = False,
    output: File | None = None,
    force: bool = False,
) -> Result:
    """Finds the least section that passes, and returns its check; each section of the result has its `sizing`.

    Where nothing within the bounds passes, the result is that of the nearest section, and nothing is written.
    The arguments are those of `check`. The output is `NAME.sized.dxf`.
    """
    require_language(language)
    speaker = Speaker(path := Path(file), language)
    target = Path(output or path.parent) / f"{output_stem(path)}.sized.dxf"
    with speaker.refusing():
        source = read_input(path, read_bytes(path), None if case is None else Path(case), speaker)
        if (write := write or output is not None) and not force:
            guard(target)
        source, results = _sized(source, speaker)
        if not write:
            return Result(tuple(results))
        if any(each.verdict is not Verdict.OK for each in results):
            stale = [say("warning.stale_output", file=target.name)] * target.exists()
            return Result((results[0].warned(stale), *results[1:]))
        write_guarded(target, sealed(annotated(source, results)[0]), force)
        return Result(tuple(results), (target,))


def _sized(source: Source, speaker: Speaker) -> tuple[Source, list[SectionResult]]:
    parts = parts_of(source)
    speaker.hear(parts[0].gathered.data)
    proposals = []
    for part in parts:
        with in_section(part.slot):
            proposals.append(propose(part.engine, part.section, part.conditions))
    if len(parts) > 1 and any(each.changes for each in proposals):
        raise refuse("size_one_at_a_time")
    if any(part.conditions.select for part in parts) and (len(parts) > 1 or "select" not in source.conditions.data):
        raise refuse("size_selected_in_frames")
    data = source.conditions.data
    for part, proposal in zip(parts, proposals, strict=True):
        if part.conditions.select:
            source, data = _drawn_anew(source, part, proposal.section, data)
        else:
            source = _redrawn(source, part, proposal.section)
        data = _with_pick(_changed(data, proposal.changes), part, proposal.section)
    source = replace(source, conditions=replace(source.conditions, data=data))
    try:
        results = results_of(source, speaker)
        if results[0].skipped:
            raise InputError(results[0].skipped[0].message)
    except InputError as error:
        raise refuse("size_unusable", cause=error.message) from None
    return source, list(map(_reported, results, parts, proposals))


def _changed(data: Data, changes: Mapping[str, Mapping[str, Any]]) -> Data:
    tables = {name: data.get(name, {}) | own for name, own in changes.items()}
    return data | {name: {key: each for key, each in own.items() if each is not None} for name, own in tables.items()}


def _with_pick(data: Data, part: Part, sized: Section) -> Data:
    """The point that picks an outline must lie in the new one."""
    pick = part.conditions.pick
    if pick is None or isinstance(pick[0], tuple) or "pick" not in data or sized.body.is_empty:
        return data
    body = _in_drawing(sized, sized.body)
    return data if body.contains(shapely.Point(pick)) else data | {"pick": list(vertices(body.point_on_surface())[0])}


def _in_drawing(section: Section, geometry: BaseGeometry) -> BaseGeometry:
    placement = section.placement
    return shapely.transform(geometry, lambda points: np.reshape([placement.to_drawing(e) for e in points], (-1, 2)))


def _lines(section: Section, shapes: Sequence[Shape]) -> list[list[XY]]:
    drawn = [_in_drawing(section, each.geometry) for each in shapes]
    found = (line for each in drawn for line in (*lines(each), *shapely.get_rings(polygons(each))))
    return [[(round(x, 7), round(y, 7)) for x, y in vertices(line)] for line in found]


def _redrawn(source: Source, part: Part, sized: Section) -> Source:
    """Shapes are redrawn layer by layer, since soils that their labels tell apart share one."""
    known, old = set(source.drawing.layers), part.section
    real = {each.layer: each.layer if each.layer in known else each.entity for each in part.drawing.curves}
    read = meanings_for(part.drawing, part.conditions)
    groups: dict[frozenset[str], list[tuple[Shape, Shape]]] = {}
    for before, after in zip(old.shapes, sized.shapes, strict=True):
        layers = frozenset(real[each] for each in read if f", {each}, " in f", {before.layer}, ")
        groups.setdefault(layers, []).append((before, after))
    for layers, pairs in groups.items():
        if all(before.geometry.equals(after.geometry) for before, after in pairs):
            continue
        if redrawing.explode(source.file.document, (each for each in source.drawing.curves if each.layer in layers)):
            source = _read_again(source)
        margin = TOUCH / old.placement.metres_per_unit
        if part.conditions.pick and not isinstance(part.conditions.pick[0], tuple):
            whole = shapely.union_all([before.geometry for before, _ in pairs])
            zone = _in_drawing(old, whole.convex_hull if whole.area else whole).buffer(100 * margin)
        else:
            points = [point for each in part.drawing.curves if real[each.layer] in layers for point in each.points]
            zone = window(*(np.min(points, axis=0) - margin / 100), *(np.max(points, axis=0) + margin / 100))
        curves = [each for each in source.drawing.curves if each.layer in layers]
        redrawing.redraw(source.file.document, curves, zone, _lines(sized, [after for _, after in pairs]))
    return _read_again(source)


def _drawn_anew(source: Source, part: Part, sized: Section, data: Data) -> tuple[Source, Data]:
    """Draws a selected section on layers of its own, since the sheet's lines may serve other things as well."""
    patterns, old = part.conditions.layers, source.drawing.layers
    with_a_role = [layer for layer, each in roles.meanings(old, patterns).items() if each.role not in _NOT_SHAPES]
    pointed = [layer for layer in part.pointed if role_suggested_by(layer)]
    layers: Data = {"preset": "none", "ignore": [*roles.ignored_patterns(patterns), *with_a_role, *pointed]}
    layers |= {key: own for key, own in patterns.items() if (each := roles.by_name(key)) and each.role in _NOT_SHAPES}
    for shape in sized.shapes:
        key = roles.Meaning(shape.role, shape.name).key
        layers[key] = [layer := _unused_name(f"SIZED-{key.upper()}", old)]
        redrawing.draw_on_new_layer(source.file.document, layer, _lines(sized, [shape]))
    data = {key: value for key, value in data.items() if key not in ("select", "pick")} | {"layers": layers}
    return _read_again(source), data


def _unused_name(name: str, taken: Sequence[str]) -> str:
    while name in taken:
        name += "+"
    return name


def _read_again(source: Source) -> Source:
    return replace(source, drawing=read_drawing(source.file))


def _apart(first: list[list[XY]], second: list[list[XY]]) -> float:
    return float(shapely.MultiLineString(first).hausdorff_distance(shapely.MultiLineString(second))) if first else 0.0


def _reported(result: SectionResult, part: Part, proposal: Proposal) -> SectionResult:
    old, new = (_lines(e, [s for s in e.shapes if s.role in _STRUCTURE]) for e in (part.section, proposal.section))
    before, after = proposal.areas or (None, None)
    if _apart(new, _lines(result.drawn, [each for each in result.drawn.shapes if each.role in _STRUCTURE])) > (
        2 * TOUCH / result.drawn.placement.metres_per_unit
    ):
        raise refuse("size_misread")
    sizing = Sizing(proposal.dimensions, before, after, old, new)
    calculation, warnings = result.calculation, list[Message](proposal.warnings)
    placement = calculation.section.placement
    traces = [Trace(None, "before", tuple(map(placement.from_drawing, each))) for each in old if each not in new]
    has_more = part.drawing.lettering or set(part.drawing.layers) - set(meanings_for(part.drawing, part.conditions))
    warnings += [say("warning.size_notes_stay")] * bool(traces and has_more and result.verdict is Verdict.OK)
    calculation = replace(
        calculation,
        cases=tuple(replace(case, diagrams=(*case.diagrams, *traces)) for case in calculation.cases),
        suggestions=(),
    )
    return replace(result, calculation=calculation, sizing=sizing).warned(warnings)
