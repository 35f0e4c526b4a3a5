"""Writes names on a figure: within their regions where they fit, and otherwise beside them."""

import math
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from exporters.figure.marks import Figure, Label
from exporters.figure.placing import Callout, Placer
from toolkit.model.geometry import XY, vertices

MOST = 60  # names beside things: more could not be read
SHARES = (0.5, 0.35, 0.65, 0.2, 0.8)  # of a region's width and height, where its name is tried


class Names:
    """These are the names that a figure is yet to be given. The same words in the same pen are written once."""

    def __init__(self, em: float) -> None:
        self.em = em
        self.callouts: dict[tuple[str, str], Callout] = {}
        self.regions: dict[tuple[str, str], BaseGeometry] = {}

    def beside(self, pen: str, text: str, at: XY, towards: XY, key: str = "") -> None:
        """Names a point. Names of one pen at the same point stand one under another; a `key` lets words repeat."""
        label = Label(pen, text, (0.0, 0.0), self.em)
        for known, callout in self.callouts.items():
            if known[0] == pen and known not in self.regions and math.dist(callout.anchor, at) < self.em / 4:
                if label not in callout.lines:
                    self.callouts.pop((pen, key or text), None)
                    self.callouts[known] = replace(callout, lines=(*callout.lines, label))
                return
        self.callouts[pen, key or text] = Callout((label,), at, towards)

    def within(self, pen: str, text: str, region: BaseGeometry, towards: XY) -> None:
        """Names a region. If the name does not fit within, it stands outside, `towards` that side."""
        at = vertices(region.centroid if region.contains(region.centroid) else region.point_on_surface())[0]
        self.callouts[pen, text] = Callout((Label(pen, text, (0.0, 0.0), self.em),), at, towards)
        self.regions[pen, text] = region

    def write_on(self, figure: Figure, keep_off: BaseGeometry) -> None:
        """Adds the names. Those that stand beside things `keep_off` a region, lest they seem to name a part of it."""
        placer = Placer(figure, [], self.em)
        outside = []
        for key, callout in self.callouts.items():
            if key not in self.regions or not _put_within(placer, callout, self.regions[key]):
                outside.append(callout)
        placer.keep_off(keep_off)
        for callout in outside[:MOST]:
            placer.place(callout)


def _put_within(placer: Placer, callout: Callout, region: BaseGeometry) -> bool:
    """Puts a name at the first place in a region that has room for it, and returns whether any has."""
    label = callout.lines[0]
    left, bottom, right, top = region.bounds
    x1, y1, x2, y2 = label.box
    grid = [(left + across * (right - left), bottom + up * (top - bottom)) for across in SHARES for up in SHARES]
    shapely.prepare(region)
    for x, y in (callout.anchor, *grid):
        moved = replace(label, at=(x - (x1 + x2) / 2, y - (y1 + y2) / 2))
        if region.covers(shapely.box(*moved.box)) and placer.put(moved):
            return True
    return False
