"""The role of each element of a model: from `[layers]`, from its name, or from its class."""

import re
from collections.abc import Sequence
from typing import Any

import numpy as np
from ifcopenshell.util import element as elements

from importers import roles
from importers.ifc.document import IfcFile
from importers.ifc.elements import Element
from importers.ifc.representations import is_opening, shapes_of, with_wholes
from importers.roles import Meaning
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say

_USUAL = (  # class, predefined types (none for any), role
    ("IfcWall", (), Role.BODY),
    ("IfcFooting", (), Role.BODY),
    ("IfcCaissonFoundation", (), Role.BODY),
    ("IfcSlab", ("BASESLAB",), Role.BODY),
    ("IfcPile", (), Role.PILE),
    ("IfcMember", ("TIEBAR",), Role.TIE),
    ("IfcGeotechnicalStratum", ("WATER",), Role.WATER),
    ("IfcGeotechnicalStratum", ("SOLID", None, "NOTDEFINED"), Role.SOIL),
    ("IfcEarthworksElement", (), Role.SOIL),
    ("IfcGeographicElement", ("TERRAIN",), Role.GROUND),
    ("IfcSite", (), Role.GROUND),
)
THICKEST_BLINDING = 0.151  # m
_BLINDING = re.compile(r"均し|ならし|捨て?コン|砕石|栗石|blinding|\blean\b|levell?ing")
THICKEST_BEDDING = 0.5  # m, of what is named as blinding or gravel
_FITTINGS = (
    "IfcRailing",
    "IfcStair",
    "IfcStairFlight",
    "IfcDistributionElement",
    "IfcFurnishingElement",
    "IfcReinforcingElement",
    "IfcFastener",
    "IfcMechanicalFastener",
    "IfcDiscreteAccessory",
    "IfcImpactProtectionDevice",
    "IfcMooringDevice",
    "IfcSign",
)
_IGNORE = "ignore"

_Rule = tuple[str, str]  # a key of [layers], and one of its patterns


@frozen
class Cast:
    """A cast is the elements of a model, once they have been given their roles by some patterns."""

    elements: list[Element]
    patterns: roles.Patterns
    warnings: list[Message]


def shapeless(file: IfcFile, patterns: roles.Patterns) -> list[str]:
    """Returns the titles of the elements that would have a role, but have no shape and no parts."""
    found = [
        Element(file, entity, [], (1.0, 1.0))
        for entity in file.document.by_type("IfcElement")
        if not (entity.IsDecomposedBy or is_opening(entity) or shapes_of(entity))
    ]
    assign_roles(found, patterns)
    return [each.title for each in found if each.role]


def assign_roles(found: Sequence[Element], patterns: roles.Patterns) -> list[Message]:
    """Gives each element its role, and returns warnings of the patterns that match none.

    `[layers]` comes before a name such as `WATER`, and that before the class.
    """
    roles.meanings([], patterns)  # refuses an unknown role
    listed = roles.listed_patterns(patterns)
    rules = listed + [(_IGNORE, each) for each in roles.ignored_patterns(patterns)]
    ids = {each.id for each in found}
    used: set[_Rule] = set()
    for element in found:
        matching = _closest(element, rules, ids)
        used.update(matching)
        _apply(matching, element)
    _assign_defaults(found)
    return [say("warning.ifc_pattern_unused", key=key, pattern=each) for key, each in listed if (key, each) not in used]


def _apply(matching: Sequence[_Rule], element: Element) -> None:
    """Gives an element the role of the rules that match it, or none. It refuses rules that disagree."""
    element.is_ignored = any(key == _IGNORE for key, _ in matching)
    element.meaning = None
    if element.is_ignored or not matching:
        return
    keys = list({roles.by_name(key): key for key, _ in matching}.values())
    if len(keys) > 1:
        raise refuse("layer_two_roles", layer=element.title, first=keys[0], second=keys[1])
    element.meaning = roles.by_name(keys[0])


def _assign_defaults(found: Sequence[Element]) -> None:
    """Gives the other elements their usual roles. Listing a role turns its default off, but for that of soils."""
    turned_off = {each.role for each in found} - {Role.SOIL}
    for element in found:
        if element.meaning or element.is_ignored:
            continue
        usual = _usual(element)
        if usual and usual.role not in turned_off:
            element.meaning = usual


