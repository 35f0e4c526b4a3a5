"""The steel of a sheet-pile wall: its zones of corrosion, its rigidity, and its bending stress."""

import math
from dataclasses import replace
from functools import cached_property
from itertools import pairwise

import numpy as np
from shapely import LineString

from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, distinct
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, Place, Verdict, compare, not_checked
from toolkit.model.working.diagrams import Graph
from toolkit.model.working.quantity import Missing, Origin, Quantity, define, greatest, measured
from toolkit.model.working.units import LENGTH, MOMENT, STRESS
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.water import still_levels
from toolkit.standards.figures import Standard
from toolkit.structures.anchorages.conditions import Corrosion
from toolkit.structures.anchorages.corrosion import LOSS, Rust, loss_in, require_one_rule
from toolkit.structures.anchorages.sections import efficient, rigidity_of, wall_section, whole_rigidity
from toolkit.structures.anchorages.steel import allowable_stress, bending, modulus_required
from toolkit.structures.limits import Criteria
from toolkit.structures.sheet_piles.layout import AnyLayout

NAME = "sheet_pile"
BELOW_LOW_WATER = 1.0  # m: the tidal zone reaches this far


@frozen
class Zone:
    """A zone is a length of the pile over which each face rusts at one rate."""

    top: float
    bottom: float
    front: str  # a key of `[corrosion.rates]`, or "covered" within the coping
    back: str
    rust: Rust

    @property
    def loss(self) -> float:
        """The loss of both faces together."""
        return self.rust.front.value + self.rust.back.value


@frozen
class Bending:
    """This is the design moment of a wall, with how it varies along the pile."""

    design: Quantity | Missing
    graph: Graph | None = None
    scale: float = 1.0  # by which the design has raised the graph's moments
    added: float = 0.0  # by loads at the top, which the graph leaves out

    def within(self, zone: Zone) -> float:
        """Returns the greatest moment in a zone. Where the pile's moments are unknown it is the design moment."""
        assert isinstance(self.design, Quantity)
        if self.graph is None:
            return self.design.value
        levels, moments = np.array(self.graph.stations[::-1]), np.array(self.graph.values[::-1])
        inside = moments[(zone.bottom <= levels) & (levels <= zone.top)]
        ends = np.interp([zone.bottom, zone.top], levels, moments, left=0.0, right=0.0)
        return min(self.design.value, self.scale * float(np.abs([*inside, *ends]).max()) + self.added)


