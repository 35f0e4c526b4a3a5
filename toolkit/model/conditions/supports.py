"""The conditions of the anchors, nails, geogrids and piles that hold a slip (抑止工)."""

from typing import Annotated, Literal

from pydantic import StrictBool

from toolkit.model.conditions.aliases import also_called
from toolkit.model.conditions.fields import Factor, Length, Share, Table
from toolkit.model.conditions.measures import Measure
from toolkit.model.working.units import FORCE, LENGTH, PRESSURE, RATIO, WEIGHT

Kind = Literal["anchor", "nail", "geogrid", "pile"]

KINDS: dict[Kind, tuple[str, ...]] = {
    "anchor": ("アンカー", "グラウンドアンカー", "tieback"),
    "nail": ("鉄筋挿入工", "鉄筋挿入", "地山補強土", "ロックボルト", "bolt"),
    "geogrid": ("ジオグリッド", "ジオテキスタイル", "geotextile", "geosynthetic"),
    "pile": ("抑止杭", "杭"),
}
_EFFECTS = {"both": ("両方",), "restraining": ("引き止め", "引止め"), "clamping": ("締め付け", "締付け")}


class Support(Table):
    """One kind of support. Its forces are for each metre of the slope, or with `spacing` for one support."""

    kind: Annotated[Kind, also_called(KINDS)] | None = None
    force: Annotated[float, Measure(FORCE, 0, 1e5, '120.0, "12 tf/m"')] | None = None
    capacity: Annotated[float, Measure(WEIGHT, 0, 1e5, '300.0, "30 tf"')] | None = None
    spacing: Annotated[float, Measure(LENGTH, 0.1, 50, '2.5, "2500 mm"')] | None = None
    action: Literal["passive", "active"] = "passive"
    bond: Annotated[float, Measure(FORCE, 0, 1e4, "15.0")] | None = None
    skin_friction: Annotated[float, Measure(PRESSURE, 5, 1e4, '140.0, "0.14 N/mm2"')] | None = None
    diameter: Annotated[float, Measure(LENGTH, 0.01, 1, '0.065, "65 mm"')] | None = None
    pullout_friction: Annotated[float, Measure(RATIO, 0, 2, "0.5")] | None = None
    pullout_factor: Factor | None = None
    bond_length: Length | None = None
    head_force: Annotated[float, Measure(WEIGHT, 0, 1e5, "50.0")] | None = None
    facing_coefficient: Share | None = None
    reduction: Share | None = None
    effect: Annotated[Literal["both", "restraining", "clamping"], also_called(_EFFECTS)] = "both"
    direction: Literal["line", "surface"] = "line"
    always_pulled: StrictBool = False

    @property
    def has_bond(self) -> bool:
        """Whether its pull-out is checked."""
        return any(
            each is not None for each in (self.bond, self.skin_friction, self.pullout_friction, self.bond_length)
        )
