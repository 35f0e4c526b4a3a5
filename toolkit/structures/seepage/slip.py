"""The slip checks that take their pore pressures from a seepage analysis."""

from contextlib import suppress
from dataclasses import KW_ONLY, replace

from toolkit.model.conditions.cases import Case
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import not_checked
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.cautions import Caution
from toolkit.structures.seepage.analysis import SeepageAnalysis
from toolkit.structures.seepage.in_slope import SlopeSeepage
from toolkit.structures.slip.check import SlipCheck
from toolkit.structures.slip.under_structure import SlipUnderStructure
from toolkit.structures.slip.water import Waters, slope_waters


def check_slope_in_seepage(sheet: Worksheet, case: Case, slip: SlipCheck, seepage: SlopeSeepage) -> list[Caution]:
    """Writes down the seepage of one case of a slope, checks the slip in it, and returns the cautions."""
    if case.name not in seepage.chosen:
        return slip.run(sheet, case)
    _require_pore_pressures(slip)
    cautions = seepage.run(sheet, case)
    waters = seepage.waters_in(case)
    if waters is None:
        sheet.step("slip", not_checked("slip", say("note.slip_without_seepage")))
        return cautions
    sheet.assumptions.append(say("note.slip_in_seepage"))
    if any(opening.name == "face" for opening in seepage.setting_in(case).domain.openings):
        sheet.warnings.append(say("warning.face_not_slipped"))
    sheet.diagrams += seepage.water_in_slip(case)
    cautions += [*seepage.blind_drains(case), *slip.run_with(sheet, case, waters)]
    if slip.conditions.in_full and seepage.has_water_table(case):
        with suppress(InputError):  # lines that overlap give heads, and no piezometric line
            drawn = slope_waters(slip.section, case, slip.surface)
            cautions += slip.cautions_on(sheet, case, drawn, say("caution.water_as_drawn"))
    return cautions


@frozen
class SlipInSeepage(SlipUnderStructure):
    """The slip under a structure, with the pore pressures of the seepage in each case that has one."""

    _: KW_ONLY
    seepage: SeepageAnalysis

    def run_with(self, sheet: Worksheet, case: Case, waters: Waters) -> list[Caution]:
        pore_pressure = self.seepage.pore_pressure_in(case)
        if pore_pressure and self.table.method != "petterson":
            sheet.assumptions.append(say("note.slip_in_seepage"))
            waters = replace(waters, pore_pressure=pore_pressure)
        return super().run_with(sheet, case, waters)


def _require_pore_pressures(slip: SlipCheck) -> None:
    if slip.table.method == "petterson":
        raise refuse("petterson_in_seepage")
