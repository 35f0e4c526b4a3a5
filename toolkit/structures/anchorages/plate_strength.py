"""The strength of an anchor plate: a reinforced slab, or short sheet piles."""

from toolkit.mechanics.members.concrete import (
    balanced_design,
    doubly_reinforced_stresses,
    mean_shear,
    reinforced_stresses,
)
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import Place, compare, not_checked
from toolkit.model.working.quantity import PI, Expression, Missing, Origin, Quantity, define, least, measured
from toolkit.model.working.units import FORCE, LENGTH, MOMENT, RATIO, SMALL_LENGTH, STEEL_AREA, STRESS, WHOLE_MOMENT
from toolkit.site.constants import stated
from toolkit.standards.bars import bar_area
from toolkit.structures.anchorages.anchoring import Anchoring
from toolkit.structures.anchorages.conditions import Slab, SlabBars
from toolkit.structures.anchorages.corrosion import rust_in_ground
from toolkit.structures.anchorages.layout import Upright
from toolkit.structures.anchorages.steel import bending, lacking
from toolkit.structures.cuts import increased

SLAB = Place("slab", say("label.member_anchor_slab"))
ALONG = Place("slab_along", say("label.member_slab_along"))
WIDEST = 0.75  # of the plate's height: in the textbook, the width that works with one rod


def check_plate_strength(anchoring: Anchoring, plate: Upright, pull: Quantity | Missing) -> None:
    """Checks the plate under an even pressure: as cantilevers above and below the tie, and a slab between the ties."""
    sheet, table = anchoring.sheet, anchoring.conditions.anchor
    name, steel = ("anchor.sheet_pile", table.sheet_pile) if table.sheet_pile else ("anchor.steel", table.steel)
    if isinstance(pull, Missing):
        sheet.step("plate", not_checked("plate_stress", pull.reason) if table.slab or steel else None)
        return
    height = measured("plate_height", "η_Q", LENGTH, plate.top - plate.bottom)
    arm = measured("plate_arm", "a_Q", LENGTH, max(plate.top - plate.pulled_at, plate.pulled_at - plate.bottom))
    shear = define("plate_shear", "S_Q", FORCE, pull * arm / height)
    moment = define("plate_moment", "M_Q", MOMENT, shear * arm / 2)
    sheet.step("plate", moment)
    if steel:
        rust = rust_in_ground(anchoring.conditions.corrosion, anchoring.figures)
        sheet.step("plate", *bending(anchoring.situation.criteria, steel, name, "plate_stress", moment, rust))
    if table.slab:
        _check_slab(anchoring, table.slab, pull, height, (moment, shear))


def _check_slab(
    anchoring: Anchoring, slab: Slab, pull: Quantity, height: Quantity, at_tie: tuple[Quantity, Quantity]
) -> None:
    """Checks a slab both ways. `at_tie` is the moment and the shear of its cantilevers."""
    moment, shear = at_tie
    if anchoring.conditions.tie.spacing is None:
        anchoring.sheet.step("plate", lacking("stress", "tie.spacing"), place=SLAB)
        return
    spacing = stated(anchoring.conditions.tie, "spacing", "l", LENGTH, key="tie_spacing")
    if anchoring.is_textbook and spacing.value > WIDEST * height.value:
        crowding = define("plate_crowding", "r_b", RATIO, spacing / (WIDEST * height))
        moment = define("bending_moment", "M", MOMENT, crowding * moment)
        shear = define("shear_force", "S", FORCE, crowding * shear)
    _check_upright_bars(anchoring, slab, moment, shear)
    if slab.along or not anchoring.is_textbook:
        _check_bars_along(anchoring, slab, _moment_along(anchoring, pull, spacing), height)


