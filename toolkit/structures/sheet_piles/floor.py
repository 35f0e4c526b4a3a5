"""Checks the ground in front of a sheet pile for boiling, piping, and the lifting of a clay cover."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import accumulate

import numpy as np

from toolkit.mechanics.earth.soil import CLEAR, Back, Band, Earth, Soil
from toolkit.mechanics.ground import pit_floor
from toolkit.mechanics.roots import root_between
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, level_line
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Check, Verdict, compare, not_checked
from toolkit.model.working.diagrams import Subject, Trace
from toolkit.model.working.quantity import Expression, Origin, Quantity, define, measured, total
from toolkit.model.working.units import LENGTH, PRESSURE, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.site.ground import NOTICEABLE
from toolkit.structures.sheet_piles.conditions import Excavation
from toolkit.structures.sheet_piles.layout import AnyLayout
from toolkit.structures.situation import Situation

CLAYEY = 20.0  # degrees: a cohesive soil with less friction is a clay, unless its kind says otherwise
PRISM = 0.5  # of the embedment: the width of Terzaghi's prism, which boils
DEEPEST_AQUIFER = 500.0  # m: one whose level is given is looked for so far down
AQUIFER_REACH = 10  # heads of water: no deeper aquifer lifts its cover, and no deeper toe boils


def is_clay(soil: Soil) -> bool:
    """Returns whether a soil holds water back, and may heave."""
    if soil.kind is not None:
        return soil.kind == "clay"
    return soil.is_cohesive and soil.given_friction is not None and soil.given_friction.value < CLAYEY


def is_pervious(soil: Soil) -> bool:
    """Returns whether water flows through a soil."""
    return not is_clay(soil) and soil.kind != "rock"


def bands_at_wall(earth: Earth, top: float, foot: float) -> list[Band]:
    """Returns the bands of one side of the wall between two levels."""
    return earth.bands(Back((0.0, foot), (0.0, top))) if top > foot + CLEAR else []


def weight_of(bands: Sequence[Band], key: str, letter: str, is_total: bool = False) -> Expression:
    """Returns the weight of some bands on each square metre: effective, or total. Their thicknesses take `key`."""
    terms = []
    for number, band in enumerate(bands, 1):
        thickness = measured(key, f"h_{letter}{number}", LENGTH, band.top - band.bottom, str(number))
        terms.append((band.soil.accelerated if is_total else band.soil.effective)(band.wet) * thickness)
    return total(terms)


@frozen
class Floor:
    """A floor is the ground in front of a pile in one case."""

    layout: AnyLayout
    situation: Situation
    is_enclosed: bool = False  # it is a pit's, even if no plan is given

    @property
    def table(self) -> Excavation:
        """The conditions of the pit."""
        return self.layout.conditions.excavation

    @property
    def level(self) -> float:
        """The lowest level of the ground near the pile, so that a narrow berm or a heap does not pass for the floor."""
        assert self.situation.in_front
        toe = self.layout.toe
        lowest = min(y for _, y in self.situation.in_front.surface.part(0.0, -PRISM * toe))
        return max(lowest, toe + NOTICEABLE) if lowest < -NOTICEABLE else 0.0

    @property
    def embedment(self) -> Quantity:
        """How far the toe is below that level."""
        key, symbol = ("embedment", "D") if self.level == 0 else ("floor_embedment", "D_f")
        return measured(key, symbol, LENGTH, self.level - self.layout.toe)

    @property
    def level_in_front(self) -> float:
        """The water's level in front. Where none is drawn, seepage brings it up to the floor."""
        drawn = self.situation.front_water
        return self.level if drawn is None else drawn

    def standing_water(self, level: float) -> Expression | None:
        """Returns the pressure of the water that stands in front on a floor at some level, if any does."""
        if self.level_in_front <= level:
            return None
        key, symbol = ("water_depth_front", "η") if level == 0 else ("floor_water_depth", "η_f")
        return self.earth.water_unit_weight * measured(key, symbol, LENGTH, self.level_in_front - level)

    @property
    def earth(self) -> Earth:
        """The ground in front with that water."""
        assert self.situation.in_front
        return replace(self.situation.in_front, water=level_line(self.level_in_front))

    @property
    def head(self) -> float:
        """How much higher the water stands behind."""
        behind = self.situation.back_water
        return 0.0 if behind is None else max(behind - self.level_in_front, 0.0)

    @property
    def plan(self) -> tuple[Quantity, Quantity] | None:
        """The shorter and the longer side of a rectangular pit. One with no length is square, which is the worst."""
        table = self.table
        if (table.diameter and (table.width or table.length)) or (table.length and not table.width):
            raise refuse("pit_plan")
        if table.width is None:
            return None
        width = stated(table, "width", "B", LENGTH, key="pit_width")
        length = stated(table, "length", "L_e", LENGTH, key="pit_length") if table.length else width
        return (width, length) if width.value <= length.value else (length, width)

    def limit(self, key: str, symbol: str) -> Quantity:
        """Returns the factor that the standard requires of a check."""
        return self.situation.criteria.standard.figure("excavation_floor", key).quantity(f"{key}_limit", symbol, RATIO)


