"""Every section of a model, laid out as one drawing on the standard layers."""

import math
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from importers.conditions.sources import patterns_in
from importers.conditions.text import Data
from importers.frames import distinct_names
from importers.ifc.barrel import barrel_layers
from importers.ifc.document import IfcFile
from importers.ifc.doubts import Doubter
from importers.ifc.elements import Element, assign_roles, elements_of, shapeless
from importers.ifc.layers import GROUND_REACH, Layers, add_joints, layers_of
from importers.ifc.properties import require_own_conditions
from importers.ifc.stations import Site, sites_of
from importers.ifc.substances import Substances
from toolkit.model.conditions.tables import Reading
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.result.calculation import Skipped
from toolkit.model.result.doubts import Doubt
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Message, listed, say


@frozen
class CutSection:
    cut: Cut
    warnings: tuple[Message, ...]
    notes: tuple[Message, ...]
    doubts: tuple[Doubt, ...] = ()


@frozen
class Sections:
    lines: dict[str, list[list[XY]]]
    titles: list[tuple[str, XY, float]]  # of the frames, each with its place and height
    sections: list[CutSection]
    constants: Data  # from property sets
    skipped: tuple[Skipped, ...] = ()


def sections_of(file: IfcFile, given: Mapping[str, Any], reading: Reading, structure: str) -> Sections:
    """Cuts a model. A site that cannot be cut is skipped, and refused only if no other is left."""
    every, patterns = elements_of(file, reading.units), patterns_in(dict(given))
    if not every:
        raise refuse("ifc_no_geometry")
    warnings, substances = [*file.warnings, *assign_roles(every, patterns)], Substances(given)
    if lacking := shapeless(file, patterns):
        warnings.append(say("warning.ifc_shapeless", elements=listed(lacking)))
    subjects = _subjects(every, structure)
    if structure == "sluice":
        made = _Cuts([barrel_layers(every, reading, substances)])
    else:
        made = _cuts_at_sites(file, every, subjects, reading, structure == "slope", substances)
    for site, layers in made.cuts:
        if structure == "gravity-quay" and "JOINT" not in layers.lines:
            add_joints(layers, site)
        require_own_conditions(file.document, layers.elements)
    warnings += [*made.warnings, *dict.fromkeys(substances.warnings)]
    notes = []
    if substances.conditions:
        notes.append(say("note.ifc_constants", keys=listed(_paths(substances.conditions))))
    if reading.stations is None and structure != "sluice":
        notes.append(say("note.ifc_one_cut"))
    if len(made.cuts) == 1 and not made.skipped:  # a section that stands alone needs no frame
        lines, titles, shifts = made.cuts[0][1].lines, list[tuple[str, XY, float]](), [0.0]
    else:
        lines, titles, shifts = _in_a_row(made.cuts)
    sections, doubter = [], Doubter(every, patterns)
    for (site, layers), shift in zip(made.cuts, shifts, strict=True):
        own = layers.elements or _ground_near(every, site.cut)
        cut = replace(site.cut, elements=tuple(each.id for each in own), shift=shift)
        note = say("note.ifc_cut", cut=str(cut), elements=listed([each.title for each in own]))
        doubts = tuple(doubter.doubts_at(site, layers.without_role, shift))
        sections.append(CutSection(cut, (*warnings, *site.warnings, *layers.warnings), (note, *notes), doubts))
    return Sections(lines, titles, sections, substances.conditions, tuple(made.skipped))


@dataclass
class _Cuts:
    """What came of the sites of a model."""

    cuts: list[tuple[Site, Layers]] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)

    def skip(self, site: Site, cause: Message, elements: Iterable[Element]) -> None:
        """One fault at one station is told once, with all the elements that it leaves unchecked."""
        ids = tuple(each.id for each in elements)
        for place, known in enumerate(self.skipped):
            if known.cut and known.cause == cause and known.cut.station == site.cut.station:
                both = tuple(dict.fromkeys((*known.cut.elements, *ids)))
                self.skipped[place] = replace(known, cut=replace(known.cut, elements=both))
                return
        self.skipped.append(Skipped(site.name or str(site.cut), cause, None, replace(site.cut, elements=ids)))


