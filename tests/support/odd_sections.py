"""Draws odd but buildable sections of each structure. Each function takes seeded dice, and returns an `Odd`."""

from dataclasses import dataclass, field
from itertools import pairwise

from tests.support.drawings import box, closed, conditions, level, merged, sample_conditions
from tests.support.sluices import HEIGHT, RECTANGULAR, aside, circle, plain_conditions

BARS = {"bar": "D19", "spacing": 0.125, "cover": 0.07}
FAR = 40.0  # m: where the ground behind ends


@dataclass(frozen=True)
class Odd:
    """A section with its conditions. The `twin` layers draw a part of one `soil` as another, named twin."""

    layers: dict
    conditions: dict
    soil: str = ""
    twin: dict = field(default_factory=dict)


def size(dice, low, high):
    """Returns a length in whole steps of 50 mm, as a designer would choose it."""
    return round(20 * dice.uniform(low, high)) / 20


def _retaining(dice, layers, crest, **changes):
    """Returns a wall in its ground: a bank with traffic on it, and perhaps water and a second stratum."""
    x, height = crest
    bank = dice.choice([0, size(dice, 0.3, 1.2)])
    ground = [crest, (x + 2 * bank, height + bank), (FAR, height + bank)] if bank else level(height, x, FAR)
    start = x + 2 * bank + size(dice, 0, 1.5)
    layers = layers | {
        "GROUND": [ground, level(0.2, -8, 0)],
        "LOAD-traffic": [level(height + bank, start, start + size(dice, 4, 9))],
    }
    soils = {"fill": {"unit_weight": 19.0, "saturated_unit_weight": 20.0, "friction_angle": dice.randint(33, 38)}}
    if dice.random() < 0.5:
        layers["WATER"] = [level(0.15, -8, 0), level(size(dice, 0.2 * height, 0.4 * height), x, FAR)]
    if dice.random() < 0.5:
        layers["SOIL-sand"] = [level(size(dice, 0.3 * height, 0.5 * height), x, FAR)]
        soils["sand"] = {"unit_weight": 18.0, "friction_angle": 32.0, "cohesion": dice.choice([0.0, 2.0])}
        twin = "sand", {"SOIL-twin": [level(0.2 * height, x, FAR)]}
    else:
        twin = "fill", {"SOIL-twin": [level(0.6 * height, x, FAR)]}
    plain = conditions(
        materials={"concrete": {"strength": "24 N/mm2"}},
        soils=soils,
        loads={"traffic": {"pressure": 10.0}},
        cases=[{"name": "normal"}, {"name": "seismic", "kh": 0.12}],
    )
    return Odd(layers, merged(plain, changes), *twin)


def gravity_wall(dice):
    """Returns a wall with a toe, a step in its back and a key, on blinding."""
    height, toe, step = size(dice, 2.5, 5), size(dice, 0.3, 0.6), size(dice, 0.2, 0.5)
    front = toe + size(dice, 0.1, 0.3) * height
    back = front + size(dice, 0.4, 0.7)
    width, ledge = back + step + size(dice, 0.3, 0.5) * height, size(dice, 0.5, 0.7) * height
    key = (1.0, 0), (1.1, -0.3), (1.5, -0.3), (1.6, 0)
    flank = (width, 0), (back + step, ledge), (back, ledge), (back, height), (front, height), (toe, 0.5), (0, 0.5)
    layers = {
        "BODY": [closed((0, 0), *key, *flank)],
        "BODY-lean": [closed((-0.1, 0), (-0.1, -0.1), (31 / 30, -0.1), (1, 0))],
    }
    layers["BODY-lean"].append(closed((1.6, 0), (47 / 30, -0.1), (width + 0.1, -0.1), (width + 0.1, 0)))
    return _retaining(dice, layers, (back, height), materials={"lean": {"unit_weight": 23.0}})