def check_seepage(sheet: Worksheet, floor: Floor) -> None:
    """Checks boiling and piping, where water stands higher behind and the pile's embedment is not all clay or rock."""
    bands = bands_at_wall(floor.earth, floor.level, floor.layout.toe)
    if floor.head <= 10 * TOUCH or not any(is_pervious(band.soil) for band in bands):
        return
    head = measured("head_difference", "h_w", LENGTH, floor.head)
    depth = floor.embedment
    if floor.table.boiling:
        _check_boiling(sheet, floor, bands, head, depth)
    if floor.table.piping:
        _check_piping(sheet, floor, head, depth)


def _check_boiling(sheet: Worksheet, floor: Floor, bands: Sequence[Band], head: Quantity, depth: Quantity) -> None:
    shape = _shape_factor(floor, depth)
    pressure = pit_floor.excess_pressure(floor.earth.water_unit_weight, head, shape)
    weight = define("floor_weight", "w", PRESSURE, weight_of(bands, "floor_band", "f"))
    check = compare(
        "boiling", define("boiling_factor", "F_b", RATIO, weight / pressure), "≥", floor.limit("boiling", "F_ba")
    )
    if shape is None and check.verdict is Verdict.NG:
        check = replace(check, verdict=Verdict.NOT_CHECKED, reason=say("note.boiling_needs_plan"))
    note = None
    if floor.plan is None and floor.table.diameter is None:
        note = say("note.boiling_open_front" if shape else "note.boiling_whole_head")
    sheet.step("boiling", note, check, _depth_against_boiling(floor, head))


def _depth_against_boiling(floor: Floor, head: Quantity) -> Quantity | None:
    """Returns the embedment at which the factor against boiling is just met, if there is one within reach."""
    deepest = max(-floor.layout.toe, AQUIFER_REACH * head.value)
    level = floor.level
    bands = bands_at_wall(floor.earth, level, level - deepest)
    depths = [0.0, *(level - band.bottom for band in bands)]
    weights = [0.0, *accumulate(band.soil.effective(band.wet).value * (band.top - band.bottom) for band in bands)]
    water, limit = floor.earth.water_unit_weight, floor.limit("boiling", "F_ba").value

    def surplus(depth: float) -> float:
        shape = _shape_factor(floor, measured("embedment", "D", LENGTH, depth))
        return float(np.interp(depth, depths, weights)) - limit * pit_floor.excess_pressure(water, head, shape).value

    if surplus(deepest) < 0:
        return None
    needed = root_between(surplus, 0.0, deepest, 1e-6)
    return define("boiling_embedment_required", "D_b", LENGTH, needed - level, origin=Origin.SEARCHED)


