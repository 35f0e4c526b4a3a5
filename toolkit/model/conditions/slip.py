"""The conditions of the slip check."""

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, StrictBool, StrictStr

from toolkit.model.conditions.fields import Depth, Factor, Table
from toolkit.model.conditions.measures import Measure
from toolkit.model.working.units import RATIO

NoncircularMethod = Literal[
    "spencer", "morgenstern-price", "janbu", "janbu-corrected", "fellenius", "modified-fellenius"
]


class BackAnalysis(Table):
    """The factor that a slope is known to have, and the constant of one soil that is found from it (逆算法)."""

    factor: Annotated[float, Measure(RATIO, 0.5, 3, "1.0")] = 1.0
    find: Literal["friction_angle", "cohesion"] = "friction_angle"
    soil: StrictStr | None = None
    case: StrictStr | None = None


class Slip(Table):
    """How the slip surfaces are searched for and judged."""

    method: Literal["fellenius", "modified-fellenius", "bishop", "spencer", "petterson"] = "modified-fellenius"
    cases: list[StrictStr] | None = None
    required_factor: Factor | None = None
    least_depth: Depth = 0.0
    greatest_depth: Depth | None = None
    no_cut: list[StrictStr] = Field(default_factory=list)
    crack_depth: Depth = 0.0
    crack_water: StrictBool = True
    ground_ends: Literal["as-drawn", "continued"] | None = None
    surfaces: Literal["any", "circles"] | None = None
    noncircular_method: NoncircularMethod = "spencer"
    noncircular_required_factor: Factor | None = None
    back_analysis: BackAnalysis | None = None


class UnaskedSlip(Slip):
    """The settings of a slip check that runs by default. It never refuses input, since nobody asked for it."""


def _table_for(written: object) -> object:
    """Returns the table that a switch stands for: none for `false`, and an empty one for `true`."""
    if written is False:
        return None
    return {} if written is True else written


SWITCH = BeforeValidator(_table_for)
SlipOrSwitch = Annotated[Slip | None, SWITCH]
