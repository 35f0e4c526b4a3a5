"""The pen of each entity of a JWW, which the library's DXF does not tell."""

from collections import defaultdict, deque
from collections.abc import Hashable, Iterator, Mapping
from itertools import chain
from typing import Any

Pen = Mapping[str, int]  # with the keys pen_style and pen_color

CONSTRUCTION = 9  # both the line type 補助線種 and the colour 補助線色


def is_construction(entity: Any, pen: Pen) -> bool:
    """Returns whether an entity is drawn with a construction pen (補助線), which Jw_cad never prints."""
    kind = entity.dxftype()
    if kind == "INSERT":  # each of its entities has a pen of its own
        return False
    has_line_type = kind != "TEXT"  # a text keeps its base point there
    return pen["pen_color"] == CONSTRUCTION or (has_line_type and pen["pen_style"] == CONSTRUCTION)


def pens_of(document: Any, source: Any) -> dict[Any, Pen]:
    """Pairs the DXF's entities with the JWW's by their places. Those at one place are in the same order in both."""
    waiting: dict[Hashable, deque[Pen]] = defaultdict(deque)
    for original in chain(source["entities"], *(block["entities"] for block in source["block_defs"])):
        for place, pen in _places_in_jww(original):
            waiting[place].append(pen)
    pens = {}
    for entity in chain(document.modelspace(), *(block for block in document.blocks if not block.is_any_layout)):
        if alike := waiting.get(_place_in_dxf(entity)):
            pens[entity] = alike.popleft()
    return pens


def _places_in_jww(original: Any) -> Iterator[tuple[Hashable, Pen]]:
    kind = original["type"]
    pen = original["base"]

    def point(name: str) -> tuple[float, float]:
        return _rounded(original[f"{name}_x"], original[f"{name}_y"])

    if kind == "LINE":
        yield (kind, point("start"), point("end")), pen
    elif kind in ("ARC", "CIRCLE"):
        yield ("ARC", point("center")), pen
    elif kind == "TEXT":
        yield (kind, point("start")), pen
    elif kind == "BLOCK":
        yield ("INSERT", point("ref")), pen
    elif kind == "SOLID":
        yield (kind, frozenset(point(f"point{corner}") for corner in (1, 2, 3, 4))), pen
    elif kind == "DIMENSION":
        for part in (original["line"], *original["aux_lines"]):
            yield from _places_in_jww({"base": pen, **part, "type": "LINE"})
        yield from _places_in_jww({"base": pen, **original["text"], "type": "TEXT"})


def _place_in_dxf(entity: Any) -> Hashable:
    kind = entity.dxftype()
    dxf = entity.dxf
    if kind == "LINE":
        return kind, _rounded(*dxf.start.vec2), _rounded(*dxf.end.vec2)
    if kind in ("ARC", "CIRCLE", "ELLIPSE"):
        return "ARC", _rounded(*dxf.center.vec2)
    if kind in ("TEXT", "INSERT"):
        return kind, _rounded(*dxf.insert.vec2)
    if kind == "SOLID":
        return kind, frozenset(_rounded(*corner.vec2) for corner in entity.vertices())
    return None


def _rounded(x: float, y: float) -> tuple[float, float]:
    """Returns a point to the twelve decimals that the library writes."""
    return round(x, 12), round(y, 12)
