"""A slow and plain method of slices that shares no code with danmen's, for a slope of closed regions.

Each slice is a polygon that is weighed and has its own centroid. Its two equations of force are solved as they stand,
and moments are taken about the origin.
"""

import math
from itertools import pairwise

import numpy as np
import shapely
from scipy.optimize import fsolve


def plain_factor(layers, data, surface, shape=np.ones_like, count=200, crack=0.0):
    """Spencer's factor, or Morgenstern and Price's with another `shape` of f. The surface is from its exit."""
    way = 1 if surface[0][0] < surface[-1][0] else -1
    line = np.array(surface) * (way, 1)
    regions = [
        (shapely.Polygon(np.array(ring) * (way, 1)), soil)
        for name, soil in data["soils"].items()
        for ring in layers[f"SOIL-{name}"]
    ]
    water = (np.array(layers["WATER"][0]) * (way, 1))[::way].T if "WATER" in layers else np.array([[0.0], [-1e9]])
    met = [shapely.get_coordinates(shapely.LineString(line) & region.exterior)[:, 0] for region, _ in regions]
    xs = np.unique(np.concatenate([np.linspace(line[0, 0], line[-1, 0], count), line[:, 0], *met]).round(5))
    points = np.column_stack([xs, np.interp(xs, *line.T)])
    slices = [_slice(a, b, regions, water, data) for a, b in pairwise(points)]
    if crack:
        push = data.get("water_unit_weight", 9.8) * crack**2 / 2
        slices[-1]["load"] += (-push, 0, push * (points[-1, 1] + crack / 3))
    shares = shape(np.pi * (xs - xs[0]) / (xs[-1] - xs[0]))
    size = -sum(each["load"][1] for each in slices)
    root, _, found, message = fsolve(lambda x: _left_over(slices, shares, *x) / size, (1.0, 0.25), full_output=True)
    assert found == 1, message
    return float(root[0])


def _slice(a, b, regions, water, data):
    """Its base, and its loads as x, y and anticlockwise moment."""
    kh, gamma = data.get("cases", [{}])[0].get("kh", 0.0), data.get("water_unit_weight", 9.8)
    column, middle, load, tops = shapely.Polygon([a, b, (b[0], 1e3), (a[0], 1e3)]), (a + b) / 2, np.zeros(3), []
    for region, soil in regions:
        if (part := region & column).area:
            x, y = part.centroid.coords[0]
            load += part.area * soil["unit_weight"] * np.array([-kh, -1, kh * y - x])
            tops += shapely.get_coordinates(part).tolist()
    left, right = (max([y for x, y in tops if abs(x - end[0]) < 1e-9], default=end[1]) for end in (a, b))
    level = np.interp(middle[0], *water)
    pond = gamma * max(level - (left + right) / 2, 0) * np.array([right - left, a[0] - b[0]])
    load += (*pond, middle[0] * pond[1] - (left + right) / 2 * pond[0])
    soil = min(regions, key=lambda each: each[0].distance(shapely.Point(middle[0], middle[1] + 1e-4)))[1]
    length, tan_phi = math.dist(a, b), math.tan(math.radians(soil["friction_angle"]))
    hold = (soil["cohesion"] - gamma * max(level - middle[1], 0) * tan_phi) * length
    return {"load": load, "middle": middle, "along": (b - a) / length, "tan_phi": tan_phi, "hold": hold}


def _left_over(slices, shares, factor, scale):
    thrust = moment = 0.0
    for each, lower, upper in zip(slices, shares[:-1], shares[1:], strict=True):
        along = each["along"]
        per_normal = np.array([-along[1], along[0]]) + along * each["tan_phi"] / factor
        known = each["load"][:2] + along * each["hold"] / factor + thrust * np.array([1, scale * lower])
        normal, thrust = np.linalg.solve(np.column_stack([per_normal, (-1, -scale * upper)]), -known)
        base = normal * per_normal + along * each["hold"] / factor
        moment += each["load"][2] + each["middle"][0] * base[1] - each["middle"][1] * base[0]
    return np.array([thrust, moment / 10])
