"""A tied or strutted wall by the conventional method (慣用法), stage by stage."""

import math
from itertools import pairwise

from toolkit.mechanics.members.beams import Loading
from toolkit.model.frozen import frozen
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Place
from toolkit.model.working.diagrams import Graph
from toolkit.model.working.quantity import Missing, Origin, Quantity, define, greatest, indexed, measured
from toolkit.model.working.units import FORCE, LENGTH, MOMENT, SMALL_LENGTH
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.cofferdams.apparent import apparent_pressure, beyond_the_usual
from toolkit.structures.cofferdams.layout import PitLayout
from toolkit.structures.cofferdams.situation import PitSituation
from toolkit.structures.cofferdams.stages import Stage, stages_of
from toolkit.structures.sheet_piles.anchored import no_balance, searched
from toolkit.structures.sheet_piles.pressures import Pressures
from toolkit.structures.sheet_piles.record import beam_graphs, load_table


@frozen
class Span:
    """A span is the wall in one stage, from its lowest support to the virtual support in the ground."""

    embedment: Quantity  # below the final floor
    end: float  # the depth of the virtual support
    earth: Loading  # the pressure for the members
    water: Loading
    reaction: Quantity
    moment: Quantity
    graphs: list[Graph]


@frozen
class Held:
    """This is what the method finds for the whole wall. Where some stage has no balance, it has only the embedment."""

    embedment: Quantity | Missing
    final: Span | None = None
    moment: Quantity | None = None
    deflection: Quantity | None = None
    reactions: tuple[Quantity, ...] = ()  # of the supports, from the highest
    graphs: tuple[Graph, ...] = ()  # of the stage that bends the wall most


