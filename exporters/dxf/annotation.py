"""Replaces our annotations in a document, and leaves all else as it is."""

import io
import math
from collections.abc import Collection, Sequence
from dataclasses import replace

import numpy as np
from ezdxf.document import Drawing as Document
from shapely import Point

from exporters.dxf.arrangement import SMALL, arrange, as_array
from exporters.dxf.plotter import STYLE, Plotter
from exporters.figure.marks import Figure, Label
from exporters.figure.pens import PENS
from exporters.figure.scales import scales_for
from exporters.figure.table import text_block
from exporters.seal import BLANK_SEAL
from toolkit.model.drawing import CHECKS_LAYER, CONDITIONS_LAYER, OWN_PREFIX, Drawing, is_ours
from toolkit.model.geometry import XY, vertices
from toolkit.model.record import Record, SectionRecord, tally
from toolkit.model.result import SectionResult

APPLICATION = "DANMEN"


def annotate(
    document: Document, drawing: Drawing, results: Sequence[SectionResult], conditions: str, seal: bool
) -> list[Figure]:
    """`seal` leaves room for the mark of a file that may be overwritten. Returns what lies on each section."""
    _remove_ours(document)
    (on_sections, figures), corners = arrange(results, drawing, conditions), []
    words = tally(
        label.plain for each in figures for label in each.labels if OWN_PREFIX + PENS[label.pen].layer == CHECKS_LAYER
    )
    record = Record(tuple(map(SectionRecord.of, results)), words).as_lines()
    for result, figure in zip(results, figures, strict=True):
        placement, em = result.calculation.section.placement, scales_for(result).em
        to_drawing = replace(placement, mirrored=False).to_drawing
        if figure is figures[-1]:
            figure.put(
                text_block((("record", line) for line in record), SMALL * em), (figure.box[0], figure.box[1] - em)
            )
        Plotter(document, document.modelspace(), to_drawing, 1 / placement.metres_per_unit, em, result.language).plot(
            figure
        )
        corners += [to_drawing(figure.box[:2]), to_drawing(figure.box[2:])]
    document.layers.get(OWN_PREFIX + PENS["record"].layer).off()
    if seal:
        add_seal(document)
    _set_extents(document, drawing, corners)
    _set_view(document, corners)
    return on_sections


def restore(document: Document, drawing: Drawing) -> None:
    """To what the designer drew."""
    _remove_ours(document)
    entities = [entity for block in document.blocks for entity in block]
    for entity in entities:
        entity.discard_xdata(APPLICATION)
    for name in [layer.dxf.name for layer in document.layers if is_ours(layer.dxf.name)]:
        document.layers.discard(name)
    if is_ours(document.header.get("$CLAYER", "0")):
        document.header["$CLAYER"] = "0"
    is_used = any(entity.dxf.is_supported("style") and entity.dxf.style.upper() == STYLE for entity in entities)
    if STYLE in document.styles and not is_used:
        document.styles.discard(STYLE)
    if APPLICATION in document.appids:
        document.appids.discard(APPLICATION)
    _set_extents(document, drawing, [])


def mark_places(document: Document, drawing: Drawing, places: Sequence[XY], layers: Collection[str], text: str) -> None:
    """The drawing opens on them. The rings are sized from the layers at fault."""
    _remove_ours(document, keep_conditions=True)
    nearest = sorted(
        (curve for curve in drawing.curves if curve.layer in layers),
        key=lambda e: min(math.dist(places[0], p) for p in e.points),
    )
    figure, em = (
        Figure(),
        max((math.dist(each.points[0], p) for each in nearest[:8] for p in each.points), default=0) / 25 or 1.0,
    )
    for point in places:
        figure.line("problem", *vertices(Point(point).buffer(em, 8)))
    figure.labels.append(Label("problem", text, (max(x for x, _ in places) + 1.3 * em, places[0][1] + em), em))
    Plotter(document, document.modelspace(), lambda point: point, 1.0, em, "en").plot(figure)
    add_seal(document)
    corners = [(figure.box[0] - 8 * em, figure.box[1] - 8 * em), (figure.box[2] + 8 * em, figure.box[3] + 8 * em)]
    _set_extents(document, drawing, corners)
    _set_view(document, corners)


def add_seal(document: Document) -> None:
    """On the last entity."""
    if APPLICATION not in document.appids:
        document.appids.add(APPLICATION)
    document.modelspace()[-1].set_xdata(APPLICATION, [(1000, BLANK_SEAL)])


def _remove_ours(document: Document, keep_conditions: bool = False) -> None:
    for name in filter(is_ours, document.layout_names()):
        document.layouts.delete(name)
    used = set()
    for block in document.blocks:
        for entity in block:
            layer = entity.dxf.layer if entity.dxf.is_supported("layer") else ""
            if is_ours(layer) and not (keep_conditions and layer.upper() == CONDITIONS_LAYER):
                entity.destroy()
            elif entity.dxf.hasattr("linetype"):
                used.add(entity.dxf.linetype.upper())
        block.purge()
    for name in [each.dxf.name for each in document.linetypes]:
        if name.upper().startswith(OWN_PREFIX) and name.upper() not in used:
            document.linetypes.discard(name)


def _set_extents(document: Document, drawing: Drawing, corners: Sequence[XY]) -> None:
    """Jw_cad takes its scale from them. The header and the layout must both be set, or saving resets them."""
    points = as_array([corners, *(curve.points for curve in drawing.curves), *drawing.lettering])
    if len(points := points[np.isfinite(points).all(axis=1)]):
        space = document.modelspace()
        document.header["$EXTMIN"] = space.dxf.extmin = *points.min(axis=0).tolist(), 0.0
        document.header["$EXTMAX"] = space.dxf.extmax = *points.max(axis=0).tolist(), 0.0


def _set_view(document: Document, corners: Sequence[XY]) -> None:
    (left, bottom), (right, top) = np.min(corners, axis=0).tolist(), np.max(corners, axis=0).tolist()
    if len(document.viewports.get_config("*Active")) <= 1:
        centre = (left + right) / 2, (bottom + top) / 2
        document.set_modelspace_vport(1.1 * max(top - bottom, (right - left) / 1.6), centre)


def to_bytes(document: Document, binary: bool, newline: str) -> bytes:
    if binary:
        document.write(data := io.BytesIO(), fmt="bin")
        return data.getvalue()
    document.write(text := io.StringIO(newline=newline))
    return text.getvalue().encode(document.output_encoding, "dxfreplace")
