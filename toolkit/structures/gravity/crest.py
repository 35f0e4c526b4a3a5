"""The loads that are drawn at a weir or a dam: which stand on the structure, and which on the ground upstream."""

from collections.abc import Container, Sequence
from dataclasses import replace

import shapely

from toolkit.mechanics.earth.soil import LineLoad, Surcharge
from toolkit.mechanics.rigid_body.weights import within
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, Profile, window
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Diagram, Strip
from toolkit.site.body import Body
from toolkit.site.drawn_loads import load_arrows
from toolkit.site.reading import Site
from toolkit.structures.gravity.applied import add_line_loads, surcharge_force
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.situation import Situation

NEAR = 10 * TOUCH
HOVER = 1.0  # m: a load that is drawn no higher than this above the ground stands on it


@frozen
class Applied:
    """Some surcharges and line loads."""

    surcharges: tuple[Surcharge, ...]
    line_loads: tuple[LineLoad, ...]


@frozen
class PlacedLoads:
    """The loads of one case, by what they stand on."""

    on_structure: Applied
    on_ground: Applied


def place_loads(situation: Situation, ground: Profile | None) -> PlacedLoads:
    """Sorts a case's loads. `ground` is the silt or the bed, from the upstream face on; without it they are refused."""
    site = situation.site
    strips, ground_strips = [], []
    for strip in situation.surcharges:
        _require_support(site, ground, strip.name, (strip.start, strip.end))
        edge = ground_begins(site, ground, strip.name)
        if strip.end <= edge + NEAR:
            strips.append(strip)
            continue
        if strip.start < edge - TOUCH:
            strips.append(replace(strip, end=edge))
        ground_strips.append(replace(strip, start=max(strip.start, edge)))
    points, ground_points = [], []
    for load in situation.line_loads:
        _require_support(site, ground, load.name, (load.at[0], load.at[0]))
        edge = ground_begins(site, ground, load.name) if load.vertical else site.section.body.bounds[2]
        if load.at[0] > edge + NEAR:
            ground_points.append(load)
        else:
            points.append(load)
    return PlacedLoads(Applied(tuple(strips), tuple(points)), Applied(tuple(ground_strips), tuple(ground_points)))


def _require_support(site: Site, ground: Profile | None, name: str, extent: XY) -> None:
    left, _, right, _ = site.section.body.bounds
    if extent[0] < left - NEAR or (ground is None and extent[1] > right + NEAR):
        raise refuse("load_off_body", name=name)


def _drawn_level(site: Site, name: str) -> float:
    return float(min(line.bounds[1] for line in site.section.lines(Role.LOAD, name)))


def ground_begins(site: Site, ground: Profile | None, name: str) -> float:
    """Returns the x past which a load stands on the ground. Drawn nearer to the crest, it does only beyond the body."""
    beyond_structure = float(site.section.body.bounds[2])
    if ground is None:
        return beyond_structure
    level, (edge, surface), crest = _drawn_level(site, name), ground.points[0], site.body.top
    if level > surface + max(HOVER, (crest - surface) / 2) and crest - surface > HOVER:
        return beyond_structure
    if level >= crest - NEAR:
        edge = max(edge, site.body.crest_back)
    for mass in site.spaced_masses:
        if level >= mass.region.bounds[3] - NEAR:
            edge = max(edge, mass.region.bounds[2])
    return edge


def add_crest_loads(loads: Loads, site: Site, applied: Applied) -> None:
    """Adds the loads that a body carries. They stand for a bridge or a hoist, so an earthquake shakes them."""
    carried = _carried(site, loads.body, applied)
    forces = []
    for number, strip in enumerate(carried.surcharges, 1):
        is_repeated = sum(other.name == strip.name for other in carried.surcharges) > 1
        subject = f"{strip.name}.{number}" if is_repeated else strip.name
        forces.append(surcharge_force(strip, (strip.start, strip.end), loads.body.top, loads.kh, number, subject))
    loads.add("carried", forces)
    loads.surcharges += carried.surcharges
    add_line_loads(loads, carried.line_loads, shaken=True)
    if loads.body is site.body:
        for name in sorted(_names(applied) - _names(carried)):
            loads.warnings.append(say("warning.load_on_apron", name=name))


def _names(applied: Applied) -> set[str]:
    return {strip.name for strip in applied.surcharges} | {load.name for load in applied.line_loads}


def _carried(site: Site, body: Body, applied: Applied) -> Applied:
    """Returns what stands on a body, or on a part above a cut. A load above the crest does, even where it overhangs."""
    if not _names(applied):
        return applied
    piers = within(site.spaced_masses, window(bottom=body.base.toe[1]))
    left, _, right, _ = shapely.total_bounds([body.solid, *(mass.region for mass in piers)])
    overhead = {name for name in _names(applied) if _drawn_level(site, name) >= body.top - NEAR}
    strips = _clipped(applied.surcharges, (left, right), overhead)
    line_loads = []
    for load in line_loads_over(site, body, applied.line_loads):
        if load.name in overhead or load.vertical is None or left - NEAR <= load.at[0] <= right + NEAR:
            line_loads.append(load)
    return Applied(strips, tuple(line_loads))


def _clipped(strips: Sequence[Surcharge], extent: XY, kept_whole: Container[str]) -> tuple[Surcharge, ...]:
    clipped = []
    for strip in strips:
        start, end = max(strip.start, extent[0]), min(strip.end, extent[1])
        if strip.name in kept_whole:
            clipped.append(strip)
        elif end - start > TOUCH:
            clipped.append(replace(strip, start=start, end=end))
    return tuple(clipped)


def line_loads_over(site: Site, body: Body, line_loads: Sequence[LineLoad]) -> list[LineLoad]:
    """Returns the line loads that act above a cut. For the whole body that is all of them."""
    return [load for load in line_loads if body is site.body or load.at[1] >= body.base.toe[1]]


def crest_diagrams(site: Site, placed: PlacedLoads, ground: Profile | None) -> list[Diagram]:
    """Returns the diagrams of the loads on a weir or a dam, and on the ground upstream."""
    diagrams: list[Diagram] = []
    for load in placed.on_structure.surcharges:
        diagrams.append(Strip(load.name, ((load.start, site.body.top), (load.end, site.body.top)), load.pressure))
    for load in placed.on_ground.surcharges:
        end = min(load.end, site.drawn_to)
        if ground and end > load.start:
            diagrams.append(Strip(load.name, tuple(ground.part(load.start, end)), load.pressure))
    return [*diagrams, *load_arrows([*placed.on_structure.line_loads, *placed.on_ground.line_loads])]
