"""The ground's settlement and lateral displacement along the barrel."""

import math
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.ground import settlement
from toolkit.mechanics.ground.elastic_foundation import Array
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, distinct, lines
from toolkit.model.result.calculation import Column, Table
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import compare
from toolkit.model.working.quantity import Origin, Quantity, define
from toolkit.model.working.units import DEGREE, LENGTH, PRESSURE, RATIO, SMALL_LENGTH
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import numbered, stated
from toolkit.site.sides import profile_of
from toolkit.standards.figures import standard
from toolkit.structures.sluices import clay
from toolkit.structures.sluices.conditions import SluiceConditions
from toolkit.structures.sluices.layout import Layout
from toolkit.structures.sluices.levee import Layer, Levee

SPACING = 0.5  # m, of the stations
INSIDE = 0.01  # m: strata are read this far within the barrel's ends, where they may be drawn to


def moduli(conditions: SluiceConditions, layers: Sequence[Layer], for_reaction: bool) -> list[tuple[float, Quantity]]:
    found = []
    for layer in layers:
        name, soil = layer.soil.name, conditions.soils[layer.soil.name]
        field = "reaction_modulus" if for_reaction and soil.reaction_modulus else "modulus"
        if getattr(soil, field) is None:
            raise refuse("missing_key", key=f"soils.{name}.modulus")
        symbol = numbered(
            "E_r" if field != "modulus" else "E", list(conditions.soils).index(name) + 1, conditions.soils
        )
        found.append((layer.bottom, stated(soil, field, symbol, PRESSURE, name)))
    return found


@frozen
class Ground:
    layout: Layout
    conditions: SluiceConditions
    levee: Levee

    @cached_property
    def stations(self) -> Array:
        ends, given = self.layout.ends, self.conditions.settlement.stations
        if given is None:
            even = (np.linspace(a, b, math.ceil((b - a) / SPACING - 1e-6) + 1) for a, b in pairwise(ends))
            return np.array(distinct(np.concatenate(list(even)).tolist()))
        if min(given) > TOUCH or max(given) < ends[-1] - TOUCH:
            raise refuse("stations_short", length=ends[-1])
        return np.array(distinct(given))

    @cached_property
    def area(self) -> tuple[Quantity, Quantity]:
        given = self.conditions.settlement.modulus_area
        sides = given or (self.layout.length, max(block.box.base_width for block in self.layout.blocks))
        origin = Origin.GIVEN if given else Origin.DEFAULT
        return define("modulus_width", "B", LENGTH, sides[0], origin=origin), define(
            "modulus_length", "L", LENGTH, sides[1], origin=origin
        )

    @cached_property
    def spread(self) -> Quantity:
        return stated(self.conditions.settlement, "spread_angle", "θ", DEGREE)

    @cached_property
    def columns(self) -> list[list[Layer]]:
        places = np.clip(self.stations, INSIDE, self.layout.length - INSIDE).tolist()
        return [self.levee.column(x, self.conditions.settlement.influence_depth) for x in places]

    @cached_property
    def modulus(self) -> list[Quantity]:
        return [
            settlement.equivalent_modulus(moduli(self.conditions, each, False), *self.area, self.spread)
            for each in self.columns
        ]

    @cached_property
    def by_block(self) -> Array:
        """The immediate settlement, by block and station."""
        stiffness, depth = np.array([each.value for each in self.modulus]), self.conditions.settlement.influence_depth
        return np.array([settlement.immediate(block, self.stations, stiffness, depth) for block in self.levee.blocks])

    @cached_property
    def loaded_breadth(self) -> Quantity:
        given, narrowest = (
            self.conditions.settlement.loaded_breadth,
            min(block.box.flange for block in self.layout.blocks),
        )
        return define(
            "loaded_breadth", "b_2", LENGTH, given or narrowest, origin=Origin.GIVEN if given else Origin.DEFAULT
        )

    def lateral(self, breadth: float | None = None) -> Array:
        stiffness, table = np.array([each.value for each in self.modulus]), self.conditions.settlement
        figures = self.stations, stiffness, table.poisson_ratio, breadth or self.loaded_breadth.value
        return np.asarray(np.sum([settlement.lateral(block, *figures) for block in self.levee.blocks], axis=0))

    @cached_property
    def sublayers(self) -> list[list[clay.Sublayer]]:
        section = self.layout.section
        drawn = section.lines(Role.WATER, "")
        table = profile_of(drawn)[0] if drawn else None
        return [
            clay.sublayers(self.levee, self.conditions, layers, x, -table.at(x) if table else math.inf)
            for x, layers in zip(self.stations.tolist(), self.columns, strict=True)
        ]

    @cached_property
    def consolidation(self) -> Array:
        return np.array([sum(each.settlement for each in column) for column in self.sublayers])

    @cached_property
    def residual(self) -> Array:
        return np.asarray(self.by_block.sum(axis=0) + self.consolidation)

    def camber(self, xs: Array) -> Array:
        points = self.conditions.barrel.camber
        if not points:
            return np.zeros_like(xs)
        places = [x for x, _ in points]
        if places != distinct(places) or places[0] > TOUCH or places[-1] < self.layout.length - TOUCH:
            raise refuse("camber_short", length=self.layout.length)
        return np.asarray(np.interp(xs, places, [rise for _, rise in points]))

    @property
    def warnings(self) -> list[Message]:
        section, soils, depth = self.layout.section, self.conditions.soils, self.conditions.settlement.influence_depth
        has_clay = any(self.sublayers)
        deep = [
            shape.name
            for shape in section.of(Role.SOIL)
            if clay.is_clay(shape.name, soils[shape.name])
            and (_reaches_below(shape.geometry, -depth) or self._ends_in(shape.name))
        ]
        return [
            *self.levee.warnings,
            *[say("warning.clay_is_dry")] * (has_clay and not section.lines(Role.WATER, "")),
            *(say("warning.clay_goes_deeper", soil=name, depth=depth) for name in deep),
        ]

    @property
    def notes(self) -> list[Message]:
        under = dict.fromkeys(layer.soil.name for column in self.columns for layer in column)
        soils = self.conditions.soils
        guessed = [name for name in under if not soils[name].type and not clay.is_clay(name, soils[name])]
        return [say("note.taken_for_sand", soils=", ".join(guessed))] * bool(guessed)

    def _ends_in(self, name: str) -> bool:
        """A soil drawn by its top goes on down."""
        return bool(self.layout.section.lines(Role.SOIL, name)) and any(
            each[-1].soil.name == name for each in self.columns
        )


