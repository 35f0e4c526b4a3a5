"""Replaces our annotations in a document, and leaves all else as it is."""

import heapq
import math
from collections.abc import Collection, Iterable, Sequence
from typing import TYPE_CHECKING

from ezdxf.document import Drawing as Document
from shapely import Point

from exporters.digest import BLANK_SEAL
from exporters.dxf import view
from exporters.dxf.arrangement import arrange, as_drawn, is_spread
from exporters.dxf.plotter import Plotter
from exporters.dxf.removal import remove_application, remove_ours
from exporters.figure.marks import Figure, Label
from exporters.figure.pens import PENS
from exporters.figure.scales import scales_for
from exporters.figure.table import text_block
from toolkit.model.drawing.entities import CHECKS_LAYER, CONDITIONS_LAYER, OWN_PREFIX, Drawing
from toolkit.model.drawing.lettering import is_wide
from toolkit.model.drawing.own_marks import APPLICATION, OwnMarks, Piece
from toolkit.model.drawing.section import Placement
from toolkit.model.geometry import XY, Box, vertices
from toolkit.model.result.calculation import SectionResult, governing
from toolkit.model.result.record import Record, SectionRecord, tally

if TYPE_CHECKING:
    from exporters.sheet.layout import Sheet

STEPS_PER_EM = 50  # of our own marks: coarser than a CAD program's rounding, and finer than a hand moves
HIDDEN_SIZE = 0.1  # of hidden text, in ems


def annotate(
    document: Document,
    drawing: Drawing,
    results: Sequence[SectionResult],
    conditions: str,
    seal: bool,
    sheets: "Sequence[Sheet]" = (),
) -> list[Figure]:
    """Draws the results, and returns what lies on each section. `seal` leaves room for the file's seal."""
    remove_ours(document, drawing.own_handles)
    on_sections, figures = arrange(results, drawing, conditions)
    has_japanese, space = _has_japanese(figures), document.modelspace()
    pieces, corners = list[Piece](), list[XY]()
    for result, figure in zip(results, figures, strict=True):
        plotter = Plotter(space, as_drawn(result), scales_for(result).em, result.language, has_japanese)
        pieces += plotter.plot(figure)
        corners += _corners(figure.box, plotter.placement)
    if sheets:
        from exporters.dxf.paper_space import add_sheets

        pieces += add_sheets(document, sheets, results[0].language, has_japanese)
    labels = (label for figure in figures for label in figure.labels)
    words = tally(label.plain for label in labels if OWN_PREFIX + PENS[label.pen].layer == CHECKS_LAYER)
    record = Record(tuple(map(SectionRecord.of, results)), words)
    _add_hidden_text(plotter, figures[-1].box, [*_inventory(plotter, pieces, drawing).as_lines(), *record.as_lines()])
    if seal:
        add_seal(document)
    view.set_extents(document, drawing, corners)
    # A twist is evidence of how the drawing stands, and must not settle a doubt for the engineer.
    rotation = 0.0 if any(each.doubts for each in results) else as_drawn(governing(results)).rotation
    view.open_on(document, _to_show(results, on_sections, corners), rotation)
    return on_sections


def _has_japanese(figures: Iterable[Figure]) -> bool:
    return any(is_wide(character) for figure in figures for label in figure.labels for character in label.text)


def _corners(box: Box, placement: Placement) -> list[XY]:
    left, bottom, right, top = box
    return [placement.to_drawing((x, y)) for x in (left, right) for y in (bottom, top)]


def _to_show(results: Sequence[SectionResult], on_sections: Sequence[Figure], every: list[XY]) -> list[XY]:
    """Returns the corners of `every` annotation, or where they are far apart, of the governing section."""
    result = governing(results)
    xs, ys = zip(*map(as_drawn(result).from_drawing, every), strict=True)
    if not is_spread((min(xs), min(ys), max(xs), max(ys)), result):
        return every
    left, bottom, right, top = on_sections[results.index(result)].box
    margin = scales_for(result).size / 2
    return _corners((left - margin, bottom - margin, right + margin, top + margin), as_drawn(result))


