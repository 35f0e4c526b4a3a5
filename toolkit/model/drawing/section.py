"""A section is the drawing's shapes by role, in metres about a nearby origin."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from enum import StrEnum
from functools import cached_property
from typing import Literal

import numpy as np
import shapely
from shapely import LineString, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY, Box, lines, polygons, turned
from toolkit.model.result.doubts import Doubt
from toolkit.model.wording.messages import Message
from toolkit.model.working.units import fixed

DECIMALS = 8  # of a metre: drops the noise that far-off coordinates leave


class Role(StrEnum):
    """A role is what the lines of a layer stand for."""

    BODY = "body"
    GROUND = "ground"
    SOIL = "soil"
    WATER = "water"
    LOAD = "load"
    PILE = "pile"
    TIE = "tie"
    ANCHOR = "anchor"
    JOINT = "joint"
    SLIP = "slip"
    SUPPORT = "support"
    GATE = "gate"
    PROTECTION = "protection"
    BOX = "box"
    BLOCK = "block"
    PRELOAD = "preload"
    FRAME = "frame"
    CASE = "case"


class Spot(str):
    """A spot is a place in a message, which can also be marked in the drawing."""

    point: XY


def spots_in(message: Message) -> list[XY]:
    """Returns the places that a message names, and the messages within it."""
    places = []
    for _, value in message.fields:
        if isinstance(value, Spot):
            places.append(value.point)
        elif isinstance(value, Message):
            places += spots_in(value)
    return places


@frozen
class Placement:
    """A placement says where section coordinates lie in the drawing."""

    origin: XY  # in drawing units, along the section's own level and plumb
    metres_per_unit: float
    mirrored: bool = False
    rotation: float = 0.0  # degrees anticlockwise from the drawing's x axis to the section's level

    def to_drawing(self, point: XY) -> XY:
        """Returns a point of the section in the drawing's own coordinates."""
        return turned(self.upright(point), self.rotation)

    def upright(self, point: XY) -> XY:
        """Returns the point in the drawing as it is seen once it has been turned upright."""
        x = -point[0] if self.mirrored else point[0]
        return self.origin[0] + x / self.metres_per_unit, self.origin[1] + point[1] / self.metres_per_unit

    def from_drawing(self, point: XY) -> XY:
        """Returns a point of the drawing in the section's coordinates."""
        upright = turned(point, -self.rotation)
        x = (upright[0] - self.origin[0]) * self.metres_per_unit
        y = (upright[1] - self.origin[1]) * self.metres_per_unit
        if self.mirrored:
            return -x, y
        return x, y

    def box_in_drawing(self, box: Box) -> Box:
        """Returns the least box in the drawing that holds a box of the section."""
        xs, ys = zip(*(self.to_drawing((x, y)) for x in box[::2] for y in box[1::2]), strict=True)
        return min(xs), min(ys), max(xs), max(ys)

    def describe(self, point: XY) -> str:
        """Returns a point as the designer's CAD program shows it."""
        decimals = 0 if self.metres_per_unit < 0.01 else 3
        x, y = (fixed(value, decimals) for value in self.to_drawing(point))
        spot = Spot(f"({x}, {y})")
        spot.point = self.to_drawing(point)
        return spot


@frozen
class Shape:
    """A shape is a region or a line. `name` is its key in the conditions, or empty for a plain layer."""

    role: Role
    name: str
    layer: str
    geometry: BaseGeometry
    is_stated: bool = False  # in the conditions, and not drawn
    is_selected: bool = False  # by pointing, among lines that have no role
    outlines: tuple[Polygon, ...] = ()  # of a body: the separately drawn pieces that tile `geometry`

    def transformed(self, change: Callable[[BaseGeometry], BaseGeometry]) -> "Shape":
        """Returns the shape with one change made to its geometry and to each of its pieces."""
        outlines = tuple(part for outline in self.outlines for part in polygons(change(outline)))
        return replace(self, geometry=change(self.geometry), outlines=outlines)


@frozen
class Dropped:
    """This is a line on a role's layer that was dropped as the drawing was read, and is in no shape."""

    layer: str
    role: Role
    at: XY  # in the drawing's own coordinates
    reason: Literal["scrap", "not_picked", "below_residual"]


@frozen
class Section:
    """A section is the shapes that were read from a drawing, with all that is to be said of the reading."""

    shapes: tuple[Shape, ...]
    placement: Placement
    warnings: tuple[Message, ...] = ()
    assumptions: tuple[Message, ...] = ()
    relief: tuple[float, float, float, float] | None = None  # about a slope, which has no body to be sized by
    extent: tuple[float, float, float, float] | None = None  # about a structure that is more than its body
    axes: Literal["front", "slope", "barrel"] = "front"  # x runs from the front, to the right, or towards the river
    doubts: tuple[Doubt, ...] = ()
    dropped: tuple[Dropped, ...] = ()

    @property
    def bounds(self) -> tuple[float, float, float, float]:
        """The box about the structure, or about the relief of a slope."""
        return self.relief or self.extent or self.body.bounds

    def of(self, role: Role, name: str | None = None) -> list[Shape]:
        """Returns the shapes that have a role, and a name if one is given."""
        return [shape for shape in self.shapes if shape.role is role and name in (None, shape.name)]

    def lines(self, role: Role, name: str | None = None) -> list[LineString]:
        """Returns the lines of the shapes that have a role, and a name if one is given."""
        return [line for shape in self.of(role, name) for line in lines(shape.geometry)]

    def regions(self, role: Role, name: str | None = None) -> list[Polygon]:
        """Returns the regions of the shapes that have a role, and a name if one is given."""
        return [region for shape in self.of(role, name) for region in polygons(shape.geometry)]

    @cached_property
    def body(self) -> BaseGeometry:
        """The regions of all materials as one."""
        return shapely.union_all(self.regions(Role.BODY))

    def reframed(self, origin: XY = (0.0, 0.0), mirror: bool = False) -> "Section":
        """Returns the same section about another origin, and seen from the other side if `mirror`."""
        scale = np.array([-1.0 if mirror else 1.0, 1.0])

        def moved(geometry: BaseGeometry) -> BaseGeometry:
            return shapely.transform(geometry, lambda xy: np.round((xy - origin) * scale, DECIMALS) + 0.0)

        old = self.placement
        placement = replace(old, origin=old.upright(origin), mirrored=old.mirrored != mirror)
        return replace(self, shapes=tuple(shape.transformed(moved) for shape in self.shapes), placement=placement)


def region_of(shapes: Iterable[Shape]) -> BaseGeometry:
    """Returns all that some shapes cover, exactly as they are drawn."""
    return shapely.union_all([shape.geometry for shape in shapes])
