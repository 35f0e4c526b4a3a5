"""The embedment, tie reaction and moment of an anchored pile, by each method. Depths are below the seabed."""

from dataclasses import replace

import numpy as np

from toolkit.mechanics.earth.soil import CLEAR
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
from toolkit.standards.figures import Figure, Standard, standard
from toolkit.structures.sheet_piles.layout import Layout
from toolkit.structures.sheet_piles.pressures import Pressures
from toolkit.structures.sheet_piles.record import Solution, beam_graphs, load_table
from toolkit.structures.sheet_piles.situation import PileSituation

SOFT = 20.0  # degrees of friction
AS_FOUND = Figure(1.0, Origin.DEFAULT)


def no_balance(deepest: float) -> Missing:
    """Returns the required embedment of a pile that no depth down to `deepest` balances."""
    return Missing("embedment_required", "D_req", LENGTH, say("note.no_balance", depth=deepest))


def _required_depth(depth: float, factor: Quantity) -> Quantity:
    """Returns an embedment that was found by search. Having no formula, it cites its factor itself."""
    parts = factor.formula.quantities() if factor.formula else [factor]
    citation = next((each.citation for each in parts if each.citation), None)
    return searched("embedment_required", "D_req", depth).citing(citation)


def searched(key: str, symbol: str, depth: float) -> Quantity:
    """Returns a depth that a search has found, as a named value."""
    return define(key, symbol, LENGTH, depth, origin=Origin.SEARCHED)


def _above_seabed(load: Loading) -> float:
    """Returns the pressure at the seabed in the soil above it, even if the next stratum's top is a hair higher."""
    return sum(piece.at(0.0) for piece in load.pieces if piece.start < -CLEAR <= piece.end)