def _check_upright_bars(anchoring: Anchoring, slab: Slab, moment: Quantity, shear: Quantity) -> None:
    cover, depth = _cover_and_depth(slab)
    ratio = _modular_ratio(anchoring, slab)
    steel = _steel(slab.tension, "tension", "steel_area", "A_s")
    if slab.compression:
        other = _steel(slab.compression, "compression", "compression_steel_area", "A'_s")
        stresses = doubly_reinforced_stresses(moment, depth, steel, ratio, other, cover)
    else:
        stresses = reinforced_stresses(moment, depth, steel, ratio)
    concrete, bars = _allowable_stresses(anchoring, slab)
    tau = mean_shear(shear, stresses.lever)
    allowed = None
    if slab.allowable_shear is not None:
        given = stated(slab, "allowable_shear", "τ_a", STRESS, "slab")
        allowed = increased(given, anchoring.situation.criteria.stress_increase)
    anchoring.sheet.step(
        "stresses",
        compare("compression", stresses.concrete, "≤", concrete),
        compare("steel", stresses.steel, "≤", bars),
        compare("shear", tau, "≤", allowed) if allowed else tau,
        *balanced_design(moment, depth, cover, concrete, bars, ratio),
        place=SLAB,
    )


def _moment_along(anchoring: Anchoring, pull: Quantity, spacing: Quantity) -> Quantity:
    """Returns the whole moment at a tie: of a continuous beam, or of the cantilevers of a separate plate."""
    table = anchoring.conditions.anchor
    if table.plate_width:
        moment = pull * stated(table, "plate_width", "b_Q", LENGTH) ** 2 / 8
    else:
        divisor = anchoring.figures.figure("anchor_plate", "along_divisor").quantity("along_divisor", "n_H", RATIO)
        moment = pull * spacing**2 / divisor
    return define("plate_moment_along", "M_H", WHOLE_MOMENT, moment)


def _check_bars_along(anchoring: Anchoring, slab: Slab, whole: Quantity, height: Quantity) -> None:
    """Checks the bending between the ties, on a strip of the slab about them."""
    sheet = anchoring.sheet
    strip = anchoring.figures.figure("anchor_plate", "strip").quantity("strip_thicknesses", "n_b", RATIO)
    width = define("working_width", "b_e", LENGTH, least(strip * stated(slab, "thickness", "t", LENGTH), height))
    moment = define("bending_moment", "M", MOMENT, whole / width)
    sheet.step("plate", whole)
    if slab.along is None:
        sheet.step("stresses", moment, not_checked("stress", say("note.no_bars_along")), place=ALONG)
        return
    _, depth = _cover_and_depth(slab)
    steel = _steel(slab.along, "along", "steel_area", "A_s")
    stresses = reinforced_stresses(moment, depth, steel, _modular_ratio(anchoring, slab))
    concrete, bars = _allowable_stresses(anchoring, slab)
    checks = compare("compression", stresses.concrete, "≤", concrete), compare("steel", stresses.steel, "≤", bars)
    sheet.step("stresses", *checks, place=ALONG)


def _cover_and_depth(slab: Slab) -> tuple[Quantity, Quantity]:
    cover = stated(slab, "cover", "d'", LENGTH)
    depth = define("effective_depth", "d", LENGTH, stated(slab, "thickness", "t", LENGTH) - cover)
    if depth.value <= cover.value + TOUCH:
        raise refuse("cover_too_deep", member="anchor.slab", cover=slab.cover, thickness=slab.thickness)
    return cover, depth


def _modular_ratio(anchoring: Anchoring, slab: Slab) -> Quantity:
    figure = anchoring.figures.figure("reinforced_concrete", "modular_ratio")
    return figure.quantity("modular_ratio", "n", RATIO, slab.modular_ratio)


def _allowable_stresses(anchoring: Anchoring, slab: Slab) -> tuple[Quantity, Quantity]:
    """Returns the allowable stresses of the concrete and of the bars."""
    increase = anchoring.situation.criteria.stress_increase
    concrete = increased(stated(slab, "allowable_compression", "σ_ca", STRESS, "slab"), increase)
    return concrete, increased(stated(slab, "allowable_stress", "σ_sa", STRESS, "slab", "allowable_steel"), increase)


def _steel(bars: SlabBars, face: str, key: str, symbol: str) -> Quantity:
    if (bars.bar is None) == (bars.diameter is None):
        raise refuse("bar_or_diameter", key=f"anchor.slab.{face}")
    area: Expression
    if bars.bar:
        area = define("bar_area", "a_s", STEEL_AREA, bar_area(bars.bar), bars.bar, Origin.GIVEN)
    else:
        area = PI * stated(bars, "diameter", "D", SMALL_LENGTH, face, "bar_diameter") ** 2 / 4
    return define(key, symbol, STEEL_AREA, area / stated(bars, "spacing", "s", LENGTH, face))
