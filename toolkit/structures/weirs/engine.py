"""Checks a fixed weir. Hydraulics, seepage and protection are worked once for each state of the river."""

from collections.abc import Hashable, Iterator
from dataclasses import replace
from functools import partial

import shapely

from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import TOUCH
from toolkit.model.result.calculation import Calculation
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check, not_checked
from toolkit.model.working.diagrams import Diagram
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.doubts import light_soil_warnings
from toolkit.site.facing import facing_downstream
from toolkit.site.unused_input import check_input_is_used
from toolkit.site.water import river_warnings
from toolkit.structures import Engine
from toolkit.structures.cautions import Caution, SecondOpinions
from toolkit.structures.gravity.crest import crest_diagrams, require_loads_on_crest
from toolkit.structures.gravity.stability import base_support, check_base
from toolkit.structures.load_cases import calculation, section_sheet
from toolkit.structures.weirs import protection, seepage
from toolkit.structures.weirs.conditions import BlockWeights, WeirCase, WeirConditions
from toolkit.structures.weirs.flow import Water, apron_coefficient, check_apron_length, record_hydraulics, water_in
from toolkit.structures.weirs.loads import loads_on
from toolkit.structures.weirs.profile import flow_diagrams
from toolkit.structures.weirs.situation import Conventions, WeirSituation
from toolkit.structures.weirs.weir import Weir

ROLES = (Role.BODY, Role.GROUND, Role.SOIL, Role.WATER, Role.LOAD, Role.JOINT, Role.PILE, Role.PROTECTION)


def check_weir(section: Section, conditions: WeirConditions) -> Calculation:
    """Returns the calculation of a fixed weir."""
    warnings = check_input_is_used(section, conditions, conditions.cases, ROLES)
    if conditions.uplift.factor is not None and conditions.uplift.coefficient is not None:
        raise refuse("uplift_twice")
    weir = Weir.read(section, conditions, facing_downstream)
    summary = section_sheet(weir, shapely.union_all([mass.region for mass in weir.body.masses]))
    summary.warnings += [*warnings, *light_soil_warnings(conditions), *river_warnings(weir.section, weir.outline)]
    summary.warnings += _doubts(weir)
    _ = weir.path  # its refusals concern the section, and no one case
    used = Conventions(conditions.weir.loads == "faces", not conditions.uplift.model_fields_set)
    summary.assumptions += _assumptions(weir, used)
    rivers: dict[Hashable, tuple[list[Diagram], Message]] = {}

    def check_case(sheet: Worksheet, case: WeirCase) -> list[Caution]:
        levels = water_in(weir, case)
        situation = WeirSituation(weir, case, levels, used)
        state = levels.upstream, levels.downstream, levels.overflow and levels.overflow.q.value
        second = SecondOpinions(situation.title)
        if state in rivers:
            sheet.step("hydraulics", say("note.as_in_case", case=rivers[state][1]))
            record_hydraulics(sheet, weir, levels)
        else:
            diagrams, second.opinions = _check_river(sheet, weir, levels)
            rivers[state] = diagrams, situation.title
        sheet.diagrams += rivers[state][0]
        require_loads_on_crest(situation, weir.body.solid.bounds[0], weir.body.solid.bounds[2])
        _check_stability(sheet, situation)
        sheet.diagrams += crest_diagrams(situation)
        if _asks_for_stresses(conditions):
            sheet.step("verdicts", not_checked("stress", say("note.no_weir_stresses")))
        for reason, conventions in _second_opinions(case, used) if conditions.in_full else ():
            second.take(reason, partial(_check_stability, situation=replace(situation, conventions=conventions)))
        return second.cautions(sheet.checks)

    def water_levels(case: WeirCase) -> tuple[float, float]:
        levels = water_in(weir, case)
        return levels.downstream, levels.upstream

    return calculation(weir.section, conditions, summary, conditions.cases, check_case, _not_asked(weir), water_levels)


def _check_river(sheet: Worksheet, weir: Weir, levels: Water) -> tuple[list[Diagram], list[tuple[Message, Check]]]:
    record_hydraulics(sheet, weir, levels)
    check_apron_length(sheet, weir, levels)
    stricter = seepage.check_piping(sheet, weir, levels.head_difference)
    seepage.check_apron_thickness(sheet, weir, levels.head_difference, levels.downstream)
    diagrams: list[Diagram] = [seepage.creep_trace(weir)]
    if levels.overflow:
        diagrams += flow_diagrams(weir, levels.overflow, protection.check_protection(sheet, weir, levels.overflow))
    elif not _ever_flows(weir.conditions):
        reason = say("note.no_flow")
        sheet.step("protection", not_checked("protection", reason) if protection.asks_for_protection(weir) else None)
        sheet.step(
            "apron_length", not_checked("apron_length", reason) if weir.conditions.apron.method == "rand" else None
        )
    return diagrams, stricter


def _asks_for_stresses(conditions: WeirConditions) -> bool:
    return any(material.has_strength for material in conditions.materials.values())


def _ever_flows(conditions: WeirConditions) -> bool:
    flow = conditions.flow
    return flow is not None and any(
        flow.discharge if case.discharge is None else case.discharge for case in conditions.cases
    )


def _check_stability(sheet: Worksheet, situation: WeirSituation) -> None:
    check_base(sheet, loads_on(situation), base_support(situation.criteria, situation.site.conditions.base))


def _second_opinions(case: WeirCase, used: Conventions) -> Iterator[tuple[Message, Conventions]]:
    if used != Conventions(True, True):
        yield say("caution.plain_weir"), Conventions(True, True)
    if case.seismic:
        yield say("caution.water_shaken"), replace(used, water_shaken=True)


def _doubts(weir: Weir) -> list[Message]:
    warnings = []
    if (fall := weir.apron_level - weir.downstream_bed) > 0.1:
        warnings.append(say("warning.second_drop", fall=fall))
    stands = any(y > weir.apron_level + 0.05 for x, y in weir.whole.front if x < weir.apron_start - TOUCH)
    return warnings + [say("warning.sill_unused")] * (stands and weir.conditions.sill is None)


def _assumptions(weir: Weir, used: Conventions) -> list[Message]:
    conditions = weir.conditions
    notes = [
        say("note.front_is_downstream"),
        say("note.apron_separate" if weir.is_separate else "note.apron_monolithic"),
        say("note.level_base"),
    ]
    notes.append(say("note.loads_on_faces" if used.on_faces else "note.loads_simplified"))
    notes.append(say("note.uplift_by_creep" if used.by_creep else "note.uplift_linear"))
    notes += [say("note.velocity_head")] * (conditions.weir.velocity_head and conditions.flow is not None)
    return notes + [say("note.no_silt")] * (conditions.silt is None and weir.crest - weir.upstream_bed > TOUCH)


def _not_asked(weir: Weir) -> list[str]:
    conditions, zones = weir.conditions, protection.drawn_zones(weir)
    weights = conditions.blocks.weights.model_fields_set if conditions.blocks else set()
    absent = {
        "apron_length": conditions.apron.method == "bligh" and apron_coefficient(weir) is None,
        "piping": conditions.seepage is None,
        **{f"zone_{zone}": zone not in zones for zone in ("upstream", "a", "b")},
        "block_weight": not weights,
        **{f"block_weight.{zone}": bool(weights) and zone not in weights for zone in BlockWeights.model_fields},
        "stress": not _asks_for_stresses(conditions),
    }
    return [name for name, is_absent in absent.items() if is_absent]


ENGINE = Engine(WeirConditions, check_weir)
