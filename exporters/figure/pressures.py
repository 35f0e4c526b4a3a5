"""Pressure diagrams, stood off from the body in rows so that they never hide it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from exporters.figure.graphs import drawn_graph
from exporters.figure.marks import Figure, Label
from exporters.figure.placing import Callout
from exporters.figure.scales import Scales
from toolkit.model.drawing.lettering import text_width
from toolkit.model.geometry import XY, Box
from toolkit.model.wording.messages import Language, qualified
from toolkit.model.working.diagrams import Graph, Pressure
from toolkit.model.working.units import fixed

_OUTWARDS = {"back": (1.0, 0.0), "front": (-1.0, 0.0), "below": (0.0, -1.0)}
MOST_FIGURES = 6
ARROW_SPACING = 1.6  # ems


@dataclass
class Pressures:
    figure: Figure
    scales: Scales
    language: Language
    callouts: list[Callout] = field(default_factory=list)
    regions: list[BaseGeometry] = field(default_factory=list)
    reached: dict[str, float] = field(default_factory=dict)  # on each side, outwards

    def draw(self, diagrams: Sequence[Pressure], clear_of: Box) -> None:
        """`clear_of` is in section coordinates."""
        em = self.scales.em
        reached = self.reached
        reached |= {"back": clear_of[2] + 1.5 * em, "front": 2.5 * em - clear_of[0], "below": 2.6 * em - clear_of[1]}
        for diagram in sorted(diagrams, key=lambda each: each.pen == "water"):
            if not any(diagram.ordinates):
                continue
            depth = self._one(diagram, reached[diagram.side])
            title = text_width(diagram.title.text(self.language)) * em
            reached[diagram.side] += depth + 2 * em if diagram.side == "below" else max(depth + 5.5 * em, title + em)

    def graphs(self, graphs: Sequence[Graph]) -> None:
        """Beyond the pressures, each to its own scale."""
        for graph in graphs:
            title = qualified(graph.title, graph.unit.shown[0].text).text(self.language)
            drawn = drawn_graph(graph, title, self.reached[graph.side], self.scales)
            self.figure.add(drawn.figure)
            self.regions.append(drawn.region)
            self.callouts += drawn.callouts
            self.reached[graph.side] = drawn.reached

    def _one(self, diagram: Pressure, baseline: float) -> float:
        """Returns how far it reaches from its baseline."""
        scales, pen, below = self.scales, diagram.pen, diagram.side == "below"
        out = _OUTWARDS[diagram.side]
        stations = np.array([point[0 if below else 1] for point in diagram.points])
        lengths = np.array(diagram.ordinates) * (scales.below if below else scales.beside)

        def at(station: float, length: float) -> XY:
            offset = float(baseline + length)
            return scales.view((float(station), -offset) if below else (out[0] * offset, float(station)))

        edge = [at(*pair) for pair in zip(stations, lengths, strict=True)]
        ring = at(stations[0], 0), *edge, at(stations[-1], 0), at(stations[0], 0)
        self.figure.line(pen, *ring)
        self.regions.append(Polygon(ring).buffer(0))
        count = max(2, round(np.ptp(stations) / (ARROW_SPACING * scales.em)))
        rising = slice(None, None, 1 if stations[0] < stations[-1] else -1)
        for station in np.linspace(stations[0], stations[-1], count + 1)[1:-1]:
            length = float(np.interp(station, stations[rising], lengths[rising]))
            if length > 0.6 * scales.em:
                self.figure.arrow(pen, at(station, length), at(station, 0), 0.45 * scales.em, thin=True)

        last, least = -math.inf, 0.15 * max(diagram.ordinates)
        middle = stations.mean()
        for index, (point, station, ordinate) in enumerate(zip(edge, stations, diagram.ordinates, strict=True)):
            text, is_end = fixed(ordinate, 2), index in (0, len(edge) - 1)
            # Where there are many corners, only those that differ enough get a figure.
            is_new = abs(ordinate - last) > (least if len(edge) > MOST_FIGURES else 0.005)
            if float(text) and (is_end or (is_new and not diagram.curved)):
                last = ordinate
                self._call(
                    pen, text, point, (float(np.sign(station - middle)) or 1.0, 0.0) if below and is_end else out
                )
        title, depth = diagram.title.text(self.language), float(lengths.max())
        if below:
            centre = (stations[0] + stations[-1]) / 2
            self._call(pen, title, at(centre, float(np.interp(centre, stations[rising], lengths[rising]))), out)
        else:
            self._call(pen, title, at(stations.min(), depth / 2), (0.0, -1.0))
        return depth

    def _call(self, pen: str, text: str, anchor: XY, towards: XY) -> None:
        label = Label(pen, text, (0.0, 0.0), self.scales.em)
        self.callouts.append(Callout((label,), anchor, self.scales.view(towards)))
