"""The levee as a load, and the strata under the barrel."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely import LineString, Point
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import CLEAR, Soil, Stratum
from toolkit.mechanics.ground.settlement import LoadBlock
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, TOUCH, XY, Profile, areal, common, distinct, lines, polygons, vertices, window
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.site.body import spans
from toolkit.site.sides import profile_of
from toolkit.site.strata import claims_across, shared_out

THINNEST = 5 * TOUCH  # m, of a layer


@frozen
class Layer:
    """A layer is one soil in the column of ground under a place on the barrel."""

    soil: Soil
    top: float  # depths below the barrel
    bottom: float


@frozen
class Levee:
    """The levee is the soil above the barrel's underside, which is load, and the strata below it, which settle."""

    section: Section
    soils: dict[str, Soil]

    @cached_property
    def surface(self) -> Profile:
        """The ground's surface: as it is drawn, or else the top of the soils' outlines."""
        drawn = self.section.lines(Role.GROUND)
        outlines = [LineString(part.exterior) for part in self.section.regions(Role.SOIL)]
        if not drawn and not outlines:
            raise refuse("no_levee")
        surface, overlap = profile_of(drawn or outlines)
        if drawn and overlap:
            raise refuse("ground_overlap", at=self.section.placement.describe(overlap))
        return surface

    @cached_property
    def _claims(self) -> list[tuple[str, BaseGeometry]]:
        return claims_across(self.section)

    @cached_property
    def fill(self) -> tuple[Stratum, ...]:
        """The fill, which is all that is above the barrel's underside, with no deduction for the barrel."""
        fill = shared_out(_above_underside(self.surface), self._claims, self.soils)
        if not fill:
            raise refuse("no_levee")
        return fill

    @cached_property
    def _ground(self) -> tuple[Stratum, ...]:
        return shared_out(window(top=0.0), self._claims, self.soils)

    @property
    def warnings(self) -> list[Message]:
        """The warnings about ground and strata that may not be drawn as they were meant."""
        high = [point for point in (self.surface.points[0], self.surface.points[-1]) if point[1] > 10 * TOUCH]
        at = self.section.placement.describe
        return [
            *(say("warning.levee_cut_off", at=at(point), height=point[1]) for point in high),
            *self._tops_carried_on(),
            *self._tops_drawn_twice(),
        ]

    @cached_property
    def _tops(self) -> list[tuple[str, LineString]]:
        """Each line that is the top of a soil, with its layer."""
        return [(shape.layer, line) for shape in self.section.of(Role.SOIL) for line in lines(shape.geometry)]

    def _tops_carried_on(self) -> Iterator[Message]:
        """Warns of each top line that stops under the barrel without meeting another."""
        left, _, right, _ = self.section.body.bounds
        for layer, line in self._tops:
            others = [*(each for _, each in self._tops if each is not line), *self.section.lines(Role.GROUND)]
            for x, y in (line.coords[0], line.coords[-1]):
                if left + CLEAR < x < right - CLEAR and not shapely.dwithin(others, Point(x, y), CLEAR).any():
                    yield say("warning.top_carried_on", layer=layer, at=self.section.placement.describe((x, y)))

    def _tops_drawn_twice(self) -> Iterator[Message]:
        """Warns of each soil that is drawn by its top and its bottom."""
        left, _, right, _ = self.section.body.bounds
        probe = LineString([((left + right) / 2, -FAR), ((left + right) / 2, FAR)])
        cuts = [((probe & line).bounds[1], layer) for layer, line in self._tops if probe.intersects(line)]
        for (low, lower), (high, upper) in pairwise(sorted(cuts)):
            if lower == upper and high - low > CLEAR:
                yield say("warning.top_drawn_twice", layer=upper)

    @cached_property
    def blocks(self) -> list[LoadBlock]:
        """The load blocks, from the top: a strip between each two levels of the outline, as wide as at its middle."""
        whole = areal(shapely.union_all([each.region for each in self.fill])).simplify(TOUCH)
        levels = distinct((y for _, y in vertices(whole)), 2 * TOUCH)
        blocks = []
        for bottom, top in reversed(list(pairwise(levels))):
            for piece in sorted(polygons(common(whole, window(bottom=bottom, top=top))), key=lambda part: part.bounds):
                weight = sum(each.soil.unit_weight.value * common(each.region, piece).area for each in self.fill)
                for start, end in spans(piece, (top + bottom) / 2 - 1e-7):
                    blocks.append(LoadBlock(start, end, weight / piece.area * (top - bottom)))
        return blocks

    @cached_property
    def load(self) -> list[XY]:
        """The weight of the fill on each point of the ground."""
        return _weight_on_ground(self.fill)

    @cached_property
    def preload(self) -> list[XY]:
        """The weight of an earlier fill, of the levee's uppermost soil, on each point of the ground."""
        if not (drawn := self.section.lines(Role.PRELOAD)):
            return []
        soil = max(self.fill, key=lambda each: each.region.bounds[3]).soil
        return _weight_on_ground([Stratum(soil, _above_underside(profile_of(drawn)[0]))])

    def columns(self, xs: Sequence[float], depth: float) -> list[list[Layer]]:
        """Returns the layers under each of some places on the barrel, from the top down to a depth."""
        self._require_drawn(xs, depth)
        probes = shapely.linestrings([[(x, 0.0), (x, -depth)] for x in xs])
        crossed: list[list[Layer]] = [[] for _ in xs]
        for stratum in self._ground:
            pieces, places = shapely.get_parts(shapely.intersection(probes, stratum.region), return_index=True)
            for place, (_, low, _, high) in zip(places, shapely.bounds(pieces).tolist(), strict=True):
                if high - low > THINNEST:
                    crossed[place].append(Layer(stratum.soil, -high, -low))
        return [_stacked(layers) for layers in crossed]

    def _require_drawn(self, xs: Sequence[float], depth: float) -> None:
        """Refuses strata that end above the depth: below closed regions, the first soil would be taken to go on."""
        if not self.section.regions(Role.SOIL):
            return
        probes = shapely.linestrings([[(x, 0.0), (x, -FAR)] for x in xs])
        bottoms = [shapely.bounds(shapely.intersection(probes, claim))[:, 1] for _, claim in self._claims]
        for x, lowest in zip(xs, np.nan_to_num(bottoms).min(axis=0).tolist(), strict=True):
            is_one_soil = len(self.soils) == 1 and lowest > -10 * TOUCH
            if lowest > -depth + 10 * TOUCH and not is_one_soil:
                at = self.section.placement.describe((x, lowest))
                raise refuse("strata_too_shallow", at=at, reached=abs(lowest), depth=depth)


def _stacked(crossed: Sequence[Layer]) -> list[Layer]:
    """Returns layers from the top down, with no gap between them, and as one where the soil does not change."""
    layers: list[Layer] = []
    for layer in sorted(crossed, key=lambda each: each.top):
        top = layers[-1].bottom if layers else 0.0
        if layer.bottom <= top + THINNEST:
            continue
        if layers and layers[-1].soil is layer.soil:
            top = layers.pop().top
        layers.append(Layer(layer.soil, top, layer.bottom))
    return layers


def _above_underside(surface: Profile) -> BaseGeometry:
    return common(surface.below(), window(surface.points[0][0], 0.0, surface.points[-1][0]))


def _weight_on_ground(fill: Sequence[Stratum]) -> list[XY]:
    def weight(x: float) -> float:
        probe = LineString([(x, 0.0), (x, FAR)])
        return sum(each.soil.unit_weight.value * (probe & each.region).length for each in fill)

    xs = distinct(x for each in fill for x, _ in vertices(each.region))
    return [point for a, b in pairwise(xs) for point in ((a, weight(a + 1e-7)), (b, weight(b - 1e-7)))]
