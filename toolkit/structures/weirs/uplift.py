"""The uplift (揚圧力) under a weir: the whole pore pressure along the creep path, or a linear one on a plane."""

from collections.abc import Mapping, Sequence

from toolkit.model.geometry import TOUCH, between
from toolkit.model.wording.messages import say
from toolkit.model.working.diagrams import Pressure
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import Expression, Quantity, define, greatest, measured, total
from toolkit.model.working.units import FORCE, LENGTH, PRESSURE, RATIO
from toolkit.site.constants import stated
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.gravity.water import add_linear_uplift
from toolkit.structures.weirs.flow import Levels
from toolkit.structures.weirs.seepage import creep_length
from toolkit.structures.weirs.underside import Piece, Station
from toolkit.structures.weirs.weir import Weir


def add_uplift_on_plane(loads: Loads, weir: Weir, levels: Levels, is_whole: bool) -> None:
    """Adds an uplift that is linear from heel to toe: the whole pressure, or the share that `[uplift]` gives."""
    table, gamma, level = weir.conditions.uplift, weir.water_unit_weight, loads.base.toe[1]
    heel = gamma * measured("head_at_heel", "h_uh", LENGTH, max(levels.upstream - level, 0.0))
    toe = gamma * measured("head_at_toe", "h_ut", LENGTH, max(levels.downstream - level, 0.0))
    if table.factor is not None and not is_whole:
        factor = stated(table, "factor", "μ_u", RATIO, key="uplift_factor")
        heel, toe = factor * heel, factor * toe
    elif not is_whole:
        heel = toe + stated(table, "coefficient", "μ_u", RATIO, key="uplift_coefficient") * (heel - toe)
    at_toe = define("uplift_at_toe", "u_t", PRESSURE, toe)
    at_heel = define("uplift_at_heel", "u_h", PRESSURE, heel)
    add_linear_uplift(loads, at_toe, at_heel)


def add_creep_uplift(loads: Loads, weir: Weir, levels: Levels, underside: Sequence[Piece]) -> None:
    """Adds the whole pore pressure, normal to each piece of the underside."""
    pieces = [part for piece in underside for part in _split_where_dry(piece, weir, levels)]
    stations = [station for piece in pieces for station in piece]
    pressures = _pore_pressures(weir, levels, stations)
    lifts: list[Expression] = []
    for number, (start, end) in enumerate(pieces, 1):
        first, second = pressures[start], pressures[end]
        if first.value + second.value <= 0:
            continue
        name = str(number)
        lift = _component("uplift_part", "U", name, first + second, start.at[0] - end.at[0])
        thrust = _component("underside_thrust", "T", name, first + second, start.at[1] - end.at[1])
        at = between(start.at, end.at, (first.value + 2 * second.value) / (3 * (first.value + second.value)))
        loads.add("water", [Force("uplift_part", at, -lift if lift else None, thrust, name)])
        if lift:
            lifts.append(lift)
    loads.add("water", [], define("uplift", "U", FORCE, total(lifts)))
    _add_distribution(loads, stations[::-1], pressures)


def _add_distribution(loads: Loads, from_toe: Sequence[Station], pressures: Mapping[Station, Quantity]) -> None:
    """Keeps how the pressure is spread, for the diagram and for the slabs."""
    points = tuple(station.at for station in from_toe)
    ordinates = tuple(pressures[station].value for station in from_toe)
    loads.uplift = [(x, pressure) for (x, _), pressure in zip(points, ordinates, strict=True)]
    loads.diagrams.append(Pressure(say("label.uplift"), "water", "below", points, ordinates))


def _split_where_dry(piece: Piece, weir: Weir, levels: Levels) -> list[Piece]:
    """Returns a piece whole, or in two where it rises above the water's head."""
    gradient = levels.fall.value / creep_length(weir).value
    first, second = (levels.upstream - gradient * station.travelled - station.at[1] for station in piece)
    if min(first, second) >= -TOUCH or max(first, second) <= TOUCH:
        return [piece]
    start, end = piece
    shore = start.towards(end, first / (first - second))
    return [(start, shore), (shore, end)]


def _pore_pressures(weir: Weir, levels: Levels, stations: Sequence[Station]) -> dict[Station, Quantity]:
    """Returns the pressure at each station. The head falls evenly along the path."""
    upstream = measured("upstream_level", "H_u", LENGTH, levels.upstream)
    length = creep_length(weir)
    pressures = {}
    for number, station in enumerate(dict.fromkeys(stations), 1):
        name = str(number)
        travelled = measured("creep_to_point", f"S_{name}", LENGTH, station.travelled, name)
        head = upstream - levels.fall * travelled / length
        pressure = weir.water_unit_weight * (head - measured("level", f"y_{name}", LENGTH, station.at[1], f"u{name}"))
        if pressure.value < 0:
            pressure = greatest(0, pressure)
        pressures[station] = define("pore_pressure", f"u_{name}", PRESSURE, pressure, name)
    return pressures


def _component(key: str, letter: str, name: str, at_both_ends: Expression, span: float) -> Expression | None:
    """Returns the force of a linear pressure over a piece's run or fall, with the sign of that span."""
    if abs(span) <= TOUCH / 10:
        return None
    extent = measured(f"{key}_extent", f"l_{letter}{name}", LENGTH, abs(span), name)
    size = define(key, f"{letter}_{name}", FORCE, at_both_ends * extent / 2, name)
    return size if span > 0 else -size
