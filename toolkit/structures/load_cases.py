"""What every engine does around its own mechanics: the section's figures, and a worksheet for each case."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, TypeVar

from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.earth.soil import LineLoad, Surcharge
from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import centroid
from toolkit.model.progress import report_progress
from toolkit.model.result.calculation import Calculation, CaseResult, case_title
from toolkit.model.result.doubts import still_open
from toolkit.model.result.understanding import Understanding
from toolkit.model.wording.errors import while_checking
from toolkit.model.wording.messages import Message, by_case, say
from toolkit.model.working.quantity import Quantity, area_of, measured
from toolkit.model.working.units import AREA, LENGTH
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.datum import datum_doubts, datum_notes, datum_warnings
from toolkit.site.doubts import light_soil_doubts, submerged_weight_doubts
from toolkit.site.ledger import Ledger, Record
from toolkit.site.reading import Site
from toolkit.site.unused_input import loads_of, water_of
from toolkit.standards.figures import standard_of
from toolkit.structures.cautions import Caution
from toolkit.structures.liquefaction.soils import concerns, is_wet, lacks_n_values
from toolkit.structures.slip.default import cases_to_slip

if TYPE_CHECKING:
    from toolkit.structures.liquefaction.check import LiquefactionCheck
    from toolkit.structures.seepage.analysis import SeepageAnalysis
    from toolkit.structures.slip.check import SlipCheck

AnyCase = TypeVar("AnyCase", bound=Case)


def section_sheet(site: Site, region: BaseGeometry) -> Worksheet:
    """Returns the sheet of a body's own figures. The area and the centroid are those of `region`."""
    sheet, body = Worksheet(), site.body
    x, y = centroid(region)
    sheet.use(*(mass.unit_weight for mass in body.masses))
    sheet.step(
        "section",
        measured("height", "H_w", LENGTH, body.height),
        site.base.width,
        site.base.inclination,
        measured("area", "A", AREA, region.area),
        measured("centroid_x", "x_G", LENGTH, x),
        measured("centroid_y", "y_G", LENGTH, y),
    )
    sheet.doubts += datum_doubts(site)
    sheet.assumptions += datum_notes(site)
    sheet.warnings += datum_warnings(site)
    for mass in site.spaced_masses:
        x, y = centroid(mass.region)
        sheet.step(
            "section",
            area_of("area", "A", mass.region, mass.subject),
            measured("centroid_x", "x_G", LENGTH, x, mass.subject),
            measured("centroid_y", "y_G", LENGTH, y, mass.subject),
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
    ledger: Ledger | None = None,
    added_loads: Mapping[str, Sequence[Surcharge | LineLoad]] = {},
    seepage: "SeepageAnalysis | None" = None,
) -> Calculation:
    """Checks each case, and gathers the answers.

    `summary` brings the section's own steps, warnings, assumptions and doubts. `check_case` fills a case's sheet and
    returns its cautions. `water_levels` gives the slip check those in front and behind, where they are not drawn.
    `ledger` knows what the structure makes of each drawn thing; without it, that is told by roles and warnings.
    `added_loads` gives the slip check those that are not drawn, such as a deposit, by the name of their case.
    `seepage` is the analysis of the flow under the structure, if one is asked for.
    """
    results, warned, assumed = [], {}, {}
    doubts = [*section.doubts, *light_soil_doubts(conditions), *summary.doubts]
    slip = _slip_under_structure(_without_idle_piles(section, summary), conditions, added_loads, seepage)
    without_slip = _cases_without_slip(conditions, cases)
    liquefaction = _liquefaction_check(section, conditions, summary, cases)
    for case in cases:
        title, sheet = case_title(case.name), Worksheet(summary)
        report_progress(say("page.checking_case", case=title))
        with while_checking(title):
            cautions = list(check_case(sheet, case))
            if seepage:
                cautions += seepage.run(sheet, case)
            if slip and case.name not in without_slip:
                cautions += slip.run(sheet, case, water_levels(case))
            if liquefaction:
                liquefaction.run(sheet, case, water_levels(case))
        results.append(_case_result(section, conditions, case, sheet, cautions))
        warned[title], assumed[title] = sheet.warnings, sheet.assumptions
        doubts += sheet.doubts
    doubts += submerged_weight_doubts(conditions, _names_shown(results, summary))
    not_asked = [*not_asked, *_not_asked_of_ground(conditions, without_slip, seepage)]
    not_asked += liquefaction.not_asked if liquefaction else _unjudged_sand(section, conditions, cases, water_levels)
    warnings = [*section.warnings, *summary.warnings, *by_case(warned)]
    understanding = Understanding()
    if conditions.in_full:
        understanding, left_out = (ledger or Ledger(section, conditions)).drawn_up(Record(results, warnings))
        warnings += left_out
    return Calculation(
        section,
        summary.steps,
        tuple(results),
        standard_of(conditions).title,
        tuple(warnings),
        (*section.assumptions, *_common_notes(section, conditions), *summary.assumptions, *by_case(assumed)),
        tuple(not_asked),
        doubts=still_open(doubts, conditions.settled.model_fields_set),
        understanding=understanding,
    )


