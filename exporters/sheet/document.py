"""The sheet as Typst source."""

from exporters.sheet.layout import Sheet
from exporters.sheet.title_block import EM
from exporters.summary import Summary
from exporters.typesetting.compiler import FONT, literal
from exporters.typesetting.drawing import PRELUDE, drawn
from toolkit.model.result.calculation import SectionResult


def sheet_source(result: SectionResult, *sheets: Sheet) -> str:
    """Returns the sheets as Typst source.

    Symbols go without subscripts, which would be under the least height of text.
    """
    width, height = sheets[0].size
    pages = (
        f"#page(place({drawn(page, (0, 0, width, height), 1.0, EM, subscripts=False)}))"
        for sheet in sheets
        for page in sheet.pages
    )
    settings = (
        f"#set document(title:{literal(Summary(result).name)},keywords:{literal(result.stamp)})",
        f"#set page(width:{width}mm,height:{height}mm,margin:0mm,fill:white)",
        f"#set text(font:{literal(FONT)},lang:{literal(result.language)})",
    )
    return "\n".join([*settings, PRELUDE, *pages])
