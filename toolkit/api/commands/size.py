"""Sizes the sections of a drawing, and checks the drawing that results as any other."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import shapely

from exporters.digest import sealed
from exporters.files import guard, write_guarded
from importers.files import read_bytes
from importers.section import meanings_for
from toolkit.api.calculate.sections import results_of
from toolkit.api.find.job import File, case_from
from toolkit.api.language import Speaker, require_language
from toolkit.api.read.open_drawing import read_input
from toolkit.api.read.parts import Part, in_section, part_at, parts_of
from toolkit.api.read.source import FileSource
from toolkit.api.result import Result
from toolkit.api.write.outputs import annotated
from toolkit.api.write.sized_drawing import lines_in_drawing, with_proposal
from toolkit.model.conditions.size import Size
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.result.calculation import SectionResult
from toolkit.model.result.doubts import Setting
from toolkit.model.result.file_names import output_stem
from toolkit.model.result.proposal import Proposal, Sizing
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Language, say
from toolkit.model.working.checks import Verdict
from toolkit.model.working.diagrams import Trace
from toolkit.sizing import propose
from toolkit.sizing.trials import Input
from toolkit.structures import known_structures

_STRUCTURE = (Role.BODY, Role.PILE, Role.TIE, Role.ANCHOR)


def size(
    file: File,
    *,
    case: File | Mapping[str, Any] | None = None,
    language: Language | None = None,
    write: bool = False,
    output: File | None = None,
    force: bool = False,
) -> Result:
    """Finds the least section that passes, and returns its check; each section of the result has its `sizing`.

    Where nothing within the bounds passes, the result is that of the nearest section, and nothing is written.
    Nor is it where every section that passes has a caution, unless `without_cautions = false` is under `[size]`.
    The arguments are those of `check`. The output is `NAME.sized.dxf`.
    """
    require_language(language)
    path = Path(file)
    speaker = Speaker(path, language)
    write = write or output is not None
    target = Path(output or path.parent) / f"{output_stem(path)}.sized.dxf"
    with speaker.refusing():
        source = read_input(path, read_bytes(path), case_from(case), speaker)
        if write and not force:
            guard(target)
        source, results = _sized(source, speaker)
        if not write:
            return Result(tuple(results))
        return _written(source, results, target, force)


def _written(source: FileSource, results: Sequence[SectionResult], target: Path, force: bool) -> Result:
    """Writes the sized drawing, but only if every section of it passes and none is withheld."""
    is_any_withheld = any(each.sizing and each.sizing.is_withheld for each in results)
    if not is_any_withheld and all(each.verdict is Verdict.OK for each in results):
        write_guarded(target, sealed(annotated(source, results)[0]), force)
        return Result(tuple(results), (target,))
    first = results[0]
    if target.exists():
        first = first.warned([say("warning.stale_output", file=target.name)])
    return Result((first, *results[1:]))


def _sized(source: FileSource, speaker: Speaker) -> tuple[FileSource, list[SectionResult]]:
    """Returns the source with its sections redrawn at their least, and the check of what was drawn."""
    parts = parts_of(source)
    speaker.hear(parts[0].gathered.data)
    proposals = [proposal_for(source, part, len(parts) > 1) for part in parts]
    _require_drawable(source, parts, proposals)
    for part, proposal in zip(parts, proposals, strict=True):
        source = with_proposal(source, part, proposal)
    try:
        results = results_of(source, speaker)
        if results[0].skipped:
            raise InputError(results[0].skipped[0].message)
    except InputError as error:
        raise refuse("size_unusable", cause=error.message) from None
    return source, list(map(_reported, results, parts, proposals))


def proposal_for(source: FileSource, part: Part, shares_conditions: bool) -> Proposal:
    """Returns the least section for one part of a source, or else the nearest."""
    with in_section(part.slot):
        return propose(part.engine, part.section, part.conditions, partial(_reread, source, part), shares_conditions)


def _reread(source: FileSource, part: Part, settings: Sequence[Setting]) -> Input:
    """Returns a section as another reading of a doubt has it."""
    other = part_at(source, part.slot, settings)
    return Input(other.engine, other.section, other.conditions)


def _require_drawable(source: FileSource, parts: Sequence[Part], proposals: Sequence[Proposal]) -> None:
    """Refuses what would need other conditions for each frame, since a drawing has one copy of them."""
    has_several = len(parts) > 1
    if has_several and any(each.changes for each in proposals):
        raise refuse("size_one_at_a_time")
    is_selected = any(part.conditions.select for part in parts)
    if is_selected and (has_several or "select" not in source.conditions.data):
        raise refuse("size_selected_in_frames")


def _reported(result: SectionResult, part: Part, proposal: Proposal) -> SectionResult:
    """Returns the check of a sized section with its sizing, and with the old outline in its diagrams."""
    old, new = _outline(part.section), _outline(proposal.section)
    if _apart(new, _outline(result.drawn)) > 2 * TOUCH / result.drawn.placement.metres_per_unit:
        raise refuse("size_misread")
    area_before, area_after = proposal.areas or (None, None)
    sizing = Sizing(proposal.dimensions, area_before, area_after, old, new, is_withheld(result, part), proposal.notes)

    placement = result.calculation.section.placement
    traces = [Trace(None, "before", tuple(map(placement.from_drawing, each))) for each in old if each not in new]
    cases = tuple(replace(case, diagrams=(*case.diagrams, *traces)) for case in result.cases)
    calculation = replace(result.calculation, cases=cases, suggestions=())
    warnings = list(proposal.warnings)
    if traces and result.verdict is Verdict.OK and not sizing.is_withheld and _has_notes(part):
        warnings.append(say("warning.size_notes_stay"))
    return replace(result, calculation=calculation, sizing=sizing).warned(warnings)


def is_withheld(result: SectionResult, part: Part) -> bool:
    """Returns whether a section passes only with a caution, which `[size]` does not allow. A slope is not redrawn."""
    bounds = part.conditions.size or Size()
    is_redrawn = known_structures()[result.structure].sizer != "restraint"
    return is_redrawn and bounds.without_cautions and result.verdict is Verdict.OK and bool(result.cautions)


def _outline(section: Section) -> list[list[XY]]:
    return lines_in_drawing(section, [shape for shape in section.shapes if shape.role in _STRUCTURE])


def _apart(first: list[list[XY]], second: list[list[XY]]) -> float:
    if not first:
        return 0.0
    return float(shapely.MultiLineString(first).hausdorff_distance(shapely.MultiLineString(second)))


def _has_notes(part: Part) -> bool:
    """Returns whether the drawing has text, dimensions or layers with no role, none of which is redrawn."""
    without_role = set(part.drawing.layers) - set(meanings_for(part.drawing, part.conditions))
    return bool(part.drawing.lettering or without_role)
