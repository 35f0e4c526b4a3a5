"""Where a model is cut: on a given line, once through each element, or at stations along its length."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np
from shapely import LineString, Point

from importers import roles
from importers.ifc.axes import APART, Probe, cut_on, followed, long_axis, nearest, probes
from importers.ifc.document import IfcFile
from importers.ifc.elements import Element, unbuilt
from importers.ifc.kernel import curve_of
from importers.ifc.pieces import pieces_of
from importers.ifc.places import NUDGES, counterforts, settled, squared, typical_cut
from toolkit.model.conditions.tables import Reading, Stations
from toolkit.model.drawing.cut import Cut
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, XY, vertices
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Message, listed, say

WHOLE_PLANE = 1e8  # m
MOST_STATIONS = 2000
OBLIQUE = 5.0  # degrees


@frozen
class Site:
    """A site is one section that is to be cut."""

    name: str
    cut: Cut
    probe: Probe | None  # None for ground alone
    warnings: tuple[Message, ...] = ()
    broken: Element | None = None  # that stands here, and cannot be cut

    @property
    def crossed(self) -> list[Element]:
        """Returns the elements of the structure that the plane crosses."""
        return list(self.probe.pieces) if self.probe else []


def sites_of(
    file: IfcFile, subjects: Sequence[Element], ground: Sequence[Element], reading: Reading, is_ground: bool
) -> tuple[list[Site], list[Message]]:
    """Returns where a model is cut, and a warning of the bodies that no cut crosses.

    `subjects` are the elements that are to be checked; ground needs none, if a line says where to cut.
    """
    stations = reading.stations
    if reading.cut and stations:
        raise refuse("cut_and_stations")
    if reading.cut:
        sites = _on_line(subjects, reading.cut, is_ground)
    elif stations and stations.along:
        sites = list(_on_alignment(subjects, _alignment(file, stations.along, reading), stations, is_ground))
    elif not subjects:
        raise refuse("cut_needed")
    else:
        sites = list(_on_elements(subjects, ground, stations))
    if not sites:
        raise _missed("[stations]", subjects)
    return sites, _not_crossed(subjects, sites)


def _missed(cut: str, subjects: Sequence[Element]) -> InputError:
    return refuse("cut_misses", cut=cut, elements=listed([each.title for each in subjects], 4))


def _not_crossed(subjects: Sequence[Element], sites: Sequence[Site]) -> list[Message]:
    crossed = set()
    for site in sites:
        crossed |= {each.entity for each in site.crossed}
        if site.broken:
            crossed.add(site.broken.entity)
    missed = [each.title for each in subjects if each.entity not in crossed and each.role is Role.BODY]
    if not missed:
        return []
    return [say("warning.ifc_not_crossed", elements=listed(missed))]


def _on_line(subjects: Sequence[Element], line: tuple[XY, XY], is_ground: bool) -> list[Site]:
    """Returns the sites on a given line."""
    length = math.dist(*line)
    if length < TOUCH:
        raise refuse("cut_without_length")
    cut = Cut.through(*line)
    if is_ground:
        return [Site("", cut, None)]
    met, broken = _met(subjects, cut, length)
    if not (met or broken):
        raise _missed(f"cut = {[list(each) for each in line]}", subjects)
    sites = [Site(next(iter(probe.pieces)).name, cut, probe, _oblique(probe, subjects)) for probe in met]
    return sites + [Site(element.label, cut, None, broken=element) for element in broken]


def _met(subjects: Sequence[Element], cut: Cut, length: float) -> tuple[list[Probe], list[Element]]:
    """Returns every structure that a line itself meets, or else the nearest in its plane.

    The elements there that cannot be built come second.
    """
    found = probes(subjects, cut, WHOLE_PLANE)
    met = [each for each in found if each.left <= length and each.right >= 0]
    broken = unbuilt(subjects, cut, 0.0, length)
    if met or broken:
        return sorted(met, key=lambda each: each.left), broken
    nearest_first = sorted(found, key=lambda each: max(each.left - length, -each.right))
    return nearest_first[:1], unbuilt(subjects, cut, -WHOLE_PLANE, WHOLE_PLANE)


def _broken_site(element: Element) -> Site:
    """Returns the site of an element that cannot be cut, through its middle if that is known."""
    if element.enclosure is None:
        return Site(element.label, Cut((0.0, 0.0), (1.0, 0.0)), None, broken=element)
    plan = element.enclosure[:, :2]
    x, y = plan.mean(axis=0).tolist()
    east, north = np.ptp(plan, axis=0)
    cut = Cut((x, y), (1.0, 0.0) if north > east else (0.0, 1.0))
    return Site(element.label, cut, None, broken=element)


def _oblique(probe: Probe, subjects: Sequence[Element]) -> tuple[Message, ...]:
    """Warns of a cut that is not square to its structure."""
    is_piles = all(each.role is Role.PILE for each in probe.pieces)
    axis = probe.axis
    if is_piles and probe.cut.station is None:
        across_the_row, _ = long_axis([each for each in subjects if each.built])
        axis = across_the_row.axis
    angle = math.degrees(math.acos(min(abs(float(np.dot(axis, probe.cut.axis))), 1.0)))
    if angle > OBLIQUE:
        return (say("warning.ifc_oblique", angle=angle),)
    return ()


def _on_elements(subjects: Sequence[Element], ground: Sequence[Element], stations: Stations | None) -> Iterator[Site]:
    """Yields the sites of the elements, the tallest first, until each has been cut."""
    pieces = []
    for element in subjects:
        if element.built is None:
            yield _broken_site(element)
        else:
            pieces += pieces_of(element)
    ribs = counterforts(pieces)
    waiting = sorted((each for each in pieces if each not in ribs), key=_height, reverse=True)
    while waiting:
        sites, done = _through(waiting[0], pieces, ground, stations)
        yield from sites
        for site in sites:
            done.update(site.crossed)
        waiting = [each for each in waiting if each not in done]


def _height(element: Element) -> float:
    """Returns an element's height, to the millimetre."""
    return round(float(np.ptp(element.mesh.points[:, 2])), 3)


