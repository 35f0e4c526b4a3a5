"""The thrust line (示力線) and limit height (限界高さ) of a block or leaning wall."""

from dataclasses import replace

from shapely import Polygon

from toolkit.mechanics.rigid_body.stability import Plane
from toolkit.mechanics.rigid_body.weights import Mass
from toolkit.mechanics.roots import root_between
from toolkit.model.geometry import TOUCH, XY, x_at
from toolkit.model.result.calculation import Column, Table
from toolkit.model.wording.errors import InputError
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Place
from toolkit.model.working.diagrams import Trace
from toolkit.model.working.quantity import Missing, Origin, Quantity, define, measured, total
from toolkit.model.working.units import LENGTH, UNIT_WEIGHT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.body import Body, main_face, spans
from toolkit.structures.cuts import Cut
from toolkit.structures.gravity.stability import eccentricity_check
from toolkit.structures.walls.loads import Loads, loads_on
from toolkit.structures.walls.site import Site
from toolkit.structures.walls.situation import Situation

TALLEST = 50.0  # m
LINE = Place("line", say("label.member_line"))


def check_thrust_line(sheet: Worksheet, situation: Situation, whole: Loads) -> None:
    site = situation.site
    foot = loads_on(situation, _prism(site, site.body.height, True)) if situation.conventions.parallelogram else whole
    body, base = foot.body, foot.body.base
    levels = situation.wanted(body.levels(max(base.toe[1], base.heel[1])))
    cuts = [foot, *(loads_on(situation, body.above(level)) for level in levels if level > base.toe[1] + TOUCH)]
    checks = [
        eccentricity_check(situation.limits, loads.resultant, site.rests_on_backfill, "thrust_line") for loads in cuts
    ]

    columns = [("level", "y"), ("base_width", "B"), ("eccentricity", "e"), ("allowable_eccentricity", "e_a")]
    rows = tuple(
        (loads.body.base.toe[1], loads.body.base.width.value, loads.resultant.eccentricity.value, check.limit)
        for loads, check in zip(cuts, checks, strict=True)
    )
    sheet.step(
        "cuts",
        say("note.toe_side_only") if site.rests_on_backfill else None,
        Table("cuts", tuple(Column(*column, LENGTH) for column in columns), rows),
        place=LINE,
    )
    worst = max(range(len(cuts)), key=lambda index: checks[index].severity)
    for index in dict.fromkeys((0, worst)):
        loads = cuts[index]
        level = measured("level", "y", LENGTH, loads.body.base.toe[1])
        steps = [] if loads is whole else loads.steps
        cut = Cut(level, [*steps, ("thrust_line", _position(loads, checks[index].allowed))], [], [])
        cut.write(sheet, cut.place("line_2" if index else "line", "line"))
    sheet.step("verdicts", say("note.thrust_line_rule"), checks[worst], place=cut.place("line", "line"))

    on_line = [(each.body.base, each.resultant.from_toe.value) for each in cuts]
    points = [plane.at(distance) for plane, distance in on_line if distance is not None]
    sheet.diagrams.append(Trace(say("label.thrust_line"), "thrust-line", (*points, (_top_centre(body), body.top))))
    limits = [
        plane.at(plane.width.value / 2 - (check.limit or 0.0))
        for (plane, _), check in zip(on_line, checks, strict=True)
    ]
    sheet.diagrams.append(Trace(say("label.thrust_limit"), "construction", tuple(limits)))


def _top_centre(body: Body) -> float:
    return (body.back[-1][0] + body.crest_back) / 2


def _position(loads: Loads, allowed: Quantity | Missing | None) -> list[Quantity | Missing]:
    """As it is customarily stated: from the centre of the top, towards the front."""
    forces, base = loads.resultant, loads.body.base
    if isinstance(forces.from_toe, Missing) or not isinstance(allowed, Quantity):
        return [forces.eccentricity]
    centre = measured("top_centre", "x_0", LENGTH, _top_centre(loads.body) - base.toe[0])
    return [
        forces.eccentricity,
        define("thrust_line_position", "X_h", LENGTH, centre - forces.from_toe),
        define("thrust_line_limit", "X'", LENGTH, centre - base.width / 2 + allowed),
    ]


def _prism(site: Site, height: float, parallel: bool) -> Body:
    """The wall between its two main faces, from the top down to any height, without footing or coping."""
    body, back = site.body, site.back
    middle = body.top - body.height / 2
    cut = spans(body.solid, middle)[-1]
    width = back.at(middle)[0] - cut[0] if not back.virtual else cut[1] - cut[0]
    rear: tuple[XY, XY] = main_face(body.back) if back.virtual else (back.foot, back.top)
    front = main_face(body.front)
    if parallel or front[1][1] - front[0][1] < body.height / 2:
        front = (rear[0][0] - width, rear[0][1]), (rear[1][0] - width, rear[1][1])
    toe, heel, back_top, front_top = (
        (x_at(*face, level), level)
        for face, level in ((front, body.top - height), (rear, body.top - height), (rear, body.top), (front, body.top))
    )
    outline = Polygon([toe, heel, back_top, front_top])
    widths = [(mass, sum(end - start for start, end in spans(mass.region, middle))) for mass in body.masses]
    crossed = [(mass, span) for mass, span in widths if span > 0]
    weight, subject = crossed[0][0].unit_weight, crossed[0][0].subject
    if len(crossed) > 1 or abs(crossed[0][1] - (cut[1] - cut[0])) > TOUCH:
        mean = total(mass.unit_weight * span for mass, span in crossed) / (cut[1] - cut[0])
        weight, subject = define("mean_unit_weight", "γ_m", UNIT_WEIGHT, mean), ""
    return Body(outline, Plane(toe, heel), (Mass("weight", subject, outline, weight, weight),))


def limit_height(sheet: Worksheet, situation: Situation) -> None:
    """The height at which the thrust line reaches its limit at the foot. The water keeps its depth."""
    site = situation.site
    drawn = site.body.height
    fixed = site.back.height if site.conditions.thrust_line.limit_height_surcharge == "fixed" else None

    def excess(height: float) -> float:
        body = _prism(site, height, situation.conventions.parallelogram)
        if body.base.heel[0] - body.base.toe[0] < 10 * TOUCH or not body.solid.is_valid:
            return 1.0
        water, front = situation.behind.water, situation.front_water
        taller = replace(
            situation,
            behind=replace(situation.behind, water=water and water.raised(drawn - height)),
            front_water=None if front is None else front + drawn - height,
            conventions=replace(situation.conventions, toe_soil=False),
        )
        forces = loads_on(taller, body, convert_for=fixed).resultant
        check = eccentricity_check(situation.limits, forces, site.rests_on_backfill)
        return 1.0 if check.value is None or check.limit is None else check.value - check.limit

    height: Quantity | Missing = Missing("limit_height", "H_lim", LENGTH, say("note.no_limit_height", most=TALLEST))
    try:
        passes, near = excess(drawn) <= 0, drawn
        while 0.1 < (far := near * (1.4 if passes else 1 / 1.4)) < TALLEST:
            if (excess(far) <= 0) != passes:
                found = root_between(excess, near, far, TOUCH / 10)
                height = define("limit_height", "H_lim", LENGTH, found, origin=Origin.SEARCHED)
                break
            near = far
    except InputError as error:
        height = Missing("limit_height", "H_lim", LENGTH, error.message)
    sheet.step("limit_height", height, say("note.limit_height"))
