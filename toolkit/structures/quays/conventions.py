"""The conventions of a quay's calculation: today's, the old textbook's, or any mixture that is asked for."""

from dataclasses import replace

from toolkit.model.frozen import frozen
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.quantity import Origin, Quantity, define
from toolkit.model.working.units import UNIT_WEIGHT
from toolkit.standards.figures import Standard, standard
from toolkit.structures.quays.conditions import QuayConditions, SheetPileConditions


@frozen
class Conventions:
    """As it stands, it is today's."""

    standard: str = "port"
    method: str = "free-earth"
    total_seabed: bool = False
    simple_apparent_kh: bool = False
    shaken_weight: Quantity | None = None  # of submerged soil, in place of the saturated weight
    no_dynamic_water: bool = False
    uniform_backfill: bool = False
    short_residual: bool = False
    buoyancy: str = "sloping"
    uniform_plate: bool = False
    wedge_from_toe: bool = False
    upper_span_only: bool = False  # the moment below the seabed is passed over
    wale_divisor: float | None = None
    along_wedge: bool = False  # the strata are read on the failure plane, not at the wall
    load_on_wall: bool = False

    @property
    def is_textbook(self) -> bool:
        return self.standard == "textbook"

    @property
    def figures(self) -> Standard:
        return standard(self.standard)

    @property
    def notes(self) -> list[Message]:
        flags = "total_seabed", "simple_apparent_kh", "no_dynamic_water", "uniform_backfill", "short_residual"
        return [say(f"note.{flag}") for flag in flags if getattr(self, flag)]

    def others(self, has_strata: bool) -> list[tuple[Message, "Conventions"]]:
        """For second opinions, the nearest first."""
        plain = Conventions(
            self.standard,
            self.method,
            simple_apparent_kh=self.simple_apparent_kh,
            buoyancy="sloping" if self.buoyancy == "front" else self.buoyancy,
            wedge_from_toe=self.wedge_from_toe,
            wale_divisor=min(self.wale_divisor or 0, standard("port").figure("quay", "wale_divisor").value) or None,
            load_on_wall=self.is_textbook,
        )
        today = replace(
            plain,
            standard="port" if self.is_textbook else self.standard,
            method="chang" if self.method == "chang" else "free-earth",
        )
        others = [("plain_quay", plain), ("todays_quay", today)] if today != plain else [("plain_quay", plain)]
        others += [("along_wedge", replace(self, along_wedge=True))] * has_strata
        return [(say(f"caution.{key}"), other) for key, other in others if other != self]


def conventions_of(conditions: QuayConditions, method: str = "free-earth") -> Conventions:
    table, old = conditions.quay, conditions.standard == "textbook"
    key, figures = "shaken_unit_weight", standard(conditions.standard)
    shaken = None
    if old:
        shaken = figures.figure("quay", key).quantity(key, "γ_k", UNIT_WEIGHT, table.shaken_unit_weight)
    elif table.shaken_unit_weight is not None:
        shaken = define(key, "γ_k", UNIT_WEIGHT, table.shaken_unit_weight, origin=Origin.GIVEN)
    conventions = Conventions(
        conditions.standard,
        method,
        total_seabed=table.seabed == "total" if table.seabed else old,
        simple_apparent_kh=table.apparent_kh == "simple" if table.apparent_kh else old,
        shaken_weight=shaken,
        no_dynamic_water=old if table.dynamic_water is None else not table.dynamic_water,
        uniform_backfill=table.backfill == "uniform",
        short_residual=table.residual_water == "short",
        buoyancy=table.buoyancy,
    )
    if not isinstance(conditions, SheetPileConditions):
        return conventions
    anchor, divisor = conditions.anchor, conditions.wale.moment_divisor if conditions.wale else None
    return replace(
        conventions,
        uniform_plate=anchor.pressure == "uniform" if anchor.pressure else old,
        upper_span_only=old,
        wedge_from_toe=anchor.wedge_from == "toe" if anchor.wedge_from else old,
        wale_divisor=divisor or figures.figure("quay", "wale_divisor").value,
    )
