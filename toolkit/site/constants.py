"""The conditions as named values, each marked as given or as a default."""

from collections.abc import Sized

from toolkit.mechanics.earth.soil import Soil
from toolkit.model.conditions.tables import Conditions, Table
from toolkit.model.result.doubts import Alternative, Doubt, Setting, settled
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.quantity import Expression, Origin, Quantity, define, indexed
from toolkit.model.working.units import DEGREE, PRESSURE, UNIT_WEIGHT, Unit

LIGHTEST_SOIL = 10.0  # kN/m³: anything lighter is a lightweight fill, or was meant in tf/m³
IN_TONNES = 1.2, 2.5  # tf/m³: the unit weights of ordinary soils


def stated(table: Table, field: str, symbol: str, unit: Unit, subject: str = "", key: str = "") -> Quantity:
    """Returns one figure of the conditions as a named value. Its key is the field's name, unless `key` is given."""
    origin = Origin.GIVEN if field in table.model_fields_set else Origin.DEFAULT
    return define(key or field, symbol, unit, getattr(table, field), subject, origin)


def numbered(symbol: str, number: int, among: Sized) -> str:
    """Returns a symbol with its number, where there is more than one of its kind."""
    return indexed(symbol, number if len(among) > 1 else "")


def water_unit_weight(conditions: Conditions) -> Quantity:
    """Returns the unit weight of water."""
    return stated(conditions, "water_unit_weight", "γ_w", UNIT_WEIGHT)


def unit_weights(conditions: Conditions) -> dict[str, Quantity]:
    """Returns the unit weight of each material, by its name."""
    materials = conditions.materials
    return {
        name: stated(material, "unit_weight", numbered("γ_c", number, materials), UNIT_WEIGHT, name)
        for number, (name, material) in enumerate(materials.items(), 1)
    }


def soils(conditions: Conditions) -> dict[str, Soil]:
    """Returns each soil with its constants, by its name."""
    return {name: _soil(conditions, name, number) for number, name in enumerate(conditions.soils, 1)}


def _soil(conditions: Conditions, name: str, number: int) -> Soil:
    soil = conditions.soils[name]

    def given(field: str, symbol: str, unit: Unit, key: str = "") -> Quantity:
        return stated(soil, field, numbered(symbol, number, conditions.soils), unit, name, key)

    def given_or(field: str, symbol: str, default: Expression) -> Quantity:
        if getattr(soil, field) is not None:
            return given(field, symbol, UNIT_WEIGHT)
        return define(field, numbered(symbol, number, conditions.soils), UNIT_WEIGHT, default, name, Origin.DEFAULT)

    moist = given("unit_weight", "γ", UNIT_WEIGHT, "soil_unit_weight")
    saturated = given_or("saturated_unit_weight", "γ_sat", moist)
    submerged = given_or("submerged_unit_weight", "γ'", saturated - water_unit_weight(conditions))
    if saturated.value < moist.value or submerged.value >= saturated.value:
        raise refuse("soil_weights", soil=name)
    friction = None if soil.friction_angle is None else given("friction_angle", "φ", DEGREE)
    gradient = stated(soil, "cohesion_gradient", "k_c", UNIT_WEIGHT, name) if soil.cohesion_gradient else None
    return Soil(name, moist, saturated, submerged, friction, given("cohesion", "c", PRESSURE), gradient)


def doubtful_soils(conditions: Conditions) -> list[Message]:
    """Warns of each soil that is very light, unless a doubt says so already."""
    return [
        say("warning.light_soil", soil=name, weight=soil.unit_weight)
        for name, soil in conditions.soils.items()
        if soil.unit_weight < LIGHTEST_SOIL and not _may_be_in_tonnes(soil.unit_weight)
    ]


def light_soil_doubts(conditions: Conditions) -> list[Doubt]:
    """Doubts the soils whose unit weights would be ordinary in tf/m³."""
    light = {name: soil for name, soil in conditions.soils.items() if _may_be_in_tonnes(soil.unit_weight)}
    if not light:
        return []
    in_tonnes = tuple(
        Setting(("soils", name, key), f"{weight:g} tf/m3")
        for name, soil in light.items()
        for key in ("unit_weight", "saturated_unit_weight", "submerged_unit_weight")
        if (weight := getattr(soil, key)) is not None and weight <= IN_TONNES[1]
    )
    readings = (
        Alternative(say("doubt.in_kilonewtons"), (settled("light_soil", "as-given"),)),
        Alternative(say("doubt.in_tonnes"), in_tonnes),
    )
    weights = ", ".join(f"{soil.unit_weight:g}" for soil in light.values())
    return [Doubt("light_soil", say("doubt.light_soil", soils=", ".join(light), weights=weights), None, readings)]


def _may_be_in_tonnes(unit_weight: float) -> bool:
    return IN_TONNES[0] <= unit_weight <= IN_TONNES[1]
