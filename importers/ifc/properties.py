"""Conditions out of property sets, and what an earlier check left in them."""

import re
from collections.abc import Iterator, Sequence
from typing import Any

import tomli_w
from ifcopenshell.util import element as elements

from importers.conditions.sources import merged
from importers.conditions.text import Data, parse
from importers.ifc.elements import Element
from importers.ifc.representations import with_wholes
from importers.ifc.values import members_of, value_of
from toolkit.model.conditions.keys import ITEM, NAME, Key
from toolkit.model.drawing.entities import CHECKS_LAYER, CONDITIONS_LAYER, Text, fold
from toolkit.model.result.record import CHECK_SET, RECORD_SET
from toolkit.model.wording.errors import naming, refuse

CONDITIONS_SET = "Danmen_Conditions"


def _sets(document: Any, name: str) -> list[Any]:
    """Returns the sets of properties or quantities of that name, however spaced, with or without Pset or a plural."""

    def plain(text: str) -> str:
        return re.sub(r"[\s_-]", "", fold(text)).removeprefix("pset").removesuffix("s")

    every = (*document.by_type("IfcPropertySetDefinition"), *document.by_type("IfcMaterialProperties"))
    return [each for each in every if plain(getattr(each, "Name", None) or "") == plain(name)]


def _members(document: Any, set_name: str) -> Iterator[tuple[tuple[str, ...], Any]]:
    """Yields the properties of all the sets of that name, each with its names."""
    for own_set in _sets(document, set_name):
        yield from members_of(own_set)


def conditions_text(document: Any, keys: Sequence[Key]) -> list[Text]:
    """Returns the conditions as the CASE text of a drawing. A value must fit its key, if that is among `keys`."""
    whole: Data = {}
    for names, member in _members(document, CONDITIONS_SET):
        with naming(CONDITIONS_SET):
            own = _as_conditions(names, member, keys)
        if _in_order(merged(whole, own)) != _in_order(merged(own, whole)):
            raise refuse("ifc_sets_disagree", key=".".join(names))
        whole = merged(whole, own)
    return [Text(CONDITIONS_SET, tomli_w.dumps(whole), (0.0, 0.0), 1.0)] if whole else []


def _in_order(data: Data) -> Data:
    """Returns conditions with their cases sorted, so that two can be compared."""
    cases = data.get("cases")
    if isinstance(cases, list) and all(isinstance(each, dict) for each in cases):
        return data | {"cases": sorted(cases, key=lambda each: str(each.get("name")))}
    return data


def _as_conditions(names: Sequence[str], member: Any, keys: Sequence[Key]) -> Data:
    """Returns the conditions that one property states.

    The property `Conditions` holds TOML, whole or line by line. Any other is one key.
    """
    name = ".".join(names)
    if (plain := value_of(member, name, None)) is None:
        return {}
    if fold(name) == "conditions":
        return parse("\n".join(map(str, plain)) if isinstance(plain, list) else str(plain))
    path = _path_of(name)
    value = value_of(member, name, next((key for key in keys if _is_at(key, path)), None))
    found = parse(tomli_w.dumps({"key": value}).replace("key", name, 1))
    if path[0] == "cases" and len(path) > 2:  # as in cases.seismic.kh
        return {"cases": [{"name": path[1]} | found["cases"][path[1]]]}
    return found


def _path_of(name: str) -> list[str]:
    """Returns the parts of a dotted key, in English."""
    path = []
    table = parse(f"{name} = 0")
    while isinstance(table, dict) and table:
        key, table = next(iter(table.items()))
        path.append(key)
    return path or [name]


def _is_at(key: Key, path: Sequence[str]) -> bool:
    return len(key.path) == len(path) and all(a in (NAME, ITEM, b) for a, b in zip(key.path, path, strict=True))


def require_own_conditions(document: Any, own: Sequence[Element]) -> None:
    """Refuses a key that is stated only on other elements than a structure's `own`.

    The conditions serve every section, so what is stated on one structure alone would reach the others.
    """
    stated = _holders_by_key(document)
    if not own:
        return
    wholes = {whole for element in own for whole in with_wholes(element.entity)}
    wholes |= {elements.get_type(each) for each in wholes}
    for key, holders in stated.items():
        if holders and all(map(_is_local, holders)) and holders.isdisjoint(wholes):
            raise refuse("ifc_conditions_of_one", key=key, element=own[0].title)


def _is_local(holder: Any) -> bool:
    """Returns whether what holds a set is an element or a type, rather than the project or a site."""
    return bool(holder.is_a("IfcElement") or holder.is_a("IfcTypeObject"))


def _holders_by_key(document: Any) -> dict[str, set[Any]]:
    """Returns the objects and types on which each key of the conditions is stated."""
    stated: dict[str, set[Any]] = {}
    for own_set in _sets(document, CONDITIONS_SET):
        for names, member in members_of(own_set):
            key = ".".join(names)
            if value_of(member, key, None) is not None:
                stated.setdefault(key, set()).update(_holders(document, own_set))
    return stated


def _holders(document: Any, own_set: Any) -> set[Any]:
    """Returns the objects and types that a set describes."""
    if own_set.is_a("IfcMaterialProperties"):
        return set(elements.get_elements_by_material(document, own_set.Material))
    found = set(own_set.DefinesType)
    for relation in document.get_inverse(own_set):
        if relation.is_a("IfcRelDefinesByProperties"):
            found.update(relation.RelatedObjects)
    return found


def annotations(document: Any) -> list[Text]:
    """Returns what an earlier check left: its copy of the conditions, and its verdicts."""
    places = (RECORD_SET, "Conditions", CONDITIONS_LAYER), (CHECK_SET, "Verdict", CHECKS_LAYER)
    texts = []
    for set_name, name, layer in places:
        for names, member in _members(document, set_name):
            if names == (name,) and (text := value_of(member, name, None)):
                texts.append(Text(layer, str(text), (0.0, 0.0), 1.0))
    return texts
