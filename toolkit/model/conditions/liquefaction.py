"""The conditions of the check for liquefaction."""

from typing import Annotated, Literal

from pydantic import StrictStr

from toolkit.model.conditions.fields import Depth, Table
from toolkit.model.conditions.measures import Measure
from toolkit.model.conditions.slip import SWITCH
from toolkit.model.working.units import RATIO

GroundCoefficient = Annotated[float, Measure(RATIO, 0.01, 2, "0.45")]


class Liquefaction(Table):
    """How the ground is shaken, and by which edition's formulas its resistance is found."""

    khg: GroundCoefficient | dict[StrictStr, GroundCoefficient] | None = None
    motion: Literal["I", "II"] | None = None
    edition: Literal[2012, 2017] = 2012
    water_depth: Depth | None = None


LiquefactionOrSwitch = Annotated[Liquefaction | None, SWITCH]
