"""What a method finds, and the tables and diagrams that show it."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

from toolkit.mechanics.members.beams import Loading
from toolkit.model.geometry import XY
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
    """A solution is the embedment that a method requires, and the forces that it finds in the pile."""

    embedment: Quantity | Missing
    reaction: Quantity | Missing | None = None  # of the tie or the platform
    moment: Quantity | Missing | None = None
    graphs: list[Graph] = field(default_factory=list)
    resistance: Loading | None = None  # in place of the passive pressure
    driving: Loading | None = None

    def graph_of(self, pen: Pen) -> Graph | None:
        """Returns the graph of the moment, the shear or the deflection, if there is one."""
        return next((each for each in self.graphs if each.pen == pen), None)


def load_table(key: str, load: Loading, pivot: float, upwards: bool = False) -> Table:
    """Returns a load's pieces with their moments. Arms are measured down from the pivot, or up from it."""
    sign = -1 if upwards else 1
    rows: list[tuple[float | None, ...]] = []
    for each in (piece for piece in load.pieces if abs(piece.force) > 1e-9):
        moment = sign * each.moment_about(pivot)
        rows.append((each.start, each.end, each.first, each.last, each.force, moment / each.force, moment))
    rows += [(z, None, None, None, force, sign * (z - pivot), sign * force * (z - pivot)) for z, force in load.points]
    return Table(key, _COLUMNS, tuple(rows))


def graph(kind: Pen, depths: Sequence[float], values: Sequence[float]) -> Graph:
    """Returns the graph of shear, moment or deflection along the pile."""
    units: dict[Pen, Unit] = {"shear": FORCE, "moment": MOMENT, "deflection": SMALL_LENGTH}
    return Graph(say(f"label.{kind}"), kind, "front", tuple(-z for z in depths), tuple(map(float, values)), units[kind])


def beam_graphs(beam: Loading, top: float, tie: float, end: float, rigidity: Quantity | None) -> list[Graph]:
    """Returns the graphs of a beam on two supports, with its deflection where the rigidity is known."""
    depths = beam.stations(top, end)
    graphs = [graph("shear", depths, beam.shear(depths)), graph("moment", depths, beam.moment(depths))]
    if rigidity:
        graphs.append(graph("deflection", depths, beam.bending(depths, tie, end) / rigidity.value))
    return graphs


def pile_diagrams(pressures: Pressures, solution: Solution, top: float, toe: float) -> list[Diagram]:
    """Returns the diagrams of the pressures, a mark at the required embedment, and the solution's graphs."""
    needed = solution.embedment
    depth = max(-toe, needed.value or 0.0)
    loads: list[tuple[str, Pen, Literal["front", "back"], Loading]] = [
        ("earth", "earth", "back", solution.driving or pressures.active),
        ("passive", "earth", "front", solution.resistance or pressures.passive),
        ("residual_water", "water", "back", pressures.residual),
        ("dynamic_water", "water", "front", pressures.dynamic),
    ]
    diagrams: list[Diagram] = []
    for name, pen, side, load in loads:
        points, ordinates = _ordinates(load.between(end=depth))
        if points:
            diagrams.append(Pressure(say(f"label.{name}"), pen, side, points, ordinates, name == "dynamic_water"))
    if isinstance(needed, Quantity):
        diagrams.append(needed_mark(needed, top - toe))
    return [*diagrams, *solution.graphs]


def needed_mark(depth: Quantity, length: float) -> Trace:
    """Returns a mark across a pile of some length, at an embedment that it needs."""
    half = MARK * length
    return Trace(None, "needed", ((-half, -depth.value), (half, -depth.value)), (depth,))


def _ordinates(load: Loading) -> tuple[tuple[XY, ...], tuple[float, ...]]:
    """Returns the points on the pile at which each piece starts and ends, and the pressures there."""
    points: list[XY] = []
    ordinates: list[float] = []
    for piece in sorted(load.pieces, key=lambda piece: piece.start):
        points += [(0.0, -piece.start), (0.0, -piece.end)]
        ordinates += [piece.first, piece.last]
    return tuple(points), tuple(ordinates)
