"""Matches each element to a material or a soil of the conditions, and fills in the constants that they lack."""

import re
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from importers.conditions.text import Data
from importers.ifc.constants import constants_of
from importers.ifc.elements import Element
from importers.names import dxf_name
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role
from toolkit.model.wording.errors import InputError, naming
from toolkit.model.wording.messages import Message, listed, say

_TABLES = {Role.BODY: "materials", Role.SOIL: "soils"}


def _names_of(element: Element) -> list[str]:
    """Returns the names that an element's material or soil may go by, the likeliest first, fit for a layer."""
    assert element.meaning
    names = [element.meaning.name] if element.meaning.name else [*element.material_names, element.name]
    return [dxf_name(each, also_barred="*\n").strip()[:60] for each in names if each.strip()]


def _table_in(data: Mapping[str, Any], key: str) -> Data:
    """Returns a table of conditions that are not yet validated, or an empty one if the key holds no table."""
    table = data.get(key)
    return table if isinstance(table, dict) else {}


def _key_path(role: Role, *keys: str) -> str:
    """Returns a dotted key within the conditions' table of materials or of soils."""
    return ".".join((_TABLES[role], *keys))


def _is_plain_concrete(material: str) -> bool:
    is_light = re.search("light|foam|aerated|porous|軽量|気泡|ポーラス", fold(material))
    return bool(re.search("concrete|コンクリート", fold(material))) and not is_light


class Substances:
    """Substances name the material or soil of each element, and gather the constants that the conditions lack."""

    def __init__(self, given: Mapping[str, Any]) -> None:
        self.given = {role: _table_in(given, table) for role, table in _TABLES.items()}
        self.found: dict[Role, dict[str, Data]] = {role: {} for role in _TABLES}
        self.names: dict[Element, str] = {}
        self.warnings: list[Message] = []
        self.answers: dict[tuple[Element, Role], str | Message] = {}  # each name that was asked for, or its refusal

    @property
    def conditions(self) -> Data:
        """Returns the constants that were found in the model, as tables of conditions."""
        return {_TABLES[role]: tables for role, tables in self.found.items() if tables}

    def name_of(self, element: Element, role: Role) -> str:
        """Returns the name of an element's material or soil, as its layer and its table have it."""
        if element not in self.names:
            try:
                self.names[element] = self._named(element, role)
            except InputError as error:
                self.answers[element, role] = error.message
                raise
            self.answers[element, role] = self.names[element]
        return self.names[element]

    def answers_as(self, earlier: "Substances") -> bool:
        """Is asked all that other substances were, and says whether it gave the same names. If so, their cuts hold."""
        for element, role in earlier.answers:
            with suppress(InputError):
                self.name_of(element, role)
        return self.answers == earlier.answers

    def _named(self, element: Element, role: Role) -> str:
        constants, faults = constants_of(element, role)
        name = self._given_name(element, role)
        if name is None:
            name = self._assumed_name(element, role, has_constants=bool(constants))
        if not name:
            default = "concrete" if role is Role.BODY else "backfill"
            name = next(iter(_names_of(element)), default).replace(" ", "_")
        materials = sorted(set(element.material_names))
        if len(materials) > 1:
            self._warn("warning.ifc_materials", element, materials=listed(materials), key=_key_path(role, name))
        self._require_stated(name, role, faults, element)
        self._warn_of_overruled(name, role, constants, element)
        return self._with_constants(name, role, constants)

    def _warn(self, code: str, element: Element, **values: Any) -> None:
        self.warnings.append(say(code, element=element.title, **values))

    def _given_name(self, element: Element, role: Role) -> str | None:
        """Returns the name of the conditions' table that has one of an element's names, if any has."""
        for name in _names_of(element):
            for key in self.given[role]:
                if fold(key).replace(" ", "_") == fold(name).replace(" ", "_"):
                    return key
        return None

    def _assumed_name(self, element: Element, role: Role, has_constants: bool) -> str | None:
        """Returns the usual table for an element whose role names none, with a warning unless it is plain concrete."""
        assert element.meaning
        if element.meaning.name:
            return None
        name = self._the_usual(role, has_constants)
        is_plain = role is Role.BODY and all(map(_is_plain_concrete, element.material_names))
        if name and not is_plain:
            self._warn("warning.ifc_substance", element, key=_key_path(role, name))
        return name

    def _the_usual(self, role: Role, has_constants: bool) -> str | None:
        """Returns `concrete`, or else the conditions' only table. A soil with constants of its own takes neither."""
        given = list(self.given[role])
        if role is Role.BODY and "concrete" in given:
            return "concrete"
        if role is Role.SOIL and has_constants:
            return None
        return given[0] if len(given) == 1 else None

    def _require_stated(self, name: str, role: Role, faults: dict[str, InputError], element: Element) -> None:
        """Refuses a property that cannot be read, unless the conditions give its figure."""
        for key, fault in faults.items():
            if key not in _table_in(self.given[role], name):
                with naming(element.title):
                    raise fault
            self._warn("warning.ifc_property_unread", element, key=_key_path(role, name, key), cause=fault.message)

    def _warn_of_overruled(self, name: str, role: Role, constants: Data, element: Element) -> None:
        """Warns of each constant that the conditions state otherwise.

        The conditions come first: a model's figure may be no more than its program's default.
        """
        stated = _table_in(self.given[role], name)
        for key, value in constants.items():
            if stated.get(key, value) != value:
                self._warn("warning.ifc_constant_unused", element, key=_key_path(role, name, key), value=value)

    def _with_constants(self, name: str, role: Role, constants: Data) -> str:
        """Keeps the constants that the conditions lack, and returns the name of the table that has them.

        Elements of one name may differ, and the later ones then get `name-2` and so on.
        """
        stated = _table_in(self.given[role], name)
        lacking = {key: value for key, value in constants.items() if key not in stated}
        if not lacking:
            return name
        if self._keep(role, name, lacking):
            return name
        number = 2
        while not self._keep(role, f"{name}-{number}", stated | lacking):
            number += 1
        return f"{name}-{number}"

    def _keep(self, role: Role, name: str, constants: Data) -> bool:
        """Adds constants to a table unless it has other figures for them, and says whether it did."""
        known = self.found[role].setdefault(name, {})
        if any(known.get(key, value) != value for key, value in constants.items()):
            return False
        known |= constants
        return True
