"""The ground that bears a gravity quay: its strata, the rubble mound among them, and their strength in bearing."""

from dataclasses import field, replace
from functools import cached_property
from itertools import pairwise

from shapely import LineString, Point, Polygon

from toolkit.mechanics.earth.soil import CLEAR, Soil, Stratum
from toolkit.mechanics.slip.slope import Slope, Strength, Zone
from toolkit.mechanics.slip.terrain import Terrain
from toolkit.model.conditions.slip import Slip
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role, Shape
from toolkit.model.frozen import frozen_object
from toolkit.model.geometry import FAR, SLIVER, TOUCH, Profile, common, distinct, joined, vertices, without
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import Origin, Quantity, define
from toolkit.model.working.units import DEGREE, PRESSURE, Unit
from toolkit.site.body import spans
from toolkit.standards.figures import Figure
from toolkit.structures.quays.conditions import BearingSlip, BearingStrength, GravityQuayConditions
from toolkit.structures.quays.quay import RUBBLE_FRICTION, GravityQuay, QuaySituation
from toolkit.structures.slip.ground import structure_ground

WEAK_RUBBLE_FRICTION = 35.0  # degrees: the customary angle of weak rubble, when it is given no cohesion
LOOSEST_SAND = 25.0  # degrees: a soil that is given less is a silt, or has been reduced on purpose
MAT = 0.1  # m: what is thinner than this right under the base is a mat or a gap in the drawing, and no layer
SHOULDER = 0.5  # m: the ground is kept so far behind the heel, where no circle goes


