"""How hard a case shakes the ground itself. At level 2 that is far more than the structure's seismic coefficient."""

from collections.abc import Sequence

from toolkit.mechanics.ground.liquefaction import Shaking
from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.earthquake import Earthquake
from toolkit.model.conditions.liquefaction import Liquefaction
from toolkit.model.conditions.tables import Conditions
from toolkit.model.drawing.entities import fold
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import Origin, Term, define
from toolkit.model.working.units import RATIO
from toolkit.site.constants import stated
from toolkit.standards.figures import standard_of
from toolkit.structures.seismic_coefficient import ground_type, regional_factor

TABLE = "ground_shaking"


def shakings_of(case: Case, conditions: Conditions) -> list[Shaking]:
    """Returns the shakings that a case is judged by: the one that is given, those of its level, or its own kh."""
    table = conditions.liquefaction or Liquefaction()
    given = _given_coefficient(table, case)
    if given is not None:
        return [_shaking(given, table.motion, Origin.GIVEN)]
    level, standard = getattr(case, "level", None), standard_of(conditions)
    site = getattr(conditions, "earthquake", None) or Earthquake()
    if level == "large":
        usual = standard.figure(TABLE, "large").quantity("standard_khg", "k_hg0", RATIO)
        return [_shaking(regional_factor(site, standard, "Z") * usual, table.motion)]
    if level != 2:
        return [_shaking(stated(case, "kh", "k_h", RATIO), table.motion, Origin.DEFAULT)]
    shakings = []
    for motion in [table.motion] if table.motion else ["I", "II"]:
        figure = standard.figure(TABLE, f"type_{motion}_{ground_type(site, standard)}")
        usual = figure.quantity("standard_khg", "k_hg0", RATIO, subject=motion)
        shakings.append(_shaking(regional_factor(site, standard, "c_z") * usual, motion))
    return shakings


def require_known_cases(table: Liquefaction, seismic: Sequence[str]) -> None:
    """Refuses a coefficient for a case that is none of those with an earthquake."""
    for name in table.khg if isinstance(table.khg, dict) else ():
        if fold(name) not in map(fold, seismic):
            raise refuse("khg_case_unknown", name=name, known=", ".join(seismic) or "-")


def _given_coefficient(table: Liquefaction, case: Case) -> float | None:
    """Returns the coefficient that the conditions give for a case, or for all."""
    if not isinstance(table.khg, dict):
        return table.khg
    return next((value for name, value in table.khg.items() if fold(name) == fold(case.name)), None)


def _shaking(coefficient: Term, motion: str | None, origin: Origin = Origin.COMPUTED) -> Shaking:
    return Shaking(define("khg", "k_hg", RATIO, coefficient, origin=origin), is_inland=motion == "II")
