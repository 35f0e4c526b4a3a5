"""Whether the cases, the loads and the drawing speak of the same things."""

import re
from collections.abc import Collection, Sequence

import shapely

from toolkit.model.conditions.tables import Case, Conditions
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import FAR, TOUCH, lines, polygons
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say

_SHAKEN = re.compile("seismic|(earth)?quake|地震時?")


def loads_of(case: Case, conditions: Conditions) -> set[str]:
    known = {fold(name): name for name in conditions.loads}
    for name in case.loads or ():
        if fold(name) not in known:
            raise refuse("case_load_unknown", case=case.name, name=name, known=", ".join(conditions.loads) or "-")
    return set(conditions.loads) if case.loads is None else {known[fold(name)] for name in case.loads}


def water_of(case: Case, section: Section) -> str | None:
    """The name of the case's water layer: empty for the plain one, None for a dry case."""
    if case.water is False:
        return None
    name = "" if case.water is True else fold(case.water)
    if section.lines(Role.WATER, name):
        return name
    if "water" in case.model_fields_set:
        raise refuse("water_not_drawn", case=case.name, layer=f"WATER-{case.water}" if name else "WATER")
    return None


def check_input_is_used(
    section: Section, conditions: Conditions, cases: Sequence[Case], roles: Collection[Role]
) -> list[Message]:
    """Refuses what contradicts, and returns a warning for each thing that is there but has no effect."""
    roles = {*roles, Role.SOIL, Role.SLIP} if conditions.slip else roles
    names = [case.name for case in cases]
    if repeated := [name for name in names if names.count(name) > 1]:
        raise refuse("case_twice", name=repeated[0])
    for name, load in conditions.loads.items():
        if load.fault:
            raise refuse(load.fault, name=name)
        if not section.lines(Role.LOAD, name):
            raise refuse("load_not_drawn", name=name)
    if section.of(Role.SLIP) and conditions.slip is None:
        raise refuse("slip_not_asked", layer=section.of(Role.SLIP)[0].layer)
    tables = conditions.limits.normal, conditions.limits.seismic, *(case.limits for case in cases)
    if conditions.slip is None and any(table.slip for table in tables if table):
        raise refuse("slip_limit_alone")
    _require_visible_strata(section)
    loads = set().union(*(loads_of(case, conditions) for case in cases))
    waters = {water_of(case, section) for case in cases}
    if waters == {None} and section.of(Role.WATER) and not any("water" in case.model_fields_set for case in cases):
        raise refuse("water_in_no_case", layer=section.of(Role.WATER)[0].layer, name=section.of(Role.WATER)[0].name)
    still = [case.name for case in cases if "kh" not in case.model_fields_set and _SHAKEN.search(fold(case.name))]
    if plainly := [name for name in still if _SHAKEN.fullmatch(fold(name))]:
        raise refuse("seismic_without_kh", case=plainly[0])
    return [
        *(say("warning.seismic_without_kh", case=name) for name in still),
        *(say("warning.load_unused", name=name) for name in conditions.loads if name not in loads),
        *(say("warning.water_unused", layer=s.layer) for s in section.of(Role.WATER) if s.name not in waters),
        *(say("warning.material_not_drawn", name=n) for n in conditions.materials if not section.of(Role.BODY, n)),
        *(say("warning.soil_not_drawn", name=n) for n in list(conditions.soils)[1:] if not section.of(Role.SOIL, n)),
        *(say("warning.role_unused", layer=shape.layer) for shape in section.shapes if shape.role not in roles),
    ]


def _require_visible_strata(section: Section) -> None:
    """A closed region claims its ground first, which would hide a stratum whose top is drawn across it."""
    soils = section.of(Role.SOIL)
    for shape in soils if section.regions(Role.SOIL) else ():
        others = shapely.union_all([part for each in soils if each is not shape for part in polygons(each.geometry)])
        left, _, right, _ = others.bounds
        for line in () if others.is_empty else lines(shape.geometry):
            across = shapely.clip_by_rect(line, left, -FAR, right, FAR).length
            if (line & others.buffer(-5 * TOUCH)).length > 0.9 * across > 0.45 * line.length:
                raise refuse("stratum_hidden", layer=shape.layer)