@frozen
class Supported:
    """A supported wall is one that a tie or struts hold. Its methods write their working on `sheet`."""

    sheet: Worksheet
    layout: PitLayout
    situation: PitSituation
    pressures: Pressures
    active: Loading  # with the loads at the top
    rigidity: Quantity | None

    def solve(self) -> Held:
        """Returns the embedment that the stages need, the design moment, and the force on each support."""
        stages = stages_of(self.layout, self.situation, self.pressures, self.active)
        if any(stage.balance is None for stage in stages):
            return Held(no_balance(self.pressures.deepest))
        spans = [self._span(stage, number, len(stages)) for number, stage in enumerate(stages, 1)]
        final = spans[-1]
        needed = greatest(*(span.embedment for span in spans), least_embedment(self.layout, self.situation))
        driving = final.earth + final.water
        moment = define(
            "design_moment", "M_d", MOMENT, greatest(*(span.moment for span in spans), *self._upper(driving))
        )
        self.sheet.step("pile_forces", moment)
        reactions = self._strut_reactions(driving) if self.layout.struts else (self._tie_reaction(final, driving),)
        required = define("embedment_required", "D_req", LENGTH, needed)
        worst = max(spans, key=lambda span: span.moment.value)
        return Held(required, final, moment, _sag(spans), reactions, tuple(worst.graphs))

    def _span(self, stage: Stage, number: int, count: int) -> Span:
        """Lists one stage. The last has the plain names, and each earlier one is a place."""
        index = number if count > 1 else ""
        place = None if number == count else Place(f"stage_{number}", say("label.digging_stage", number=number))
        embedment = self._record_balance(stage, index, place)
        least = self.situation.criteria.standard.figure("cofferdam", "least_support").value
        end = max(stage.virtual_support, stage.floor + least)
        earth = self._pressure_for_members(stage, end, place)
        load = stage.span_load(earth, end)
        about_end = define("span_load_moment", "M_s", MOMENT, -load.moment_about(end))
        length = measured("span", "l_s", LENGTH, end - stage.support)
        key, symbol = ("span_reaction", "R_A") if self.layout.struts else ("tie_reaction", "A_p")
        reaction = define(key, symbol, FORCE, about_end / length)
        beam = load.supported(stage.support, reaction.value)
        peak, _ = beam.extremes(stage.support, end)
        below = searched("max_moment_below_tie", "z_M", peak - stage.support)
        pushed = define("moment_of_load_above", "M_z", MOMENT, float(load.integral(2, peak)))
        moment = define("max_moment", indexed("M_max", index), MOMENT, reaction * below - pushed)
        self.sheet.step(
            "pile_forces",
            say("note.conventional_beam"),
            searched("virtual_support", "z_s", end - stage.floor),
            say("note.span_loads", depth=end),
            load_table("span_loads", load, end, upwards=True),
            moment,
            place=place,
        )
        graphs = beam_graphs(beam, stage.support, stage.support, end, self.rigidity)
        assert stage.balance is not None
        return Span(embedment, end, earth, stage.water(max(stage.balance, end)), reaction, moment, graphs)

    def _record_balance(self, stage: Stage, index: int | str, place: Place | None) -> Quantity:
        """Lists the moments that balance. Returns the embedment that they need, below the final floor."""
        assert stage.balance is not None
        depth = searched("balance_depth", "t", stage.balance - stage.floor)
        self.sheet.step("balance", say("note.conventional_balance"), depth, place=place)
        sides = ("active", "M_a", stage.active + stage.water(stage.balance)), ("passive", "M_p", stage.passive)
        for name, symbol, whole in sides:
            load = whole.between(stage.support, stage.balance)
            moment = define(f"{name}_moment", symbol, MOMENT, load.moment_about(stage.support))
            table = load_table(f"{name}_loads", load, stage.support)
            self.sheet.step("balance", say(f"note.{name}_about_support"), table, moment, place=place)
        given = self.layout.conditions.sheet_pile.embedment_factor
        needed = self.situation.criteria.limit("embedment", "F_D", normal=given) * depth
        if stage.floor < 0:
            needed -= measured("stage_floor", "y_e", LENGTH, -stage.floor)
        embedment = define("stage_embedment", indexed("D_b", index), LENGTH, needed)
        self.sheet.step("balance", embedment, place=place)
        return embedment

    def _pressure_for_members(self, stage: Stage, end: float, place: Place | None) -> Loading:
        """Returns the active pressure, or the apparent one where struts hold a pit that is not small."""
        small = self.situation.criteria.standard.figure("cofferdam", "small_deepest").value
        if not self.layout.struts or self.layout.top <= small:
            return self.active
        apparent = apparent_pressure(self.situation, self.pressures, stage.floor, end)
        more = beyond_the_usual(self.situation, self.pressures, self.active)
        note = say("note.beyond_usual_load") if more.force > 0 else None
        self.sheet.step("apparent_pressure", apparent.pressure, note, place=place)
        return apparent.load + more

    def _upper(self, driving: Loading) -> list[Quantity]:
        """Returns the moments above the lowest support in the last stage: of the overhang, and between the struts."""
        depths = [-level for level in self.layout.supports]
        overhang = driving.between(end=depths[0])
        moments = [define("overhang_moment", "M_T", MOMENT, -overhang.moment_about(depths[0]))]
        for number, (start, end) in enumerate(pairwise(depths), 1):
            load = Loading(driving.between(start, end).pieces)
            beam = load.supported(start, -load.moment_about(end) / (end - start))
            peak = float(beam.moment(beam.extremes(start, end)[0]))
            moments.append(define("moment_between_struts", f"M_u{number}", MOMENT, peak, str(number), Origin.SEARCHED))
        return moments

    def _tie_reaction(self, final: Span, driving: Loading) -> Quantity:
        above = define("load_above_tie", "P_0", FORCE, driving.between(end=-self.layout.supports[0]).force)
        whole = define("tie_reaction_with_top", "A'_p", FORCE, final.reaction + above)
        self.sheet.step("pile_forces", say("note.load_above_tie"), whole)
        return whole

    def _strut_reactions(self, driving: Loading) -> tuple[Quantity, ...]:
        """Returns each strut's share of the final pressure, down to the next or the floor (下方分担法)."""
        ends = [-math.inf, *(-level for level in self.layout.supports[1:]), 0.0]
        shares = [driving.between(start, end) for start, end in pairwise(ends)]
        table = load_table("strut_loads", sum(shares, Loading()), 0.0, upwards=True)
        reactions = [define("strut_reaction", f"R_{n}", FORCE, load.force, str(n)) for n, load in enumerate(shares, 1)]
        self.sheet.step("strut_reactions", say("note.shares_below"), table, *reactions)
        return tuple(reactions)


def least_embedment(layout: PitLayout, situation: PitSituation) -> Quantity:
    """Returns the least embedment. A small pit needs only its depth, or half of that if the wall is supported."""
    figures = situation.criteria.standard
    least = figures.figure("cofferdam", "least_embedment")
    if layout.depth > figures.figure("cofferdam", "small_deepest").value:
        return least.quantity("least_pile_embedment", "D_min", LENGTH)
    depth = measured("dug_depth", "H_e", LENGTH, layout.depth)
    return define("least_pile_embedment", "D_min", LENGTH, depth / 2 if layout.supports else depth).citing(
        least.citation
    )


def _sag(spans: list[Span]) -> Quantity | None:
    """Returns the greatest deflection of any stage's span, or None where the pile's stiffness is unknown."""
    sags = [max(graph.values) for span in spans for graph in span.graphs if graph.pen == "deflection"]
    return define("span_deflection", "δ_s", SMALL_LENGTH, max(sags), origin=Origin.SEARCHED) if sags else None