def _through(
    element: Element, subjects: Sequence[Element], ground: Sequence[Element], stations: Stations | None
) -> tuple[list[Site], set[Element]]:
    """Returns the sites of one element, and the elements that then need none. A row of sheet piles is one element."""
    own = list(subjects) if element.role is Role.PILE else [element]
    line = followed(subjects if stations else own, *long_axis(own))
    if line is None:
        return [_broken_site(element)], set(own)
    if stations:
        sites, passed = _series(subjects, _from_the_west(line), stations, element.label)
        return sites, {*own, *passed}
    typical = typical_cut(own, ground, line)
    if typical is None:
        return [_broken_site(element)], set(own)
    cut, varies = typical
    warnings = (say("warning.ifc_varies"),) if varies else ()
    return [Site(element.label, cut, nearest(subjects, cut, APART), warnings)], set(own)


def _from_the_west(line: LineString) -> LineString:
    """Returns a line so that it starts in the west, or in the south if it runs nearly north."""
    points = vertices(line)
    east = points[-1][0] - points[0][0]
    north = points[-1][1] - points[0][1]
    advance = east if abs(east) > 0.1 * abs(north) else north
    return line if advance > 0 else line.reverse()


def _distances(line: LineString, stations: Stations) -> list[float]:
    """Returns the distance of each station along a line. The last is at the end."""
    start = stations.start
    end = line.length if stations.end is None else min(line.length, stations.end)
    if end < start:
        return []
    if (end - start) / stations.spacing > MOST_STATIONS:
        raise refuse("too_many_stations", most=MOST_STATIONS)
    inner = np.arange(start, end - min(stations.spacing / 2, 0.3), stations.spacing).tolist()
    return [*inner, end]


def _station_site(probe: Probe, subjects: Sequence[Element], series: str) -> Site:
    cut = replace(probe.cut, series=series)
    return Site(station_name(cut.station or 0.0), cut, probe, _oblique(probe, subjects))


def station_name(station: float) -> str:
    """Returns a distance in metres as a station is written, such as 1+250.00."""
    kilometres, metres = divmod(round(max(station, 0.0), 2), 1000)
    return f"{kilometres:.0f}+{metres:06.2f}"


