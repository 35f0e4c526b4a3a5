"""The fill of cells that are open on a plane (セルラーブロック), of which a wall lifts only what friction holds."""

from collections.abc import Sequence
from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.rigid_body.stability import NO_FORCE, Reaction, Resultant
from toolkit.model.frozen import frozen
from toolkit.model.geometry import SLIVER, TOUCH, centroid, common, joined, polygons, window, without
from toolkit.model.wording.messages import say
from toolkit.model.working.checks import compare
from toolkit.model.working.forces import Force
from toolkit.model.working.quantity import (
    Expression,
    Missing,
    Quantity,
    area_of,
    define,
    greatest,
    least,
    measured,
    tan,
    total,
)
from toolkit.model.working.units import FORCE, LENGTH, MOMENT, PRESSURE, RATIO, UNIT_WEIGHT
from toolkit.site.body import Body
from toolkit.site.constants import stated
from toolkit.site.open_cells import LID
from toolkit.structures.gravity.loads import Loads
from toolkit.structures.gravity.stability import Stability, Support, stability
from toolkit.structures.quays.quay import QuaySituation

FILLS = ("fill_weight", "fill_weight_submerged")  # the keys of the masses in a body's voids
LOADS = ("surcharge_weight", "line_load")  # and of the loads on it
ON_PLANE = 10 * TOUCH
Span = tuple[float, float]


@frozen
class Cell:
    """A cell is the fill between two walls, above a plane on which it rests."""

    weight: Quantity
    arm: Quantity  # from the plane's toe
    share: Quantity | None  # that hangs on the walls when they tip; None for what lies on a cell with no lid
    friction_angle: Quantity  # of its weakest soil
    mouth: Span | None = None  # from and to which x it has no lid

    @property
    def resting(self) -> Expression:
        """The weight that stays on the plane."""
        return (1 - self.share) * self.weight if self.share else self.weight


def cells_on(loads: Loads, situation: QuaySituation) -> list[Cell]:
    """Returns the filled cells that have no floor above the plane on which some loads stand, from the front."""
    regions = _fills_on_plane(loads.body)
    names = [str(number) for number in range(1, len(regions) + 1)] if len(regions) > 1 else [""]
    cells = []
    for region, name in zip(regions, names, strict=False):
        cell = replace(_cell(loads, situation, region, name), mouth=_mouth(situation, region))
        cells += [cell, *_soil_over(loads, cell, name or "1")]
    return cells


def _fills_on_plane(body: Body) -> list[BaseGeometry]:
    """Returns the fill of each void that reaches down to a body's foot, from the front."""
    fills = [mass.region for mass in body.masses if mass.key in FILLS]
    if not fills:
        return []
    fill = joined(fills)
    voids = without(body.solid, joined([mass.region for mass in body.masses if mass.key not in FILLS]))
    level = body.foot + ON_PLANE
    regions = [common(void, fill) for void in polygons(voids) if void.bounds[1] <= level < void.bounds[3]]
    regions = [region for region in regions if region.area > TOUCH * region.length]
    return sorted(regions, key=lambda region: region.bounds[0])


def _mouth(situation: QuaySituation, fill: BaseGeometry) -> Span | None:
    """Returns from and to which x the cell that holds a fill is open at the top, or None where it has a lid."""
    for lid in situation.site.lids:
        left, _, right, _ = lid.bounds
        if left < centroid(fill)[0] < right:
            return left + LID, right - LID
    return None


def _soil_over(loads: Loads, cell: Cell, name: str) -> list[Cell]:
    """Returns the soil that lies on a cell, if that has no lid. None of it hangs on the walls."""
    if cell.mouth is None:
        return []
    over = window(left=cell.mouth[0], right=cell.mouth[1])
    parts = [(mass, common(mass.region, over)) for mass in loads.masses if mass.key.startswith("soil_weight")]
    found = []
    for number, (mass, part) in enumerate(((mass, part) for mass, part in parts if part.area > SLIVER), 1):
        n = f"{name}.{number}"
        weight = mass.unit_weight * area_of("over_cell_area", f"A_o{n}", part, n)
        found.append(_lying_on(cell, weight, centroid(part)[0] - loads.base.toe[0], n))
    return found


