"""Converts a typed measure from the unit of its property, or of the project, to kN, m and degrees."""

import math
from typing import Any, NamedTuple

import ifcopenshell.util.unit

from toolkit.model.conditions.keys import Key
from toolkit.model.wording.errors import refuse
from toolkit.model.working.units import GRAVITY


class Dimension(NamedTuple):
    """A dimension is the powers of the base units in a unit."""

    length: int = 0
    mass: int = 0
    time: int = 0
    angle: int = 0


def _force(length: int = 0) -> Dimension:
    """Returns the dimension of a force times a power of length."""
    return Dimension(1 + length, 1, -2)


_PLAIN = ("IfcReal", "IfcInteger", "IfcPositiveInteger", "IfcNumericMeasure", "IfcCountMeasure", "IfcParameterValue")
_MEASURES = {  # by the type of their unit
    "RATIOUNIT": Dimension(),
    "NORMALISEDRATIOUNIT": Dimension(),
    "PLANEANGLEUNIT": Dimension(angle=1),
    "LENGTHUNIT": Dimension(1),
    "AREAUNIT": Dimension(2),
    "VOLUMEUNIT": Dimension(3),
    "SECTIONMODULUSUNIT": Dimension(3),
    "MOMENTOFINERTIAUNIT": Dimension(4),
    "MASSUNIT": Dimension(0, 1),
    "MASSPERLENGTHUNIT": Dimension(-1, 1),
    "AREADENSITYUNIT": Dimension(-2, 1),
    "MASSDENSITYUNIT": Dimension(-3, 1),
    "TORQUEUNIT": _force(1),
    "FORCEUNIT": _force(),
    "LINEARMOMENTUNIT": _force(),
    "LINEARFORCEUNIT": _force(-1),
    "LINEARSTIFFNESSUNIT": _force(-1),
    "PRESSUREUNIT": _force(-2),
    "PLANARFORCEUNIT": _force(-2),
    "MODULUSOFELASTICITYUNIT": _force(-2),
    "SHEARMODULUSUNIT": _force(-2),
    "MODULUSOFLINEARSUBGRADEREACTIONUNIT": _force(-2),
    "MODULUSOFSUBGRADEREACTIONUNIT": _force(-3),
    "LINEARVELOCITYUNIT": Dimension(1, 0, -1),
    "VOLUMETRICFLOWRATEUNIT": Dimension(3, 0, -1),
}
_SI_UNITS = {  # each with its size in the coherent unit
    "METRE": (1.0, Dimension(1)),
    "SQUARE_METRE": (1.0, Dimension(2)),
    "CUBIC_METRE": (1.0, Dimension(3)),
    "GRAM": (1e-3, Dimension(0, 1)),
    "SECOND": (1.0, Dimension(0, 0, 1)),
    "RADIAN": (1.0, Dimension(angle=1)),
    "NEWTON": (1.0, _force()),
    "PASCAL": (1.0, _force(-2)),
    "JOULE": (1.0, _force(1)),
}
_OURS = {  # the text of danmen's unit, and the factor to it from SI
    Dimension(): ("", 1.0),
    Dimension(angle=1): ("°", math.degrees(1)),
    Dimension(1): ("m", 1.0),
    Dimension(2): ("m²", 1.0),
    Dimension(3): ("m³", 1.0),
    Dimension(4): ("m⁴", 1.0),
    Dimension(0, 1): ("kN", GRAVITY / 1e3),
    Dimension(-1, 1): ("kN/m", GRAVITY / 1e3),
    Dimension(-2, 1): ("kN/m²", GRAVITY / 1e3),
    Dimension(-3, 1): ("kN/m³", GRAVITY / 1e3),
    _force(1): ("kN·m", 1e-3),
    _force(): ("kN", 1e-3),
    _force(-1): ("kN/m", 1e-3),
    _force(-2): ("kN/m²", 1e-3),
    _force(-3): ("kN/m³", 1e-3),
    Dimension(1, -1, 2): ("m²/kN", 1e3),
    Dimension(1, 0, -1): ("m/s", 1.0),
    Dimension(3, 0, -1): ("m³/s", 1.0),
}


