"""The conditions of a slope."""

from typing import Annotated

from pydantic import Field

from toolkit.model.conditions.earthquake import CaseWithLevel, WithEarthquake
from toolkit.model.conditions.flood import Flood, Rain
from toolkit.model.conditions.groundwater import Groundwater
from toolkit.model.conditions.slip import Slip
from toolkit.standards.figures import standards_for


class SlopeConditions(WithEarthquake):
    """These are the conditions of an embankment or a cut. Its slip is always checked."""

    usual_size = 10.0, 500.0
    subject = ("ground", "soil")

    standard: Annotated[str, standards_for("slopes", "road")] = "road"
    slip: Slip | None = Field(default_factory=Slip)
    groundwater: Groundwater | None = None
    flood: Flood | None = None
    rain: Rain | None = None
    cases: list[CaseWithLevel] = Field(default_factory=lambda: [CaseWithLevel(name="normal")], min_length=1)