@frozen
class Anchored:
    """An anchored pile is one that a tie or a platform holds. Its methods write their working on `sheet`."""

    sheet: Worksheet
    layout: Layout
    situation: PileSituation
    pressures: Pressures
    rigidity: Quantity | None

    def solve(self) -> Solution:
        """Returns the solution by the method of the conventions."""
        if self.pressures.driving.between(end=0.0).moment_about(self.tie) < 0:
            raise refuse("tie_too_low")
        methods = {"free-earth": self._free_earth, "A": self._a, "B": self._b, "C": self._c}
        return methods.get(self.situation.conventions.method, self._deflection_line)()

    @property
    def tie(self) -> float:
        """The depth of the tie, which is negative."""
        return -(self.layout.support or 0.0)

    @property
    def start(self) -> float:
        """The depth at which the beam starts."""
        return self.tie if self.layout.platform else min(self.tie, -self.layout.top)

    def _factor(self, default: Figure | str) -> Quantity:
        criteria = self.situation.criteria
        table = self.layout.conditions.sheet_pile
        is_own = self.situation.conventions.method == table.method
        if isinstance(default, str):
            return criteria.limit("embedment", "F_D", default, table.embedment_factor if is_own else None)
        return criteria.limit_or("embedment", "F_D", default, table.embedment_factor)

    def _unsolved(self) -> Solution:
        missing = no_balance(self.pressures.deepest)
        reaction = Missing("tie_reaction", "A_p", FORCE, missing.reason)
        moment = Missing("max_moment", "M_max", MOMENT, missing.reason)
        return Solution(missing, reaction, moment)

    def _span(
        self, load: Loading, support: float, more: Expression | None = None
    ) -> tuple[Quantity, Quantity, Loading]:
        """Returns the reactions of the tie and of a lower support, and the beam. `more` goes straight into the tie."""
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
        """Returns the solution of a beam. Its design moment is the greatest of either sign."""
        sagging, hogging = beam.extremes(self.start, end)
        below = searched("max_moment_below_tie", "z_M", max(sagging - self.tie, 0.0))
        held = -sum(force for z, force in beam.points if z == self.tie)
        pushed = define("moment_of_load_above", "M_z", MOMENT, held * below.value - float(beam.moment(sagging)))
        design = define("max_moment", "M_max", MOMENT, define("span_reaction", "R_A", FORCE, held) * below - pushed)
        least = define("min_moment", "M_min", MOMENT, float(beam.moment(hogging)), origin=Origin.SEARCHED)
        self.sheet.step("pile_forces", design, least if least.value < -1e-6 else None)
        if -least.value > design.value and not (self.situation.conventions.upper_span_only and hogging > 0):
            design = define("design_moment", "M_d", MOMENT, abs(least))
            self.sheet.step("pile_forces", design)
        return Solution(depth, reaction, design, beam_graphs(beam, self.start, self.tie, end, self.rigidity))

    def _free_earth(self) -> Solution:
        """Solves by free earth support (フリーアースサポート法), with the forces of a virtual beam (仮想ばり法)."""
        found = self.pressures
        drawn = -self.layout.toe
        in_clay = all(band.soil.friction.value == 0 for band in found.front.bands if -band.top < drawn)
        factor = self._factor("embedment_in_clay" if in_clay else "embedment")
        surplus = embedment.free_earth(found.driving, found.passive, self.tie, factor.value)
        needed = first_depth(surplus, 0.0, found.deepest, drawn)
        depth = no_balance(found.deepest) if needed is None else _required_depth(needed, factor)
        support = self._firm_support(drawn if needed is None else min(needed, drawn))
        soft_seabed = say("note.soft_seabed", depth=support) if support else None
        self.sheet.step("pile_forces", say("note.virtual_beam"), soft_seabed)
        reaction, _, beam = self._span(found.net, support)
        solution = self._solution(depth, reaction, beam, support)
        self._record_rigid_pile()
        self.sheet.step("embedment", say("note.method_free_earth"), factor, depth)
        if needed is not None:
            self._record_moments(needed)
        pushing = embedment.about_tie(found.driving, self.tie, drawn)
        if pushing > 0:
            ratio = embedment.about_tie(found.passive, self.tie, drawn) / pushing
            self.sheet.step("embedment", define("embedment_factor_drawn", "F_D0", RATIO, float(ratio)))
        return solution

    def _record_rigid_pile(self) -> None:
        """Records the forces of a rigid pile at bare equilibrium, which are an upper bound."""
        limit = self._at_limit()
        if not limit:
            return
        net = self.pressures.net
        held = float(net.integral(1, limit))
        beam = net.supported(self.tie, held)
        sagging, _ = beam.extremes(self.tie, limit)
        self.sheet.step(
            "pile_forces",
            say("note.at_limit"),
            searched("limit_embedment", "D_1", limit),
            define("limit_tie_reaction", "A_1", FORCE, held),
            define("limit_max_moment", "M_lim", MOMENT, float(beam.moment(sagging))),
        )

    def _record_moments(self, depth: float) -> None:
        """Records the loads on both sides down to a depth, and their moments about the tie."""
        sides = ("active", "M_a", self.pressures.driving), ("passive", "M_p", self.pressures.passive)
        for name, symbol, whole in sides:
            load = whole.between(end=depth)
            moment = define(f"{name}_moment", symbol, MOMENT, load.moment_about(self.tie))
            self.sheet.step("embedment", say(f"note.{name}_loads"), load_table(f"{name}_loads", load, self.tie), moment)

    def _firm_support(self, depth: float) -> float:
        """Returns the depth of the virtual beam's lower support.

        It is the seabed; or, where that bends the pile more, the bottom of soft soil that pushes more than it resists.
        """
        net = self.pressures.net
        soft = self.pressures.soft_depths(SOFT)
        places = np.linspace(0.0, depth, 401)[1:].tolist() + [end for _, end in soft if end <= depth]
        in_soft_soil = [z for z in places if any(start < z <= end for start, end in soft)]
        yielding = [z for z in in_soft_soil if net.at(z) > 0]

        def moment(support: float) -> float:
            beam = net.supported(self.tie, float(embedment.tie_reaction(net, self.tie, support)))
            return float(beam.moment(beam.extremes(self.tie, support)[0]))

        return max((0.0, max(yielding, default=0.0), self.pressures.seabed_drop), key=moment)

    def _at_limit(self) -> float | None:
        """Returns the depth at which the moments about the tie balance with no factor."""
        found = self.pressures
        return first_depth(embedment.free_earth(found.driving, found.passive, self.tie, 1.0), 0.0, found.deepest)

    @property
    def _book(self) -> Standard:
        """The standard that gives the figures of the textbook's methods: the book, or an office's that extends it."""
        figures = self.situation.conventions.figures
        return figures if figures.follows("textbook") else standard("textbook")

    def _support_depth(self) -> Quantity:
        table = self.layout.conditions.sheet_pile
        soil = self.pressures.front.bands[0].soil
        if table.support_depth is not None:
            return stated(table, "support_depth", "ξ", LENGTH)
        figure = self._book.interpolated("methods", "support_ratio", soil.friction.value)
        if figure is None:
            raise refuse("support_unknown", soil=soil.name, phi=soil.friction.value)
        height = measured("wall_height", "H_w", LENGTH, self.layout.top)
        return define(
            "support_depth", "ξ", LENGTH, greatest(0, figure.quantity("support_ratio", "r_ξ", RATIO)) * height
        )

    def _a(self) -> Solution:
        """Solves by method A (甲), whose beam is loaded between tie and seabed only."""
        found = self.pressures
        support = self._support_depth()
        self.sheet.step("pile_forces", say("note.method_a"), support)
        above = define("load_above_tie", "P_0", FORCE, found.driving.between(end=self.tie).force)
        reaction, lower, beam = self._span(found.driving.between(self.tie, 0.0), support.value, above)
        factor = self._factor(self._book.figure("methods", "passive_over_reaction"))
        force = define("passive_required", "P_req", FORCE, factor * lower)
        needed = first_depth(lambda z: found.passive.integral(1, z) - force.value, 0.0, found.deepest)
        depth = no_balance(found.deepest) if needed is None else _required_depth(needed, factor)
        solution = self._solution(depth, reaction, beam, support.value)
        self.sheet.step("embedment", force, depth)
        return solution

    def _b(self) -> Solution:
        """Solves by method B (乙), with Engels' resistance."""
        found = self.pressures
        situation = self.situation
        band = found.front.bands[0]
        above = found.driving.between(end=0.0)
        coefficient = next(each for each in found.active_bands if each.band.bottom < -TOUCH).coefficient
        if coefficient is None or band.soil.friction.value == 0:
            raise refuse("engels_needs_sand", soil=band.soil.name)
        weight = band.soil.effective(band.wet)
        water = measured("water_depth_front", "η", LENGTH, max(situation.sea or 0, 0))
        gradient = define("engels_k", "K", UNIT_WEIGHT, weight * (1 - coefficient))
        head = define("engels_head", "h_n", LENGTH, situation.behind.water_unit_weight / weight * water)
        active = define("pressure_at_seabed", "p_0", PRESSURE, _above_seabed(found.active + found.residual))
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
        return replace(solution, resistance=resistance, driving=found.active.between(end=0.0) + embedded)

    def _c(self) -> Solution:
        """Solves by method C (丙): a hinge at the point of contraflexure, and a second span below it."""
        net = self.pressures.net
        support = self._support_depth()
        self.sheet.step("pile_forces", say("note.method_c"), support)
        reaction, _, _ = self._span(net, support.value)
        beam = net.supported(self.tie, reaction.value)
        toe = first_depth(lambda z: beam.moment(z), support.value + 10 * TOUCH, self.pressures.deepest)
        if toe is None or beam.shear(toe) < 0:
            return self._solution(no_balance(self.pressures.deepest), reaction, beam, support.value)
        depth = define("balanced_embedment", "t", LENGTH, support + searched("lower_span", "x", toe - support.value))
        return self._fixed(depth, reaction, beam)

    def _deflection_line(self) -> Solution:
        """Solves by the deflection line (たわみ曲線法), which has no moment or slope at the toe."""
        net = self.pressures.net
        limit = self._at_limit()
        if limit is None:
            return self._unsolved()
        toe = first_depth(embedment.fixed_at_toe(net, self.tie), limit, self.pressures.deepest)
        if toe is None:
            return self._unsolved()
        depth = searched("balanced_embedment", "t", toe)
        self.sheet.step("pile_forces", say("note.method_deflection_line"), depth)
        reaction, _, beam = self._span(net, toe)
        sagging, hogging = beam.extremes(self.tie, toe)
        if turn := first_depth(lambda z: -beam.moment(z), sagging, hogging):
            self.sheet.step("pile_forces", searched("contraflexure_depth", "ξ", turn))
        figures = self.situation.conventions.figures
        if not figures.follows("fishing-port"):
            return self._fixed(depth, reaction, beam)
        factor = self._factor(figures.figure("deflection_line", "embedment"))
        required = define("embedment_required", "D_req", LENGTH, factor * depth)
        solution = self._solution(required, reaction, beam, toe)
        self.sheet.step("embedment", required)
        return solution

    def _fixed(self, depth: Quantity, reaction: Quantity, beam: Loading) -> Solution:
        """Returns the solution of a fixed toe, whose force is spread over a length that lies half below it."""
        force = define("toe_force", "C", FORCE, float(beam.shear(depth.value)))
        behind, in_front = self.pressures.reversed_at(depth.value)
        passive = define("toe_passive_behind", "p_P", PRESSURE, behind)
        push = passive - define("toe_active_in_front", "p_A", PRESSURE, in_front)
        if push.value <= 0:
            return self._solution(no_balance(self.pressures.deepest), reaction, beam, depth.value)
        spread = define("toe_spread", "b", LENGTH, force / push)
        required = define("embedment_required", "D_req", LENGTH, self._factor(AS_FOUND) * (depth + spread / 2))
        solution = self._solution(required, reaction, beam, depth.value)
        self.sheet.step("embedment", required)
        return solution
