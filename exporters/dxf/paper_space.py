"""The sheet as paper-space layouts. R12 has no named layouts, and gets none."""

from collections.abc import Iterator, Sequence
from itertools import count
from typing import Any

from ezdxf.document import Drawing as Document

from exporters.dxf.plotter import R12, Plotter
from exporters.dxf.removal import SHEET_NAME, is_our_sheet, mark_sheet
from exporters.sheet.layout import Sheet
from exporters.sheet.title_block import EM
from toolkit.model.drawing.own_marks import Piece
from toolkit.model.drawing.section import Placement


def add_sheets(document: Document, sheets: Sequence[Sheet], language: str, has_japanese: bool) -> list[Piece]:
    """Draws each page on a layout of its own, and returns what it has drawn."""
    if document.dxfversion <= R12:
        return []
    pages = [(sheet, page) for sheet in sheets for page in sheet.pages]
    pieces = []
    for (sheet, page), layout in zip(pages, _layouts(document), strict=False):
        if not len(layout):  # on a sheet that the designer has kept, this would take their viewports away
            layout.page_setup(sheet.size, margins=(0, 0, 0, 0), units="mm", name=f"ISO_{sheet.paper}")
        elif (layout.dxf.paper_width, layout.dxf.paper_height) != sheet.size:
            width, height = sheet.size
            layout.dxf.paper_width, layout.dxf.paper_height = width, height
            layout.dxf.paper_size = f"ISO_{sheet.paper}_({width:.2f}_x_{height:.2f}_MM)"
            layout.reset_paper_limits()
        pieces += Plotter(layout, Placement((0.0, 0.0), 1.0), EM, language, has_japanese).plot(page)
    return pieces


def _layouts(document: Document) -> Iterator[Any]:
    """Yields our sheets in turn, making each as it is needed. A name that the designer has taken is passed over."""
    for number in count(1):
        name = SHEET_NAME if number == 1 else f"{SHEET_NAME}-{number}"
        if name not in document.layouts:
            mark_sheet(document.layouts.new(name))
        layout = document.layouts.get(name)
        if is_our_sheet(layout):
            yield layout