def _cuts_at_sites(
    file: IfcFile,
    every: Sequence[Element],
    subjects: Sequence[Element],
    reading: Reading,
    is_ground: bool,
    substances: Substances,
) -> _Cuts:
    ground = [each for each in every if each.role in (Role.SOIL, Role.GROUND)]
    sites, warnings = sites_of(file, subjects, ground, reading, is_ground)
    reach = (reading.stations.reach if reading.stations else GROUND_REACH) if is_ground else None
    made, empty = _Cuts(warnings=warnings), []
    for site in sites:
        if site.broken:
            made.skip(site, site.broken.fault, [site.broken])
            continue
        try:
            layers = layers_of(site, every, substances, reach)
        except InputError as error:
            made.skip(site, error.message, site.probe.pieces if site.probe else _ground_near(every, site.cut))
            continue
        if layers.lines:
            made.cuts.append((site, layers))
        else:
            empty.append(site.name)
    if made.skipped and not made.cuts:
        raise InputError(made.skipped[0].cause)
    if not made.cuts:
        raise refuse("cut_misses", cut=f"cut = {sites[0].cut}", elements=listed([e.title for e in every if e.role], 4))
    if empty:
        made.warnings.append(say("warning.ifc_empty_stations", stations=listed(empty)))
    return made


def _ground_near(every: Sequence[Element], cut: Cut) -> list[Element]:
    return [each for each in every if each.role in (Role.SOIL, Role.GROUND) and each.may_reach(cut, GROUND_REACH)]


def _paths(constants: Data) -> list[str]:
    return [f"{table}.{name}.{key}" for table, own in constants.items() for name, keys in own.items() for key in keys]


def _subjects(every: Sequence[Element], structure: str) -> list[Element]:
    needed = {"slope": (Role.GROUND, Role.SOIL), "sheet-pile": (Role.PILE,)}.get(structure, (Role.BODY,))
    found = [
        each
        for each in every
        if each.meaning and each.role in needed and not (each.role is Role.PILE and each.meaning.name)
    ]
    if not found:
        classes = [f"{kind} ({count})" for kind, count in Counter(each.entity.is_a() for each in every).items()]
        raise refuse("ifc_no_subject", role=needed[0].value, classes=listed(classes))
    return [each for each in found if each.entity.is_a("IfcEarthworksElement")] if structure == "slope" else found


def _in_a_row(
    cuts: Sequence[tuple[Site, Layers]],
) -> tuple[dict[str, list[list[XY]]], list[tuple[str, XY, float]], list[float]]:
    """Lays each section at its true levels and in a frame. Also gives each one's shift."""
    levels = [y for _, layers in cuts for own in layers.lines.values() for line in own for _, y in line]
    margin = (max(levels) - min(levels)) / 5 + 1.0
    bottom, top, reached = min(levels) - margin, max(levels) + margin, 0.0
    is_several = len({site.cut.series for site, _ in cuts}) > 1
    names = (
        f"{site.cut.series} " * (is_several and site.cut.station is not None) + (site.name or "-") for site, _ in cuts
    )
    lines: dict[str, list[list[XY]]] = {"FRAME": []}
    titles, shifts = [], []
    for (_, layers), name in zip(cuts, distinct_names(list(names)), strict=True):
        xs = [x for own in layers.lines.values() for line in own for x, _ in line]
        shifts.append(shift := float(math.ceil(reached + margin - min(xs))))
        for layer, own in layers.lines.items():
            lines.setdefault(layer, []).extend([(x + shift, y) for x, y in line] for line in own)
        left, right = min(xs) + shift - margin, max(xs) + shift + margin
        lines["FRAME"].append([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])
        titles.append((name, (left + margin / 4, top - margin / 2), margin / 4))
        reached = right + 4 * margin
    return lines, titles, shifts
