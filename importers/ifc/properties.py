"""Conditions and constants out of property sets."""

import math
import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any

import tomli_w
from ifcopenshell.util import element as elements
from ifcopenshell.util import unit as units

from importers.conditions.japanese import in_english
from importers.conditions.sources import merged
from importers.conditions.text import Data, parse
from importers.ifc.elements import Element, with_wholes
from toolkit.model.drawing import CHECKS_LAYER, CONDITIONS_LAYER, Text, fold
from toolkit.model.errors import naming, refuse
from toolkit.model.record import CHECK_SET, RECORD_SET
from toolkit.model.section import Role
from toolkit.model.units import GRAVITY
from toolkit.model.wording import Message, say

CONDITIONS_SET = "Danmen_Conditions"

_TABLES = {Role.BODY: "materials", Role.SOIL: "soils"}
_KEYS = {
    Role.BODY: ("unit_weight", "strength", "allowable_compression", "allowable_tension", "allowable_shear"),
    Role.SOIL: ("unit_weight", "saturated_unit_weight", "submerged_unit_weight", "friction_angle", "cohesion"),
}
_STANDARD_NAMES = {"mass_density": "unit_weight", "cohesion_behaviour": "cohesion"}
_TO_OURS = {"IfcMassDensityMeasure": GRAVITY / 1e3, "IfcPressureMeasure": 1e-3, "IfcPlaneAngleMeasure": math.degrees(1)}
_NOT_IN_A_LAYER_NAME = str.maketrans(dict.fromkeys('<>/\\":;?*|=`\n', "_"))


def _sets(document: Any, name: str) -> list[dict[str, Any]]:
    own = (each for each in document.by_type("IfcPropertySet") if fold(each.Name or "") == fold(name))
    return [{each.Name: _value(each) for each in _single_values(own_set.HasProperties)} for own_set in own]


def _single_values(properties: Any) -> list[Any]:
    return [each for each in properties or () if each.is_a("IfcPropertySingleValue") and each.NominalValue]


def _value(single: Any) -> Any:
    """A typed measure is in the model's units, and a plain number in ours."""
    value, kind = single.NominalValue.wrappedValue, single.NominalValue.is_a()
    if kind not in _TO_OURS:
        return value
    unit = units.get_property_unit(single, single.file)
    return float(f"{value * (units.get_unit_scale(unit) if unit else 1.0) * _TO_OURS[kind]:.9g}")


def conditions_text(document: Any) -> list[Text]:
    """As the CASE text of a drawing: TOML in the property `Conditions`, and any other property as one key."""
    whole: Data = {}
    for properties in _sets(document, CONDITIONS_SET):
        for name, value in properties.items():
            with naming(CONDITIONS_SET):
                own = parse(
                    str(value) if fold(name) == "conditions" else tomli_w.dumps({"key": value}).replace("key", name, 1)
                )
            if merged(whole, own) != merged(own, whole):
                raise refuse("ifc_sets_disagree", key=name)
            whole = merged(whole, own)
    return [Text(CONDITIONS_SET, tomli_w.dumps(whole), (0.0, 0.0), 1.0)] * bool(whole)


def require_own_conditions(document: Any, own: Sequence[Element]) -> None:
    """The conditions serve every section, so what is stated on one structure alone would reach the others."""
    stated: dict[str, set[Any]] = {}
    for each in document.by_type("IfcPropertySet"):
        if fold(each.Name or "") == fold(CONDITIONS_SET):
            for single in _single_values(each.HasProperties):
                stated.setdefault(single.Name, set()).update(elements.get_elements_by_pset(each))
    wholes = {whole for element in own for whole in with_wholes(element.entity)}
    wholes |= {elements.get_type(each) for each in wholes}
    for key, holders in stated.items():
        is_local = all(each.is_a("IfcElement") or each.is_a("IfcTypeObject") for each in holders)
        if own and holders and is_local and holders.isdisjoint(wholes):
            raise refuse("ifc_conditions_of_one", key=key, element=own[0].title)


def annotations(document: Any) -> list[Text]:
    """What an earlier check left: its copy of the conditions, and its verdicts."""
    pairs = [(CONDITIONS_LAYER, each.get("Conditions")) for each in _sets(document, RECORD_SET)]
    pairs += [(CHECKS_LAYER, each.get("Verdict")) for each in _sets(document, CHECK_SET)]
    return [Text(layer, str(text), (0.0, 0.0), 1.0) for layer, text in pairs if text]


