"""Carries over a drawing's settings, for which cadkit writes defaults: the UCS, the view, dimensions and fonts."""

import math
from typing import Any

from ezdxf.document import Drawing as Document

from importers.dwg.model import Model
from importers.dwg.records import R2007, Record, Records

_POINTS = ("UCSORG", "UCSXDIR", "UCSYDIR", "INSBASE")
_NUMBERS = ("LTSCALE", "LUNITS", "LUPREC", "PDMODE", "PDSIZE", "DIMSCALE", "DIMLFAC", "DIMTXT", "DIMASZ", "DIMDEC")


def carry_settings(model: Model, document: Document) -> None:
    """Gives a document the header variables and the big fonts of the DWG that it was converted from."""
    stored = model.content["props"]
    for name in (*_POINTS, *_NUMBERS):
        if (value := stored.get(f"dwg.header.{name}")) is not None:
            document.header[f"${name}"] = tuple(value) if name in _POINTS else value
    if "dwg.measurement" in stored:
        document.header["$MEASUREMENT"] = stored["dwg.measurement"]
    for style in model.content["text_styles"]:
        big_font = style["props"].get("dwg.big_font")  # without which an SHX font has no Japanese
        if big_font and style["name"] in document.styles:
            document.styles.get(style["name"]).dxf.bigfont = big_font


def carry_view(records: Records, viewport: Any) -> None:
    """Gives a viewport the view in which the drawing was saved, whose twist tells which way is up."""
    for control in records.of_kind("VPORT_CONTROL"):
        for handle in records.object(control).links:
            if records.kinds.get(handle) == "VPORT" and _carry_if_active(records.object(handle), viewport):
                return


def _carry_if_active(record: Record, viewport: Any) -> bool:
    if record.text().upper() != "*ACTIVE":
        return False
    bits = record.bits
    # Whether it comes from an external reference.
    if record.version >= R2007:
        bits.short()
    else:
        bits.flag()
        bits.short()
        bits.flag()
    height = bits.real()
    width = bits.real()
    centre = bits.raw_point(2)
    target = bits.point()
    direction = bits.point()
    twist = math.degrees(bits.real())
    view = {"center": centre.vec2, "target": target, "direction": direction, "height": height}
    viewport.dxf.update({**view, "aspect_ratio": width / height, "view_twist": twist})
    return True
