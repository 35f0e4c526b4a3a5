"""What a method finds, and the tables and diagrams that show it."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from toolkit.mechanics.members.beams import Loading
from toolkit.model.result.calculation import Column, Table
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Diagram, Graph, Pen, Pressure, Trace
from toolkit.model.working.quantity import Missing, Quantity
from toolkit.model.working.units import FORCE, LENGTH, MOMENT, PRESSURE, SMALL_LENGTH, Unit
from toolkit.structures.sheet_piles.pressures import Pressures

MARK = 0.06  # of the pile's length

_COLUMNS = (
    Column("load_from", "z_1", LENGTH),
    Column("load_to", "z_2", LENGTH),
    Column("pressure_top", "p_1", PRESSURE),
    Column("pressure_bottom", "p_2", PRESSURE),
    Column("band_force", "P", FORCE),
    Column("load_arm", "a", LENGTH),
    Column("band_moment", "M", MOMENT),
)


@dataclass
class Solution:
    embedment: Quantity | Missing
    reaction: Quantity | Missing | None = None  # of the tie or the platform
    moment: Quantity | Missing | None = None
    graphs: list[Graph] = field(default_factory=list)
    resistance: Loading | None = None  # in place of the passive pressure
    driving: Loading | None = None


def load_table(key: str, load: Loading, pivot: float, upwards: bool = False) -> Table:
    """Arms are measured down from the pivot, or up from it."""
    sign, rows = -1 if upwards else 1, list[tuple[float | None, ...]]()
    for each in (piece for piece in load.pieces if abs(piece.force) > 1e-9):
        moment = sign * each.moment_about(pivot)
        rows.append((each.start, each.end, each.first, each.last, each.force, moment / each.force, moment))
    rows += [(z, None, None, None, force, sign * (z - pivot), sign * force * (z - pivot)) for z, force in load.points]
    return Table(key, _COLUMNS, tuple(rows))


def graph(kind: Pen, depths: Sequence[float], values: Sequence[float]) -> Graph:
    units: dict[Pen, Unit] = {"shear": FORCE, "moment": MOMENT, "deflection": SMALL_LENGTH}
    return Graph(say(f"label.{kind}"), kind, "front", tuple(-z for z in depths), tuple(map(float, values)), units[kind])


def beam_graphs(beam: Loading, top: float, tie: float, end: float, rigidity: Quantity | None) -> list[Graph]:
    depths = beam.stations(top, end)
    graphs = [graph("shear", depths, beam.shear(depths)), graph("moment", depths, beam.moment(depths))]
    return graphs + ([graph("deflection", depths, beam.bending(depths, tie, end) / rigidity.value)] if rigidity else [])


def pile_diagrams(pressures: Pressures, solution: Solution, top: float, toe: float) -> list[Diagram]:
    needed = solution.embedment
    depth = max(-toe, needed.value or 0.0)
    loads = [
        ("earth", "back", solution.driving or pressures.active),
        ("passive", "front", solution.resistance or pressures.passive),
        ("residual_water", "back", pressures.residual),
        ("dynamic_water", "front", pressures.dynamic),
    ]
    diagrams: list[Diagram] = []
    for name, side, load in loads:
        pieces = sorted(load.between(end=depth).pieces, key=lambda piece: piece.start)
        ends = [(z, p) for each in pieces for z, p in ((each.start, each.first), (each.end, each.last))]
        if ends:
            points, ordinates = tuple((0.0, -z) for z, _ in ends), tuple(p for _, p in ends)
            pen: Pen = "water" if name.endswith("water") else "earth"
            title, curved = say(f"label.{name}"), name == "dynamic_water"
            diagrams.append(Pressure(title, pen, "back" if side == "back" else "front", points, ordinates, curved))
    if isinstance(needed, Quantity):
        half = MARK * (top - toe)
        diagrams.append(Trace(None, "needed", ((-half, -needed.value), (half, -needed.value)), (needed,)))
    return [*diagrams, *solution.graphs]
