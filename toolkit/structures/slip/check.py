"""The slip check of one case."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from shapely import LineString, MultiLineString

from toolkit.mechanics.earth import Soil
from toolkit.mechanics.slip.methods import Method
from toolkit.mechanics.slip.trials import Limits, Tally
from toolkit.model.checks import Check, compare, not_checked
from toolkit.model.conditions import Case, Conditions, Slip
from toolkit.model.drawing import fold
from toolkit.model.errors import refuse
from toolkit.model.geometry import TOUCH, XY, Profile, vertices
from toolkit.model.quantity import Origin, Quantity, atan, define
from toolkit.model.result import case_title
from toolkit.model.section import Role, Section
from toolkit.model.units import DEGREE, LENGTH, RATIO, UNIT_WEIGHT
from toolkit.model.wording import Message, say
from toolkit.model.worksheet import Worksheet
from toolkit.standards.figures import standard
from toolkit.structures import inputs
from toolkit.structures.second_opinion import Caution, cautions
from toolkit.structures.sides import profile_of
from toolkit.structures.slip import figure, record, solving
from toolkit.structures.slip.ground import Ground, slope_ground, structure_ground
from toolkit.structures.slip.loading import Waters, loaded_slope, slope_waters, structure_waters
from toolkit.structures.slip.solving import Solution, View

SHALLOW = 0.5  # m
IDLE = 100  # a side with a higher factor is no slope


@dataclass(frozen=True)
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
        return inputs.soils(self.conditions)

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
            _, bottom, _, top = self.section.body.bounds
            under = [(x, y) for x, y in vertices(self.section.body.convex_hull) if y <= (bottom + top) / 2]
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
        self._list_inputs(sheet, case, waters)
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
        sheet.diagrams += [] if drawn else figure.contour_diagrams(solution)
        sheet.warnings += [say("warning.only_drawn_circles")] if drawn else self._doubts(solution, tallies)
        return cautions(case_title(case.name), [check], self._second_opinion(case, waters, required))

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
            by_side["left" if direction > 0 else "right"] = found
            tallies.append(trials.tally)
        for number, each in enumerate(drawn):
            if len(drawn) > 1 and not any(found[number] for found in by_side.values()):
                raise refuse("slip_circle_unusable", at=self.section.placement.describe(each.centre))
        return {side: solving.least(found) for side, found in by_side.items()}, tallies

    def _second_opinion(self, case: Case, waters: Waters, required: Quantity) -> list[tuple[Message, Check]]:
        if self.table.method != "petterson":
            return []
        other = solving.least(list(self._solve(case, waters, "modified-fellenius", 0.0)[0].values()))
        if other is None:
            return []
        return [
            (
                say("caution.modified_fellenius"),
                compare("slip", define("slip_factor", "F_c", RATIO, other.factor), "≥", required),
            )
        ]

    def _required(self, case: Case) -> Quantity:
        kind = "seismic" if case.seismic else "normal"
        tables = case.limits, getattr(self.conditions.limits, kind)
        given = [table.slip for table in tables if table] + [None if case.seismic else self.table.required_factor]
        entry = ("petterson", "ratio") if self.table.method == "petterson" else (kind, "slip")
        figures = standard("road" if self.table.method == "petterson" else self.conditions.standard)
        return figures.figure(*entry).quantity("slip_limit", "F_ca", RATIO, next(filter(None, given), None))

    def _tilt(self, case: Case, waters: Waters) -> Quantity:
        """Soil under water is shaken with its saturated weight, and held down by its submerged weight alone."""
        kh, under = inputs.stated(case, "kh", "k_h", RATIO), waters.free.below() if waters.free else None
        wet = [each.soil for each in self.ground.strata if under and each.region.intersects(under.buffer(-TOUCH))]
        soil = max(wet, key=lambda each: each.saturated.value / each.effective(True).value, default=None)
        return define("slip_tilt", "θ", DEGREE, atan(kh * soil.saturated / soil.submerged if soil else kh))

    def _list_inputs(self, sheet: Worksheet, case: Case, waters: Waters) -> None:
        table, conditions = self.table, self.conditions
        for soil in dict.fromkeys(stratum.soil for stratum in self.ground.strata):
            sheet.use(
                *filter(
                    None,
                    (soil.unit_weight, soil.saturated if waters.free else None, soil.given_friction, soil.cohesion),
                )
            )
            if conditions.soils[soil.name].cohesion_gradient:
                sheet.use(
                    inputs.stated(conditions.soils[soil.name], "cohesion_gradient", "k_c", UNIT_WEIGHT, soil.name)
                )
            if table.method == "petterson" and soil.cohesion.value:
                sheet.warnings.append(say("warning.petterson_cohesion", soil=soil.name))
        sheet.use(
            *[inputs.water_unit_weight(conditions)] * bool(waters.free),
            *[inputs.stated(case, "kh", "k_h", RATIO)] * case.seismic,
        )
        depths = {"least_depth": "z_min", "greatest_depth": "z_lim", "crack_depth": "z_c"}
        sheet.use(*(inputs.stated(table, key, symbol, LENGTH) for key, symbol in depths.items() if getattr(table, key)))
        if "method" not in table.model_fields_set:
            sheet.assumptions.append(say("note.default_key", key="slip.method", value=table.method))
        sheet.assumptions += [say("note.crack_full" if table.crack_water else "note.crack_dry")] * bool(
            table.crack_depth
        )
        sheet.assumptions += [say("note.no_cut", soil=name) for name in table.no_cut]
        sheet.assumptions += [say("note.slip_under_structure")] * self.under_structure

    def _doubts(self, solution: Solution, tallies: list[Tally]) -> list[Message]:
        terrain, circle, limits = solution.trials.terrain, solution.circle, solution.trials.limits
        chords, warnings = circle.chords, []
        (leaves, _), (enters, _) = solution.view.back([[chords.x1[0], chords.y1[0]], [chords.x2[0], chords.y2[0]]])
        near = 0.01 * float(chords.half[0])
        if min(chords.exit[0], terrain.along[-1] - chords.entry[0]) < near:
            warnings.append(say("warning.slip_at_side"))
        elif min(leaves, enters) < self.ground.drawn[0] - near or max(leaves, enters) > self.ground.drawn[1] + near:
            warnings.append(say("warning.slip_beyond_ground", start=min(leaves, enters), end=max(leaves, enters)))
        floor = terrain.slope.floor
        edges = np.stack([floor[:-1], floor[1:]], axis=1)
        if (
            not self.ground.floor_is_chosen
            and chords.touching(edges[edges[:, 1, 0] - edges[:, 0, 0] > TOUCH])[0] < circle.angle[0] + 1e-3
        ):
            warnings.append(say("warning.slip_at_floor"))
        if solution.slices.depth is not None and solution.slices.depth[0] < SHALLOW and not limits.least_depth:
            warnings.append(say("warning.slip_shallow", depth=float(solution.slices.depth[0])))
        if (lowest := min(each.least_unconverged for each in tallies)) < 0.98 * solution.factor:
            warnings.append(say("warning.slip_unconverged", factor=lowest))
        return warnings
