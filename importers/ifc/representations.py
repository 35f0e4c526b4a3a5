"""Which of a product's representations give its shape, and which openings belong to it."""

from collections.abc import Iterator
from typing import Any

from ifcopenshell.util import element as elements

_PREFERRED = ("body", "facetation", "surface", "reference", "body-fallback", "")
_OTHER_PURPOSES = ("axis", "box", "footprint", "profile", "annotation", "clearance", "cog", "lighting", "surveypoints")
_NO_SHAPES = ("Curve", "Curve2D", "Curve3D", "GeometricCurveSet", "Annotation2D", "BoundingBox", "Point", "PointCloud")
_WHOLE_VIEWS = (None, "MODEL_VIEW", "USERDEFINED", "NOTDEFINED")


def shapes_of(product: Any) -> list[Any]:
    """Returns the representations that serve best, and equally well. Those for plans or smaller scales are left out."""
    every = product.Representation.Representations if product.Representation else None
    shapes = [each for each in every or () if _is_shape(each)]
    best = min(map(_rank, shapes), default=None)
    return [each for each in dict.fromkeys(shapes) if _rank(each) == best]


def _purpose(representation: Any) -> str:
    return str(representation.RepresentationIdentifier or "").lower()


def _is_shape(representation: Any) -> bool:
    if not (representation.is_a("IfcShapeRepresentation") and representation.Items):
        return False
    if _purpose(representation) in _OTHER_PURPOSES or representation.RepresentationType in _NO_SHAPES:
        return False
    return any(map(_has_faces, placed_items(representation)))


def _has_faces(item: Any) -> bool:
    return not any(map(item.is_a, ("IfcCurve", "IfcPoint", "IfcGeometricCurveSet", "IfcBoundingBox", "IfcTextLiteral")))


def _rank(representation: Any) -> tuple[bool, int, float]:
    """Ranks a representation, with the best lowest: by its view, then its purpose, then its scale."""
    context = representation.ContextOfItems
    purpose = _purpose(representation)
    is_for_drawings = getattr(context, "TargetView", None) not in _WHOLE_VIEWS
    place = _PREFERRED.index(purpose) if purpose in _PREFERRED else len(_PREFERRED)
    scale = getattr(context, "TargetScale", None)
    if not scale:
        scale = 1.0
    return is_for_drawings, place, -min(scale, 1 / scale)  # some programs write 100 for 1:100


def placed_items(representation: Any, depth: int = 0) -> Iterator[Any]:
    """Yields each item as often as it is placed, looking through mapped items."""
    for item in representation.Items or ():
        source = item.MappingSource if item.is_a("IfcMappedItem") else None
        if source and source.MappedRepresentation and depth < 8:
            yield from placed_items(source.MappedRepresentation, depth + 1)
        else:
            yield item


def with_wholes(entity: Any) -> Iterator[Any]:
    """Yields an element and those that it is part of, whose role and openings it shares."""
    for _ in range(8):
        yield entity
        if (entity := elements.get_aggregate(entity)) is None or not entity.is_a("IfcElement"):
            return


def is_opening(entity: Any) -> bool:
    """Returns whether an entity is a hole in another element. An excavation is not: it shapes the ground."""
    return bool(entity.is_a("IfcFeatureElementSubtraction") and entity.is_a() != "IfcEarthworksCut")


def openings_of(entity: Any) -> list[Any]:
    """Returns the openings in an element, and in those that it is part of."""
    relations = (each for whole in with_wholes(entity) for each in getattr(whole, "HasOpenings", ()))
    related = (each.RelatedOpeningElement for each in relations)
    return [each for each in related if each and is_opening(each)]
