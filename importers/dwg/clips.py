"""Carries over the boundaries of clipped block references (XCLIP), which cadkit drops without a word."""

from typing import Any

from ezdxf import xclip
from ezdxf.lldxf.tags import Tags
from ezdxf.lldxf.types import dxftag
from ezdxf.math import Matrix44

from importers.dwg.bits import Bits
from importers.dwg.records import R2007, Record, Records


def clipped_reference(records: Records, clip: int) -> int:
    """Returns the handle of the block reference that owns a clip, through two dictionaries."""
    owner = clip
    for _ in range(3):
        owner = records.object(owner).links[0]
    return owner


def carry_clip(records: Records, handle: int, insert: Any) -> None:
    """Gives a block reference the clip whose record has this handle."""
    record = records.object(handle)
    bits = record.bits
    boundary = [bits.raw_point(2) for _ in range(bits.short())]
    extrusion = bits.point()
    origin = bits.point()
    is_enabled = bits.short()
    for _ in ("front", "back"):
        if bits.short():
            bits.real()  # a clipping plane, which hides nothing of a flat drawing
    from_world = _matrix(bits)
    to_boundary = _matrix(bits)
    inversion = _inversion(records, record)

    clip = xclip.new_spatial_filter(insert)
    clip.set_boundary_vertices(boundary)
    clip.set_inverse_insert_matrix(from_world)
    clip.set_transform_matrix(to_boundary)
    clip.dxf.update({"extrusion": extrusion, "origin": origin, "is_clipping_enabled": is_enabled})
    if inversion:
        xclip.new_roundtrip_xrecord(clip).xrecord.reset(inversion)


def _matrix(bits: Bits) -> Matrix44:
    matrix = Matrix44([*(bits.real() for _ in range(12)), 0, 0, 0, 1])
    matrix.transpose()
    return matrix


def _inversion(records: Records, clip: Record) -> Tags:
    """Returns the note that makes a clip an inverted one. It is in the dictionary that is the clip's last link."""
    for dictionary in set(clip.links[1:]) - {0, clip.links[0]}:
        for handle in records.object(dictionary).links:
            if records.kinds.get(handle) == "XRECORD":
                return _names_and_points(records.object(handle))
    return Tags()


def _names_and_points(note: Record) -> Tags:
    bits = Bits(note.bits.raw(note.bits.long()))
    tags = Tags()
    while bits.remaining:
        code = bits.raw_integer(2)
        if code == 10:
            tags.append(dxftag(code, bits.raw_point(3)))
        elif code != 102:
            raise ValueError(f"group code {code}")
        elif note.version >= R2007:
            tags.append(dxftag(code, bits.raw(2 * bits.raw_integer(2)).decode("utf-16-le")))
        else:
            length = bits.raw_integer(2)
            bits.raw_integer(1)  # its code page
            tags.append(dxftag(code, bits.raw(length).decode("ascii")))
    return tags
