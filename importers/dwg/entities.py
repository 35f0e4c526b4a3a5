"""The entities that cadkit knows only by name, read from their records: regions, multileaders and tables."""

import math
from typing import Any

from ezdxf.entities.mleader import LeaderData, LeaderLine
from ezdxf.math import Vec3
from ezdxf.render.mleader import TextAlignment

from importers.dwg.records import R2000, R2010, R2013, Record, Records
from importers.dxf.acis import region_outlines
from toolkit.model.frozen import frozen

RULES_LAYER = "TABLE-RULES"

_END_OF_BINARY_ACIS = b"\r\x04data"  # the last word of End-of-ACIS-data


@frozen
class Acis:
    """ACIS data is the shape of a region or a solid, as lines of text or in binary."""

    sat: tuple[str, ...] = ()
    sab: bytes = b""


def acis_of(records: Records, record: Record) -> Acis:
    """Returns the shape of a region or a solid, from its record or from the file's store."""
    if record.version >= R2013 and (stored := records.stored_data(record.handle)):
        return Acis(sab=stored)
    bits = record.bits
    is_empty = bits.flag()
    bits.flag()  # of unknown meaning
    if is_empty:
        return Acis()
    if bits.short() != 1:
        shape, end, _ = bits.raw(bits.remaining // 8).partition(_END_OF_BINARY_ACIS)
        return Acis(sab=shape + end)
    scrambled = b""
    while size := bits.long():
        scrambled += bits.raw(size)
    text = bytes(byte if byte <= 32 else (159 - byte) % 256 for byte in scrambled).decode("ascii", "replace")
    return Acis(sat=tuple(text.splitlines()))


def add_region(records: Records, record: Record, space: Any, look: dict[str, Any]) -> bool:
    """Draws a region with straight edges as polylines, and says whether it could."""
    outlines = region_outlines(acis_of(records, record))
    for outline in outlines:
        space.add_lwpolyline(outline[:-1], "xy", close=True, dxfattribs=look)
    return bool(outlines)


def add_multileader(record: Record, space: Any, look: dict[str, Any]) -> bool:
    """Draws a multileader that has text, in the standard style, and says whether it could."""
    bits = record.bits
    if record.version >= R2010:
        bits.short()  # version of its class
    leaders = [_leader(record) for _ in range(bits.long())]
    bits.real()  # its overall scale
    base = bits.point()
    height = bits.real()
    arrow_size = bits.real()
    landing_gap = bits.real()
    for _ in range(3):  # how its text is attached on the left and on the right, and turned
        bits.short()
    alignment = bits.short()
    has_text = bits.flag()
    if not has_text:
        return False
    content = record.text()
    bits.point()  # the normal of its text
    place = bits.point()
    direction = bits.point()
    rotation = bits.real()
    width = bits.real()

    builder = space.add_multileader_mtext(dxfattribs=look)
    builder.set_content(content, char_height=height, alignment=TextAlignment(alignment % 3 + 1))
    builder.build(place.vec2)
    context = builder.context
    context.leaders = leaders
    context.base_point = base
    context.arrow_head_size = arrow_size
    context.landing_gap_size = landing_gap
    context.mtext.insert = place
    context.mtext.text_direction = direction
    context.mtext.rotation = rotation
    context.mtext.width = width
    return True


def _leader(record: Record) -> LeaderData:
    bits = record.bits
    leader = LeaderData()
    leader.has_last_leader_line = bits.take(1)
    leader.has_dogleg_vector = bits.take(1)
    if leader.has_last_leader_line:
        leader.last_leader_point = bits.point()
    if leader.has_dogleg_vector:
        leader.dogleg_vector = bits.point()
    leader.breaks = [bits.point() for _ in range(2 * bits.long())]
    leader.index = bits.long()
    leader.dogleg_length = bits.real()
    leader.lines = [_leader_line(record) for _ in range(bits.long())]
    if record.version >= R2010:
        leader.attachment_direction = bits.short()
    return leader


def _leader_line(record: Record) -> LeaderLine:
    bits = record.bits
    line = LeaderLine()
    line.vertices = [bits.point() for _ in range(bits.long())]
    for _ in range(bits.long()):  # segments with gaps in them
        bits.long()
        for _ in range(2 * bits.long()):
            bits.point()
    line.index = bits.long()
    if record.version >= R2010:
        bits.short()  # its kind
        bits.short()  # the index of its colour
        bits.long()  # true colour
        colour_names = bits.take(8)
        for _ in range((colour_names & 3).bit_count()):
            record.text()
        bits.long()  # line weight
        bits.real()  # arrow size
        bits.long()  # flags
    return line


def add_table(record: Record, block: str, space: Any, look: dict[str, Any]) -> bool:
    """Draws a table as a reference to the block that holds its rules and words."""
    bits = record.bits
    place = bits.point()
    scale = _scale(record)
    reference = space.add_blockref(block, place, dxfattribs=look)
    reference.dxf.xscale, reference.dxf.yscale, reference.dxf.zscale = scale
    reference.dxf.rotation = math.degrees(bits.real())
    # On a role's layer, the rules would be taken for lines of the section.
    if RULES_LAYER not in space.doc.layers:
        space.doc.layers.add(RULES_LAYER)
    for rule in reference.block().query("LINE SOLID HATCH"):
        rule.dxf.layer = RULES_LAYER
    return True


def _scale(record: Record) -> Vec3:
    bits = record.bits
    if record.version < R2000:
        return bits.point()
    form = bits.take(2)
    across = 1.0 if form % 2 else bits.raw_real()
    if form >= 2:
        return Vec3(across, across, across)
    return Vec3(across, bits.real_like(across), bits.real_like(across))
