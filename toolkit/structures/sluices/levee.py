"""The levee as a load, and the strata under the barrel."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import pairwise, takewhile

import numpy as np
import shapely
from shapely import LineString, Point, Polygon
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import CLEAR, Soil, Stratum
from toolkit.mechanics.ground.settlement import LoadBlock
from toolkit.model.drawing.section import Role, Section
from toolkit.model.frozen import frozen
from toolkit.model.geometry import (
    FAR,
    TOUCH,
    XY,
    Profile,
    areal,
    common,
    distinct,
    edges_of,
    lines,
    polygons,
    vertices,
    window,
    without,
)
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.site.body import spans
from toolkit.site.sides import profile_of
from toolkit.site.strata import claims_across, shared_out
from toolkit.structures.sluices.underside import Underside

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
    underside: Underside
    soils: dict[str, Soil]
    without_modulus: Collection[str]  # the soils that can only be fill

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
        fill = shared_out(self._above_underside(self.surface), self._claims, self.soils)
        if not fill:
            raise refuse("no_levee")
        return fill

    @cached_property
    def _ground(self) -> tuple[Stratum, ...]:
        return shared_out(window(top=self.underside.highest), self._claims, self.soils)

    @property
    def warnings(self) -> list[Message]:
        """The warnings about ground and strata that may not be drawn as they were meant."""
        warnings = []
        for x, y in (self.surface.points[0], self.surface.points[-1]):
            height = y - self.underside.at(x)
            if height > 10 * TOUCH:
                warnings.append(say("warning.levee_cut_off", at=self.section.placement.describe((x, y)), height=height))
        return [*warnings, *self._ground_below_barrel(), *self._tops_carried_on(), *self._tops_drawn_twice()]

    def _ground_below_barrel(self) -> Iterator[Message]:
        """Warns where the surface is drawn below the barrel, which is taken to rest on soil all along."""
        (start, _), *bends, (end, _) = self.underside.profile.points
        points = [*self.surface.part(start + CLEAR, end - CLEAR), *((x, self.surface.at(x)) for x, _ in bends)]
        depth, point = max((self.underside.at(x) - y, (x, y)) for x, y in points)
        if depth > CLEAR:
            yield say("warning.barrel_above_ground", at=self.section.placement.describe(point), depth=depth)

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
        """The load blocks, from the top: a strip along the barrel between each two corners of the outline.

        Each is as wide as the strip is at half its height.
        """
        outline = areal(shapely.union_all([each.region for each in self.fill])).simplify(TOUCH)
        whole = self.underside.levelled(outline)
        regions = [self.underside.levelled(each.region) for each in self.fill]
        unit_weights = np.array([each.soil.unit_weight.value for each in self.fill])
        heights = [y - self.underside.at(x) for x, y in vertices(outline)]
        blocks = []
        for middle, (strip, *by_soil) in _strips([whole, *regions], distinct([*heights, whole.bounds[3]], 2 * TOUCH)):
            for piece in sorted(polygons(strip), key=lambda part: part.bounds):
                areas = [common(region, piece).area for region in by_soil]
                blocks += _blocks_of(piece, float(unit_weights @ areas), middle)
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
        return _weight_on_ground([Stratum(soil, self._above_underside(profile_of(drawn)[0]))])

    def _above_underside(self, surface: Profile) -> BaseGeometry:
        drawn = common(surface.below(), window(left=surface.points[0][0], right=surface.points[-1][0]))
        return without(drawn, self.underside.profile.below())

    def columns(self, xs: Sequence[float], depth: float) -> list[list[Layer]]:
        """Returns the layers under each of some places on the barrel, from its own level there down to a depth.

        Strata are seldom drawn to follow a barrel that falls. Within its fall, the first is carried up through fill
        that has no modulus, and the last is carried down.
        """
        found = []
        for x, layers in zip(xs, self._as_drawn(xs, depth), strict=True):
            bedding = self._bedding(x, layers)
            strata = _stacked(layers[len(bedding) :])
            strata[-1] = replace(strata[-1], bottom=depth)
            found.append(strata)
        return found

    def strata_carried_on(self, xs: Sequence[float], depth: float) -> list[Message]:
        """Returns a warning for each soil that `columns` replaces or carries down, with the most by which it does."""
        replaced: dict[str, float] = {}
        carried: dict[str, float] = {}
        for x, layers in zip(xs, self._as_drawn(xs, depth), strict=True):
            for layer in self._bedding(x, layers):
                replaced[layer.soil.name] = max(replaced.get(layer.soil.name, 0.0), layer.bottom - layer.top)
            last = layers[-1]
            if last.bottom < depth - 10 * TOUCH:
                carried[last.soil.name] = max(carried.get(last.soil.name, 0.0), depth - last.bottom)
        return [
            *(say("warning.stratum_carried_up", soil=name, thickness=most) for name, most in replaced.items()),
            *(say("warning.stratum_carried_down", soil=name, thickness=most) for name, most in carried.items()),
        ]

    def _bedding(self, x: float, layers: Sequence[Layer]) -> list[Layer]:
        """Returns the uppermost layers that have no modulus, and are there only because the barrel is not level."""
        rise = self.underside.at(x) - self.underside.lowest

        def is_bedding(layer: Layer) -> bool:
            return layer.soil.name in self.without_modulus and layer.bottom <= rise + THINNEST

        return list(takewhile(is_bedding, layers[:-1]))

    def _as_drawn(self, xs: Sequence[float], depth: float) -> list[list[Layer]]:
        """Returns the layers under each place, down to a depth or to where the drawn strata end."""
        levels = [self.underside.at(x) for x in xs]
        probes = []
        for x, level, floor in zip(xs, levels, self._floors(xs, depth), strict=True):
            bottom = floor if level - depth < floor < level - THINNEST else level - depth
            probes.append(LineString([(x, level), (x, bottom)]))
        crossed: list[list[Layer]] = [[] for _ in xs]
        for stratum in self._ground:
            pieces, places = shapely.get_parts(shapely.intersection(probes, stratum.region), return_index=True)
            for place, (_, low, _, high) in zip(places, shapely.bounds(pieces).tolist(), strict=True):
                if high - low > THINNEST:
                    crossed[place].append(Layer(stratum.soil, levels[place] - high, levels[place] - low))
        return [_stacked(layers) for layers in crossed]

    def _floors(self, xs: Sequence[float], depth: float) -> list[float]:
        """Returns the level where the strata end under each place, and refuses those that end above the depth.

        Below closed regions, the first soil would otherwise be taken to go on.
        """
        if not self.section.regions(Role.SOIL):
            return [-FAR] * len(xs)
        probes = [LineString([(x, self.underside.at(x)), (x, -FAR)]) for x in xs]
        bottoms = [shapely.bounds(shapely.intersection(probes, claim))[:, 1] for _, claim in self._claims]
        floors = []
        for x, lowest in zip(xs, np.nan_to_num(bottoms, nan=FAR).min(axis=0).tolist(), strict=True):
            level = self.underside.at(x)
            floor = min(lowest, level)
            if len(self.soils) == 1 and floor > self.underside.lowest - 10 * TOUCH:
                floor = -FAR  # the outline is that of the levee alone
            if floor > self.underside.highest - depth + 10 * TOUCH:
                at = self.section.placement.describe((x, floor))
                raise refuse("strata_too_shallow", at=at, reached=level - floor, depth=depth)
            floors.append(floor)
        return floors


def _blocks_of(piece: Polygon, weight: float, middle: float) -> list[LoadBlock]:
    """Returns the blocks that carry the weight of a piece of a strip, as wide as it is at the strip's middle level."""
    _, low, _, high = piece.bounds
    extents = spans(piece, middle - 1e-7) or spans(piece, (low + high) / 2)
    width = sum(end - start for start, end in extents)
    return [LoadBlock(start, end, weight / width) for start, end in extents]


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