def cantilever_wall(dice):
    """Returns a wall with a haunch, a tapered heel and a ledge, and with a slab in front or a facing."""
    height, toe, slab = size(dice, 3, 7), size(dice, 0.6, 1.4), size(dice, 0.5, 0.8)
    back, ledge = toe + size(dice, 0.5, 0.7), size(dice, 1.5, height - 1)
    width = back + size(dice, 0.7, 0.9) * height
    behind = (width, 0), (width, 0.3), (back + 0.3, slab), (back, slab + 0.3), (back, ledge), (back - 0.1, ledge)
    layers, materials = {}, {}
    if dice.random() < 0.5:
        reach = toe - size(dice, 0.8, 1.5)
        front = [(reach, height), (reach, height - 0.2), (toe, height - 0.3)]
    else:
        front = [(toe, height)]
        layers["BODY-stone"] = [box(toe - 0.15, slab, toe, height)]
        materials["stone"] = {"unit_weight": 26.0}
    layers["BODY"] = [closed((0, 0), *behind, (back - 0.1, height), *front, (toe, slab), (0, slab))]
    bars = dict.fromkeys(("stem", "toe", "heel", "slab"), BARS)
    crest = back - 0.1, height
    return _retaining(dice, layers, crest, structure="cantilever-wall", reinforcement=bars, materials=materials)


def block_wall(dice):
    """Returns leaning blocks on a footing of their own, under a cap."""
    height, batter, width = size(dice, 2, 4), size(dice, 0.3, 0.5), size(dice, 0.7, 1.0)
    front = 0.1 + batter * (height - 0.5)
    layers = {
        "BODY": [closed((0.1, 0.3), (0.1 + width, 0.3), (front + width, height - 0.2), (front, height - 0.2))],
        "BODY-footing": [box(0, 0, 0.2 + width, 0.3)],
        "BODY-cap": [box(front, height - 0.2, front + width, height)],
    }
    materials = {"footing": {"unit_weight": 23.0}, "cap": {"unit_weight": 23.0}}
    return _retaining(dice, layers, (front + width, height), structure="block-wall", materials=materials)


def leaning_wall(dice):
    """Returns a tapered wall that leans on its backfill, on a footing with a toe."""
    height, batter, top = size(dice, 3, 6), size(dice, 0.3, 0.45), size(dice, 0.5, 0.7)
    root = top + 0.1 * height
    back = 0.4 + root + batter * (height - 0.6)
    flanks = (0.4 + root, 0), (0.4 + root, 0.6), (back, height), (back - top, height), (0.4, 0.6), (0, 0.6)
    return _retaining(dice, {"BODY": [closed((0, 0), *flanks)]}, (back, height), structure="leaning-wall")


def gravity_quay(dice):
    """Returns a stepped wall with a toe and an overhanging back, under a jointed coping with a bollard."""
    height, width, toe = size(dice, 7, 9), size(dice, 6, 7.5), size(dice, 0.5, 1)
    rear, step = width + size(dice, 0.3, 0.8), size(dice, 4.5, 5.5)
    behind = (width, 0), (width, 2), (rear, 2), (rear, step), (4.5, step), (4.5, height - 1.5), (3, height - 1.5)
    layers = {
        "BODY": [closed((0, 0), *behind, (3, height), (toe, height), (toe, 1.2), (0, 0.7))],
        "JOINT": [level(height - 1.5, toe, 3)],
        "GROUND": [level(0, -20, 0), level(height, 3, FAR)],
        "WATER": [level(height - 2.7, -20, toe), level(height - 2.1, 4.5, FAR)],
        "LOAD-traffic": [level(height, toe, FAR)],
        "LOAD-bollard": [[(toe + 0.6, height), (toe + 0.6, height + 0.4)]],
    }
    data = conditions(
        structure="gravity-quay",
        soils={"fill": {"saturated_unit_weight": 20.0, "friction_angle": 35.0}},
        loads={"traffic": {"pressure": 10.0}, "bollard": {"pull": 150.0, "spread": 15.0}},
        cases=[{"name": "normal"}, {"name": "seismic", "kh": 0.1}],
    )
    return Odd(layers, data, "fill", {"SOIL-twin": [level(3.1, rear, FAR)]})


