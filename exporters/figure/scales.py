"""The sizes that all the figures of one section share."""

from shapely import affinity
from shapely.geometry.base import BaseGeometry

from toolkit.model.frozen import frozen
from toolkit.model.geometry import XY
from toolkit.model.result.calculation import SectionResult
from toolkit.model.working.diagrams import Pressure

EMS_PER_SIZE = 24
BESIDE, BELOW = 0.32, 0.2  # of the size: the longest ordinate


@frozen
class Scales:
    size: float  # of the body
    em: float
    beside: float  # metres for each kN/m², the same in every case
    below: float
    facing: float  # -1 where the drawing is the section's mirror image
    row: float = 2.6  # ems from the least value of a graph below to its greatest

    def view(self, point: XY) -> XY:
        return self.facing * point[0], point[1]

    def shape(self, geometry: BaseGeometry) -> BaseGeometry:
        return affinity.scale(geometry, self.facing, 1, origin=(0, 0))


def scales_for(result: SectionResult) -> Scales:
    section = result.calculation.section
    left, bottom, right, top = section.bounds
    size = max(top - bottom, 0.6 * (right - left))
    pressures = [each for case in result.cases for each in case.diagrams if isinstance(each, Pressure)]

    def peak(below: bool) -> float:
        ordinates = (abs(value) for each in pressures if (each.side == "below") == below for value in each.ordinates)
        return max(ordinates, default=0.0) or 1.0

    facing = -1.0 if section.placement.mirrored else 1.0
    return Scales(size, size / EMS_PER_SIZE, BESIDE * size / peak(False), BELOW * size / peak(True), facing)
