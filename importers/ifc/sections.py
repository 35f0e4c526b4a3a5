"""Every section of a model, laid out as one drawing on the standard layers."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from importers.conditions.sources import patterns_in
from importers.conditions.text import Data
from importers.frames import distinct_names
from importers.ifc.barrel import barrel_layers
from importers.ifc.document import IfcFile
from importers.ifc.elements import Element, assign_roles, elements_of
from importers.ifc.layers import GROUND_REACH, Layers, add_joints, layers_of
from importers.ifc.properties import Substances, require_own_conditions
from importers.ifc.stations import Site, sites_of
from toolkit.model.conditions import Reading
from toolkit.model.cut import Cut
from toolkit.model.doubts import Doubt
from toolkit.model.errors import refuse
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.section import Role
from toolkit.model.wording import Message, listed, say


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


def sections_of(file: IfcFile, given: Mapping[str, Any], reading: Reading, structure: str) -> Sections:
    every = elements_of(file, reading.units)
    if not every:
        raise refuse("ifc_no_geometry")
    warnings, substances = [*file.warnings, *assign_roles(every, patterns_in(dict(given)))], Substances(given)
    is_ground = structure == "slope"
    subjects = _subjects(every, structure)
    if structure == "sluice":
        cuts = [barrel_layers(every, reading, substances)]
    else:
        ground = [each for each in every if each.role in (Role.SOIL, Role.GROUND)]
        sites, doubts = sites_of(file, subjects, ground, reading, is_ground)
        reach = (reading.stations.reach if reading.stations else GROUND_REACH) if is_ground else None
        cuts, warnings = [(site, layers_of(site, every, substances, reach)) for site in sites], warnings + doubts
        if not (cuts := [(site, layers) for site, layers in cuts if layers.lines]):
            raise refuse(
                "cut_misses", cut=f"cut = {sites[0].cut}", elements=listed([e.title for e in every if e.role], 4)
            )
    for site, layers in cuts:
        if structure == "gravity-quay" and "JOINT" not in layers.lines:
            add_joints(layers, site)
        require_own_conditions(file.document, layers.elements)
    warnings += dict.fromkeys(substances.warnings)
    notes = [say("note.ifc_constants", keys=listed(list(_paths(substances.conditions))))] * bool(substances.conditions)
    notes += [say("note.ifc_one_cut")] * (reading.stations is None and structure != "sluice")
    lines, titles, shifts = _in_a_row(cuts)
    sections = []
    for (site, layers), shift in zip(cuts, shifts, strict=True):
        own = layers.elements or [
            each for each in every if each.role in (Role.SOIL, Role.GROUND) and each.may_reach(site.cut, GROUND_REACH)
        ]
        cut = replace(site.cut, elements=tuple(each.id for each in own), shift=shift)
        note = say("note.ifc_cut", cut=str(cut), elements=listed([each.title for each in own]))
        sections.append(CutSection(cut, (*warnings, *site.warnings, *layers.warnings), (note, *notes)))
    return Sections(lines, titles, sections, substances.conditions)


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
    """Each at its true levels and in a frame; one alone needs none. Also gives each one's shift."""
    if len(cuts) == 1:
        return cuts[0][1].lines, [], [0.0]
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
