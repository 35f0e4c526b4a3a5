"""The loads that a case puts on the barrel, beside its own weight and its water."""

from collections.abc import Sequence

from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH
from toolkit.model.result.calculation import Column, Table
from toolkit.model.wording.errors import refuse
from toolkit.model.wording.messages import Message, say
from toolkit.model.working.units import FORCE, LENGTH, WHOLE_FORCE, WHOLE_MOMENT
from toolkit.site.drawn_loads import horizontal_extents
from toolkit.site.unused_input import loads_of
from toolkit.structures.sluices.conditions import SluiceCase, SluiceConditions, SluiceLoad
from toolkit.structures.sluices.layout import Layout

WIDEST_MARK = 1.0  # m, of the line or arrow that marks a point

_STATION = Column("station", "x", LENGTH)
_POINT_COLUMNS = (
    _STATION,
    Column("point_axial", "P", WHOLE_FORCE),
    Column("point_vertical", "V", WHOLE_FORCE),
    Column("point_moment", "M", WHOLE_MOMENT),
)
_SPREAD_COLUMNS = _STATION, Column("distributed_axial", "p", FORCE), Column("distributed", "q", FORCE)


@frozen
class Applied:
    """An applied load is a load times its factor. It is at a point, or linear between its ends."""

    name: str
    start: float
    end: float
    axial: tuple[float, float]
    vertical: tuple[float, float]
    moment: float = 0.0

    @property
    def is_point(self) -> bool:
        """Whether it acts at one point."""
        return self.start == self.end


def applied_loads(layout: Layout, conditions: SluiceConditions, case: SluiceCase) -> list[Applied]:
    """Returns the loads of a case, once for each place where they are drawn."""
    names = loads_of(case, conditions)
    factors = {fold(name): factor for name, factor in case.factors.items()}
    if unknown := set(factors) - set(map(fold, names)):
        raise refuse("factor_without_load", case=case.name, name=unknown.pop(), known=", ".join(sorted(names)) or "-")
    found = []
    for name, load in conditions.loads.items():
        if name in names:
            factor = factors.get(fold(name), 1.0)
            found += [_factored(name, load, factor, *place) for place in _places(layout, name, load)]
    return found


def _places(layout: Layout, name: str, load: SluiceLoad) -> list[tuple[float, float]]:
    """Returns from where to where a load acts. A point load is at the middle of its line."""
    left, _, right, _ = layout.section.body.bounds  # the corners of a square end overhang the axis
    places = []
    for start, end in horizontal_extents(layout.section.lines(Role.LOAD, name)):
        if not load.is_spread:
            start = end = (start + end) / 2
        if start < left - 10 * TOUCH or end > right + 10 * TOUCH:
            raise refuse("load_off_body", name=name)
        if load.is_spread and end - start <= 10 * TOUCH:
            raise refuse("load_without_width", name=name)
        places.append((min(max(start, 0.0), layout.length), min(max(end, 0.0), layout.length)))
    return places


def _factored(name: str, load: SluiceLoad, factor: float, start: float, end: float) -> Applied:
    def at_ends(spread: tuple[float, float] | None, point: float | None) -> tuple[float, float]:
        first, last = spread or (point or 0.0, point or 0.0)
        return factor * first, factor * last

    axial, vertical = at_ends(load.distributed_axial, load.axial), at_ends(load.distributed, load.vertical)
    return Applied(name, start, end, axial, vertical, factor * (load.moment or 0.0))


def load_tables(loads: Sequence[Applied]) -> list[Table]:
    """Returns a table of the point loads and one of the spread loads, where there are any."""
    points: list[tuple[float, ...]] = []
    ends: list[tuple[float, ...]] = []
    for load in loads:
        if load.is_point:
            points.append((load.start, load.axial[0], load.vertical[0], load.moment))
        else:
            ends += zip((load.start, load.end), load.axial, load.vertical, strict=True)
    tables = Table("point_loads", _POINT_COLUMNS, tuple(points)), Table("spread_loads", _SPREAD_COLUMNS, tuple(ends))
    return [table for table in tables if table.rows]


def wide_point_loads(layout: Layout, conditions: SluiceConditions) -> list[Message]:
    """Returns a warning for each point load that is drawn along the barrel, as a spread one would be."""
    warnings = []
    for name, load in conditions.loads.items():
        for start, end in horizontal_extents(layout.section.lines(Role.LOAD, name)):
            if not load.is_spread and end - start > WIDEST_MARK:
                warnings.append(say("warning.point_load_is_wide", name=name, width=end - start, x=(start + end) / 2))
    return warnings
