"""What a slip check rests on, and what may be wrong with its answer."""

from toolkit.mechanics.slip.trials import Tally
from toolkit.model.conditions.slip import Slip
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.units import LENGTH
from toolkit.model.working.worksheet import Worksheet
from toolkit.site import constants
from toolkit.structures.slip.ground import Ground
from toolkit.structures.slip.solving import Critical, Solution

SHALLOW = 0.5  # m


def list_soils(sheet: Worksheet, table: Slip, ground: Ground, is_wet: bool) -> None:
    """Lists the constants of the soils that may slip, and warns of cohesion that the method leaves out."""
    for soil in dict.fromkeys(stratum.soil for stratum in ground.strata):
        saturated = soil.saturated if is_wet else None
        sheet.use(*filter(None, (soil.unit_weight, saturated, soil.given_friction, soil.cohesion, soil.gradient)))
        if table.method == "petterson" and soil.cohesion.value:
            sheet.warnings.append(say("warning.petterson_cohesion", soil=soil.name))


def list_settings(sheet: Worksheet, table: Slip, has_circles: bool) -> None:
    """Lists the depths that `[slip]` gives, and what it assumes."""
    for key, symbol in (("least_depth", "z_min"), ("greatest_depth", "z_lim"), ("crack_depth", "z_c")):
        if getattr(table, key):
            sheet.use(constants.stated(table, key, symbol, LENGTH))
    if has_circles and "method" not in table.model_fields_set:
        sheet.assumptions.append(say("note.default_key", key="slip.method", value=table.method))
    if table.crack_depth:
        sheet.assumptions.append(say("note.crack_full" if table.crack_water else "note.crack_dry"))
    sheet.assumptions += [say("note.no_cut", soil=name) for name in table.no_cut]


def search_warnings(ground: Ground, solution: Solution, tallies: list[Tally]) -> list[Message]:
    """Warns of a critical circle that the drawing's edge holds, that is a skin slip, or that may not be the worst."""
    warnings = _edge_warnings(ground, solution, "slip")
    depth = solution.slices.depth
    if depth is not None and depth[0] < SHALLOW and not solution.trials.limits.least_depth:
        warnings.append(say("warning.slip_shallow", depth=float(depth[0])))
    lowest = min(each.least_unconverged for each in tallies)
    if lowest < 0.98 * solution.factor:
        warnings.append(say("warning.slip_unconverged", factor=lowest))
    return warnings


def surface_warnings(ground: Ground, solution: Critical) -> list[Message]:
    """Warns of a critical surface of any shape that the drawing's edge holds."""
    return _edge_warnings(ground, solution, "surface")


def is_held_by_edge(ground: Ground, solution: Critical) -> bool:
    """Returns whether a surface reaches the side or the bottom of the ground that was searched."""
    return _is_at_side(solution) or _is_at_floor(ground, solution)


def _edge_warnings(ground: Ground, solution: Critical, kind: str) -> list[Message]:
    start, end = sorted(x for x, _ in solution.ends)
    near = _near(solution)
    warnings = []
    if _is_at_side(solution):
        warnings.append(say(f"warning.{kind}_at_side"))
    elif start < ground.drawn[0] - near or end > ground.drawn[1] + near:
        warnings.append(say(f"warning.{kind}_beyond_ground", start=start, end=end))
    if _is_at_floor(ground, solution):
        warnings.append(say(f"warning.{kind}_at_floor"))
    return warnings


def _near(solution: Critical) -> float:
    return 0.01 * float(solution.chords.half[0])


def _is_at_side(solution: Critical) -> bool:
    chords = solution.chords
    return bool(min(chords.exit[0], solution.trials.terrain.along[-1] - chords.entry[0]) < _near(solution))


def _is_at_floor(ground: Ground, solution: Critical) -> bool:
    return not ground.floor_is_chosen and solution.touches_floor
