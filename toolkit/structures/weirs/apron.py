"""The apron (水叩き): its length, and its thickness against uplift."""

from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

import numpy as np
from shapely import LineString

from toolkit.model.frozen import frozen
from toolkit.model.geometry import FAR, TOUCH, XY, distinct, lines, vertices
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare, not_checked
from toolkit.model.working.quantity import Expression, Origin, Quantity, define, greatest, measured, sqrt
from toolkit.model.working.units import LENGTH, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.cuts import Cut, record_member
from toolkit.structures.weirs.flow import Levels, River, ever_flows
from toolkit.structures.weirs.seepage import creep_length, creep_ratio, least_creep_ratio
from toolkit.structures.weirs.weir import Weir, as_dimensioned

if TYPE_CHECKING:
    from toolkit.structures.seepage.solution import Seepage

CLOSEST = 5 * TOUCH  # between stations
PARTS = 4  # of each stretch under which the head is computed, since that does not fall evenly


@frozen
class Slab:
    """The apron as a vertical line at one x cuts it."""

    x: float
    top: float
    thickness: float  # without any void
    travelled: float  # along the creep path
    unit_weight: Quantity  # of its lightest material
    share_lost: float | None = None  # of the head, by a computed seepage and in place of the creep path's


def apron_coefficient(weir: Weir) -> Quantity | None:
    """Returns Bligh's C0 as it is given, or else the creep ratio of the foundation."""
    table = weir.conditions.apron
    if table.coefficient is not None:
        return stated(table, "coefficient", "C_0", RATIO, key="apron_coefficient")
    ratio = creep_ratio(weir, "bligh")
    return define("apron_coefficient", "C_0", RATIO, ratio, origin=Origin.DEFAULT) if ratio else None


def check_apron_length(sheet: Worksheet, weir: Weir, river: River) -> None:
    """Writes the length that each method needs, and checks the drawn one by the method that was chosen."""
    drop, coefficient = river.drop, apron_coefficient(weir)
    by_bligh = by_rand = None
    if coefficient:
        by_bligh = define("apron_length_bligh", "W_B", LENGTH, _bligh_length(coefficient, drop))
    if river.overflow:
        formula = 4.3 * drop * (river.overflow.critical / drop) ** 0.81
        by_rand = define("apron_length_rand", "W_R", LENGTH, formula, origin=Origin.UNCONFIRMED)
    drawn = measured("apron_length", "W", LENGTH, weir.apron_start - weir.apron_end)
    sheet.step("apron_length", by_bligh, by_rand, drawn)
    is_by_bligh = weir.conditions.apron.method == "bligh"
    if is_by_bligh and by_bligh:
        sheet.step("apron_length", compare("apron_length", drawn, "≥", by_bligh))
    elif asks_for_apron_length(weir):
        _check_by_rand(sheet, weir, drop, drawn, by_rand)
    ratio = creep_ratio(weir, "bligh")
    if is_by_bligh and coefficient and ratio and coefficient.value < ratio.value:
        length = _bligh_length(ratio, drop).value
        warning = say("warning.apron_coefficient", given=coefficient.value, ratio=ratio.value, length=length)
        sheet.warnings.append(warning)


def asks_for_apron_length(weir: Weir) -> bool:
    """Returns whether the conditions name the foundation, or say how the apron's length is to be found."""
    table = weir.conditions.apron
    return weir.conditions.seepage is not None or bool(table.model_fields_set & {"method", "coefficient"})


