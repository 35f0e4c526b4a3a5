"""Checks an embankment or a cut for slip, on both of its faces."""

from dataclasses import replace

from shapely import LineString

from toolkit.model.conditions.tables import Case
from toolkit.model.drawing.section import Role, Section, Shape
from toolkit.model.result.calculation import Calculation
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Strip
from toolkit.model.working.quantity import measured
from toolkit.model.working.units import LENGTH
from toolkit.model.working.worksheet import Worksheet
from toolkit.site import constants
from toolkit.site.doubts import light_soil_warnings
from toolkit.site.drawn_loads import line_loads, load_arrows, surcharges
from toolkit.site.unused_input import check_input_is_used, loads_of
from toolkit.structures import Engine
from toolkit.structures.cautions import Caution
from toolkit.structures.load_cases import calculation
from toolkit.structures.slip.check import SlipCheck
from toolkit.structures.slip.ground import relief
from toolkit.structures.slopes.conditions import SlopeConditions

ROLES = (Role.BODY, Role.GROUND, Role.SOIL, Role.WATER, Role.LOAD, Role.SLIP)
NEARBY = 1000.0  # m: a drawing this near its origin keeps its own coordinates


def check_slope(section: Section, conditions: SlopeConditions) -> Calculation:
    assert conditions.slip
    x, y = (each * section.placement.metres_per_unit for each in section.placement.origin)
    section = section.reframed((-x, -y)) if max(abs(x), abs(y)) < NEARBY else section
    summary = Worksheet()
    summary.warnings += [
        *check_input_is_used(section, conditions, conditions.cases, ROLES),
        *light_soil_warnings(conditions),
    ]
    slip = SlipCheck(section, conditions, conditions.slip, under_structure=False)
    surface, weights = slip.surface, constants.unit_weights(conditions)
    left, bottom, right, top = focus = relief(surface)
    summary.use(*(weights[shape.name] for shape in section.of(Role.BODY)))
    summary.step(
        "section",
        measured("slope_height", "H_s", LENGTH, top - bottom),
        measured("slope_width", "L_s", LENGTH, right - left),
    )

    def check_case(sheet: Worksheet, case: Case) -> list[Caution]:
        names = loads_of(case, conditions)
        for load in (each for each in surcharges(section, conditions, slip.ground.drawn[1]) if each.name in names):
            sheet.use(load.pressure)
            if load.start >= slip.ground.drawn[1] or load.end <= slip.ground.drawn[0]:
                raise refuse("load_off_ground", name=load.name)
            sheet.diagrams.append(
                Strip(load.name, tuple(surface.part(load.start, min(load.end, slip.ground.drawn[1]))), load.pressure)
            )
        standing = [each for each in line_loads(section, conditions, surface) if each.name in names]
        for each in standing:
            if not slip.ground.drawn[0] <= each.at[0] <= slip.ground.drawn[1]:
                raise refuse("load_off_ground", name=each.name)
        sheet.use(*(size for each in standing for size in (each.vertical, each.horizontal) if size))
        sheet.diagrams += load_arrows(standing)
        return slip.run(sheet, case)

    outline = [] if section.of(Role.GROUND) else [Shape(Role.GROUND, "", "GROUND", LineString(surface.points))]
    shown = replace(section, shapes=(*section.shapes, *outline), relief=focus, axes="slope")
    result = calculation(shown, conditions, summary, conditions.cases, check_case, ())
    return replace(result, standard=say("label.standard_road_slopes")) if conditions.standard == "road" else result


ENGINE = Engine(SlopeConditions, check_slope)
