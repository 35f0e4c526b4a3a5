"""A section's result as HTML: the table of checks, the remarks, and a figure for each case."""

import base64
from html import escape

from exporters.figure.case import panel
from exporters.figure.scales import scales_for
from exporters.summary import Summary
from exporters.typesetting.compiler import FONT, compiled, literal
from exporters.typesetting.drawing import PRELUDE, drawn
from toolkit.model.result.calculation import SectionResult

LETTERING = 3.0  # mm


def html(result: SectionResult) -> str:
    """Returns a section's result as a piece of HTML that needs no other file."""
    summary = Summary(result)
    table = _row("th", summary.header) + "".join(_row("td", row.cells) for row in summary.governing_rows())
    remarks = "".join(f"<p>{escape(summary.sentence(*remark))}</p>" for remark in summary.remarks())
    images = "".join(
        f'<img alt="{escape(case.name)}" src="data:image/svg+xml;base64,{base64.b64encode(svg).decode()}">'
        for case, svg in zip(result.cases, _figures(result), strict=True)
    )
    heading = f"<h3>{escape(summary.name)}: {escape(summary.overall.text)}</h3>"
    # The classes keep a notebook from typesetting what stands between dollar signs.
    return f'<div class="tex2jax_ignore mathjax_ignore">{heading}<table>{table}</table>{remarks}{images}</div>'


def _row(tag: str, cells: tuple[str, ...]) -> str:
    return "<tr>" + "".join(f"<{tag}>{escape(cell)}</{tag}>" for cell in cells) + "</tr>"


def _figures(result: SectionResult) -> list[bytes]:
    """Returns the figure of each case as SVG."""
    scales = scales_for(result)
    figures = [panel(result, case, scales) for case in result.cases]
    pages = (f"#page({drawn(figure, figure.box, LETTERING / scales.em, scales.em)})" for figure in figures)
    settings = f"#set page(width:auto,height:auto,margin:4mm,fill:white)\n#set text(font:{literal(FONT)})"
    return compiled("\n".join([settings, PRELUDE, *pages]), "svg")