def _check_by_rand(sheet: Worksheet, weir: Weir, drop: Quantity, drawn: Quantity, by_rand: Quantity | None) -> None:
    """Checks the length by Rand, where that is chosen or where Bligh has no coefficient.

    In Bligh's place it cannot pass an apron that Bligh would fail on a firmer soil.
    """
    is_chosen = weir.conditions.apron.method == "rand"
    if by_rand is None:
        if not ever_flows(weir):  # otherwise a case that flows has the check
            reason = say("note.no_flow" if is_chosen else "note.no_apron_coefficient")
            sheet.step("apron_length", not_checked("apron_length", reason))
        return
    check = compare("apron_length", drawn, "≥", by_rand)
    if not is_chosen:
        sheet.assumptions.append(say("note.rand_for_bligh"))
        firmer = least_creep_ratio(weir, "bligh")
        if firmer and by_rand.value <= drawn.value < _bligh_length(firmer, drop).value:
            fields = {"soil": firmer.subject, "needed": _bligh_length(firmer, drop).value, "provided": drawn.value}
            check = not_checked("apron_length", say("note.short_for_firmer_soil", key="apron.coefficient", **fields))
    sheet.step("apron_length", check)


def _bligh_length(coefficient: Expression, drop: Quantity) -> Expression:
    return 0.6 * coefficient * sqrt(drop)


def check_apron_thickness(sheet: Worksheet, weir: Weir, river: River, seepage: "Seepage | None" = None) -> None:
    """Checks both sides of every change of shape and of every cutoff, up to the top of any gentle face."""
    cuts: dict[tuple[float, ...], Cut] = {}
    for left, right in pairwise(_stations(weir)):
        for slab in _in_seepage(weir, seepage, left, right) if seepage else _ends_of_stretch(weir, left, right):
            cut = _cut(weir, slab, _worst_levels(weir, slab, river))
            figures = [each.value for each in (cut.position, *cut.figures) if each.value is not None]
            cuts.setdefault(tuple(round(figure, 4) for figure in figures), cut)
    if cuts:
        record_member(sheet, "apron", list(cuts.values()))


def _stations(weir: Weir) -> list[float]:
    """Returns the x of the apron's two ends, and of each change between them."""
    whole = weir.whole
    start = max(_past_end_face(whole.front), _past_end_face(whole.underside[::-1]))
    end = max([weir.apron_start, *(b[0] for a, b in pairwise(whole.front) if _is_gentle(a, b))])
    if end - start <= CLOSEST:
        return []
    changes = [cutoff.x for cutoff in weir.cutoffs]
    for mass in whole.masses:
        changes += [x for x, _ in vertices(mass.region.simplify(TOUCH))]
    return distinct([start, *(x for x in changes if start < x < end - CLOSEST), end], CLOSEST)


def _is_gentle(start: XY, end: XY) -> bool:
    """Returns whether an edge runs upstream, and is flatter than 45°."""
    return abs(end[1] - start[1]) < end[0] - start[0] - TOUCH


def _past_end_face(outline: Sequence[XY]) -> float:
    """Returns the x at which an outline from the toe has left the end face, which may be battered or chamfered."""
    return next((a[0] for a, b in pairwise(outline) if _is_gentle(a, b)), outline[-1][0])


def _ends_of_stretch(weir: Weir, left: float, right: float) -> list[Slab]:
    """Returns the slab at both ends of a stretch in which nothing changes abruptly.

    They are extrapolated from within it, since a cut at the very end may graze a face that is out of plumb.
    """
    third = (right - left) / 3
    first, second = _slab_at(weir, left + third), _slab_at(weir, right - third)
    return [_beyond(first, second), _beyond(second, first)]


def _in_seepage(weir: Weir, seepage: "Seepage", left: float, right: float) -> list[Slab]:
    """Returns slabs along a stretch, each with the share of the head that the seepage has lost under it."""
    first, last = _ends_of_stretch(weir, left, right)
    lowest, highest = seepage.head_range
    slabs = []
    for share in np.linspace(0, 1, PARTS + 1).tolist():
        x = first.x + share * (last.x - first.x)
        top = first.top + share * (last.top - first.top)
        thickness = first.thickness + share * (last.thickness - first.thickness)
        within = min(max(x, left + CLOSEST / 2), right - CLOSEST / 2)
        underside = (weir.whole.solid & LineString([(within, -FAR), (within, FAR)])).bounds[1]
        head = underside + float(seepage.pressure_head_at(np.array(within), np.array(underside)))
        lost = (highest - head) / (highest - lowest) if highest > lowest else 1.0
        unit_weight = min(first.unit_weight, last.unit_weight, key=lambda weight: weight.value)
        slabs.append(Slab(x, top, thickness, _creep_to(weir, within), unit_weight, lost))
    return slabs


