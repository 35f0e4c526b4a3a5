"""Decides whether the slip under a structure is checked unasked, and in which cases it is checked."""

from collections.abc import Sequence
from typing import TypeVar

import shapely
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.slip import Slip, UnaskedSlip
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role, Section
from toolkit.model.geometry import FAR, TOUCH, lines, polygons
from toolkit.model.wording.errors import refuse
from toolkit.site.piles import with_piles_as_lines
from toolkit.standards.figures import standard_of

AnyCase = TypeVar("AnyCase", bound=Case)
NOTICEABLE = 10 * TOUCH


def with_default_slip(section: Section, conditions: Conditions) -> Conditions:
    """Returns the conditions with a slip check, if they are silent on it and a soil reaches beneath the structure."""
    if "slip" in conditions.model_fields_set or not checks_ground_unasked(section, conditions):
        return conditions
    return conditions.model_copy(update={"slip": UnaskedSlip()})


def checks_ground_unasked(section: Section, conditions: Conditions) -> bool:
    """Returns whether a drawn soil reaches beneath the structure, under any standard but the old textbook."""
    if not section.of(Role.SOIL) or standard_of(conditions).follows("textbook"):
        return False
    return _has_soil_beneath(section, conditions)


def _has_soil_beneath(section: Section, conditions: Conditions) -> bool:
    """Returns whether a closed region goes below the underside, or a top line has its soil go on down there."""
    solid = with_piles_as_lines(section, conditions).body
    if solid.is_empty or "pile" in conditions.subject:  # under a sheet pile is below its toe, whatever its coping
        solid = shapely.union_all([solid, *section.lines(Role.PILE, None if solid.is_empty else "")])
    for shape in section.of(Role.SOIL):
        if any(region.bounds[1] < solid.bounds[1] - NOTICEABLE for region in polygons(shape.geometry)):
            return True
        for line in lines(shape.geometry):
            if not _only_parts_the_backfill(line, section, solid) or _is_weaker_than_fill(shape.name, conditions):
                return True
    return False


def _only_parts_the_backfill(line: LineString, section: Section, solid: BaseGeometry) -> bool:
    """Returns whether a top line lies on one side only, above the underside and above all ground on the other side."""
    left, bottom, right, _ = solid.bounds
    start, lowest, end, _ = line.bounds
    if lowest <= bottom + NOTICEABLE:
        return False
    drawn = shapely.MultiLineString(section.lines(Role.GROUND))
    other_sides = []
    if start >= left - TOUCH:
        other_sides.append(shapely.clip_by_rect(drawn, -FAR, -FAR, left, FAR))
    if end <= right + TOUCH:
        other_sides.append(shapely.clip_by_rect(drawn, right, -FAR, FAR, FAR))
    return any(ground.is_empty or ground.bounds[3] < lowest - NOTICEABLE for ground in other_sides)


def _is_weaker_than_fill(name: str, conditions: Conditions) -> bool:
    """Returns whether a soil has less friction than the first, which would otherwise be taken to bear the structure."""
    soil, fill = conditions.soils[name], next(iter(conditions.soils.values()))
    if soil.friction_angle is None or fill.friction_angle is None:
        return soil.n_value is not None or soil.kind == "clay"  # its strength is only estimated, so it may be
    return soil.friction_angle < fill.friction_angle


def cases_to_slip(table: Slip, cases: Sequence[AnyCase]) -> list[AnyCase]:
    """Returns the cases in which the slip is checked. A name in `[slip] cases` that is none of them is refused."""
    if table.cases is None:
        return list(cases)
    known = [case.name for case in cases]
    if not table.cases:
        raise refuse("slip_without_cases", known=", ".join(known))
    for name in table.cases:
        if fold(name) not in map(fold, known):
            raise refuse("slip_case_unknown", name=name, known=", ".join(known))
    wanted = set(map(fold, table.cases))
    return [case for case in cases if fold(case.name) in wanted]
