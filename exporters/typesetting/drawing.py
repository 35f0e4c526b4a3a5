"""A figure as Typst curves and text."""

from collections.abc import Iterable, Sequence

from exporters.figure.marks import Figure, Label
from exporters.figure.pens import PENS, THIN
from exporters.typesetting.compiler import literal
from toolkit.model.geometry import XY, Box

# The text's box has no height, so that it is placed by its baseline.
PRELUDE = """
#let lettered(x, y, size, colour, body, flush: left) = place(dx: x * 1mm, dy: y * 1mm, box(width: 0pt, {
  set text(size: size * 1mm, fill: rgb(colour), top-edge: "baseline", bottom-edge: "baseline")
  place(flush, box(width: 2000mm, align(flush, body)))
}))
#let path(first, rest) = (curve.move((first.at(0) * 1mm, first.at(1) * 1mm)),) + rest.map(
  point => curve.line((point.at(0) * 1mm, point.at(1) * 1mm)))
#let traced(paths, ..style) = place(curve(..style, ..paths.map(each => path(each.first(), each.slice(1))).flatten()))
"""


def drawn(figure: Figure, box: Box, scale: float, em: float, subscripts: bool = True) -> str:
    """`scale` is millimetres for each unit of the figure, and `em` sizes the dashes, in the figure's units."""
    left, bottom, right, top = box

    def on_paper(point: XY) -> str:
        return f"{(point[0] - left) * scale:.2f},{(top - point[1]) * scale:.2f}"

    def paths(chains: Iterable[Sequence[XY]]) -> str:
        return "(" + "".join("(" + "".join(f"({on_paper(p)})," for p in chain) + ")," for chain in chains) + ")"

    parts = []
    for name, thin in dict.fromkeys((stroke.pen, stroke.thin) for stroke in figure.strokes):
        pen = PENS[name]
        dashes = "".join(f"{length * em * scale:.2f}mm," for length in pen.dashes)
        style = f'paint:rgb("{pen.ink}"),thickness:{THIN if thin else pen.weight}mm,join:"round"'
        style += f",dash:({dashes})" if dashes and not thin else ""
        chains = (stroke.points for stroke in figure.strokes if (stroke.pen, stroke.thin) == (name, thin))
        parts.append(f"traced({paths(chains)},stroke:({style}))")
    for name in dict.fromkeys(tip.pen for tip in figure.tips):
        chains = (tip.points for tip in figure.tips if tip.pen == name)
        parts.append(f'traced({paths(chains)},fill:rgb("{PENS[name].ink}"))')
    for label in figure.labels:
        flush = ",flush:right" if label.flush_right else ""
        look = f'{label.em * scale:.2f},"{PENS[label.pen].ink}"'
        parts.append(f"lettered({on_paper(label.at)},{look},{_words(label, subscripts)}{flush})")
    size = f"width:{(right - left) * scale:.2f}mm,height:{(top - bottom) * scale:.2f}mm"
    return f"block({size},breakable:false,{{\nset align(left+top)\n" + "\n".join(parts) + "\n})"


def _words(label: Label, subscripts: bool) -> str:
    letter, _, index = label.symbol.partition("_")
    if not (index and subscripts):
        return literal(label.plain)
    return f"[#{literal(letter)}#sub(typographic:false,size:0.75em,{literal(index)})#{literal(label.text)}]"
