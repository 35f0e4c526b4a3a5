"""Doubts something that the conditions speak of and that is nowhere drawn, where a nameless line could be it."""

from collections.abc import Container, Mapping, Sequence

import numpy as np

from importers.doubts.layer_readings import as_role, ignoring, is_water_settled, place_on
from importers.doubts.surroundings import Surroundings
from importers.lookalikes import is_annotation
from toolkit.model.drawing.entities import Curve, fold
from toolkit.model.drawing.section import Role
from toolkit.model.result.doubts import Alternative, Doubt
from toolkit.model.wording.messages import listed, say

LEAST_WIDTH = 0.5  # of the structure's size
FLATTEST_SHARE = 0.25  # a line that rises more than this for its width is no stratum or water line
BELOW_GROUND = 0.03  # of the structure's height
MOST_READINGS = 3


def undrawn_doubts(section: Surroundings, idle: Mapping[str, Sequence[Curve]], asked: Container[str]) -> list[Doubt]:
    """Doubts a stratum or water that is not drawn. Another doubt has `asked` about some roles already.

    `idle` has the lines near the section that have no role, by layer.
    """
    doubts = []
    for key in _undrawn(section):
        if key in asked:
            continue
        found = {}
        for layer, curves in idle.items():
            if not is_annotation(layer) and (surfaces := _surfaces(key, curves, section)):
                found[layer] = surfaces
        if found:
            doubts.append(_doubt(key, found, section))
    return doubts


def _doubt(key: str, found: Mapping[str, Sequence[Curve]], section: Surroundings) -> Doubt:
    """Returns the doubt whether the lines that were found on some layers have the role of a key."""
    layers = list(found)
    readings = [Alternative(say("doubt.left_out"), (ignoring(layers, section),))]
    for layer in layers[:MOST_READINGS]:
        other = as_role(key, layer, found[layer], section)
        readings.append(Alternative(say("doubt.of_layer", layer=layer, meaning=other.meaning), other.settings))
    question = say("doubt.undrawn_water" if key == "water" else "doubt.undrawn", key=key, layers=listed(layers))
    at = place_on(found[layers[0]], section)
    return Doubt("undrawn", question, at, tuple(readings), stops_ok=len(layers) > MOST_READINGS)


def undrawn_soils(section: Surroundings) -> list[str]:
    """Returns the soils that are defined and not drawn, but for the first, which needs no line."""
    drawn = {section.meanings[curve.layer].name for curve in section.of(Role.SOIL)}
    return [name for name in list(section.conditions.soils)[1:] if fold(name) not in drawn]


def _undrawn(section: Surroundings) -> list[str]:
    """Returns the keys of `[layers]` for what the conditions speak of and no line gives."""
    conditions = section.conditions
    keys = [f"soil-{name}" for name in undrawn_soils(section)]
    has_wet_soil = any(soil.saturated_unit_weight or soil.submerged_unit_weight for soil in conditions.soils.values())
    speaks_of_water = has_wet_soil or conditions.model_fields_set & {"uplift", "water_unit_weight"}
    if speaks_of_water and not (section.of(Role.WATER) or is_water_settled(section)):
        keys.append("water")
    return keys


def _surfaces(key: str, curves: Sequence[Curve], section: Surroundings) -> list[Curve]:
    """Returns the curves that are long, flat, beside the structure and at a level that suits the role."""
    left, bottom, right, top = section.box(0.0, 0.0)
    height = top - bottom
    lowest = bottom if key == "water" else bottom - height
    highest = top - BELOW_GROUND * height

    def could_be_surface(curve: Curve) -> bool:
        xs, ys = np.array(curve.points).T
        width = float(np.ptp(xs))
        is_long_and_flat = width > LEAST_WIDTH * section.size and np.ptp(ys) < FLATTEST_SHARE * width
        is_beside = xs.min() < right + height / 4 and xs.max() > left - height / 4
        is_beyond = section.sizes.is_ground or xs.min() < left - width / 4 or xs.max() > right + width / 4
        return bool(is_long_and_flat and is_beside and is_beyond and lowest < ys.mean() < highest)

    return list(filter(could_be_surface, curves))
