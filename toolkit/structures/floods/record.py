"""Writes a flood down: its soils, its hydrograph and rain, its balance of water, and the factors in time."""

import math
from collections.abc import Iterable, Sequence
from functools import partial
from itertools import pairwise

import numpy as np

from toolkit.mechanics.transient.forcing import Forcing
from toolkit.model.result.calculation import Column, Table
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Place
from toolkit.model.working.exhibits import Exhibit, Plot, Shown
from toolkit.model.working.quantity import Origin, Quantity, define
from toolkit.model.working.units import COUNT, LENGTH, RATIO, Unit
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.floods.passage import Passage
from toolkit.structures.floods.river import River
from toolkit.structures.floods.soils import retention_of
from toolkit.structures.floods.worst_time import Course
from toolkit.structures.seepage.record import PER_CENT, permeabilities

HOURS = Unit("h", 2)
MILLIMETRES = Unit("mm", 1)
INTENSITY = Unit("mm/h", 1)
VOLUME = Unit("m³/m", 3)
HIGHEST_SHOWN = 3  # times the least factor
LETTERS = {"slip": "c", "slip_noncircular": "n"}
TIME = Column("flood_time", "t", HOURS)


def record_river(sheet: Worksheet, river: River) -> None:
    """Writes the soils, the hydrograph and the rain."""
    ground, forcing, rain = river.seepage.ground, river.forcing, river.rain
    sheet.use(*permeabilities(ground))
    for name in dict.fromkeys(zone.name for zone in ground.zones):
        retention = retention_of(name, ground.conditions)
        sheet.use(*retention.inputs)
        sheet.step("water_curve", retention.table, place=Place(name, say("label.soil_name", soil=name)))
    if rain.prior_mm:
        sheet.use(stated(rain, "prior_mm", "R_0", MILLIMETRES), stated(rain, "prior_mm_per_hour", "r_0", INTENSITY))
    if rain.total_mm:
        sheet.use(stated(rain, "total_mm", "R", MILLIMETRES), stated(rain, "mm_per_hour", "r", INTENSITY))
    columns, datum = [TIME, Column("rain_until", "r", INTENSITY)], river.datum[1]
    rows = [[time, forcing.rain_at(time)] for time in forcing.turns]
    if forcing.levels:
        columns.append(Column("river_level", "H_w", LENGTH))
        for row in rows:
            row.append(forcing.level_at(row[0]) + datum)
    table = Table("flood", tuple(columns), tuple(map(tuple, rows)))
    sheet.step("flood", say("note.flood_times"), table, Exhibit(partial(_flood_plots, forcing, datum)))


def _flood_plots(forcing: Forcing, datum: float) -> Iterable[Shown]:
    hours = say("label.hours")
    if forcing.levels:
        levels = tuple((time, forcing.level_at(time) + datum) for time in forcing.turns)
        yield Plot(say("label.hydrograph"), hours, say("label.river_level_axis"), ((say("value.river_level"), levels),))
    if forcing.showers:
        steps = [(time, forcing.rain_at(end)) for start, end in pairwise(forcing.turns) for time in (start, end)]
        yield Plot(say("label.hyetograph"), hours, say("label.rain_intensity"), ((say("key.rain"), tuple(steps)),))


def record_passage(sheet: Worksheet, passage: Passage) -> None:
    """Writes the size of the analysis, and its balance of water."""
    last = passage.moments[-1]
    entered = define("flood_entered", "V_in", VOLUME, last.entered)
    left = define("flood_left", "V_out", VOLUME, last.left)
    stored = define("flood_stored", "ΔV", VOLUME, last.stored)
    sheet.step(
        "transient",
        say("note.transient_method"),
        define("seepage_nodes", "n_N", COUNT, len(passage.mesh.points)),
        define("seepage_elements", "n_E", COUNT, len(passage.mesh.triangles)),
        define("flood_steps", "n_t", COUNT, len(passage.moments) - 1),
        entered,
        left,
        stored,
        define("flood_imbalance", "δ_V", PER_CENT, 100 * passage.history.imbalance),
    )


def time_of(passage: Passage, number: int, key: str, symbol: str) -> Quantity:
    """Returns the time of a moment that was found to be the worst."""
    return define(key, symbol, HOURS, passage.moments[number].time, origin=Origin.SEARCHED)


def record_courses(sheet: Worksheet, passage: Passage, courses: dict[str, Course], required: float) -> None:
    """Writes the worst time of each kind of slip, and how the factors go with time."""
    sheet.step("worst_time", say("note.worst_time"))
    for key, course in courses.items():
        sheet.step("worst_time", time_of(passage, course.worst, f"{key}_time", f"t_{LETTERS[key]}"))
    river, worst = passage.river, next(iter(courses.values())).worst
    if river.flood:
        level = river.forcing.level_at(passage.times[worst]) + river.datum[1]
        sheet.step("worst_time", define("river_level", "H_w", LENGTH, level))
    curves = [(say(f"check.{key}"), each.factors) for key, each in courses.items()]
    ceiling = HIGHEST_SHOWN * max(required, *(each.least for each in courses.values()))
    plot = plot_in_time(passage, "factor_in_time", curves, required, ceiling)
    sheet.step("worst_time", _table_in_time(passage, courses), plot)


def _table_in_time(passage: Passage, courses: dict[str, Course]) -> Table:
    """Returns the factors at the turns of the flood and at the worst times."""
    shown = {*map(passage.number_at, passage.river.forcing.turns), *(each.worst for each in courses.values())}
    columns = [Column(f"{key}_least", f"F_{LETTERS[key]}", RATIO) for key in courses]
    rows = []
    for number in sorted(shown):
        factors = [float(each.factors[number]) for each in courses.values()]
        rows.append((float(passage.times[number]), *(each if math.isfinite(each) else None for each in factors)))
    return Table("factors_in_time", (TIME, *columns), tuple(rows))


def plot_in_time(
    passage: Passage, key: str, curves: Sequence[tuple[Message, np.ndarray]], limit: float, ceiling: float
) -> Exhibit:
    """Returns a plot of figures at each moment, with their limit. Those over the `ceiling` are left out."""
    times = passage.times.tolist()
    drawn = []
    for title, values in curves:
        points = zip(times, values.tolist(), strict=True)
        drawn.append((title, tuple((time, value) for time, value in points if value < ceiling)))
    drawn.append((say("label.limit_in_time"), ((times[0], limit), (times[-1], limit))))
    plot = Plot(say(f"label.{key}"), say("label.hours"), say(f"label.{key}_axis"), tuple(drawn))
    return Exhibit(partial(tuple, [plot]))
