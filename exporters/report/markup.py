"""Paragraphs, tables and figures of the report, as calls to the functions of `style.typ`."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from exporters.figure.marks import Figure
from exporters.figure.pens import PENS
from exporters.figure.scales import Scales, scales_for
from exporters.summary import Summary
from exporters.typesetting.compiler import literal
from exporters.typesetting.drawing import drawn
from toolkit.model.checks import Verdict
from toolkit.model.wording import Message

WIDTH = 170.0  # mm, between the margins
LETTERING = 2.8  # mm, of a figure's text
LONGEST_WORD = 28  # characters: a longer run of letters could not wrap

_COLUMNS = {
    "l": ("auto", "left"),
    "r": ("auto", "right"),
    "c": ("auto", "center"),
    "w": ("2.4fr", "left"),  # wide words
    "n": ("0.8fr", "left"),  # a name
    "e": ("1fr", "right"),  # figures, evenly spread
}


class Markup(Summary):
    def say(self, message: Message | str) -> str:
        text = message if isinstance(message, str) else self.text(message)
        if any(len(word) > LONGEST_WORD and word.isascii() for word in text.split()):
            return f"breakable({literal(text)})"
        return literal(text)

    def word(self, key: str, **fields: object) -> str:
        return self.say(self.report(key, **fields))

    def heading(self, level: int, title: str) -> str:
        return f"#heading(level:{level},{title})"

    def paragraph(self, text: str) -> str:
        return f"#par({text})"

    def listing(self, items: Iterable[Message | str]) -> str:
        texts = list(dict.fromkeys(map(self.say, items)))
        return f"#list({','.join(texts)})" if texts else self.paragraph(self.word("none"))

    def judged(self, verdict: Verdict, text: str = "") -> str:
        return f'judged("{PENS[verdict.value].ink}",{self.say(text or verdict.word)})'

    def table(self, header: Sequence[str], rows: Iterable[Sequence[str]], shape: str, total: bool = False) -> str:
        """`shape` has a letter of `_COLUMNS` for each column."""
        widths, aligned = (",".join(each) + "," for each in zip(*(_COLUMNS[letter] for letter in shape), strict=True))
        lines = [",".join(row) for row in rows]
        lines[-1:-1] = ["table.hline(stroke:0.6pt)"] * total
        return f"#ruled(({widths}),({aligned}),({','.join(header)},),\n" + ",\n".join(lines) + ")"

    @cached_property
    def scales(self) -> Scales:
        return scales_for(self.result)

    def figure(self, draw: Callable[[Scales], Figure], height: float) -> str:
        """As large as fits, with its lettering redrawn until it is of a size to read."""
        scales = replace(self.scales, em=self.scales.size / 20)
        for _ in range(3):
            used, figure = scales, draw(scales)
            left, bottom, right, top = box = figure.box
            scale = min(WIDTH / (right - left), height / (top - bottom))
            if 0.9 <= scales.em * scale / LETTERING <= 1.2:
                break
            scales = replace(scales, em=min(1.05 * LETTERING / scale, scales.size / 6))
        return f"#block(width:100%,above:1.5em,below:1.5em,align(center,{drawn(figure, box, scale, used.em)}))"
