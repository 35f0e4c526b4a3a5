"""Holds what was read from a file, whether or not it has conditions.

Lengths are in metres, about the file's own origin.
"""

from shapely import LineString, Polygon, box

from toolkit.model.drawing.entities import Text
from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, Box
from toolkit.model.result.calculation import SectionResult
from toolkit.model.wording.messages import Message


@frozen
class Gap:
    """A gap lies between two ends of lines that were meant to meet. A narrow one is closed."""

    start: XY
    end: XY
    is_closed: bool


@frozen
class LayerInventory:
    """A layer's inventory is what the layer holds, whatever its role."""

    name: str
    role: str | None  # with the name after it, as `soil-clay`
    regions: tuple[Polygon, ...]
    lines: tuple[LineString, ...]  # all that is drawn
    gaps: tuple[Gap, ...] = ()
    texts: int = 0
    facts: tuple[tuple[str, str], ...] = ()  # of an element of a model


@frozen
class Face:
    """A face is an area that the lines of a sheet enclose, and that could be a structure."""

    number: int
    region: Polygon
    point: XY  # well inside it, in the drawing's own coordinates and in few digits
    title: str  # the text nearest to it that could name it
    structure: str | None  # the kind of wall that it is shaped like, with the rest
    rest: tuple[XY, ...]  # points in the faces that seem to be the rest of the same body
    touches: tuple[int, ...]  # the numbers of the faces that share an edge with it

    @property
    def size(self) -> XY:
        """The width and the height."""
        left, bottom, right, top = self.region.bounds
        return right - left, top - bottom

    @property
    def pasted(self) -> str:
        """The point as it is written in the conditions."""
        return _written(self.point)

    @property
    def pasted_whole(self) -> str:
        """The points of the whole body, likewise."""
        return f"[{', '.join(map(_written, (self.point, *self.rest)))}]"


def _written(point: XY) -> str:
    return f"[{point[0]:.12g}, {point[1]:.12g}]"


@frozen
class Inventory:
    """An inventory lists all that a file holds, as `inspect` shows it."""

    file: str
    kind: str
    units: str
    metres_per_unit: float
    layers: tuple[LayerInventory, ...]
    frames: tuple[str, ...]
    warnings: tuple[Message, ...]
    faces: tuple[Face, ...] = ()
    texts: tuple[Text, ...] = ()  # in the drawing's own coordinates
    window: Box | None = None  # likewise: the part that is to be shown
    has_conditions: bool = False
    sections: tuple[SectionResult, ...] = ()  # as they are understood, where the file has usable conditions
    refusals: tuple[Message, ...] = ()  # why a section that has conditions could not be understood

    @property
    def window_in_metres(self) -> Box | None:
        """The window in the coordinates of the regions and faces."""
        if self.window is None:
            return None
        left, bottom, right, top = (each * self.metres_per_unit for each in self.window)
        return left, bottom, right, top

    @property
    def faces_shown(self) -> list[Face]:
        """The faces in the window. They keep the numbers that they have on the whole sheet."""
        window = self.window_in_metres
        return [face for face in self.faces if window is None or (face.region & box(*window)).area > 0]
