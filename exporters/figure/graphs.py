"""Graphs along a member, with their extremes labelled."""

import math
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exporters.figure.marks import Figure, Label
from exporters.figure.placing import Callout
from exporters.figure.scales import Scales
from toolkit.model.drawing.lettering import text_width
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, vertices
from toolkit.model.working.diagrams import Graph
from toolkit.model.working.units import fixed

BREADTH = 4.5  # ems from the least value of a graph in front to its greatest
NEGLIGIBLE = 0.02  # of the greatest: such an extreme gets no figure
MOST_STRETCHES = 6


@frozen
class DrawnGraph:
    figure: Figure
    region: BaseGeometry
    callouts: list[Callout]
    reached: float


def drawn_graph(graph: Graph, title: str, start: float, scales: Scales) -> DrawnGraph:
    """`start` is how far out on its side the free room begins."""
    em, below, (unit, factor) = scales.em, graph.side == "below", graph.unit.shown
    turn = -1.0 if graph.reverse else 1.0
    stations, values = np.array(graph.stations), turn * np.array(graph.values)
    low, high = min(values.min(), 0.0), max(values.max(), 0.0)
    scale = (scales.row if below else BREADTH) * em / (high - low) if high > low else 0.0
    room = 1.3 * em if below else max(3.0, (text_width(title) + 1 - BREADTH) / 2) * em  # on each side, for labels
    baseline = start + room - low * scale

    def at(station: float, value: float) -> XY:
        offset = -float(baseline + value * scale)
        return scales.view((float(station), offset) if below else (offset, float(station)))

    figure, ends = Figure(), (at(stations[0], 0), at(stations[-1], 0))
    curve = [ends[0], *map(at, stations, values), ends[1]]
    figure.line(graph.pen, *vertices(shapely.LineString(curve).simplify(em / 100)))
    figure.line("text", *ends, thin=True)

    def call(text: str, anchor: XY, towards: XY) -> Callout:
        return Callout((Label(graph.pen, text, (0.0, 0.0), em),), anchor, scales.view(towards))

    callouts = []
    breaks = graph.breaks if len(graph.breaks) < MOST_STRETCHES else ()
    for first, last in pairwise([-math.inf, *breaks, math.inf]):
        own = np.flatnonzero((stations > first) & (stations <= last))
        for sign in (1.0, -1.0) if own.size else ():
            peak = own[(sign * values[own]).argmax()]
            text = fixed(turn * values[peak] * factor, unit.decimals)
            if sign * values[peak] > NEGLIGIBLE * max(high, -low) and float(text):
                callouts.append(call(text, at(stations[peak], values[peak]), (0.0, -sign) if below else (-sign, 0.0)))
    if below:
        callouts.insert(0, call(title, at(stations[0 if scales.facing > 0 else -1], 0), (-scales.facing, 0.0)))
    else:
        callouts.insert(0, call(title, at(stations.max(), (low + high) / 2), (0.0, 1.0)))
    region = shapely.make_valid(shapely.Polygon(curve))
    return DrawnGraph(figure, region, callouts, baseline + high * scale + room)
