"""The slip check of one case."""

from collections.abc import Mapping, Sequence
from dataclasses import field, replace
from functools import cached_property

from shapely import MultiLineString

from toolkit.mechanics.earth.soil import LineLoad, Soil, Surcharge
from toolkit.mechanics.slip.slope import Slope
from toolkit.mechanics.slip.trials import Limits, Tally
from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.slip import Slip
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, TOUCH, XY, Profile, vertices
from toolkit.model.result.calculation import case_title
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, compare, not_checked
from toolkit.model.working.quantity import Origin, Quantity, atan, define
from toolkit.model.working.units import DEGREE, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site import constants
from toolkit.site.base import named_foundation
from toolkit.site.parts import Parts, read_parts
from toolkit.site.sides import outline_of
from toolkit.standards.figures import standard_of
from toolkit.structures.cautions import Caution, Opinion, cautions
from toolkit.structures.limits import Criteria
from toolkit.structures.situation import shaking_of
from toolkit.structures.slip import figure, record, reliability, solving
from toolkit.structures.slip.arcs import circle_diagrams
from toolkit.structures.slip.ground import Ground, relief, slope_ground, structure_ground
from toolkit.structures.slip.improvement import depth_to_improve
from toolkit.structures.slip.loading import loaded_slope, surface_of
from toolkit.structures.slip.solving import Drawn, Solution, View
from toolkit.structures.slip.water import Waters, slope_waters, structure_waters

IDLE = 100  # a side with a higher factor is no slope
CRACK_SHARES = (0.5, 0.25, 0.0)  # of a crack's depth: a slip that is shallower than the crack must not be hidden by it


@frozen
class Findings:
    """The findings of one case are the critical circle towards each side, and the counts of the circles tried."""

    by_side: dict[str, Solution | None]
    tallies: list[Tally]

    @property
    def critical(self) -> Solution | None:
        """The worse of the two sides."""
        return solving.least(list(self.by_side.values()))

    def face_factors(self) -> list[Quantity]:
        """Returns the factor of each face, where both are slopes."""
        faces = []
        for side, solution in self.by_side.items():
            if solution and solution.factor < IDLE:
                faces.append(define(f"slip_factor_{side}", f"F_{side[0]}", RATIO, solution.factor))
        return faces if len(faces) > 1 else []


