"""The embedment, tie reaction and moment of an anchored pile, by each method. Depths are below the seabed."""

import numpy as np

from toolkit.mechanics.ground import embedment
from toolkit.mechanics.ground.embedment import first_depth
from toolkit.mechanics.members.beams import Loading, Trapezoid
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.quantity import Expression, Missing, Origin, Quantity, define, greatest, measured
from toolkit.model.working.units import FORCE, LENGTH, MOMENT, PRESSURE, RATIO, UNIT_WEIGHT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.standards.figures import Figure, standard
from toolkit.structures.quays.quay import QuaySituation
from toolkit.structures.sheet_piles.layout import Layout
from toolkit.structures.sheet_piles.pressures import Pressures
from toolkit.structures.sheet_piles.record import Solution, beam_graphs, load_table

SOFT = 20.0  # degrees of friction
AS_FOUND = Figure(1.0, Origin.DEFAULT)


def no_balance(deepest: float) -> Missing:
    return Missing("embedment_required", "D_req", LENGTH, say("note.no_balance", depth=deepest))


def searched(key: str, symbol: str, depth: float) -> Quantity:
    return define(key, symbol, LENGTH, depth, origin=Origin.SEARCHED)


@frozen
class Anchored:
    sheet: Worksheet
    layout: Layout
    situation: QuaySituation
    pressures: Pressures
    rigidity: Quantity | None

    def solve(self) -> Solution:
        if self.pressures.driving.between(end=0.0).moment_about(self.tie) < 0:
            raise refuse("tie_too_low")
        methods = {"free-earth": self._free_earth, "A": self._a, "B": self._b, "C": self._c}
        return methods.get(self.situation.conventions.method, self._deflection_line)()

    @property
    def tie(self) -> float:
        return -(self.layout.support or 0.0)

    @property
    def start(self) -> float:
        return self.tie if self.layout.platform else min(self.tie, -self.layout.top)

    def _factor(self, default: Figure | str) -> Quantity:
        criteria, table = self.situation.criteria, self.layout.conditions.sheet_pile
        is_own = self.situation.conventions.method == table.method
        if isinstance(default, str):
            return criteria.limit("embedment", "F_D", default, table.embedment_factor if is_own else None)
        return criteria.limit_or("embedment", "F_D", default, table.embedment_factor)

    def _unsolved(self) -> Solution:
        missing = no_balance(self.pressures.deepest)
        reaction, moment = (
            Missing("tie_reaction", "A_p", FORCE, missing.reason),
            Missing("max_moment", "M_max", MOMENT, missing.reason),
        )
        return Solution(missing, reaction, moment)

    def _span(
        self, load: Loading, support: float, more: Expression | None = None
    ) -> tuple[Quantity, Quantity, Loading]:
        """On the tie and a lower support: their reactions, and the beam. `more` goes straight into the tie."""
        load = load.between(end=support)
        whole = define("span_load", "P_s", FORCE, load.force)
        moment = define("span_load_moment", "M_s", MOMENT, -load.moment_about(support))
        upper = define("span_reaction", "R_A", FORCE, moment / measured("span", "l_s", LENGTH, support - self.tie))
        lower = define("support_reaction", "R_B", FORCE, whole - upper)
        reaction = define("tie_reaction", "A_p", FORCE, upper + more if more else upper)
        table = load_table("span_loads", load, support, upwards=True)
        self.sheet.step("pile_forces", say("note.span_loads", depth=support), table, whole, moment, lower, reaction)
        return reaction, lower, load.supported(self.tie, upper.value)

    def _solution(self, depth: Quantity | Missing, reaction: Quantity, beam: Loading, end: float) -> Solution:
        """The design moment is the greatest of either sign."""
        sagging, hogging = beam.extremes(self.start, end)
        below = searched("max_moment_below_tie", "z_M", max(sagging - self.tie, 0.0))
        held = -sum(force for z, force in beam.points if z == self.tie)
        pushed = define("moment_of_load_above", "M_z", MOMENT, held * below.value - float(beam.moment(sagging)))
        design = define("max_moment", "M_max", MOMENT, define("span_reaction", "R_A", FORCE, held) * below - pushed)
        least = define("min_moment", "M_min", MOMENT, float(beam.moment(hogging)), origin=Origin.SEARCHED)
        self.sheet.step("pile_forces", design, least if least.value < -1e-6 else None)
        if -least.value > design.value and not (self.situation.conventions.upper_span_only and hogging > 0):
            self.sheet.step("pile_forces", design := define("design_moment", "M_d", MOMENT, abs(least)))
        return Solution(depth, reaction, design, beam_graphs(beam, self.start, self.tie, end, self.rigidity))

    def _free_earth(self) -> Solution:
        """フリーアースサポート法, with the forces from a beam on the tie and the seabed (仮想ばり法)."""
        found, tie, drawn = self.pressures, self.tie, -self.layout.toe
        driving, passive = found.driving, found.passive
        in_clay = all(band.soil.friction.value == 0 for band in found.front.bands if -band.top < drawn)
        factor = self._factor("embedment_in_clay" if in_clay else "embedment")
        needed = first_depth(embedment.free_earth(driving, passive, tie, factor.value), 0.0, found.deepest, drawn)
        depth = no_balance(found.deepest) if needed is None else searched("embedment_required", "D_req", needed)
        support = self._firm_support(drawn if needed is None else min(needed, drawn))
        self.sheet.step(
            "pile_forces", say("note.virtual_beam"), say("note.soft_seabed", depth=support) if support else None
        )
        reaction, _, beam = self._span(found.net, support)
        solution = self._solution(depth, reaction, beam, support)
        if limit := self._at_limit():
            beam = found.net.supported(tie, held := float(found.net.integral(1, limit)))
            self.sheet.step(
                "pile_forces",
                say("note.at_limit"),
                searched("limit_embedment", "D_1", limit),
                define("limit_tie_reaction", "A_1", FORCE, held),
                define("limit_max_moment", "M_lim", MOMENT, float(beam.moment(beam.extremes(tie, limit)[0]))),
            )
        self.sheet.step("embedment", say("note.method_free_earth"), factor, depth)
        if needed is not None:
            sides = ("active", "M_a", driving.between(end=needed)), ("passive", "M_p", passive.between(end=needed))
            for name, symbol, load in sides:
                moment = define(f"{name}_moment", symbol, MOMENT, load.moment_about(tie))
                self.sheet.step("embedment", say(f"note.{name}_loads"), load_table(f"{name}_loads", load, tie), moment)
        if (pushing := embedment.about_tie(driving, tie, drawn)) > 0:
            ratio = embedment.about_tie(passive, tie, drawn) / pushing
            self.sheet.step("embedment", define("embedment_factor_drawn", "F_D0", RATIO, float(ratio)))
        return solution

    def _firm_support(self, depth: float) -> float:
        """The seabed; or, where that bends the pile more, the bottom of soft soil that pushes more than it resists."""
        net, places = self.pressures.net, np.linspace(0.0, depth, 401)[1:].tolist()
        soft = [(-band.top, -band.bottom) for band in self.pressures.front.bands if band.soil.friction.value < SOFT]
        yielding = [
            z
            for z in (*places, *(end for _, end in soft if end <= depth))
            if any(a < z <= b for a, b in soft) and net.at(z) > 0
        ]

        def moment(support: float) -> float:
            beam = net.supported(self.tie, float(embedment.tie_reaction(net, self.tie, support)))
            return float(beam.moment(beam.extremes(self.tie, support)[0]))

        return max((0.0, max(yielding, default=0.0), -self.pressures.front.top + 0.0), key=moment)

    def _at_limit(self) -> float | None:
        found = self.pressures
        return first_depth(embedment.free_earth(found.driving, found.passive, self.tie, 1.0), 0.0, found.deepest)

    def _support_depth(self) -> Quantity:
        table, soil = self.layout.conditions.sheet_pile, self.pressures.front.bands[0].soil
        if table.support_depth is not None:
            return stated(table, "support_depth", "ξ", LENGTH)
        figure = standard("textbook").interpolated("methods", "support_ratio", soil.friction.value)
        if figure is None:
            raise refuse("support_unknown", soil=soil.name, phi=soil.friction.value)
        height = measured("wall_height", "H_w", LENGTH, self.layout.top)
        return define(
            "support_depth", "ξ", LENGTH, greatest(0, figure.quantity("support_ratio", "r_ξ", RATIO)) * height
        )

    def _a(self) -> Solution:
        """甲: loaded between tie and seabed only."""
        found, support = self.pressures, self._support_depth()
        self.sheet.step("pile_forces", say("note.method_a"), support)
        above = define("load_above_tie", "P_0", FORCE, found.driving.between(end=self.tie).force)
        reaction, lower, beam = self._span(found.driving.between(self.tie, 0.0), support.value, above)
        factor = self._factor(standard("textbook").figure("methods", "passive_over_reaction"))
        force = define("passive_required", "P_req", FORCE, factor * lower)
        needed = first_depth(lambda z: found.passive.integral(1, z) - force.value, 0.0, found.deepest)
        depth = no_balance(found.deepest) if needed is None else searched("embedment_required", "D_req", needed)
        solution = self._solution(depth, reaction, beam, support.value)
        self.sheet.step("embedment", force, depth)
        return solution

    def _b(self) -> Solution:
        """乙, with Engels' resistance."""
        found, situation = self.pressures, self.situation
        band, above = found.front.bands[0], found.driving.between(end=0.0)
        coefficient = next(each for each in found.active_bands if each.band.bottom < -TOUCH).coefficient
        if coefficient is None or band.soil.friction.value == 0:
            raise refuse("engels_needs_sand", soil=band.soil.name)
        weight, water = (
            band.soil.effective(band.wet),
            measured("water_depth_front", "η", LENGTH, max(situation.sea or 0, 0)),
        )
        gradient = define("engels_k", "K", UNIT_WEIGHT, weight * (1 - coefficient))
        head = define("engels_head", "h_n", LENGTH, situation.behind.water_unit_weight / weight * water)
        active = define("pressure_at_seabed", "p_0", PRESSURE, (found.active + found.residual).at(0.0))
        surplus = embedment.engels(above, self.tie, active.value, gradient.value, head.value)
        if (needed := first_depth(surplus, 0.0, found.deepest)) is None:
            return self._unsolved()
        depth = searched("balanced_embedment", "t", needed)
        excess = define("engels_z", "p_z", PRESSURE, gradient * (depth + head))
        required = define("embedment_required", "D_req", LENGTH, self._factor(AS_FOUND) * depth)
        self.sheet.step("embedment", say("note.method_b"), active, excess, required)
        if len({each.soil.name for each in found.front.bands if -each.top < needed}) > 1:
            self.sheet.warnings.append(say("warning.engels_one_soil", soil=band.soil.name))
        embedded = Loading((Trapezoid(0.0, max(needed, TOUCH), active.value, active.value),))
        resistance = embedment.engels_resistance(needed, excess.value + active.value)
        reaction, _, beam = self._span(above + embedded - resistance, needed)
        solution = self._solution(required, reaction, beam, needed)
        solution.resistance, solution.driving = resistance, found.active.between(end=0.0) + embedded
        return solution

    def _c(self) -> Solution:
        """丙: a hinge at the point of contraflexure, and a second span below it."""
        net, support = self.pressures.net, self._support_depth()
        self.sheet.step("pile_forces", say("note.method_c"), support)
        reaction, _, _ = self._span(net, support.value)
        beam = net.supported(self.tie, reaction.value)
        toe = first_depth(lambda z: beam.moment(z), support.value + 10 * TOUCH, self.pressures.deepest)
        if toe is None or beam.shear(toe) < 0:
            return self._solution(no_balance(self.pressures.deepest), reaction, beam, support.value)
        depth = define("balanced_embedment", "t", LENGTH, support + searched("lower_span", "x", toe - support.value))
        return self._fixed(depth, reaction, beam)

    def _deflection_line(self) -> Solution:
        """たわみ曲線法."""
        net, limit = self.pressures.net, self._at_limit()
        toe = (
            None if limit is None else first_depth(embedment.fixed_at_toe(net, self.tie), limit, self.pressures.deepest)
        )
        if toe is None:
            return self._unsolved()
        self.sheet.step(
            "pile_forces", say("note.method_deflection_line"), depth := searched("balanced_embedment", "t", toe)
        )
        reaction, _, beam = self._span(net, toe)
        sagging, hogging = beam.extremes(self.tie, toe)
        if turn := first_depth(lambda z: -beam.moment(z), sagging, hogging):
            self.sheet.step("pile_forces", searched("contraflexure_depth", "ξ", turn))
        return self._fixed(depth, reaction, beam)

    def _fixed(self, depth: Quantity, reaction: Quantity, beam: Loading) -> Solution:
        """The force at the toe is spread over a length, half of which lies below it."""
        force = define("toe_force", "C", FORCE, float(beam.shear(depth.value)))
        behind, in_front = self.pressures.reversed_at(depth.value)
        push = define("toe_passive_behind", "p_P", PRESSURE, behind) - define(
            "toe_active_in_front", "p_A", PRESSURE, in_front
        )
        if push.value <= 0:
            return self._solution(no_balance(self.pressures.deepest), reaction, beam, depth.value)
        spread = define("toe_spread", "b", LENGTH, force / push)
        required = define("embedment_required", "D_req", LENGTH, self._factor(AS_FOUND) * (depth + spread / 2))
        solution = self._solution(required, reaction, beam, depth.value)
        self.sheet.step("embedment", required)
        return solution
