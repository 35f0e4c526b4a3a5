"""The seismic coefficient (設計水平震度) from the level of the earthquake, the ground type and the region."""

import math
from collections.abc import Sequence
from dataclasses import replace
from fractions import Fraction
from typing import TypeVar

from toolkit.model.conditions.earthquake import BoredStratum, CaseWithLevel, Earthquake, Motion, WithEarthquake
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.quantity import Expression, Origin, Quantity, define, least, total
from toolkit.model.working.units import COEFFICIENT, LENGTH, RATIO, VELOCITY, Unit
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.standards.figures import Standard, standard_of

AnyCase = TypeVar("AnyCase", bound=CaseWithLevel)

TABLE = "seismic_coefficient"
GROUND = "ground_types"
PERIOD = Unit("s", 3)
CUBE_ROOT = Fraction(1, 3)


def with_coefficients(cases: Sequence[AnyCase], conditions: WithEarthquake) -> list[AnyCase]:
    """Returns the cases, with the `kh` of each that names a level."""
    found = []
    for case in cases:
        if case.level is None:
            found.append(case)
        elif "kh" in case.model_fields_set:
            raise refuse("level_and_kh", case=case.name)
        else:
            found.append(case.model_copy(update={"kh": coefficient_of(case.level, conditions).value}))
    return found


def unused_earthquake(cases: Sequence[CaseWithLevel], conditions: WithEarthquake) -> list[Message]:
    """Warns of an `[earthquake]` that no case draws on, and of a ground type that its level has no use for."""
    site = conditions.earthquake
    if site is None:
        return []
    levels = [case.level for case in cases if case.level is not None]
    if not levels:
        return [say("warning.earthquake_unused", level=_levels(standard_of(conditions))[-1])]
    if (site.ground_type or site.strata) and all(isinstance(level, str) for level in levels):
        return [say("warning.ground_type_unused")]
    return []


def record_coefficient(sheet: Worksheet, case: CaseWithLevel, conditions: WithEarthquake) -> None:
    """Writes how a case's coefficient follows from its level, if it names one."""
    if case.level is None:
        return
    site, standard = conditions.earthquake or Earthquake(), standard_of(conditions)
    if isinstance(case.level, int):
        ground = ground_type(site, standard)
        if site.strata:
            sheet.step(TABLE, natural_period(site.strata, standard), _ground_type_note(ground, standard))
        sheet.step(TABLE, say("note.kh_by_level", level=case.level, ground=ground))
    sheet.step(TABLE, coefficient_of(case.level, conditions))


def coefficient_of(level: Motion, conditions: WithEarthquake) -> Quantity:
    """Returns the standard value for a level, times the regional factor."""
    site, standard = conditions.earthquake or Earthquake(), standard_of(conditions)
    if _typed(level) not in _levels(standard):
        raise refuse("level_unknown", level=_typed(level), known=", ".join(_levels(standard)))
    if isinstance(level, str):
        usual = standard.figure(TABLE, level).quantity("standard_kh", "k_0", RATIO)
        return define("kh", "k_h", RATIO, regional_factor(site, standard, "Z") * usual)
    entry = f"level_{level}_{ground_type(site, standard)}"
    usual = standard.figure(TABLE, entry).quantity("standard_kh", "k_h0", RATIO)
    return define("kh", "k_h", RATIO, _to_two_decimals(regional_factor(site, standard, "c_z") * usual))


def _to_two_decimals(product: Expression) -> Expression:
    rounded = math.floor(product.value * 100 + 0.5 + 1e-9) / 100
    if math.isclose(rounded, product.value):
        return replace(product, value=rounded)
    return replace(product + define("kh_rounding", "Δk", COEFFICIENT, rounded - product.value), value=rounded)


def _typed(level: Motion) -> str:
    return f'"{level}"' if isinstance(level, str) else str(level)


def _levels(standard: Standard) -> list[str]:
    """Returns the levels that a standard tabulates, as they are typed."""
    entries = {"1": "level_1_I", "2": "level_2_I", '"moderate"': "moderate", '"large"': "large"}
    levels = [typed for typed, entry in entries.items() if standard.has(TABLE, entry)]
    if not levels:
        raise refuse("no_levels")
    return levels


def regional_factor(site: Earthquake, standard: Standard, symbol: str) -> Quantity:
    """Returns the regional factor (地域別補正係数): the one that is given, that of the region, or 1."""
    if site.region and site.regional_factor:
        raise refuse("one_of_two", table="earthquake", first="region", second="regional_factor")
    if site.regional_factor:
        return stated(site, "regional_factor", symbol, RATIO)
    if site.region is None:
        return define("regional_factor", symbol, RATIO, 1.0, origin=Origin.DEFAULT)
    entry = f"region_{site.region}"
    if not standard.has(TABLE, entry):
        raise refuse("no_regions")
    return standard.figure(TABLE, entry).quantity("regional_factor", symbol, RATIO, subject=site.region)


def ground_type(site: Earthquake, standard: Standard) -> str:
    """Returns the ground type (地盤種別), as it is given or by the strata."""
    if site.ground_type and site.strata:
        raise refuse("one_of_two", table="earthquake", first="ground_type", second="strata")
    if site.ground_type:
        return site.ground_type
    if not site.strata:
        raise refuse("no_ground_type")
    period = natural_period(site.strata, standard).value
    if period < standard.figure(GROUND, "type_ii_from").value:
        return "I"
    return "II" if period < standard.figure(GROUND, "type_iii_from").value else "III"


def _ground_type_note(ground: str, standard: Standard) -> Message:
    second, third = (standard.figure(GROUND, key).value for key in ("type_ii_from", "type_iii_from"))
    return say("note.ground_type", ground=ground, second=second, third=third)


def natural_period(strata: Sequence[BoredStratum], standard: Standard) -> Quantity:
    """Returns the ground's characteristic value (地盤の特性値), four times a shear wave's time through its strata."""
    times = []
    for number, stratum in enumerate(strata, 1):
        thickness = stated(stratum, "thickness", f"H_s{number}", LENGTH, str(number), "bored_thickness")
        times.append(thickness / _wave_velocity(stratum, number, standard))
    return define("natural_period", "T_G", PERIOD, 4 * total(times))


def _wave_velocity(stratum: BoredStratum, number: int, standard: Standard) -> Quantity:
    """Returns the velocity of a shear wave from N, which counts as no more than the formula's range."""
    symbol, subject = f"V_s{number}", str(number)
    if stratum.n_value < 1:
        return standard.figure(GROUND, "least_velocity").quantity("wave_velocity", symbol, VELOCITY, subject=subject)
    blows: Expression = stated(stratum, "n_value", f"N_s{number}", RATIO, subject, "bored_n_value")
    most = standard.figure(GROUND, f"most_n_in_{stratum.soil}").value
    if blows.value > most:
        blows = least(blows, most)
    factor = standard.figure(GROUND, f"velocity_in_{stratum.soil}")
    return factor.rule("wave_velocity", symbol, VELOCITY, factor.value * blows**CUBE_ROOT, subject)
