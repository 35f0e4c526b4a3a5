"""Points that enclose an element, found without meshing it."""

from itertools import product
from typing import Any

import numpy as np
from ifcopenshell.util import placement

_OF_POINTS = ("IfcFacetedBrep", "IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel")
_UNKNOWN = (LookupError, AttributeError, TypeError, ValueError, RecursionError)
_CURVED = ("IfcAdvancedFace", "IfcFaceSurface", "IfcConic", "IfcBSplineCurve")


def enclosing_points(entity: Any, items: list[Any]) -> np.ndarray | None:
    """Returns points that enclose an element's items, in the model's own unit, or None where that cannot be told."""
    if not _is_placed_locally(entity):
        return None
    try:
        return _moved(_all(items), placement.get_local_placement(entity.ObjectPlacement))
    except _UNKNOWN:
        return None


def _is_placed_locally(entity: Any) -> bool:
    """Returns whether an element's placement leads to the world through local placements alone, and in no circle."""
    chain = entity.ObjectPlacement
    for _ in range(100):
        if chain is None or not chain.is_a("IfcLocalPlacement"):
            break
        chain = chain.PlacementRelTo
    return not chain


def is_flat(item: Any) -> bool:
    """Returns whether an item is known to have no volume."""
    try:
        points = _of_item(item)
    except _UNKNOWN:
        return False
    return bool(np.linalg.matrix_rank(points - points[0], 1e-6) < 3)


def _all(items: Any) -> np.ndarray:
    return np.concatenate([_of_item(item) for item in items])


def _moved(points: np.ndarray, matrix: np.ndarray) -> np.ndarray:
    moved: np.ndarray = points @ matrix[:3, :3].T + matrix[:3, 3]
    return moved


def _box(points: Any) -> np.ndarray:
    return np.array(list(product(*zip(np.min(points, axis=0), np.max(points, axis=0), strict=True))), float)


def _of_item(item: Any) -> np.ndarray:
    """Returns points that enclose one item. It raises `LookupError` for a kind whose extent cannot be told."""
    if item.is_a("IfcMappedItem"):
        inner = _all(item.MappingSource.MappedRepresentation.Items)
        return _moved(inner, np.asarray(placement.get_mappeditem_transformation(item)))
    if item.is_a("IfcBooleanResult"):
        if item.Operator == "UNION":
            return _all([item.FirstOperand, item.SecondOperand])
        return _of_item(item.FirstOperand)
    if item.is_a("IfcTessellatedFaceSet"):
        return _box(item.Coordinates.CoordList)
    if any(map(item.is_a, _OF_POINTS)):
        return _box(_corners(item))
    if item.is_a() == "IfcExtrudedAreaSolid":
        foot = np.pad(_profile(item.SweptArea), ((0, 0), (0, 1)))
        way = np.array(item.ExtrudedDirection.DirectionRatios)
        head = foot + way * item.Depth / np.linalg.norm(way)
        return _at_position(np.concatenate([foot, head]), item.Position)
    raise LookupError(item.is_a())


def _at_position(points: np.ndarray, position: Any) -> np.ndarray:
    return _moved(points, placement.get_axis2placement(position)) if position else points


def _corners(item: Any) -> list[Any]:
    parts = item.file.traverse(item)
    one_of_each_class = {part.is_a(): part for part in parts}.values()
    if any(part.is_a(kind) for kind in _CURVED for part in one_of_each_class):
        raise LookupError(item.is_a())
    return [part.Coordinates for part in parts if part.is_a() == "IfcCartesianPoint"]


def _profile(profile: Any) -> np.ndarray:
    if profile.is_a("IfcArbitraryClosedProfileDef"):
        curve = profile.OuterCurve
        if not curve.is_a("IfcIndexedPolyCurve"):
            return _box(_corners(curve))[:, :2]
        if any(each.is_a("IfcArcIndex") for each in curve.Segments or ()):
            raise LookupError(curve.is_a())
        return _box(curve.Points.CoordList)[:, :2]
    if profile.is_a("IfcCircleProfileDef"):
        half = np.array([profile.Radius, profile.Radius])
    else:
        half = np.array([profile.XDim / 2, profile.YDim / 2])
    points = _box([(*-half, 0.0), (*half, 0.0)])
    return _at_position(points, profile.Position)[:, :2]