def _reaches_below(drawn: BaseGeometry, level: float) -> bool:
    """A top line at that level has all its soil below."""
    return bool(drawn.bounds[1] < level + (10 * TOUCH if lines(drawn) else -10 * TOUCH))


def record_ground(sheet: Worksheet, ground: Ground) -> None:
    """The workings are those of the station that settles most."""
    conditions, figures = ground.conditions, standard("sluice")
    table, worst = conditions.settlement, int(ground.residual.argmax())
    sheet.use(*(each.soil.unit_weight for each in ground.levee.fill), stated(table, "influence_depth", "H", LENGTH))
    sheet.use(stated(table, "poisson_ratio", "ν", RATIO), ground.loaded_breadth)
    columns: tuple[Column, ...] = (
        Column("block_start", "x_1", LENGTH),
        Column("block_end", "x_2", LENGTH),
        Column("block_load", "q", PRESSURE),
        Column("immediate_settlement", "s_i", SMALL_LENGTH),
    )
    shares = zip(ground.levee.blocks, ground.by_block[:, worst].tolist(), strict=True)
    blocks = Table(
        "load_blocks", columns, tuple((each.start, each.end, each.pressure, share) for each, share in shares)
    )
    at = define("worst_station", "x_s", LENGTH, ground.stations[worst], origin=Origin.SEARCHED)
    at_once = define("immediate_settlement", "s_i", SMALL_LENGTH, ground.by_block[:, worst].sum())
    sheet.step("immediate", at, ground.modulus[worst], say("note.immediate"), blocks, at_once)

    slow = define("consolidation_settlement", "s_c", SMALL_LENGTH, ground.consolidation[worst])
    if found := ground.sublayers[worst]:
        soils = {layer.soil.name: layer.soil for layer in ground.columns[worst]}
        sheet.use(*(weight for soil in soils.values() for weight in (soil.unit_weight, soil.submerged)))
        notes = [clay.method_note(name, data) for name in soils if (data := conditions.soils[name].consolidation)]
        sheet.step("consolidation", say("note.consolidation"), *notes, clay.workings(found), slow)

    columns = (
        Column("station", "x", LENGTH),
        Column("ground_modulus", "E_m", PRESSURE),
        *(Column(key, symbol, SMALL_LENGTH) for key, symbol in _MOVEMENTS.items()),
    )
    cells = (
        ground.by_block.sum(axis=0),
        ground.consolidation,
        ground.residual,
        ground.camber(ground.stations),
        ground.lateral(),
    )
    rows = np.column_stack([ground.stations, [each.value for each in ground.modulus], *cells]).tolist()
    residual = define("residual_settlement", "s_r", SMALL_LENGTH, at_once + slow)
    allowed = figures.figure("settlement", "residual").quantity(
        "allowable_settlement", "s_a", SMALL_LENGTH, table.allowable
    )
    most = figures.figure("settlement", "flexible_above").quantity(
        "flexible_above", "s_f", SMALL_LENGTH, table.flexible_above
    )
    support = say(
        "note.flexible_support" if residual.value > most.value else "note.rigid_support", most=most.value * 1e3
    )
    check = compare("residual_settlement", residual, "≤", allowed)
    sheet.step("ground", say("note.lateral"), Table("ground", columns, tuple(map(tuple, rows))), check, most, support)


_MOVEMENTS = {
    "immediate_settlement": "s_i",
    "consolidation_settlement": "s_c",
    "residual_settlement": "s_r",
    "camber": "c",
    "lateral_displacement": "u_g",
}