def _strips(regions: Sequence[BaseGeometry], levels: Sequence[float]) -> Iterator[tuple[float, list[BaseGeometry]]]:
    """Yields, from the top, the middle of each strip between two levels, and the part of each region that is in it.

    It halves the regions again and again, so that a surveyed outline is not overlaid whole on each of its strips.
    """
    parts = [common(region, window(bottom=levels[0], top=levels[-1])) for region in regions]
    if len(levels) == 2:
        yield (levels[0] + levels[1]) / 2, parts
    elif len(levels) > 2:
        half = len(levels) // 2
        yield from _strips(parts, levels[half:])
        yield from _strips(parts, levels[: half + 1])


def _weight_on_ground(fill: Sequence[Stratum]) -> list[XY]:
    """Returns the weight on the ground at both ends of each stretch between two corners of the fill."""
    corners = np.array(distinct(x for each in fill for x, _ in vertices(each.region)))
    xs = np.column_stack([corners[:-1], corners[1:]]).ravel()
    just_inside = xs + np.resize([1e-7, -1e-7], len(xs))
    weights = np.zeros(len(xs))
    for stratum in fill:
        for (x1, y1), (x2, y2) in edges_of(stratum.region).tolist():
            first, last = just_inside.searchsorted(sorted((x1, x2)))
            if first < last:
                levels = y1 + (y2 - y1) * (just_inside[first:last] - x1) / (x2 - x1)
                is_top = x2 < x1  # the region is on an edge's left
                weights[first:last] += stratum.soil.unit_weight.value * (levels if is_top else -levels)
    return list(zip(xs.tolist(), weights.tolist(), strict=True))
