"""Lays the sections of a model side by side in one drawing, each at its true levels."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from importers.ifc.layers import Layers
from importers.ifc.stations import Site
from importers.sheets.frames import distinct_names
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY


class Title(NamedTuple):
    """A title is the text that names a frame."""

    text: str
    at: XY
    height: float


@frozen
class Layout:
    """A layout is the drawing of the sections."""

    lines: dict[str, list[list[XY]]]  # by layer
    titles: list[Title]
    shifts: list[float]  # the x of each cut's origin


def alone(layers: Layers) -> Layout:
    """Returns the layout of a section that stands alone, and so needs no frame."""
    return Layout(layers.lines, titles=[], shifts=[0.0])


def in_a_row(cuts: Sequence[tuple[Site, Layers]]) -> Layout:
    """Returns the layout of sections from left to right, each in a frame with its title."""
    levels = [y for _, layers in cuts for _, y in layers.points()]
    margin = (max(levels) - min(levels)) / 5 + 1.0
    bottom, top = min(levels) - margin, max(levels) + margin
    layout = Layout({"FRAME": []}, titles=[], shifts=[])
    reached = 0.0
    for (_, layers), name in zip(cuts, _frame_names([site for site, _ in cuts]), strict=True):
        xs = [x for x, _ in layers.points()]
        shift = float(math.ceil(reached + margin - min(xs)))
        _add_shifted(layout, layers, shift)
        left, right = min(xs) + shift - margin, max(xs) + shift + margin
        layout.lines["FRAME"].append([(left, bottom), (right, bottom), (right, top), (left, top), (left, bottom)])
        layout.titles.append(Title(name, (left + margin / 4, top - margin / 2), margin / 4))
        reached = right + 4 * margin
    return layout


def _add_shifted(layout: Layout, layers: Layers, shift: float) -> None:
    layout.shifts.append(shift)
    for layer, lines in layers.lines.items():
        for line in lines:
            layout.lines.setdefault(layer, []).append([(x + shift, y) for x, y in line])


def _frame_names(sites: Sequence[Site]) -> list[str]:
    """Returns a name of its own for each site. Where there are several series, a station follows that of its own."""
    has_several_series = len({site.cut.series for site in sites}) > 1
    names = []
    for site in sites:
        name = site.name or "-"
        if has_several_series and site.cut.station is not None:
            name = f"{site.cut.series} {name}"
        names.append(name)
    return distinct_names(names)
