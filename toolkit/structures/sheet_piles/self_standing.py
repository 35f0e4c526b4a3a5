"""A pile with no tie (自立式), by Chang's method below the virtual seabed."""

from dataclasses import replace

import numpy as np

from toolkit.mechanics.ground import chang, embedment
from toolkit.mechanics.ground.embedment import first_depth
from toolkit.mechanics.members.beams import Loading
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Graph
from toolkit.model.working.quantity import Missing, Quantity, define, greatest
from toolkit.model.working.units import FORCE, LENGTH, MOMENT, RATIO, SMALL_LENGTH, UNIT_WEIGHT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.quays.quay import QuaySituation
from toolkit.structures.sheet_piles.anchored import no_balance, searched
from toolkit.structures.sheet_piles.coping import as_loading, top_loads
from toolkit.structures.sheet_piles.head import allowable_deflection, check_head, warn_of_usual_limit
from toolkit.structures.sheet_piles.layout import Layout
from toolkit.structures.sheet_piles.pressures import Pressures
from toolkit.structures.sheet_piles.record import Solution, graph, load_table
from toolkit.structures.sheet_piles.wall_steel import WallSteel


@frozen
class Cantilever:
    """A cantilever is the pile above the virtual seabed (仮想海底面), standing on Chang's long pile below it."""

    load: Loading
    top: float  # its depth, which is negative
    seabed: Quantity  # the depth of the virtual seabed
    rigidity: Quantity
    embedded: chang.LongPile
    built_beta: Quantity  # of the pile as it is built, which is stiffer and must go deeper


def self_standing(
    sheet: Worksheet, layout: Layout, situation: QuaySituation, found: Pressures, steel: WallSteel
) -> Solution:
    """Returns the embedment and the moment of a pile with no tie, and checks its deflection."""
    table = layout.conditions.sheet_pile
    require_chang(steel)
    on_top = top_loads(layout, situation, found.over_tie)
    sheet.step("top_loads", on_top)
    pulls = as_loading(on_top) if on_top else Loading()
    net = found.net + pulls
    virtual = first_depth(np.vectorize(lambda z: -net.at(z + 1e-6)), 0.0, found.deepest - 1e-3)
    balance = toe_balance(situation)
    surplus = embedment.about_toe(found.driving + pulls, found.passive, balance.value)
    statics = first_depth(surplus, 0.0, found.deepest, -layout.toe)
    if virtual is None or statics is None:
        return unbalanced(found.deepest)

    top = min([-layout.top, *(z for z, _ in pulls.points)])
    pile = cantilever(steel, net.between(end=virtual), top, virtual)
    sheet.step("pile_forces", say("note.method_chang"), pile.seabed)
    peak, peak_depth = record_peak(sheet, pile)
    head, limit = head_deflection(pile), allowable_deflection(table, situation)
    check_head(sheet, head, limit)
    if limit is None and not situation.conventions.is_textbook:
        warn_of_usual_limit(sheet, situation, head)
    required = record_embedment(sheet, steel, situation, pile, statics)
    return Solution(required, None, peak, graphs(pile, max(-layout.toe, required.value), peak_depth.value))


def require_chang(steel: WallSteel) -> None:
    """Refuses a self-standing pile whose stiffness, or whose ground's, is not given."""
    if steel.whole is None or steel.layout.conditions.sheet_pile.subgrade_modulus is None:
        raise refuse("chang_needs")


def toe_balance(situation: QuaySituation) -> Quantity:
    """Returns the factor on the moments about the toe."""
    return situation.conventions.figures.figure("self_standing", "balance").quantity("balance_limit", "F_t", RATIO)


def unbalanced(deepest: float) -> Solution:
    """Returns the solution of a pile that no depth holds."""
    missing = no_balance(deepest)
    return Solution(missing, None, Missing("max_moment", "M_max", MOMENT, missing.reason))


