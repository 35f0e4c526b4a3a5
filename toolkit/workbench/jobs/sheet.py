"""Gives the page a picture of the whole sheet."""

from collections import Counter
from contextlib import suppress
from typing import Any

from importers.dxf.document import DxfFile
from importers.dxf.picture.looks import Look, Looks
from importers.dxf.picture.reader import picture_of
from toolkit.api.read.source import reading_of
from toolkit.model.drawing.entities import Drawing
from toolkit.model.wording.errors import InputError
from toolkit.workbench.desk import Desk
from toolkit.workbench.jobs import job
from toolkit.workbench.orders import Json
from toolkit.workbench.questions import Draft
from toolkit.workbench.sheets.packing import layers_in, packed
from toolkit.workbench.sheets.pens import Pen, legible, line_pen, wash_pen


class OfSheet(Draft):
    """This is a question about a sheet. Only a model's needs the text of the conditions."""

    encoding: Any = None  # as the conditions have it


@job
def picture(desk: Desk, asked: OfSheet) -> Json:
    """Returns a drawing as CAD would show it, without danmen's own annotations; or the sections of a model."""
    file, drawing = _opened(desk, asked)
    drawn = picture_of(file, drawing.own_handles)
    looks = drawn.looks

    def pen_of(look: Look, is_wash: bool) -> Pen:
        settled = looks.settled(look)
        return wash_pen(settled) if is_wash else line_pen(settled, looks.dashes(settled))

    layers = [_layer(name, counts, looks) for name, counts in layers_in(drawn.marks).items()]
    hidden = {layer["name"] for layer in layers if layer["is_off"]}
    return packed(drawn.marks, pen_of, hidden) | {"layers": layers, "lacking": dict(drawn.lacking.most_common())}


def _opened(desk: Desk, asked: OfSheet) -> tuple[DxfFile, Drawing]:
    held = desk.held(asked.file)
    if held.model:
        source = desk.source(asked)
        return source.file, source.drawing
    encoding = None
    with suppress(InputError):  # the check tells of an encoding that is not known
        encoding = reading_of({"encoding": asked.encoding}, "").encoding
    return held.opened(encoding)


def _layer(name: str, counts: Counter[Look], looks: Looks) -> Json:
    """Returns a layer, in the colour that most of its marks have."""
    ((commonest, _),) = counts.most_common(1)
    colour = legible(looks.settled(commonest).colour)
    return {"name": name, "colour": colour, "count": counts.total(), "is_off": looks.is_off(name)}