@frozen
class WallSteel:
    """This is the sheet pile's section along its length."""

    layout: AnyLayout
    figures: Standard

    @cached_property
    def zones(self) -> list[Zone]:
        """The zones from the head down. There is one for an even loss, and none without corrosion."""
        table = self.layout.conditions.corrosion
        require_one_rule(table)
        if table is None:
            return []
        if table.loss is not None:
            loss = loss_in("buried", table, self.figures)
            return [Zone(self.layout.head, self.layout.toe, "", "", Rust(loss, loss))]
        return self._zones_by_rates(table)

    def _zones_by_rates(self, table: Corrosion) -> list[Zone]:
        layout = self.layout
        low, ground_water = self._lowest_waters
        coping = LineString([(0.0, layout.toe), (0.0, layout.head)]) & layout.site.section.body.buffer(-5 * TOUCH)
        _, underside, _, crest = coping.bounds if not coping.is_empty else (0.0, math.inf, 0.0, math.inf)
        underside, crest = underside - 5 * TOUCH, crest + 5 * TOUCH
        high = low + layout.tidal_range
        cuts = 0.0, low - BELOW_LOW_WATER, high, ground_water, underside, crest, layout.top
        inner = distinct(cut for cut in cuts if layout.toe + 10 * TOUCH < cut < layout.head - 10 * TOUCH)
        zones: list[Zone] = []
        for top, bottom in pairwise([layout.head, *reversed(inner), layout.toe]):
            middle = (top + bottom) / 2
            front = _front_zone(middle, low, high)
            back = "below_water" if middle < ground_water else "above_water"
            if middle > layout.top:
                back = front
            if underside < middle < crest:
                front = back = "covered"
            if zones and (zones[-1].front, zones[-1].back) == (front, back):
                top = zones.pop().top
            zones.append(Zone(top, bottom, front, back, Rust(self._loss(front, table), self._loss(back, table))))
        return zones

    def _loss(self, zone: str, table: Corrosion) -> Quantity:
        if zone == "covered":
            return define("covered_loss", "Δt_c", LOSS, 0.0)
        if zone != "splash" or self.layout.tidal_range:
            return loss_in(zone, table, self.figures)
        # With no tide given, high water may be anywhere above the low.
        return max((loss_in(each, table, self.figures) for each in ("splash", "tidal")), key=lambda loss: loss.value)

    @property
    def _lowest_waters(self) -> tuple[float, float]:
        """The lowest level of any water in front, which is the low water, and that behind."""
        site = self.layout.site
        levels = [still_levels(*site.water_lines(shape.name)) for shape in site.section.of(Role.WATER)]
        in_front = [front for front, _ in levels if front is not None]
        behind = [back for _, back in levels if back is not None]
        return min(in_front, default=self.layout.toe), min(behind, default=self.layout.toe)

    @cached_property
    def whole(self) -> Quantity | None:
        """EI as the wall is built."""
        return whole_rigidity(self.layout.conditions.sheet_pile, NAME, self.figures)

    @cached_property
    def in_ground(self) -> Quantity | None:
        """EI below the seabed at the end of the wall's life."""
        return self._rigidity([zone for zone in self.zones if zone.bottom < -10 * TOUCH])

    @cached_property
    def weakest(self) -> Quantity | None:
        """The least EI anywhere at the end of the wall's life."""
        rigidity = self._rigidity(self.zones)
        if rigidity is None or self.in_ground is None or rigidity.value == self.in_ground.value:
            return self.in_ground
        # Its workings have the names of those in the ground, so it is listed as a figure.
        return define("least_rigidity", "K_min", rigidity.unit, rigidity.value, origin=Origin.SEARCHED)

    def _rigidity(self, zones: list[Zone]) -> Quantity | None:
        rust = max(zones, key=lambda zone: zone.loss).rust if zones else None
        return rigidity_of(self.layout.conditions.sheet_pile, NAME, self.figures, rust)

    def check_stress(self, sheet: Worksheet, criteria: Criteria, moments: Bending) -> None:
        """Checks the bending stress, if that is asked for. With corrosion by rates, it is that of the worst zone."""
        table, moment = self.layout.conditions.sheet_pile, moments.design
        if not table.is_asked:
            return
        holed = [zone for zone in self.zones if wall_section(table, NAME, self.figures, zone.rust).is_rusted_through]
        if holed:
            reason = say("note.rusts_through", loss=holed[0].loss * 1e3, top=holed[0].top, bottom=holed[0].bottom)
            sheet.step("pile_stress", Check("pile_stress", None, "≤", None, Verdict.NG, reason))
        elif isinstance(moment, Missing):
            sheet.step("pile_stress", not_checked("pile_stress", moment.reason))
        elif len(self.zones) > 1 and wall_section(table, NAME, self.figures).modulus:
            stresses = [self._stress_in(sheet, number, zone, moments) for number, zone in enumerate(self.zones, 1)]
            worst = define("pile_stress", "σ", STRESS, greatest(*stresses))
            check = compare("pile_stress", worst, "≤", allowable_stress(criteria, table, NAME))
            sheet.step("pile_stress", modulus_required(criteria, table, NAME, "pile_stress", moment), check)
        else:
            rust = self.zones[0].rust if self.zones else None
            sheet.step("pile_stress", *bending(criteria, table, NAME, "pile_stress", moment, rust))

    def _stress_in(self, sheet: Worksheet, number: int, zone: Zone, moments: Bending) -> Quantity:
        table = self.layout.conditions.sheet_pile
        faces = say("note.zone_faces", front=say(f"label.zone_{zone.front}"), back=say(f"label.zone_{zone.back}"))
        modulus = wall_section(table, NAME, self.figures, zone.rust).modulus
        assert modulus
        moment = define("zone_moment", "M", MOMENT, moments.within(zone), origin=Origin.SEARCHED)
        stress = define("zone_stress", "σ", STRESS, moment / efficient(table, modulus, NAME))
        stress = replace(stress, symbol=f"σ_z{number}")
        levels = measured("zone_top", "y_t", LENGTH, zone.top), measured("zone_bottom", "y_b", LENGTH, zone.bottom)
        place = Place(f"zone_{number}", say("label.corrosion_zone", number=number))
        sheet.step("corroded_stress", faces, *levels, stress, place=place)
        return stress


def _front_zone(level: float, low: float, high: float) -> str:
    if level < 0:
        return "buried"
    if level < low - BELOW_LOW_WATER:
        return "submerged"
    return "tidal" if level < high and high > low else "splash"