def sheet_pile(dice):
    """Returns piles under an L-shaped coping with a falling tie, in a seabed that slopes away."""
    depth, tip, far = size(dice, 4, 5.5), size(dice, 11, 13), size(dice, 18, 21)
    layers = {
        "PILE": [[(0, 2.5), (0, -tip)]],
        "TIE": [[(0, 1), (far, 0.4)]],
        "ANCHOR": [[(far, 2), (far, -1.2)]],
        "GROUND": [[(-25, -depth - 0.3), (-15, -depth - 0.3), (-9, -depth), (0, -depth)], level(3, 0.3, FAR)],
        "BODY": [closed((-0.5, 0.4), (0.8, 0.4), (0.8, 1.6), (0.3, 1.6), (0.3, 3), (-0.5, 3))],
        "SOIL-sand": [level(-depth - 1, -25, FAR)],
        "WATER": [level(0, -25, 0), level(size(dice, 0.6, 1.4), 0.8, FAR)],
        "LOAD-cargo": [level(3, 0.3, FAR)],
        "LOAD-cargo-seismic": [level(3, 0.3, FAR)],
    }
    data = sample_conditions("sheet-pile-quay", slip=None)
    return Odd(layers, data, "sand", {"SOIL-twin": [level(-depth - 2.7, -25, FAR)]})


def cofferdam(dice):
    """Returns a pit with two struts, in a fill over sand, and a pile that stands above the ground."""
    depth, tip = size(dice, 5.5, 6.5), size(dice, 12, 13)
    layers = {
        "PILE": [[(0, 0.4), (0, -tip)]],
        "STRUT": [level(-1, -4, 0), level(-size(dice, 3, 4), -4, 0)],
        "GROUND": [level(-depth, -20, 0), level(0, 0, FAR)],
        "SOIL-sand": [level(-depth - 1, -20, FAR)],
        "WATER": [level(-size(dice, 1.5, 2.5), 0, FAR)],
        "LOAD-traffic": [level(0, 0, FAR)],
    }
    data = sample_conditions("strutted-cofferdam", soils={"clay": None, "dense": None})
    return Odd(layers, data, "sand", {"SOIL-twin": [level(-depth - 2.7, -20, FAR)]})


def weir(dice):
    """Returns a weir with a sloping face, on an apron that thickens towards it between two unequal cutoffs."""
    apron, crest = size(dice, 6.5, 8), size(dice, 3.0, 3.3)
    end = apron + size(dice, 3.5, 4.2)
    top = (0, 1.6), (apron, 1.6), (apron + 0.6, crest), (end - 0.6, crest), (end - 0.6, 2.4), (end, 0.5)
    under = (end, -0.3), (end - 1, -0.3), (end - 1.3, 0), (apron - 1, 0), (1.3, 0.5), (1, 0), (0, 0)
    layers = {
        "BODY": [closed(*top, *under)],
        "GROUND": [level(1.6, -22, 0), level(crest - 0.3, end - 0.6, 20)],
        "PILE": [[(end, -0.3), (end, -size(dice, 4, 5))], [(0, 0), (0, -size(dice, 2, 3))]],
        "PROTECTION-upstream": [level(crest - 0.3, end - 0.6, end + 2)],
        "PROTECTION-a": [level(1.6, -10, 0)],
        "PROTECTION-b": [level(1.6, -17, -10)],
    }
    data = sample_conditions("monolithic-weir", sill=None, weir=None, materials={"concrete": {"strength": "21 N/mm2"}})
    return Odd(layers, data, "bed", {"SOIL-twin": [level(0.9, -22, 20)]})


