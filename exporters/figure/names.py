"""Writes names on a figure: within their regions where they fit, and otherwise at the end of a leader."""

import math
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from exporters.figure.marks import Figure, Label
from exporters.figure.placing import Callout, Placer
from toolkit.model.geometry import XY, lines, polygons, vertices

MOST = 60  # names beside things: more could not be read
SHARES = (0.5, 0.35, 0.65, 0.2, 0.8)  # of a region's width and height, where its name is tried
ALONG = (0.5, 0.2, 0.8)  # of a region's or a line's length, where a leader may end


class Names:
    """These are the names that a figure is yet to be given. The same words in the same pen are written once."""

    def __init__(self, em: float) -> None:
        self.em = em
        self.callouts: dict[tuple[str, str], Callout] = {}
        self.subjects: dict[tuple[str, str], BaseGeometry] = {}

    def beside(self, pen: str, text: str, at: XY, towards: XY, key: str = "") -> None:
        """Names a point. Names of one pen at the same point stand one under another; a `key` lets words repeat."""
        label = Label(pen, text, (0.0, 0.0), self.em)
        for known, callout in self.callouts.items():
            if known[0] == pen and known not in self.subjects and math.dist(callout.anchor, at) < self.em / 4:
                if label not in callout.lines:
                    self.callouts.pop((pen, key or text), None)
                    self.callouts[known] = replace(callout, lines=(*callout.lines, label))
                return
        self.callouts[pen, key or text] = Callout((label,), at, towards)

    def of(self, pen: str, text: str, subject: BaseGeometry, towards: XY) -> None:
        """Names a region or lines. A name that does not fit within is tied on by a leader, `towards` that side."""
        self.callouts[pen, text] = Callout((Label(pen, text, (0.0, 0.0), self.em),), _anchors(subject)[0], towards)
        self.subjects[pen, text] = subject

    def write_on(self, figure: Figure, keep_off: BaseGeometry) -> None:
        """Adds the names. Those that stand beside things `keep_off` a region, lest they seem to name a part of it."""
        placer = Placer(figure, [], self.em)
        outside = []
        for key, callout in self.callouts.items():
            if key not in self.subjects or not _put_within(placer, callout, self.subjects[key]):
                outside.append(key)
        placer.keep_off(keep_off)
        # A name with no leader must stand close by, so it chooses first.
        for key in sorted(outside[:MOST], key=lambda each: each in self.subjects):
            if key in self.subjects:
                self._tie(placer, key)
            else:
                placer.place(self.callouts[key])

    def _tie(self, placer: Placer, key: tuple[str, str]) -> None:
        subject = self.subjects[key]
        others = [each for known, each in self.subjects.items() if known != key and known[0] == key[0]]
        placer.tie([replace(self.callouts[key], anchor=at) for at in _anchors(subject)], subject, others)


def _anchors(subject: BaseGeometry) -> list[XY]:
    """Returns the points at which a leader may end, the best first: along lines, or well inside a region."""
    if not polygons(subject):
        longest = sorted(lines(subject), key=lambda line: -line.length)[:2]
        return [vertices(line.interpolate(share, normalized=True))[0] for share in ALONG for line in longest]
    left, bottom, right, top = subject.bounds
    anchors = []
    for share in ALONG:
        x, y = left + share * (right - left), bottom + share * (top - bottom)
        across = [(x, bottom), (x, top)] if right - left > top - bottom else [(left, y), (right, y)]
        if chords := lines(subject & shapely.LineString(across)):
            anchors += vertices(max(chords, key=lambda chord: chord.length).centroid)
    return anchors or list(vertices(subject.point_on_surface()))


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
