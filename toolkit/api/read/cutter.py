"""Cuts a model, and keeps its meshes and its last cut for conditions that differ only elsewhere."""

from exporters.dxf.new_drawing import new_document
from importers import roles
from importers.conditions.sources import patterns_in
from importers.conditions.text import Data
from importers.dxf.document import DxfFile
from importers.dxf.entities import read_drawing
from importers.ifc.document import IfcFile
from importers.ifc.element_roles import Cast, assign_roles
from importers.ifc.elements import Element, elements_of
from importers.ifc.sections import CutSection, Sections, cut_sections, described
from importers.ifc.substances import Substances
from toolkit.model.conditions.tables import Reading
from toolkit.model.drawing.entities import Drawing
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import Skipped
from toolkit.model.wording.errors import InputError


@frozen
class DrawnCut:
    """A drawn cut is the sections of a model, as a DXF and as what is drawn in it."""

    file: DxfFile
    drawing: Drawing
    sections: list[CutSection]
    constants: Data  # from property sets
    skipped: tuple[Skipped, ...]


@frozen
class _Attempt:
    """An attempt is what came of one cut, with all that decided it."""

    terms: tuple[object, ...]
    substances: Substances
    outcome: tuple[Sections, DxfFile, Drawing] | InputError


class Cutter:
    """A cutter holds one open model."""

    def __init__(self, file: IfcFile) -> None:
        self.file = file
        self._elements: dict[tuple[float, float], list[Element]] = {}  # by their scales
        self._cast: Cast | None = None
        self._last: _Attempt | None = None

    def cast(self, units: str | None, patterns: roles.Patterns) -> Cast:
        """Returns the model's elements, which keep these roles until others are asked for."""
        scales = self.file.metres_per_unit(units)
        if scales not in self._elements:
            self._elements[scales] = elements_of(self.file, units)
        elements = self._elements[scales]
        if self._cast is None or self._cast.elements is not elements or self._cast.patterns != patterns:
            self._cast = None  # since a refusal leaves the roles half given
            self._cast = Cast(elements, patterns, assign_roles(elements, patterns))
        return self._cast

    def cut(self, given: Data, reading: Reading, structure: str) -> DrawnCut:
        """Returns the sections that some conditions ask for."""
        cast = self.cast(reading.units, patterns_in(given))
        terms = (reading.units, reading.cut, reading.stations, cast.patterns, structure)
        substances = Substances(given)
        last = self._last
        if last is None or last.terms != terms or not substances.answers_as(last.substances):
            substances = Substances(given)
            last = self._last = _Attempt(terms, substances, self._outcome(cast, reading, structure, substances))
        if isinstance(last.outcome, InputError):
            raise last.outcome.with_traceback(None)
        cut, file, drawing = last.outcome
        sections = described(cut, substances, reading, structure)
        return DrawnCut(file, drawing, sections, substances.conditions, cut.skipped)

    def _outcome(
        self, cast: Cast, reading: Reading, structure: str, substances: Substances
    ) -> tuple[Sections, DxfFile, Drawing] | InputError:
        try:
            cut = cut_sections(self.file, cast, reading, structure, substances)
        except InputError as error:
            return error
        file = DxfFile(new_document(cut.lines, cut.titles), False, "\n", ())
        return cut, file, read_drawing(file)
