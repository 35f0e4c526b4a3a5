"""Cuts every section of a model, as one drawing on the standard layers."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from importers.conditions.text import Data
from importers.ifc.barrel import barrel_layers
from importers.ifc.document import IfcFile
from importers.ifc.doubts import Doubter
from importers.ifc.element_roles import Cast, shapeless
from importers.ifc.elements import Element
from importers.ifc.ground import is_fill
from importers.ifc.layers import GROUND_REACH, Layers, add_joints, layers_of
from importers.ifc.layout import Title, alone, in_a_row
from importers.ifc.properties import require_own_conditions
from importers.ifc.stations import Site, sites_of
from importers.ifc.substances import Substances
from toolkit.model.conditions.tables import Reading
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.progress import report_progress
from toolkit.model.result.calculation import Skipped
from toolkit.model.result.doubts import Doubt
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Message, listed, say


@frozen
class CutSection:
    """A cut section is the plane of one section of a model, with what is to be said of it."""

    cut: Cut
    warnings: tuple[Message, ...]
    notes: tuple[Message, ...]
    doubts: tuple[Doubt, ...]
    span: tuple[float, float]  # the x of the left and right of its structure, or else of its ground


@frozen
class Sections:
    """Sections are all the cuts through a model, and the one drawing that shows them."""

    lines: dict[str, list[list[XY]]]
    titles: list[Title]  # of the frames
    sections: list[CutSection]
    warnings: tuple[Message, ...]  # that hold for them all
    skipped: tuple[Skipped, ...] = ()


def cut_sections(file: IfcFile, cast: Cast, reading: Reading, structure: str, substances: Substances) -> Sections:
    """Cuts a model. A site that cannot be cut is skipped, and refused only if no other is left."""
    every = cast.elements
    if not every:
        raise refuse("ifc_no_geometry")
    warnings = [*file.warnings, *cast.warnings]
    if lacking := shapeless(file, cast.patterns):
        warnings.append(say("warning.ifc_shapeless", elements=listed(lacking)))

    made = _cuts_of(file, every, reading, structure, substances)
    stands_alone = len(made.cuts) == 1 and not made.skipped
    layout = alone(made.cuts[0][1]) if stands_alone else in_a_row(made.cuts)
    doubter = Doubter(every, cast.patterns)
    sections = []
    for (site, layers), shift in zip(made.cuts, layout.shifts, strict=True):
        own = layers.elements or _ground_near(every, site.cut)
        cut = replace(site.cut, elements=tuple(each.id for each in own), shift=shift)
        note = say("note.ifc_cut", cut=str(cut), elements=listed([each.title for each in own]))
        doubts = tuple(doubter.doubts_at(site, layers.without_role, shift))
        sections.append(CutSection(cut, (*site.warnings, *layers.warnings), (note,), doubts, _span_of(site, layers)))
    return Sections(layout.lines, layout.titles, sections, (*warnings, *made.warnings), tuple(made.skipped))


def _span_of(site: Site, layers: Layers) -> tuple[float, float]:
    if site.probe:
        return site.probe.left, site.probe.right
    xs = [x for x, _ in layers.points()]
    return min(xs), max(xs)


def described(cut: Sections, substances: Substances, reading: Reading, structure: str) -> list[CutSection]:
    """Returns each section with all that is to be said of it, of the whole model and of its constants."""
    warnings = (*cut.warnings, *dict.fromkeys(substances.warnings))
    notes = _notes(substances.conditions, reading, structure)
    return [replace(each, warnings=(*warnings, *each.warnings), notes=(*each.notes, *notes)) for each in cut.sections]


def _notes(constants: Data, reading: Reading, structure: str) -> list[Message]:
    """Returns the notes that hold for every section of a model."""
    notes = []
    if constants:
        notes.append(say("note.ifc_constants", keys=listed(_paths(constants))))
    if reading.stations is None and structure != "sluice":
        notes.append(say("note.ifc_one_cut"))
    return notes


@dataclass
class _Cuts:
    """Cuts are what came of the sites of a model."""

    cuts: list[tuple[Site, Layers]] = field(default_factory=list)
    skipped: list[Skipped] = field(default_factory=list)
    warnings: list[Message] = field(default_factory=list)

    def skip(self, site: Site, cause: Message, elements: Iterable[Element]) -> None:
        """Records a site as skipped. One fault at one station is told once, with all that it leaves unchecked."""
        ids = tuple(each.id for each in elements)
        for place, known in enumerate(self.skipped):
            if known.cut and known.cause == cause and known.cut.station == site.cut.station:
                both = tuple(dict.fromkeys((*known.cut.elements, *ids)))
                self.skipped[place] = replace(known, cut=replace(known.cut, elements=both))
                return
        self.skipped.append(Skipped(site.name or str(site.cut), cause, None, replace(site.cut, elements=ids)))


def _cuts_of(
    file: IfcFile, every: Sequence[Element], reading: Reading, structure: str, substances: Substances
) -> _Cuts:
    """Cuts a model in the way that its kind of structure is cut."""
    subjects = _subjects(every, structure)
    if structure == "sluice":
        made = _Cuts([barrel_layers(every, reading, substances)])
    else:
        is_slope = structure == "slope"
        sites, warnings = sites_of(file, subjects, list(filter(_is_ground, every)), reading, is_slope)
        reach = _reach_of_slope(reading) if is_slope else None
        made = _cuts_at_sites(sites, every, reach, substances)
        made.warnings = warnings + made.warnings
    for site, layers in made.cuts:
        if structure == "gravity-quay" and "JOINT" not in layers.lines:
            add_joints(layers, site)
        require_own_conditions(file.document, layers.elements)
    return made


def _reach_of_slope(reading: Reading) -> float:
    return reading.stations.reach if reading.stations else GROUND_REACH


def _cuts_at_sites(
    sites: Sequence[Site], every: Sequence[Element], reach: float | None, substances: Substances
) -> _Cuts:
    made = _Cuts()
    empty = []
    for number, site in enumerate(sites, start=1):
        report_progress(say("page.cutting_model", number=number, count=len(sites)))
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
    if not made.cuts:
        raise _nothing_cut(made.skipped, sites[0].cut, every)
    if empty:
        made.warnings.append(say("warning.ifc_empty_stations", stations=listed(empty)))
    return made


def _nothing_cut(skipped: Sequence[Skipped], first_cut: Cut, every: Sequence[Element]) -> InputError:
    """Returns the refusal of a model that gave no section."""
    if skipped:
        return InputError(skipped[0].cause)
    titles = [each.title for each in every if each.role]
    return refuse("cut_misses", cut=f"cut = {first_cut}", elements=listed(titles, 4))


def _is_ground(element: Element) -> bool:
    return element.role in (Role.SOIL, Role.GROUND)


def _ground_near(every: Sequence[Element], cut: Cut) -> list[Element]:
    return [each for each in every if _is_ground(each) and each.may_reach(cut, GROUND_REACH)]


def _paths(constants: Data) -> list[str]:
    """Returns the dotted key of each constant."""
    paths = []
    for table, substances in constants.items():
        for name, keys in substances.items():
            paths += [f"{table}.{name}.{key}" for key in keys]
    return paths


def _subjects(every: Sequence[Element], structure: str) -> list[Element]:
    """Returns the elements that are to be checked, and refuses a model that has nothing of the role needed.

    Those of a slope are its earthworks, of which there may be none.
    """
    own = {"slope": (Role.GROUND, Role.SOIL), "sheet-pile": (Role.PILE,), "cofferdam": (Role.PILE,)}
    needed = own.get(structure, (Role.BODY,))
    found = [each for each in every if each.role in needed and not _is_named_pile(each)]
    if not found:
        counts = Counter(each.entity.is_a() for each in every)
        classes = [f"{kind} ({count})" for kind, count in counts.items()]
        raise refuse("ifc_no_subject", role=needed[0].value, classes=listed(classes))
    if structure == "slope":
        return list(filter(is_fill, found))
    return found


def _is_named_pile(element: Element) -> bool:
    """Returns whether an element is a pile with a name of its own, and so no part of a sheet-pile wall."""
    return bool(element.role is Role.PILE and element.meaning and element.meaning.name)
