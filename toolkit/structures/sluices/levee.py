"""The levee as a load, and the strata under the barrel."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import pairwise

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


@frozen
class Layer:
    soil: Soil
    top: float  # depths below the barrel
    bottom: float


@frozen
class Levee:
    section: Section
    soils: dict[str, Soil]

    @cached_property
    def surface(self) -> Profile:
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
        """All that is above the barrel's underside, with no deduction for the barrel."""
        fill = shared_out(_above_underside(self.surface), self._claims, self.soils)
        if not fill:
            raise refuse("no_levee")
        return fill

    @cached_property
    def _ground(self) -> tuple[Stratum, ...]:
        return shared_out(window(top=0.0), self._claims, self.soils)

    @property
    def warnings(self) -> list[Message]:
        high = [point for point in (self.surface.points[0], self.surface.points[-1]) if point[1] > 10 * TOUCH]
        at = self.section.placement.describe
        return [
            *(say("warning.levee_cut_off", at=at(point), height=point[1]) for point in high),
            *self._doubtful_tops(),
        ]

    def _doubtful_tops(self) -> Iterator[Message]:
        """A top line that stops under the barrel without meeting another, or a soil drawn by its top and bottom."""
        left, _, right, _ = self.section.body.bounds
        tops = [(shape, line) for shape in self.section.of(Role.SOIL) for line in lines(shape.geometry)]
        for shape, line in tops:
            others = [*(each for _, each in tops if each is not line), *self.section.lines(Role.GROUND)]
            for end in (Point(line.coords[0]), Point(line.coords[-1])):
                if left + CLEAR < end.x < right - CLEAR and not shapely.dwithin(others, end, CLEAR).any():
                    yield say(
                        "warning.top_carried_on", layer=shape.layer, at=self.section.placement.describe((end.x, end.y))
                    )
        probe = LineString([((left + right) / 2, -FAR), ((left + right) / 2, FAR)])
        cuts = [(cut.bounds[1], shape.layer) for shape, line in tops if not (cut := probe & line).is_empty]
        for (low, lower), (high, upper) in pairwise(sorted(cuts)):
            if lower == upper and high - low > CLEAR:
                yield say("warning.top_drawn_twice", layer=upper)

    @cached_property
    def blocks(self) -> list[LoadBlock]:
        """From the top: a strip between each two levels of the outline, as wide as it is at half its height."""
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
        """Of an earlier fill of the levee's uppermost soil."""
        if not (drawn := self.section.lines(Role.PRELOAD)):
            return []
        soil = max(self.fill, key=lambda each: each.region.bounds[3]).soil
        return _weight_on_ground([Stratum(soil, _above_underside(profile_of(drawn)[0]))])

    def column(self, x: float, depth: float) -> list[Layer]:
        probe = LineString([(x, 0.0), (x, -depth)])
        found = [(each.soil, line.bounds) for each in self._ground for line in lines(probe & each.region)]
        layers: list[Layer] = []
        for soil, (_, low, _, high) in sorted(found, key=lambda each: -each[1][3]):
            reached = layers[-1].bottom if layers else 0.0
            if -low > reached + 5 * TOUCH and high - low > 5 * TOUCH:
                reached = layers.pop().top if layers and layers[-1].soil is soil else reached
                layers.append(Layer(soil, reached, -low))
        self._require_drawn(x, depth)
        return layers

    def _require_drawn(self, x: float, depth: float) -> None:
        """Below closed regions, the first soil would otherwise be taken to go on."""
        if not self.section.regions(Role.SOIL):
            return
        probe = LineString([(x, 0.0), (x, -FAR)])
        lowest = min((cut.bounds[1] for _, claim in self._claims if not (cut := probe & claim).is_empty), default=0.0)
        is_one_soil = len(self.soils) == 1 and lowest > -10 * TOUCH
        if lowest > -depth + 10 * TOUCH and not is_one_soil:
            raise refuse(
                "strata_too_shallow",
                at=self.section.placement.describe((x, lowest)),
                reached=-lowest + 0.0,
                depth=depth,
            )


def _above_underside(surface: Profile) -> BaseGeometry:
    return common(surface.below(), window(surface.points[0][0], 0.0, surface.points[-1][0]))


def _weight_on_ground(fill: Sequence[Stratum]) -> list[XY]:
    def weight(x: float) -> float:
        probe = LineString([(x, 0.0), (x, FAR)])
        return sum(each.soil.unit_weight.value * (probe & each.region).length for each in fill)

    xs = distinct(x for each in fill for x, _ in vertices(each.region))
    return [point for a, b in pairwise(xs) for point in ((a, weight(a + 1e-7)), (b, weight(b - 1e-7)))]
