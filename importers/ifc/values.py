"""The value of any kind of property or quantity, as the conditions would state it."""

from collections.abc import Iterator, Sequence
from typing import Any

from importers.ifc.measures import converted
from toolkit.model.conditions.keys import Key
from toolkit.model.wording.errors import refuse

_MEMBERS = ("HasProperties", "Quantities", "HasQuantities", "Properties", "ExtendedProperties")
_DEEPEST = 8


def members_of(group: Any, names: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    """Yields the properties or quantities of a set, each with its name after those of the complex ones around it."""
    if group.is_a("IfcGeneralMaterialProperties"):  # IFC2X3 has an attribute in place of a property
        yield ("MassDensity",), group
    for member in (each for attribute in _MEMBERS for each in getattr(group, attribute, None) or ()):
        own = (*names, member.Name or "")
        is_complex = member.is_a("IfcComplexProperty") or member.is_a("IfcPhysicalComplexQuantity")
        if is_complex and len(own) < _DEEPEST:
            yield from members_of(member, own)
        else:
            yield own, member


def value_of(member: Any, name: str, key: Key | None) -> Any:
    """Returns a value or a list in danmen's units, or None if it is left blank. Refuses what does not fit `key`."""

    def read(values: Sequence[Any] | None, unit: Any) -> list[Any]:
        given = [each for each in values or () if each is not None]
        return [converted(member.file, each.wrappedValue, each.is_a(), unit, name, key) for each in given]

    if member.is_a("IfcPropertySingleValue"):
        return next(iter(read([member.NominalValue], member.Unit)), None)
    if member.is_a("IfcGeneralMaterialProperties"):
        density = member.MassDensity
        return density and converted(member.file, density, "IfcMassDensityMeasure", None, name, key)
    if member.is_a("IfcPhysicalSimpleQuantity"):
        measure = member.declaration.attribute_by_index(3).type_of_attribute().declared_type().name()
        return None if member[3] is None else converted(member.file, member[3], measure, member.Unit, name, key)
    if member.is_a("IfcPropertyEnumeratedValue"):
        choices = member.EnumerationReference
        found = read(member.EnumerationValues, choices.Unit if choices else None)
    elif member.is_a("IfcPropertyListValue"):
        found = read(member.ListValues, member.Unit)
    elif member.is_a("IfcPropertyBoundedValue"):
        bounds = read([member.LowerBoundValue, member.UpperBoundValue], member.Unit)
        found = read([getattr(member, "SetPointValue", None)], member.Unit)
        if len(bounds) == 1 and not found:
            raise refuse("ifc_property_kind", name=name, kind=member.is_a())
        if not found or (len(bounds) == 2 and _is_list(key)):
            found = bounds if _is_list(key) else list(dict.fromkeys(bounds))
    elif member.is_a("IfcPropertyTableValue"):
        columns = read(member.DefiningValues, member.DefiningUnit), read(member.DefinedValues, member.DefinedUnit)
        if len(columns[0]) != len(columns[1]):
            raise refuse("ifc_property_kind", name=name, kind=member.is_a())
        found = [list(row) for row in zip(*columns, strict=True)]
    else:
        raise refuse("ifc_property_kind", name=name, kind=member.is_a())
    return _shaped(found, key)


def _is_list(key: Key | None) -> bool:
    return key is not None and key.shape.startswith("[")


def _shaped(values: list[Any], key: Key | None) -> Any:
    """A list of one is a plain value, unless its key takes a list. Whether a longer one fits is for validation."""
    if len(values) == 1 and not isinstance(values[0], list) and not _is_list(key):
        return values[0]
    return values or None
