"""The delivery format SXF, as SFC or P21. Each partial figure (部分図) has its scale."""

import math
from collections import Counter
from collections.abc import Sequence
from typing import Any

import ezdxf
import ezsxf
import shapely
from ezdxf.enums import TextEntityAlignment

from importers.dxf.document import DxfFile
from importers.paper.full_size import at_full_size
from toolkit.model.geometry import XY

NEAR = 10.0  # mm on paper: what is drawn on the sheet itself belongs to a partial figure this close
SEGMENTS = 256  # of a circle

_PARTIAL = (1, 2)  # in mathematical and in survey coordinates
_ALIGNMENTS = [f"{row}_{column}" for row in ("BOTTOM", "MIDDLE", "TOP") for column in ("LEFT", "CENTER", "RIGHT")]
_NOT_IN_A_LAYER_NAME = str.maketrans(dict.fromkeys('<>/\\":;?*|=`', "_"))


def open_sxf(data: bytes) -> DxfFile:
    parsed = ezsxf.parse_sfc(data) if b"/*SXF" in data else ezsxf.parse_p21(data)
    drawing = ezsxf.build_drawing(parsed, curve_segments=SEGMENTS)
    document = ezdxf.new("R2000")
    document.styles.get("Standard").dxf.font = "msgothic.ttc"
    space, entities = document.modelspace(), list[tuple[Any, Any, Sequence[XY]]]()

    def look(each: Any) -> dict[str, Any]:
        layer = each.style.layer.translate(_NOT_IN_A_LAYER_NAME) or "0"
        if layer not in document.layers:
            document.layers.add(layer)
        return {"layer": layer, "color": _colour(each.style.color)}

    for path in drawing.paths:
        entities.append(
            (space.add_lwpolyline(path.points, "xy", close=path.closed, dxfattribs=look(path)), path, path.points)
        )
    for fill in drawing.fills:
        for ring in (fill.outer, *fill.holes):
            entities.append((space.add_lwpolyline(ring, "xy", close=True, dxfattribs=look(fill)), fill, ring))
    for text in drawing.texts:
        entity = space.add_text(text.text, height=text.height, rotation=text.angle_deg, dxfattribs=look(text))
        entity.set_placement(text.anchor, align=TextEntityAlignment[_ALIGNMENTS[(text.base_point - 1) % 9]])
        entities.append((entity, text, [text.anchor]))

    known = _scales(parsed)
    own = [known.get(each.source_id) for _, each, _ in entities]
    shapes = [shapely.LineString(points) if len(points) > 1 else shapely.Point(points[0]) for *_, points in entities]
    placed = [(shape, scale) for shape, scale in zip(shapes, own, strict=True) if scale]
    tree = shapely.STRtree([shape for shape, _ in placed])
    usual = Counter(scale for _, scale in placed).most_common(1)[0][0] if placed else (1.0, 1.0)

    def nearby(shape: shapely.Geometry) -> XY:
        near = tree.query_nearest(shape, NEAR) if placed else ()
        return placed[int(next(iter(near)))][1] if len(near) else usual

    parts = [
        (entity, scale or nearby(shape)) for (entity, _, _), scale, shape in zip(entities, own, shapes, strict=True)
    ]
    losses = [warning for warning in drawing.warnings if "hatch" not in warning]
    return at_full_size("SXF", document, parts, losses, (0.0, 0.0))


def _scales(parsed: Any) -> dict[int, XY]:
    """By feature. A part that is used at two scales has neither."""
    model, features = parsed["model"], {each["id"]: each for each in parsed["typed_features"]}
    definitions = {each["entity_id"]: each for each in model["sfig_definitions"]}
    placed = {each["placement_id"]: definitions[each["definition_id"]] for each in model["sfig_references"]}
    found: dict[int, set[XY]] = {}
    for placement, definition in placed.items():
        if definition["kind_flag"] not in _PARTIAL:
            continue
        ratios = [round(1 / abs(features[placement][f"ratio_{axis}"]), 6) for axis in "xy"]
        is_turned = round(features[placement]["angle_deg"] / 90) % 2 == 1
        scale = (ratios[1], ratios[0]) if is_turned != (definition["kind_flag"] == 2) else (ratios[0], ratios[1])
        waiting, seen = list(definition["component_ids"]), set()
        while waiting:
            if (feature := waiting.pop()) not in seen:
                seen.add(feature)
                found.setdefault(feature, set()).add(scale)
                waiting += placed[feature]["component_ids"] if feature in placed else []
    return {feature: scales.pop() for feature, scales in found.items() if len(scales) == 1}


def _colour(rgb: tuple[int, int, int]) -> int:
    """The nearest of AutoCAD's first nine; black, like white, is the foreground."""
    return min(range(1, 10), key=lambda index: math.dist(rgb, ezdxf.colors.aci2rgb(index))) if any(rgb) else 7