def _shape_factor(floor: Floor, depth: Quantity) -> Quantity | None:
    if plan := floor.plan:
        return pit_floor.rectangle_factor(depth, *plan)
    if floor.table.diameter:
        return pit_floor.circle_factor(depth, stated(floor.table, "diameter", "D_e", LENGTH, key="pit_diameter"))
    return None if floor.is_enclosed else pit_floor.open_front_factor()


def _check_piping(sheet: Worksheet, floor: Floor, head: Quantity, depth: Quantity) -> None:
    """Checks the path down the back of the pile and up its front. Gravel behind, and dry soil, are no part of it."""
    toe = floor.layout.toe
    start = min(floor.layout.top, floor.level_in_front + floor.head)
    behind = bands_at_wall(floor.situation.behind, start, toe)
    tight = sum(band.top - band.bottom for band in behind if band.soil.kind != "gravel")
    end = min(floor.level_in_front, floor.level)
    in_front = depth if end == floor.level else measured("path_in_front", "l_d", LENGTH, max(end - toe, 0.0))
    path = define("piping_path", "l_p", LENGTH, measured("path_behind", "l_h", LENGTH, tight) + in_front)
    needed = define("piping_path_required", "l_pr", LENGTH, floor.limit("piping", "n_p") * head)
    sheet.step("floor_piping", compare("piping", path, "≥", needed))
    line = (TOUCH, start), (TOUCH, toe), (-TOUCH, toe), (-TOUCH, max(end, toe))
    sheet.diagrams.append(Trace(None, "creep", line, (path,), Subject.SEEPAGE))


def check_floor_uplift(sheet: Worksheet, floor: Floor) -> None:
    """Checks each cover of clay against the water in the pervious soil beneath it (盤ぶくれ)."""
    table, level = floor.table, _aquifer_level(floor)
    if not table.floor_uplift or level is None or level.value <= floor.level_in_front + 10 * TOUCH:
        return
    covers = _covers(floor, level.value)
    if not covers and table.aquifer_level is not None:
        sheet.step("floor_uplift", not_checked("floor_uplift", say("note.no_aquifer")))
    checks = [_uplift_check(floor, cover, level) for cover in covers if level.value > cover[-1].bottom + TOUCH]
    if checks:
        assumed = say("note.aquifer_level") if table.aquifer_level is None else None
        sheet.step("floor_uplift", assumed, max(checks, key=lambda check: check.severity))


def _covers(floor: Floor, level: float) -> list[Sequence[Band]]:
    """Returns each run of soil from the floor down to the underside of a clay that lies on pervious soil."""
    lowest = min(floor.layout.toe, -AQUIFER_REACH * floor.head, -AQUIFER_REACH * level) - 1
    if floor.table.aquifer_level is not None:
        lowest = min(lowest, -DEEPEST_AQUIFER)
    top = min(floor.level, floor.layout.site.pit_bottom) if floor.is_enclosed else floor.level
    bands = bands_at_wall(floor.earth, top, lowest)
    return [bands[:n] for n in range(1, len(bands)) if is_clay(bands[n - 1].soil) and is_pervious(bands[n].soil)]


def _aquifer_level(floor: Floor) -> Quantity | None:
    if floor.table.aquifer_level is not None:
        return stated(floor.table, "aquifer_level", "y_a", LENGTH)
    behind = floor.situation.back_water
    return None if behind is None else measured("aquifer_level", "y_a", LENGTH, behind)


def _uplift_check(floor: Floor, cover: Sequence[Band], level: Quantity) -> Check:
    water = floor.earth.water_unit_weight
    weight = weight_of(cover, "cover_band", "c", is_total=True)
    if standing := floor.standing_water(cover[0].top):
        weight += standing
    depth = measured("aquifer_depth", "z_a", LENGTH, -cover[-1].bottom)
    lift = define("aquifer_pressure", "u_a", PRESSURE, water * (level + depth))
    factor = define("floor_uplift_factor", "F_u", RATIO, define("cover_weight", "w_c", PRESSURE, weight) / lift)
    return compare("floor_uplift", factor, "≥", floor.limit("floor_uplift", "F_ua"))