def cantilever(steel: WallSteel, load: Loading, top: float, virtual: float) -> Cantilever:
    """Returns the pile under a load that ends at the depth of the virtual seabed."""
    assert steel.whole
    assert steel.in_ground
    assert steel.weakest
    modulus = stated(steel.layout.conditions.sheet_pile, "subgrade_modulus", "k_s", UNIT_WEIGHT)
    beta = built = chang.characteristic(modulus, steel.in_ground)
    if steel.whole.value != steel.in_ground.value:
        built = replace(chang.characteristic(modulus, steel.whole), key="whole_characteristic_value", symbol="β_0")
    force = define("span_load", "P_s", FORCE, load.force)
    moment = define("span_load_moment", "M_s", MOMENT, -load.moment_about(virtual))
    height = define("load_height", "h_s", LENGTH, moment / force if force.value > 0 else 0.0)
    seabed = searched("virtual_seabed", "z_0", virtual)
    return Cantilever(load, top, seabed, steel.weakest, chang.LongPile(force, height, steel.in_ground, beta), built)


def record_peak(sheet: Worksheet, pile: Cantilever) -> tuple[Quantity, Quantity]:
    """Lists the loads. Returns the greatest moment, and its depth below the virtual seabed."""
    virtual = pile.seabed.value
    peak, peak_depth = pile.embedded.peak()
    loads = say("note.span_loads", depth=virtual), load_table("span_loads", pile.load, virtual, upwards=True)
    sheet.step("pile_forces", *loads, peak_depth, peak)
    return peak, peak_depth


def record_embedment(
    sheet: Worksheet, steel: WallSteel, situation: QuaySituation, pile: Cantilever, statics: float, *least: Quantity
) -> Quantity:
    """Returns the embedment of a long pile, or the depth `statics` at which the moments balance, or `least`."""
    customary = situation.conventions.figures.figure("self_standing", "lengths")
    given = steel.layout.conditions.sheet_pile.embedment_factor
    lengths = situation.criteria.limit_or("embedment", "F_D", customary, given)
    elastic = define("elastic_embedment", "D_e", LENGTH, pile.seabed + lengths / pile.built_beta)
    required = define(
        "embedment_required", "D_req", LENGTH, greatest(elastic, searched("balanced_embedment", "t", statics), *least)
    )
    sheet.step("embedment", say("note.toe_balance"), toe_balance(situation), required)
    return required


def head_deflection(pile: Cantilever) -> Quantity:
    """Returns the deflection at the top: the shift and the tilt at the virtual seabed, and the bending above it."""
    load = pile.load
    virtual = pile.seabed.value
    length = define("free_height", "H_f", LENGTH, virtual - pile.top)
    bent = float(load.integral(4, virtual) - load.integral(4, pile.top) - load.integral(3, virtual) * length.value)
    own = define("deflection_of_cantilever", "δ_3", SMALL_LENGTH, -bent / pile.rigidity.value)
    shift = define("deflection_at_seabed", "δ_1", SMALL_LENGTH, pile.embedded.shift)
    turn = define("deflection_by_tilt", "δ_2", SMALL_LENGTH, pile.embedded.tilt * length)
    return define("deflection", "δ_t", SMALL_LENGTH, shift + turn + own)


def graphs(pile: Cantilever, end: float, peak_depth: float) -> list[Graph]:
    """Returns the shear, moment and deflection down to the depth of `end`."""
    load = pile.load
    virtual = pile.seabed.value
    above = np.array(load.stations(pile.top, virtual))
    below = np.sort(np.append(np.linspace(0, end - virtual, 40)[1:], peak_depth))
    curve = load.integral(4, above) - load.integral(4, virtual) - load.integral(3, virtual) * (above - virtual)
    rigid = pile.embedded.shift.value + pile.embedded.tilt.value * (virtual - above)
    shear, moment, deflection = pile.embedded.in_ground(below)
    depths = [*above, *(virtual + below)]
    return [
        graph("shear", depths, [*load.shear(above), *shear]),
        graph("moment", depths, [*load.moment(above), *moment]),
        graph("deflection", depths, [*(rigid + curve / pile.rigidity.value), *deflection]),
    ]