@frozen
class SlipCheck:
    """A slip check finds a section's critical circle, case by case.

    Under a structure the circles pass below the body and its piles, and slide towards the front.
    """

    section: Section
    conditions: Conditions
    table: Slip
    under_structure: bool
    cuts_piles: bool = False  # circles may pass through the piles, which give no resistance
    added_loads: Mapping[str, Sequence[Surcharge | LineLoad]] = field(default_factory=dict)  # by case; not drawn

    @cached_property
    def soils(self) -> dict[str, Soil]:
        """The soils by name. A name in `no_cut` that is none of them is refused."""
        for name in self.table.no_cut:
            if fold(name) not in map(fold, self.conditions.soils):
                raise refuse("no_cut_unknown", name=name, known=", ".join(self.conditions.soils) or "-")
        return constants.soils(self.conditions)

    @cached_property
    def solid_section(self) -> Section:
        """The section with only the continuous parts of its bodies. Bedding is ground, and soil lies between ribs."""
        if not self.under_structure and not self.section.of(Role.GROUND):
            return self.section  # the drawn regions and bodies are all there is
        others = [shape for shape in self.section.shapes if shape.role is not Role.BODY]
        return replace(self.section, shapes=(*self.parts.continuous, *others))

    @cached_property
    def parts(self) -> Parts:
        """The parts of the bodies."""
        return read_parts(self.section, self.conditions)

    @cached_property
    def without_bedding(self) -> Section:
        """The solid section together with the parts that stand at intervals."""
        if self.solid_section is self.section:
            return self.section
        return replace(self.section, shapes=(*self.solid_section.shapes, *self.parts.spaced))

    @cached_property
    def ground(self) -> Ground:
        """The strata that may slip."""
        if not self.under_structure:
            return slope_ground(self.solid_section, self.soils, self.table.greatest_depth)
        is_continued = self.table.ground_ends == "continued"
        named = named_foundation(self.conditions)
        return structure_ground(self.solid_section, self.soils, self.table.greatest_depth, is_continued, named)

    @cached_property
    def surface(self) -> Profile:
        """The top of the soils and bodies."""
        bare = Case(name="bare", loads=[])
        return surface_of(loaded_slope(self.without_bedding, self.conditions, bare, self.ground, Waters(), self.table))

    @cached_property
    def drawn_circles(self) -> list[Drawn]:
        """The circles that are checked in place of a search."""
        return solving.drawn_circles(self.section)

    @cached_property
    def limits(self) -> Limits:
        """The points that circles must pass under, where they may leave and enter, and their least depth."""

        def span(name: str) -> XY | None:
            drawn = self.section.lines(Role.SLIP, name)
            return MultiLineString(drawn).bounds[::2] if drawn else None

        under: list[XY] = []
        if self.under_structure:
            solid = outline_of(self.without_bedding)
            _, bottom, _, top = solid.bounds
            under = [(x, y) for x, y in vertices(solid.convex_hull) if y <= (bottom + top) / 2]
            if not self.cuts_piles:
                under += [point for line in self.section.lines(Role.PILE) for point in vertices(line)]
        return Limits(tuple(under), span("exit"), span("entry"), self.table.least_depth)

    @property
    def directions(self) -> tuple[int, ...]:
        """The ways that the ground may slide: 1 to the left, and -1 to the right."""
        if self.under_structure:
            return (1,)
        return {"left": (1,), "right": (-1,), None: (1, -1)}[self.conditions.front]

    def run(self, sheet: Worksheet, case: Case, levels: tuple[float, float] | None = None) -> list[Caution]:
        """Checks one case, and returns its cautions.

        `levels` are the water's, in front and behind, where the engine computes them.
        """
        if self.under_structure:
            waters = structure_waters(self.without_bedding, case, levels)
        else:
            waters = slope_waters(self.section, case, self.surface)
        self._list_inputs(sheet, case, waters)
        found = self.solve(case, waters)
        counts = [] if self.drawn_circles else record.counts(found.tallies)
        sheet.step("slip", self._tilt(case, waters), *counts)
        solution = found.critical
        if solution is None:
            reason = say("note.no_circle_drawn" if self.drawn_circles else "note.no_circle")
            sheet.step("slip", not_checked("slip", reason))
            return []
        required = self._required(case)
        working = record.working(solution)
        check = self.judged(compare("slip", working.factor, "≥", required), solution, case, waters)
        if self.under_structure and not self.conditions.in_full:
            sheet.step("slip", check)
            return []
        self._record(sheet, solution, working, found.face_factors(), check, required)
        if self.table.method == "petterson" and self.under_structure and not self.drawn_circles:
            sheet.step("restraint", depth_to_improve(solution, required))
        if self.drawn_circles:
            sheet.warnings.append(say("warning.only_drawn_circles"))
        else:
            sheet.warnings += reliability.search_warnings(self.ground, solution, found.tallies)
        return cautions(case_title(case.name), [check], self._second_opinions(case, waters, required))

    def judged(self, check: Check, solution: Solution, case: Case, waters: Waters) -> Check:
        """Returns the check of the critical circle as it is to be reported. On a slope that circle decides."""
        return check

    def _list_inputs(self, sheet: Worksheet, case: Case, waters: Waters) -> None:
        reliability.list_soils(sheet, self.table, self.ground, is_wet=waters.free is not None)
        if waters.free:
            sheet.use(constants.water_unit_weight(self.conditions))
        if case.seismic:
            sheet.use(shaking_of(case))
        reliability.list_settings(sheet, self.table)
        if self.under_structure:
            sheet.assumptions.append(say("note.slip_on_piles" if self.cuts_piles else "note.slip_under_structure"))
            if self.table.ground_ends == "continued":
                sheet.assumptions.append(say("note.slip_continued"))
        if self.is_confined:
            sheet.warnings.append(say("warning.slip_confined"))

    def _record(
        self,
        sheet: Worksheet,
        solution: Solution,
        working: record.Working,
        faces: list[Quantity],
        check: Check,
        required: Quantity,
    ) -> None:
        """Writes down the critical circle with its check, and draws it."""
        was_searched = not self.drawn_circles
        position = record.position(solution, Origin.SEARCHED if was_searched else Origin.DRAWN)
        sheet.step("slip", *position, *faces, *working.items, check, *record.other_methods(solution))
        sheet.step("restraint", *record.restraining_forces(solution, working, required, was_searched))
        radius = next(each for each in position if each.key == "slip_radius")
        sheet.diagrams += circle_diagrams(solution, working.factor, radius, not self.under_structure)
        if not self.under_structure:
            sheet.diagrams += figure.soil_captions(solution, self.ground.strata, relief(self.surface)[::2])
        if was_searched:
            sheet.diagrams += figure.contour_diagrams(solution)

    def solve(self, case: Case, waters: Waters) -> Findings:
        """Returns the critical circles of one case."""
        front = outline_of(self.without_bedding).bounds[0] if self.under_structure else -FAR
        added = self.added_loads.get(case.name, ())
        slope = loaded_slope(self.without_bedding, self.conditions, case, self.ground, waters, self.table, front, added)
        tilt = self._tilt(case, waters)
        by_side, tallies = {}, []
        for direction in self.directions:
            solutions, tally = self._towards(slope, View(direction, tilt.value if tilt else 0.0))
            by_side["left" if direction > 0 else "right"] = solutions
            tallies.append(tally)
        if len(self.drawn_circles) > 1:
            for number, circle in enumerate(self.drawn_circles):
                if not any(solutions[number] for solutions in by_side.values()):
                    raise refuse("slip_circle_unusable", at=self.section.placement.describe(circle.centre))
        return Findings({side: solving.least(solutions) for side, solutions in by_side.items()}, tallies)

    def _towards(self, slope: Slope, view: View) -> tuple[list[Solution | None], Tally]:
        """Returns the solutions towards one side: one for each drawn circle, or else one for each depth of crack."""
        # A horizontal line load is stated towards the front, whichever way that turns out to be.
        slope = replace(slope, pushes=tuple(replace(each, force=view.direction * each.force) for each in slope.pushes))
        if self.drawn_circles:
            trials = solving.trials_for(slope, view, self.table.method, Limits())
            return [solving.given(trials, view, circle) for circle in self.drawn_circles], trials.tally
        depths = [slope.crack_depth]
        if slope.crack_depth:
            depths += [share * slope.crack_depth for share in CRACK_SHARES]
        solutions, tally = [], Tally()
        for depth in depths:
            cracked = slope if depth == slope.crack_depth else replace(slope, crack_depth=depth)
            trials = solving.trials_for(cracked, view, self.table.method, self.limits)
            solutions.append(solving.searched(replace(trials, tally=tally), view))
        return solutions, tally

    def _second_opinions(self, case: Case, waters: Waters, required: Quantity) -> list[Opinion]:
        others: list[tuple[Message, SlipCheck]] = []
        if self.table.method == "petterson":
            table = self.table.model_copy(update={"method": "modified-fellenius"})
            others.append((say("caution.modified_fellenius"), replace(self, table=table)))
        if self.is_confined and not self.drawn_circles:
            others.append((say("caution.free_search"), self._unconfined()))
        opinions = []
        for reason, other in others:
            if solution := other.solve(case, waters).critical:
                factor = define("slip_factor", "F_c", RATIO, solution.factor)
                opinions.append((reason, compare("slip", factor, "≥", required)))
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
        criteria = Criteria(standard_of(self.conditions), case, self.conditions.limits)
        if self.table.method == "petterson":
            balance = criteria.standard.figure("petterson", "ratio")
            return criteria.limit_or("slip", "F_ca", balance, self.table.required_factor)
        return criteria.limit("slip", "F_ca", normal=self.table.required_factor)

    def _tilt(self, case: Case, waters: Waters) -> Quantity | None:
        """Returns the angle by which Petterson's method turns the section in an earthquake.

        Soil under water is shaken with its saturated weight, and held down by its submerged weight alone.
        """
        if self.table.method != "petterson" or not case.seismic:
            return None
        kh = shaking_of(case)
        wet = []
        if waters.free:
            under = waters.free.below().buffer(-TOUCH)
            wet = [each.soil for each in self.ground.strata if each.region.intersects(under)]
        soil = max(wet, key=lambda each: each.saturated.value / each.effective(True).value, default=None)
        return define("slip_tilt", "θ", DEGREE, atan(kh * soil.saturated / soil.submerged if soil else kh))
