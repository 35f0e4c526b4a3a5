"""Splines as points on them. Each span between two knots is flattened by itself, so that no corner is rounded."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, pairwise
from typing import Any

from ezdxf.entities.boundary_paths import EdgePath, SplineEdge
from ezdxf.math import BSpline, Vec3, fit_points_to_cad_cv

SAGITTA = 2e-5  # of a curve's size
MOST_HALVINGS = 10  # of a span
WRAPPED = 12  # fit points; the pull of an end falls to a quarter with each


@dataclass
class Spline:
    """A spline is the part of a B-spline that is drawn, which runs through `knots`."""

    curve: BSpline
    knots: list[float]

    @classmethod
    def of_entity(cls, entity: Any) -> "Spline":
        """Returns the spline of a SPLINE entity."""
        dxf = entity.dxf
        if len(entity.control_points) and dxf.degree == 1 and entity.closed:
            return cls.fitted(entity.control_points, 1, [], is_closed=True)
        if len(entity.control_points):
            return cls.controlled(entity.control_points, dxf.degree, entity.knots, entity.weights)
        tangents = [dxf.get("start_tangent"), dxf.get("end_tangent")]
        return cls.fitted(entity.fit_points, dxf.degree, tangents, entity.closed)

    @classmethod
    def of_edge(cls, edge: SplineEdge) -> "Spline":
        """Returns the spline of an edge of a hatch's boundary."""
        if edge.control_points:
            return cls.controlled(edge.control_points, edge.degree, edge.knot_values, edge.weights)
        return cls.fitted(edge.fit_points, edge.degree, [edge.start_tangent, edge.end_tangent], bool(edge.periodic))

    @classmethod
    def controlled(cls, points: Any, degree: int, knots: Sequence[float], weights: Sequence[float]) -> "Spline":
        """Returns the spline that has these control points."""
        return cls._whole(BSpline(points, degree + 1, list(knots) or None, list(weights) or None))

    @classmethod
    def fitted(cls, fit_points: Any, degree: int, tangents: Sequence[Any], is_closed: bool) -> "Spline":
        """Returns the spline that runs through these points. Its end tangents count only if both are given."""
        points = [point for point, _ in groupby(Vec3.list(fit_points))]
        if is_closed and points[0] != points[-1]:
            points.append(points[0])
        has_tangents = all(tangents)
        if degree == 1 or (len(points) == 2 and not has_tangents):
            return cls._whole(BSpline(points, 2))
        if has_tangents:
            return cls._whole(fit_points_to_cad_cv(points, tangents))
        if is_closed:
            return cls._smooth_loop(points)
        return cls._whole(fit_points_to_cad_cv(points))

    @classmethod
    def _smooth_loop(cls, points: Sequence[Vec3]) -> "Spline":
        """Returns a closed spline. It is smooth at its start too, so it is fitted through more than a whole lap."""
        lap = len(points) - 1
        longer = cls._whole(fit_points_to_cad_cv(points[index % lap] for index in range(-WRAPPED, lap + WRAPPED + 1)))
        return cls(longer.curve, longer.knots[WRAPPED:-WRAPPED])

    @classmethod
    def _whole(cls, curve: BSpline) -> "Spline":
        knots = sorted(set(curve.knots()[curve.degree : curve.count + 1]))
        if len(knots) < 2:
            raise ValueError("the spline has no length")
        return cls(curve, knots)

    def rough(self) -> list[Vec3]:
        """Returns a few points of each span."""
        steps = [start + (end - start) * step / 4 for start, end in pairwise(self.knots) for step in range(4)]
        return _closed_if_nearly(list(self.curve.points([*steps, self.knots[-1]])))

    def fine(self) -> list[Vec3]:
        """Returns points whose chords keep within `SAGITTA` of the curve."""
        rough = self.rough()
        sagitta = SAGITTA * sum(rough[0].distance(point) for point in rough) / len(rough)
        evaluator = self.curve.evaluator

        def halved(start: float, end: float, halvings: int) -> Iterator[Vec3]:
            first, *between, last = evaluator.points([start + (end - start) * step / 4 for step in range(4)] + [end])
            if halvings < MOST_HALVINGS and any(_off_chord(point, first, last) > sagitta for point in between):
                yield from halved(start, (start + end) / 2, halvings + 1)
                yield from halved((start + end) / 2, end, halvings + 1)
            elif not last.isclose(first, rel_tol=0, abs_tol=sagitta * 1e-3):
                yield last

        points = [point for start, end in pairwise(self.knots) for point in halved(start, end, 0)]
        return _closed_if_nearly([rough[0], *points]) if points else rough


def _off_chord(point: Vec3, start: Vec3, end: Vec3) -> float:
    chord = end - start
    if chord.magnitude_square == 0:
        return float(point.distance(start))
    along = (point - start).dot(chord) / chord.magnitude_square
    return float(point.distance(start + chord * min(max(along, 0.0), 1.0)))


def _closed_if_nearly(points: list[Vec3]) -> list[Vec3]:
    size = max(points[0].distance(point) for point in points)
    if points[0].distance(points[-1]) < 1e-9 * size:
        points[-1] = points[0]
    return points


def with_true_edges(boundary: Any) -> Any:
    """Returns a hatch's boundary with chords in place of each spline that the library would only approximate."""
    if not isinstance(boundary, EdgePath):
        return boundary
    true = EdgePath()
    for edge in boundary.edges:
        if isinstance(edge, SplineEdge) and not _is_plain_cubic(edge):
            for start, end in pairwise(Spline.of_edge(edge).fine()):
                true.add_line(start, end)
        else:
            true.edges.append(edge)
    return true


def _is_plain_cubic(edge: SplineEdge) -> bool:
    knots = list(edge.knot_values)
    is_clamped = len(set(knots[:4])) == len(set(knots[-4:])) == 1
    return edge.degree == 3 and not edge.weights and is_clamped and len(set(knots)) == len(knots) - 6
