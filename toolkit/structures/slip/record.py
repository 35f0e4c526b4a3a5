"""Writes a slip circle down: where it is, its slices, its factor, and the force that would hold it."""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from toolkit.mechanics.slip.methods import Method, factors, resisting
from toolkit.mechanics.slip.search import search
from toolkit.mechanics.slip.slices import Slices
from toolkit.mechanics.slip.slope import Array
from toolkit.mechanics.slip.trials import Tally, restraint
from toolkit.model.frozen import frozen
from toolkit.model.result.calculation import Column, Item, Table
from toolkit.model.wording.messages import say
from toolkit.model.working.quantity import Expression, Missing, Origin, Quantity, atan, define, greatest, tan, total
from toolkit.model.working.units import COUNT, DEGREE, FORCE, LENGTH, PRESSURE, RATIO
from toolkit.structures.slip.solving import Solution, View

_SYMBOLS: dict[Method, str] = {"fellenius": "F_F", "modified-fellenius": "F_M", "bishop": "F_B", "spencer": "F_S"}


def position(solution: Solution, origin: Origin) -> list[Quantity]:
    """Returns the circle's centre, radius, ends and depth, and the depth of any crack."""
    depth = solution.slices.depth
    assert depth is not None
    centre = solution.centre
    leaves, enters = solution.ends
    figures = {
        "slip_centre_x": ("x_O", centre[0]),
        "slip_centre_y": ("y_O", centre[1]),
        "slip_radius": ("R", solution.circle.radius[0]),
        "slip_entry_x": ("x_A", enters[0]),
        "slip_exit_x": ("x_B", leaves[0]),
        "slip_depth": ("z_max", depth[0]),
    }
    if crack := solution.trials.terrain.slope.crack_depth:
        figures["slip_crack"] = "z_cr", crack
    return [define(key, symbol, LENGTH, value, origin=origin) for key, (symbol, value) in figures.items()]


def counts(tallies: list[Tally]) -> list[Quantity]:
    """Returns how many circles were tried, and how many of those were left out."""
    keys = {"tried": "N", "inadmissible": "N_i", "unconverged": "N_u"}
    return [
        define(f"circles_{key}", symbol, COUNT, sum(getattr(each, key) for each in tallies))
        for key, symbol in keys.items()
    ]


@frozen
class Working:
    """A working is the slices of a circle, their sums, and the factor that those give."""

    items: list[Item]
    driving: Quantity
    resisting: Quantity
    factor: Quantity


def working(solution: Solution) -> Working:
    """Returns the working of a circle's factor."""
    slices = solution.slices
    method = solution.trials.method
    found = factors(slices, method)
    strength = resisting(slices, method, found.factor, found.inclination)
    items: list[Item] = [say(f"note.slip_{method.replace('-', '_')}"), say("note.slices")]
    items.append(table_of_slices(solution, slices, strength))
    if found.inclination is not None:
        angle = math.degrees(found.inclination[0])
        items.append(define("interslice_angle", "θ_s", DEGREE, angle, origin=Origin.SEARCHED))
    driving = _driving(slices)
    held = define("slip_resisting", "S_r", FORCE, strength.sum())
    return Working([*items, driving, held], driving, held, define("slip_factor", "F_c", RATIO, held / driving))


def _driving(slices: Slices) -> Quantity:
    parts = [define("slip_driving_weight", "T_w", FORCE, (slices.weight * slices.sin).sum())]
    if slices.inertia_moment is not None:
        parts.append(define("slip_driving_inertia", "T_k", FORCE, slices.inertia_moment.sum()))
    if slices.outer_moment is not None:
        parts.append(define("slip_driving_outer", "T_o", FORCE, slices.outer_moment.sum()))
    if slices.active:
        parts.append(define("slip_driving_supports", "T_s", FORCE, -slices.active.along.sum()))
    return define("slip_driving", "T_d", FORCE, total(parts))


