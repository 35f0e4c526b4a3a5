"""Writes a slip circle down: where it is, its slices, its factor, and the force that would hold it."""

import math
from dataclasses import replace

import numpy as np

from toolkit.mechanics.slip.methods import Method, factors, resisting
from toolkit.mechanics.slip.search import search
from toolkit.mechanics.slip.trials import Tally, restraint
from toolkit.model.result.calculation import Column, Item, Table
from toolkit.model.wording.messages import say
from toolkit.model.working.quantity import Expression, Missing, Origin, Quantity, atan, define, greatest, tan, total
from toolkit.model.working.units import COUNT, DEGREE, FORCE, LENGTH, PRESSURE, RATIO
from toolkit.structures.slip.solving import Solution

_SYMBOLS: dict[Method, str] = {"fellenius": "F_F", "modified-fellenius": "F_M", "bishop": "F_B", "spencer": "F_S"}


def position(solution: Solution, origin: Origin) -> list[Quantity]:
    circle, chords, depth = solution.circle, solution.circle.chords, solution.slices.depth
    assert depth is not None
    centre, leaves, enters = solution.view.back(
        [[circle.x[0], circle.y[0]], [chords.x1[0], chords.y1[0]], [chords.x2[0], chords.y2[0]]]
    )
    figures = {
        "slip_centre_x": ("x_O", centre[0]),
        "slip_centre_y": ("y_O", centre[1]),
        "slip_radius": ("R", circle.radius[0]),
        "slip_entry_x": ("x_A", enters[0]),
        "slip_exit_x": ("x_B", leaves[0]),
        "slip_depth": ("z_max", depth[0]),
    }
    if crack := solution.trials.terrain.slope.crack_depth:
        figures["slip_crack"] = "z_cr", crack
    return [define(key, symbol, LENGTH, value, origin=origin) for key, (symbol, value) in figures.items()]


def counts(tallies: list[Tally]) -> list[Quantity]:
    keys = {"tried": "N", "inadmissible": "N_i", "unconverged": "N_u"}
    return [
        define(f"circles_{key}", symbol, COUNT, sum(getattr(each, key) for each in tallies))
        for key, symbol in keys.items()
    ]


def workings(solution: Solution) -> tuple[list[Item], Quantity]:
    """The slices and their sums; and the factor."""
    slices, method = solution.slices, solution.trials.method
    found = factors(slices, method)
    strength = resisting(slices, method, found.factor, found.inclination)
    edges, circle, arms = slices.edges[0], solution.circle, None
    middles = np.array(solution.view.back([[x, circle.y[0]] for x in (edges[1:] + edges[:-1]) / 2]))
    if slices.inertia is not None and slices.inertia_moment is not None:
        arms = slices.inertia_moment * circle.radius / np.maximum(slices.inertia, 1e-12)
    columns = [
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
        (Column("slice_driving", "T", FORCE), slices.weight * slices.sin),
        (Column("slice_shaking", "T_e", FORCE), slices.inertia_moment),
        (Column("slice_resisting", "S", FORCE), strength),
    ]
    shown = [(column, cells[0]) for column, cells in columns if cells is not None]
    rows = tuple(map(tuple, np.column_stack([cells for _, cells in shown]).tolist()))
    parts = [
        define(key, symbol, FORCE, cells.sum())
        for key, symbol, cells in (
            ("slip_driving_weight", "T_w", slices.weight * slices.sin),
            ("slip_driving_inertia", "T_k", slices.inertia_moment),
            ("slip_driving_outer", "T_o", slices.outer_moment),
        )
        if cells is not None
    ]
    driving, held = (
        define("slip_driving", "T_d", FORCE, total(parts)),
        define("slip_resisting", "S_r", FORCE, strength.sum()),
    )
    items: list[Item] = [
        say(f"note.slip_{method.replace('-', '_')}"),
        say("note.slices"),
        Table("slices", tuple(c for c, _ in shown), rows),
    ]
    if found.inclination is not None:
        items.append(
            define("interslice_angle", "θ_s", DEGREE, math.degrees(found.inclination[0]), origin=Origin.SEARCHED)
        )
    return [*items, driving, held], define("slip_factor", "F_c", RATIO, held / driving)


def other_methods(solution: Solution) -> list[Quantity | Missing]:
    """On the same circle, for comparison."""
    figures: list[Quantity | Missing] = []
    for method, symbol in _SYMBOLS.items():
        found, key = factors(solution.slices, method), f"{method.replace('-', '_')}_factor"
        failed = found.inadmissible[0] or found.unconverged[0]
        figures.append(
            Missing(key, symbol, RATIO, say("note.no_factor"))
            if failed
            else define(key, symbol, RATIO, found.factor[0])
        )
    frictions = np.degrees(np.arctan(solution.slices.tan_phi))
    if solution.trials.method == "petterson" and np.ptp(frictions) == 0 and isinstance(bishop := figures[2], Quantity):
        figures.append(define("required_friction", "φ_r", DEGREE, atan(tan(float(frictions[0, 0])) / bishop)))
    return figures


def restraining_forces(solution: Solution, items: list[Item], required: Quantity, was_searched: bool) -> list[Quantity]:
    """必要抑止力. A larger circle with a higher factor may need more than the critical one, so that is searched too."""
    driving, held = (each for each in items[-2:] if isinstance(each, Quantity))
    trials, strength = solution.trials, held
    if trials.method == "bishop":
        lack = restraint(solution.slices, "bishop", required.value, np.ones(1))[0]
        strength = define("slip_resisting_at_required", "S_a", FORCE, required.value * driving.value - lack)
    lacking: Expression = required * driving - strength
    forces = [define("restraining_force", "P_r", FORCE, greatest(0, lacking))]
    if (
        was_searched
        and lacking.value > 0
        and (worst := search(replace(trials, required=required.value, tally=Tally())))
    ):
        most = max(-worst.score, lacking.value)
        forces.append(define("restraining_force_max", "P_rmax", FORCE, most, origin=Origin.SEARCHED))
    return forces
