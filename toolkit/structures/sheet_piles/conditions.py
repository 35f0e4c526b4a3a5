"""The conditions of a sheet pile, of the ground in front of it, and of the piles of a platform."""

from typing import Annotated, Literal

from pydantic import Field, StrictBool

from toolkit.model.conditions.fields import Depth, Factor, Length, Offset, Table
from toolkit.model.conditions.groundwater import Groundwater
from toolkit.model.conditions.measures import Measure
from toolkit.model.working.units import LENGTH
from toolkit.structures.anchorages.conditions import SheetSection, SubgradeModulus, WithAnchorage
from toolkit.structures.quays.conditions import BearingPile, QuayConditions

Deflection = Annotated[float, Measure(LENGTH, 0.001, 1, '"50 mm"')]


class PileWall(SheetSection):
    """This table gives what every wall of sheet piles has beside its section."""

    embedment_factor: Factor | None = None
    subgrade_modulus: SubgradeModulus | None = None
    allowable_deflection: Deflection | None = None


class SheetPile(PileWall):
    """This table gives the sheet pile (矢板) and the method by which it is checked."""

    method: Literal["free-earth", "A", "B", "C", "deflection-line", "chang"] = "free-earth"
    support_depth: Depth | None = None
    rowe_modulus: SubgradeModulus | None = None
    seismic_deflection: Deflection | None = None


class Excavation(Table):
    """This table gives the plan of the pit in front, and switches off checks of its floor that are made elsewhere."""

    width: Length | None = None
    length: Length | None = None
    diameter: Length | None = None
    aquifer_level: Offset | None = None  # above the floor
    boiling: StrictBool = True
    piping: StrictBool = True
    heave: StrictBool = True
    floor_uplift: StrictBool = True

    @property
    def switched_off(self) -> list[str]:
        """The checks that are not to be made."""
        return [key for key in ("boiling", "piping", "heave", "floor_uplift") if not getattr(self, key)]


class PileWallConditions(WithAnchorage, QuayConditions):
    """These are the conditions that sheet-pile quays and cofferdams share."""

    subject = ("pile",)

    sheet_pile: PileWall = Field(default_factory=PileWall)
    excavation: Excavation = Field(default_factory=Excavation)
    groundwater: Groundwater | None = None


class SheetPileConditions(PileWallConditions):
    """These are the conditions of a sheet-pile quay."""

    sheet_pile: SheetPile = Field(default_factory=SheetPile)
    piles: dict[str, BearingPile] = Field(default_factory=dict)
