"""Converts a DWG to a DXF, and accounts for every entity: it is written, mended, or counted as not converted."""

import json
from collections import Counter, defaultdict
from contextlib import suppress
from dataclasses import replace
from typing import Any

import cadkit

from importers.dwg import clips, entities, mending
from importers.dwg.model import Item, Model, kind_of, read_model
from importers.dwg.places import bounds_in_block, extents_of, in_the_world
from importers.dwg.records import UNREADABLE, Records
from importers.dwg.settings import carry_settings, carry_view
from importers.dxf.bounds import box_around
from importers.dxf.document import DxfFile, open_dxf
from importers.dxf.shapes import flat
from importers.losses import with_losses, with_marked_losses
from importers.names import dxf_name
from toolkit.model.drawing.entities import Unread
from toolkit.model.geometry import Box
from toolkit.model.wording.messages import say

VERSION = "r2010"  # the oldest that holds all that is carried over, with text in Unicode
SOURCE = "DWG_HANDLE"  # the extended data by which an entity is traced through the library's writer

_WRITTEN_THOUGH_UNKNOWN = ("ATTDEF", "RAY", "XLINE")
_SHAPELESS = {"IMAGE", "LEADER", "LIGHT", "POINT", "VIEWPORT", "WIPEOUT"}  # not read in a DXF either
_NOT_DRAWN = (
    "DICTIONARY",
    "ACDBDICTIONARYWDFLT",
    "LAYOUT",
    "LTYPE",
    "STYLE",
    "APPID",
    "DIMSTYLE",
    "IMAGEDEF",
    "DBCOLOR",
)


def open_dwg(data: bytes, encoding: str | None = None) -> DxfFile:
    """Opens a DWG as a DXF. `encoding` overrules the code page of a file from before R2007."""
    model = read_model(data, encoding)
    records = Records(data, model.encoding, model.classes)
    mending.name_blocks_apart(model, records)
    mending.join_columns(model)
    file = replace(open_dxf(_as_dxf(model)), converted_from="DWG")
    if model.is_guessed:
        file = replace(file, warnings=(*file.warnings, say("warning.shift_jis")))
    conversion = _Conversion(model, records, file.document)
    conversion.complete()
    carry_settings(model, file.document)
    with suppress(*UNREADABLE):  # the view of the whole drawing then stays
        carry_view(records, file.document.viewports.get_config("*Active")[0])
    file = with_marked_losses(file)  # if it was made from a DXF that we answered with
    return with_losses(file, in_the_world(file.document, conversion.losses), conversion.counts)


def _as_dxf(model: Model) -> bytes:
    """Returns the library's DXF of a model, with each entity marked by its handle in the DWG.

    An entity that the library cannot write is written as a point, which keeps its layer and its look.
    """

    def traced(entity: Item) -> Item:
        mending.keep_own_marks(entity)
        entity["props"][f"dxf.xdata.{SOURCE}"] = [[1000, str(entity["id"])]]
        if _is_stood_in_for(entity):
            return {**entity, "kind": {"type": "point", "position": {"x": 0, "y": 0, "z": 0}}, "attributes": []}
        return entity

    content = dict(model.content)
    for group in ("models", "blocks"):
        content[group] = [{**space, "entities": list(map(traced, space["entities"]))} for space in content[group]]
    return cadkit.Document.from_json(json.dumps(content)).to_dxf_bytes(VERSION)


def _is_stood_in_for(entity: Item) -> bool:
    """Returns whether an entity is written as a point, to be drawn from its record or counted as lost."""
    kind = entity["kind"]
    if kind["type"] == "unknown":
        return kind_of(entity) not in _WRITTEN_THOUGH_UNKNOWN or "dwg.decode_error" in entity["props"]
    return kind["type"] == "dimension" and not kind["block"]  # its figure would be worked out in the wrong style


