"""Finds the strength at which a slope has a factor that is known (逆算法)."""

from collections.abc import Callable
from dataclasses import replace
from functools import cache

from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.fields import Table
from toolkit.model.conditions.slip import BackAnalysis
from toolkit.model.drawing.entities import fold
from toolkit.model.geometry import XY
from toolkit.model.progress import report_progress
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.quantity import Missing, Origin, Quantity, define, greatest
from toolkit.model.working.units import DEGREE, FORCE, PRESSURE, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.slip.problem import SlipProblem
from toolkit.structures.slip.solving import Critical
from toolkit.structures.slip.water import Waters

LADDERS = {"friction_angle": (0.0, 20.0, 40.0, 60.0), "cohesion": (0.0, 25.0, 100.0, 500.0, 1e4)}  # tried in turn
CLOSE = 2e-4  # of the factor
NEAR_ENOUGH = 3e-3  # where a search's last digits keep it from coming closer
MOST_TRIALS = 12

Soils = dict[str, Table]


def record_back_analysis(
    sheet: Worksheet, slip: SlipProblem, case: Case, waters: Waters, required: Quantity
) -> Soils | None:
    """Writes down the back-calculated constant and the restraining force with it, in the case that is to have them.

    It returns the tables of the soils with that constant, if one is found.
    """
    asked = slip.table.back_analysis
    if asked is None or case.name != _case_name(slip, asked):
        return None
    name = _soil_name(slip, asked)

    def soils_at(value: float) -> Soils:
        return {**slip.conditions.soils, name: slip.conditions.soils[name].model_copy(update={asked.find: value})}

    def critical_at(value: float) -> Critical | None:
        report_progress(say("label.back_calculating"))
        conditions = slip.conditions.model_copy(update={"soils": soils_at(value)})
        return replace(slip, conditions=conditions).least(case, waters)

    origin = Origin.GIVEN if "factor" in asked.model_fields_set else Origin.DEFAULT
    known = define("back_factor", "F_0", RATIO, asked.factor, origin=origin)
    symbol, unit = ("c_b", PRESSURE) if asked.find == "cohesion" else ("φ_b", DEGREE)
    key, note = f"back_{asked.find}", say(f"note.back_{asked.find}", soil=name)
    found = _solved(critical_at, asked.factor, LADDERS[asked.find])
    if found is None:
        reason = say("note.no_back_analysis", soil=name, factor=asked.factor)
        sheet.step("back_analysis", known, Missing(key, symbol, unit, reason))
        sheet.warnings.append(reason)
        return None
    value, critical = found
    driving = define("back_driving", "T_b", FORCE, critical.driving, origin=Origin.SEARCHED)
    lacking = define("back_restraining_force", "P_rb", FORCE, greatest(0, (required - known) * driving))
    sheet.step("back_analysis", note, known, define(key, symbol, unit, value, origin=Origin.SEARCHED), lacking)
    return soils_at(value)


def _case_name(slip: SlipProblem, asked: BackAnalysis) -> str:
    """Returns the name of the case that has the known factor, which by default is the first that is checked."""
    names = [case.name for case in getattr(slip.conditions, "cases", [])]
    if slip.table.cases:
        names = [name for name in names if fold(name) in map(fold, slip.table.cases)]
    for name in names:
        if asked.case is None or fold(asked.case) == fold(name):
            return str(name)
    raise refuse("back_case_unknown", name=asked.case, known=", ".join(names))


def _soil_name(slip: SlipProblem, asked: BackAnalysis) -> str:
    """Returns the name of the soil whose constant is sought. It may be left out where only one soil can be cut."""
    solid = set(map(fold, slip.table.no_cut))
    names = list(dict.fromkeys(each.soil.name for each in slip.ground.strata if fold(each.soil.name) not in solid))
    if asked.soil is None and len(names) == 1:
        return names[0]
    for name in names:
        if asked.soil is not None and fold(name) == fold(asked.soil):
            return name
    raise refuse("back_soil_unknown", known=", ".join(names))


def _solved(
    critical_at: Callable[[float], Critical | None], factor: float, ladder: tuple[float, ...]
) -> tuple[float, Critical] | None:
    """Returns the value at which the critical surface has the factor, and that surface; or None if no value gives it.

    The first rung of the ladder that is too strong bounds it, and the method of false position closes in.
    """
    critical_at = cache(critical_at)

    def excess_at(value: float) -> float:
        critical = critical_at(value)
        return (critical.factor if critical else 0.0) - factor

    weak = ladder[0], excess_at(ladder[0])
    for value in ladder[1:]:
        if weak[1] >= 0:
            break
        strong = value, excess_at(value)
        if strong[1] >= 0:
            root, excess = _false_position(excess_at, weak, strong)
            critical = critical_at(root)
            return (root, critical) if critical and abs(excess) < NEAR_ENOUGH else None
        weak = strong
    return None


def _false_position(excess_at: Callable[[float], float], weak: XY, strong: XY) -> XY:
    """Returns the last value tried between two that bound a root, with its excess. Each bound comes with its own."""
    (low, low_excess), (high, high_excess) = weak, strong
    value, excess, was_high = high, high_excess, None
    for _ in range(MOST_TRIALS):
        value = low - low_excess * (high - low) / (high_excess - low_excess)
        excess = excess_at(value)
        if abs(excess) < CLOSE:
            break
        # An end that stays twice counts for half, or the other would creep towards the root.
        stays = 0.5 if was_high == (excess > 0) else 1.0
        was_high = excess > 0
        if was_high:
            high, high_excess, low_excess = value, excess, stays * low_excess
        else:
            low, low_excess, high_excess = value, excess, stays * high_excess
    return value, excess
