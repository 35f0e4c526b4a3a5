"""Flattens a DXF's model space, blocks included, into curves and text in world coordinates."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from ezdxf import path as paths
from ezdxf.lldxf.encoding import decode_dxf_unicode, decode_mif_to_unicode
from ezdxf.math import Matrix44, Vec3

from importers.dxf.document import DxfFile
from toolkit.model.drawing import CONDITIONS_LAYER, Curve, Drawing, Text, Unread, is_ours
from toolkit.model.errors import refuse
from toolkit.model.geometry import XY
from toolkit.model.lettering import CAP_HEIGHT, text_width

DEEPEST = 32  # blocks within blocks
MOST_ENTITIES = 2_000_000
SAGITTA = 2e-5  # of a curve's size

_METRES_PER_INSUNIT = {4: 1e-3, 5: 1e-2, 6: 1.0}  # inches are left out: they are the default of unset drawings
_CURVES = {"LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE"}
_FILLS = {"HATCH", "MPOLYGON", "SOLID", "TRACE", "3DFACE"}
_TEXTS = {"TEXT", "ATTRIB", "MTEXT"}
_DIMENSIONS = {"DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "ACAD_TABLE"}
_SHAPELESS = {"POINT", "ATTDEF", "LEADER", "MLEADER", "MULTILEADER", "TOLERANCE", "VIEWPORT", "WIPEOUT", "IMAGE"}


@dataclass
class _Content:
    curves: list[Curve] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    lettering: list[tuple[XY, ...]] = field(default_factory=list)

    def __len__(self) -> int:
        return len(self.curves) + len(self.texts) + len(self.unread) + len(self.lettering)

    def place(self, block: "_Content", matrix: Matrix44, layer: str) -> None:
        """What is on layer 0 of a block takes the reference's layer."""

        def moved(points: Iterable[XY]) -> tuple[XY, ...]:
            return _flat(matrix.transform_vertices(points))

        def on(own: str) -> str:
            return layer if own == "0" else own

        if len(self) + len(block) > MOST_ENTITIES:
            raise refuse("too_many_entities", most=MOST_ENTITIES)
        scale = matrix.uy.magnitude
        self.curves += [replace(each, layer=on(each.layer), points=moved(each.points)) for each in block.curves]
        self.texts += [Text(on(t.layer), t.content, moved([t.at])[0], t.height * scale) for t in block.texts]
        self.unread += [replace(each, layer=on(each.layer)) for each in block.unread]
        self.lettering += map(moved, block.lettering)


def read_drawing(file: DxfFile) -> Drawing:
    """Of our own annotations, only the copy of the conditions is read."""
    document = file.document
    content = _Reader(document.blocks).read(document.modelspace(), ())
    hidden = frozenset(_decoded(layer.dxf.name) for layer in document.layers if layer.is_off() or layer.is_frozen())
    units = document.header.get("$INSUNITS", 0) if document.dxfversion > "AC1009" else 0
    parts = tuple(content.curves), tuple(content.texts), tuple(content.unread), tuple(content.lettering)
    return Drawing(*parts, _METRES_PER_INSUNIT.get(units), hidden, file.warnings)


