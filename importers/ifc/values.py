"""The value of any kind of property or quantity, as the conditions would state it."""

from collections.abc import Iterator, Sequence
from typing import Any

from importers.ifc.measures import converted
from toolkit.model.conditions.keys import Key
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import InputError, refuse

_MEMBERS = ("HasProperties", "Quantities", "HasQuantities", "Properties", "ExtendedProperties")
_DEEPEST = 8
_QUANTITY_VALUE = 3  # the index of the attribute, which has another name in each kind of quantity


def members_of(group: Any, names: tuple[str, ...] = ()) -> Iterator[tuple[tuple[str, ...], Any]]:
    """Yields the properties or quantities of a set, each with its name after those of the complex ones around it."""
    if group.is_a("IfcGeneralMaterialProperties"):  # IFC2X3 has an attribute in place of a property
        yield ("MassDensity",), group
    members: list[Any] = []
    for attribute in _MEMBERS:
        members += getattr(group, attribute, None) or ()
    for member in members:
        own = (*names, member.Name or "")
        is_complex = member.is_a("IfcComplexProperty") or member.is_a("IfcPhysicalComplexQuantity")
        if is_complex and len(own) < _DEEPEST:
            yield from members_of(member, own)
        else:
            yield own, member


def value_of(member: Any, name: str, key: Key | None) -> Any:
    """Returns a value or a list in danmen's units, or None if it is left blank. Refuses what does not fit `key`."""
    reader = _Reader(member, name, key)
    if member.is_a("IfcPropertySingleValue"):
        return reader.single()
    if member.is_a("IfcGeneralMaterialProperties"):
        return reader.density()
    if member.is_a("IfcPhysicalSimpleQuantity"):
        return reader.quantity()
    if member.is_a("IfcPropertyEnumeratedValue"):
        return _shaped(reader.enumerated(), key)
    if member.is_a("IfcPropertyListValue"):
        return _shaped(reader.listed(), key)
    if member.is_a("IfcPropertyBoundedValue"):
        return _shaped(reader.bounded(), key)
    if member.is_a("IfcPropertyTableValue"):
        return _shaped(reader.table(), key)
    raise reader.refusal()


@frozen
class _Reader:
    """A reader reads one property or quantity for a key. It has a method for each kind."""

    member: Any
    name: str
    key: Key | None

    def single(self) -> Any:
        values = self._values([self.member.NominalValue], self.member.Unit)
        return values[0] if values else None

    def density(self) -> Any:
        density = self.member.MassDensity
        if not density:
            return density
        return self._converted(density, "IfcMassDensityMeasure", None)

    def quantity(self) -> Any:
        value = self.member[_QUANTITY_VALUE]
        if value is None:
            return None
        attribute = self.member.declaration.attribute_by_index(_QUANTITY_VALUE)
        return self._converted(value, attribute.type_of_attribute().declared_type().name(), self.member.Unit)

    def enumerated(self) -> list[Any]:
        choices = self.member.EnumerationReference
        return self._values(self.member.EnumerationValues, choices.Unit if choices else None)

    def listed(self) -> list[Any]:
        return self._values(self.member.ListValues, self.member.Unit)

    def bounded(self) -> list[Any]:
        """Returns both bounds for a key that takes a list; otherwise the set point, or else the bounds."""
        bounds = self._values([self.member.LowerBoundValue, self.member.UpperBoundValue], self.member.Unit)
        set_point = self._values([getattr(self.member, "SetPointValue", None)], self.member.Unit)
        if len(bounds) == 2 and _is_list(self.key):
            return bounds
        if set_point:
            return set_point
        if len(bounds) == 1:
            raise self.refusal()
        return list(dict.fromkeys(bounds))

    def table(self) -> list[Any]:
        defining = self._values(self.member.DefiningValues, self.member.DefiningUnit)
        defined = self._values(self.member.DefinedValues, self.member.DefinedUnit)
        if len(defining) != len(defined):
            raise self.refusal()
        return [list(row) for row in zip(defining, defined, strict=True)]

    def refusal(self) -> InputError:
        return refuse("ifc_property_kind", name=self.name, kind=self.member.is_a())

    def _values(self, values: Sequence[Any] | None, unit: Any) -> list[Any]:
        """Returns the typed values that are not left blank, in danmen's units."""
        return [self._converted(each.wrappedValue, each.is_a(), unit) for each in values or () if each is not None]

    def _converted(self, value: Any, measure: str, unit: Any) -> Any:
        return converted(self.member.file, value, measure, unit, self.name, self.key)


def _is_list(key: Key | None) -> bool:
    return key is not None and key.shape.startswith("[")


def _shaped(values: list[Any], key: Key | None) -> Any:
    """Returns a list of one as a plain value, unless its key takes a list.

    Whether a longer one fits is for validation.
    """
    if len(values) == 1 and not isinstance(values[0], list) and not _is_list(key):
        return values[0]
    return values or None
