"""The conditions as named values, each marked as given or as a default."""

from collections.abc import Sized

from toolkit.mechanics.earth import Soil
from toolkit.model.conditions import Conditions, Table
from toolkit.model.errors import refuse
from toolkit.model.quantity import Origin, Quantity, define, indexed
from toolkit.model.units import DEGREE, PRESSURE, UNIT_WEIGHT, Unit
from toolkit.model.wording import Message, say

LIGHTEST_SOIL = 10.0  # kN/m³: anything lighter is a lightweight fill, or was meant in tf/m³


def stated(table: Table, field: str, symbol: str, unit: Unit, subject: str = "", key: str = "") -> Quantity:
    origin = Origin.GIVEN if field in table.model_fields_set else Origin.DEFAULT
    return define(key or field, symbol, unit, getattr(table, field), subject, origin)


def numbered(symbol: str, number: int, among: Sized) -> str:
    return indexed(symbol, number if len(among) > 1 else "")


def water_unit_weight(conditions: Conditions) -> Quantity:
    return stated(conditions, "water_unit_weight", "γ_w", UNIT_WEIGHT)


def unit_weights(conditions: Conditions) -> dict[str, Quantity]:
    materials = conditions.materials
    return {
        name: stated(material, "unit_weight", numbered("γ_c", number, materials), UNIT_WEIGHT, name)
        for number, (name, material) in enumerate(materials.items(), 1)
    }


def soils(conditions: Conditions) -> dict[str, Soil]:
    return {name: _soil(conditions, name, number) for number, name in enumerate(conditions.soils, 1)}


def _soil(conditions: Conditions, name: str, number: int) -> Soil:
    soil = conditions.soils[name]

    def given(field: str, symbol: str, unit: Unit, key: str = "") -> Quantity:
        return stated(soil, field, numbered(symbol, number, conditions.soils), unit, name, key)

    def derived(field: str, symbol: str, default: Quantity, less: Quantity | None = None) -> Quantity:
        if getattr(soil, field) is not None:
            return given(field, symbol, UNIT_WEIGHT)
        formula = default - less if less else default
        return define(field, numbered(symbol, number, conditions.soils), UNIT_WEIGHT, formula, name, Origin.DEFAULT)

    moist = given("unit_weight", "γ", UNIT_WEIGHT, "soil_unit_weight")
    saturated = derived("saturated_unit_weight", "γ_sat", moist)
    submerged = derived("submerged_unit_weight", "γ'", saturated, water_unit_weight(conditions))
    if saturated.value < moist.value or submerged.value >= saturated.value:
        raise refuse("soil_weights", soil=name)
    friction = None if soil.friction_angle is None else given("friction_angle", "φ", DEGREE)
    return Soil(name, moist, saturated, submerged, friction, given("cohesion", "c", PRESSURE))


def doubtful_soils(conditions: Conditions) -> list[Message]:
    light = {name: soil.unit_weight for name, soil in conditions.soils.items() if soil.unit_weight < LIGHTEST_SOIL}
    return [say("warning.light_soil", soil=name, weight=weight) for name, weight in light.items()]
