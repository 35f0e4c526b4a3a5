"""The barrel as a beam: each block's stiffness, weight and springs, and each case's loads."""

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from toolkit.mechanics.ground.elastic_foundation import RIGID, Array, Beam, Joint
from toolkit.mechanics.ground.settlement import equivalent_modulus
from toolkit.mechanics.ground.subgrade import vertical_coefficient
from toolkit.model.drawing.entities import fold
from toolkit.model.drawing.section import Role
from toolkit.model.frozen import frozen
from toolkit.model.geometry import TOUCH, centroid, distinct
from toolkit.model.wording.errors import refuse
from toolkit.model.working.quantity import Quantity, area_of, define, measured
from toolkit.model.working.units import AREA, FORCE, LARGE_INERTIA, LENGTH, RATIO, RIGIDITY, STRESS, UNIT_WEIGHT
from toolkit.site import constants
from toolkit.site.drawn_loads import horizontal_extents
from toolkit.site.unused_input import loads_of
from toolkit.standards.figures import standard
from toolkit.structures.sluices.boxes import second_moment
from toolkit.structures.sluices.conditions import SluiceCase, SluiceConditions, SluiceJoint, SluiceMaterial
from toolkit.structures.sluices.ground import Ground, moduli
from toolkit.structures.sluices.layout import Block, Layout

LONGEST_ELEMENT = 0.2  # m


@frozen
class Options:
    """As it stands, with no simplification."""

    rigid_spans: bool = False
    camber_at_stations: bool = False
    haunches: bool = True
    axial_force: bool = True
    breadth: float | None = None
    no_tension: bool = False
    edge_opening: bool = False


@frozen
class Properties:
    block: Block
    area: Quantity
    centroid: Quantity
    rigidity: Quantity
    modulus: Quantity
    weight: Quantity
    water: Quantity
    width: Quantity
    subgrade: Sequence[Quantity]  # its workings, ending in kv and ks


@frozen
class Applied:
    """A load with its factor. It is at a point, or linear between its ends."""

    name: str
    start: float
    end: float
    axial: tuple[float, float]
    vertical: tuple[float, float]
    moment: float = 0.0

    @property
    def is_point(self) -> bool:
        return self.start == self.end


def concrete_of(layout: Layout, conditions: SluiceConditions) -> tuple[str, SluiceMaterial]:
    """That of most of the drawn barrel."""
    name = max(layout.section.of(Role.BODY), key=lambda shape: shape.geometry.area).name
    return name, conditions.materials[name]


def properties_of(ground: Ground, options: Options) -> list[Properties]:
    layout, conditions, table = ground.layout, ground.conditions, ground.conditions.barrel
    name, material = concrete_of(layout, conditions)
    modulus = (
        standard("sluice")
        .figure("barrel", "elastic_modulus")
        .quantity("elastic_modulus", "E_c", STRESS, material.elastic_modulus)
    )
    gamma, water = constants.unit_weights(conditions)[name], constants.water_unit_weight(conditions)
    alpha, ratio = (
        constants.stated(table, "alpha", "α", RATIO, key="subgrade_alpha"),
        constants.stated(table, "shear_ratio", "r_s", RATIO),
    )
    found = []
    for block in layout.blocks:
        box, region = block.box, block.box.region if options.haunches else block.box.without_haunches
        whole, width = area_of("box_area", "A_0", box.region), measured("base_width", "D", LENGTH, box.base_width)
        rigidity = define(
            "rigidity", "K_b", RIGIDITY, modulus * measured("inertia", "I", LARGE_INERTIA, second_moment(region))
        )
        layers = ground.levee.column((block.start + block.end) / 2, conditions.settlement.influence_depth)
        length = measured("block_length", "L_b", LENGTH, block.end - block.start)
        under = equivalent_modulus(moduli(conditions, layers, True), width, length, ground.spread)
        span = measured("span", "l", LENGTH, layout.ends[block.span] - layout.ends[block.span - 1])
        subgrade = vertical_coefficient(alpha * under, width, span, rigidity)
        found.append(
            Properties(
                block,
                measured("section_area", "A", AREA, region.area),
                measured("centroid_y", "y_G", LENGTH, centroid(region)[1]),
                rigidity,
                modulus,
                define("weight", "w_c", FORCE, gamma * whole),
                define(
                    "barrel_water",
                    "w_w",
                    FORCE,
                    water * measured("opening_area", "A_w", AREA, sum(c.area for c in box.cells)),
                ),
                width,
                [*subgrade, define("shear_coefficient", "k_s", UNIT_WEIGHT, ratio * subgrade[-1])],
            )
        )
    return found