def _loads_over(forces: Resultant, cells: Sequence[Cell]) -> list[Cell]:
    """Returns the surcharges and line loads that reach a cell with no lid. Each rests on the fill as a whole."""
    found = []
    for force in forces.table.forces:
        if force.key not in LOADS or force.vertical is None or force.vertical.value <= 0:
            continue
        if cell := next((each for each in cells if _reaches(force, each.mouth)), None):
            found.append(_lying_on(cell, force.vertical, force.at[0] - forces.plane.toe[0], force.subject))
    return found


def _reaches(load: Force, mouth: Span | None) -> bool:
    start, end = (load.spread.left, load.spread.right) if load.spread else (load.at[0], load.at[0])
    return mouth is not None and start < mouth[1] and mouth[0] < end


def _lying_on(cell: Cell, weight: Expression, from_toe: float, name: str) -> Cell:
    arm = measured("over_cell_arm", "x_o", LENGTH, from_toe, name)
    return Cell(define("over_cell_weight", "W_o", FORCE, weight, name), arm, None, cell.friction_angle)


def _cell(loads: Loads, situation: QuaySituation, region: BaseGeometry, name: str) -> Cell:
    parts = [(mass, common(mass.region, region)) for mass in loads.masses if mass.key in FILLS]
    parts = [(mass, part) for mass, part in parts if part.area > SLIVER]
    weights = []
    for number, (mass, part) in enumerate(parts, 1):
        weights.append(mass.unit_weight * area_of("cell_part", f"A_f{number}", part, f"{name or 1}.{number}"))
    weight = define("cell_weight", "W_f", FORCE, total(weights), name)
    moment = sum(mass.unit_weight.value * part.area * centroid(part)[0] for mass, part in parts)
    arm = measured("cell_arm", "x_f", LENGTH, moment / weight.value - loads.base.toe[0], name)
    angles = (situation.site.soils[mass.subject].friction for mass, _ in parts)
    phi = min(angles, key=lambda angle: angle.value)
    return Cell(weight, arm, _share(situation, region, weight, phi, name), phi)


def _share(situation: QuaySituation, region: BaseGeometry, weight: Quantity, phi: Quantity, name: str) -> Quantity:
    """Returns the share of a cell's fill that hangs on its two walls, which it presses as in a silo."""
    table, figures = situation.site.conditions.cells, situation.conventions.figures
    if table.share is not None:
        return stated(table, "share", "r_f", RATIO, key="fill_share")
    area = area_of("cell_area", "A_f", region, name)
    height = measured("cell_height", "h_f", LENGTH, region.bounds[3] - region.bounds[1], name)
    width = define("cell_width", "b_f", LENGTH, area / height, name)
    unit_weight = define("cell_unit_weight", "γ_f", UNIT_WEIGHT, weight / area, name)
    depth = define("cell_depth", "z_f", LENGTH, least(width, height), name)
    coefficient = figures.figure("cells", "coefficient").quantity("cell_coefficient", "K_f", RATIO, table.coefficient)
    thrust = define("cell_thrust", "P_f", FORCE, coefficient * unit_weight * depth * (height - depth / 2), name)
    friction = figures.figure("cells", "friction").quantity("cell_friction", "f_f", RATIO, table.friction)
    held = define("cell_held", "F_f", FORCE, least(friction, tan(phi)) * thrust, name)
    return define("fill_share", "r_f", RATIO, least(2 * held / weight, 1), name)


