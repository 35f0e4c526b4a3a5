"""The material or soil of each element, and its constants out of property sets."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import count
from typing import Any

from ifcopenshell.util import element as elements

from importers.conditions.japanese import in_english
from importers.conditions.text import Data
from importers.ifc.elements import Element
from importers.ifc.representations import with_wholes
from importers.ifc.values import members_of, value_of
from toolkit.model.conditions.keys import Key, keys_of
from toolkit.model.conditions.tables import Material, Soil
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role
from toolkit.model.wording.errors import InputError, naming, refuse
from toolkit.model.wording.messages import Message, listed, say
from toolkit.model.working.units import parse_measure

AGREEMENT = 0.03  # two figures for one constant may differ by this share, as where g is taken for 10

_TABLES = {Role.BODY: "materials", Role.SOIL: "soils"}
_KEYS = {
    Role.BODY: {each.path[0]: each for each in keys_of(Material)},
    Role.SOIL: {each.path[0]: each for each in keys_of(Soil)},
}
_STANDARD_NAMES = {"massdensity": "unit_weight", "cohesionbehaviour": "cohesion"}
_NOT_IN_A_LAYER_NAME = str.maketrans(dict.fromkeys('<>/\\":;?*|=`\n', "_"))


def _sets_of(element: Element) -> Iterator[list[Any]]:
    """Yields the sets of its material, of what it is part of, of its type and its own. Later ones override."""
    if len(set(element.materials)) == 1:
        users = element.entity.file.get_inverse(element.materials[0])
        yield sorted((each for each in users if each.is_a("IfcMaterialProperties")), key=lambda each: each.id())
    for entity in reversed(list(with_wholes(element.entity))):
        if kind := elements.get_type(entity):
            yield list(kind.HasPropertySets or ())
        own: list[Any] = []
        for relation in entity.IsDefinedBy:
            if relation.is_a("IfcRelDefinesByProperties") and (given := relation.RelatingPropertyDefinition):
                own += given.wrappedValue if given.is_a("IfcPropertySetDefinitionSet") else [given]
        yield own


def _constants(element: Element, role: Role) -> tuple[Data, dict[str, InputError]]:
    """Returns the constants that an element has, and the faults of those that cannot be read."""
    stated: dict[str, list[tuple[str, Any]]] = {}
    for sets in _sets_of(element):
        stated |= _by_key(sets, role)
    found, faults = {}, {}
    for key, members in stated.items():
        try:
            found[key] = _constant(members, _KEYS[role][key])
        except InputError as error:
            faults[key] = error
    if role is Role.BODY and "unit_weight" not in found:
        return {}, {key: fault for key, fault in faults.items() if key == "unit_weight"}
    return found, faults


def _by_key(sets: Sequence[Any], role: Role) -> dict[str, list[tuple[str, Any]]]:
    """Returns the properties that state each constant, with their names. Those left blank state nothing."""
    spellings = {key.replace("_", ""): key for key in _KEYS[role]} | _STANDARD_NAMES
    found: dict[str, list[tuple[str, Any]]] = {}
    for names, member in (each for own in sets for each in members_of(own)):
        english = next(iter(in_english({names[-1]: 0})))
        key = spellings.get(re.sub(r"[\s_-]", "", fold(english)))
        if key and not _is_blank(member):
            found.setdefault(key, []).append((".".join(names), member))
    return found


def _is_blank(member: Any) -> bool:
    try:
        return value_of(member, "", None) in ("", None)
    except InputError:
        return False


def _constant(members: Sequence[tuple[str, Any]], key: Key) -> Any:
    """Returns the one value that the properties of one object give for a key."""
    values, figures = [], []
    for name, member in members:
        values.append(value := value_of(member, name, key))
        if isinstance(value, list):
            raise refuse("ifc_property_kind", name=name, kind=member.is_a())
        figure = parse_measure(value, key.measure.unit) if isinstance(value, str) and key.measure else value
        if figure is not None:
            figures.append(figure)
    if figures and max(figures) - min(figures) > AGREEMENT * abs(max(figures)):
        raise refuse("ifc_properties_disagree", names=listed([name for name, _ in members]))
    return values[-1]


def _is_plain_concrete(material: str) -> bool:
    is_light = re.search("light|foam|aerated|porous|軽量|気泡|ポーラス", fold(material))
    return bool(re.search("concrete|コンクリート", fold(material))) and not is_light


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
        given, (constants, faults) = self.given[role], _constants(element, role)
        name = next(
            (key for each in typed for key in given if fold(key).replace(" ", "_") == fold(each).replace(" ", "_")),
            None,
        )
        if name is None and not element.meaning.name and (name := self._the_usual(role, bool(constants))):
            is_plain = role is Role.BODY and all(map(_is_plain_concrete, materials))
            if not is_plain:
                self.warnings.append(say("warning.ifc_substance", element=element.title, key=f"{_TABLES[role]}.{name}"))
        name = name or next(iter(typed), "concrete" if role is Role.BODY else "backfill").replace(" ", "_")
        if len(kinds := sorted(set(materials))) > 1:
            key = f"{_TABLES[role]}.{name}"
            self.warnings.append(say("warning.ifc_materials", element=element.title, materials=listed(kinds), key=key))
        self._require_stated(name, role, faults, element)
        return self._with_constants(name, role, constants, element)

    def _stated(self, name: str, role: Role) -> Data:
        table = self.given[role].get(name)
        return table if isinstance(table, dict) else {}

    def _require_stated(self, name: str, role: Role, faults: dict[str, InputError], element: Element) -> None:
        """Refuses a property that cannot be read, unless the conditions give its figure."""
        for key, fault in faults.items():
            if key not in self._stated(name, role):
                with naming(element.title):
                    raise fault
            path = f"{_TABLES[role]}.{name}.{key}"
            self.warnings.append(
                say("warning.ifc_property_unread", element=element.title, key=path, cause=fault.message)
            )

    def _the_usual(self, role: Role, has_constants: bool) -> str | None:
        given: Sequence[str] = list(self.given[role])
        if role is Role.BODY and "concrete" in given:
            return "concrete"
        return given[0] if len(given) == 1 and not (role is Role.SOIL and has_constants) else None

    def _with_constants(self, name: str, role: Role, constants: Data, element: Element) -> str:
        """The conditions come first: a model's figure may be no more than its program's default."""
        stated = self._stated(name, role)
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
