"""The whole mesh of an element: all of its representations, each solid once, with its openings."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import shapely

from importers.ifc.kernel import triangles_of
from importers.ifc.meshes import Mesh
from importers.ifc.representations import openings_of, placed_items, shapes_of
from toolkit.model.drawing.cut import Cut

SAME_EXTENT = 0.1  # of its size each way: how far two shapes of one solid may differ


def mesh_of(entity: Any, representations: Sequence[Any], factor: float) -> Mesh | None:
    """Returns the mesh of an element, or None if any part of it, or any opening in it, cannot be built."""
    by_context: dict[Any, list[Mesh]] = {}
    for representation in representations:
        if (mesh := _built(entity, representation, factor)) is None:
            return None
        by_context.setdefault(representation.ContextOfItems, []).append(mesh)
    of_contexts = [_each_solid_once(own, share_context=True) for own in by_context.values()]
    whole = _each_solid_once(of_contexts, share_context=False)
    voids = []
    for opening in openings_of(entity):
        if shapes := shapes_of(opening):
            if (void := mesh_of(opening, shapes, factor)) is None:
                return None
            voids.append(void)
    return replace(whole, voids=tuple(voids))


def _built(entity: Any, representation: Any, factor: float) -> Mesh | None:
    """Builds one representation. Openings that the library leaves in it are taken out of each slice."""
    repeated = {item: count for item, count in Counter(placed_items(representation)).items() if count > 1}
    mesh = None
    if not repeated:
        mesh = triangles_of(entity, representation, factor, with_openings=True)
    if mesh is None:
        mesh = triangles_of(entity, representation, factor, with_openings=False)
    return _with_copies_apart(mesh, repeated) if mesh and repeated else mesh


def _with_copies_apart(mesh: Mesh, repeated: dict[Any, int]) -> Mesh:
    """Numbers each copy of a mapped item as a solid of its own, or their overlap would be read as a void."""
    items = mesh.items.astype(int)
    for item, count in repeated.items():
        for part in item.file.traverse(item, 1):  # the library may name an item by its shells
            own = np.flatnonzero(mesh.items == part.id())
            if len(own) and len(own) % count == 0:
                items[own] = items.max() + 1 + np.repeat(np.arange(count), len(own) // count)
    return replace(mesh, items=items)


def _each_solid_once(meshes: Sequence[Mesh], share_context: bool) -> Mesh:
    """Joins the meshes that are parts of an element. Of those that show the same solid, the most detailed serves."""
    kept: list[Mesh] = []
    for mesh in meshes:
        for place, other in enumerate(kept):
            may_be_same = not share_context or _have_same_extent(mesh.box, other.box)
            if may_be_same and (finer := _finer_of(other, mesh)):
                kept[place] = finer
                break
        else:
            kept.append(mesh)
    return _joined(kept)


def _have_same_extent(first: np.ndarray, second: np.ndarray) -> bool:
    return bool((np.abs(first - second) <= SAME_EXTENT * np.ptp(first, axis=0) + 1e-6).all())


def _finer_of(first: Mesh, second: Mesh) -> Mesh | None:
    """Returns the mesh with more corners, or else the leaner; or None unless they are mostly in the same place."""
    low, high = np.maximum(first.box[0], second.box[0]), np.minimum(first.box[1], second.box[1])
    if not (first.is_solid or second.is_solid):
        is_same = _have_same_extent(first.box[:, :2], second.box[:, :2])
        return max(first, second, key=lambda each: len(each.triangles)) if is_same else None
    x, y, _ = ((low + high) / 2).tolist()
    cuts = Cut((x, y), (1.0, 0.0)), Cut((x, y), (0.0, 1.0))
    regions = np.array([[each.sliced(cut).shape.region for cut in cuts] for each in (first, second)])
    areas = shapely.area(regions)  # by mesh and cut
    shared = shapely.area(shapely.intersection(*regions))
    if not (shared > areas.min(axis=0) / 2).all():
        return None
    corners = shapely.get_num_coordinates(regions).sum(axis=1)
    is_second = (corners[1], -areas[1].sum()) > (corners[0], -areas[0].sum())
    differ = bool((shared < 0.999 * areas.max(axis=0)).any())
    finer = second if is_second else first
    return replace(finer, has_rival=differ or first.has_rival or second.has_rival)


def _joined(meshes: Sequence[Mesh]) -> Mesh:
    if len(meshes) == 1:
        return meshes[0]
    triangles = []
    items = []
    first_point = first_item = 0
    for mesh in meshes:
        triangles.append(mesh.triangles + first_point)
        items.append(mesh.items.astype(int) + first_item)
        first_point += len(mesh.points)
        first_item = items[-1].max() + 1
    points = np.concatenate([each.points for each in meshes])
    has_rival = any(each.has_rival for each in meshes)
    return Mesh(points, np.concatenate(triangles), np.concatenate(items), has_rival=has_rival)
