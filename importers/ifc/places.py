"""Where along a structure a plane gives a section that is square, whole and telling."""

from collections.abc import Collection, Sequence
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
    """Returns the section at a cut's origin, with the plane turned square to the structure; None if there is none."""
    probe = nearest(group, cut, APART)
    if probe is None:
        return None
    return nearest(group, replace(Cut.square_to(cut.origin, probe.axis), station=cut.station), APART) or probe


def _count_pieces(probe: Probe) -> int:
    return len(polygons(probe.region))


def settled(group: Sequence[Element], probe: Probe | None, cut: Cut, reach: float) -> Probe | None:
    """Returns the nearest whole section to a cut, or else its own `probe`.

    A plane in a joint or a weep hole, or across an end, cuts only a part.
    """
    centre = replace(probe.centred if probe else cut, station=cut.station)
    width = APART if probe else reach
    nudged = {}
    for step in NUDGES:
        if found := nearest(group, centre.advanced(step), width):
            nudged[step] = found
    for step, found in nudged.items():
        if _is_whole(found, nudged.values()):
            return nearest(group, replace(found.centred, station=cut.advanced(step).station), APART)
    return probe


def _is_whole(probe: Probe, neighbours: Collection[Probe]) -> bool:
    """Returns whether a section is as wide and as tall as its neighbours, and in no more pieces."""
    width = probe.right - probe.left
    if not all(width > 0.97 * (each.right - each.left) and probe.height > 0.97 * each.height for each in neighbours):
        return False
    pieces = _count_pieces(probe)
    return pieces <= 1 or not any(0 < _count_pieces(each) < pieces for each in neighbours)


def counterforts(subjects: Sequence[Element]) -> set[Element]:
    """Returns the thin walls that stand across a longer element, within its plan."""
    bodies = [each for each in subjects if each.role is Role.BODY]
    if not bodies:
        return set()
    plans = [MultiPoint(each.mesh.points[:, :2]).convex_hull for each in bodies]
    axes = list(map(centre_line, plans))
    ways = [np.diff(vertices(each), axis=0)[0] / max(each.length, TOUCH) for each in axes]
    ribs = set()
    for rib, slab in STRtree(plans).query([each.buffer(-TOUCH) for each in plans], "within").T:
        is_across = abs(ways[rib] @ ways[slab]) < 0.5
        is_thin = plans[rib].area < min(axes[rib].length ** 2, plans[slab].area) / 3
        if is_across and is_thin:
            ribs.add(bodies[rib])
    return ribs


def typical_cut(own: Sequence[Element], ground: Sequence[Element], line: LineString) -> tuple[Cut, bool] | None:
    """Returns the cut where a structure is tallest, retains most and is lightest, and whether its section varies.

    It returns None if the structure has no section.
    """
    inner = _inner_sections(own, line)
    found = [each for each in (*inner, *_end_sections(own, line)) if each.height > 0]
    if not found:
        return None
    height = max(each.height for each in found)
    tallest = [each for each in found if each.height > 0.99 * height]
    levels = [_ground_levels(each, ground) for each in tallest]
    best = _lightest(_retaining_most(tallest, levels, 0.01 * height), inner)
    height_varies = len(tallest) < len(found)
    ground_varies = bool(np.ptp(levels, axis=0).max() > 0.02 * height)
    varies = height_varies or ground_varies or _has_heavier(inner, best)
    return replace(best.centred, station=None), varies


def _inner_sections(own: Sequence[Element], line: LineString) -> list[Probe]:
    """Returns sections along a structure, from its middle outwards."""
    found = [squared(own, cut_on(line, share * line.length)) for share in _SHARES]
    return [each for each in found if each]


def _end_sections(own: Sequence[Element], line: LineString) -> list[Probe]:
    """Returns the whole sections that are nearest to a structure's ends."""
    inset = min(0.1, 0.05 * line.length)
    ends = []
    for station in (inset, line.length - inset):
        probe = squared(own, cut_on(line, station))
        if probe and (whole := settled(own, probe, probe.cut, APART)):
            ends.append(whole)
    return ends


def _ground_levels(probe: Probe, ground: Sequence[Element]) -> list[float]:
    """Returns the level of the ground on a structure's lower side and on its higher, above its foot.

    Each is that of the highest ground within two heights of the structure.
    """
    reach = 2 * probe.height
    foot = probe.region.bounds[1]
    pieces = slices(ground, probe.cut, max(-probe.left, probe.right) + reach).values()
    drawn = MultiLineString([edge for each in pieces for edge in each.edges.tolist()])
    sides = (probe.left - reach, probe.left), (probe.right, probe.right + reach)
    levels = [clip_by_rect(drawn, left, -1e9, right, 1e9).bounds[3] - foot for left, right in sides]
    return sorted(np.nan_to_num(levels).tolist())


def _retaining_most(sections: Sequence[Probe], levels: Sequence[list[float]], tolerance: float) -> list[Probe]:
    """Returns the sections across which the ground rises most, given the `levels` on both sides of each."""
    rises = [high - low for low, high in levels]
    return [each for each, rise in zip(sections, rises, strict=True) if rise > max(rises) - tolerance]


def _lightest(sections: Sequence[Probe], inner: Sequence[Probe]) -> Probe:
    """Returns the lightest of the sections that are in fewest pieces. An end serves only if no `inner` one does."""
    if away_from_ends := [each for each in sections if each in inner]:
        sections = away_from_ends
    fewest = min(map(_count_pieces, sections))
    whole = [each for each in sections if _count_pieces(each) == fewest]
    least_area = min(each.region.area for each in whole)
    return next(each for each in whole if each.region.area <= 1.01 * least_area)


def _has_heavier(sections: Sequence[Probe], best: Probe) -> bool:
    return any(each.region.area > 1.02 * best.region.area for each in sections)
