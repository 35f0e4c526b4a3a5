"""The ACIS data of a REGION or a solid: its outlines where they are straight, and otherwise its whereabouts."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

from ezdxf.acis import sab, sat
from ezdxf.acis.abstract import AbstractEntity
from ezdxf.math import Matrix44, Vec3

from importers.dxf.shapes import Points, flat

_STRAIGHT = {"straight-curve", "plane-surface"}
_ROUND = {"ellipse-curve", "cone-surface"}  # neither reaches beyond the ellipses that bound it


class _Record:
    """A record of ACIS data is in either form, SAT or SAB.

    Its links are found by what they lead to, since versions differ.
    """

    def __init__(self, raw: Any) -> None:
        self.raw = raw
        self.kind = raw.name
        self.values = [token.value if isinstance(token, sab.Token) else token for token in raw.data]

    def links(self, kind: str) -> list["_Record"]:
        """Returns the records of a kind that this one points to."""
        linked = (value for value in self.values if isinstance(value, AbstractEntity))
        return [_Record(each) for each in linked if each.name in (kind, f"t{kind}-{kind}")]  # t for tolerant

    def numbers(self) -> list[float]:
        """Returns the record's numbers, from its last link to its first word."""
        found: list[float] = []
        for value in self.values:
            if isinstance(value, AbstractEntity):
                found.clear()
                continue
            for part in _parts_of(value):
                try:
                    found.append(float(part))
                except ValueError:
                    return found
        return found

    def vector(self, index: int = 0) -> Vec3:
        """Returns three of the record's numbers as a vector: the first three, or a later three by `index`."""
        x, y, z = self.numbers()[3 * index : 3 * index + 3]
        return Vec3(x, y, z)


def _parts_of(value: Any) -> Sequence[Any]:
    """Returns the words of a text, the coordinates of a vector, or else the value itself."""
    if isinstance(value, str):
        return value.split()
    if isinstance(value, tuple):
        return value
    return [value]


def region_outlines(entity: Any) -> list[Points]:
    """Returns each loop of a REGION, holes included, or none if an edge is curved or the data is not understood."""
    try:
        records = _records(entity)
        if not _geometry_in(records) <= _STRAIGHT:
            return []
        matrix = _placing(records)
        loops = [list(_corners(each, len(records))) for each in records if each.kind == "loop"]
    except Exception:  # the library can trip anywhere on data that it knows only in part
        return []
    return [flat(matrix.transform_vertices([*corners, corners[0]])) for corners in loops]


def points_around(entity: Any) -> Points:
    """Returns points whose box holds a REGION or a solid, or none if it has free-form parts."""
    records = _records(entity)
    if not _geometry_in(records) <= _STRAIGHT | _ROUND:
        return ()
    points = [each.vector() for each in records if each.kind == "point"]
    for ellipse in (each for each in records if each.kind == "ellipse-curve"):
        centre, normal, major = ellipse.vector(0), ellipse.vector(1), ellipse.vector(2)
        minor = normal.normalize().cross(major) * ellipse.numbers()[9]
        points += [centre + major * along + minor * across for along in (-1, 1) for across in (-1, 1)]
    return flat(_placing(records).transform_vertices(points))


def _records(entity: Any) -> list[_Record]:
    parsed = sat.parse_sat(entity.sat) if entity.sat else sab.parse_sab(entity.sab)
    return [_Record(each) for each in parsed.entities]


def _geometry_in(records: list[_Record]) -> set[str]:
    return {each.kind for each in records if each.kind.endswith(("-curve", "-surface"))}


def _placing(records: list[_Record]) -> Matrix44:
    """Returns the body's transform, which is a turn, a shift and, apart from those, a scale."""
    (body,) = (each for each in records if each.kind == "body")
    transforms = body.links("transform")
    if not transforms:
        return Matrix44()
    transform = transforms[0]
    axes = [transform.vector(index) for index in range(3)]
    scale = transform.numbers()[12]
    if math.isclose(axes[0].magnitude, scale, rel_tol=1e-5):
        scale = 1.0  # some programs write it into the axes as well
    x_axis, y_axis, z_axis = (axis * scale for axis in axes)
    return Matrix44.ucs(x_axis, y_axis, z_axis, transform.vector(3))


def _corners(loop: _Record, most: int) -> Iterator[Vec3]:
    """Yields the start of each edge of a loop, in order."""
    first = coedge = loop.links("coedge")[0]
    for _ in range(most):
        start, end = coedge.links("edge")[0].links("vertex")
        is_reversed = any(value is True or value == "reversed" for value in coedge.values)
        yield (end if is_reversed else start).links("point")[0].vector()
        coedge = coedge.links("coedge")[0]
        if coedge.raw is first.raw:
            return
    raise ValueError("the loop does not close")
