"""What every engine does around its own mechanics: the section's figures, and a worksheet for each case."""

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, TypeVar

from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.rigid_body.stability import Plane
from toolkit.model.conditions.tables import Case, Conditions
from toolkit.model.drawing.section import Section
from toolkit.model.geometry import centroid
from toolkit.model.result.calculation import Calculation, CaseResult, case_title
from toolkit.model.result.doubts import still_open
from toolkit.model.wording.errors import while_checking
from toolkit.model.wording.messages import Message, by_case, say
from toolkit.model.working.quantity import measured
from toolkit.model.working.units import AREA, LENGTH
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.body import Body
from toolkit.site.constants import light_soil_doubts
from toolkit.site.unused_input import loads_of, water_of
from toolkit.standards.figures import standard
from toolkit.structures.cautions import Caution

if TYPE_CHECKING:
    from toolkit.structures.slip.check import SlipCheck

AnyCase = TypeVar("AnyCase", bound=Case)


def section_sheet(body: Body, base: Plane, region: BaseGeometry) -> Worksheet:
    sheet = Worksheet()
    x, y = centroid(region)
    sheet.use(*(mass.unit_weight for mass in body.masses))
    sheet.step(
        "section",
        measured("height", "H_w", LENGTH, body.height),
        base.width,
        base.inclination,
        measured("area", "A", AREA, region.area),
        measured("centroid_x", "x_G", LENGTH, x),
        measured("centroid_y", "y_G", LENGTH, y),
    )
    return sheet


def calculation(
    section: Section,
    conditions: Conditions,
    summary: Worksheet,
    cases: Sequence[AnyCase],
    check_case: Callable[[Worksheet, AnyCase], Iterable[Caution]],
    not_asked: Sequence[str],
    water_levels: Callable[[AnyCase], tuple[float, float] | None] = lambda _: None,
) -> Calculation:
    """`summary` brings the section's own steps, warnings, assumptions and doubts;
    `check_case` fills a case's sheet.

    `water_levels` gives the slip check those in front and behind, where they are not drawn.
    """
    results, warned, assumed = [], {}, {}
    doubts = [*section.doubts, *light_soil_doubts(conditions), *summary.doubts]
    slip = _under_structure(section, conditions)
    for case in cases:
        title, sheet = case_title(case.name), Worksheet(summary)
        with while_checking(title):
            cautions = tuple(check_case(sheet, case))
            cautions += tuple(slip.run(sheet, case, water_levels(case)) if slip else ())
        loads = tuple(name for name in conditions.loads if name in loads_of(case, conditions))
        worked = sheet.steps, tuple(sheet.diagrams), loads, cautions
        results.append(CaseResult(case.name, case.seismic, water_of(case, section), *worked))
        warned[title], assumed[title] = sheet.warnings, sheet.assumptions
        doubts += sheet.doubts
    facing = say("note.faces_right" if section.placement.mirrored else "note.faces_left")
    notes: list[Message] = [facing] * (section.axes == "front")
    if "standard" not in conditions.model_fields_set:
        notes.append(say("note.default_key", key="standard", value=conditions.standard))
    return Calculation(
        section,
        summary.steps,
        tuple(results),
        standard(conditions.standard).title,
        (*section.warnings, *summary.warnings, *by_case(warned)),
        (*section.assumptions, *notes, *summary.assumptions, *by_case(assumed)),
        (*not_asked, *["slip"] * (conditions.slip is None)),
        doubts=still_open(doubts, conditions.settled.model_fields_set),
    )


def _under_structure(section: Section, conditions: Conditions) -> "SlipCheck | None":
    """What retains nothing makes its own check. The kernel is loaded only when it is asked for."""
    if conditions.slip is None or section.axes != "front":
        return None
    from toolkit.structures.slip.check import SlipCheck

    return SlipCheck(section, conditions, conditions.slip, under_structure=True)
