"""The values that a dimension may take."""

import math
from collections.abc import Collection

import numpy as np

from toolkit.model.conditions.tables import Size
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import listed

_OF_FACE = {"front": ("front_batter", "toe"), "back": ("back_batter", "heel", "back_step")}
MOST_VALUES = 100_000


def held(bounds: Size) -> set[str]:
    return {name for each in bounds.fixed for name in _OF_FACE.get(each, (each,))}


def require_known(bounds: Size, known: Collection[str]) -> None:
    for name in bounds.ranges:
        if name not in known:
            raise refuse("size_dimension", key=name, known=listed(list(known)))
        if name in held(bounds):
            raise refuse("size_fixed_and_bounded", key=name)


def grid(bounds: Size, name: str, drawn: float, usual: tuple[float, float], least: float = -math.inf) -> np.ndarray:
    """Multiples of the step, and the drawn value where that is a limit. The shape allows nothing below `least`."""
    if name in held(bounds):
        return np.array([drawn])
    low, high = bounds.ranges.get(name, usual)
    step = bounds.batter_step if name.endswith("batter") else bounds.step
    first, last = math.ceil(max(low, least) / step - 1e-4), math.floor(high / step + 1e-4)
    values = np.round(np.arange(first, min(last, first + MOST_VALUES) + 1) * step, 9) + 0.0
    limits = [each for each in (low, high) if least <= each and low <= high and (each == drawn or low == high)]
    values = np.sort([*values, *{each for each in limits if not np.isclose(values, each, 0, step / 100).any()}])
    if not len(values):
        raise refuse("size_range_empty", key=name, least=max(low, least), step=step)
    return values
