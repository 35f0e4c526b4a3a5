"""The slip check of one case."""

from dataclasses import replace
from functools import cached_property

from shapely import LineString, MultiLineString

from toolkit.mechanics.earth.soil import Soil
from toolkit.mechanics.slip.methods import Method
from toolkit.mechanics.slip.trials import Limits, Tally
from toolkit.model.conditions.tables import Case, Conditions, Slip
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, Profile, vertices
from toolkit.model.result.calculation import case_title
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, compare, not_checked
from toolkit.model.working.quantity import Origin, Quantity, atan, define
from toolkit.model.working.units import DEGREE, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site import constants
from toolkit.site.sides import outline_of, profile_of
from toolkit.standards.figures import standard
from toolkit.structures.cautions import Caution, cautions
from toolkit.structures.limits import Criteria
from toolkit.structures.slip import figure, record, solving, warnings
from toolkit.structures.slip.ground import Ground, relief, slope_ground, structure_ground
from toolkit.structures.slip.loading import Waters, loaded_slope, slope_waters, structure_waters
from toolkit.structures.slip.solving import Solution, View

IDLE = 100  # a side with a higher factor is no slope


@frozen
class SlipCheck:
    """Under a structure the circles pass below the body and its piles, and slide towards the front."""

    section: Section
    conditions: Conditions
    table: Slip
    under_structure: bool

    @cached_property
    def soils(self) -> dict[str, Soil]:
        for name in self.table.no_cut:
            if fold(name) not in map(fold, self.conditions.soils):
                raise refuse("no_cut_unknown", name=name, known=", ".join(self.conditions.soils) or "-")
        return constants.soils(self.conditions)

    @cached_property
    def ground(self) -> Ground:
        return (structure_ground if self.under_structure else slope_ground)(
            self.section, self.soils, self.table.greatest_depth
        )

    @cached_property
    def surface(self) -> Profile:
        bare = loaded_slope(
            self.section, self.conditions, Case(name="bare", loads=[]), self.ground, Waters(), self.table, False
        )
        return profile_of([LineString(bare.ground)])[0]

    @cached_property
    def limits(self) -> Limits:
        def span(name: str) -> XY | None:
            drawn = self.section.lines(Role.SLIP, name)
            return MultiLineString(drawn).bounds[::2] if drawn else None

        under: list[XY] = []
        if self.under_structure:
            solid = outline_of(self.section)
            _, bottom, _, top = solid.bounds
            under = [(x, y) for x, y in vertices(solid.convex_hull) if y <= (bottom + top) / 2]
            under += [point for line in self.section.lines(Role.PILE) for point in vertices(line)]
        return Limits(tuple(under), span("exit"), span("entry"), self.table.least_depth)

    @property
    def directions(self) -> tuple[int, ...]:
        if self.under_structure:
            return (1,)
        return {"left": (1,), "right": (-1,), None: (1, -1)}[self.conditions.front]

    def run(self, sheet: Worksheet, case: Case, levels: tuple[float, float] | None = None) -> list[Caution]:
        """`levels` are the water's, in front and behind, where the engine computes them."""
        section, method = self.section, self.table.method
        waters = (
            structure_waters(section, case, levels)
            if self.under_structure
            else slope_waters(section, case, self.surface)
        )
        warnings.list_inputs(sheet, self.conditions, self.table, case, self.ground, waters)
        sheet.assumptions += [say("note.slip_under_structure")] * self.under_structure
        sheet.warnings += [say("warning.slip_confined")] * self.is_confined
        tilt = self._tilt(case, waters) if method == "petterson" and case.seismic else None
        by_side, tallies = self._solve(case, waters, method, tilt.value if tilt else 0.0)
        solution, drawn = solving.least(list(by_side.values())), bool(solving.drawn_circles(section))
        sheet.step("slip", tilt, *record.counts(tallies) * (not drawn))
        if solution is None:
            sheet.step("slip", not_checked("slip", say("note.no_circle_drawn" if drawn else "note.no_circle")))
            return []
        place = record.position(solution, Origin.DRAWN if drawn else Origin.SEARCHED)
        items, factor = record.workings(solution)
        required = self._required(case)
        sides = {side: each for side, each in by_side.items() if each and each.factor < IDLE}
        faces = [define(f"slip_factor_{side}", f"F_{side[0]}", RATIO, each.factor) for side, each in sides.items()]
        check = compare("slip", factor, "≥", required)
        sheet.step("slip", *place, *faces * (len(faces) > 1), *items, check, *record.other_methods(solution))
        sheet.step("restraint", *record.restraining_forces(solution, items, required, not drawn))
        sheet.diagrams += figure.circle_diagrams(solution, factor, place[2], not self.under_structure)
        if not self.under_structure:
            sheet.diagrams += figure.soil_captions(solution, self.ground.strata, relief(self.surface)[::2])
        sheet.diagrams += [] if drawn else figure.contour_diagrams(solution)
        sheet.warnings += (
            [say("warning.only_drawn_circles")] if drawn else warnings.doubts(self.ground, solution, tallies)
        )
        return cautions(
            case_title(case.name), [check], self._second_opinions(case, waters, tilt.value if tilt else 0.0, required)
        )

    def _solve(
        self, case: Case, waters: Waters, method: Method, tilt: float
    ) -> tuple[dict[str, Solution | None], list[Tally]]:
        slope = loaded_slope(
            self.section, self.conditions, case, self.ground, waters, self.table, method == "petterson"
        )
        drawn, by_side, tallies = solving.drawn_circles(self.section), {}, []
        for direction in self.directions:
            view = View(direction, tilt)
            # A horizontal line load is stated towards the front, whichever way that turns out to be.
            pushed = replace(slope, pushes=tuple(replace(each, force=direction * each.force) for each in slope.pushes))
            trials = solving.trials_for(pushed, view, method, Limits() if drawn else self.limits)
            found = [solving.given(trials, view, each) for each in drawn] if drawn else [solving.searched(trials, view)]
            # A slip that is shallower than the crack must not be hidden by it.
            for share in (0.5, 0.25, 0.0) if slope.crack_depth and not drawn else ():
                shallower = replace(pushed, crack_depth=share * slope.crack_depth)
                other = replace(solving.trials_for(shallower, view, method, self.limits), tally=trials.tally)
                found.append(solving.searched(other, view))
            by_side["left" if direction > 0 else "right"] = found
            tallies.append(trials.tally)
        for number, each in enumerate(drawn):
            if len(drawn) > 1 and not any(found[number] for found in by_side.values()):
                raise refuse("slip_circle_unusable", at=self.section.placement.describe(each.centre))
        return {side: solving.least(found) for side, found in by_side.items()}, tallies

    def _second_opinions(
        self, case: Case, waters: Waters, tilt: float, required: Quantity
    ) -> list[tuple[Message, Check]]:
        others = {}
        if self.table.method == "petterson":
            others["modified_fellenius"] = self._solve(case, waters, "modified-fellenius", 0.0)
        if self.is_confined and not solving.drawn_circles(self.section):
            shapes = tuple(shape for shape in self.section.shapes if shape.role is not Role.SLIP)
            conditions = self.conditions.model_copy(update={"front": None})
            free = replace(self, section=replace(self.section, shapes=shapes), conditions=conditions)
            others["free_search"] = free._solve(case, waters, self.table.method, tilt)
        return [
            (say(f"caution.{key}"), compare("slip", define("slip_factor", "F_c", RATIO, other.factor), "≥", required))
            for key, (by_side, _) in others.items()
            if (other := solving.least(list(by_side.values())))
        ]

    @property
    def is_confined(self) -> bool:
        """To one face of a slope, or to drawn ranges."""
        return bool(self.limits.entry or self.limits.exit or (self.conditions.front and not self.under_structure))

    def _required(self, case: Case) -> Quantity:
        criteria = Criteria(standard(self.conditions.standard), case, self.conditions.limits)
        if self.table.method == "petterson":
            balance = standard("road").figure("petterson", "ratio")
            return criteria.limit_or("slip", "F_ca", balance, self.table.required_factor)
        return criteria.limit("slip", "F_ca", normal=self.table.required_factor)

    def _tilt(self, case: Case, waters: Waters) -> Quantity:
        """Soil under water is shaken with its saturated weight, and held down by its submerged weight alone."""
        kh, under = constants.stated(case, "kh", "k_h", RATIO), waters.free.below() if waters.free else None
        wet = [each.soil for each in self.ground.strata if under and each.region.intersects(under.buffer(-TOUCH))]
        soil = max(wet, key=lambda each: each.saturated.value / each.effective(True).value, default=None)
        return define("slip_tilt", "θ", DEGREE, atan(kh * soil.saturated / soil.submerged if soil else kh))