def _beyond(near: Slab, far: Slab) -> Slab:
    """Returns the slab that lies as far beyond the `near` one as the `far` one lies before it."""
    return Slab(
        x=2 * near.x - far.x,
        top=2 * near.top - far.top,
        thickness=2 * near.thickness - far.thickness,
        travelled=2 * near.travelled - far.travelled,
        unit_weight=near.unit_weight,
    )


def _slab_at(weir: Weir, x: float) -> Slab:
    crossings = lines(weir.whole.solid & LineString([(x, -FAR), (x, FAR)]))
    lowest = min(crossings, key=lambda line: line.bounds[1])
    masses = [mass for mass in weir.whole.masses if mass.region.distance(lowest) < TOUCH / 10]
    thickness = sum((mass.region & lowest).length for mass in masses)
    lightest = min((mass.unit_weight for mass in masses), key=lambda weight: weight.value)
    return Slab(x, lowest.bounds[3], thickness, _creep_to(weir, x), lightest)


def _creep_to(weir: Weir, x: float) -> float:
    """Returns the length of the creep path as far as the underside at an x."""
    for leg in weir.path:
        if leg.run and leg.end[0] <= x <= leg.start[0]:
            return leg.length_to(x)
    return weir.path[-1].after


def _worst_levels(weir: Weir, slab: Slab, river: River) -> Levels:
    """Returns the levels that leave the most head under a slab. They are the case's own unless others leave more."""
    share_left = 1 - (slab.travelled / weir.path[-1].after if slab.share_lost is None else slab.share_lost)

    def excess(levels: Levels) -> float:
        return levels.head_difference.value * share_left - max(slab.top - levels.downstream, 0.0)

    worst = max(river.all_levels, key=excess)
    return worst if excess(worst) > max(excess(river.levels), 0.0) + TOUCH else river.levels


def _cut(weir: Weir, slab: Slab, levels: Levels) -> Cut:
    table, water, head = weir.conditions.apron, weir.water_unit_weight, levels.head_difference
    if slab.unit_weight.value <= water.value:
        raise refuse("apron_floats", material=slab.unit_weight.subject)
    if slab.share_lost is None:
        travelled = measured("creep_to_point", "S'", LENGTH, slab.travelled)
        loss = define("head_loss", "H_f", LENGTH, head * travelled / creep_length(weir))
    else:
        travelled = define("share_of_head_lost", "r_f", RATIO, slab.share_lost)
        loss = define("head_loss", "H_f", LENGTH, head * travelled)
    excess = head - loss
    if slab.top > levels.downstream + TOUCH:
        excess -= measured("top_above_tailwater", "z", LENGTH, slab.top - levels.downstream)

    factor_figure, least_figure = (weir.standard.figure("apron", key) for key in ("safety_factor", "least_thickness"))
    factor = factor_figure.quantity("apron_safety_factor", "F_u", RATIO, table.safety_factor)
    least = least_figure.quantity("least_thickness", "t_min", LENGTH, table.least_thickness)
    needed = define("thickness_for_uplift", "t_u", LENGTH, factor * water * excess / (slab.unit_weight - water))
    required = define("thickness_required", "t_a", LENGTH, greatest(needed, least))
    thickness = as_dimensioned(measured("thickness", "t", LENGTH, round(slab.thickness, 6)), required)
    row = [thickness, travelled, loss, needed]
    position = measured("station", "x", LENGTH, round(slab.x, 6))
    return Cut(position, [("apron_thickness", [*row, required])], row, [compare("thickness", thickness, "≥", required)])
