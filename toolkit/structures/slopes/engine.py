"""Checks an embankment or a cut for slip, on both of its faces."""

from dataclasses import replace

from shapely import LineString

from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.earthquake import CaseWithLevel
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
from toolkit.standards.figures import standard_of
from toolkit.structures import Engine
from toolkit.structures.cautions import Caution
from toolkit.structures.load_cases import calculation
from toolkit.structures.seismic_coefficient import record_coefficient, unused_earthquake, with_coefficients
from toolkit.structures.slip.check import SlipCheck
from toolkit.structures.slip.default import cases_to_slip
from toolkit.structures.slip.ground import relief
from toolkit.structures.slopes.conditions import SlopeConditions
from toolkit.structures.slopes.groundwater import WaterChoice, slip_in_its_water
from toolkit.structures.slopes.ledger import SlopeLedger

ROLES = (Role.BODY, Role.GROUND, Role.SOIL, Role.WATER, Role.LOAD, Role.SLIP)
NEARBY = 1000.0  # m: a drawing this near its origin keeps its own coordinates


def check_slope(
    section: Section, conditions: SlopeConditions, in_water: WaterChoice = slip_in_its_water
) -> Calculation:
    """Returns the calculation of a slope. `in_water` gives what checks each case."""
    conditions = conditions.model_copy(update={"cases": with_coefficients(conditions.cases, conditions)})
    assert conditions.slip
    if len(cases_to_slip(conditions.slip, conditions.cases)) < len(conditions.cases):
        raise refuse("slope_cases_left_out")
    x, y = (each * section.placement.metres_per_unit for each in section.placement.origin)
    if max(abs(x), abs(y)) < NEARBY:
        section = section.reframed((-x, -y))
    summary = Worksheet()
    summary.warnings += [
        *check_input_is_used(section, conditions, conditions.cases, ROLES),
        *light_soil_warnings(conditions),
        *unused_earthquake(conditions.cases, conditions),
    ]
    slip = SlipCheck(section, conditions, conditions.slip, under_structure=False)
    check_slip, not_asked = in_water(slip, conditions)
    surface = slip.surface
    weights = constants.unit_weights(conditions)
    focus = relief(surface)
    left, bottom, right, top = focus
    summary.use(*(weights[shape.name] for shape in section.of(Role.BODY)))
    summary.step(
        "section",
        measured("slope_height", "H_s", LENGTH, top - bottom),
        measured("slope_width", "L_s", LENGTH, right - left),
    )

    def check_case(sheet: Worksheet, case: CaseWithLevel) -> list[Caution]:
        record_coefficient(sheet, case, conditions)
        _list_surcharges(sheet, slip, case)
        _list_line_loads(sheet, slip, case)
        return check_slip(sheet, case)

    outline = [] if section.of(Role.GROUND) else [Shape(Role.GROUND, "", "GROUND", LineString(surface.points))]
    shown = replace(section, shapes=(*section.shapes, *outline), relief=focus, axes="slope")
    ledger = SlopeLedger(section, conditions, slip.ground)
    result = calculation(shown, conditions, summary, conditions.cases, check_case, not_asked, ledger=ledger)
    standard = standard_of(conditions)
    if not standard.follows("road"):
        return result
    title = say("label.standard_road_slopes")
    return replace(result, standard=standard.own.title_over(title) if standard.own else title)


def _list_surcharges(sheet: Worksheet, slip: SlipCheck, case: Case) -> None:
    """Lists and draws the case's surcharges, and refuses one that is off the ground."""
    left, right = slip.ground.drawn
    for load in surcharges(slip.section, slip.conditions, right):
        if load.name not in loads_of(case, slip.conditions):
            continue
        if load.start >= right or load.end <= left:
            raise refuse("load_off_ground", name=load.name)
        sheet.use(load.pressure)
        under_load = slip.surface.part(load.start, min(load.end, right))
        strip = Strip(load.name, tuple(under_load), load.pressure)
        if load.taper:
            first, last = (load.pressure_at(under_load[end][0]) / load.pressure.value for end in (0, -1))
            strip = replace(strip, ends=(load.taper.first, load.taper.last), shares=(first, last))
        sheet.diagrams.append(strip)


def _list_line_loads(sheet: Worksheet, slip: SlipCheck, case: Case) -> None:
    """Lists and draws the case's line loads, and refuses one that is off the ground."""
    left, right = slip.ground.drawn
    for load in line_loads(slip.section, slip.conditions, slip.surface):
        if load.name not in loads_of(case, slip.conditions):
            continue
        if not left <= load.at[0] <= right:
            raise refuse("load_off_ground", name=load.name)
        sheet.use(*filter(None, (load.vertical, load.horizontal)))
        sheet.diagrams += load_arrows([load])


ENGINE = Engine(SlopeConditions, check_slope)
