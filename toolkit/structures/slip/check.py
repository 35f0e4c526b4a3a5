"""The slip check of one case."""

from collections.abc import Callable
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from toolkit.model.conditions.cases import Case
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import case_title
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, Verdict, compare, not_checked
from toolkit.model.working.quantity import Origin, Quantity, define
from toolkit.model.working.units import RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site import constants
from toolkit.standards.figures import standard_of
from toolkit.structures.cautions import Caution, Opinion, cautions
from toolkit.structures.limits import Criteria
from toolkit.structures.situation import shaking_of
from toolkit.structures.slip import figure, record, reliability, solving
from toolkit.structures.slip.arcs import circle_diagrams
from toolkit.structures.slip.back_analysis import record_back_analysis
from toolkit.structures.slip.ground import relief
from toolkit.structures.slip.improvement import depth_to_improve
from toolkit.structures.slip.problem import OF_SURFACES, Findings, SlipProblem
from toolkit.structures.slip.solving import Critical
from toolkit.structures.slip.supports.figures import LEAST_BOND, pulled_only, with_least_bond
from toolkit.structures.slip.supports.writing import SupportRecord, list_supports
from toolkit.structures.slip.surfaces import writing
from toolkit.structures.slip.surfaces.given import on_arcs
from toolkit.structures.slip.water import Waters, slope_waters, structure_waters

AMPLE = 1.1  # times the required factor: a second opinion need not know by how much more a surface passes

Again = Callable[[SlipProblem], Critical | None]  # finds the critical one of the same kind in a changed problem