def converted(document: Any, value: Any, measure: str, unit: Any, name: str, key: Key | None) -> Any:
    """Returns a value in danmen's unit. Text, and a plain number with no `unit` of its own, stay as they are."""
    if isinstance(value, str | bool) or (measure in _PLAIN and unit is None):
        return value
    if measure == "IfcCompoundPlaneAngleMeasure":  # degrees, minutes, seconds and their millionths
        degrees = sum(part / size for part, size in zip(value, (1, 60, 3600, 3.6e9), strict=False))
        in_si, dimension = math.radians(degrees), Dimension(angle=1)
    elif unit is not None and unit.is_a("IfcContextDependentUnit"):  # known by its name alone
        return f"{value} {unit.Name}"
    else:
        try:
            size, dimension = _size_of(unit) if unit is not None else _usual_unit(document, measure)
            in_si = value * size
        except (LookupError, AttributeError, TypeError, ArithmeticError, RecursionError):
            raise refuse("ifc_property_unit", name=name) from None
    factor = _factor_from_si(dimension, measure, name, key)
    return float(f"{in_si * factor:.9g}")


def _factor_from_si(dimension: Dimension, measure: str, name: str, key: Key | None) -> float:
    """Returns the factor from SI to danmen's unit. It refuses a dimension that danmen, or the key, does not take."""
    wanted = key.measure if key else None
    if dimension in _OURS:
        text, factor = _OURS[dimension]
        wanted_text = wanted.unit.text if wanted else ""
        if key is None or text == wanted_text:
            return factor
    example = wanted.example.split(", ")[-1] if wanted else '"1.5"'
    raise refuse("ifc_property_measure", name=name, measure=measure, example=example)


def project_units(document: Any, unit_type: str) -> list[Any]:
    """Returns the units of a type, such as LENGTHUNIT, that the project assigns. There ought to be one at most."""
    assigned = document.by_type("IfcProject")[0].UnitsInContext
    if not assigned:
        return []
    return [each for each in assigned.Units if getattr(each, "UnitType", "") == unit_type]


def _usual_unit(document: Any, measure: str) -> tuple[float, Dimension]:
    """Returns the size and dimension of the project's unit for a type of measure, or else of the SI unit."""
    unit_type = ifcopenshell.util.unit.get_measure_unit_type(measure)
    units = project_units(document, unit_type)
    if units and not unit_type.endswith("RATIOUNIT"):
        return _size_of(units[0])
    if unit_type == "LENGTHUNIT":  # a model that names none may be in mm
        raise LookupError(unit_type)
    return 1.0, _MEASURES[unit_type]


def _size_of(unit: Any) -> tuple[float, Dimension]:
    """Returns a unit's size in SI, and its dimension. The library's own figure takes a kilogram for 1000."""
    if unit.is_a("IfcSIUnit"):
        size, dimension = _SI_UNITS[unit.Name]
        power = dimension.length if unit.Name.endswith("METRE") else 1
        return size * ifcopenshell.util.unit.get_prefix_multiplier(unit.Prefix) ** power, dimension
    if unit.is_a("IfcDerivedUnit"):
        parts = [(*_size_of(each.Unit), each.Exponent) for each in unit.Elements]
        powers = ([power * each for each in dimension] for _, dimension, power in parts)
        return math.prod(size**power for size, _, power in parts), Dimension(*map(sum, zip(*powers, strict=True)))
    if unit.is_a("IfcContextDependentUnit") and not any(unit.Dimensions):  # the base of a percent
        return 1.0, Dimension()
    size, dimension = _size_of(unit.ConversionFactor.UnitComponent)
    return size * unit.ConversionFactor.ValueComponent.wrappedValue, dimension
