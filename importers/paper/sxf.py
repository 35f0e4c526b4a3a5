"""The delivery format SXF, as SFC or P21. Each partial figure (部分図) has its scale."""

import math
import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import ezdxf
import ezsxf
import shapely
from ezdxf.enums import TextEntityAlignment

from importers.dxf.bounds import box_around
from importers.dxf.document import DxfFile
from importers.names import dxf_name
from importers.paper.full_size import at_full_size
from importers.paper.sxf_figures import Figure, figures_of
from importers.paper.sxf_hatching import hatching_as_fills
from importers.paper.sxf_pens import pen_of, stretch_of
from toolkit.model.drawing.entities import Unread
from toolkit.model.geometry import XY

NEAR = 10.0  # mm on paper: what is drawn on the sheet itself belongs to a partial figure this close
HATCH_SPACING = 2.0  # mm on paper

_ALIGNMENTS = [f"{row}_{column}" for row in ("BOTTOM", "MIDDLE", "TOP") for column in ("LEFT", "CENTER", "RIGHT")]
# The library's warnings of a hatch that draws nothing or that was closed, and of the losses whose place is known.
_ACCOUNTED_FOR = re.compile(r"hatch patterns|was closed during|Externally defined symbols|disconnected segment")
_BROKEN_HATCH = re.compile(r"Hatch #(\d+) \w+ boundary contains a disconnected segment")
_OF_A_DROPPED_FEATURE = re.compile(r"skipped|undefined-reference|typed-feature-parse")  # codes of its parser


def open_sxf(data: bytes) -> DxfFile:
    """Opens an SFC or a P21 as a DXF at full size."""
    parsed = ezsxf.parse_sfc(data) if b"/*SXF" in data else ezsxf.parse_p21(data)
    hatched = hatching_as_fills(parsed)
    figures = figures_of({**parsed, "warnings": []})
    scale_near = _scales_by_place(figures)

    document = ezdxf.new("R2000")
    document.styles.get("Standard").dxf.font = "msgothic.ttc"
    parts = []
    losses = []
    for figure in figures:
        for entity, points in _draw(figure.drawing, hatched, document.modelspace()):
            scale = figure.scale or scale_near(points)
            if entity.dxf.hasattr("linetype"):
                entity.dxf.ltscale = scale[0]
            parts.append((entity, scale))
        for kind, primitive, points in _placed_losses(figure.drawing):
            name = f"{kind} #{primitive.source_id}"
            loss = Unread(_layer_of(primitive), name, bounds=box_around(points), is_lost=True)
            losses.append((loss, figure.scale or scale_near(points)))
    losses += [(loss, (1.0, 1.0)) for loss in _unplaced_losses(parsed, figures)]
    _add_layers(document)
    return at_full_size("SXF", document, parts, losses, (0.0, 0.0))


def _draw(drawing: Any, hatched: set[int], space: Any) -> Iterator[tuple[Any, Sequence[XY]]]:
    """Adds a figure's lines, fills and texts to the DXF, and yields each with its points."""
    for path in drawing.paths:
        look = _look(path) | pen_of(path.style, space.doc)
        yield space.add_lwpolyline(path.points, "xy", close=path.closed, dxfattribs=look), path.points
    # A hatch with several families of lines has a fill for each.
    for fill in {(each.source_id, each.outer): each for each in drawing.fills}.values():
        hatch = space.add_hatch(_colour(fill.style.color), dxfattribs=_look(fill))
        if fill.source_id in hatched:
            across = HATCH_SPACING * math.sqrt(0.5)
            hatch.set_pattern_fill("ANSI31", hatch.dxf.color, definition=[(45, (0, 0), (-across, across), [])])
        hatch.paths.add_polyline_path(fill.outer, flags=ezdxf.const.BOUNDARY_PATH_EXTERNAL)
        for hole in fill.holes:
            hatch.paths.add_polyline_path(hole, flags=ezdxf.const.BOUNDARY_PATH_DEFAULT)
        yield hatch, fill.outer
    for text in drawing.texts:
        entity = space.add_text(text.text, height=text.height, rotation=text.angle_deg, dxfattribs=_look(text))
        entity.dxf.width = stretch_of(text)
        entity.set_placement(text.anchor, align=TextEntityAlignment[_ALIGNMENTS[(text.base_point - 1) % 9]])
        yield entity, [text.anchor]


def _placed_losses(drawing: Any) -> Iterator[tuple[str, Any, Sequence[XY]]]:
    """Yields the symbols whose shape is not in the file, and the hatches whose boundary does not join up."""
    for marker in drawing.markers:
        if marker.name is not None and marker.style.visible:
            yield "SYMBOL", marker, [marker.position]
    broken = {int(found[1]) for found in map(_BROKEN_HATCH.match, drawing.warnings) if found}
    for fill in drawing.fills:
        if fill.source_id in broken and fill.style.visible:
            yield "HATCH", fill, fill.outer


def _unplaced_losses(parsed: Any, figures: Sequence[Figure]) -> list[Unread]:
    """Returns what the library dropped in parsing or in drawing, of which only its warning is known."""
    dropped = [each["message"] for each in parsed["warnings"] if _OF_A_DROPPED_FEATURE.search(each["code"])]
    for figure in figures:
        dropped += [warning for warning in figure.drawing.warnings if not _ACCOUNTED_FOR.search(warning)]
    return [Unread("", message, is_lost=True) for message in dict.fromkeys(dropped)]


def _add_layers(document: Any) -> None:
    """Defines the layers. One whose entities are all hidden is switched off, in place of each of them."""
    for name, entities in document.modelspace().groupby("layer").items():
        layer = document.layers.get(name) if name in document.layers else document.layers.add(name)
        if all(entity.dxf.invisible for entity in entities):
            layer.off()
            for entity in entities:
                entity.dxf.discard("invisible")


def _scales_by_place(figures: Sequence[Figure]) -> Callable[[Sequence[XY]], XY]:
    """Returns a function that gives the scale of the partial figure beside some points, or else the commonest."""
    shapes: list[shapely.Geometry] = []
    scales: list[XY] = []
    for figure in figures:
        if figure.scale:
            drawing = figure.drawing
            lines = [each.points for each in drawing.paths] + [each.outer for each in drawing.fills]
            anchors = [[each.anchor] for each in drawing.texts]
            for points in (*lines, *anchors):
                shapes.append(_shape(points))
                scales.append(figure.scale)
    if not shapes:
        return lambda _: (1.0, 1.0)
    tree = shapely.STRtree(shapes)
    usual = Counter(scales).most_common(1)[0][0]

    def scale_near(points: Sequence[XY]) -> XY:
        near = tree.query_nearest(_shape(points), NEAR)
        return scales[int(next(iter(near)))] if len(near) else usual

    return scale_near


def _shape(points: Sequence[XY]) -> shapely.Geometry:
    return shapely.LineString(points) if len(points) > 1 else shapely.Point(points[0])


def _layer_of(primitive: Any) -> str:
    return dxf_name(str(primitive.style.layer), also_barred="*") or "0"


def _look(primitive: Any) -> dict[str, Any]:
    style = primitive.style
    return {"layer": _layer_of(primitive), "color": _colour(style.color), "invisible": int(not style.visible)}


def _colour(rgb: tuple[int, int, int]) -> int:
    """Returns the nearest of AutoCAD's first nine colours. Black, like white, is the foreground."""
    if not any(rgb):
        return 7
    return min(range(1, 10), key=lambda index: math.dist(rgb, ezdxf.colors.aci2rgb(index)))
