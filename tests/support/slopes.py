"""Slopes for tests: the published problems, random layered ones, and a search by brute force."""

import math

import numpy as np

from tests.support.drawings import calculate, closed, merged, parsed, section_of
from toolkit.mechanics.slip.circles import cut_by
from toolkit.structures.slip.check import SlipCheck
from toolkit.structures.slip.loading import loaded_slope
from toolkit.structures.slip.solving import View, trials_for
from toolkit.structures.slip.water import slope_waters


def soil(unit_weight, friction_angle, cohesion, **more):
    return {"unit_weight": unit_weight, "friction_angle": friction_angle, "cohesion": cohesion, **more}


def slope_conditions(soils, method="bishop", **more):
    return merged({"structure": "slope", "soils": soils, "slip": {"method": method}}, more)


def circle(x, y, radius):
    return closed(
        *((x + radius * math.cos(n * math.pi / 36), y + radius * math.sin(n * math.pi / 36)) for n in range(72))
    )


def factor(layers, data):
    return calculate(layers, data).cases[0].values["slip_factor"]


def problem(*regions, water=None, **more):
    """From soils, each with its polygon."""
    layers = {f"SOIL-s{n}": [closed(*points)] for n, (_, points) in enumerate(regions)}
    soils = {f"s{n}": soil(*constants) for n, (constants, _) in enumerate(regions)}
    return layers | ({"WATER": [water]} if water else {}), slope_conditions(soils, **more)


ACADS_1A = problem(((20, 19.6, 3), [(20, 25), (30, 25), (50, 35), (70, 35), (70, 20), (20, 20)]))
ACADS_1C = problem(
    ((19.5, 38, 0), [(30, 25), (50, 35), (70, 35), (70, 31), (54, 31), (50, 29), (40, 27)]),
    ((19.5, 23, 5.3), [(40, 27), (50, 29), (54, 31), (70, 31), (70, 24), (52, 24)]),
    ((19.5, 20, 7.2), [(20, 25), (30, 25), (40, 27), (52, 24), (70, 24), (70, 20), (20, 20)]),
)
LOUKIDIS = problem(
    ((20, 30, 25), [(-50, 0), (0, 0), (75, 25), (150, 25), (150, -25), (-50, -25)]),
    cases=[{"name": "seismic", "kh": 0.432}],
)
FREDLUND_KRAHN = problem(
    ((18.8505, 20, 28.7282), [(0, 18.288), (18.288, 18.288), (42.672, 6.096), (54.864, 6.096), (54.864, 0), (0, 0)]),
    water=[(0, 12.192), (42.672, 6.096), (54.864, 6.096)],
    water_unit_weight=9.8023,
)
LOW = problem(
    ((18, 0, 30), [(0, 13.5), (20, 13.5), (33.5, 9), (0, 9)]),
    ((18, 0, 20), [(0, 9), (33.5, 9), (38, 7.5), (60, 7.5), (60, 4.5), (0, 4.5)]),
    ((18, 0, 150), [(0, 4.5), (60, 4.5), (60, 0), (0, 0)]),
)
DUNCAN_WRIGHT = problem(
    ((20.1072, 20, 4.788), [(0, 4.572), (9.144, 4.572), (32.004, 13.716), (42.672, 13.716), (42.672, 0), (0, 0)]),
    water=[(0, 22.86), (42.672, 22.86)],
    water_unit_weight=9.8023,
)
THREE_SANDS = problem(
    ((20, 35, 0), [(0, 6), (4.5, 6), (5, 5.5), (0, 5.5)]),
    ((20, 35, 2), [(0, 5.5), (5, 5.5), (5.5, 5), (0, 5)]),
    ((18, 30, 0), [(0, 5), (5.5, 5), (10, 5), (10, 0), (0, 0)]),
)


def random_slope(seed):
    """One or two benches over dipping strata; two in three have a thin weak seam."""
    random = np.random.default_rng(seed)
    height, ground = random.uniform(5, 20), [(0.0, 0.0)]
    for share in [(1.0,), (0.5, 0.5)][random.integers(2)]:
        x, y = ground[-1]
        crest = x + share * height * random.uniform(0.8, 2.5), y + share * height
        ground += [crest, (crest[0] + random.uniform(1.5, 5), crest[1])]
    left, right = -2.5 * height, ground[-1][0] + 2.5 * height
    layers = {"GROUND": [[(left, 0.0), *ground, (right, height)]]}
    dip, soils = random.uniform(-0.05, 0.15), {}

    def add(name, level, *constants):
        soils[name] = soil(*map(float, constants))
        if level is not None:
            layers[f"SOIL-{name}"] = [[(left, level + dip * left), (right, level + dip * right)]]

    def ordinary():
        return random.uniform(16, 21), random.uniform(15, 38), random.uniform(3, 30)

    add("top", None, *ordinary())
    levels = np.sort(random.uniform(-0.7 * height, 0.7 * height, random.integers(1, 4)))[::-1]
    for number, level in enumerate(levels.tolist()):
        add(f"s{number}", level - number, *ordinary())
    if seed % 3:
        level = float(levels[-1]) - len(levels) - random.uniform(0, 1)
        add("seam", level, 17, random.uniform(0, 8), random.uniform(2, 8))
        add("below", level - random.uniform(0.15, 0.8), 20, 35, 40)
    if random.random() < 0.5:
        layers["WATER"] = [[(left, -0.5), (0, -0.5), (ground[-1][0], 0.4 * height), (right, 0.5 * height)]]
    method = ["bishop", "modified-fellenius"][random.integers(2)]
    case = {"name": "a", "kh": float(random.choice([0, 0.15]))}
    return layers, slope_conditions(soils, method, front="left", cases=[case], slip={"greatest_depth": 2 * height})


def trials_of(layers, data):
    """The kernel's view of the first case, sliding to the left."""
    given, section = parsed(data), section_of(layers, data)
    slip, case = SlipCheck(section, given, given.slip, False), given.cases[0]
    slope = loaded_slope(section, given, case, slip.ground, slope_waters(section, case, slip.surface), given.slip)
    return trials_for(slope, View(1), given.slip.method, slip.limits)


def brute_force(trials, across=22, depths=90):
    """Every centre of a grid at every depth, and twice more about the best few."""
    (left, bottom), (right, top) = trials.terrain.ground.min(axis=0), trials.terrain.ground.max(axis=0)
    floor = trials.terrain.slope.floor[:, 1].min()

    def scores(points):
        x, y, lowest = points.T
        circles, owner = cut_by(trials.terrain, x, y, np.maximum(y - lowest, 1e-3))
        least = np.full(len(points), np.inf)
        np.minimum.at(least, owner, trials.scores(circles, 50))
        return np.where(lowest >= floor, least, np.inf)

    def grid(*axes):
        return np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 3)

    height = top - bottom
    axes = (
        np.linspace(left + height, right - 2 * height, across),
        np.linspace(bottom + height / 2, top + 3 * height, across),
        np.linspace(floor, top, depths),
    )
    points, step = grid(*axes), np.array([axis[1] - axis[0] for axis in axes])
    for _ in range(2):
        best = points[np.argsort(scores(points))[:8]]
        points, step = (best[:, None] + grid(*[np.linspace(-1, 1, 9)] * 3) * step).reshape(-1, 3), step / 4
    return float(scores(points).min())
