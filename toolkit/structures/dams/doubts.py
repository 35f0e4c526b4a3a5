"""The conditions of a dam that its drawing contradicts: its drains, its crest and its silt."""

import re

from shapely import Polygon

from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role
from toolkit.model.geometry import TOUCH, centroid, polygons, window
from toolkit.model.wording.messages import in_turn, say
from toolkit.structures.dams.conditions import Drains
from toolkit.structures.dams.dam import Dam
from toolkit.structures.dams.situation import DamSituation
from toolkit.structures.gravity.contradictions import Contradiction

GATE_NAMES = re.compile("gate|ゲート|扉")
LOW = 1 / 3  # of the height: drains are drilled from a gallery below this
BESIDE_GALLERY = 1.0  # m: a drain that is inclined may meet the base this far from its gallery
SMALLEST_GALLERY = 1.0  # m²


def contradictions(dam: Dam) -> list[Contradiction]:
    """Returns each condition that the drawing contradicts."""
    situations = [DamSituation(dam, case) for case in dam.conditions.cases]
    found = [*_of_crest(dam, situations), *_of_silt(dam, situations)]
    if drains := dam.conditions.uplift.drains:
        found += _of_drains(dam, drains, situations)
    return found


def _of_drains(dam: Dam, drains: Drains, situations: list[DamSituation]) -> list[Contradiction]:
    """Holds the drains against the nearest low gallery. They start from it, and can drain no lower than its floor."""
    heel = dam.base.heel
    line = heel[0] - drains.distance
    highest = heel[1] + LOW * dam.body.height
    galleries = [void for void in polygons(dam.voids) if void.area >= SMALLEST_GALLERY and void.bounds[1] <= highest]
    if not galleries:
        return []
    gallery = min(galleries, key=lambda void: (_distance_to(void, line), void.bounds[1]))
    x, y = centroid(gallery)
    questions, changes = [], {}
    if _distance_to(gallery, line) > BESIDE_GALLERY and x < heel[0]:
        questions.append(say("doubt.drain_distance", given=drains.distance, drawn=heel[0] - x))
        changes["distance"] = round(heel[0] - x, 3)
    share = _share_of_head_at(gallery.bounds[1], situations)
    if share > drains.coefficient + TOUCH:
        questions.append(say("doubt.drain_coefficient", given=drains.coefficient, drawn=share))
        changes["coefficient"] = share
    if not questions:
        return []
    return [Contradiction("drains", in_turn(questions), (x, y), {"uplift": {"drains": changes}})]


def _distance_to(gallery: Polygon, x: float) -> float:
    left, _, right, _ = gallery.bounds
    return float(max(left - x, x - right, 0.0))


def _share_of_head_at(level: float, situations: list[DamSituation]) -> float:
    """Returns how far a level is from the tailwater to the reservoir, in the case where that is highest."""
    full = [situation for situation in situations if situation.is_full]
    if not full:
        return 0.0
    highest = max(full, key=lambda situation: situation.back_water or 0.0)
    reservoir, tailwater = highest.back_water or 0.0, max(highest.front_water or 0.0, 0.0)
    if reservoir <= tailwater + TOUCH:
        return 0.0
    return round(min((level - tailwater) / (reservoir - tailwater), 1.0), 3)


def _of_crest(dam: Dam, situations: list[DamSituation]) -> list[Contradiction]:
    """Holds the kind of crest against what stands on it, where water rises above it."""
    body = dam.body
    if not any(map(_is_above_crest, situations)):
        return []
    at = body.crest_back, body.top
    gates = [mass.subject for mass in dam.piers if GATE_NAMES.search(fold(mass.subject))]
    if dam.crest == "free" and gates:
        return [Contradiction("crest", say("doubt.gate_on_free_crest", name=gates[0]), at, {"crest": "gated"})]
    if dam.crest == "gated" and not dam.gate and not dam.piers and _has_nappe(dam):
        return [Contradiction("crest", say("doubt.nappe_on_gated_crest"), at, {"crest": "free"})]
    return []


def _is_above_crest(situation: DamSituation) -> bool:
    return situation.back_water is not None and situation.back_water > situation.site.body.top + TOUCH


def _has_nappe(dam: Dam) -> bool:
    """Returns whether a water line runs on over the crest and past its brink."""
    brink = dam.body.back[-1][0]
    past_brink = window(right=brink - 10 * TOUCH, bottom=dam.body.top + TOUCH)
    return any(line.intersects(past_brink) for line in dam.section.lines(Role.WATER))


def _of_silt(dam: Dam, situations: list[DamSituation]) -> list[Contradiction]:
    """Finds silt that is drawn, and that every case with a reservoir leaves out."""
    level = dam.silt_level
    if level is None or any(each.with_silt for each in situations) or not any(each.is_full for each in situations):
        return []
    cases = [each.case.model_copy(update={"silt": each.is_full}) for each in situations]
    question = say("doubt.silt_in_no_case", depth=level - dam.base.heel[1])
    return [Contradiction("silt", question, dam.surface.points[0], {"cases": cases})]
