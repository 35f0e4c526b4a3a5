"""The uplift of a clay cover behind a levee (盤ぶくれ): its weight G against the water pressure W under it."""

from collections.abc import Sequence

import numpy as np

from toolkit.model.frozen import frozen_object
from toolkit.model.geometry import TOUCH
from toolkit.model.working.quantity import Quantity
from toolkit.site import constants
from toolkit.structures.floods.passage import Passage
from toolkit.structures.levees.hinterland import Column, Layer


@frozen_object
class Uplift:
    """An uplift is the cover that is nearest to being lifted, at the moment when it is."""

    in_time: np.ndarray  # the least G/W anywhere, by moment
    moment: int
    x: float
    layers: tuple[tuple[Quantity, float], ...]  # the unit weight and the thickness of each, from the top
    underside: float
    head: float  # the pressure head there

    @property
    def value(self) -> float:
        """G/W."""
        return float(self.in_time[self.moment])


def worst_uplift(passage: Passage, columns: Sequence[Column]) -> Uplift | None:
    """Returns the worst uplift, or None if no clay has water under it. Soil weighs its `unit_weight`."""
    covers = [(column.x, layers) for column in columns for layers in column.covers()]
    if not covers:
        return None
    conditions = passage.river.seepage.conditions
    water, materials = constants.water_unit_weight(conditions), constants.unit_weights(conditions)
    standing = passage.river.standing_at(passage.times[0])

    def weighed(x: float, layers: Sequence[Layer]) -> tuple[tuple[Quantity, float], ...]:
        depth = standing.at(x) - layers[0].top
        found = [(water, depth)] if depth > TOUCH else []
        for layer in layers:
            unit_weight = layer.soil.unit_weight if layer.soil else materials[layer.material]
            found.append((unit_weight, layer.top - layer.bottom))
        return tuple(found)

    weights = [weighed(*each) for each in covers]
    totals = np.array([sum(weight.value * thickness for weight, thickness in each) for each in weights])
    xs, undersides = np.array([(x, layers[-1].bottom) for x, layers in covers]).T
    heads = passage.pressure_heads(xs, undersides)
    if heads.max() < TOUCH:
        return None
    with np.errstate(divide="ignore"):
        ratios = totals / (water.value * heads)
    moment, worst = divmod(int(np.round(ratios, 7).argmin()), len(covers))
    head = float(heads[moment, worst])
    return Uplift(ratios.min(axis=1), moment, float(xs[worst]), weights[worst], float(undersides[worst]), head)