def stability_with(forces: Resultant, support: Support, cells: Sequence[Cell], walls: Sequence[Span] = ()) -> Stability:
    """Checks a resultant on a plane in which some cells are open. `walls` are where a block bears on another."""
    if not cells or isinstance(forces.from_toe, Missing):
        return stability(forces, support)
    cells = [*cells, *_loads_over(forces, cells)]
    found = stability(forces, _on_fill(support, forces, cells))
    left_behind = total(cell.resting * cell.arm for cell in cells)
    resisting = define("cell_resisting_moment", "M'_r", MOMENT, forces.table.resisting - left_behind)
    overturning = found.overturning
    if forces.table.overturning.value > NO_FORCE:
        factor = define("overturning_factor", "F_o", RATIO, resisting / forces.table.overturning)
        overturning = compare("overturning", factor, "≥", support.criteria.limit("overturning", "F_oa"))
    reaction = _reaction(forces, found.reaction, cells, resisting, walls)
    bearing = compare("bearing", reaction.peak, "≤", support.allowable_bearing) if support.allowable_bearing else None
    return replace(found, reaction=reaction, overturning=overturning, bearing=bearing)


def _on_fill(support: Support, forces: Resultant, cells: Sequence[Cell]) -> Support:
    """Returns the support with its friction lowered, if the fill shears more easily than the walls slide."""
    lost = total(greatest(0, support.friction - tan(cell.friction_angle)) * cell.weight for cell in cells)
    mean = define("cell_mean_friction", "μ_m", RATIO, greatest(0, support.friction - lost / forces.normal))
    return replace(support, friction=mean)


def _reaction(
    forces: Resultant, whole: Reaction, cells: Sequence[Cell], resisting: Quantity, walls: Sequence[Span]
) -> Reaction:
    """Returns the reaction with its peak as it is when the fill that rests on the plane cannot shift to the toe."""
    resting = define("fill_resting", "W_r", FORCE, total(cell.resting for cell in cells))
    normal = define("walls_load", "V'", FORCE, forces.normal - resting)
    width = forces.plane.width
    arm = (resisting - forces.table.overturning) / normal if normal.value > NO_FORCE else None
    if arm is None or isinstance(whole.peak, Missing) or not 0 < arm.value < width.value:
        return Reaction(Missing("bearing_max", "q_max", PRESSURE, say("note.walls_outside")), (), whole.ordinates)
    from_toe = define("walls_from_toe", "d_w", LENGTH, arm)
    if len(walls) > 1:
        peak = _on_walls(normal, from_toe, walls, width)
    else:
        peak = _peak(normal, from_toe, width) + resting / width
    own = define("walls_bearing", "q'", PRESSURE, peak)
    rigid = replace(whole.peak, key="bearing_as_solid", symbol="q_s")
    return Reaction(define("bearing_max", "q_max", PRESSURE, greatest(own, rigid)), whole.workings, whole.ordinates)


def _peak(normal: Expression, from_edge: Expression, width: Expression) -> Expression:
    """Returns the greatest pressure under a load at some distance from one edge, with no tension."""
    near = from_edge if from_edge.value <= width.value / 2 else width - from_edge
    if near.value < width.value / 3:
        return 2 * normal / (3 * near)
    return normal / width * (4 - 6 * near / width)


def _on_walls(normal: Quantity, from_toe: Quantity, walls: Sequence[Span], width: Quantity) -> Expression:
    """Returns the greatest pressure under the two outer walls."""
    front = measured("front_wall", "t_1", LENGTH, walls[0][1] - walls[0][0])
    rear = measured("rear_wall", "t_2", LENGTH, walls[-1][1] - walls[-1][0])
    if from_toe.value <= front.value / 2:
        return _peak(normal, from_toe, front)
    if from_toe.value >= width.value - rear.value / 2:
        return _peak(normal, width - from_toe, rear)
    on_rear = define("rear_wall_load", "R_2", FORCE, normal * (from_toe - front / 2) / (width - (front + rear) / 2))
    return greatest((normal - on_rear) / front, on_rear / rear)
