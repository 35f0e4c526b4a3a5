"""What a slip check rests on, and what may be wrong with its answer."""

import numpy as np

from toolkit.mechanics.slip.edges import Edges, undersides
from toolkit.mechanics.slip.trials import Tally
from toolkit.model.conditions.tables import Case, Conditions, Slip
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.units import LENGTH, RATIO, UNIT_WEIGHT
from toolkit.model.working.worksheet import Worksheet
from toolkit.site import constants
from toolkit.structures.slip.ground import Ground
from toolkit.structures.slip.loading import Waters
from toolkit.structures.slip.solving import Solution

SHALLOW = 0.5  # m


def list_inputs(
    sheet: Worksheet, conditions: Conditions, table: Slip, case: Case, ground: Ground, waters: Waters
) -> None:
    for soil in dict.fromkeys(stratum.soil for stratum in ground.strata):
        sheet.use(
            *filter(
                None,
                (soil.unit_weight, soil.saturated if waters.free else None, soil.given_friction, soil.cohesion),
            )
        )
        if conditions.soils[soil.name].cohesion_gradient:
            sheet.use(constants.stated(conditions.soils[soil.name], "cohesion_gradient", "k_c", UNIT_WEIGHT, soil.name))
        if table.method == "petterson" and soil.cohesion.value:
            sheet.warnings.append(say("warning.petterson_cohesion", soil=soil.name))
    sheet.use(
        *[constants.water_unit_weight(conditions)] * bool(waters.free),
        *[constants.stated(case, "kh", "k_h", RATIO)] * case.seismic,
    )
    depths = {"least_depth": "z_min", "greatest_depth": "z_lim", "crack_depth": "z_c"}
    sheet.use(*(constants.stated(table, key, symbol, LENGTH) for key, symbol in depths.items() if getattr(table, key)))
    if "method" not in table.model_fields_set:
        sheet.assumptions.append(say("note.default_key", key="slip.method", value=table.method))
    sheet.assumptions += [say("note.crack_full" if table.crack_water else "note.crack_dry")] * bool(table.crack_depth)
    sheet.assumptions += [say("note.no_cut", soil=name) for name in table.no_cut]


def doubts(ground: Ground, solution: Solution, tallies: list[Tally]) -> list[Message]:
    terrain, circle, limits = solution.trials.terrain, solution.circle, solution.trials.limits
    chords, warnings = circle.chords, []
    (leaves, _), (enters, _) = solution.view.back([[chords.x1[0], chords.y1[0]], [chords.x2[0], chords.y2[0]]])
    near = 0.01 * float(chords.half[0])
    if min(chords.exit[0], terrain.along[-1] - chords.entry[0]) < near:
        warnings.append(say("warning.slip_at_side"))
    elif min(leaves, enters) < ground.drawn[0] - near or max(leaves, enters) > ground.drawn[1] + near:
        warnings.append(say("warning.slip_beyond_ground", start=min(leaves, enters), end=max(leaves, enters)))
    floor = terrain.slope.floor
    edges = np.stack([floor[:-1], floor[1:]], axis=1)
    if not ground.floor_is_chosen and chords.touching(Edges(undersides(edges)))[0] < circle.angle[0] + 1e-3:
        warnings.append(say("warning.slip_at_floor"))
    if solution.slices.depth is not None and solution.slices.depth[0] < SHALLOW and not limits.least_depth:
        warnings.append(say("warning.slip_shallow", depth=float(solution.slices.depth[0])))
    if (lowest := min(each.least_unconverged for each in tallies)) < 0.98 * solution.factor:
        warnings.append(say("warning.slip_unconverged", factor=lowest))
    return warnings
