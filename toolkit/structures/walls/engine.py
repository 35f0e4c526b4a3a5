"""Checks a retaining wall, case by case, and takes a second opinion on its conventions."""

from dataclasses import replace

from toolkit.mechanics.earth.plane_ground import presses_as_a_triangle
from toolkit.model.drawing.section import Role, Section
from toolkit.model.result.calculation import Calculation, case_title
from toolkit.model.wording.errors import InputError, refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check
from toolkit.model.working.quantity import Quantity
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import doubtful_soils
from toolkit.site.unused_input import check_input_is_used
from toolkit.structures import Engine
from toolkit.structures.cautions import Caution, cautions
from toolkit.structures.load_cases import calculation, section_sheet
from toolkit.structures.walls.cantilever import bar_notes, check_slabs, check_stem
from toolkit.structures.walls.cantilever_parts import slender_slabs
from toolkit.structures.walls.conditions import WallCase, WallConditions
from toolkit.structures.walls.leaning import check_thrust_line, limit_height
from toolkit.structures.walls.loads import Loads, load_diagrams, loads_on
from toolkit.structures.walls.plain import check_plain_concrete, peak_shear_checks
from toolkit.structures.walls.site import Site, survey
from toolkit.structures.walls.situation import Conventions, Situation, situation
from toolkit.structures.walls.stability import check_stability, stricter_checks

ROLES = (Role.BODY, Role.GROUND, Role.SOIL, Role.WATER, Role.LOAD, Role.JOINT)
LARGE_EARTHQUAKE = 0.25  # kh, on housing land
BY_LAYERS = say("caution.by_layers")


def check_wall(section: Section, conditions: WallConditions) -> Calculation:
    warnings = [
        *_unused_keys(conditions),
        *check_input_is_used(section, conditions, conditions.cases, (*ROLES, *[Role.PILE] * bool(conditions.slip))),
    ]
    site = survey(section, conditions)
    summary = section_sheet(site.body, site.body.base, site.section.body)
    for soil in (stratum.soil for stratum in site.behind.strata):
        summary.use(*filter(None, (soil.unit_weight, soil.given_friction, soil.cohesion)))
    summary.use(*(load.pressure for load in site.behind.surcharges))
    summary.assumptions += _assumptions(site)
    summary.warnings += [*warnings, *site.warnings, *doubtful_soils(conditions)]
    not_asked = []
    if not _stresses_asked(site):
        not_asked.append("stress")
        summary.warnings += [say("warning.joint_unchecked")] * bool(site.joints())
    elif conditions.structure != "cantilever-wall":
        not_asked += [f"stress.{name}" for name in _materials_without_strength(site)]
        slabs = (say(f"label.member_{name}") for name in slender_slabs(site.body))
        summary.warnings += [say("warning.projection_unchecked", member=slab) for slab in slabs]

    def check_case(sheet: Worksheet, case: WallCase) -> list[Caution]:
        return _check_case(sheet, situation(site, case))

    return calculation(site.section, conditions, summary, conditions.cases, check_case, not_asked)


def _check_case(sheet: Worksheet, given: Situation) -> list[Caution]:
    """Fills the sheet, and returns the cautions."""
    loads, stricter = _run(sheet, given)
    if not given.site.conditions.in_full:
        return []
    sheet.diagrams += load_diagrams(given, loads)
    sheet.warnings += loads.thrust.warnings if loads.thrust else []
    if given.site.conditions.structure == "block-wall":
        limit_height(sheet, given)

    title, found = case_title(given.case.name), []
    given = replace(given, only_at=_governing_cuts(sheet, given))
    for reason, conventions in _other_conventions(given, loads):
        second = Worksheet()
        # Soil on the toe bears on the base and on a toe slab, not on cuts through the wall.
        cuts = conventions.toe_soil == given.conventions.toe_soil
        try:
            _run(second, replace(given, conventions=conventions), cuts)
        except InputError as error:
            if reason != BY_LAYERS:  # a closed form often does not fit the ground, which is no fault of the wedge
                found.append(("", say("caution.no_answer", case=title, reason=reason, cause=error.message)))
        stricter += [(reason, check) for check in second.checks]
    return [*found, *cautions(title, sheet.checks, stricter)]


def _governing_cuts(sheet: Worksheet, given: Situation) -> frozenset[float] | None:
    """None, for all cuts, where a line load on the backfill could make another one govern."""
    crest = given.site.body.crest_back
    if any(load.vertical and load.at[0] > crest for load in given.behind.line_loads):
        return None
    items = (item for step in sheet.steps for item in step.items)
    return frozenset(item.value for item in items if isinstance(item, Quantity) and item.key in ("level", "station"))


