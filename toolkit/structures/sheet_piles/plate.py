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
from toolkit.model.working.checks import Check, Place, compare, not_checked
from toolkit.model.working.quantity import PI, Expression, Missing, Origin, Quantity, define, measured
from toolkit.model.working.units import FORCE, LENGTH, MOMENT, RATIO, SMALL_LENGTH, STEEL_AREA, STRESS
from toolkit.site.constants import stated
from toolkit.standards.bars import bar_area
from toolkit.structures.cuts import increased
from toolkit.structures.sheet_piles.conditions import Slab, SlabBars
from toolkit.structures.sheet_piles.layout import Plate
from toolkit.structures.sheet_piles.steelwork import Steelwork

SLAB = Place("slab", say("label.member_anchor_slab"))
WIDEST = 0.75  # of the plate's height: the width that works with one rod


def check_plate(work: Steelwork, plate: Plate, pull: Quantity | Missing) -> None:
    """Checks the plate as cantilevers above and below the tie, under an even pressure."""
    sheet = work.sheet
    conditions = work.layout.conditions
    slab, steel = conditions.anchor.slab, conditions.anchor.steel
    if isinstance(pull, Missing):
        sheet.step("plate", not_checked("plate_stress", pull.reason) if slab or steel else None)
        return
    height = measured("plate_height", "η_Q", LENGTH, plate.top - plate.bottom)
    arm = measured("plate_arm", "a_Q", LENGTH, max(plate.top - plate.pulled_at, plate.pulled_at - plate.bottom))
    shear = define("plate_shear", "S_Q", FORCE, pull * arm / height)
    moment = define("plate_moment", "M_Q", MOMENT, shear * arm / 2)
    bending = work.bending(steel, "anchor.steel", "plate_stress", moment) if steel else []
    sheet.step("plate", moment, *bending)
    if slab is None:
        return
    if conditions.tie.spacing is None:
        sheet.step("plate", not_checked("stress", say("note.no_section", key="tie.spacing")), place=SLAB)
        return
    if conditions.tie.spacing > WIDEST * height.value:
        spacing = stated(conditions.tie, "spacing", "l", LENGTH, key="tie_spacing")
        crowding = define("plate_crowding", "r_b", RATIO, spacing / (WIDEST * height))
        moment = define("bending_moment", "M", MOMENT, crowding * moment)
        shear = define("shear_force", "S", FORCE, crowding * shear)
    sheet.step("stresses", *_slab(work, slab, moment, shear), place=SLAB)


def _steel(bars: SlabBars, face: str, key: str, symbol: str) -> Quantity:
    if (bars.bar is None) == (bars.diameter is None):
        raise refuse("bar_or_diameter", key=f"anchor.slab.{face}")
    area: Expression
    if bars.bar:
        area = define("bar_area", "a_s", STEEL_AREA, bar_area(bars.bar), bars.bar, Origin.GIVEN)
    else:
        area = PI * stated(bars, "diameter", "D", SMALL_LENGTH, face, "bar_diameter") ** 2 / 4
    return define(key, symbol, STEEL_AREA, area / stated(bars, "spacing", "s", LENGTH, face))


def _slab(work: Steelwork, slab: Slab, moment: Quantity, shear: Quantity) -> list[Quantity | Check]:
    cover = stated(slab, "cover", "d'", LENGTH)
    increase = work.situation.criteria.stress_increase
    depth = define("effective_depth", "d", LENGTH, stated(slab, "thickness", "t", LENGTH) - cover)
    if depth.value <= cover.value + TOUCH:
        raise refuse("cover_too_deep", member="anchor.slab", cover=slab.cover, thickness=slab.thickness)
    figure = work.situation.conventions.figures.figure("reinforced_concrete", "modular_ratio")
    ratio = figure.quantity("modular_ratio", "n", RATIO, slab.modular_ratio)
    steel = _steel(slab.tension, "tension", "steel_area", "A_s")
    if slab.compression:
        other = _steel(slab.compression, "compression", "compression_steel_area", "A'_s")
        stresses = doubly_reinforced_stresses(moment, depth, steel, ratio, other, cover)
    else:
        stresses = reinforced_stresses(moment, depth, steel, ratio)
    concrete = increased(stated(slab, "allowable_compression", "σ_ca", STRESS, "slab"), increase)
    bars = increased(stated(slab, "allowable_stress", "σ_sa", STRESS, "slab", "allowable_steel"), increase)
    tau = mean_shear(shear, stresses.lever)
    allowed = None
    if slab.allowable_shear is not None:
        allowed = increased(stated(slab, "allowable_shear", "τ_a", STRESS, "slab"), increase)
    return [
        compare("compression", stresses.concrete, "≤", concrete),
        compare("steel", stresses.steel, "≤", bars),
        compare("shear", tau, "≤", allowed) if allowed else tau,
        *balanced_design(moment, depth, cover, concrete, bars, ratio),
    ]
