"""The ground behind a levee as upright columns, in which its foundation may pipe or its cover may lift."""

from collections.abc import Iterator

import numpy as np
import shapely

from toolkit.mechanics.earth.soil import Soil
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, lines
from toolkit.structures.floods.bank import KNEE
from toolkit.structures.floods.river import River
from toolkit.structures.floods.soils import is_cohesive

NEAR = np.linspace(-1, 4, 21)  # gauge lengths from the toe
SPREAD = 1.12  # each column further out is so many times as far from the toe
ROUGHNESS = 0.02  # m: a smaller bend in the ground or in a stratum has no column of its own
BESIDE = np.array([-0.5, -0.01, 0.01, 0.5])  # gauge lengths from a bend


@frozen
class Layer:
    """A layer is one soil or body in a column."""

    top: float
    bottom: float
    soil: Soil | None = None
    material: str = ""  # of a body
    is_cohesive: bool = False
    is_drain: bool = False
    is_coarse: bool = False  # gravel or a drain, into which a finer soil below may boil


@frozen
class Column:
    """A column is the layers at one x, from the top."""

    x: float
    layers: tuple[Layer, ...]
    ceiling: float  # under the slope, the level of the toe; the foundation starts there

    def exits(self) -> Iterator[tuple[float, float]]:
        """Yields the top and the bottom of each pervious soil out of which water rises freely."""
        below = [each for each in self.layers if each.bottom < self.ceiling - ROUGHNESS]
        for number, layer in enumerate(below):
            if layer.soil is None or layer.is_cohesive:
                return
            if not layer.is_drain:
                stop = next((each.top for each in below[number:] if not _is_pervious(each)), below[-1].bottom)
                yield min(layer.top, self.ceiling), stop
            if not layer.is_coarse:
                return

    def covers(self) -> Iterator[tuple[Layer, ...]]:
        """Yields the layers down to each underside of a clay that lies on another soil."""
        for number, (upper, lower) in enumerate(zip(self.layers, self.layers[1:], strict=False), 1):
            if upper.is_cohesive and lower.soil is not None and lower.soil is not upper.soil and not lower.is_drain:
                yield self.layers[:number]


def _is_pervious(layer: Layer) -> bool:
    return layer.soil is not None and not layer.is_cohesive and not layer.is_drain


def columns_behind(river: River, gauge: float) -> list[Column]:
    """Returns columns from just inside the landside toe to the end of the section, and on any berm."""
    toe_x, toe_level = river.bank.toe(river.inland)
    xs, columns = _places(river, gauge), []
    for x, layers in zip(xs.tolist(), _layers_at(river, xs), strict=True):
        is_under_slope = -gauge - TOUCH <= river.inland * (x - toe_x) < 0
        from_top = tuple(sorted(layers, key=lambda each: -each.top))
        columns.append(Column(x, from_top, toe_level if is_under_slope else np.inf))
    return [each for each in columns if each.layers]


def _layers_at(river: River, xs: np.ndarray) -> list[list[Layer]]:
    """Returns the soils and the bodies at each x."""
    ground, conditions, section = river.seepage.ground, river.seepage.conditions, river.seepage.section
    _, bottom, _, top = shapely.total_bounds([ground.region, ground.air])
    plumbs = np.array([shapely.LineString([(x, bottom), (x, top)]) for x in xs])
    found: list[list[Layer]] = [[] for _ in xs]
    for stratum in ground.strata:
        table, is_drain = conditions.soils[stratum.soil.name], stratum.soil.name in ground.drain_names
        is_clay, is_coarse = is_cohesive(table) and not is_drain, is_drain or table.kind == "gravel"
        for number, low, high in _crossings(plumbs, stratum.region):
            found[number].append(Layer(high, low, stratum.soil, "", is_clay, is_drain, is_coarse))
    for shape in section.of(Role.BODY):
        for number, low, high in _crossings(plumbs, shape.geometry):
            found[number].append(Layer(high, low, material=shape.name))
    return found


def _crossings(plumbs: np.ndarray, region: shapely.Geometry) -> Iterator[tuple[int, float, float]]:
    """Yields the number of an upright line, with the bottom and the top of each stretch of it in a region."""
    for number, crossing in enumerate(shapely.intersection(plumbs, region)):
        for part in lines(crossing):
            if part.length > TOUCH:
                yield number, part.bounds[1], part.bounds[3]


def _places(river: River, gauge: float) -> np.ndarray:
    """Returns the x of the columns, from the river's side. They are close at the toe and at each bend."""
    bank, inland, ground = river.bank, river.inland, river.seepage.ground
    toe = bank.toe(inland)[0]
    reach = inland * (ground.region.bounds[::2][::inland][1] - toe) - 10 * TOUCH
    further = gauge * NEAR[-1] * SPREAD ** np.arange(1, 80)
    outlines = [each.region.simplify(ROUGHNESS) for each in ground.strata] + list(ground.cutoffs)
    bends = inland * (np.unique(shapely.get_coordinates(outlines)[:, 0]) - toe)
    away = np.concatenate([gauge * NEAR + 2 * TOUCH, further, (bends[:, None] + gauge * BESIDE).ravel(), [reach]])
    away = np.unique(np.round(away[(away > inland * (bank.crest[0] - toe)) & (away <= reach)], 4))
    xs = toe + inland * away
    fall = np.interp(xs - TOUCH, *bank.surface.columns) - np.interp(xs + TOUCH, *bank.surface.columns)
    is_berm = (np.abs(fall) < 2 * TOUCH * KNEE) & (np.interp(xs, *bank.surface.columns) < river.peak)
    return np.asarray(xs[(away >= -gauge) | is_berm])