def _run(sheet: Worksheet, given: Situation, cuts: bool = True) -> tuple[Loads, list[tuple[Message, Check]]]:
    site = given.site
    loads = loads_on(given, site.body)
    for key, items in loads.steps:
        sheet.step(key, *items)
    reaction = check_stability(sheet, given, loads.resultant)
    stricter = stricter_checks(given, loads.resultant, reaction)
    if site.conditions.structure == "cantilever-wall":
        if _stresses_asked(site):
            if cuts:
                check_stem(sheet, given)
            check_slabs(sheet, given, loads, reaction)
    elif cuts:
        if site.conditions.structure == "block-wall":
            check_thrust_line(sheet, given, loads)
        check_plain_concrete(sheet, given)
        stricter += peak_shear_checks(sheet.checks)
    return loads, stricter


def _other_conventions(given: Situation, loads: Loads) -> list[tuple[Message, Conventions]]:
    used, others = given.conventions, []
    plain = replace(used, frohlich=False, horizontal_thrust=False, parallelogram=False, buoyancy=False)
    if used.frohlich and used.method != "coefficient":
        plain = replace(plain, method="trial-wedge")
    elif used.frohlich:
        plain = replace(plain, frohlich=True)
    if plain != used:
        others.append((say("caution.plain_mechanics"), plain))
    if used.method == "trial-wedge" and len({band.soil for band in given.behind.bands(given.site.back)}) > 1:
        others.append((BY_LAYERS, replace(used, method="coulomb")))
    if used.method == "trial-wedge" and not presses_as_a_triangle(given.behind, given.site.back):
        others.append((say("caution.true_height"), replace(used, thrust_at_third=False)))
    if any(force.key == "surcharge_weight" for force in loads.carried):
        others.append((say("caution.surcharge_off_wall"), replace(used, surcharge_on_wall=False)))
    if not used.toe_soil and given.site.in_front:
        others.append((say("caution.toe_soil"), replace(used, toe_soil=True)))
    return others


def _assumptions(site: Site) -> list[Message]:
    conditions = site.conditions
    notes = [say("note.back_virtual" if site.back.virtual else "note.back_face")]
    if "method" not in conditions.earth_pressure.model_fields_set:
        notes.append(say("note.default_key", key="earth_pressure.method", value="trial-wedge"))
    conventions = {
        "frohlich": conditions.earth_pressure.surcharge == "frohlich",
        "horizontal_thrust": conditions.earth_pressure.thrust == "horizontal",
        "parallelogram": conditions.thrust_line.body == "parallelogram",
        "fixed_surcharge": conditions.thrust_line.limit_height_surcharge == "fixed",
        "buoyancy": conditions.wall.water == "buoyancy",
    }
    notes += [say(f"note.{name}") for name, used in conventions.items() if used]
    notes += bar_notes(conditions.reinforcement) if conditions.reinforcement else []
    if site.in_front:
        notes += [say("note.toe_soil_ignored")] * (not conditions.wall.toe_soil)
        notes += [say("note.passive_ignored")] * (conditions.passive is None)
    return notes


def _materials_without_strength(site: Site) -> list[str]:
    drawn = dict.fromkeys(shape.name for shape in site.section.of(Role.BODY))
    return [name for name in drawn if not site.conditions.materials[name].has_strength]


def _stresses_asked(site: Site) -> bool:
    some_strength = len(_materials_without_strength(site)) < len(site.section.of(Role.BODY))
    return some_strength or site.conditions.reinforcement is not None


def _unused_keys(conditions: WallConditions) -> list[Message]:
    """A table that this wall has no use for is refused; a figure that its method has no use for is warned of."""
    for key, structure in (("reinforcement", "cantilever-wall"), ("thrust_line", "block-wall")):
        if key in conditions.model_fields_set and conditions.structure != structure:
            raise refuse("key_for_other_structure", key=key, structure=structure)
    pressure, cases = conditions.earth_pressure, conditions.cases
    if pressure.method != "coefficient" and (pressure.coefficient or any(case.coefficient for case in cases)):
        raise refuse("coefficient_unused", method=pressure.method)
    warnings = []
    if pressure.method == "rankine" and any(case.wall_friction is not None for case in cases):
        warnings.append(say("warning.rankine_friction"))
    if conditions.standard == "housing-land" and conditions.limits.seismic is None:
        moderate = [case for case in cases if 0 < case.kh < LARGE_EARTHQUAKE and case.limits is None]
        warnings += [say("warning.large_earthquake_limits", case=case_title(case.name)) for case in moderate]
    if conditions.wall.water == "buoyancy" and "uplift" in conditions.model_fields_set:
        warnings.append(say("warning.uplift_unused"))
    return warnings


ENGINE = Engine(WallConditions, check_wall)
