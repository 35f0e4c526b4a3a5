"""Where along a structure a plane gives a section that is square, whole and telling."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
from shapely import LineString, MultiLineString, MultiPoint, STRtree, clip_by_rect

from importers.ifc.axes import APART, Probe, cut_on, nearest
from importers.ifc.elements import Element, slices
from importers.ifc.meshes import centre_line
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import TOUCH, polygons, vertices

NUDGES = (0.0, 0.05, -0.05, 0.25, -0.25)  # m: off a joint, or in from an end
_SHARES = (0.5, 0.43, 0.57, 0.34, 0.66, 0.21, 0.79)  # of the length


def squared(group: Sequence[Element], cut: Cut) -> Probe | None:
    probe = nearest(group, cut, APART)
    if probe is None:
        return None
    return nearest(group, replace(Cut.square_to(cut.origin, probe.axis), station=cut.station), APART) or probe


def _pieces(probe: Probe) -> int:
    return len(polygons(probe.region))


def settled(group: Sequence[Element], probe: Probe | None, cut: Cut, reach: float) -> Probe | None:
    """A plane in a joint or a weep hole, or across an end, cuts a part. It moves to the nearest whole section."""
    centre = replace(probe.centred if probe else cut, station=cut.station)
    found = [(step, e) for step in NUDGES if (e := nearest(group, centre.advanced(step), APART if probe else reach))]
    for step, each in found:
        is_full = all(
            each.right - each.left > 0.97 * (e.right - e.left) and each.height > 0.97 * e.height for _, e in found
        )
        if is_full and not (_pieces(each) > 1 and any(0 < _pieces(e) < _pieces(each) for _, e in found)):
            return nearest(group, replace(each.centred, station=cut.advanced(step).station), APART)
    return probe


def counterforts(subjects: Sequence[Element]) -> set[Element]:
    """Thin walls that stand across a longer element, within its plan."""
    bodies = [each for each in subjects if each.role is Role.BODY]
    plans = [MultiPoint(each.mesh.points[:, :2]).convex_hull for each in bodies]
    axes = [centre_line(plan) for plan in plans]
    ways = [np.diff(vertices(each), axis=0)[0] / max(each.length, TOUCH) for each in axes]
    pairs = STRtree(plans).query([each.buffer(-TOUCH) for each in plans], "within").T if plans else ()
    return {
        bodies[rib]
        for rib, slab in pairs
        if abs(ways[rib] @ ways[slab]) < 0.5 and plans[rib].area < min(axes[rib].length ** 2, plans[slab].area) / 3
    }


def _ground_levels(probe: Probe, ground: Sequence[Element]) -> list[float]:
    """Of the highest ground within two heights, on the lower side and on the higher, above the structure's foot."""
    reach, foot = 2 * probe.height, probe.region.bounds[1]
    pieces = slices(ground, probe.cut, max(-probe.left, probe.right) + reach).values()
    drawn = MultiLineString([edge for each in pieces for edge in each.edges.tolist()])
    sides = (probe.left - reach, probe.left), (probe.right, probe.right + reach)
    return sorted(np.nan_to_num([clip_by_rect(drawn, a, -1e9, b, 1e9).bounds[3] - foot for a, b in sides]).tolist())


def typical_cut(own: Sequence[Element], ground: Sequence[Element], line: LineString) -> tuple[Cut, bool] | None:
    """Returns where it is tallest, retains most and is lightest, and whether it varies; None if it has no section."""
    inset = min(0.1, 0.05 * line.length)
    inner = [probe for share in _SHARES if (probe := squared(own, cut_on(line, share * line.length)))]
    ends = (squared(own, cut_on(line, each)) for each in (inset, line.length - inset))
    found = [*inner, *(end for each in ends if each and (end := settled(own, each, each.cut, APART)))]
    found = [each for each in found if each.height > 0]
    if not found:
        return None
    height = max(each.height for each in found)
    tallest = [each for each in found if each.height > 0.99 * height]
    levels = [_ground_levels(each, ground) for each in tallest]
    rises = [high - low for low, high in levels]
    loaded = [each for each, rise in zip(tallest, rises, strict=True) if rise > max(rises) - 0.01 * height]
    loaded = [each for each in loaded if each in inner] or loaded
    whole = [each for each in loaded if _pieces(each) == min(map(_pieces, loaded))]
    best = next(each for each in whole if each.region.area <= 1.01 * min(each.region.area for each in whole))
    varies = len(tallest) < len(found) or np.ptp(levels, axis=0).max() > 0.02 * height
    return replace(best.centred, station=None), bool(
        varies or any(e.region.area > 1.02 * best.region.area for e in inner)
    )
