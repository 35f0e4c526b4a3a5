"""Lines cut wherever they meet, and the faces that they enclose."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely import LineString, Point, Polygon, STRtree

from importers.linework import faces_of, join_ends, merged
from importers.outlines import is_thin
from importers.selection.hatch_lines import hatch_lines
from toolkit.model.drawing.entities import Curve
from toolkit.model.drawing.section import DECIMALS, Placement
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, turned, vertices

MOST_ENDS = 200  # free ends, nearest to a point, that are looked at for a gap


@frozen
class Bridge:
    """A line that would close a gap."""

    line: LineString
    loose_length: float  # of the line whose free end it starts from


def in_metres(curves: Sequence[Curve], placement: Placement) -> list[LineString]:
    """Returns the curves as lines about the placement's origin."""
    if not curves:
        return []
    points = np.array([point for curve in curves for point in curve.points])
    owners = np.repeat(np.arange(len(curves)), [len(curve.points) for curve in curves])
    if placement.rotation:
        points = np.array([turned((x, y), -placement.rotation) for x, y in points.tolist()])
    local = np.round((points - placement.origin) * placement.metres_per_unit, DECIMALS)
    return list(np.asarray(shapely.linestrings(local, indices=owners)))


class Network:
    """Lines in metres, with their ends joined within `gap` and their hatching left out."""

    def __init__(self, drawn: Sequence[LineString], gap: float) -> None:
        drawn = [line for line in dict.fromkeys(drawn) if line.length > 0]
        hatching = hatch_lines(drawn, gap) if drawn else set()
        self.gap = gap
        self.hatching = [drawn[index] for index in hatching]
        self.joined = join_ends([line for index, line in enumerate(drawn) if index not in hatching], gap)

    @cached_property
    def faces(self) -> list[Polygon]:
        return faces_of(self.joined.lines)

    @cached_property
    def chains(self) -> list[LineString]:
        """The lines from each junction or free end to the next."""
        return merged(self.joined.lines)

    @cached_property
    def chain_tree(self) -> STRtree:
        return STRtree(self.chains)

    @cached_property
    def face_tree(self) -> STRtree:
        return STRtree([face for face in self.faces if not is_thin(face)])

    @cached_property
    def outline_tree(self) -> STRtree:
        """The regions of those lines that are each closed by itself."""
        rings = (Polygon(line.coords) for line in self.joined.lines if line.is_closed and len(line.coords) > 3)
        return STRtree([ring for ring in rings if ring.is_valid])

    def face_at(self, point: Point, bridges: Sequence[Bridge] = ()) -> Polygon | None:
        """Returns the face that holds a point, or that would if the bridges were drawn."""
        faces = self.faces
        if bridges:
            faces = faces_of(join_ends([*self.chains, *(each.line for each in bridges)], self.gap / 100).lines)
        return next((face for face in faces if face.covers(point)), None)

    def bridges_near(self, point: Point, within: Polygon | None = None) -> list[Bridge]:
        """Returns a bridge from each free end to the nearest other end, and one to the nearest other line."""
        ends = [(vertices(chain)[end], index) for index, chain in enumerate(self.chains) for end in (0, -1)]
        meeting = Counter(end for end, _ in ends)
        free = [(end, index) for end, index in ends if meeting[end] == 1]
        if within:
            free = [(end, index) for end, index in free if within.contains(Point(end))]
        free.sort(key=lambda each: point.distance(Point(each[0])))
        if not free:
            return []
        nodes, tree = STRtree(shapely.points(list(meeting))), self.chain_tree
        bridges: dict[tuple[XY, ...], Bridge] = {}
        for end, index in free[:MOST_ENDS]:
            own, tip = self.chains[index], Point(end)
            targets = list(nodes.geometries[nodes.query_nearest(tip, exclusive=True, all_matches=False)])
            others = [self.chains[each] for each in tree.query(tip, "dwithin", own.length) if each != index]
            if others:
                targets.append(min(others, key=tip.distance))
            for target in targets:
                line = shapely.shortest_line(tip, target)
                if line.length < own.length / 2:
                    bridges.setdefault(tuple(sorted(vertices(line))), Bridge(line, own.length))
        return list(bridges.values())