def table_of_slices(solution: Solution, slices: Slices, strength: Array) -> Table:
    """Returns the table of a circle's slices."""
    arms = None
    if slices.inertia is not None and slices.inertia_moment is not None:
        arms = slices.inertia_moment * solution.circle.radius / np.maximum(slices.inertia, 1e-12)
    results = [
        (Column("slice_driving", "T", FORCE), slices.weight * slices.sin),
        (Column("slice_shaking", "T_e", FORCE), slices.inertia_moment),
        (Column("slice_resisting", "S", FORCE), strength),
    ]
    level = float(solution.circle.y[0])
    return table_of("slices", [*slice_columns(solution.view, slices, level, arms), *results])


def table_of(key: str, columns: Sequence[tuple[Column, Array | None]]) -> Table:
    """Returns a table of one surface's slices, without the columns that the case has no use for."""
    shown = [(column, cells[0]) for column, cells in columns if cells is not None]
    rows = tuple(map(tuple, np.column_stack([cells for _, cells in shown]).tolist()))
    return Table(key, tuple(column for column, _ in shown), rows)


def slice_columns(
    view: View, slices: Slices, level: float = 0.0, arms: Array | None = None
) -> list[tuple[Column, Array | None]]:
    """Returns the shape, the loads and the soil of each slice. In a turned view its x is taken at one `level`."""
    edges = slices.edges[0]
    middles = np.array(view.back([[x, level] for x in (edges[1:] + edges[:-1]) / 2]))
    return [
        (Column("slice_number", "i", COUNT), np.ones_like(slices.width).cumsum(axis=1)),
        (Column("slice_x", "x", LENGTH), middles[None, :, 0]),
        (Column("slice_width", "b", LENGTH), slices.width),
        (Column("slice_length", "l", LENGTH), slices.length),
        (Column("slice_angle", "α", DEGREE), np.degrees(np.arctan2(slices.sin, slices.cos))),
        (Column("slice_weight", "W", FORCE), slices.weight),
        (Column("slice_pond", "W_w", FORCE), slices.pond),
        (Column("slice_lateral", "H_w", FORCE), slices.lateral),
        (Column("slice_inertia", "H_e", FORCE), slices.inertia),
        (Column("slice_arm", "h_e", LENGTH), arms),
        (Column("pore_pressure", "u", PRESSURE), slices.pore_pressure),
        (Column("cohesion", "c", PRESSURE), slices.cohesion),
        (Column("friction_angle", "φ", DEGREE), np.degrees(np.arctan(slices.tan_phi))),
    ]


def other_methods(solution: Solution) -> list[Quantity | Missing]:
    """Returns each method's factor on the same circle, for comparison."""
    figures: list[Quantity | Missing] = []
    for method, symbol in _SYMBOLS.items():
        found = factors(solution.slices, method)
        key = f"{method.replace('-', '_')}_factor"
        if found.inadmissible[0] or found.unconverged[0]:
            figures.append(Missing(key, symbol, RATIO, say("note.no_factor")))
        else:
            figures.append(define(key, symbol, RATIO, found.factor[0]))
    frictions = np.degrees(np.arctan(solution.slices.tan_phi))
    if solution.trials.method == "petterson" and np.ptp(frictions) == 0 and isinstance(bishop := figures[2], Quantity):
        figures.append(define("required_friction", "φ_r", DEGREE, atan(tan(float(frictions[0, 0])) / bishop)))
    return figures


def restraining_forces(solution: Solution, sums: Working, required: Quantity, was_searched: bool) -> list[Quantity]:
    """Returns the force that would raise the factor to the required one (必要抑止力).

    A larger circle with a higher factor may need more than the critical one, so that is searched for too.
    """
    trials = solution.trials
    driving, strength = sums.driving, sums.resisting
    if trials.method == "bishop":
        lack = restraint(solution.slices, "bishop", required.value, np.ones(1))[0]
        strength = define("slip_resisting_at_required", "S_a", FORCE, required.value * driving.value - lack)
    lacking: Expression = required * driving - strength
    forces = [define("restraining_force", "P_r", FORCE, greatest(0, lacking))]
    if not was_searched or lacking.value <= 0:
        return forces
    if worst := search(replace(trials, required=required.value, tally=Tally())):
        most = max(-worst.score, lacking.value)
        forces.append(define("restraining_force_max", "P_rmax", FORCE, most, origin=Origin.SEARCHED))
    return forces