def applied_loads(layout: Layout, conditions: SluiceConditions, case: SluiceCase) -> list[Applied]:
    names, found = loads_of(case, conditions), []
    factors = {fold(name): factor for name, factor in case.factors.items()}
    if unknown := set(factors) - set(map(fold, names)):
        raise refuse("factor_without_load", case=case.name, name=unknown.pop(), known=", ".join(sorted(names)) or "-")
    for name, load in ((name, load) for name, load in conditions.loads.items() if name in names):
        k = factors.get(fold(name), 1.0)
        for start, end in horizontal_extents(layout.section.lines(Role.LOAD, name)):
            start, end = (start, end) if load.is_spread else ((start + end) / 2,) * 2
            if start < -10 * TOUCH or end > layout.length + 10 * TOUCH:
                raise refuse("load_off_body", name=name)
            if load.is_spread and end - start <= 10 * TOUCH:
                raise refuse("load_without_width", name=name)
            start, end = (min(max(x, 0.0), layout.length) for x in (start, end))
            along = load.distributed_axial or (load.axial or 0.0,) * 2
            down = load.distributed or (load.vertical or 0.0,) * 2
            found.append(
                Applied(
                    name, start, end, (k * along[0], k * along[1]), (k * down[0], k * down[1]), k * (load.moment or 0.0)
                )
            )
    return found


def joint_of(table: SluiceJoint, number: int) -> Joint:
    springs = table.axial, table.shear, table.rotation
    kind = table.type or ("spring" if any(springs) else "free")
    if kind == "spring" and not any(springs):
        raise refuse("joint_without_springs", number=number)
    if kind == "spring":
        return Joint(
            table.axial or 0.0, table.shear or 0.0, table.rotation or 0.0, math.radians(table.initial_angle or 0.0)
        )
    return Joint(RIGID, RIGID, RIGID) if kind == "rigid" else Joint()


def marked_places(ground: Ground, loads: Sequence[Applied]) -> list[float]:
    """Where something changes, and the stations."""
    layout = ground.layout
    fixed = np.array([0.0, *(block.end for block in layout.blocks)])
    others = np.array(
        [
            *ground.stations,
            *(x for x, _ in ground.conditions.barrel.camber),
            *(x for q in loads for x in (q.start, q.end)),
        ]
    )
    others = others[(others > 0) & (others < layout.length)]
    after = np.searchsorted(fixed, others)
    clear = np.minimum(fixed[after] - others, others - fixed[after - 1]) > TOUCH
    return sorted([*fixed.tolist(), *distinct(others[clear].tolist())])


def beam_of(
    ground: Ground,
    blocks: Sequence[Properties],
    joints: Sequence[Joint],
    loads: Sequence[Applied],
    full: bool,
    stiffer: float,
    options: Options,
) -> tuple[Beam, list[int]]:
    """Also the block of each element."""
    pieces = [
        np.linspace(a, b, math.ceil((b - a) / LONGEST_ELEMENT) + 1)[:-1]
        for a, b in pairwise(marked_places(ground, loads))
    ]
    xs = np.concatenate([*pieces, [ground.layout.length]])
    ends, middles = np.column_stack([xs[:-1], xs[1:]]), (xs[:-1] + xs[1:]) / 2
    owner = np.searchsorted([each.block.end for each in blocks], middles)

    def by_element(values: Sequence[float]) -> Array:
        return np.asarray(np.array(values)[owner])

    def node(x: float) -> int:
        return int(np.searchsorted(middles, x))

    camber = (
        np.interp(ends, ground.stations, ground.camber(ground.stations))
        if options.camber_at_stations
        else ground.camber(ends)
    )
    down = np.tile(by_element([each.weight.value + full * each.water.value for each in blocks])[:, None], 2)
    along, points = np.zeros_like(down), np.zeros((len(xs), 3))
    for load in loads:
        if load.is_point:
            points[node(load.start)] += load.axial[0], load.vertical[0], load.moment
        else:
            under = slice(node(load.start), node(load.end))
            down[under] += np.interp(ends[under], (load.start, load.end), load.vertical)
            along[under] += np.interp(ends[under], (load.start, load.end), load.axial)
    flexible = not options.rigid_spans
    beam = Beam(
        xs,
        by_element([flexible / each.rigidity.value for each in blocks]),
        by_element([flexible / (each.modulus.value * each.area.value) for each in blocks]),
        by_element([stiffer * each.subgrade[-2].value * each.width.value for each in blocks]),
        by_element([stiffer * each.subgrade[-1].value * each.width.value for each in blocks]),
        np.interp(ends, ground.stations, ground.residual) - camber,
        np.interp(ends, ground.stations, ground.lateral(options.breadth)),
        down,
        along,
        points,
        {node(x): joint for x, joint in zip(ground.layout.ends[1:-1], joints, strict=True)},
    )
    return beam, owner.tolist()
