"""The sheet as paper-space layouts. R12 has no named layouts, and gets none."""

from collections.abc import Sequence

from ezdxf.document import Drawing as Document

from exporters.dxf.plotter import R12, Plotter
from exporters.sheet.furniture import EM
from exporters.sheet.layout import Sheet
from toolkit.model.drawing import OWN_PREFIX


def add_sheets(document: Document, sheets: Sequence[Sheet], language: str) -> None:
    if document.dxfversion <= R12:
        return
    pages = [(sheet, page) for sheet in sheets for page in sheet.pages]
    for number, (sheet, page) in enumerate(pages, 1):
        layout = document.layouts.new(f"{OWN_PREFIX}SHEET{f'-{number}' * (number > 1)}")
        layout.page_setup(sheet.size, margins=(0, 0, 0, 0), units="mm", name=f"ISO_{sheet.paper}")
        Plotter(document, layout, lambda point: point, 1.0, EM, language).plot(page)
