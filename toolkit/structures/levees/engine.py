"""Checks a levee against seepage: the slip of each face at its worst time, and the piping of its foundation."""

from dataclasses import replace
from functools import partial

from toolkit.model.conditions.cases import Case
from toolkit.model.drawing.section import Section
from toolkit.model.frozen import frozen_object
from toolkit.model.geometry import XY
from toolkit.model.result.calculation import Calculation, case_title
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import compare, not_checked
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures import Engine
from toolkit.structures.cautions import Caution, cautions
from toolkit.structures.floods.analysis import FloodAnalysis, flooded_cases
from toolkit.structures.floods.passage import Passage
from toolkit.structures.floods.refinement import FINER, is_close, record_refinement
from toolkit.structures.floods.river import River
from toolkit.structures.floods.soils import is_cohesive
from toolkit.structures.levees.conditions import LeveeConditions
from toolkit.structures.levees.faces import (
    FACES,
    Face,
    FaceSlip,
    is_factor_given,
    on_its_face,
    uncut_landside_factor,
    usual_factor,
    with_own_lines,
)
from toolkit.structures.levees.piping import Piping
from toolkit.structures.seismic_coefficient import with_coefficients
from toolkit.structures.slip.check import SlipCheck
from toolkit.structures.slopes.conditions import SlopeConditions
from toolkit.structures.slopes.engine import check_slope
from toolkit.structures.slopes.groundwater import CaseCheck

LEAST_HEAD = 0.1  # m, of the flood over the land and any water on it


def check_levee(section: Section, conditions: LeveeConditions) -> Calculation:
    """Returns the calculation of a levee. Each case that has the flood becomes two, one for each face."""
    _require_a_flood(conditions)
    table = conditions.groundwater
    flooded = flooded_cases(with_coefficients(conditions.cases, conditions), table)
    cases, faces = [], {}
    for case in conditions.cases:
        if case.name not in flooded:
            cases.append(case)
            continue
        for face in FACES:
            name = face if len(flooded) == 1 else f"{case.name}-{face}"
            cases.append(case.model_copy(update={"name": name}))
            faces[name] = face
    by_face = {"cases": cases, "groundwater": table.model_copy(update={"cases": list(faces)})}
    result = check_slope(section, conditions.model_copy(update=by_face), partial(_in_flood, faces))
    named = (on_its_face(case, faces[case.name]) if case.name in faces else case for case in result.cases)
    return replace(result, cases=tuple(named))


def _require_a_flood(conditions: LeveeConditions) -> None:
    """Refuses conditions that leave out a part of the check, or that belong to a slope."""
    if conditions.groundwater.method != "transient":
        raise refuse("levee_not_transient")
    if conditions.slip is None or conditions.slip.cases is not None:
        raise refuse("slope_cases_left_out")
    if conditions.front:
        raise refuse("levee_front")
    if conditions.groundwater.gradient_factor:
        raise refuse("levee_gradient_factor")
    given = conditions.rain.model_fields_set
    if "prior_mm" not in given or given.isdisjoint(("total_mm", "showers")):
        raise refuse("levee_without_rain")


def _in_flood(faces: dict[str, Face], slip: SlipCheck, conditions: SlopeConditions) -> tuple[CaseCheck, list[str]]:
    assert isinstance(conditions, LeveeConditions)
    return LeveeAnalysis(slip, conditions, conditions.groundwater, faces).run, []


@frozen_object
class LeveeAnalysis(FloodAnalysis):
    """The flood analysis of a levee."""

    conditions: LeveeConditions
    faces: dict[str, Face]  # by the name of a case

    def river_of(self, case: Case) -> River:
        """Returns the river of a case, and refuses one that the levee does not hold back from lower land."""
        river = replace(super().river_of(case), reaches_strata=True)
        flood = self.conditions.flood
        is_high_water_drawn = flood.high_water_line or (flood.high_water is None and flood.levels is None)
        if not flood.side and not is_high_water_drawn:  # the water that is drawn may be a ditch
            raise refuse("river_side_unknown")
        land = max([river.bank.toe(river.inland)[1], *(pond.level for pond in river.still_ponds)])
        if river.peak < land + LEAST_HEAD:
            describe = self.slip.section.placement.describe
            x = river.bank.toe(river.inland)[0]
            raise refuse(
                "levee_without_head", flood=describe((river.bank.crest[0], river.peak)), land=describe((x, land))
            )
        return river

    def toe_of(self, river: River) -> tuple[XY, float]:
        return river.bank.toe(river.inland), self.table.exit_depth

    @property
    def closes_land_end(self) -> bool:
        return self.conditions.levee.land_end == "closed"

    def slip_of(self, case: Case, river: River) -> FaceSlip:
        face, slip = self.faces[case.name], self.slip
        return FaceSlip(
            with_own_lines(slip.section, river.bank, face),
            slip.conditions,
            slip.table,
            under_structure=False,
            direction=river.inland if face == "riverside" else -river.inland,
            usual=usual_factor(face, self.conditions),
        )

    def notes_on(self, river: River) -> list[Message]:
        levee = self.conditions.levee
        notes = [*super().notes_on(river), say("note.river_reaches_strata"), say(f"note.land_end_{levee.land_end}")]
        if self.closes_land_end:
            notes = [each for each in notes if each.key != "note.opening_side"]
        for key in ("history", "suspect_ground"):
            if key not in levee.model_fields_set:
                notes.append(say(f"note.levee_{key}_assumed"))
        for name in dict.fromkeys(zone.name for zone in river.domain.zones):
            soil = self.conditions.soils[name]
            if soil.kind is None:
                notes.append(say("note.taken_as_clay" if is_cohesive(soil) else "note.taken_as_sand", soil=name))
        return notes

    def check_passage(self, sheet: Worksheet, case: Case, passage: Passage) -> list[Caution]:
        found = super().check_passage(sheet, case, passage)
        if self.faces[case.name] == "riverside":
            return found
        return [*found, *self._before_cutting(sheet, case)]

    def check_foundation(self, sheet: Worksheet, case: Case) -> None:
        passage = self.passage(case)
        if self.faces[case.name] == "riverside" or not isinstance(passage, Passage):
            return
        piping = Piping.of(passage, self.conditions)
        first = piping.utilisations
        if is_close(first, self.table.fineness):
            finer = self.passage(case, FINER)
            if not isinstance(finer, Passage):
                sheet.step("levee_piping", not_checked("piping", finer))
                return
            piping = Piping.of(finer, self.conditions)
            record_refinement(sheet, "levee_piping", first, piping.utilisations)
        piping.record(sheet)

    def _before_cutting(self, sheet: Worksheet, case: Case) -> list[Caution]:
        """Returns a caution where a slip passes only because the factor that it needs is cut to one decimal."""
        if is_factor_given(self.conditions, case) or case.seismic:
            return []
        uncut, opinions = uncut_landside_factor(self.conditions), []
        for check in sheet.checks:
            if check.key == "slip" and check.actual:
                opinions.append((say("caution.uncut_factor"), compare(check.key, check.actual, "≥", uncut)))
        return cautions(case_title(case.name), sheet.checks, opinions)


ENGINE = Engine(LeveeConditions, check_levee)
