"""The conventions of a quay's calculation: today's, the old textbook's, or any mixture that is asked for."""

from dataclasses import replace
from itertools import pairwise, product
from typing import Self

from toolkit.mechanics.earth.soil import CLEAR, Band, Earth, Stratum
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, common, window
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.quantity import Origin, Quantity, define
from toolkit.model.working.units import UNIT_WEIGHT
from toolkit.standards.figures import Standard, standard, standard_of
from toolkit.structures.quays.conditions import QuayConditions


@frozen
class Conventions:
    """The conventions are the choices that a quay's calculation makes. The defaults are today's."""

    figures: Standard  # which gives the limits and customary figures
    total_seabed: bool = False
    simple_apparent_kh: bool = False
    shaken_weight: Quantity | None = None  # of submerged soil, in place of the saturated weight
    no_dynamic_water: bool = False
    uniform_backfill: bool = False
    short_residual: bool = False
    buoyancy: str = "sloping"
    at_face: bool = False  # the soil at the face, and the heaviest surcharge near it, stand for all in the wedges
    load_on_wall: bool = False

    @property
    def is_textbook(self) -> bool:
        """Whether the standard is the old textbook."""
        return self.figures.follows("textbook")

    @property
    def notes(self) -> list[Message]:
        """The assumptions that tell of each short cut in use."""
        flags = "total_seabed", "simple_apparent_kh", "no_dynamic_water", "uniform_backfill", "short_residual"
        return [say(f"note.{flag}") for flag in (*flags, "at_face") if getattr(self, flag)]

    def weighed(self, band: Band, seabed: float | None) -> Band:
        """Returns a band with the weights that these conventions give to soil under water."""
        soil = band.soil
        if not band.wet:
            return band
        if seabed is not None and band.top <= seabed + CLEAR:
            total_weight = replace(band, soil=replace(soil, unit_weight=soil.saturated), wet=False)
            return total_weight if self.total_seabed else band
        if self.uniform_backfill:
            return replace(band, wet=False)
        return replace(band, soil=replace(soil, saturated=self.shaken_weight or soil.saturated))

    def weighed_earth(self, earth: Earth, seabed: float | None) -> Earth:
        """Returns an earth whose strata have those weights under water."""
        if not (self.total_seabed or self.uniform_backfill or self.shaken_weight):
            return earth
        levels = (FAR, -FAR) if seabed is None else (FAR, seabed, -FAR)
        strata = []
        for stratum, (top, bottom) in product(earth.strata, pairwise(levels)):
            band = self.weighed(Band(top, bottom, stratum.soil, True), seabed)
            effective = band.soil.submerged if band.wet else band.soil.unit_weight
            soil = replace(stratum.soil, saturated=band.soil.accelerated(band.wet), submerged=effective)
            strata.append(Stratum(soil, common(stratum.region, window(bottom=bottom, top=top))))
        return replace(earth, strata=tuple(each for each in strata if not each.region.is_empty))

    def others(self) -> list[tuple[Message, Self]]:
        """Returns the conventions of the second opinions, each after its reason, the nearest first."""
        plain = self.plain()
        others = [(say("caution.from_wedges"), replace(self, at_face=False)), (say("caution.plain_quay"), plain)]
        if plain.todays() != plain:
            others.append((say("caution.todays_quay"), plain.todays()))
        return [(reason, other) for reason, other in others if other != self]

    def plain(self) -> Self:
        """Returns these conventions without the short cuts that leave out water or weight."""
        return replace(
            self,
            total_seabed=False,
            shaken_weight=None,
            no_dynamic_water=False,
            uniform_backfill=False,
            short_residual=False,
            buoyancy="sloping" if self.buoyancy == "front" else self.buoyancy,
            load_on_wall=self.is_textbook,
        )

    def todays(self) -> Self:
        """Returns these conventions with today's factors in place of the textbook's."""
        return replace(self, figures=standard("port")) if self.is_textbook else self


def conventions_of(conditions: QuayConditions) -> Conventions:
    """Returns the conventions that `[quay]` asks for, and the standard's where it is silent."""
    table = conditions.quay
    figures = standard_of(conditions)
    is_textbook = figures.follows("textbook")
    return Conventions(
        figures,
        total_seabed=table.seabed == "total" if table.seabed else is_textbook,
        simple_apparent_kh=table.apparent_kh == "simple" if table.apparent_kh else is_textbook,
        shaken_weight=_shaken_weight(conditions),
        no_dynamic_water=is_textbook if table.dynamic_water is None else not table.dynamic_water,
        uniform_backfill=table.backfill == "uniform",
        short_residual=table.residual_water == "short",
        buoyancy=table.buoyancy,
        at_face=table.pressure_from == "face",
    )


def _shaken_weight(conditions: QuayConditions) -> Quantity | None:
    key = "shaken_unit_weight"
    given = conditions.quay.shaken_unit_weight
    figures = standard_of(conditions)
    if figures.follows("textbook"):
        return figures.figure("quay", key).quantity(key, "γ_k", UNIT_WEIGHT, given)
    if given is None:
        return None
    return define(key, "γ_k", UNIT_WEIGHT, given, origin=Origin.GIVEN)
