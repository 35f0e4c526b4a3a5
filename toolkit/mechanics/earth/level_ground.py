"""Where the ground beside an upright face is not what the layered pressure takes it for: level, and evenly loaded."""

from collections.abc import Hashable, Sequence
from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import CLEAR, Band, Earth, Soil, Stratum, Surcharge
from toolkit.model.geometry import FAR, GRID, TOUCH, Profile, areal, common, window, without


def constants_of(soil: Soil) -> Hashable:
    """Returns what is the same for two soils that differ only in name. A cohesion that grows has a top of its own."""
    figures = soil.unit_weight, soil.saturated, soil.submerged, soil.given_friction, soil.cohesion
    return *(each.value if each else None for each in figures), soil.kind, soil.name if soil.gradient else None


def alike_as_one(earth: Earth) -> tuple[Stratum, ...]:
    """Returns the strata with those joined that differ only in name."""
    groups: dict[Hashable, list[Stratum]] = {}
    for stratum in earth.strata:
        groups.setdefault(constants_of(stratum.soil), []).append(stratum)
    strata = []
    for first, *others in groups.values():
        regions = [first.region, *(each.region for each in others)]
        strata.append(replace(first, region=areal(shapely.union_all(regions, grid_size=GRID))) if others else first)
    return tuple(strata)


def cut_down_to(earth: Earth, level: float) -> Earth:
    """Returns the earth without what lies above a level."""
    if max(y for _, y in earth.surface.points) <= level:
        return earth
    strata = (replace(each, region=common(each.region, window(top=level))) for each in earth.strata)
    surface = Profile(tuple((x, min(y, level)) for x, y in earth.surface.points))
    return replace(earth, surface=surface, strata=tuple(each for each in strata if not each.region.is_empty))


def surcharges_at(earth: Earth, x: float) -> list[Surcharge]:
    """Returns the surcharges that stand on the ground just beyond an x."""
    return [load for load in earth.surcharges if load.start <= x + TOUCH < load.end]


def departures(earth: Earth, x: float, bands: Sequence[Band]) -> list[BaseGeometry]:
    """Returns the regions in which the soil, the surface or the surcharge is not as it is at the face."""
    top, left, right = bands[0].top, x + CLEAR, FAR / 2
    regions = {constants_of(stratum.soil): stratum.region for stratum in alike_as_one(earth)}
    found = []
    if max(level for _, level in earth.surface.part(left, right)) > top + CLEAR:
        found.append(common(earth.surface.below(), window(left, top + CLEAR, right)))
    for band in bands:
        if band.top - band.bottom > 2 * CLEAR:
            assumed = window(left, band.bottom + CLEAR, right, band.top - CLEAR)
            own = regions[constants_of(band.soil)]
            if not own.covers(assumed):
                found.append(without(assumed, own))
    change = _first_change_of_load(earth, left)
    if change is not None:
        found.append(window(change, top - CLEAR, right, top))
    return [region for region in found if not region.is_empty]


def _first_change_of_load(earth: Earth, x: float) -> float | None:
    def pressure_at(place: float) -> float:
        return sum(load.pressure.value for load in surcharges_at(earth, place))

    ends = sorted(end for load in earth.surcharges for end in (load.start, load.end) if x - CLEAR < end < FAR / 2)
    return next((end for end in ends if abs(pressure_at(end) - pressure_at(x - CLEAR)) > 1e-9), None)
