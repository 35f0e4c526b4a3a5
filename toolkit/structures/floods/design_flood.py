"""Reads the flood and the rain of the conditions as one forcing. Time 0 is when the river starts to move."""

from collections.abc import Callable
from itertools import pairwise

from toolkit.mechanics.transient.forcing import Forcing, Shower
from toolkit.model.conditions.flood import Flood, Rain
from toolkit.model.geometry import TOUCH, XY
from toolkit.model.wording.errors import refuse

TRAPEZOID = ("high_water", "high_water_line", "normal_water", "rise_hours", "high_hours", "fall_hours")
INSTANT = 0.001  # h: the time of a change of level that is given none
LEAST_AFTER = 24.0  # h


def hydrograph(flood: Flood, datum: float, high_line: float | None, drawn: Callable[[], float]) -> tuple[XY, ...]:
    """Returns the times and the levels of a flood, in the section.

    `datum` is the level of the section's origin. `high_line` is the level of the line that the flood names, and
    `drawn` gives that of the case's own water, which stands for whichever of the two levels is not given.
    """
    if flood.levels:
        return _as_given(flood, flood.levels, datum)
    if flood.rise_hours is None or flood.high_hours is None or flood.fall_hours is None:
        raise refuse("flood_without_hours")
    low, high = _low_and_high(flood, datum, high_line, drawn)
    falls_at = flood.rise_hours + flood.high_hours
    return _apart([(0.0, low), (flood.rise_hours, high), (falls_at, high), (falls_at + flood.fall_hours, low)])


def _as_given(flood: Flood, levels: list[XY], datum: float) -> tuple[XY, ...]:
    if extra := [key for key in TRAPEZOID if key in flood.model_fields_set]:
        raise refuse("flood_twice", key=extra[0], other="levels")
    if any(first[0] > second[0] for first, second in pairwise(levels)):
        raise refuse("flood_out_of_order")
    return _apart([(time, level - datum) for time, level in levels])


def _low_and_high(
    flood: Flood, datum: float, high_line: float | None, drawn: Callable[[], float]
) -> tuple[float, float]:
    high = high_line
    if flood.high_water is not None:
        if high_line is not None:
            raise refuse("flood_twice", key="high_water", other="high_water_line")
        high = flood.high_water - datum
    if high is None and flood.normal_water is None:
        raise refuse("flood_without_levels")
    low = drawn() if flood.normal_water is None else flood.normal_water - datum
    high = drawn() if high is None else high
    if high < low + 10 * TOUCH:
        raise refuse("flood_not_rising", high=high + datum, low=low + datum)
    return low, high


def _apart(points: list[XY]) -> tuple[XY, ...]:
    """Returns a hydrograph without repeated points, in which a sudden change takes an instant."""
    found = points[:1]
    for time, level in points[1:]:
        if time > found[-1][0] or level != found[-1][1]:
            found.append((max(time, found[-1][0] + INSTANT), level))
    return tuple(found)


def end_of_high_water(levels: tuple[XY, ...]) -> float:
    """Returns the last time at which a hydrograph is at its highest."""
    highest = max(level for _, level in levels)
    return max(time for time, level in levels if level >= highest - TOUCH)


def forcing_of(levels: tuple[XY, ...], rain: Rain, after: float | None) -> Forcing:
    """Returns a hydrograph with its rain, which ends with the high water. The prior rain comes just before that.

    It goes on for some hours `after` both are over: by default for as long again, and at least for a day.
    """
    showers = _storm(levels, rain)
    times = [time for time, _ in levels] + [time for each in showers for time in (each.start, each.end)]
    if not times and not rain.prior_mm:
        raise refuse("flood_missing")
    start, end = min(times, default=0.0), max(times, default=0.0)
    end += max(end - start, LEAST_AFTER) if after is None else max(after, INSTANT)
    if rain.prior_mm:
        until = min((each.start for each in showers), default=start)
        showers.insert(0, Shower(until - rain.prior_mm / rain.prior_mm_per_hour, until, rain.prior_mm_per_hour))
        start = min(start, showers[0].start)
    return Forcing(levels, tuple(showers), start, end)


def _storm(levels: tuple[XY, ...], rain: Rain) -> list[Shower]:
    if rain.showers is not None:
        if rain.model_fields_set & {"total_mm", "mm_per_hour"}:
            raise refuse("rain_twice")
        if any(end <= start for start, end, _ in rain.showers):
            raise refuse("shower_out_of_order")
        return [Shower(*each) for each in rain.showers]
    if not rain.total_mm:
        return []
    hours = rain.total_mm / rain.mm_per_hour
    end = end_of_high_water(levels) if levels else hours
    return [Shower(round(end - hours, 6), end, rain.mm_per_hour)]