def _inventory(plotter: Plotter, ours: Sequence[Piece], drawing: Drawing) -> OwnMarks:
    layers, theirs = {piece.layer for piece in ours}, list[Piece]()
    for curve in drawing.curves:
        if curve.layer in layers and curve.is_finite:
            theirs += Piece.along(curve.layer, curve.points)
    for text in drawing.texts:
        if text.layer in layers and math.isfinite(sum(text.at)):
            theirs.append(Piece.of_text(text.layer, text.content, text.at))
    return OwnMarks(plotter.em / plotter.placement.metres_per_unit / STEPS_PER_EM, tuple(ours), tuple(theirs))


def _add_hidden_text(plotter: Plotter, under: Box, lines: Sequence[str]) -> None:
    layers, name = plotter.space.doc.layers, OWN_PREFIX + PENS["record"].layer
    is_ours_alone = name not in layers
    figure = Figure()
    figure.put(text_block((("record", line) for line in lines), HIDDEN_SIZE * plotter.em), (under[0], under[1]))
    plotter.plot(figure)
    if is_ours_alone:
        layers.get(name).off()
        layers.get(name).freeze()  # LibreCAD shows a layer that is only off


def restore(document: Document, drawing: Drawing) -> None:
    """Takes the document back to what the designer drew."""
    remove_ours(document, drawing.own_handles)
    remove_application(document)
    view.set_extents(document, drawing, [])
    if drawing.own_handles:
        view.reset_target(document)


def mark_places(document: Document, drawing: Drawing, places: Sequence[XY], layers: Collection[str], text: str) -> None:
    """Rings `places`, and opens the drawing on them. `layers` are those at fault, if any are known."""
    own_layers = {handle: document.entitydb[handle].dxf.layer.upper() for handle in drawing.own_handles}
    remove_ours(document, [handle for handle, layer in own_layers.items() if not layer.endswith(CONDITIONS_LAYER)])
    figure, em = Figure(), _ring_size(drawing, places[0], layers)
    for point in places:
        figure.line("problem", *vertices(Point(point).buffer(em, 8)))
    figure.labels.append(Label("problem", text, (max(x for x, _ in places) + 1.3 * em, places[0][1] + em), em))
    plotter = Plotter(document.modelspace(), Placement((0.0, 0.0), 1.0), em, "en", _has_japanese([figure]))
    copy = (each for each in drawing.annotations if each.layer == CONDITIONS_LAYER)
    pieces = [*plotter.plot(figure), *(Piece.of_text(each.layer, each.content, each.at) for each in copy)]
    _add_hidden_text(plotter, figure.box, _inventory(plotter, pieces, drawing).as_lines())
    add_seal(document)
    left, bottom, right, top = figure.box
    corners = _corners((left - 8 * em, bottom - 8 * em, right + 8 * em, top + 8 * em), plotter.placement)
    view.set_extents(document, drawing, corners)
    view.open_on(document, corners)


def _ring_size(drawing: Drawing, place: XY, layers: Collection[str]) -> float:
    """Returns a radius that suits the lines nearest to `place`."""
    curves = (each for each in drawing.curves if each.is_finite and (not layers or each.layer in layers))
    nearest = heapq.nsmallest(8, curves, key=lambda each: min(math.dist(place, point) for point in each.points))
    lengths = sorted(max(math.dist(each.points[0], point) for point in each.points) for each in nearest)
    if not layers and len(lengths) > 2:
        lengths.pop()  # it may be the border of the sheet
    return max(lengths, default=0.0) / 25 or 1.0


def add_seal(document: Document) -> None:
    """Puts a blank seal on the last entity, after any tag that it has."""
    if APPLICATION not in document.appids:
        document.appids.add(APPLICATION)
    last = document.modelspace()[-1]
    tag = last.get_xdata(APPLICATION) if last.has_xdata(APPLICATION) else []
    last.set_xdata(APPLICATION, [*tag, (1000, BLANK_SEAL)])
