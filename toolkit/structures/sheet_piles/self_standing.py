"""A pile with no tie (自立式), by Chang's method below the virtual seabed."""

import numpy as np

from toolkit.mechanics.ground import chang, embedment
from toolkit.mechanics.ground.embedment import first_depth
from toolkit.mechanics.members.beams import Loading
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare
from toolkit.model.working.quantity import Missing, Quantity, define, greatest
from toolkit.model.working.units import FORCE, LENGTH, MOMENT, RATIO, SMALL_LENGTH, UNIT_WEIGHT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.constants import stated
from toolkit.structures.quays.quay import QuaySituation
from toolkit.structures.sheet_piles.anchored import no_balance, searched
from toolkit.structures.sheet_piles.coping import as_loading, top_loads
from toolkit.structures.sheet_piles.layout import Layout
from toolkit.structures.sheet_piles.pressures import Pressures
from toolkit.structures.sheet_piles.record import Solution, graph, load_table


def self_standing(
    sheet: Worksheet, layout: Layout, situation: QuaySituation, found: Pressures, rigidity: Quantity | None
) -> Solution:
    table, figures = layout.conditions.sheet_pile, situation.conventions.figures
    if rigidity is None or table.subgrade_modulus is None:
        raise refuse("chang_needs")
    on_top = top_loads(layout, situation)
    sheet.step("top_loads", on_top)
    pulls = as_loading(on_top) if on_top else Loading()
    driving, net = found.driving + pulls, found.net + pulls
    virtual = first_depth(np.vectorize(lambda z: -net.at(z + 1e-6)), 0.0, found.deepest - 1e-3)
    balance = figures.figure("self_standing", "balance").quantity("balance_limit", "F_t", RATIO)
    surplus = embedment.about_toe(driving, found.passive, balance.value)
    statics = first_depth(surplus, 0.0, found.deepest, -layout.toe)
    if virtual is None or statics is None:
        missing = no_balance(found.deepest)
        return Solution(missing, None, Missing("max_moment", "M_max", MOMENT, missing.reason))

    load, top = net.between(end=virtual), min([-layout.top, *(z for z, _ in pulls.points)])
    seabed, force = searched("virtual_seabed", "z_0", virtual), define("span_load", "P_s", FORCE, load.force)
    moment = define("span_load_moment", "M_s", MOMENT, -load.moment_about(virtual))
    height = define("load_height", "h_s", LENGTH, moment / force if force.value > 0 else 0.0)
    beta = chang.characteristic(stated(table, "subgrade_modulus", "k_s", UNIT_WEIGHT), rigidity)
    pile = chang.LongPile(force, height, rigidity, beta)
    peak, depth = pile.peak()
    loads = say("note.span_loads", depth=virtual), load_table("span_loads", load, virtual, upwards=True)
    sheet.step("pile_forces", say("note.method_chang"), seabed, *loads, depth, peak)

    length = seabed - top
    bent = float(load.integral(4, virtual) - load.integral(4, top) - load.integral(3, virtual) * length.value)
    own = define("deflection_of_cantilever", "δ_3", SMALL_LENGTH, -bent / rigidity.value)
    shift = define("deflection_at_seabed", "δ_1", SMALL_LENGTH, pile.shift)
    turn = define(
        "deflection_by_tilt", "δ_2", SMALL_LENGTH, pile.tilt * define("free_height", "H_f", LENGTH, length.value)
    )
    head = define("deflection", "δ_t", SMALL_LENGTH, shift + turn + own)
    allowed = table.allowable_deflection and stated(table, "allowable_deflection", "δ_a", SMALL_LENGTH)
    sheet.step("deflection", head, compare("deflection", head, "≤", allowed) if allowed else None)

    lengths = situation.criteria.limit_or(
        "embedment", "F_D", figures.figure("self_standing", "lengths"), table.embedment_factor
    )
    elastic = define("elastic_embedment", "D_e", LENGTH, seabed + lengths / beta)
    required = define(
        "embedment_required", "D_req", LENGTH, greatest(elastic, searched("balanced_embedment", "t", statics))
    )
    sheet.step("embedment", say("note.toe_balance"), balance, required)

    above = np.array(load.stations(top, virtual))
    below = np.sort(np.append(np.linspace(0, max(-layout.toe, required.value) - virtual, 40)[1:], depth.value))
    curve = load.integral(4, above) - load.integral(4, virtual) - load.integral(3, virtual) * (above - virtual)
    upper = (
        load.shear(above),
        load.moment(above),
        shift.value + pile.tilt.value * (virtual - above) + curve / rigidity.value,
    )
    depths = [*above, *(virtual + below)]
    shear, bending, deflection = ([*first, *second] for first, second in zip(upper, pile.in_ground(below), strict=True))
    graphs = [graph("shear", depths, shear), graph("moment", depths, bending), graph("deflection", depths, deflection)]
    return Solution(required, None, peak, graphs)
