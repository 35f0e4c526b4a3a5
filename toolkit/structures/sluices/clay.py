"""Consolidation settlement (圧密沈下) under one point."""

import math
import re
from collections.abc import Sequence
from dataclasses import astuple
from itertools import pairwise

from toolkit.mechanics.ground import consolidation
from toolkit.mechanics.ground.settlement import stress_increase
from toolkit.model.drawing.entities import fold
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import Column, Table
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.units import GRADIENT, LENGTH, PRESSURE, SMALL_LENGTH
from toolkit.structures.sluices.conditions import Consolidation, SluiceConditions, SluiceSoil
from toolkit.structures.sluices.levee import Layer, Levee

_CLAY = re.compile(
    "clay|silt|peat|mud|loam|soft|粘|シルト|泥|腐植|軟弱|ローム|有機|^[ad](c|p|pt|m)(s|\\W?\\d|\\W|$)"
)  # Ac2, Dc
_COLUMNS = (
    Column("sublayer_depth", "z", LENGTH),
    Column("band_thickness", "h", LENGTH),
    Column("overburden", "p_0", PRESSURE),
    Column("preloaded_stress", "p_c", PRESSURE),
    Column("stress_from_fill", "Δp", PRESSURE),
    Column("strain", "ε", GRADIENT),
    Column("consolidation_settlement", "s_c", SMALL_LENGTH),
)


@frozen
class Sublayer:
    depth: float
    thickness: float
    overburden: float
    preloaded: float
    increase: float
    strain: float

    @property
    def settlement(self) -> float:
        return self.strain * self.thickness


def is_clay(name: str, soil: SluiceSoil) -> bool:
    """Unless its type is given: by its name, or by having cohesion and no friction."""
    if soil.type or soil.consolidation:
        return soil.type == "clay" or soil.consolidation is not None
    return bool(_CLAY.search(fold(name))) or soil.friction_angle == 0 or (soil.cohesion > 0 and not soil.friction_angle)


def sublayers(
    levee: Levee, conditions: SluiceConditions, layers: Sequence[Layer], x: float, water: float
) -> list[Sublayer]:
    """`water` is the depth of the water table."""

    def overburden(depth: float) -> float:
        parts = ((each, each.top, min(each.bottom, depth)) for each in layers if each.top < depth)
        return sum(
            each.soil.effective(wet).value * height
            for each, top, bottom in parts
            for wet, height in ((False, min(bottom, water) - top), (True, bottom - max(top, water)))
            if height > 0
        )

    found = []
    for layer in (each for each in layers if is_clay(each.soil.name, conditions.soils[each.soil.name])):
        table = _checked(layer.soil.name, conditions.soils[layer.soil.name].consolidation)
        count = math.ceil((layer.bottom - layer.top) / conditions.settlement.sublayer - 1e-6)
        thickness = (layer.bottom - layer.top) / count
        depths = [layer.top + thickness * (step + 0.5) for step in range(count)]
        now, before = (stress_increase(load, x, depths).tolist() for load in (levee.load, levee.preload))
        for depth, increase, earlier in zip(depths, now, before, strict=True):
            initial = overburden(depth)
            preloaded = max(initial + earlier, table.preconsolidation_pressure or 0.0)
            if table.e_log_p and initial + increase > (last := table.e_log_p[-1][0]):
                raise refuse("curve_too_short", soil=layer.soil.name, last=last, stress=initial + increase)
            found.append(
                Sublayer(depth, thickness, initial, preloaded, increase, _strain(table, initial, preloaded, increase))
            )
    return found


def _strain(table: Consolidation, initial: float, preloaded: float, increase: float) -> float:
    if table.e_log_p:
        return consolidation.by_curve(table.e_log_p, preloaded, initial + increase)
    if table.mv:
        return consolidation.by_mv(table.mv, preloaded, initial + increase)
    assert table.compression_index and table.void_ratio
    indices = table.compression_index, table.swelling_index or 0.0
    return consolidation.by_index(*indices, table.void_ratio, initial, preloaded, initial + increase)


def _checked(name: str, table: Consolidation | None) -> Consolidation:
    if table is None:
        raise refuse("clay_without_data", soil=name)
    of_index = table.void_ratio, table.swelling_index, table.preconsolidation_pressure
    if sum(map(bool, (table.e_log_p, table.mv, table.compression_index))) != 1 or (
        any(of_index) and not table.compression_index
    ):
        raise refuse("consolidation_method", soil=name)
    if table.compression_index and not table.void_ratio:
        raise refuse("missing_key", key=f"soils.{name}.consolidation.void_ratio")
    if table.e_log_p and any(p2 <= p1 or e2 > e1 for (p1, e1), (p2, e2) in pairwise(table.e_log_p)):
        raise refuse("curve_order", soil=name)
    return table


def workings(found: Sequence[Sublayer]) -> Table:
    return Table("sublayers", _COLUMNS, tuple((*astuple(each), each.settlement) for each in found))


def method_note(name: str, table: Consolidation) -> Message:
    if table.e_log_p:
        return say("note.clay_by_curve", soil=name, curve=" ".join(f"({p:g}, {e:g})" for p, e in table.e_log_p))
    if table.mv:
        return say("note.clay_by_mv", soil=name, mv=table.mv)
    figures = {"cc": table.compression_index, "cs": table.swelling_index or 0.0, "e0": table.void_ratio}
    return say("note.clay_by_index", soil=name, **figures)
