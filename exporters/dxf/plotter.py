"""Draws a figure with the plainest entities of the DXF version, on layers of our own."""

import re
from collections.abc import Callable, Sequence
from typing import Any

from ezdxf.document import Drawing as Document
from ezdxf.enums import TextEntityAlignment

from exporters.figure.marks import Figure, Label, Stroke
from exporters.figure.pens import PENS, THIN
from toolkit.model.drawing import OWN_PREFIX
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.lettering import CAP_HEIGHT, is_wide

R12 = "AC1009"
STYLE = "DANMEN"
WESTERN_FONT, JAPANESE_FONT = "arial.ttf", "msgothic.ttc"

_IN_WESTERN_TEXT = str.maketrans({"≦": "<=", "≧": ">="})
_PLAIN_UNITS = re.compile(r"(?<=/m)[²³]|(?<=/mm)²|(?<=\d m)²")
_READ_AS_CODE = re.compile(r"%%|\\[UM]\+", re.IGNORECASE)


def as_text(plain: str) -> str:
    """For a TEXT entity, with nothing that would be read as a code."""
    text = re.sub("%{2,}", lambda run: "%%%" * len(run[0]), plain.replace("^", "^ "))
    return re.sub(r"\\(?=[UuMm]\+)", "%%092", text)


def add_polyline(space: Any, points: Sequence[XY], look: dict[str, Any], close_rings: bool = False) -> None:
    add = space.add_lwpolyline if space.doc.dxfversion > R12 else space.add_polyline2d
    is_closed = close_rings and points[0] == points[-1]
    add(points[: -1 if is_closed else None], close=is_closed, dxfattribs=look)


@frozen
class Plotter:
    document: Document
    space: Any  # the model space, or a layout
    to_space: Callable[[XY], XY]
    scale: float  # units of the space for each unit of the figure
    em: float
    language: str

    def plot(self, figure: Figure) -> None:
        has_japanese = any(is_wide(character) for label in figure.labels for character in label.text)
        if STYLE not in self.document.styles:
            self.document.styles.add(STYLE, font=WESTERN_FONT)
        if has_japanese:
            self.document.styles.get(STYLE).dxf.font = JAPANESE_FONT
        for stroke in figure.strokes:
            self._stroke(stroke)
        for tip in figure.tips:
            self.space.add_solid([self.to_space(point) for point in tip.points], dxfattribs=self._look(tip.pen))
        for label in figure.labels:
            self._label(label)

    def _look(self, name: str) -> dict[str, Any]:
        pen = PENS[name]
        layer = OWN_PREFIX + pen.layer
        if layer not in self.document.layers:
            self.document.layers.add(layer, color=pen.index)
        return {"layer": layer, "color": pen.index}

    def _stroke(self, stroke: Stroke) -> None:
        pen, look = PENS[stroke.pen], self._look(stroke.pen)
        if self.document.dxfversion > R12:
            look["lineweight"] = round(100 * (THIN if stroke.thin else pen.weight))
        if pen.dashes and not stroke.thin:
            look["linetype"] = self._linetype(stroke.pen)
        points = [self.to_space(point) for point in stroke.points]
        if len(points) == 2:
            self.space.add_line(*points, dxfattribs=look)
        else:
            add_polyline(self.space, points, look)

    def _linetype(self, pen: str) -> str:
        name = f"{OWN_PREFIX}{pen.upper()}{'' if self.space.is_modelspace else '-PAPER'}"
        if name not in self.document.linetypes:
            unit = self.em * self.scale / (self.document.header.get("$LTSCALE", 1.0) or 1.0)
            dashes = [length * unit * (-1) ** index for index, length in enumerate(PENS[pen].dashes)]
            self.document.linetypes.add(name, [sum(map(abs, dashes)), *dashes])
        return name

    def _label(self, label: Label) -> None:
        look, text = self._look(label.pen) | {"style": STYLE}, label.plain
        if label.pen != "conditions":
            text = _PLAIN_UNITS.sub(lambda power: "2" if power[0] == "²" else "3", text)
            text = text if self.language == "ja" else text.translate(_IN_WESTERN_TEXT)
        at, height = self.to_space(label.at), label.em * CAP_HEIGHT * self.scale
        if _READ_AS_CODE.search(text) and self.document.dxfversion > R12:
            # Readers disagree on how TEXT escapes these. In MTEXT an empty group breaks any code.
            text = re.sub(r"[\\{}]", r"\\\g<0>", text.replace("^", "^ "))
            text = re.sub(r"(?<=%)(?=%)|(?<=\\[UuMm])(?=\+)", "{}", text)
            look |= {"insert": at, "char_height": height, "attachment_point": 9 if label.flush_right else 7}
            self.space.add_mtext(self._encodable(text), dxfattribs=look)
            return
        entity = self.space.add_text(self._encodable(as_text(text)), height=height, dxfattribs=look | {"insert": at})
        if label.flush_right:
            entity.set_placement(at, align=TextEntityAlignment.RIGHT)

    def _encodable(self, text: str) -> str:
        encoding = self.document.output_encoding
        if encoding.replace("-", "") == "utf8" or text.isascii():
            return text

        def spelt(character: str) -> str:
            if character.encode(encoding, "ignore").decode(encoding) == character:
                return character
            return f"\\U+{ord(character):04X}" if ord(character) <= 0xFFFF else "?"

        return "".join(map(spelt, text))
