"""Lists the elements of a model, and what a plane makes of each."""

from collections.abc import Sequence

import shapely

from importers.ifc.elements import Element, slices
from importers.ifc.meshes import Shape, Slice
from importers.ifc.stations import WHOLE_PLANE
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.inventory import LayerInventory
from toolkit.model.geometry import lines, polygons
from toolkit.model.wording.messages import Message, listed, say


def inventory_of_elements(every: Sequence[Element], cut: Cut | None) -> tuple[list[LayerInventory], list[Message]]:
    """Returns an entry for each element, with its section if there is a cut, and the warnings."""
    if not every:
        return [], [say("error.ifc_no_geometry")]
    if cut is None:
        return [_entry(each, None) for each in every], [say("warning.ifc_no_cut")]
    found = [_entry(each, slices([each], cut, WHOLE_PLANE).get(each)) for each in every]
    return found, _warnings(every, cut, found)


def _entry(element: Element, piece: Slice | None) -> LayerInventory:
    region, loose = piece.shape if piece else Shape(shapely.Polygon(), [])
    regions = sorted(polygons(region), key=lambda each: -each.area)
    role = element.meaning.key if element.meaning else None
    material = ", ".join(element.material_names)
    facts = ("class", element.entity.is_a()), ("element", element.name), ("material", material)
    return LayerInventory(element.id, role, tuple(regions), (*lines(region.boundary), *loose), facts=facts)


def _warnings(every: Sequence[Element], cut: Cut, found: Sequence[LayerInventory]) -> list[Message]:
    """Warns of the elements in a cut that cannot be built, and of a cut that meets nothing."""
    warnings = []
    broken = [each.title for each in every if each.may_reach(cut, WHOLE_PLANE) and each.built is None]
    if broken:
        warnings.append(say("warning.ifc_no_mesh", elements=listed(broken)))
    if not any(each.lines for each in found):
        warnings.append(say("warning.ifc_cut_misses"))
    return warnings
