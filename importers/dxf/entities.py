"""Flattens a DXF's model space, blocks included, into curves and text in world coordinates."""

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from ezdxf.math import Matrix44

from importers.dxf.document import MOST_ENTITIES, DxfFile
from importers.dxf.ownership import own_handles
from importers.dxf.shapes import decoded, flat, leader_text, outlines, text_box, text_of
from toolkit.model.drawing import CHECKS_LAYER, CONDITIONS_LAYER, Curve, Drawing, Text, Unread
from toolkit.model.errors import refuse
from toolkit.model.geometry import XY

DEEPEST = 32  # blocks within blocks
POINTS_PER_ENTITY = 10  # a longer line counts as several against the limit

_METRES_PER_INSUNIT = {1: 0.0254, 2: 0.3048, 4: 1e-3, 5: 1e-2, 6: 1.0, 21: 0.3048}  # 21 is the US survey foot
_CURVES = {"LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE"}
_FILLS = {"HATCH", "MPOLYGON", "SOLID", "TRACE", "3DFACE"}
_TEXTS = {"TEXT", "ATTRIB", "MTEXT"}
_DIMENSIONS = {"DIMENSION", "ARC_DIMENSION", "LARGE_RADIAL_DIMENSION", "ACAD_TABLE"}
_SHAPELESS = {"POINT", "ATTDEF", "LEADER", "TOLERANCE", "VIEWPORT", "WIPEOUT", "IMAGE"}


@dataclass
class _Content:
    curves: list[Curve] = field(default_factory=list)
    texts: list[Text] = field(default_factory=list)
    unread: list[Unread] = field(default_factory=list)
    lettering: list[tuple[XY, ...]] = field(default_factory=list)
    annotations: list[Text] = field(default_factory=list)

    def place(self, block: "_Content", matrix: Matrix44, layer: str) -> None:
        """What is on layer 0 of a block takes the reference's layer."""

        def moved(points: Iterable[XY]) -> tuple[XY, ...]:
            return flat(matrix.transform_vertices(points))

        def on(own: str) -> str:
            return layer if own == "0" else own

        def curve(each: Curve) -> Curve:
            finer = each.finer
            return Curve(
                on(each.layer), each.entity, moved(each.points), each.filled, finer and (lambda: moved(finer()))
            )

        def text(each: Text) -> Text:
            return Text(on(each.layer), each.content, moved([each.at])[0], each.height * matrix.uy.magnitude)

        self.curves += map(curve, block.curves)
        self.texts += map(text, block.texts)
        self.annotations += map(text, block.annotations)
        self.unread += [replace(each, layer=on(each.layer)) for each in block.unread]
        self.lettering += map(moved, block.lettering)


def read_drawing(file: DxfFile) -> Drawing:
    document = file.document
    if _expanded_size(document.modelspace(), document.blocks, {}, ()) > MOST_ENTITIES:
        raise refuse("too_many_entities", most=MOST_ENTITIES)
    own = own_handles(document)
    content = _Reader(document.blocks, own, file.guides).read(document.modelspace())
    hidden = frozenset(decoded(layer.dxf.name) for layer in document.layers if layer.is_off() or layer.is_frozen())
    units = document.header.get("$INSUNITS", 0) if document.dxfversion > "AC1009" else 0
    parts = tuple(content.curves), tuple(content.texts), (*content.unread, *file.lost), tuple(content.lettering)
    return Drawing(
        *parts,
        _METRES_PER_INSUNIT.get(units),
        hidden,
        file.warnings,
        tuple(content.annotations),
        unshown=file.unshown,
        own_handles=own,
    )


def _expanded_size(entities: Iterable[Any], blocks: Any, sizes: dict[str, float], within: tuple[str, ...]) -> float:
    """Counted before anything is copied, so that blocks which multiply are refused at once."""
    total = 0.0
    for entity in entities:
        kind = entity.dxftype()
        total += max(1, len(entity) / POINTS_PER_ENTITY) if kind in ("LWPOLYLINE", "POLYLINE") else 1
        name = entity.dxf.name if kind == "INSERT" else entity.dxf.get("geometry") if kind in _DIMENSIONS else None
        if not name or (block := blocks.get(name)) is None:
            continue
        if block.name in within or len(within) >= DEEPEST:
            raise refuse("block_depth", block=decoded(name), most=DEEPEST)
        if block.name not in sizes:
            sizes[block.name] = _expanded_size(block, blocks, sizes, (*within, block.name))
        copies = max(entity.dxf.row_count, 1) * max(entity.dxf.column_count, 1) if kind == "INSERT" else 1
        total += copies * (1 + sizes[block.name]) - 1
    return total


class _Reader:
    def __init__(self, blocks: Any, own: frozenset[str], guides: frozenset[str]) -> None:
        self.blocks, self.own, self.guides = blocks, own, guides
        self.flattened: dict[str, _Content] = {}

    def read(self, entities: Iterable[Any]) -> _Content:
        content = _Content()
        for entity in entities:
            self._add(content, entity)
        return content

    def _add(self, content: _Content, entity: Any) -> None:
        kind, layer = entity.dxftype(), _layer(entity)
        if entity.dxf.handle in self.guides:
            return
        if entity.dxf.handle in self.own:
            if layer.upper() in (CONDITIONS_LAYER, CHECKS_LAYER) and kind in _TEXTS:
                content.annotations.append(text_of(entity, layer))
            return
        name = f"{kind} #{entity.dxf.handle}"
        try:
            if kind == "LINE":
                content.curves.append(Curve(layer, name, flat((entity.dxf.start, entity.dxf.end))))
            elif kind in _CURVES or kind in _FILLS:
                content.curves += [
                    Curve(layer, name, points, kind in _FILLS, finer) for points, finer in outlines(entity)
                ]
            elif kind in _TEXTS:
                content.texts.append(text := text_of(entity, layer))
                content.lettering.append(text_box(entity, text))
            elif kind == "INSERT":
                self._insert(content, entity, layer)
            elif kind in _DIMENSIONS:
                block = self._block(entity.dxf.get("geometry", "")) or _Content()
                content.lettering += [*block.lettering, *(curve.points for curve in block.curves)]
            elif kind in ("MLEADER", "MULTILEADER"):
                content.texts += leader_text(entity, layer)
            elif kind not in _SHAPELESS:
                content.unread.append(Unread(layer, name))
        except (ArithmeticError, ValueError, TypeError, IndexError, RecursionError):  # degenerate geometry
            content.unread.append(Unread(layer, name))

    def _insert(self, content: _Content, insert: Any, layer: str) -> None:
        block = self._block(insert.dxf.name)
        if block is None:
            content.unread.append(Unread(layer, self._reference(insert.dxf.name), is_reference=True))
            return
        for each in insert.multi_insert() if insert.mcount > 1 else [insert]:
            content.place(block, each.matrix44(), layer)
        for attribute in insert.attribs:
            self._add(content, attribute)

    def _reference(self, name: str) -> str:
        block = self.blocks.get(name) if name else None
        path = block.block.dxf.get("xref_path", "") if block is not None else ""
        return decoded(name) + f" ({path})" * bool(path)

    def _block(self, name: str) -> _Content | None:
        """None for a block whose content is not in the file."""
        block = self.blocks.get(name) if name else None
        if block is None or (block.block_record.is_xref and not len(block)):
            return None
        if name not in self.flattened:
            self.flattened[name] = self.read(block)
        return self.flattened[name]


def _layer(entity: Any) -> str:
    if entity.dxf.is_supported("layer"):
        return decoded(entity.dxf.layer)
    return decoded(entity.graphic_properties().get("layer", "0"))
