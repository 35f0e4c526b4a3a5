"""The elements of a model that have a shape, and their slices."""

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
from importers.ifc.representations import is_opening, shapes_of
from importers.ifc.solids import mesh_of
from importers.lookalikes import role_suggested_by
from importers.roles import Meaning
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import Message, say


@dataclass(eq=False)
class Element:
    """An element is a product of the model that has a shape. It is meshed only when that is needed."""

    file: IfcFile  # an entity does not keep its file alive, and crashes the library without it
    entity: Any
    representations: list[Any]
    scales: tuple[float, float]  # to metres, of the model and of the library's meshes
    meaning: Meaning | None = None
    is_ignored: bool = False  # on request

    @property
    def id(self) -> str:
        """Returns its GlobalId."""
        return str(self.entity.GlobalId)

    @property
    def name(self) -> str:
        """Returns its name, which may be empty."""
        return str(self.entity.Name or "")

    @property
    def label(self) -> str:
        """Returns its name, or its GlobalId if it has none."""
        return self.name or self.id

    @property
    def title(self) -> str:
        """Returns what messages call it: its class, and its name or else its GlobalId."""
        return f"{self.entity.is_a()} {self.label}"

    @property
    def role(self) -> Role | None:
        """Returns its role in a section, if it has one."""
        return self.meaning.role if self.meaning else None

    @property
    def is_excavation(self) -> bool:
        """Returns whether it is dug out of the ground."""
        return bool(self.entity.is_a() == "IfcEarthworksCut") and not self.is_ignored

    @property
    def lacks_role(self) -> bool:
        """Returns whether it is left out of every section, though nobody has asked for that."""
        return not (self.role or self.is_excavation or self.is_ignored)

    @cached_property
    def materials(self) -> list[Any]:
        """Returns its materials."""
        return [each for each in elements.get_materials(self.entity) if each]

    @property
    def material_names(self) -> list[str]:
        """Returns the name of each of its materials, which may be empty."""
        return [each.Name or "" for each in self.materials]

    @cached_property
    def enclosure(self) -> np.ndarray | None:
        """Returns points in metres that enclose it, or None if they cannot be found without meshing it."""
        points = enclosing_points(self.entity, [item for each in self.representations for item in each.Items])
        return None if points is None else points * self.scales[0]

    @cached_property
    def built(self) -> Mesh | None:
        """Returns its mesh, or None if it cannot be built."""
        return mesh_of(self.entity, self.representations, self.scales[1])

    @property
    def mesh(self) -> Mesh:
        """Returns its mesh, and refuses the model if it cannot be built."""
        if self.built is None:
            raise InputError(self.fault)
        return self.built

    @property
    def fault(self) -> Message:
        """Returns what is said of it if it cannot be built."""
        return say("error.ifc_no_mesh", element=self.title, id=self.id)

    def may_reach(self, cut: Cut, width: float, depth: float = TOUCH) -> bool:
        """Returns whether it may lie within `width` of the origin along the plane, and within `depth` of the plane."""
        if self.enclosure is None:
            return True
        plan = self.enclosure[:, :2] - cut.origin
        along, off = plan @ cut.direction, plan @ cut.axis
        return bool(off.min() <= depth and off.max() >= -depth and along.min() <= width and along.max() >= -width)


def slices(group: Sequence[Element], cut: Cut, width: float) -> dict[Element, Slice]:
    """Slices those that can be built. Where the plane lies in a face, the fuller of its two sides is taken."""
    near = [each for each in group if each.may_reach(cut, width) and each.built]

    def on(side: float) -> dict[Element, Slice]:
        pieces = {each: each.mesh.sliced(cut, side) for each in near}
        return {each: piece for each, piece in pieces.items() if len(piece.edges)}

    def fullness(found: dict[Element, Slice]) -> tuple[float, bool]:
        bodies = [each for each in found if each.role is Role.BODY] or found
        return round(sum(found[each].shape.region.area for each in bodies), 4), bool(found)

    ahead = on(1.0)
    is_in_face = any(each.mesh.has_face_in(cut) for each in near)
    if ahead and not is_in_face:
        return ahead
    return max(ahead, on(-1.0), key=fullness)


def unbuilt(group: Sequence[Element], cut: Cut, left: float, right: float) -> list[Element]:
    """Returns those that may lie in the plane between `left` and `right`, and cannot be built."""
    middle = replace(cut, origin=cut.at((left + right) / 2))
    return [each for each in group if each.may_reach(middle, (right - left) / 2) and each.built is None]


def elements_of(file: IfcFile, units: str | None) -> list[Element]:
    """Returns all that have a shape. An opening is among them only if it belongs to no element."""
    scales = file.metres_per_unit(units)
    found = []
    others = [each for each in file.document.by_type("IfcProduct") if _may_count(each)]
    for entity in (*file.document.by_type("IfcElement"), *others):
        is_void = entity.is_a("IfcVirtualElement") or (is_opening(entity) and entity.VoidsElements)
        if not is_void and (shapes := shapes_of(entity)):
            found.append(Element(file, entity, shapes, scales))
    return found


def _may_count(product: Any) -> bool:
    """Returns whether a product that is no element is read as one. Some programs can model water only as a space."""
    if product.is_a("IfcSpace") or product.is_a("IfcSpatialZone"):
        named = roles.by_name(product.Name or "")
        return Role.WATER in (named and named.role, role_suggested_by(product.Name or ""))
    return bool(product.is_a("IfcSite") or product.is_a("IfcProxy"))
