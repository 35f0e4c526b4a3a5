"""Draws one moment of a flood: the river, the free surface and the equipotentials."""

from dataclasses import replace

from shapely import LineString

from toolkit.model.geometry import lines, vertices, window
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Subject, Trace
from toolkit.structures.floods.passage import Passage
from toolkit.structures.seepage.figure import equipotential_traces, free_surface_traces

BESIDE = 2.0  # heights of the bank: so much of the ground past each toe has its equipotentials drawn
RIPPLE = 0.04  # of its height: the free surface is drawn without smaller bends, which are those of the mesh


def water_at(passage: Passage, number: int, subject: Subject) -> list[Trace]:
    """Returns the free surface and the river's level at a moment."""
    river, moment = passage.river, passage.moments[number]
    traces = free_surface_traces(passage.mesh, moment.pressure, river.seepage.frame)
    ripple = RIPPLE * river.bank.height
    traces = [replace(each, points=tuple(vertices(LineString(each.points).simplify(ripple)))) for each in traces]
    title = say("label.free_surface_at", time=moment.time)
    traces[:1] = [replace(each, title=title) for each in traces[:1]]
    if river.flood:
        level = river.forcing.level_at(moment.time)
        reach = LineString([(river.end, level), (river.bank.crest[0], level)]) & river.seepage.ground.air
        for part in lines(reach):
            traces.append(Trace(None, "free-surface", tuple(vertices(part))))
    return [replace(each, subject=subject) for each in traces]


def flow_at(passage: Passage, number: int) -> list[Trace]:
    """Returns the water at a moment, with the equipotentials about the bank."""
    mesh, pressure, bank = passage.mesh, passage.moments[number].pressure, passage.river.bank
    heads = pressure + mesh.levels
    wet = heads[pressure >= 0]
    traces = water_at(passage, number, Subject.SEEPAGE)
    if len(wet) and wet.max() - wet.min() > 0.05:
        margin = BESIDE * bank.height
        frame = passage.river.seepage.frame & window(bank.toe(-1)[0] - margin, right=bank.toe(1)[0] + margin)
        traces += equipotential_traces(mesh, heads, (wet.min(), wet.max()), frame)
    return traces
