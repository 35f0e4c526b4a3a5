"""Finds free room for labels and for whole figures."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely import STRtree
from shapely.geometry.base import BaseGeometry

from exporters.figure.marks import ASCENT, DESCENT, LEADING, Figure, Label
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, Box

_DISTANCES = np.array([0.35, 0.8, *(1.5 * 1.22 ** np.arange(24))])  # ems from the anchor
_TURNS = np.radians(np.arange(-180, 180, 22.5))
TURN_COST = 1.2  # ems of distance that a radian away from the preferred side is worth
LEADER_FROM = 1.0  # ems
MARGIN = 0.15  # ems


@frozen
class Callout:
    """Lines of text that belong to a point."""

    lines: tuple[Label, ...]
    anchor: XY
    towards: XY
    leader: bool = True
    leader_to: XY | None = None  # in place of the anchor: on an arrow, a leader at the tail looks like a bent force


def outlines(figure: Figure) -> list[BaseGeometry]:
    lines: list[BaseGeometry] = [shapely.LineString(stroke.points) for stroke in figure.strokes]
    return [
        *lines,
        *(shapely.Polygon(tip.points) for tip in figure.tips),
        *(shapely.box(*x.box) for x in figure.labels),
    ]


class Placer:
    """Puts each callout at the nearest place that touches nothing, with a leader if that is not close by."""

    def __init__(self, figure: Figure, keep_clear: Sequence[BaseGeometry], em: float) -> None:
        self.figure, self.em = figure, em
        self.fixed = STRtree([*keep_clear, *outlines(figure)])
        self.boxes: list[BaseGeometry] = [shapely.box(*label.box) for label in figure.labels]
        self.leaders: list[BaseGeometry] = []

    def place(self, callout: Callout) -> None:
        em, margin = self.em, MARGIN * self.em
        width = max(line.box[2] - line.box[0] for line in callout.lines)
        height = sum(LEADING * line.em for line in callout.lines) - (LEADING - ASCENT - DESCENT) * em
        distance, turn = (grid.ravel() for grid in np.meshgrid(_DISTANCES, _TURNS))
        order = np.argsort(distance + TURN_COST * np.abs(turn), kind="stable")
        distance, angle = distance[order], turn[order] + math.atan2(callout.towards[1], callout.towards[0])
        heading = np.stack([np.cos(angle), np.sin(angle)], axis=1)
        near = callout.anchor + heading * distance[:, None] * em
        half = np.array([width, height]) / 2
        centres = near + heading / np.abs(heading).max(axis=1, keepdims=True) * half

        target, ends = callout.leader_to or callout.anchor, near - heading * margin * 1.5

        def first_free(with_leader: bool) -> int | None:
            for start in range(0, len(near), 48):  # most labels fit among the first few
                part = slice(start, start + 48)
                boxes = shapely.box(*(centres[part] - half - margin).T, *(centres[part] + half + margin).T)
                blocked = {*self.fixed.query(boxes, "intersects")[0], *_hit(boxes, [*self.boxes, *self.leaders])}
                if with_leader:
                    leaders = np.asarray(shapely.linestrings(np.stack(np.broadcast_arrays(target, ends[part]), axis=1)))
                    blocked |= {i for i in _hit(leaders, self.boxes) if distance[start + i] > LEADER_FROM}
                if free := [index for index in range(len(boxes)) if index not in blocked]:
                    return start + free[0]
            return None

        led = first_free(True) if callout.leader else None  # none where other labels hem the point in
        best = led if led is not None else first_free(False) or 0
        left, top = float(centres[best, 0] - half[0]), float(centres[best, 1] + half[1])
        self.boxes.append(shapely.box(left, top - height, left + width, top))
        for line in callout.lines:
            self.figure.labels.append(replace(line, at=(left, top - ASCENT * line.em)))
            top -= LEADING * line.em
        if led is not None and distance[best] > LEADER_FROM:
            end = ends[best]
            self.figure.line(callout.lines[0].pen, target, (float(end[0]), float(end[1])), thin=True)
            self.leaders.append(shapely.LineString(self.figure.strokes[-1].points))


def _hit(candidates: np.ndarray, others: Sequence[BaseGeometry]) -> list[int]:
    return STRtree(others).query(candidates, "intersects")[0].tolist() if others else []


def free_place(size: XY, starts: Sequence[tuple[XY, XY]], taken: Sequence[BaseGeometry], margin: float) -> XY:
    """The top left corner for a box: slid from one of the `starts` in its direction, as little as will do."""
    tree = STRtree(taken)
    for distance in (0.0, *(margin * 1.25**step for step in range(200))):
        for (x, y), (dx, dy) in starts:
            left, top = x + dx * distance, y + dy * distance
            box: Box = left - margin, top - size[1] - margin, left + size[0] + margin, top + margin
            if not len(tree.query(shapely.box(*box), "intersects")):
                return left, top
    return starts[0][0]
