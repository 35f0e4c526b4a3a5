"""A pile with no tie (自立式), by Chang's method below the virtual seabed."""

import numpy as np

from toolkit.mechanics.ground import chang, embedment
from toolkit.mechanics.ground.embedment import first_depth
from toolkit.mechanics.members.beams import Loading
from toolkit.model.frozen import frozen
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare
from toolkit.model.working.diagrams import Graph
from toolkit.model.working.quantity import Missing, Quantity, define, greatest
from toolkit.model.working.units import FORCE, LENGTH, MOMENT, RATIO, SMALL_LENGTH, UNIT_WEIGHT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.quays.quay import QuaySituation
from toolkit.structures.sheet_piles.anchored import no_balance, searched
from toolkit.structures.sheet_piles.conditions import SheetPile
from toolkit.structures.sheet_piles.coping import as_loading, top_loads
from toolkit.structures.sheet_piles.layout import Layout
from toolkit.structures.sheet_piles.pressures import Pressures
from toolkit.structures.sheet_piles.record import Solution, graph, load_table


@frozen
class Cantilever:
    """A cantilever is the pile above the virtual seabed (仮想海底面), standing on Chang's long pile below it."""

    load: Loading
    top: float  # its depth, which is negative
    seabed: Quantity  # the depth of the virtual seabed
    rigidity: Quantity
    embedded: chang.LongPile


def self_standing(
    sheet: Worksheet, layout: Layout, situation: QuaySituation, found: Pressures, rigidity: Quantity | None
) -> Solution:
    """Returns the embedment and the moment of a pile with no tie, and checks its deflection."""
    table = layout.conditions.sheet_pile
    figures = situation.conventions.figures
    if rigidity is None or table.subgrade_modulus is None:
        raise refuse("chang_needs")
    on_top = top_loads(layout, situation, found.over_tie)
    sheet.step("top_loads", on_top)
    pulls = as_loading(on_top) if on_top else Loading()
    net = found.net + pulls
    virtual = first_depth(np.vectorize(lambda z: -net.at(z + 1e-6)), 0.0, found.deepest - 1e-3)
    balance = figures.figure("self_standing", "balance").quantity("balance_limit", "F_t", RATIO)
    surplus = embedment.about_toe(found.driving + pulls, found.passive, balance.value)
    statics = first_depth(surplus, 0.0, found.deepest, -layout.toe)
    if virtual is None or statics is None:
        missing = no_balance(found.deepest)
        return Solution(missing, None, Missing("max_moment", "M_max", MOMENT, missing.reason))

    beta = chang.characteristic(stated(table, "subgrade_modulus", "k_s", UNIT_WEIGHT), rigidity)
    top = min([-layout.top, *(z for z, _ in pulls.points)])
    pile = _cantilever(net.between(end=virtual), top, virtual, rigidity, beta)
    peak, peak_depth = pile.embedded.peak()
    loads = say("note.span_loads", depth=virtual), load_table("span_loads", pile.load, virtual, upwards=True)
    sheet.step("pile_forces", say("note.method_chang"), pile.seabed, *loads, peak_depth, peak)
    _check_deflection(sheet, pile, table)

    customary = figures.figure("self_standing", "lengths")
    lengths = situation.criteria.limit_or("embedment", "F_D", customary, table.embedment_factor)
    elastic = define("elastic_embedment", "D_e", LENGTH, pile.seabed + lengths / beta)
    balanced = searched("balanced_embedment", "t", statics)
    required = define("embedment_required", "D_req", LENGTH, greatest(elastic, balanced))
    sheet.step("embedment", say("note.toe_balance"), balance, required)
    return Solution(required, None, peak, _graphs(pile, max(-layout.toe, required.value), peak_depth.value))


def _cantilever(load: Loading, top: float, virtual: float, rigidity: Quantity, beta: Quantity) -> Cantilever:
    force = define("span_load", "P_s", FORCE, load.force)
    moment = define("span_load_moment", "M_s", MOMENT, -load.moment_about(virtual))
    height = define("load_height", "h_s", LENGTH, moment / force if force.value > 0 else 0.0)
    seabed = searched("virtual_seabed", "z_0", virtual)
    return Cantilever(load, top, seabed, rigidity, chang.LongPile(force, height, rigidity, beta))


def _check_deflection(sheet: Worksheet, pile: Cantilever, table: SheetPile) -> None:
    """Checks the deflection at the top: the shift and the tilt at the virtual seabed, and the bending above it."""
    load = pile.load
    virtual = pile.seabed.value
    length = define("free_height", "H_f", LENGTH, virtual - pile.top)
    bent = float(load.integral(4, virtual) - load.integral(4, pile.top) - load.integral(3, virtual) * length.value)
    own = define("deflection_of_cantilever", "δ_3", SMALL_LENGTH, -bent / pile.rigidity.value)
    shift = define("deflection_at_seabed", "δ_1", SMALL_LENGTH, pile.embedded.shift)
    turn = define("deflection_by_tilt", "δ_2", SMALL_LENGTH, pile.embedded.tilt * length)
    head = define("deflection", "δ_t", SMALL_LENGTH, shift + turn + own)
    check = None
    if table.allowable_deflection:
        check = compare("deflection", head, "≤", stated(table, "allowable_deflection", "δ_a", SMALL_LENGTH))
    sheet.step("deflection", head, check)


def _graphs(pile: Cantilever, end: float, peak_depth: float) -> list[Graph]:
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