@frozen_object
class Foundation:
    """A foundation is the ground in front of a quay and under its base, without the wall and its backfill."""

    quay: GravityQuay
    conditions: GravityQuayConditions
    _terrains: dict[Profile | None, Terrain] = field(default_factory=dict, init=False)

    def __post_init__(self) -> None:
        named = {"mound.soils": self.conditions.mound.soils or (), "bearing_slip.strengths": self.table.strengths}
        for key, names in named.items():
            for name in names:
                if fold(name) not in map(fold, self.conditions.soils):
                    raise refuse("bearing_soil_unknown", key=key, name=name, known=", ".join(self.conditions.soils))

    @property
    def table(self) -> BearingSlip:
        """The conditions of the circle."""
        return self.conditions.bearing_slip or BearingSlip()

    @cached_property
    def strata(self) -> tuple[Stratum, ...]:
        """The soils as the slip under the quay has them. A shear key is left out, as it is in sliding."""
        quay = self.quay
        slip = self.conditions.slip or Slip()
        others = [shape for shape in quay.section.shapes if shape.role not in (Role.BODY, Role.PILE)]
        section = replace(quay.section, shapes=(Shape(Role.BODY, "", "", quay.body.solid), *others))
        ground = structure_ground(section, quay.soils, None, slip.ground_ends == "continued")
        toe, heel = quay.base.toe, quay.base.heel
        rear = heel[0] + SHOULDER
        kept = Polygon([(-FAR, FAR), (-FAR, -FAR), (rear, -FAR), (rear, heel[1]), heel, toe, (toe[0], FAR)])
        strata = (Stratum(each.soil, common(each.region, kept)) for each in ground.strata)
        return tuple(each for each in strata if each.region.area > SLIVER)

    def layers_under(self, x: float) -> list[tuple[Soil, float, float]]:
        """Returns each soil under a point of the base, from the top down, with the levels of its top and bottom."""
        top = Profile((self.quay.base.toe, self.quay.base.heel)).at(x)
        plumb = LineString([(x, top), (x, -FAR)])
        levels = [y for each in self.strata for _, y in vertices(plumb & each.region) if y < top - CLEAR]
        layers: list[tuple[Soil, float, float]] = []
        for upper, lower in pairwise([top, *distinct(levels, CLEAR)[::-1]]):
            soil = min(self.strata, key=lambda each: each.region.distance(Point(x, (upper + lower) / 2))).soil
            if layers and layers[-1][0] is soil:
                upper = layers.pop()[1]
            layers.append((soil, upper, lower))
        if len(layers) > 1 and top - layers[0][2] < MAT:
            return [(layers[1][0], top, layers[1][2]), *layers[2:]]
        return layers

    @cached_property
    def mound(self) -> list[Soil]:
        """The soils of the rubble mound (捨石マウンド): those named, or else the stone right under the base."""
        named = self.conditions.mound.soils
        if named is not None:
            return [soil for name, soil in self.quay.soils.items() if fold(name) in map(fold, named)]
        layers = self.layers_under((self.quay.base.toe[0] + self.quay.base.heel[0]) / 2)
        if len(layers) < 2 or not self._is_stone(layers[0][0]):
            return []
        return [layers[0][0]]

    def _is_stone(self, soil: Soil) -> bool:
        """Returns whether a soil has the customary constants of rubble, or those that a test of it gives."""
        if soil.given_friction is None or soil.kind in ("sand", "clay") or soil.n_value:
            return False
        tested = self.quay.standard.figure("mound", "weak_friction").value if soil.is_cohesive else RUBBLE_FRICTION
        return soil.friction.value >= tested

    @property
    def has_rock_under_mound(self) -> bool:
        """Whether the mound lies on ground that no circle may cut."""
        layers = self.layers_under((self.quay.base.toe[0] + self.quay.base.heel[0]) / 2)
        below = [soil for soil, _, _ in layers if soil not in self.mound]
        return bool(below) and self.is_solid(below[0])

    @property
    def is_rock(self) -> bool:
        """Whether the whole base stands on ground that no circle may cut."""
        places = (self.quay.base.at(share * self.quay.base.width.value)[0] for share in (0.01, 0.25, 0.5, 0.75, 0.99))
        tops = (self.layers_under(x)[:1] for x in places)
        return all(top and self.is_solid(top[0][0]) for top in tops)

    def is_solid(self, soil: Soil) -> bool:
        """Returns whether no circle may cut a soil: one that `[slip]` says so of, or rock that is given no strength."""
        no_cut = self.conditions.slip.no_cut if self.conditions.slip else []
        return fold(soil.name) in map(fold, no_cut) or (soil.kind == "rock" and soil.given_friction is None)

    @cached_property
    def strengths(self) -> dict[str, tuple[Quantity, Quantity]]:
        """The friction angle and the cohesion for the circle, of each soil that it may cut."""
        found = {}
        for stratum in self.strata:
            soil = stratum.soil
            if self.is_solid(soil):
                continue
            own = (given for name, given in self.table.strengths.items() if fold(name) == fold(soil.name))
            found[soil.name] = self._strength(soil, next(own, BearingStrength()))
        return found

    def _strength(self, soil: Soil, given: BearingStrength) -> tuple[Quantity, Quantity]:
        """Returns what is given, else the standard's constants of rubble or sand, else the soil's own."""
        standard = self.quay.standard
        friction = cohesion = None
        if soil in self.mound and not soil.is_cohesive and soil.friction.value >= WEAK_RUBBLE_FRICTION:
            is_sound = soil.friction.value >= RUBBLE_FRICTION
            friction = standard.figure("mound", "friction" if is_sound else "weak_friction")
            cohesion = standard.figure("mound", "cohesion")
        elif soil.n_value and self._is_sound_sand(soil):
            friction = standard.lookup("mound", "sand_friction", soil.n_value.value)
        phi = _chosen("bearing_friction", "φ_b", DEGREE, soil.name, given.friction_angle, friction)
        c = _chosen("bearing_cohesion", "c_b", PRESSURE, soil.name, given.cohesion, cohesion)
        return phi or soil.friction, c or soil.cohesion

    def _is_sound_sand(self, soil: Soil) -> bool:
        """Returns whether a soil is the sand that the standard's angles are for: no silt, and none that liquefies."""
        if soil.kind not in ("sand", None) or soil.is_cohesive:
            return False
        if self.conditions.soils[soil.name].liquefaction == "allowed-for":
            return False
        return soil.given_friction is None or soil.given_friction.value >= LOOSEST_SAND

    def water_line(self, situation: QuaySituation) -> Profile | None:
        """Returns the line below which the ground is buoyant. Under a dry toe it runs to the water behind."""
        if situation.sea is None and situation.residual is None:
            return None
        toe, heel = self.quay.base.toe, self.quay.base.heel
        sea = toe[1] if situation.sea is None else situation.sea
        if sea >= toe[1] or situation.residual is None:
            return Profile(((toe[0], sea),))
        return Profile(((toe[0], sea), (heel[0], situation.residual)))

    def terrain(self, situation: QuaySituation) -> Terrain:
        """Returns the ground with its effective weights, unloaded. It is tabulated once for each water."""
        water = self.water_line(situation)
        if water not in self._terrains:
            zones = [zone for stratum in self.strata for zone in self._zones(stratum, water)]
            self._terrains[water] = Terrain(Slope(tuple(zones)))
        return self._terrains[water]

    def _zones(self, stratum: Stratum, water: Profile | None) -> list[Zone]:
        soil = stratum.soil
        strength = Strength(soil.name, solid=True)
        if not self.is_solid(soil):
            friction, cohesion = self.strengths[soil.name]
            strength = Strength(
                soil.name, friction.value, cohesion.value, soil.gradient.value if soil.gradient else 0.0
            )
        parts = {False: stratum.region}
        if water is not None:
            parts = {False: without(stratum.region, water.below()), True: common(stratum.region, water.below())}
        return [Zone(part, soil.effective(wet).value, strength) for wet, part in parts.items() if part.area > SLIVER]

    def extent_at(self, level: float, x: float) -> tuple[float, float]:
        """Returns from and to which x the mound reaches just above a level, about one x. Behind, all of it counts."""
        regions = [each.region for each in self.quay.behind.strata if each.soil in self.mound]
        regions += [each.region for each in self.strata if each.soil in self.mound]
        across = spans(joined(regions), level + 2 * TOUCH)
        return next((span for span in across if span[0] <= x <= span[1]), (x, x))


def _chosen(
    key: str, symbol: str, unit: Unit, subject: str, given: float | None, figure: Figure | None
) -> Quantity | None:
    if figure is not None:
        return figure.quantity(key, symbol, unit, given, subject)
    return None if given is None else define(key, symbol, unit, given, subject, Origin.GIVEN)
