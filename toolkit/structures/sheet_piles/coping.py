"""Loads at the top of a sheet pile: a bollard's pull, and the weight and inertia of a coping and what stands on it."""

from toolkit.mechanics.earth.soil import LineLoad
from toolkit.mechanics.members.beams import Loading
from toolkit.mechanics.rigid_body.weights import body_forces
from toolkit.model.geometry import TOUCH
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import say
from toolkit.model.working.forces import Force, ForceTable
from toolkit.model.working.quantity import Quantity, define, greatest, measured
from toolkit.model.working.units import FORCE, LENGTH, MOMENT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site.parts import continuous_masses
from toolkit.structures.quays.quay import QuaySituation
from toolkit.structures.sheet_piles.layout import AnyLayout

COUPLE = 0.1  # m between two forces that stand for a moment


def top_loads(layout: AnyLayout, situation: QuaySituation, over_tie: Loading) -> ForceTable | None:
    """Returns the loads about the tie, or about the pile's top. It is None where they neither push nor bend it.

    `over_tie` is the pressure that line loads on the backfill put on the pile above its tie.
    """
    site = layout.site
    masses = [*continuous_masses(site.parts, site.conditions), *site.spaced_masses]
    forces = [*body_forces(masses, situation.kh), *(_on_top(layout, load) for load in situation.behind.line_loads)]
    if over_tie.force > 0:
        depth = over_tie.moment_about(0.0) / over_tie.force
        push = define("thrust_over_tie", "P_QT", FORCE, over_tie.force)
        forces.append(Force("line_load_thrust", (0.0, -depth), horizontal=push))
    acting = tuple(each for each in forces if each.vertical or each.horizontal)
    table = ForceTable(acting, (0.0, layout.top if layout.support is None else layout.support))
    return table if abs(table.horizontal.value) + abs(table.resisting.value) > 1e-6 else None


def _on_top(layout: AnyLayout, load: LineLoad) -> Force:
    """Returns a line load's pull towards the sea, and its weight if it stands on the pile or the coping."""
    if load.horizontal and layout.support is not None and load.at[1] < layout.support - 10 * TOUCH:
        raise refuse("pull_below_tie")
    pull = load.horizontal if load.horizontal and load.horizontal.value > 0 else None
    is_on_coping = load.at[0] <= layout.site.outline.bounds[2] + TOUCH
    return Force("line_load", load.at, load.vertical if is_on_coping else None, pull, load.name)


def as_loading(table: ForceTable) -> Loading:
    """Returns the loads as point forces on the pile. Weight behind it would hold it back, and is not counted."""
    pushes = [(-each.at[1], each.horizontal.value) for each in table.forces if each.horizontal]
    if (turning := -table.resisting.value / COUPLE) > 0:
        pushes += [(-table.pivot[1], turning), (-table.pivot[1] + COUPLE, -turning)]
    return Loading(points=tuple(pushes))


def into_tie(
    sheet: Worksheet, table: ForceTable, driving: Loading, reaction: Quantity, moment: Quantity
) -> tuple[Quantity, Quantity, Quantity]:
    """Returns the tie reaction and the design moment with the loads at the top, and their moment.

    No relief is counted.
    """
    level = table.pivot[1]
    tipping = define("top_moment", "M_b", MOMENT, table.overturning - table.resisting)
    span = measured("support_level", "y_T", LENGTH, level)
    whole = define("tie_reaction_with_pull", "A'_p", FORCE, reaction + table.horizontal + greatest(0, tipping) / span)
    overhang = define("overhang_moment", "M_T", MOMENT, -driving.between(end=-level).moment_about(-level))
    worst = greatest(moment, overhang + tipping) if tipping.value >= 0 else moment - tipping
    design = define("design_moment_with_pull", "M'_d", MOMENT, worst)
    sheet.step("top_loads", say("note.bollard"), table, whole, design)
    return whole, design, tipping
