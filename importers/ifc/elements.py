"""The elements of a model that have a shape, and the role of each."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np
from ifcopenshell.util import element as elements

from importers import roles
from importers.ifc.bounds import enclosing_points
from importers.ifc.document import IfcFile
from importers.ifc.meshes import Mesh, Slice
from importers.ifc.representations import is_opening, shapes_of, with_wholes
from importers.ifc.solids import mesh_of
from importers.lookalikes import role_suggested_by
from importers.roles import Meaning
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.errors import InputError, refuse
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


@dataclass(eq=False)
class Element:
    file: IfcFile  # an entity does not keep its file alive, and crashes the library without it
    entity: Any
    representations: list[Any]
    scales: tuple[float, float]  # to metres, of the model and of the library's meshes
    meaning: Meaning | None = None
    is_ignored: bool = False  # on request

    @property
    def id(self) -> str:
        return str(self.entity.GlobalId)

    @property
    def name(self) -> str:
        return str(self.entity.Name or "")

    @property
    def title(self) -> str:
        return f"{self.entity.is_a()} {self.name or self.id}"

    @property
    def role(self) -> Role | None:
        return self.meaning.role if self.meaning else None

    @property
    def is_excavation(self) -> bool:
        return bool(self.entity.is_a() == "IfcEarthworksCut") and not self.is_ignored

    @property
    def lacks_role(self) -> bool:
        """Whether it is left out of every section, though nobody has asked for that."""
        return not (self.role or self.is_excavation or self.is_ignored)

    @cached_property
    def materials(self) -> list[Any]:
        return [each for each in elements.get_materials(self.entity) if each]

    @cached_property
    def enclosure(self) -> np.ndarray | None:
        points = enclosing_points(self.entity, [item for each in self.representations for item in each.Items])
        return None if points is None else points * self.scales[0]

    @cached_property
    def built(self) -> Mesh | None:
        return mesh_of(self.entity, self.representations, self.scales[1])

    @property
    def mesh(self) -> Mesh:
        if self.built is None:
            raise InputError(self.fault)
        return self.built

    @property
    def fault(self) -> Message:
        """What is said of it if it cannot be built."""
        return say("error.ifc_no_mesh", element=self.title, id=self.id)

    def may_reach(self, cut: Cut, width: float, depth: float = TOUCH) -> bool:
        """Whether it may lie within `width` of the origin along the plane, and within `depth` of the plane."""
        if self.enclosure is None:
            return True
        plan = self.enclosure[:, :2] - cut.origin
        along, off = plan @ cut.direction, plan @ cut.axis
        return bool(off.min() <= depth and off.max() >= -depth and along.min() <= width and along.max() >= -width)


def slices(group: Sequence[Element], cut: Cut, width: float) -> dict[Element, Slice]:
    """Slices those that can be built. Where the plane lies in a face, the fuller of its two sides is taken."""
    near = [each for each in group if each.may_reach(cut, width) and each.built]

    def on(side: float) -> dict[Element, Slice]:
        return {each: own for each in near if len((own := each.mesh.sliced(cut, side)).edges)}

    def fullness(found: dict[Element, Slice]) -> tuple[float, bool]:
        bodies = [each for each in found if each.role is Role.BODY] or found
        return round(sum(found[each].shape[0].area for each in bodies), 4), bool(found)

    ahead = on(1.0)
    is_in_face = any(each.mesh.has_face_in(cut) for each in near)
    return max(ahead, on(-1.0), key=fullness) if is_in_face or not ahead else ahead


def unbuilt(group: Sequence[Element], cut: Cut, left: float, right: float) -> list[Element]:
    """Returns those that may lie in the plane between `left` and `right`, and cannot be built."""
    middle = replace(cut, origin=cut.at((left + right) / 2))
    return [each for each in group if each.may_reach(middle, (right - left) / 2) and each.built is None]


def elements_of(file: IfcFile, units: str | None) -> list[Element]:
    """Returns all that have a shape. An opening is among them only if it belongs to no element."""
    scales, found = file.metres_per_unit(units), []
    others = [each for each in file.document.by_type("IfcProduct") if _may_count(each)]
    for entity in (*file.document.by_type("IfcElement"), *others):
        is_void = entity.is_a("IfcVirtualElement") or (is_opening(entity) and entity.VoidsElements)
        if not is_void and (shapes := shapes_of(entity)):
            found.append(Element(file, entity, shapes, scales))
    return found


def _may_count(product: Any) -> bool:
    """Whether a product that is no element is read as one. Some programs can model water only as a space."""
    if product.is_a("IfcSpace") or product.is_a("IfcSpatialZone"):
        named = roles.by_name(product.Name or "")
        return Role.WATER in (named and named.role, role_suggested_by(product.Name or ""))
    return bool(product.is_a("IfcSite") or product.is_a("IfcProxy"))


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
    """`[layers]` comes before a name such as `WATER`, and that before the class. Returns warnings."""
    roles.meanings([], patterns)  # refuses an unknown role
    ids, listed = {each.id for each in found}, roles.listed_patterns(patterns)
    pairs = [*listed, *((_IGNORE, each) for each in roles.ignored_patterns(patterns))]
    used, chosen = set[tuple[str, str]](), dict[Element, Meaning | None]()
    for element in found:
        matching = _closest(element, pairs, ids)
        used.update(matching)
        element.is_ignored = any(key == _IGNORE for key, _ in matching)
        if element.is_ignored:
            element.meaning = None
            continue
        keys = list({roles.by_name(key): key for key, _ in matching}.values())
        if len(keys) > 1:
            raise refuse("layer_two_roles", layer=element.title, first=keys[0], second=keys[1])
        chosen[element] = roles.by_name(keys[0]) if keys else None
    replaced = {meaning.role for meaning in chosen.values() if meaning and meaning.role is not Role.SOIL}
    for element, meaning in chosen.items():
        usual = _usual(element.entity)
        if _is_blinding(element) or (_is_body(usual) and _is_attached(element)):
            usual = None
        element.meaning = meaning or (usual if usual and usual.role not in replaced else None)
    return [say("warning.ifc_pattern_unused", key=key, pattern=each) for key, each in listed if (key, each) not in used]


def _closest(element: Element, pairs: Sequence[tuple[str, str]], ids: set[str]) -> list[tuple[str, str]]:
    """Returns the keys and patterns that match an element best, or else the element that it is part of."""
    if is_opening(element.entity):
        pairs = [each for each in pairs if each[0] == _IGNORE]
    for entity in with_wholes(element.entity) if pairs else ():
        ranks = [_closeness(entity, element, pattern, pattern in ids) for _, pattern in pairs]
        if best := max(ranks):
            closest = [pair for pair, rank in zip(pairs, ranks, strict=True) if rank == best]
            if entity != element.entity and (is_fitting(element.entity) or is_bedding(element)):
                return [(key, pattern) for key, pattern in closest if not _is_body(roles.by_name(key))]
            return closest
    return []


def _closeness(entity: Any, element: Element, pattern: str, is_id: bool) -> int:
    """A GlobalId outranks a name, that a material, and that a class. Two GlobalIds may differ in case alone."""
    if pattern == entity.GlobalId:
        return 4
    if is_id:
        return 0
    if roles.matches(entity.Name or "", pattern):
        return 3
    if any(roles.matches(material.Name or "", pattern) for material in element.materials):
        return 2
    is_subclass = pattern.isascii() and pattern.isalnum() and bool(entity.is_a(pattern))
    return 1 if is_subclass or roles.matches(entity.is_a(), pattern) else 0


def _is_body(meaning: Meaning | None) -> bool:
    return meaning is not None and meaning.role is Role.BODY


def is_fitting(entity: Any) -> bool:
    """Whether it is of a class such as a railing, a pipe or a bar."""
    return any(map(entity.is_a, _FITTINGS))


def _is_attached(element: Element) -> bool:
    """Whether it is a fitting or a bedding, which is no body even if the model makes it part of one."""
    return not roles.by_name(element.name) and (is_fitting(element.entity) or is_bedding(element))


def _is_named_as_blinding(element: Element) -> bool:
    names = " ".join([element.name, *(each.Name or "" for each in element.materials)])
    return bool(_BLINDING.search(fold(names)))


def is_bedding(element: Element) -> bool:
    """Whether it is named as blinding or gravel, and is thin enough for that, as far as can be told."""
    if not _is_named_as_blinding(element):
        return False
    if element.enclosure is None:
        return not element.entity.is_a("IfcWall")
    return bool(np.ptp(element.enclosure[:, 2]) <= THICKEST_BEDDING + TOUCH)


def _is_blinding(element: Element) -> bool:
    """均しコンクリート is no part of a structure, and would widen its base."""
    if not (element.entity.is_a("IfcSlab") or element.entity.is_a("IfcFooting")) or roles.by_name(element.name):
        return False
    is_thin = element.enclosure is not None and np.ptp(element.enclosure[:, 2]) <= THICKEST_BLINDING
    return bool(is_thin) or _is_named_as_blinding(element)


def _usual(part: Any) -> Meaning | None:
    if is_opening(part):
        return None
    for entity in with_wholes(part):
        named = roles.by_name(entity.Name or "")
        if named and named.role not in (Role.BOX, Role.BLOCK, Role.FRAME, Role.CASE):
            is_numbered = named.role in (Role.BODY, Role.PILE) and named.name.isdigit()
            return Meaning(named.role, "") if is_numbered else named
        kind = elements.get_predefined_type(entity)
        for name, kinds, role in _USUAL:
            if entity.is_a(name) and (not kinds or kind in kinds):
                return Meaning(role, "")
    return None