class _Reader:
    def __init__(self, blocks: Any) -> None:
        self.blocks = blocks
        self.flattened: dict[str, _Content] = {}

    def read(self, entities: Iterable[Any], within: tuple[str, ...]) -> _Content:
        content = _Content()
        for entity in entities:
            self._add(content, entity, within)
        return content

    def _add(self, content: _Content, entity: Any, within: tuple[str, ...]) -> None:
        kind, layer = entity.dxftype(), _layer(entity)
        if is_ours(layer):
            if layer.upper() == CONDITIONS_LAYER and kind in _TEXTS:
                content.texts.append(_text(entity, layer))
            return
        name = f"{kind} #{entity.dxf.handle}"
        try:
            if kind == "LINE":
                content.curves.append(Curve(layer, name, _flat((entity.dxf.start, entity.dxf.end))))
            elif kind in _CURVES or kind in _FILLS:
                content.curves += [Curve(layer, name, points, kind in _FILLS) for points in _outlines(entity)]
            elif kind in _TEXTS:
                content.texts.append(text := _text(entity, layer))
                content.lettering.append(_text_box(entity, text))
            elif kind == "INSERT":
                self._insert(content, entity, layer, within)
            elif kind in _DIMENSIONS:
                block = self._block(entity.dxf.get("geometry", ""), within) or _Content()
                content.lettering += [*block.lettering, *(curve.points for curve in block.curves)]
            elif kind not in _SHAPELESS:
                content.unread.append(Unread(layer, name))
        except (ArithmeticError, ValueError, TypeError, IndexError, RecursionError):  # degenerate geometry
            content.unread.append(Unread(layer, name))

    def _insert(self, content: _Content, insert: Any, layer: str, within: tuple[str, ...]) -> None:
        block = self._block(insert.dxf.name, within)
        if block is None:
            content.unread.append(Unread(layer, f"XREF {_decoded(insert.dxf.name)}"))
            return
        if insert.mcount > MOST_ENTITIES:
            raise refuse("too_many_entities", most=MOST_ENTITIES)
        for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
            content.place(block, each.matrix44(), layer)
        for attribute in insert.attribs:
            self._add(content, attribute, within)

    def _block(self, name: str, within: tuple[str, ...]) -> _Content | None:
        """None for a block whose content is not in the file."""
        block = self.blocks.get(name) if name else None
        if block is None or (block.block_record.is_xref and not len(block)):
            return None
        if name in within or len(within) >= DEEPEST:
            raise refuse("block_depth", block=_decoded(name), most=DEEPEST)
        if name not in self.flattened:
            self.flattened[name] = self.read(block, (*within, name))
        return self.flattened[name]


def _decoded(text: str) -> str:
    if "\\" not in text:
        return text
    return str(decode_dxf_unicode(decode_mif_to_unicode(text)))


def _layer(entity: Any) -> str:
    if entity.dxf.is_supported("layer"):
        return _decoded(entity.dxf.layer)
    return _decoded(entity.graphic_properties().get("layer", "0"))


def _flat(points: Iterable[Vec3]) -> tuple[XY, ...]:
    return tuple((point.x, point.y) for point in points)


def _outlines(entity: Any) -> list[tuple[XY, ...]]:
    if entity.dxftype() in ("ARC", "CIRCLE") and entity.dxf.radius > 0:  # exactly on the circle, for a slip circle
        return [_flat(entity.flattening(entity.dxf.radius * SAGITTA))]
    is_hatch = entity.dxftype() in ("HATCH", "MPOLYGON")
    outlines = []
    for path in paths.from_hatch(entity) if is_hatch else paths.make_path(entity).sub_paths():
        points = path.control_vertices()
        if path.has_curves and math.isfinite(size := sum(points[0].distance(point) for point in points) / len(points)):
            points = list(path.flattening(size * SAGITTA)) if size else []
        if len(points) > 1:
            outlines.append(_flat(points))
    return outlines


def _text(entity: Any, layer: str) -> Text:
    at = entity.dxf.get("insert", Vec3())
    if entity.dxftype() == "MTEXT":
        entity = entity.copy()
        entity.text = _decoded(entity.text)
        return Text(layer, entity.plain_text(), (at.x, at.y), entity.dxf.char_height)
    at = entity.ocs().to_wcs(at)
    return Text(layer, _decoded(entity.plain_text()), (at.x, at.y), entity.dxf.height)


def _text_box(entity: Any, text: Text) -> tuple[XY, ...]:
    rows, em = text.content.split("\n"), text.height / CAP_HEIGHT
    width, height = max(map(text_width, rows)) * em, len(rows) * 1.2 * em
    origin = Vec3(text.at)
    if entity.dxftype() == "MTEXT":
        row, column = divmod(entity.dxf.attachment_point - 1, 3)
        left, bottom, angle = -width * column / 2, -height * (2 - row) / 2, entity.get_rotation()
    else:
        across, up, angle = entity.dxf.halign, entity.dxf.valign, entity.dxf.rotation
        if (across in (1, 2, 4) or up) and entity.dxf.hasattr("align_point"):
            origin = entity.ocs().to_wcs(entity.dxf.align_point)
        left = -width * {1: 0.5, 2: 1.0, 4: 0.5}.get(across, 0.0)
        bottom = -height * {2: 0.5, 3: 1.0}.get(2 if across == 4 else up, 0.2)
    corners = [(left, bottom), (left + width, bottom), (left + width, bottom + height), (left, bottom + height)]
    return _flat(origin + Vec3(corner).rotate_deg(angle) for corner in [*corners, corners[0]])