class _Conversion:
    """A conversion compares the library's DXF with its model, entity by entity."""

    def __init__(self, model: Model, records: Records, document: Any) -> None:
        self.model = model
        self.records = records
        self.document = document
        self.block_names = {block["id"]: block["name"] for block in model.content["blocks"]}
        self.counts: Counter[str] = Counter()
        self.losses: dict[str, list[Unread]] = defaultdict(list)  # by the name of their block
        self.written: dict[int, Any] = {}  # by their handle in the DWG
        for block in document.blocks:
            for entity in block:
                self._trace(entity)
        if SOURCE in document.appids:
            document.appids.discard(SOURCE)

    def _trace(self, entity: Any) -> None:
        if entity.dxftype() == "POLYLINE" and entity.seqend.xdata:  # the library writes it after the last vertex
            entity.xdata = entity.seqend.xdata
            entity.seqend.xdata = None
        if entity.has_xdata(SOURCE):
            self.written[int(entity.get_xdata(SOURCE)[0].value)] = entity
            entity.discard_xdata(SOURCE)

    def complete(self) -> None:
        """Mends or draws what the library left out, and counts the rest as lost."""
        for space in self.model.spaces:
            for entity in space["entities"]:
                written = self.written.get(entity["id"])
                if written is None:
                    self._skipped(entity, space)
                elif _is_stood_in_for(entity):
                    self._replace(entity, self.written.pop(entity["id"]))
                else:
                    self._mend(entity, written)
        for handle in mending.hide_attributes(self.records, self.written):
            self._lose_part("ATTRIB", handle)
        self._carry_clips()
        self._count_faults()
        mending.drop_stray_reactors(self.document)
        for block in self.document.blocks:
            block.purge()

    def _mend(self, entity: Item, written: Any) -> None:
        kind = written.dxftype()
        if kind == "SPLINE" and not mending.mend_spline(entity, written, self.records):
            self._lose_part(kind, entity["id"])
        elif kind == "TEXT":
            mending.mend_text(entity, written)

    def _skipped(self, entity: Item, space: Item) -> None:
        """Counts an entity that the library's writer passed over, unless there was nothing of it to draw."""
        kind = kind_of(entity)
        fields = entity["kind"]
        if fields.get("vertices") == [] or (kind == "HATCH" and not any(loop["edges"] for loop in fields["loops"])):
            return
        self.counts[kind] += 1
        if entity["visible"] and kind not in _SHAPELESS and space.get("kind") != "layout":
            block = self.block_names.get(space["id"], self.document.modelspace().block_record_name)
            layer = dxf_name(entity["layer"] or "", also_barred=",")
            self.losses[block].append(Unread(layer, f"{kind} #{entity['id']:X}", is_lost=True))

    def _replace(self, entity: Item, stand_in: Any) -> None:
        """Draws an entity in place of the point that stood in for it, or else counts it as lost."""
        kind = kind_of(entity)
        block = None
        try:
            links = self.records.entity(entity["id"]).links
            block = next((self.block_names[link] for link in links[1:] if link in self.block_names), None)
            is_drawn = self._draw(entity, stand_in, block)
        except UNREADABLE:
            is_drawn = False
        if not is_drawn:
            bounds = bounds_in_block(entity, self.records, self.document.blocks.get(block) if block else None)
            self._lose(kind, entity["id"], stand_in, bounds)
        stand_in.destroy()

    def _draw(self, entity: Item, stand_in: Any, block: str | None) -> bool:
        kind = kind_of(entity)
        record = self.records.entity(entity["id"])
        space = stand_in.get_layout()
        look = {**stand_in.graphic_properties(), "invisible": stand_in.dxf.invisible}
        if kind == "REGION":
            return entities.add_region(self.records, record, space, look)
        if kind == "MULTILEADER":
            return entities.add_multileader(record, space, look)
        if kind == "ACAD_TABLE" and block:
            return entities.add_table(record, block, space, look)
        return False

    def _carry_clips(self) -> None:
        for clip in self.records.of_kind("SPATIAL_FILTER"):
            reference = None
            try:
                reference = clips.clipped_reference(self.records, clip)
                if reference in self.written:
                    clips.carry_clip(self.records, clip, self.written[reference])
            except UNREADABLE:
                self._lose_part("XCLIP", reference or clip)

    def _count_faults(self) -> None:
        """Counts the records that could not be read at all, or whose entity was written without them."""
        counted = {entity["id"] for entity in self.model.entities() if _is_stood_in_for(entity)}
        for fault in self.model.faults:
            first_word = fault["message"].split()[0]
            if fault["object"] not in counted and first_word not in _NOT_DRAWN:
                counted.add(fault["object"])
                self._lose_part(first_word if first_word.isupper() else "OBJECT", fault["object"] or 0)

    def _lose_part(self, kind: str, handle: int) -> None:
        """Counts something that belongs to a written entity, or whose owner is not known."""
        if handle in self.written:
            whole = self.written[handle]
            self._lose(kind, handle, whole, box_around(flat(extents_of([whole]))))
        else:
            self.counts[kind] += 1
            space = self.document.modelspace().block_record_name
            self.losses[space].append(Unread("", f"{kind} #{handle:X}", is_lost=True))

    def _lose(self, kind: str, handle: int, written: Any, bounds: Box | None) -> None:
        self.counts[kind] += 1
        is_constraint = written.dxf.layer.startswith("*")  # CAD keeps those on a layer of its own, and never prints it
        if kind not in _SHAPELESS and not written.dxf.invisible and not is_constraint:
            loss = Unread(written.dxf.layer, f"{kind} #{handle:X}", bounds=bounds, is_lost=True)
            self.losses[written.get_layout().block_record.dxf.name].append(loss)
