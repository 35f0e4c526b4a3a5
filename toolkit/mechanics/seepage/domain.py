"""The soil through which water flows, with what closes and opens it."""

import math
from functools import cached_property

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from toolkit.model.frozen import frozen
from toolkit.model.geometry import joined


@frozen
class Zone:
    """A zone is a region of one soil, with its horizontal and vertical permeability in m/s."""

    name: str
    region: BaseGeometry
    horizontal: float
    vertical: float

    @property
    def stretch(self) -> float:
        """The factor on x that makes it isotropic."""
        return math.sqrt(self.vertical / self.horizontal)


@frozen
class Opening:
    """An opening is a stretch of the soil's outline where water may come in or go out.

    Below `level` the head is that level. Above it, or with no level, water may leave at the pressure of the air if the
    opening `weeps`, and never enters.
    """

    line: BaseGeometry
    level: float | None = None
    weeps: bool = True
    name: str = ""


@frozen
class Domain:
    """A domain is zones that tile the soil. Its cutoffs are impervious, and so is its outline but for the openings."""

    zones: tuple[Zone, ...]
    openings: tuple[Opening, ...]
    cutoffs: tuple[LineString, ...] = ()
    detail: float = math.inf  # the least length over which heads are to be told apart at its corners

    @cached_property
    def region(self) -> BaseGeometry:
        """All the soil."""
        whole = joined([zone.region for zone in self.zones])
        shapely.prepare(whole)
        return whole

    @cached_property
    def stretch(self) -> float:
        """The factor on x that leaves no zone further from isotropic than it must be."""
        each = [zone.stretch for zone in self.zones]
        return math.sqrt(min(each) * max(each))