def gravity_dam(dice):
    """Returns a dam with a fillet upstream, a bent face downstream and an overhanging crest."""
    height, fillet = size(dice, 30, 42), size(dice, 2, 4)
    width, crest = fillet + size(dice, 0.85, 0.95) * height, fillet + size(dice, 4, 5)
    upstream = (0, 0), (fillet, 14), (fillet, height - 2), (fillet - 1, height - 1), (fillet - 1, height)
    layers = {
        "BODY": [closed(*upstream, (crest, height), (crest, height - 4), (width - 6, 6), (width, 2), (width, 0))],
        "WATER": [level(height - 4.5, -20, fillet), level(1.5, width, 60)],
        "WATER-flood": [level(height - 2.5, -20, fillet), level(6, width - 6, 60)],
        "GROUND": [level(7, -20, fillet / 2), level(0, width, 60)],
        "JOINT": [level(6, fillet * 6 / 14, width - 6)],
    }
    return Odd(layers, sample_conditions("gravity-dam"))


def slope(dice):
    """Returns a bank with a berm, on clay whose floor dips."""
    berm, height = size(dice, 2.5, 3.5), size(dice, 5.5, 7)
    top = 2 * height + 2
    ground = [(-25, 0), (0, 0), (1.8 * berm, berm), (1.8 * berm + 2, berm), (top, height), (FAR + 5, height)]
    layers = {
        "GROUND": [ground],
        "SOIL-clay": [level(0, -25, FAR + 5)],
        "SOIL-sand": [[(-25, -5.5), (-10, -5.5), (20, -size(dice, 3.5, 4.5)), (FAR + 5, -4)]],
        "WATER": [level(-1, -25, FAR + 5)],
        "LOAD-traffic": [level(height, top + 0.5, top + 9)],
    }
    data = sample_conditions("embankment", soils={"clay": {"cohesion_gradient": None}}, cases=[{"name": "normal"}])
    return Odd(layers, data, "clay", {"SOIL-twin": [level(-2.2, -25, FAR + 5)]})


def levee(dice):
    """Returns a low levee of sand on sand, with the river on its left."""
    crest = size(dice, 9.5, 10.5)
    layers = {
        "GROUND": [[(-6, 0), (0, 0), (7, 3), (crest, 3), (18, 0), (28, 0)]],
        "SOIL-sand": [level(0, -6, 28)],
        "WATER": [level(-0.5, -6, 28)],
        "WATER-flood": [level(2.1, -6, 4.9)],
    }
    changes = {"soils": {"clay": None}, "groundwater": {"depth": 3.0, "fineness": 0.5}, "rain": {"prior_mm": 0}}
    return Odd(layers, sample_conditions("levee", **changes))


def _sluice(fall, step, cross_section):
    ends, spans = (0, 8.3, 20.6, 30), []
    for number, (start, end) in enumerate(pairwise(ends)):
        first, last = (-fall * x - step * number for x in (start, end))
        spans.append(closed((start, first), (end, last), (end, last + HEIGHT), (start, first + HEIGHT)))
    outlet = -30 * fall - 2 * step
    layers = {
        "BODY": spans,
        "JOINT": [[(x, -2), (x, 3)] for x in ends[1:-1]],
        "GROUND": [[(-8, 0), (-2, 0), (6, 2.5), (8, 2.5), (13, 5), (18, 5), (31, outlet), (38, outlet)]],
        "SOIL-loose": [box(-8, -5.5, 38, min(outlet, 0))],
        "SOIL-dense": [box(-8, -16, 38, -5.5)],
        "WATER": [level(-2, -8, 38)],
        "LOAD-gate": [[(28, 3), (28, 4)]],
        "BOX": aside(cross_section),
    }
    twin = {"SOIL-dense": [box(-8, -9, 38, -5.5)], "SOIL-twin": [box(-8, -16, 38, -9)]}
    return Odd(layers, plain_conditions(soils={"loose": {"consolidation": {"mv": 2e-4}}}), "dense", twin)


def level_sluice(_):
    """Returns three spans of a box under a levee with a berm."""
    return _sluice(0, 0, RECTANGULAR)


def falling_sluice(_):
    """Returns a pipe that falls 1 in 20."""
    return _sluice(0.05, 0, [circle(1.2, sides=48), circle(0.95, sides=48)])


def stepped_sluice(_):
    """Returns a cased pipe that rises, and steps down at each joint."""
    return _sluice(-0.01, 0.2, [box(-1.2, 0, 1.2, HEIGHT), circle(0.9, sides=48)])
