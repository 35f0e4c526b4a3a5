"""Checks each case of a slope at the worst moment of its flood."""

import math
from collections.abc import Sequence
from functools import cached_property

from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.flood import Rain
from toolkit.model.conditions.groundwater import Groundwater
from toolkit.model.frozen import frozen_object
from toolkit.model.geometry import XY
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import not_checked
from toolkit.model.working.diagrams import Subject
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.cautions import Caution
from toolkit.structures.floods import figure, record
from toolkit.structures.floods.meshing import flood_mesh
from toolkit.structures.floods.passage import Passage, passage_of
from toolkit.structures.floods.refinement import FINER, is_close, record_refinement
from toolkit.structures.floods.river import River
from toolkit.structures.floods.slip import SlipInFlood
from toolkit.structures.floods.worst_time import Course, is_still_worsening
from toolkit.structures.seepage.in_slope import SlopeSeepage
from toolkit.structures.slip.check import SlipCheck
from toolkit.structures.slopes.conditions import SlopeConditions


def flooded_cases(cases: Sequence[Case], table: Groundwater) -> list[str]:
    """Returns the names of the cases that have the flood. By default those are all that are neither shaken nor dry."""
    known = [case.name for case in cases]
    names = table.cases
    if names is None:
        names = [case.name for case in cases if not case.seismic and case.water is not False]
    if not names:
        raise refuse("flood_in_no_case")
    for name in names:
        if name not in known:
            raise refuse("seepage_case_unknown", name=name, known=", ".join(known))
    return names


@frozen_object
class FloodAnalysis:
    """A flood analysis follows each state of the water through the flood once, for all the cases that have it."""

    slip: SlipCheck
    conditions: SlopeConditions
    table: Groundwater

    @cached_property
    def seepage(self) -> SlopeSeepage:
        """The ground, and what the drawn water opens."""
        return SlopeSeepage(self.slip.without_bedding, self.conditions, self.table, self.conditions.cases)

    @cached_property
    def flooded(self) -> list[str]:
        """The names of the cases that have the flood."""
        if self.slip.table.method == "petterson":
            raise refuse("petterson_in_seepage")
        return flooded_cases(self.conditions.cases, self.table)

    def river_of(self, case: Case) -> River:
        """Returns the river of a case."""
        return River(self.seepage, self.slip.surface, case, self.conditions.flood, self.conditions.rain or Rain())

    def toe_of(self, river: River) -> tuple[XY, float] | None:
        """Returns any place at which gradients are wanted, with the length over which they are taken."""
        return None

    @property
    def closes_land_end(self) -> bool:
        """Whether no groundwater leaves by the end of the section during the flood."""
        return False

    def slip_of(self, case: Case, river: River) -> SlipInFlood:
        """Returns the slip check of a case."""
        slip = self.slip
        return SlipInFlood(slip.section, slip.conditions, slip.table, under_structure=False)

    def passage(self, case: Case, fineness: float = 1.0) -> Passage | Message:
        """Returns the passage of a case's flood, or why there is none."""
        key = self.seepage.water_in(case), fineness
        if key not in self._passages:
            river, fineness = self.river_of(case), fineness * self.table.fineness
            mesh = flood_mesh(river.domain, river.bank, fineness, self.toe_of(river))
            self._passages[key] = passage_of(river, mesh, fineness, self.closes_land_end)
        return self._passages[key]

    @cached_property
    def _passages(self) -> dict[object, Passage | Message]:
        return {}

    def run(self, sheet: Worksheet, case: Case) -> list[Caution]:
        """Checks one case, and returns its cautions."""
        if case.name not in self.flooded:
            sheet.assumptions.append(say("note.case_without_flood"))
            return self.slip.run(sheet, case)
        river, passage = self.river_of(case), self.passage(case)
        record.record_river(sheet, river)
        sheet.assumptions += self.notes_on(river)
        if isinstance(passage, Passage):
            return [*self.seepage.blind_drains(case), *self.check_passage(sheet, case, passage)]
        sheet.step("transient", not_checked("seepage", passage))
        sheet.step("slip", not_checked("slip", say("note.slip_without_seepage")))
        return []

    def notes_on(self, river: River) -> list[Message]:
        """Returns what is assumed of the water and of the ground's outline."""
        notes = [say("note.flood_start"), say("note.flood_weights"), self.seepage.floor_note]
        if river.flood:
            side = "left" if river.inland > 0 else "right"
            notes.append(say(f"note.river_on_{side}", at=self.slip.section.placement.describe(river.bank.crest)))
        notes.append(say("note.rain_soaks_in" if river.forcing.showers else "note.no_rain"))
        still = [each for each in river.domain.openings if each.level is not None or each.name == "drain"]
        return [*notes, *dict.fromkeys(map(self.seepage.note_on, still))]

    def check_passage(self, sheet: Worksheet, case: Case, passage: Passage) -> list[Caution]:
        """Checks the slip at its worst moment, and returns the cautions. A close call is settled on a finer mesh."""
        slip = self.slip_of(case, passage.river)
        required = slip.required(case).value
        courses = slip.courses(case, passage)
        first = _utilisations(courses, required)
        finer = self.passage(case, FINER) if is_close(first, self.table.fineness) else None
        if isinstance(finer, Passage):
            passage, courses = finer, slip.courses(case, finer)
        record.record_passage(sheet, passage)
        if isinstance(finer, Passage):
            record_refinement(sheet, "transient", first, _utilisations(courses, required))
        elif finer:
            sheet.step("transient", not_checked("seepage", finer))
        self.check_foundation(sheet, case)
        self._record_courses(sheet, passage, courses, required)
        return slip.run_at_worst(sheet, case, passage, courses)

    def check_foundation(self, sheet: Worksheet, case: Case) -> None:
        """Writes any checks that the seepage itself must pass. A slope has none."""

    def _record_courses(self, sheet: Worksheet, passage: Passage, courses: dict[str, Course], required: float) -> None:
        record.record_courses(sheet, passage, courses, required)
        if any(is_still_worsening(passage, each.factors) for each in courses.values()):
            sheet.step("worst_time", not_checked("worst_time", say("note.still_worsening", time=passage.times[-1])))
        if self.conditions.in_full:
            for worst in dict.fromkeys(each.worst for each in courses.values()):
                sheet.diagrams += figure.water_at(passage, worst, Subject.SLIP)


def _utilisations(courses: dict[str, Course], required: float) -> dict[str, float]:
    return {key: required / each.least if each.least > 0 else math.inf for key, each in courses.items()}
