"""Writes a surface of any shape down, and draws it: its corners, its slices, its factor and its thrust line."""

import math

import numpy as np

from toolkit.mechanics.slip.balance import Balance
from toolkit.mechanics.slip.mechanisms import Rejections
from toolkit.mechanics.slip.slope import Array
from toolkit.model.conditions.cases import Case
from toolkit.model.conditions.slip import NoncircularMethod, Slip
from toolkit.model.result.calculation import Column, Item, Table
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.checks import Check
from toolkit.model.working.diagrams import Subject, Trace
from toolkit.model.working.quantity import Expression, Missing, Origin, Quantity, define, greatest
from toolkit.model.working.units import COEFFICIENT, COUNT, DEGREE, FORCE, LENGTH, RATIO
from toolkit.model.working.worksheet import Worksheet
from toolkit.structures.slip.record import Working, slice_columns, table_of
from toolkit.structures.slip.surfaces.solution import EQUATIONS, SurfaceSolution

_SYMBOLS: dict[NoncircularMethod, str] = {
    "spencer": "F_nS",
    "morgenstern-price": "F_nM",
    "janbu": "F_nJ",
    "janbu-corrected": "F_nJ0",
    "fellenius": "F_nF",
    "modified-fellenius": "F_nMF",
}


def required_factor(sheet: Worksheet, table: Slip, case: Case, for_circles: Quantity) -> Quantity:
    """Returns the factor that a surface of any shape must have. Unless it is given, it is the circle's."""
    if table.noncircular_required_factor is not None and not case.seismic:
        return define("slip_noncircular_limit", "F_na", RATIO, table.noncircular_required_factor, origin=Origin.GIVEN)
    if for_circles.origin is not Origin.GIVEN:
        sheet.assumptions.append(say("note.noncircular_limit"))
    return define("slip_noncircular_limit", "F_na", RATIO, for_circles)


def counts(rejections: Rejections) -> list[Quantity]:
    """Returns how many surfaces were tried, and how many of those were left out for each reason."""
    symbols = {"tried": "N_n", "immobile": "N_nk", "false_roots": "N_nf", "unconverged": "N_nu"}
    return [define(f"surfaces_{key}", symbol, COUNT, getattr(rejections, key)) for key, symbol in symbols.items()]


def working(solution: SurfaceSolution) -> Working:
    """Returns the working of a surface's factor."""
    sums, method = solution.sums, solution.method
    assert sums
    thrusts, between = None, None
    if sums.roots:
        balance = Balance(solution.slices, EQUATIONS[method])
        thrusts = balance.thrusts(sums.roots.factor, sums.roots.tilt)[:, 1:]
        between = _between_slices(method, float(sums.roots.tilt[0]))
    results = [
        (Column("thrust_between_slices", "E", FORCE), thrusts),
        (Column("slice_shear", "T", FORCE), sums.driving),
        (Column("slice_resisting", "S", FORCE), sums.resisting),
    ]
    table = table_of("noncircular_slices", [*slice_columns(solution.view, solution.slices), *results])
    driving = define("noncircular_driving", "T_n", FORCE, sums.driving.sum())
    held = define("noncircular_resisting", "S_n", FORCE, sums.resisting.sum())
    items: list[Item] = [say(f"note.surface_{_key(method)}"), say("note.slices"), table, *filter(None, [between])]
    resisting: Expression = held
    if method == "janbu-corrected":
        resisting = define("janbu_correction", "f_0", COEFFICIENT, sums.correction) * held
        held = define("noncircular_corrected", "S_n0", FORCE, resisting)
    return Working([*items, driving, held], driving, held, define("noncircular_factor", "F_n", RATIO, held / driving))


def _between_slices(method: NoncircularMethod, tilt: float) -> Quantity | None:
    if method == "spencer":
        return define("noncircular_angle", "θ_n", DEGREE, math.degrees(math.atan(tilt)), origin=Origin.SEARCHED)
    if method == "morgenstern-price":
        return define("noncircular_lambda", "λ", COEFFICIENT, tilt, origin=Origin.SEARCHED)
    return None


def _key(method: NoncircularMethod) -> str:
    return method.replace("-", "_")


