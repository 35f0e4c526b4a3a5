"""The residual water level (残留水位) behind a quay, from the range of the tide."""

from dataclasses import replace
from typing import TypeVar

import shapely
from shapely import LineString

from toolkit.mechanics.earth.soil import CLEAR, Back, Soil
from toolkit.model.drawing.section import Dropped, Role, Section, Shape
from toolkit.model.geometry import FAR, TOUCH, centroid, lines
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.quantity import Quantity, define
from toolkit.model.working.units import DEGREE, LENGTH, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.site.sides import right_of
from toolkit.site.water import still_levels
from toolkit.structures.quays.quay import RUBBLE_FRICTION, Quay

AnySite = TypeVar("AnySite", bound=Quay)
LAYER = "[tide]"
SAME_LEVEL = 0.05  # m


def low_water(quay: Quay) -> float | None:
    """Returns the level of low water, which is the lowest sea that is drawn or stated. None if there is no sea."""
    seas = (still_levels(*quay.water_lines(shape.name))[0] for shape in quay.section.of(Role.WATER))
    return min((sea for sea in seas if sea is not None), default=None)


def tidal_head(quay: Quay) -> Quantity | None:
    """Returns how far the water behind stands above low water, or None where no tide is given."""
    tide = quay.conditions.tide
    if tide is None:
        return None
    low = low_water(quay)
    if low is None:
        raise refuse("tide_without_sea")
    if tide.high < tide.low:
        raise refuse("tide_reversed", high=tide.high, low=tide.low)
    high_water = stated(tide, "high", "H_HWL", LENGTH, key="high_water")
    tidal_range = define(
        "tidal_range", "ΔH", LENGTH, high_water - stated(tide, "low", "H_LWL", LENGTH, key="low_water")
    )
    drainage = tide.drainage or quay.usual_drainage
    soils = _soils_behind(quay, low, low + tidal_range.value)
    figures = [quay.standard.figure("residual_water", f"{drainage}_{_sort_of(soil)}") for soil in soils]
    share = max(figures, key=lambda figure: figure.value).quantity("residual_share", "α_w", RATIO, tide.share)
    return define("tidal_head", "h_w", LENGTH, share * tidal_range)


def _soils_behind(quay: Quay, low: float, high: float) -> list[Soil]:
    """Returns the soils just behind the quay between two levels, or the uppermost if the ground is below both."""
    x = quay.outline.bounds[2]
    top = min(high, quay.surface.at(x + TOUCH))
    foot = min(low, top - 4 * CLEAR)
    return [band.soil for band in quay.behind.bands(Back((x, foot), (x, top)))]


def _sort_of(soil: Soil) -> str:
    """Returns how a soil drains: as "stone", "sand" or "clay". Its kind tells, or else its strength."""
    if soil.kind:
        return soil.kind if soil.kind in ("sand", "clay") else "stone"
    if soil.is_cohesive:
        return "clay"
    return "stone" if soil.friction.value >= RUBBLE_FRICTION else "sand"


def stone_margins(quay: Quay) -> list[Quantity]:
    """Returns how far above that of stone each friction angle is, where the tide's share goes by it."""
    tide = quay.conditions.tide
    if tide is None or tide.share is not None or (low := low_water(quay)) is None:
        return []
    drainage = tide.drainage or quay.usual_drainage
    shares = {quay.standard.figure("residual_water", f"{drainage}_{sort}").value for sort in ("stone", "sand")}
    if len(shares) == 1:
        return []
    soils = {soil.name: soil for soil in _soils_behind(quay, low, low + tide.high - tide.low)}
    return [
        define("stone_margin", "Δφ", DEGREE, soil.friction - RUBBLE_FRICTION, name)
        for name, soil in soils.items()
        if not (soil.kind or soil.is_cohesive)
    ]


def with_residual_water(quay: AnySite) -> AnySite:
    """Returns the site with the water behind raised to the residual level, in each water that stands lower."""
    head, low = tidal_head(quay), low_water(quay)
    if head is None or low is None:
        return quay
    section = quay.section
    level = low + head.value
    for name in dict.fromkeys(shape.name for shape in section.of(Role.WATER)):
        sea, behind = still_levels(*quay.water_lines(name))
        if sea is None:
            continue
        wanted = max(level, sea)
        if behind is None or behind < wanted - TOUCH:
            section = _with_level_behind(quay, section, name, wanted)
    return replace(quay, section=section)


def _with_level_behind(quay: Quay, section: Section, name: str, level: float) -> Section:
    """Returns the section with a stated line in place of what is drawn behind in one water."""
    behind = right_of(quay.water_outline, with_crest=False)
    hidden = shapely.union(behind, quay.water_outline).buffer(2 * TOUCH)
    shapes, dropped, warnings = [], list(section.dropped), list(section.warnings)
    for shape in section.shapes:
        if (shape.role, shape.name) != (Role.WATER, name):
            shapes.append(shape)
            continue
        kept = []
        for line in lines(shape.geometry):
            if not hidden.covers(line):
                kept += lines(line - behind)
                continue
            at = section.placement.to_drawing(centroid(line))
            dropped.append(Dropped(shape.layer, shape.role, at, "below_residual"))
            warnings.append(say("warning.residual_raised", layer=shape.layer, rise=level - line.bounds[3]))
        if kept:
            shapes.append(replace(shape, geometry=shapely.MultiLineString(kept)))
    across = LineString([(-FAR / 2, level), (max(quay.drawn_to, quay.outline.bounds[2] + 1.0), level)])
    surface = max(lines(across & behind), key=lambda part: part.length)
    shapes.append(Shape(Role.WATER, name, LAYER, surface, is_stated=True))
    return replace(section, shapes=tuple(shapes), dropped=tuple(dropped), warnings=tuple(warnings))


def record_tide(summary: Worksheet, quay: Quay) -> None:
    """Lists the residual head among a section's own figures, if it comes from the tide."""
    if head := tidal_head(quay):
        summary.step("tide", head)
        summary.assumptions.append(say("note.tide"))
        summary.warnings += _sea_at_high_water(quay)


def _sea_at_high_water(quay: Quay) -> list[Message]:
    """Warns where the sea that is taken for low water lies, in the drawing's own levels, at the high water given."""
    tide, low = quay.conditions.tide, low_water(quay)
    if tide is None or low is None:
        return []
    placement = quay.section.placement
    drawn = placement.upright((0.0, low))[1] * placement.metres_per_unit
    if abs(drawn - tide.high) < SAME_LEVEL < tide.high - tide.low:
        return [say("warning.sea_at_high_water", level=drawn)]
    return []
