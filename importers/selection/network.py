"""Cuts lines wherever they meet, and finds the faces that they enclose."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property

import numpy as np
import shapely
from shapely import LineString, Point, Polygon, STRtree
from shapely.geometry.base import BaseGeometry

from importers.linework.joining import all_but, closed_lines, faces_of, join_ends, merged
from importers.linework.outlines import is_thin
from importers.selection.hatch_lines import hatch_lines
from toolkit.model.drawing.entities import Curve, points_of
from toolkit.model.drawing.section import DECIMALS, Placement
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, turned, vertices

MOST_ENDS = 200  # free ends, nearest to a point, that are looked at for a gap


@frozen
class Bridge:
    """A bridge is a line that would close a gap."""

    line: LineString
    loose_length: float  # of the line whose free end it starts from


def in_metres(curves: Sequence[Curve], placement: Placement) -> list[LineString]:
    """Returns the curves as lines about the placement's origin."""
    if not curves:
        return []
    points = np.array(points_of(curves))
    owners = np.repeat(np.arange(len(curves)), [len(curve.points) for curve in curves])
    if placement.rotation:
        points = np.array([turned((x, y), -placement.rotation) for x, y in points.tolist()])
    local = np.round((points - placement.origin) * placement.metres_per_unit, DECIMALS)
    return list(np.asarray(shapely.linestrings(local, indices=owners)))


class Network:
    """A network is lines in metres, with their ends joined within `gap` and their hatching left out."""

    def __init__(self, drawn: Sequence[LineString], gap: float) -> None:
        drawn = [line for line in dict.fromkeys(drawn) if line.length > 0]
        hatching = hatch_lines(drawn, gap) if drawn else set()
        self.gap = gap
        self.hatching = [drawn[index] for index in hatching]
        self.joined = join_ends(all_but(drawn, hatching), gap)

    @cached_property
    def faces(self) -> list[Polygon]:
        """Every face that the lines enclose."""
        return faces_of(self.joined.lines)

    @cached_property
    def chains(self) -> list[LineString]:
        """The lines from each junction or free end to the next."""
        return merged(self.joined.lines)

    @cached_property
    def chain_tree(self) -> STRtree:
        """The chains, to be found by their place."""
        return STRtree(self.chains)

    @cached_property
    def face_tree(self) -> STRtree:
        """The faces that are more than slivers, to be found by their place."""
        return STRtree([face for face in self.faces if not is_thin(face)])

    @cached_property
    def outline_tree(self) -> STRtree:
        """The regions of those lines that are each closed by itself."""
        rings = (Polygon(line.coords) for line in closed_lines(self.joined.lines))
        return STRtree([ring for ring in rings if ring.is_valid])

    def faces_touching(self, geometry: BaseGeometry) -> list[Polygon]:
        """Returns the faces that touch or overlap a geometry, but for slivers."""
        indices = self.face_tree.query(geometry, "dwithin", TOUCH).tolist()
        return list(self.face_tree.geometries[sorted(indices)])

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
        free = _nearest_free_ends(ends, meeting, point, within)
        if not free:
            return []
        nodes = STRtree(shapely.points(list(meeting)))
        bridges: dict[tuple[XY, ...], Bridge] = {}
        for tip, index in free:
            for bridge in self._bridges_from(tip, index, nodes):
                bridges.setdefault(tuple(sorted(vertices(bridge.line))), bridge)
        return list(bridges.values())

    def _bridges_from(self, tip: Point, index: int, nodes: STRtree) -> list[Bridge]:
        """Returns the bridges from a free end of one chain that are shorter than half of that chain."""
        length = self.chains[index].length
        targets = list(nodes.geometries[nodes.query_nearest(tip, exclusive=True, all_matches=False)])
        others = [self.chains[each] for each in self.chain_tree.query(tip, "dwithin", length) if each != index]
        if others:
            targets.append(min(others, key=tip.distance))
        shortest = (shapely.shortest_line(tip, target) for target in targets)
        return [Bridge(line, length) for line in shortest if line.length < length / 2]


def _nearest_free_ends(
    ends: Sequence[tuple[XY, int]], meeting: Counter[XY], point: Point, within: Polygon | None
) -> list[tuple[Point, int]]:
    """Returns the ends that meet no other and are nearest to a point, each with the index of its chain."""
    free = [(Point(end), index) for end, index in ends if meeting[end] == 1]
    if within:
        free = [(tip, index) for tip, index in free if within.contains(tip)]
    free.sort(key=lambda each: point.distance(each[0]))
    return free[:MOST_ENDS]