def _not_asked_of_ground(
    conditions: Conditions, without_slip: Sequence[str], seepage: "SeepageAnalysis | None"
) -> list[str]:
    """Returns the names of what the slip and the seepage leave unchecked."""
    names = ["slip"] if conditions.slip is None else [f"slip.{name}" for name in without_slip]
    return [*names, *seepage.not_asked] if seepage else names


def _names_shown(results: Sequence[CaseResult], summary: Worksheet) -> set[str]:
    """Returns the names of the section's inputs, and of the values of every case."""
    items = (item for case in results for step in case.steps for item in step.items)
    return {item.name for item in (*items, *summary.inputs) if isinstance(item, Quantity)}


def _case_result(
    section: Section, conditions: Conditions, case: Case, sheet: Worksheet, cautions: Sequence[Caution]
) -> CaseResult:
    loads = tuple(name for name in conditions.loads if name in loads_of(case, conditions))
    water = water_of(case, section)
    return CaseResult(case.name, case.seismic, water, sheet.steps, tuple(sheet.diagrams), loads, tuple(cautions))


def _common_notes(section: Section, conditions: Conditions) -> list[Message]:
    notes = []
    if section.axes == "front":
        notes.append(say("note.faces_right" if section.placement.mirrored else "note.faces_left"))
        notes += [say("note.varying_load", name=name) for name, load in conditions.loads.items() if load.varies]
    if "standard" not in conditions.model_fields_set:
        notes.append(say("note.default_key", key="standard", value=conditions.standard))
    if conditions.is_liquefaction_waived:
        notes.append(say("note.liquefaction_elsewhere"))
    if conditions.is_slip_waived:
        notes.append(say("note.slip_elsewhere"))
    elif conditions.slip and conditions.slip.cases:
        notes.append(say("note.slip_cases", cases=", ".join(conditions.slip.cases)))
    return notes


def _without_idle_piles(section: Section, summary: Worksheet) -> Section:
    """Returns the section without the piles of a spread footing. They carry nothing, so they stop no slip circle."""
    if all(doubt.code != "piles" for doubt in summary.doubts):
        return section
    return replace(section, shapes=tuple(shape for shape in section.shapes if shape.role is not Role.PILE))


def _slip_under_structure(
    section: Section,
    conditions: Conditions,
    added_loads: Mapping[str, Sequence[Surcharge | LineLoad]],
    seepage: "SeepageAnalysis | None",
) -> "SlipCheck | None":
    """Returns the slip check, which is loaded only when it is asked for. What retains nothing makes its own."""
    if conditions.slip is None or section.axes != "front":
        return None
    from toolkit.structures.slip.under_structure import SlipUnderStructure

    check: Callable[..., SlipUnderStructure] = SlipUnderStructure
    if seepage:
        from toolkit.structures.seepage.slip import SlipInSeepage

        check = partial(SlipInSeepage, seepage=seepage)
    return check(
        section,
        conditions,
        conditions.slip,
        under_structure=True,
        cuts_piles=conditions.is_on_piles,
        added_loads=added_loads,
    )


def _liquefaction_check(
    section: Section, conditions: Conditions, summary: Worksheet, cases: Sequence[Case]
) -> "LiquefactionCheck | None":
    """Returns the check for liquefaction, which is loaded only where the soils give it something to say."""
    if not concerns(conditions, cases):
        return None
    from toolkit.structures.liquefaction.check import LiquefactionCheck

    check = LiquefactionCheck(section, conditions)
    check.remark(summary, cases)
    return check


def _unjudged_sand(
    section: Section,
    conditions: Conditions,
    cases: Sequence[AnyCase],
    water_levels: Callable[[AnyCase], tuple[float, float] | None],
) -> list[str]:
    """Returns the name of the check for liquefaction, where an earthquake meets water and sand that has no N value."""
    if not conditions.is_liquefaction_waived and not lacks_n_values(conditions):
        return []
    shaken = [case for case in cases if case.seismic]
    is_saturated = any(is_wet(section, conditions, case, water_levels(case) is not None) for case in shaken)
    return ["liquefaction"] if is_saturated else []


def _cases_without_slip(conditions: Conditions, cases: Sequence[Case]) -> list[str]:
    """Returns the names of the cases that `[slip] cases` leaves out."""
    if conditions.slip is None:
        return []
    chosen = [case.name for case in cases_to_slip(conditions.slip, cases)]
    return [case.name for case in cases if case.name not in chosen]