def _series(
    subjects: Sequence[Element], line: LineString, stations: Stations, name: str
) -> tuple[list[Site], set[Element]]:
    """Returns the sites at the stations of a line, and the elements on it that no regular station cuts.

    A body that lies between two stations gets a station of its own.
    """
    distances = _distances(line, stations)
    found = list(filter(None, (_section_at(subjects, line, distance) for distance in distances)))
    passed = set()
    for element in subjects:
        if any(element in each.pieces for each in found):
            continue
        distance = line.project(Point(element.mesh.points[:, :2].mean(axis=0)))
        probe = _section_at(subjects, line, distance)
        if probe and element in probe.pieces:
            passed.add(element)
            if _needs_own_station(element, distance, distances):
                found.append(probe)
    found.sort(key=lambda each: each.cut.station or 0.0)
    return [_station_site(each, subjects, name) for each in found], passed


def _needs_own_station(element: Element, distance: float, distances: Sequence[float]) -> bool:
    return element.role is Role.BODY and bool(distances) and distances[0] < distance < distances[-1]


def _section_at(subjects: Sequence[Element], line: LineString, distance: float) -> Probe | None:
    """Returns the square, whole section that is nearest to a distance along a line."""
    cut = cut_on(line, distance)
    probe = squared(subjects, cut)
    return settled(subjects, probe, probe.cut if probe else cut, APART)


def _alignment(file: IfcFile, along: str, reading: Reading) -> tuple[str, LineString]:
    """Returns the name of the alignment that `along` stands for, and its line in plan."""
    alignment = _alignment_named(file, along)
    shapes = alignment.Representation.Representations if alignment.Representation else ()
    _, factor = file.metres_per_unit(reading.units)
    for shape in sorted(shapes, key=lambda each: each.RepresentationType != "Curve2D"):
        if line := curve_of(alignment, shape, factor):
            return alignment.Name or along, line
    raise refuse("ifc_alignment_shapeless", along=along)


def _alignment_named(file: IfcFile, along: str) -> Any:
    """Returns the one alignment with that GlobalId or name. `IfcAlignment` stands for a model's only one."""
    every = [each for each in file.document.by_type("IfcProduct") if each.is_a() == "IfcAlignment"]
    named = [
        each for each in every if along in (each.GlobalId, "IfcAlignment") or roles.matches(each.Name or "", along)
    ]
    if len(named) != 1:
        raise refuse("ifc_alignment", along=along, known=listed([each.Name or each.GlobalId for each in every]))
    return named[0]


def _on_alignment(
    subjects: Sequence[Element], alignment: tuple[str, LineString], stations: Stations, is_ground: bool
) -> Iterator[Site]:
    """Yields the sites at the stations of an alignment. Structures on the left and on the right make a series each."""
    name, line = alignment
    for distance in _distances(line, stations):
        cut = cut_on(line, distance)
        plain_site = Site(station_name(distance), replace(cut, series=name), None)
        if is_ground:
            yield plain_site
            continue
        for element in unbuilt(subjects, cut, -stations.reach, stations.reach):
            yield replace(plain_site, broken=element)
        for probe in _structures_near(subjects, cut, stations.reach):
            if whole := settled(subjects, probe, probe.cut, stations.reach):
                yield _station_site(whole, subjects, _series_name(name, probe))


def _structures_near(subjects: Sequence[Element], cut: Cut, reach: float) -> Iterator[Probe]:
    """Yields each structure once that a plane cuts, or would cut if it were nudged off a joint."""
    earlier: list[Probe] = []
    for step in NUDGES:
        for probe in probes(subjects, cut.advanced(step), reach):
            if not any(_is_same_structure(probe, each) for each in earlier):
                yield probe
            earlier.append(probe)


def _is_same_structure(first: Probe, second: Probe) -> bool:
    overlap = second.left < first.right and second.right > first.left
    return overlap or not first.pieces.keys().isdisjoint(second.pieces)


def _series_name(alignment: str, probe: Probe) -> str:
    """Returns the alignment's name, with L or R for a structure that stands wholly to one side of it."""
    if probe.right < 0:
        return f"{alignment} L"
    if probe.left > 0:
        return f"{alignment} R"
    return alignment