@frozen
class SlipCheck(SlipProblem):
    """A slip check writes down and judges the critical surfaces of each case."""

    def run(self, sheet: Worksheet, case: Case, levels: tuple[float, float] | None = None) -> list[Caution]:
        """Checks one case, and returns its cautions.

        `levels` are the water's, in front and behind, where the engine computes them.
        """
        if self.under_structure:
            waters = structure_waters(self.without_bedding, case, levels)
        else:
            waters = slope_waters(self.section, case, self.surface)
        return self.run_with(sheet, case, waters)

    def run_with(self, sheet: Worksheet, case: Case, waters: Waters) -> list[Caution]:
        """Checks one case with its water, and returns its cautions."""
        self._list_inputs(sheet, case, waters)
        circles, required = self.solve(case, waters), self._required(case)
        found: list[Caution] = []
        if self.has_circles:
            found += self._check_circles(sheet, case, waters, circles, required)
        if self.has_surfaces:
            found += self._check_surfaces(sheet, case, waters, circles)
        if self.conditions.in_full and (soils := record_back_analysis(sheet, self.unsupported, case, waters, required)):
            other = replace(self, conditions=self.conditions.model_copy(update={"soils": soils}))
            found += other.cautions_on(sheet, case, waters, say("caution.back_calculated"))
        if self.drawn and self.conditions.in_full and (bonded := with_least_bond(self.conditions)):
            reason = say("caution.support_near_tip", length=LEAST_BOND)
            found += replace(self, conditions=bonded).cautions_on(sheet, case, waters, reason)
        return found

    def cautions_on(self, sheet: Worksheet, case: Case, waters: Waters, reason: Message) -> list[Caution]:
        """Returns a caution for each slip check that has passed on a sheet, and that fails in this problem."""
        if not any(check.id.startswith("slip") and check.verdict is Verdict.OK for check in sheet.checks):
            return []
        circles, opinions = self.solve(case, waters), []
        if circles.critical:
            factor = define("slip_factor", "F_c", RATIO, circles.critical.factor)
            opinions.append((reason, compare("slip", factor, "≥", self._required(case))))
        if self.has_surfaces and (surface := self.solve_surfaces(case, waters, circles).critical):
            factor = define("noncircular_factor", "F_n", RATIO, surface.factor)
            required = writing.required_factor(Worksheet(), self.table, case, self._required_of_strength(case))
            opinions.append((reason, compare("slip_noncircular", factor, "≥", required)))
        return cautions(case_title(case.name), sheet.checks, opinions)

    @property
    def _is_brief(self) -> bool:
        """Whether only the verdicts are wanted."""
        return self.under_structure and not self.conditions.in_full

    def _check_circles(
        self, sheet: Worksheet, case: Case, waters: Waters, found: Findings, required: Quantity
    ) -> list[Caution]:
        counts = [] if self.drawn else record.counts(found.tallies)
        sheet.step("slip", self.tilt(case, waters), *counts)
        solution = found.critical
        if solution is None:
            reason = say("note.no_circle_drawn" if self.drawn else "note.no_circle")
            sheet.step("slip", not_checked("slip", reason))
            return []
        working = record.working(solution)
        check = compare("slip", working.factor, "≥", required)
        check = self._unless_lost(check, found, required)
        check = self.judged(check, solution, lambda other: other.solve(case, waters).critical)
        if self._is_brief:
            sheet.step("slip", check)
            return []
        self._record(sheet, found, working, check, required)
        self._record_supports(sheet, "slip", solution, required, lambda other: other.solve(case, waters).critical)
        if self.drawn:
            sheet.warnings.append(say("warning.only_drawn_circles"))
        else:
            sheet.warnings += reliability.search_warnings(self.ground, solution, found.tallies)
            if self.table.method == "petterson" and self.under_structure:
                sheet.step("restraint", depth_to_improve(solution, required))
        return cautions(case_title(case.name), [check], self._second_opinions(case, waters, required))

    def _unless_lost(self, check: Check, found: Findings, required: Quantity) -> Check:
        """Returns a check, as not checked if a supported circle that did not converge seems to fail."""
        lost = min(each.least_unconverged for each in found.tallies)
        if self.supports and check.verdict is Verdict.OK and lost < required.value:
            return replace(check, verdict=Verdict.NOT_CHECKED, reason=say("note.supported_unconverged", factor=lost))
        return check

    def _check_surfaces(self, sheet: Worksheet, case: Case, waters: Waters, circles: Findings) -> list[Caution]:
        required = writing.required_factor(sheet, self.table, case, self._required_of_strength(case))
        ceiling = AMPLE * required.value
        found = self.solve_surfaces(case, waters, circles)
        if found.rejections:
            sheet.step("slip_noncircular", *writing.counts(found.rejections))
        solution = found.critical
        if solution is None:
            sheet.step("slip_noncircular", not_checked("slip_noncircular", found.doubt or say("note.no_surface")))
            return []
        working = writing.working(solution)
        check = compare("slip_noncircular", working.factor, "≥", required)
        if found.doubt and check.verdict is Verdict.OK:
            check = replace(check, verdict=Verdict.NOT_CHECKED, reason=found.doubt)
        check = self.judged(check, solution, lambda other: other.solve_surfaces(case, waters, ceiling=ceiling).critical)
        if self._is_brief:
            sheet.step("slip_noncircular", check)
            return []
        writing.write_down(sheet, solution, working, check, required, was_searched=not self.drawn)
        self._record_supports(
            sheet, "slip_noncircular", solution, required, lambda other: other.solve_surfaces(case, waters).critical
        )
        sheet.diagrams += writing.diagrams(solution, working.factor, with_slices=not self.has_circles)
        if not self.has_circles:
            self._name_soils(sheet, solution.mass)
        sheet.warnings += found.warnings
        if not self.drawn and solving.least([circles.critical, solution]) is solution:
            sheet.warnings += reliability.surface_warnings(self.ground, solution)
        opinions = self._opinions_on_surfaces(case, waters, required)
        return cautions(case_title(case.name), [check], opinions)

    def _record_supports(
        self, sheet: Worksheet, key: str, solution: Critical, required: Quantity, again: Again
    ) -> None:
        """Writes down the supports' forces on a check's critical surface, and what the slope needs without them."""
        if self.supports and self.conditions.in_full:
            forces = SupportRecord(self.section, self.supports, key, solution, again(self.unsupported), required)
            forces.write_down(sheet, is_drawn_too=key == "slip" or not self.has_circles)

    def judged(self, check: Check, solution: Critical, again: Again) -> Check:
        """Returns the check of a critical surface as it is to be reported. On a slope that surface decides."""
        return check

    def _list_inputs(self, sheet: Worksheet, case: Case, waters: Waters) -> None:
        reliability.list_soils(sheet, self.table, self.ground, is_wet=waters.free is not None)
        if waters.free:
            sheet.use(constants.water_unit_weight(self.conditions))
        if case.seismic:
            sheet.use(shaking_of(case))
        reliability.list_settings(sheet, self.table, self.has_circles)
        list_supports(sheet, self.supports, self.under_structure)
        self._list_shapes(sheet)
        if self.under_structure:
            sheet.assumptions.append(say("note.slip_on_piles" if self.cuts_piles else "note.slip_under_structure"))
            if self.table.ground_ends == "continued":
                sheet.assumptions.append(say("note.slip_continued"))
        if self.is_confined:
            sheet.warnings.append(say("warning.slip_confined"))

    def _list_shapes(self, sheet: Worksheet) -> None:
        """Says why surfaces of any shape are searched for or are not, and names the keys that then go unused."""
        if not self.has_surfaces:
            unused = sorted(self.table.model_fields_set.intersection(OF_SURFACES))
            sheet.warnings += [say("warning.surface_key_unused", key=f"slip.{key}") for key in unused]
        if self.drawn or self.asks_for_surfaces:
            return
        if self.has_several_soils:
            sheet.assumptions.append(say("note.surfaces_by_default" if self.has_surfaces else "note.only_circles"))
        elif self.has_surfaces:
            sheet.assumptions.append(say("note.surfaces_on_floor"))

    def _record(
        self, sheet: Worksheet, found: Findings, working: record.Working, check: Check, required: Quantity
    ) -> None:
        """Writes down the critical circle with its check, and draws it."""
        solution, was_searched = found.critical, not self.drawn
        assert solution
        position = record.position(solution, Origin.SEARCHED if was_searched else Origin.DRAWN)
        sheet.step("slip", *position, *found.face_factors(), *working.items, check, *record.other_methods(solution))
        has_only_arcs = self.drawn and not self.has_surfaces and self.table.method != "petterson"
        if has_only_arcs and (as_drawn := on_arcs(found.searches, self.drawn, self.section.placement)):
            sheet.step("slip", define("noncircular_factor", "F_n", RATIO, as_drawn.factor))
        sheet.step("restraint", *record.restraining_forces(solution, working, required, was_searched))
        radius = next(each for each in position if each.key == "slip_radius")
        sheet.diagrams += circle_diagrams(solution, working.factor, radius, not self.under_structure)
        self._name_soils(sheet, figure.mass_over(solution))
        if was_searched:
            sheet.diagrams += figure.contour_diagrams(solution)

    def _name_soils(self, sheet: Worksheet, mass: BaseGeometry) -> None:
        """Captions the soils about a sliding mass. A structure's own figure names its soils already."""
        if not self.under_structure:
            sheet.diagrams += figure.soil_captions(mass, self.ground.strata, relief(self.surface)[::2])

    def _second_opinions(self, case: Case, waters: Waters, required: Quantity) -> list[Opinion]:
        others: list[tuple[Message, SlipCheck]] = []
        if self.table.method == "petterson":
            table = self.table.model_copy(update={"method": "modified-fellenius"})
            others.append((say("caution.modified_fellenius"), replace(self, table=table)))
        if self.is_confined and not self.drawn:
            others.append((say("caution.free_search"), self._unconfined()))
        if strict := pulled_only(self.conditions):
            others.append((say("caution.pushed_supports"), replace(self, conditions=strict)))
        opinions = []
        for reason, other in others:
            if solution := other.solve(case, waters).critical:
                factor = define("slip_factor", "F_c", RATIO, solution.factor)
                opinions.append((reason, compare("slip", factor, "≥", required)))
        return opinions

    def _opinions_on_surfaces(self, case: Case, waters: Waters, required: Quantity) -> list[Opinion]:
        """Returns the check by Spencer's method if another was asked for, and outside any ranges that were drawn."""
        others: list[tuple[Message, SlipCheck]] = []
        if self.table.noncircular_method != "spencer":
            table = self.table.model_copy(update={"noncircular_method": "spencer"})
            others.append((say("caution.spencer"), replace(self, table=table)))
        if self.is_confined and not self.drawn:
            others.append((say("caution.free_surfaces"), self._unconfined()))
        if strict := pulled_only(self.conditions):
            others.append((say("caution.pushed_supports"), replace(self, conditions=strict)))
        opinions = []
        for reason, other in others:
            if found := other.solve_surfaces(case, waters, ceiling=AMPLE * required.value).critical:
                factor = define("noncircular_factor", "F_n", RATIO, found.factor)
                opinions.append((reason, compare("slip_noncircular", factor, "≥", required)))
        return opinions

    def _unconfined(self) -> "SlipCheck":
        shapes = tuple(shape for shape in self.section.shapes if shape.role is not Role.SLIP)
        conditions = self.conditions.model_copy(update={"front": None})
        return replace(self, section=replace(self.section, shapes=shapes), conditions=conditions)

    @property
    def is_confined(self) -> bool:
        """Whether the search is held to one face of a slope, or to drawn ranges."""
        return bool(self.limits.entry or self.limits.exit or (self.conditions.front and not self.under_structure))

    def _required(self, case: Case) -> Quantity:
        if self.table.method != "petterson":
            return self._required_of_strength(case)
        criteria = Criteria(standard_of(self.conditions), case, self.conditions.limits)
        balance = criteria.standard.figure("petterson", "ratio")
        return criteria.limit_or("slip", "F_ca", balance, self.table.required_factor)

    def _required_of_strength(self, case: Case) -> Quantity:
        """Returns the limit of a true factor of safety, which Petterson's ratio is not."""
        criteria = Criteria(standard_of(self.conditions), case, self.conditions.limits)
        return criteria.limit("slip", "F_ca", normal=self.table.required_factor)