def _properties(element: Element) -> Iterator[Any]:
    """Of its material, then of its type, then its own."""
    document, kind = element.entity.file, elements.get_type(element.entity)
    for material in element.materials[: len(element.materials) == 1]:
        for each in document.get_inverse(material):
            if each.is_a("IfcMaterialProperties"):
                yield from _single_values(getattr(each, "Properties", None) or getattr(each, "ExtendedProperties", ()))
    relations = (each for each in element.entity.IsDefinedBy if each.is_a("IfcRelDefinesByProperties"))
    for each in (
        *((kind and kind.HasPropertySets) or ()),
        *(relation.RelatingPropertyDefinition for relation in relations),
    ):
        yield from _single_values(getattr(each, "HasProperties", ()))


def _constants(element: Element, role: Role) -> Data:
    found = {}
    for single in _properties(element):
        key = next(iter(in_english({re.sub(r"(?<=[a-z])(?=[A-Z])| ", "_", single.Name or "").lower(): 0})))
        if (key := _STANDARD_NAMES.get(key, key)) in _KEYS[role] and (value := _value(single)) not in ("", None):
            found[key] = value
    return found if "unit_weight" in found or role is Role.SOIL else {}


class Substances:
    """Names the material or soil of each element, and gathers the constants that the conditions lack."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        self.given = {role: own if isinstance(own := given.get(table), dict) else {} for role, table in _TABLES.items()}
        self.found: dict[Role, dict[str, Data]] = {role: {} for role in _TABLES}
        self.names: dict[Element, str] = {}
        self.warnings: list[Message] = []

    @property
    def conditions(self) -> Data:
        return {_TABLES[role]: tables for role, tables in self.found.items() if tables}

    def name_of(self, element: Element, role: Role) -> str:
        if element not in self.names:
            self.names[element] = self._named(element, role)
        return self.names[element]

    def _named(self, element: Element, role: Role) -> str:
        assert element.meaning
        materials = [each.Name or "" for each in element.materials]
        typed = [element.meaning.name] if element.meaning.name else [*materials, element.name]
        typed = [each.translate(_NOT_IN_A_LAYER_NAME).strip()[:60] for each in typed if each.strip()]
        given, constants = self.given[role], _constants(element, role)
        name = next(
            (key for each in typed for key in given if fold(key).replace(" ", "_") == fold(each).replace(" ", "_")),
            None,
        )
        if name is None and not element.meaning.name and (name := self._the_usual(role, constants)):
            is_plain = not materials or (
                role is Role.BODY and re.search("concrete|コンクリート", fold(" ".join(materials)))
            )
            doubt = say("warning.ifc_substance", element=element.title, key=f"{_TABLES[role]}.{name}")
            self.warnings += [doubt] * (not is_plain or role is Role.SOIL)
        name = name or next(iter(typed), "concrete" if role is Role.BODY else "backfill").replace(" ", "_")
        return self._with_constants(name, role, constants, element)

    def _the_usual(self, role: Role, constants: Data) -> str | None:
        given: Sequence[str] = list(self.given[role])
        if role is Role.BODY and "concrete" in given:
            return "concrete"
        return given[0] if len(given) == 1 and not (role is Role.SOIL and constants) else None

    def _with_constants(self, name: str, role: Role, constants: Data, element: Element) -> str:
        """The conditions come first: a model's figure may be no more than its program's default."""
        stated = own if isinstance(own := self.given[role].get(name), dict) else {}
        for key in (key for key, value in constants.items() if stated.get(key, value) != value):
            path = f"{_TABLES[role]}.{name}.{key}"
            self.warnings.append(
                say("warning.ifc_constant_unused", key=path, value=constants[key], element=element.title)
            )
        lacking = {key: value for key, value in constants.items() if key not in stated}
        for number in count(1):  # elements of one name may differ
            variant, table = (name, lacking) if number == 1 else (f"{name}-{number}", stated | lacking)
            known = self.found[role].setdefault(variant, {}) if lacking else {}
            if all(known.get(key, value) == value for key, value in table.items()):
                known |= table
                break
        return variant
