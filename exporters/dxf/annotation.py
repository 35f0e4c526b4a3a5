"""Replaces our annotations in a document, and leaves all else as it is."""

import io
import math

from ezdxf.document import Drawing as Document

from exporters.dxf.arrangement import arrange
from exporters.dxf.plotter import Plotter
from exporters.figure.scales import scales_for
from exporters.seal import BLANK_SEAL
from toolkit.model.drawing import OWN_PREFIX, Drawing, is_ours
from toolkit.model.geometry import XY
from toolkit.model.result import SectionResult

APPLICATION = "DANMEN"


def annotate(document: Document, drawing: Drawing, result: SectionResult, conditions: str, seal: bool) -> None:
    """`seal` leaves room for the mark of a file that may be overwritten."""
    _remove_ours(document)
    placement, scales = result.calculation.section.placement, scales_for(result)
    figure = arrange(result, drawing, conditions, scales)

    def to_drawing(point: XY) -> XY:
        return placement.to_drawing(scales.view(point))

    space = document.modelspace()
    Plotter(document, space, to_drawing, 1 / placement.metres_per_unit, scales.em, result.language).plot(figure)
    if seal:
        add_seal(document)
    _set_extents(document, drawing, to_drawing(figure.box[:2]), to_drawing(figure.box[2:]))


def add_seal(document: Document) -> None:
    """On the last entity."""
    if APPLICATION not in document.appids:
        document.appids.add(APPLICATION)
    document.modelspace()[-1].set_xdata(APPLICATION, [(1000, BLANK_SEAL)])


def _remove_ours(document: Document) -> None:
    for name in filter(is_ours, document.layout_names()):
        document.layouts.delete(name)
    space = document.modelspace()
    for entity in [each for each in space if each.dxf.is_supported("layer") and is_ours(each.dxf.layer)]:
        entity.destroy()
    space.purge()
    used = {each.dxf.linetype.upper() for each in space if each.dxf.is_supported("linetype")}
    for name in [each.dxf.name for each in document.linetypes]:
        if name.upper().startswith(OWN_PREFIX) and name.upper() not in used:
            document.linetypes.discard(name)


def _set_extents(document: Document, drawing: Drawing, low: XY, high: XY) -> None:
    """Jw_cad takes its scale from them. The header and the layout must both be set, or saving resets them."""
    chains = [(low, high), *(curve.points for curve in drawing.curves), *drawing.lettering]
    xs, ys = zip(*(point for chain in chains for point in chain if math.isfinite(sum(point))), strict=True)
    space = document.modelspace()
    document.header["$EXTMIN"] = space.dxf.extmin = min(xs), min(ys), 0.0
    document.header["$EXTMAX"] = space.dxf.extmax = max(xs), max(ys), 0.0
    centre = (low[0] + high[0]) / 2, (low[1] + high[1]) / 2
    if len(document.viewports.get_config("*Active")) <= 1:
        document.set_modelspace_vport(1.1 * max(high[1] - low[1], (high[0] - low[0]) / 1.6), centre)


def to_bytes(document: Document, binary: bool, newline: str) -> bytes:
    if binary:
        document.write(data := io.BytesIO(), fmt="bin")
        return data.getvalue()
    document.write(text := io.StringIO(newline=newline))
    return text.getvalue().encode(document.output_encoding, "dxfreplace")
