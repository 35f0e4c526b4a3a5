"""The apparent earth pressure (断面決定用土圧) for the members of a strutted wall."""

from collections.abc import Sequence
from dataclasses import replace

from toolkit.mechanics.earth.level_ground import cut_down_to, surcharges_at
from toolkit.mechanics.earth.line_pressure import as_loading
from toolkit.mechanics.earth.soil import Band, Soil, Surcharge
from toolkit.mechanics.members.beams import Loading, Trapezoid
from toolkit.model.frozen import frozen
from toolkit.model.working.quantity import Origin, Quantity, define, greatest, least, measured
from toolkit.model.working.units import LENGTH, PRESSURE, RATIO, UNIT_WEIGHT
from toolkit.structures.cofferdams.situation import PitSituation
from toolkit.structures.cofferdams.stages import pushing
from toolkit.structures.sheet_piles.floor import bands_at_wall, is_clay, weight_of
from toolkit.structures.sheet_piles.pressures import Pressures

USUAL_SURCHARGE = 10.0  # kN/m²: the rule was fitted to no more
COHESION_PER_BLOW = 6.25  # kN/m², by which a clay with no N value is soft or stiff


@frozen
class Apparent:
    """This is the apparent pressure of one stage, as a figure and as a load."""

    pressure: Quantity
    load: Loading


def apparent_pressure(situation: PitSituation, found: Pressures, floor: float, support: float) -> Apparent:
    """Returns the pressure for a pit dug to the depth `floor`, down to the depth of its virtual support.

    A surcharge of the usual size continues it above the ground, as a height of soil.
    """
    figures = situation.criteria.standard
    top = found.back.top
    bands = bands_at_wall(situation.behind, top, -support)
    height = measured("averaged_height", "H_m", LENGTH, top + support)
    weight = define("mean_soil_weight", "γ_m", UNIT_WEIGHT, weight_of(bands, "retained_band", "r") / height)
    depth = measured("dug_depth", "H_e", LENGTH, top + floor)
    full = figures.figure("apparent_pressure", "full_depth").value
    share = define("depth_share", "a", RATIO, least(greatest((depth - 1) / (full - 1), 0.5), 1))
    kind = _kind_of_ground(bands, figures.figure("apparent_pressure", "soft_blows").value)
    of_soil = figures.figure("apparent_pressure", kind).quantity(f"{kind}_pressure_height", "b", LENGTH)
    pressure = define("apparent_pressure", "p_e", PRESSURE, share * of_soil * weight)
    start = -top - _usual_surcharge(situation) / weight.value
    whole_from = start if kind == "sand" else start + full
    end = max(support, whole_from) + 1
    rising = Trapezoid(start, whole_from, 0.0, pressure.value)
    even = Trapezoid(whole_from, end, pressure.value, pressure.value)
    return Apparent(pressure, Loading((even,) if kind == "sand" else (rising, even)))


def beyond_the_usual(situation: PitSituation, found: Pressures, active: Loading) -> Loading:
    """Returns what heavier loads, line loads and higher ground add to the active pressure of level ground."""
    back = found.back
    surcharge = define("surcharge", "q", PRESSURE, _usual_surcharge(situation), origin=Origin.STANDARD)
    level = replace(cut_down_to(back.earth, back.top), surcharges=(Surcharge("", surcharge),))
    usual = as_loading(replace(back, earth=level).pressure("active").bands)
    more = pushing((active - usual).between(end=found.deepest))
    return Loading(tuple(each for each in more.pieces if max(each.first, each.last) > 1e-6), active.points)


def _usual_surcharge(situation: PitSituation) -> float:
    """Returns the surcharge at the wall, up to the usual one."""
    behind = situation.site.outline.bounds[2]
    return min(sum(load.pressure.value for load in surcharges_at(situation.behind, behind + 0.01)), USUAL_SURCHARGE)


def _kind_of_ground(bands: Sequence[Band], soft_blows: float) -> str:
    """Returns "sand", "stiff_clay" or "soft_clay", by which of them makes up half the height."""

    def is_soft(soil: Soil) -> bool:
        return (soil.n_value.value if soil.n_value else soil.cohesion.value / COHESION_PER_BLOW) <= soft_blows

    clay = sum(band.top - band.bottom for band in bands if is_clay(band.soil))
    if 2 * clay < bands[0].top - bands[-1].bottom:
        return "sand"
    soft = sum(band.top - band.bottom for band in bands if is_clay(band.soil) and is_soft(band.soil))
    return "soft_clay" if 2 * soft >= clay else "stiff_clay"
