"""The conditions of a levee."""

from typing import Annotated, Literal

from pydantic import Field, StrictBool

from toolkit.model.conditions.fields import Table
from toolkit.model.conditions.flood import Flood, Rain
from toolkit.model.conditions.groundwater import Groundwater
from toolkit.standards.figures import standards_for
from toolkit.structures.slopes.conditions import SlopeConditions


class Levee(Table):
    """What is known of a levee's past and of its ground. Each default is the one that asks most of it."""

    history: Literal["complex", "simple", "new"] = "complex"
    suspect_ground: StrictBool = True  # it has been damaged before, or stands on an old channel or the like
    land_end: Literal["closed", "held"] = "closed"


class LeveeGroundwater(Groundwater):
    """The groundwater of a levee, which follows the flood."""

    method: Literal["drawn", "steady", "transient"] = "transient"


class LeveeConditions(SlopeConditions):
    """These are the conditions of a levee, which always has a flood and its rain."""

    standard: Annotated[str, standards_for("levees", "river-levee")] = "river-levee"
    groundwater: LeveeGroundwater = Field(default_factory=LeveeGroundwater)
    flood: Flood
    rain: Rain
    levee: Levee = Field(default_factory=Levee)