def _closest(element: Element, rules: Sequence[_Rule], ids: set[str]) -> list[_Rule]:
    """Returns the rules that match an element best, or else the element that it is part of."""
    if is_opening(element.entity):
        rules = [(key, pattern) for key, pattern in rules if key == _IGNORE]
    if not rules:
        return []
    for entity in with_wholes(element.entity):
        closest = _best_for(entity, element, rules, ids)
        if closest:
            return closest if entity == element.entity else _inherited(closest, element)
    return []


def _best_for(entity: Any, element: Element, rules: Sequence[_Rule], ids: set[str]) -> list[_Rule]:
    """Returns the rules that match an entity best, or none. The entity is the element's own, or that of a whole."""
    ranks = [_closeness(entity, element, pattern, pattern in ids) for _, pattern in rules]
    best = max(ranks)
    if best == 0:
        return []
    return [rule for rule, rank in zip(rules, ranks, strict=True) if rank == best]


def _inherited(rules: list[_Rule], part: Element) -> list[_Rule]:
    """Returns the rules of a whole that hold for its part. A fitting or a bedding does not become body."""
    if is_fitting(part.entity) or is_bedding(part):
        return [(key, pattern) for key, pattern in rules if not _is_body(roles.by_name(key))]
    return rules


def _closeness(entity: Any, element: Element, pattern: str, is_id: bool) -> int:
    """Ranks a match: a GlobalId outranks a name, that a material, and that a class. It is 0 for none."""
    if pattern == entity.GlobalId:
        return 4
    if is_id:  # two GlobalIds may differ in case alone
        return 0
    if roles.matches(entity.Name or "", pattern):
        return 3
    if any(roles.matches(name, pattern) for name in element.material_names):
        return 2
    return 1 if _is_of_class(entity, pattern) else 0


def _is_of_class(entity: Any, pattern: str) -> bool:
    is_subclass = pattern.isascii() and pattern.isalnum() and bool(entity.is_a(pattern))
    return is_subclass or roles.matches(entity.is_a(), pattern)


def _is_body(meaning: Meaning | None) -> bool:
    return meaning is not None and meaning.role is Role.BODY


def is_fitting(entity: Any) -> bool:
    """Returns whether an entity is of a class such as a railing, a pipe or a bar."""
    return any(map(entity.is_a, _FITTINGS))


def _is_attached(element: Element) -> bool:
    """Returns whether it is a fitting or a bedding, which is no body even if the model makes it part of one."""
    return not roles.by_name(element.name) and (is_fitting(element.entity) or is_bedding(element))


def _is_named_as_blinding(element: Element) -> bool:
    names = " ".join([element.name, *element.material_names])
    return bool(_BLINDING.search(fold(names)))


def is_bedding(element: Element) -> bool:
    """Returns whether an element is named as blinding or gravel, and is thin enough, as far as can be told."""
    if not _is_named_as_blinding(element):
        return False
    if element.enclosure is None:
        return not element.entity.is_a("IfcWall")
    return bool(np.ptp(element.enclosure[:, 2]) <= THICKEST_BEDDING + TOUCH)


def _is_blinding(element: Element) -> bool:
    """Returns whether a slab or a footing is blinding (均しコンクリート).

    That is no part of a structure, and would widen its base.
    """
    if not (element.entity.is_a("IfcSlab") or element.entity.is_a("IfcFooting")) or roles.by_name(element.name):
        return False
    is_thin = element.enclosure is not None and np.ptp(element.enclosure[:, 2]) <= THICKEST_BLINDING
    return bool(is_thin) or _is_named_as_blinding(element)


def _usual(element: Element) -> Meaning | None:
    """Returns what an element is taken for by its name or its class, or by those of what it is part of."""
    if is_opening(element.entity) or _is_blinding(element):
        return None
    for entity in with_wholes(element.entity):
        meaning = _by_name(entity) or _by_class(entity)
        if meaning:
            return None if _is_body(meaning) and _is_attached(element) else meaning
    return None


def _by_name(entity: Any) -> Meaning | None:
    named = roles.by_name(entity.Name or "")
    if named is None or named.role in (Role.BOX, Role.BLOCK, Role.FRAME, Role.CASE):
        return None
    is_numbered = named.role in (Role.BODY, Role.PILE) and named.name.isdigit()
    return Meaning(named.role, "") if is_numbered else named


def _by_class(entity: Any) -> Meaning | None:
    kind = elements.get_predefined_type(entity)
    for name, kinds, role in _USUAL:
        if entity.is_a(name) and (not kinds or kind in kinds):
            return Meaning(role, "")
    return None
