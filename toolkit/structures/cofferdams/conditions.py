"""The conditions of a cofferdam: those of any wall of sheet piles, with its struts and its pit."""

from typing import Annotated, Literal, TypeVar

from pydantic import Field, StrictBool

from toolkit.model.conditions.fields import Length, Table
from toolkit.model.conditions.measures import Measure
from toolkit.model.working.units import FORCE
from toolkit.standards.figures import Standard, standard_of, standards_for
from toolkit.structures.anchorages.conditions import PileForce, SheetSection
from toolkit.structures.sheet_piles.conditions import Excavation, PileWallConditions

AnySection = TypeVar("AnySection", bound=SheetSection)


class Strut(Table):
    """This table gives the struts (切ばり), which are of one leased H section at every level."""

    spacing: Length
    type: Literal["H200", "H250", "H300", "H350", "H400"] | None = None
    buckling_length: Length | None = None
    lateral_length: Length | None = None
    thermal_force: PileForce | None = None
    vertical_load: Annotated[float, Measure(FORCE, 0, 100, "5.0")] | None = None


class Pit(Excavation):
    """A cofferdam's pit is pumped down to its floor, unless it is dug under water."""

    flooded: StrictBool = False


class CofferdamConditions(PileWallConditions):
    """These are the conditions of a cofferdam."""

    standard: Annotated[str, standards_for("cofferdams", "temporary-works")] = "temporary-works"
    excavation: Pit = Field(default_factory=Pit)
    strut: Strut | None = None


def with_slipping_locks(conditions: CofferdamConditions) -> CofferdamConditions:
    """Returns the conditions with the standard's efficiencies for U piles that are given none."""
    figures = standard_of(conditions)
    changes: dict[str, Table] = {"sheet_pile": _with_efficiencies(conditions.sheet_pile, figures)}
    if sheet := conditions.anchor.sheet_pile:
        changes["anchor"] = conditions.anchor.model_copy(update={"sheet_pile": _with_efficiencies(sheet, figures)})
    return conditions.model_copy(update=changes)


def _with_efficiencies(table: AnySection, figures: Standard) -> AnySection:
    """Returns a section with its efficiencies as defaults. The locks of hat piles and pipes do not slip."""
    if table.pipe or (table.type or "").endswith("H"):
        return table
    usual = {
        "efficiency": figures.figure("cofferdam", "modulus_efficiency").value,
        "inertia_efficiency": figures.figure("cofferdam", "inertia_efficiency").value,
    }
    defaults = {key: value for key, value in usual.items() if key not in table.model_fields_set}
    return type(table).model_construct(table.model_fields_set, **(dict(table) | defaults))
