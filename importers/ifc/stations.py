"""Where a model is cut: on a given line, once through each element, or at stations along its length."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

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
from toolkit.model.geometry import TOUCH, vertices
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, listed, say

WHOLE_PLANE = 1e8  # m
MOST_STATIONS = 2000
OBLIQUE = 5.0  # degrees


@frozen
class Site:
    """One section that is to be cut."""

    name: str
    cut: Cut
    probe: Probe | None  # None for ground alone
    warnings: tuple[Message, ...] = ()
    broken: Element | None = None  # that stands here, and cannot be cut


def sites_of(
    file: IfcFile, subjects: Sequence[Element], ground: Sequence[Element], reading: Reading, is_ground: bool
) -> tuple[list[Site], list[Message]]:
    """`subjects` are the elements that are to be checked; ground needs none, if a line says where to cut."""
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
        raise refuse("cut_misses", cut="[stations]", elements=listed([each.title for each in subjects], 4))
    crossed = {each.entity for site in sites if site.probe for each in site.probe.pieces}
    crossed |= {site.broken.entity for site in sites if site.broken}
    missed = [each.title for each in subjects if each.entity not in crossed and each.role is Role.BODY]
    return sites, [say("warning.ifc_not_crossed", elements=listed(missed))] * bool(missed)


def _on_line(subjects: Sequence[Element], line: tuple[tuple[float, float], ...], is_ground: bool) -> list[Site]:
    """Every structure that the line itself meets, or else the nearest in its plane."""
    if (length := math.dist(*line)) < TOUCH:
        raise refuse("cut_without_length")
    cut = Cut.through(*line)
    if is_ground:
        return [Site("", cut, None)]
    found, broken = probes(subjects, cut, WHOLE_PLANE), unbuilt(subjects, cut, 0.0, length)
    met = sorted((each for each in found if each.left <= length and each.right >= 0), key=lambda each: each.left)
    if not (met or broken):
        broken = unbuilt(subjects, cut, -WHOLE_PLANE, WHOLE_PLANE)
        met = sorted(found, key=lambda each: max(each.left - length, -each.right))[:1]
    if not (met or broken):
        raise refuse(
            "cut_misses", cut=f"cut = {[list(each) for each in line]}", elements=listed([e.title for e in subjects], 4)
        )
    sites = [Site(next(iter(each.pieces)).name, cut, each, _oblique(each, subjects)) for each in met]
    return [*sites, *(Site(each.name or each.id, cut, None, broken=each) for each in broken)]


def _broken_site(element: Element) -> Site:
    """Returns the site of an element that cannot be cut, through its middle if that is known."""
    if element.enclosure is None:
        return Site(element.name or element.id, Cut((0.0, 0.0), (1.0, 0.0)), None, broken=element)
    plan = element.enclosure[:, :2]
    (x, y), (east, north) = plan.mean(axis=0).tolist(), np.ptp(plan, axis=0)
    cut = Cut((x, y), (1.0, 0.0) if north > east else (0.0, 1.0))
    return Site(element.name or element.id, cut, None, broken=element)


def _oblique(probe: Probe, subjects: Sequence[Element]) -> tuple[Message, ...]:
    is_piles = all(each.role is Role.PILE for each in probe.pieces)
    axis = probe.axis
    if is_piles and probe.cut.station is None:
        axis = long_axis([each for each in subjects if each.built])[0].axis
    angle = math.degrees(math.acos(min(abs(float(np.dot(axis, probe.cut.axis))), 1.0)))
    return (say("warning.ifc_oblique", angle=angle),) * (angle > OBLIQUE)


def _on_elements(subjects: Sequence[Element], ground: Sequence[Element], stations: Stations | None) -> Iterator[Site]:
    """The tallest first, until each has been cut. A row of sheet piles is one element."""
    yield from (_broken_site(each) for each in subjects if each.built is None)
    subjects = [piece for each in subjects if each.built for piece in pieces_of(each)]
    ribs = counterforts(subjects)
    waiting = sorted(
        (e for e in subjects if e not in ribs), key=lambda e: -round(float(np.ptp(e.mesh.points[:, 2])), 3)
    )
    while waiting:
        own = list(subjects) if waiting[0].role is Role.PILE else waiting[:1]
        group = subjects if stations else own
        line = followed(group, *long_axis(own))
        if line is None:
            yield _broken_site(waiting[0])
            waiting = [each for each in waiting if each not in own]
            continue
        name = waiting[0].name or waiting[0].id
        if stations:
            sites, passed = _series(subjects, _from_the_west(line), stations, name)
        elif (typical := typical_cut(own, ground, line)) is None:
            sites, passed = [_broken_site(waiting[0])], set()
        else:
            cut, varies = typical
            sites, passed = (
                [Site(name, cut, nearest(subjects, cut, APART), (say("warning.ifc_varies"),) * varies)],
                set(),
            )
        yield from sites
        done = {*own, *passed, *(each for site in sites if site.probe for each in site.probe.pieces)}
        waiting = [each for each in waiting if each not in done]


def _from_the_west(line: LineString) -> LineString:
    (x1, y1), (x2, y2) = vertices(line)[0], vertices(line)[-1]
    return line if (x2 > x1 if abs(x2 - x1) > 0.1 * abs(y2 - y1) else y2 > y1) else line.reverse()


def _distances(line: LineString, stations: Stations) -> list[float]:
    start, end = stations.start, min(line.length, math.inf if stations.end is None else stations.end)
    if (end - start) / stations.spacing > MOST_STATIONS:
        raise refuse("too_many_stations", most=MOST_STATIONS)
    inner = np.arange(start, end - min(stations.spacing / 2, 0.3), stations.spacing).tolist()
    return [*inner, end] if end >= start else []


def _station_site(probe: Probe, subjects: Sequence[Element], series: str) -> Site:
    cut = replace(probe.cut, series=series)
    return Site(station_name(cut.station or 0.0), cut, probe, _oblique(probe, subjects))


def station_name(station: float) -> str:
    kilometres, metres = divmod(round(max(station, 0.0), 2), 1000)
    return f"{kilometres:.0f}+{metres:06.2f}"


def _series(
    subjects: Sequence[Element], line: LineString, stations: Stations, name: str
) -> tuple[list[Site], set[Element]]:
    """Also the elements along the line. One that lies between two stations gets a station of its own."""

    def at(distance: float) -> Probe | None:
        probe = squared(subjects, cut := cut_on(line, distance))
        return settled(subjects, probe, probe.cut if probe else cut, APART)

    distances = _distances(line, stations)
    found, passed = [probe for distance in distances if (probe := at(distance))], set()
    for element in subjects:
        if any(element in each.pieces for each in found):
            continue
        distance = line.project(Point(element.mesh.points[:, :2].mean(axis=0)))
        if (probe := at(distance)) and element in probe.pieces:
            passed.add(element)
            found += [probe] * (
                element.role is Role.BODY and bool(distances) and distances[0] < distance < distances[-1]
            )
    return [_station_site(each, subjects, name) for each in sorted(found, key=lambda e: e.cut.station or 0.0)], passed


def _alignment(file: IfcFile, along: str, reading: Reading) -> tuple[str, LineString]:
    every = [each for each in file.document.by_type("IfcProduct") if each.is_a() == "IfcAlignment"]
    named = [e for e in every if along == e.GlobalId or roles.matches(e.Name or "", along) or along == "IfcAlignment"]
    if len(named) != 1:
        raise refuse("ifc_alignment", along=along, known=listed([each.Name or each.GlobalId for each in every]))
    shapes = named[0].Representation.Representations if named[0].Representation else ()
    for shape in sorted(shapes, key=lambda each: each.RepresentationType != "Curve2D"):
        if line := curve_of(named[0], shape, file.metres_per_unit(reading.units)[1]):
            return named[0].Name or along, line
    raise refuse("ifc_alignment_shapeless", along=along)


def _on_alignment(
    subjects: Sequence[Element], alignment: tuple[str, LineString], stations: Stations, is_ground: bool
) -> Iterator[Site]:
    """Structures on the left and on the right make a series each."""
    name, line = alignment
    for distance in _distances(line, stations):
        cut, seen = cut_on(line, distance), set[Element]()
        if is_ground:
            yield Site(station_name(distance), replace(cut, series=name), None)
            continue
        for element in unbuilt(subjects, cut, -stations.reach, stations.reach):
            yield Site(station_name(distance), replace(cut, series=name), None, broken=element)
        near = [each for step in NUDGES for each in probes(subjects, cut.advanced(step), stations.reach)]
        for number, probe in enumerate(near):
            if seen.isdisjoint(probe.pieces):
                spans = [e for e in near[:number] if e.left < probe.right and e.right > probe.left]
                side = " L" if probe.right < 0 else " R" if probe.left > 0 else ""
                if not spans and (whole := settled(subjects, probe, probe.cut, stations.reach)):
                    yield _station_site(whole, subjects, name + side)
            seen |= set(probe.pieces)
