"""Where an entity that could not be converted lies: in its block, and wherever the model space shows that block."""

import struct
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ezdxf import bbox
from ezdxf.math import Matrix44, Vec3
from ezdxf.proxygraphic import ProxyGraphic

from importers.dwg.entities import acis_of
from importers.dwg.model import Item, kind_of
from importers.dwg.records import R2000, Record, Records
from importers.dxf.acis import points_around
from importers.dxf.bounds import box_around, corners_of
from importers.dxf.shapes import flat
from toolkit.model.drawing.entities import Unread
from toolkit.model.geometry import Box

MOST_IN_A_BLOCK = 1000  # beyond this, the losses of a layer are given as one


def bounds_in_block(entity: Item, records: Records, block: Any) -> Box | None:
    """Returns a box that holds an entity that was not converted. `block` is the one it draws, if any."""
    try:
        return box_around(flat(_points_of(entity, records, block)))
    except Exception:  # the libraries can trip anywhere on data that they know only in part
        return None


def extents_of(entities: Any) -> list[Vec3]:
    """Returns two opposite corners of the box around some entities, or none if they draw nothing."""
    extents = bbox.extents(entities, fast=True)
    return [extents.extmin, extents.extmax] if extents.has_data else []


def _points_of(entity: Item, records: Records, block: Any) -> list[Vec3]:
    kind = kind_of(entity)
    stored = entity["props"]
    record = records.entity(entity["id"])
    if kind in ("REGION", "3DSOLID", "BODY") or kind.endswith("SURFACE"):
        return list(map(Vec3, points_around(acis_of(records, record))))
    if kind == "OLE2FRAME":
        return _frame_corners(record)
    if kind == "MLINE":  # its lines lie beside its vertices, by its style's offsets times its scale
        return _around(stored["dwg.vertices"], stored["dwg.scale"])
    if kind in ("SHAPE", "TOLERANCE"):
        return _around([stored["dwg.insertion_point"]], stored.get("dwg.size", 0))
    if kind == "DIMENSION":
        return [Vec3(each["x"], each["y"]) for each in (*entity["kind"]["points"], entity["kind"]["text_position"])]
    if kind.endswith("_DIMENSION") and block is not None:
        return extents_of(block)
    return _extents_of_picture(record)


def _extents_of_picture(record: Record) -> list[Vec3]:
    """Returns the extents of the picture that an entity carries for programs that do not know it, if it has one."""
    if not record.picture:
        return []
    picture = ProxyGraphic(record.picture)
    picture.dxfversion = record.version
    return extents_of(list(picture.virtual_entities()))


def _around(points: Sequence[Sequence[float]], reach: float) -> list[Vec3]:
    return [Vec3(point) + Vec3(step, step) for point in points for step in (-reach, reach)]


def _frame_corners(record: Record) -> list[Vec3]:
    """Returns the four corners of a pasted object, such as a spreadsheet, which are near the start of its data."""
    bits = record.bits
    bits.short()
    if record.version >= R2000:
        bits.short()
    bits.long()
    return [Vec3(point) for point in struct.iter_unpack("<3d", bits.raw(98)[2:])]


def in_the_world(document: Any, losses: Mapping[str, Sequence[Unread]]) -> list[Unread]:
    """Returns the losses that the model space would show, given those of each block by the block's name."""
    space = document.modelspace().block_record_name
    if set(losses) <= {space}:
        return list(losses.get(space, ()))
    known: dict[str, list[Unread]] = {}

    def within(block: Any) -> list[Unread]:
        if block.name not in known:
            known[block.name] = []  # in case it holds itself
            found = list(losses.get(block.name, ()))
            for insert in block.query("INSERT"):
                inner = document.blocks.get(insert.dxf.name)
                if inner is not None and not insert.dxf.invisible:
                    found += [_placed(loss, insert) for loss in within(inner)]
            if len(found) > MOST_IN_A_BLOCK and block.name != space:
                found = _by_layer(found)
            known[block.name] = found
        return known[block.name]

    return within(document.blocks.get(space))


def _placed(loss: Unread, insert: Any) -> Unread:
    """Returns a block's loss as a reference shows it. The box of an array holds all its copies."""
    layer = insert.dxf.layer if loss.layer == "0" else loss.layer
    if loss.bounds is None:
        return replace(loss, layer=layer)
    dxf = insert.dxf
    across = (dxf.column_count - 1) * dxf.column_spacing
    up = (dxf.row_count - 1) * dxf.row_spacing
    points: list[Vec3] = []
    for corner in corners_of((0, 0, across, up)):
        step = insert.ocs().to_wcs(Vec3(corner).rotate_deg(dxf.rotation))
        points += (insert.matrix44() @ Matrix44.translate(*step)).transform_vertices(corners_of(loss.bounds))
    return replace(loss, layer=layer, bounds=box_around(flat(points)))


def _by_layer(losses: Sequence[Unread]) -> list[Unread]:
    layers = defaultdict(list)
    for loss in losses:
        layers[loss.layer].append(loss)
    return [replace(own[0], bounds=_box_around_all(own)) for own in layers.values()]


def _box_around_all(losses: Sequence[Unread]) -> Box | None:
    boxes = [loss.bounds for loss in losses if loss.bounds]
    if len(boxes) < len(losses):
        return None
    return box_around([corner for box in boxes for corner in corners_of(box)])
