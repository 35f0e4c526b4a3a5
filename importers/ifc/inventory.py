"""Lists the elements of a model, and what a plane makes of each."""

from collections.abc import Sequence

import shapely

from importers.ifc.elements import Element, slices
from importers.ifc.stations import WHOLE_PLANE
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.inventory import LayerInventory
from toolkit.model.geometry import lines, polygons
from toolkit.model.wording.messages import Message, listed, say


def inventory_of_elements(every: Sequence[Element], cut: Cut | None) -> tuple[list[LayerInventory], list[Message]]:
    broken = [each for each in every if cut and each.may_reach(cut, WHOLE_PLANE) and each.built is None]
    found = []
    for element in every:
        piece = slices([element], cut, WHOLE_PLANE).get(element) if cut and element not in broken else None
        region, loose = piece.shape if piece else (shapely.Polygon(), [])
        regions = sorted(polygons(region), key=lambda each: -each.area)
        role = element.meaning.key if element.meaning else None
        material = ", ".join(each.Name or "" for each in element.materials)
        facts = ("class", element.entity.is_a()), ("element", element.name), ("material", material)
        found.append(LayerInventory(element.id, role, tuple(regions), (*lines(region.boundary), *loose), facts=facts))
    warnings = [say("warning.ifc_no_mesh", elements=listed([each.title for each in broken]))] * bool(broken)
    warnings += [say("error.ifc_no_geometry")] * (not every)
    warnings += [say("warning.ifc_no_cut")] * bool(every and not cut)
    return found, warnings + [say("warning.ifc_cut_misses")] * bool(cut and every and not any(e.lines for e in found))
