"""The conditions of a gravity dam, and of a dam that is to be drafted."""

from collections.abc import Mapping
from typing import Annotated, Literal

from pydantic import Field, StrictBool, StrictStr

from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.fields import (
    Friction,
    Length,
    SeismicCoefficient,
    Share,
    ShearStrength,
    Table,
    UnitWeight,
    WaterWeight,
)
from toolkit.model.conditions.groundwater import GroundwaterUnderBody
from toolkit.model.conditions.measures import Measure
from toolkit.model.conditions.soils import RockBase, Silt
from toolkit.model.conditions.tables import Conditions, Material
from toolkit.model.wording.messages import Language
from toolkit.model.working.units import LENGTH, RATIO
from toolkit.standards.figures import standards_for

MASS_CONCRETE = 23.0  # kN/m³

Slope = Annotated[float, Measure(RATIO, 0, 3, "0.8")]
Offset = Annotated[float, Measure(LENGTH, 0, 300, "2.8")]


def is_bonded(base: RockBase) -> bool:
    """Returns whether a base has any strength beside its friction."""
    return base.shear_strength is not None or base.adhesion > 0


class Drains(Table):
    """A line of drains, with the share of the head difference that is left at it."""

    distance: Length
    coefficient: Share


class DamUplift(Table):
    """The shares of the head difference that get under the base and into the joints."""

    coefficient: Share
    joint_coefficient: Share | None = None
    drains: Drains | None = None


class Joints(Table):
    """The resistance of planes within the body."""

    friction: Friction | None = None
    shear_strength: ShearStrength | None = None


class DamCase(Case):
    """A load case of a dam."""

    direction: Literal["downstream", "upstream"] | None = None
    silt: StrictBool | None = None


def _plain_concrete() -> dict[str, Material]:
    return {"concrete": Material.model_construct(set(), unit_weight=MASS_CONCRETE)}


class DamConditions(Conditions):
    """The conditions of a gravity dam."""

    usual_size = 5.0, 200.0

    standard: Annotated[str, standards_for("dams", "river")] = "river"
    materials: Mapping[str, Material] = Field(default_factory=_plain_concrete)
    crest: Literal["closed", "gated", "free"] | None = None
    base: RockBase
    uplift: DamUplift
    groundwater: GroundwaterUnderBody | None = None
    joints: Joints = Field(default_factory=Joints)
    silt: Silt | None = None
    cases: list[DamCase] = Field(default_factory=lambda: [DamCase(name="normal")], min_length=1)


class Pier(Table):
    """The piers of a dam that is to be drafted."""

    thickness: Length
    spacing: Length
    height_ratio: Annotated[float, Measure(RATIO, 1, 5, "1.8")]


class DamDraft(Table):
    """What `danmen draft-dam` reads. The dimension that is solved for is left out."""

    format: Literal[1] = 1
    name: StrictStr | None = None
    language: Language | None = None
    solve: Literal["downstream_slope", "top_width"] = "downstream_slope"
    criterion: Literal["middle-third", "friction", "both"] = "both"
    height: Length
    depths: list[Length] = Field(default_factory=list)
    cut_height: Offset = 0.0
    top_width: Offset | None = None
    downstream_slope: Slope | None = None
    upstream_slope: Slope = 0.0
    unit_weight: UnitWeight
    water_unit_weight: WaterWeight = 9.8
    uplift_coefficient: Share
    kh_full: SeismicCoefficient = 0.0
    kh_empty: SeismicCoefficient = 0.0
    silt: Silt | None = None
    silt_depth: Length | None = None
    pier: Pier | None = None
    base: RockBase