def write_down(
    sheet: Worksheet, solution: SurfaceSolution, sums: Working, check: Check, required: Quantity, was_searched: bool
) -> None:
    """Lists a surface with its check, its factors by the other methods, and the force that would hold it."""
    position = _position(solution, Origin.SEARCHED if was_searched else Origin.DRAWN)
    corners = [(float(number), x, y) for number, (x, y) in enumerate(solution.points, 1)]
    columns = Column("surface_point", "j", COUNT), Column("surface_x", "x", LENGTH), Column("surface_y", "y", LENGTH)
    table = Table("noncircular_surface", columns, tuple(corners))
    lacking = define(
        "noncircular_restraining_force", "P_rn", FORCE, greatest(0, required * sums.driving - sums.resisting)
    )
    sheet.step("slip_noncircular", *position, table, *sums.items, check, *_other_methods(solution), lacking)


def _position(solution: SurfaceSolution, origin: Origin) -> list[Quantity]:
    leaves, enters = solution.ends
    assert solution.slices.depth is not None
    figures = {
        "noncircular_entry_x": ("x_nA", enters[0]),
        "noncircular_exit_x": ("x_nB", leaves[0]),
        "noncircular_depth": ("z_n", solution.slices.depth[0]),
    }
    if crack := solution.trials.terrain.slope.crack_depth:
        figures["noncircular_crack"] = "z_ncr", crack
    return [define(key, symbol, LENGTH, value, origin=origin) for key, (symbol, value) in figures.items()]


def _other_methods(solution: SurfaceSolution) -> list[Quantity | Missing]:
    """Returns each method's factor on the same surface, for comparison."""
    figures: list[Quantity | Missing] = []
    for method, symbol in _SYMBOLS.items():
        key = f"noncircular_{_key(method)}_factor"
        if sums := solution.sums_by(method):
            figures.append(define(key, symbol, RATIO, sums.factor))
        else:
            figures.append(Missing(key, symbol, RATIO, say("note.no_surface_factor")))
    return figures


def diagrams(solution: SurfaceSolution, factor: Quantity, with_slices: bool) -> list[Trace]:
    """Returns the surface with its crack and its thrust line, and its slices where no circle's are in the way."""
    bases, terrain, back = solution.slices.bases, solution.trials.terrain, solution.view.back
    assert bases
    points = list(solution.points)
    if depth := terrain.slope.crack_depth:
        points.append((points[-1][0], points[-1][1] + depth))
    title = say("label.noncircular_by", method=say(f"label.method_{_key(solution.method)}"))
    traces = [Trace(title, "surface", tuple(points), (factor,))]
    x, feet = bases.edges[0], bases.levels[0]
    tops = np.interp(x, np.maximum.accumulate(terrain.ground[:, 0]), terrain.ground[:, 1])
    if with_slices:
        sides = np.stack([np.column_stack([x, feet]), np.column_stack([x, tops])], axis=1)
        traces += [Trace(None, "slice", tuple(back(side))) for side in sides[1:-1]]
    return traces + _thrust_line(solution, tops)


def _thrust_line(solution: SurfaceSolution, tops: Array) -> list[Trace]:
    """Returns the stretches of the line on which the slices press on one another, as far as it is near the mass."""
    sums, bases = solution.sums, solution.slices.bases
    if sums is None or sums.roots is None or bases is None or EQUATIONS[solution.method] == "janbu":
        return []
    levels = Balance(solution.slices, EQUATIONS[solution.method]).thrust_levels(sums.roots)[0]
    feet = bases.levels[0]
    margin = 0.25 * (tops - feet)
    shown = np.flatnonzero((levels >= feet - margin) & (levels <= tops + margin))
    stretches = sorted(np.split(shown, np.flatnonzero(np.diff(shown) > 1) + 1), key=lambda each: -len(each))
    traces: list[Trace] = []
    for stretch in stretches:
        if len(stretch) > 1:
            title: Message | None = None if traces else say("label.slip_thrust_line")
            points = solution.view.back(np.column_stack([bases.edges[0, stretch], levels[stretch]]))
            traces.append(Trace(title, "thrust", tuple(points), subject=Subject.SLIP))
    return traces
