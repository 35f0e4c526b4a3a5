"""Puts back what cadkit's DXF leaves out of the entities that it does write."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from ezdxf.math import Vec3

from importers import losses
from importers.dwg.model import Item, Model, kind_of
from importers.dwg.records import R2013, Record, Records
from importers.names import dxf_name
from toolkit.model.drawing import own_marks

_COLUMNS_BEGIN, _COLUMNS_END = "ACAD_MTEXT_COLUMNS_BEGIN", "ACAD_MTEXT_COLUMNS_END"
_CHORD_LENGTHS = 0  # the spacing of knots that a DXF implies for a spline through points
_THROUGH_ITS_POINTS = 1e-6  # a spline with a larger tolerance only passes near them


def name_blocks_apart(model: Model, records: Records) -> None:
    """Gives each block a name of its own. Of two with one name, the library would draw the first for both."""
    namesakes = defaultdict(list)
    taken = set()
    for block in model.content["blocks"]:
        namesakes[block["name"]].append(block)
        name = block["name"][:1] + block["name"][1:].replace("*", "_")
        name = dxf_name(name, also_barred=",").strip()
        while not name or name.lower() in taken:
            name += str(block["id"])
        block["name"] = name
        taken.add(name.lower())
    for entity in model.entities():
        blocks = namesakes.get(entity["kind"].get("block"), [])
        if len(blocks) > 1:
            links = records.entity(entity["id"]).links
            blocks = [block for block in blocks if block["id"] in links[1:]]
        if "block" in entity["kind"]:
            entity["kind"]["block"] = blocks[0]["name"] if blocks else ""


def join_columns(model: Model) -> None:
    """Makes one text of an MTEXT's columns, which before R2018 are entities of their own."""
    for space in model.spaces:
        texts = {entity["id"]: entity for entity in space["entities"] if kind_of(entity) == "MTEXT"}
        joined = set()
        for text in texts.values():
            for handle in _further_columns(text):
                if handle in texts and handle != text["id"]:
                    first = text["kind"]["value"].removesuffix("\\P").removesuffix("\\N")
                    text["kind"]["value"] = first + "\\P" + texts[handle]["kind"]["value"]
                    joined.add(handle)
        space["entities"] = [entity for entity in space["entities"] if entity["id"] not in joined]


def _further_columns(text: Item) -> list[Any]:
    notes = text["props"].get("dwg.eed.ACAD", [])
    if _COLUMNS_BEGIN not in notes or _COLUMNS_END not in notes:
        return []
    return list(notes[notes.index(_COLUMNS_BEGIN) + 3 : notes.index(_COLUMNS_END)])  # after a code and the count


def keep_own_marks(entity: Item) -> None:
    """Keeps danmen's extended data, so that an annotated drawing which was saved as a DWG is still known for one."""
    codes = {str: 1000, float: 1040}
    for application in (own_marks.APPLICATION, losses.APPLICATION):
        if values := entity["props"].get(f"dwg.eed.{application}"):
            tags = [[codes[type(value)], value] for value in values if type(value) in codes]
            entity["props"][f"dxf.xdata.{application}"] = tags


def mend_text(entity: Item, text: Any) -> None:
    """Gives a line of text its start, which the library moves to its point of alignment, and its mirroring."""
    stored = entity["props"]
    if text.dxf.hasattr("align_point"):
        text.dxf.insert = text.ocs().from_wcs(stored["dwg.insertion_point"])
    if "dwg.generation" in stored:
        text.dxf.text_generation_flag = stored["dwg.generation"]


def mend_spline(entity: Item, spline: Any, records: Records) -> bool:
    """Gives a spline through points its end tangents, and says whether a DXF can then show it as it was."""
    if entity["kind"]["control_points"]:
        return True
    tangents = {end: Vec3(entity["props"].get(f"dwg.{end}", (0, 0, 0))) for end in ("start_tangent", "end_tangent")}
    given = {end: tangent for end, tangent in tangents.items() if not tangent.is_null}
    spline.dxf.update(given)
    bits = records.entity(entity["id"]).bits
    bits.long()  # its form
    knot_spacing = _CHORD_LENGTHS
    if records.version >= R2013:
        bits.long()  # flags
        knot_spacing = bits.long()
    bits.long()  # its degree
    tolerance = bits.real()
    return knot_spacing == _CHORD_LENGTHS and len(given) != 1 and tolerance <= _THROUGH_ITS_POINTS


def hide_attributes(records: Records, written: Mapping[int, Any]) -> list[int]:
    """Hides the attributes that a dynamic block's state hides. Returns the references that lack some of theirs."""
    by_reference = defaultdict(list)
    for record in map(records.entity, records.of_kind("ATTRIB")):
        by_reference[record.links[0]].append(record)
    incomplete = []
    for handle, attributes in by_reference.items():
        if handle not in written or written[handle].dxftype() != "INSERT":
            continue
        if len(attributes) != len(written[handle].attribs):
            incomplete.append(handle)
        elif any(each.is_invisible for each in attributes):
            in_order = _in_listed_order(attributes, records.entity(handle))
            for record, attribute in zip(in_order, written[handle].attribs, strict=True):
                attribute.dxf.invisible = int(record.is_invisible)
    return incomplete


def _in_listed_order(attributes: list[Record], reference: Record) -> list[Record]:
    """Returns attributes in the order in which their reference lists them, if it lists them all."""
    listed = reference.links  # all of them from R2004, and only the first and last before
    if all(each.handle in listed for each in attributes):
        return sorted(attributes, key=lambda each: listed.index(each.handle))
    return attributes


def drop_stray_reactors(document: Any) -> None:
    """Deletes what the library writes for an image that it then leaves without a definition."""
    for reactor in document.objects.query("IMAGEDEF_REACTOR"):
        image = document.entitydb.get(reactor.dxf.owner)
        if image is None or not image.is_alive:
            document.objects.delete_entity(reactor)
