"""Marks in a DXF what the conversion to it left out, so that each loss still counts when that DXF is checked."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from importers.dxf.document import DxfFile
from importers.dxf.text import decoded
from toolkit.model.drawing.entities import Unread
from toolkit.model.wording.messages import say

LAYER = "NOT-CONVERTED"
APPLICATION = "NOT_CONVERTED"  # the extended data of a mark: the layer, the entity's name, and its box about the mark


def with_losses(file: DxfFile, lost: Sequence[Unread], counts: Counter[str]) -> DxfFile:
    """Returns a converted file with its losses marked. `counts` are by kind, and take in the harmless ones too."""
    lost = [_marked_loss(_mark(file.document, loss)) for loss in lost]
    if not counts:
        return file
    warning = say("warning.not_converted", what=_listed(counts))
    return replace(file, lost=(*file.lost, *lost), warnings=(*file.warnings, warning))


def with_marked_losses(file: DxfFile) -> DxfFile:
    """Returns a DXF with the losses that an earlier conversion marked in it, and that nobody has deleted since."""
    if APPLICATION not in file.document.appids:
        return file
    marks = (point for point in file.document.modelspace().query("POINT") if point.has_xdata(APPLICATION))
    lost = tuple(map(_marked_loss, marks))
    if not lost:
        return file
    warning = say("warning.marked_losses", what=_listed(kinds_of(lost)), layer=LAYER)
    return replace(file, lost=lost, warnings=(*file.warnings, warning))


def kinds_of(lost: Sequence[Unread]) -> Counter[str]:
    """Counts unread entities by their kind, such as `SPLINE`."""
    return Counter(loss.entity.partition(" #")[0] for loss in lost)


def _listed(counts: Counter[str]) -> str:
    return ", ".join(f"{kind} × {count}" for kind, count in counts.most_common())


def _mark(document: Any, loss: Unread) -> Any:
    """Adds the point that marks a loss to a document, and returns that point."""
    if APPLICATION not in document.appids:
        document.appids.add(APPLICATION)
    if LAYER not in document.layers:
        document.layers.add(LAYER, color=6, plot=False)
    tags: list[tuple[int, Any]] = [(1000, loss.layer), (1000, loss.entity[:255])]
    if loss.bounds:
        left, bottom, right, top = loss.bounds
        place = left, bottom
        tags += [(1040, right - left), (1040, top - bottom)]
    else:
        x, y, *_ = document.header.get("$EXTMIN", (0, 0))
        place = (x, y) if abs(x) < 1e19 else (0, 0)  # which stands for extents that are not known
    mark = document.modelspace().add_point(place, dxfattribs={"layer": LAYER})
    mark.set_xdata(APPLICATION, tags)
    return mark


def _marked_loss(mark: Any) -> Unread:
    """Returns the loss that a mark stands for."""
    tags = mark.get_xdata(APPLICATION)
    layer, entity, *_ = [*(decoded(tag.value) for tag in tags if tag.code == 1000), "", ""]
    size = [tag.value for tag in tags if tag.code == 1040]
    x, y, _ = mark.dxf.location
    bounds = (x, y, x + size[0], y + size[1]) if len(size) == 2 else None
    return Unread(layer, entity, bounds=bounds, is_lost=True)
