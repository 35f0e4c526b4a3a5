"""What a picture is made of."""

from collections.abc import Sequence
from enum import IntEnum
from typing import Literal, NamedTuple

from ezdxf.math import Matrix44

from importers.dxf.picture.looks import Look
from importers.dxf.shapes import Points, flat
from toolkit.model.geometry import XY

# A path has one of these for each of its points. A cubic curve takes three points: two that steer it, and its end.
MOVE, LINE, CURVE = b"\0", b"\1", b"\2"

Anchor = Literal["baseline", "bottom", "middle", "top"]  # the level of a text that is at its point


class Path(NamedTuple):
    """A path is one or more runs of straight lines and cubic curves."""

    points: Points
    verbs: bytes

    @classmethod
    def through(cls, points: Sequence[XY]) -> "Path":
        """Returns the path that runs straight from each point to the next."""
        return cls(tuple(points), MOVE + LINE * (len(points) - 1))

    @classmethod
    def of_all(cls, paths: Sequence["Path"]) -> "Path":
        """Returns several paths as one."""
        points = tuple(point for path in paths for point in path.points)
        return cls(points, b"".join(path.verbs for path in paths))


class Kind(IntEnum):
    """A kind says how a shape's path is painted."""

    STROKE = 0
    SOLID = 1  # filled in the colour of a line, as an arrowhead is
    WASH = 2  # filled as an area, under all lines
    HATCHED = 3
    ENDLESS = 4  # a stroke from its first point through its second, and on without end


class Ruling(NamedTuple):
    """A ruling is one family of parallel lines in a hatch's pattern."""

    origin: XY
    along: XY  # one unit of its dashes
    offset: XY  # from one line to the next
    dashes: tuple[float, ...]  # a gap is negative, and a dot is 0

    def placed(self, matrix: Matrix44) -> "Ruling":
        """Returns the ruling where a transform puts it."""
        (origin,) = flat([matrix.transform(self.origin)])
        along, offset = flat(matrix.transform_directions([self.along, self.offset]))
        return Ruling(origin, along, offset, self.dashes)


class Shape(NamedTuple):
    """A shape is a line or an area."""

    look: Look
    kind: Kind
    path: Path
    rulings: tuple[Ruling, ...] = ()

    def placed(self, matrix: Matrix44, look: Look) -> "Shape":
        """Returns the shape where a transform puts it, with another look."""
        path = Path(flat(matrix.transform_vertices(self.path.points)), self.path.verbs)
        return Shape(look, self.kind, path, tuple(each.placed(matrix) for each in self.rulings))


class Setting(NamedTuple):
    """A setting says how a text is laid out. Its lengths are in heights of the text."""

    em: float  # the size of the font
    across: float = 0.0  # the share of each row that lies left of the text's point
    anchor: Anchor = "baseline"
    length: float = 0.0  # into which its one row is fitted; 0 for the font's own
    wrap: float = 0.0  # the length at which a row is broken; 0 for none
    pitch: float = 5 / 3  # from one row to the next
    is_upright: bool = False  # each character is turned back, as in vertical writing (縦書き)


class Lettering(NamedTuple):
    """Lettering is a text in its place. `along` and `up` are each one height of it, as it is stretched and slanted."""

    look: Look
    text: str
    at: XY
    along: XY
    up: XY
    setting: Setting

    def placed(self, matrix: Matrix44, look: Look) -> "Lettering":
        """Returns the lettering where a transform puts it, with another look."""
        (at,) = flat([matrix.transform(self.at)])
        along, up = flat(matrix.transform_directions([self.along, self.up]))
        return Lettering(look, self.text, at, along, up, self.setting)


Mark = Shape | Lettering
