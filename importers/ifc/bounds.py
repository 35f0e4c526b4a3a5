"""Points that enclose an element, found without meshing it. None where that cannot be told."""

from itertools import product
from typing import Any

import numpy as np
from ifcopenshell.util import placement

_OF_POINTS = ("IfcFacetedBrep", "IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel")
_UNKNOWN = (LookupError, AttributeError, TypeError, ValueError, RecursionError)
_CURVED = ("IfcAdvancedFace", "IfcFaceSurface", "IfcConic", "IfcBSplineCurve")


def enclosing_points(entity: Any, items: list[Any]) -> np.ndarray | None:
    """In the model's own unit."""
    chain = entity.ObjectPlacement
    for _ in range(100):
        if chain is None or not chain.is_a("IfcLocalPlacement"):
            break
        chain = chain.PlacementRelTo
    try:
        return None if chain else _moved(_all(items), placement.get_local_placement(entity.ObjectPlacement))
    except _UNKNOWN:
        return None


def is_flat(item: Any) -> bool:
    """Whether an item is known to have no volume."""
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
    if item.is_a("IfcMappedItem"):
        inner = _all(item.MappingSource.MappedRepresentation.Items)
        return _moved(inner, np.asarray(placement.get_mappeditem_transformation(item)))
    if item.is_a("IfcBooleanResult"):
        return _all([item.FirstOperand, *[item.SecondOperand] * (item.Operator == "UNION")])
    if item.is_a("IfcTessellatedFaceSet"):
        return _box(item.Coordinates.CoordList)
    if any(map(item.is_a, _OF_POINTS)):
        return _box(_corners(item))
    if item.is_a() == "IfcExtrudedAreaSolid":
        foot, way = np.pad(_profile(item.SweptArea), ((0, 0), (0, 1))), np.array(item.ExtrudedDirection.DirectionRatios)
        points = np.concatenate([foot, foot + way * item.Depth / np.linalg.norm(way)])
        return _moved(points, placement.get_axis2placement(item.Position)) if item.Position else points
    raise LookupError(item.is_a())


def _corners(item: Any) -> list[Any]:
    parts = item.file.traverse(item)
    if any(part.is_a(kind) for kind in _CURVED for part in {each.is_a(): each for each in parts}.values()):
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
    half = np.array(
        [profile.Radius] * 2 if profile.is_a("IfcCircleProfileDef") else [profile.XDim / 2, profile.YDim / 2]
    )
    points = _box([(*-half, 0.0), (*half, 0.0)])
    return (_moved(points, placement.get_axis2placement(profile.Position)) if profile.Position else points)[:, :2]
