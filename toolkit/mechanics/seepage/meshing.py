"""Makes the triangles of a domain. They follow every stratum, and are parted along every cutoff."""

import math

import numpy as np
import pythoncdt
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from shapely import MultiLineString
from shapely.geometry.base import BaseGeometry

from toolkit.mechanics.seepage.domain import Domain
from toolkit.mechanics.seepage.mesh import Mesh, neighbours_of, sides_of
from toolkit.mechanics.seepage.spacing import Focus, Spacing, unique_rows
from toolkit.model.geometry import TOUCH, Locator, common, edges_of, lines, window

SNAP = TOUCH / 10  # m: the grid on which the lines of a domain are joined
NODES = 250  # at a fineness of 1, over the whole soil; and as many again where the free surface may lie
GROWTH = 0.5  # of the spacing with the distance from a corner, at a fineness of 1
CORNER_SHARE = 1 / 24  # of the usual spacing: that at a corner
DETAIL_SHARE = 1 / 20  # likewise of the domain's detail
SURFACE_SHARE = 1 / 3  # of the usual spacing: that along the free surface
SHARP = math.radians(25)  # an outline that turns inwards by more than this has a corner
MOST_CORNERS = 40  # of an outline: rough ground has only its sharpest refined
LEAST_ANGLE = math.radians(20)


def mesh_of(domain: Domain, fineness: float = 1.0, free_surface: np.ndarray | None = None) -> Mesh:
    """Returns the mesh of a domain. Twice the fineness halves every spacing, and gives about four times the nodes.

    It is finer along `free_surface`, which is points close together, by row.
    """
    surface = np.empty((0, 2)) if free_surface is None else free_surface
    return mesh_with(domain, _spacing(domain, fineness, surface))


def mesh_with(domain: Domain, wanted: Spacing) -> Mesh:
    """Returns the mesh of a domain with a spacing of one's own."""
    left, bottom, right, _ = domain.region.bounds
    origin = np.array([(left + right) / 2, bottom])
    scale = np.array([domain.stretch * _handedness(domain), 1.0])  # an anisotropic soil is meshed as it conducts
    spacing = wanted.moved(origin, scale)
    pieces = spacing.along(_segments(domain, origin) * scale)
    on_lines, ends = unique_rows(pieces.reshape(-1, 2))
    inner = spacing.within((*on_lines.min(axis=0), *on_lines.max(axis=0)), on_lines)
    inner = inner[Locator(domain.region).holds(*(inner / scale + origin).T)]
    nodes, edges = _without_slivers(np.concatenate([on_lines, inner]), ends.reshape(-1, 2), spacing.in_band / 8)
    points = nodes / scale + origin
    triangles, zones = [], []
    for stretch in sorted({zone.stretch for zone in domain.zones}):
        made = _delaunay(nodes * (stretch / domain.stretch, 1.0), edges)
        made.erase_outer_triangles()
        found = made.triangles_array()["vertices"].astype(np.int64)[:, :: int(np.sign(scale[0]))]
        numbers = _zones_at(domain, points[found].mean(axis=1))
        is_own = np.isin(numbers, [number for number, zone in enumerate(domain.zones) if zone.stretch == stretch])
        triangles.append(found[is_own])
        zones.append(numbers[is_own])
    return Mesh(domain, *_parted(points, np.concatenate(triangles), domain), np.concatenate(zones))


def _handedness(domain: Domain) -> int:
    """Returns 1 or -1, such that a domain and its mirror image are meshed from the same side."""
    left, _, right, _ = domain.region.bounds
    wet = [each for each in domain.openings if each.level is not None]
    highest = max(wet, key=lambda each: each.level or 0.0).line if wet else domain.region
    for geometry in (highest, domain.region):
        offset = geometry.centroid.x - (left + right) / 2
        if abs(offset) > TOUCH:
            return 1 if offset > 0 else -1
    return 1


def _spacing(domain: Domain, fineness: float, surface: np.ndarray) -> Spacing:
    top = domain.region.bounds[3]
    widest = math.sqrt(domain.region.area * domain.stretch / NODES)
    levels = [each.line.bounds[1] if each.level is None else each.level for each in domain.openings]
    low = min(levels, default=top)
    band = common(domain.region, window(bottom=low))
    in_band = widest
    if band.area:
        in_band = float(np.clip(math.sqrt(band.area * domain.stretch / NODES), widest / 8, widest))
    shortest = min((line.length for line in domain.cutoffs), default=in_band)
    at_corners = max(min(CORNER_SHARE * min(in_band, shortest), DETAIL_SHARE * domain.detail), 10 * TOUCH)
    return Spacing(
        widest=widest / fineness,
        growth=GROWTH / fineness,
        foci=(Focus(corners_of(domain), at_corners / fineness), Focus(surface, SURFACE_SHARE * in_band / fineness)),
        band=(low, top),
        in_band=in_band / fineness,
    )


def _shores(domain: Domain) -> list[BaseGeometry]:
    """Returns the openings, each cut at its water level."""
    found: list[BaseGeometry] = []
    for opening in domain.openings:
        whole = shapely.line_merge(MultiLineString(lines(opening.line)))
        if opening.level is None:
            found += lines(whole)
            continue
        for part in (whole & window(top=opening.level), whole - window(top=opening.level)):
            found += lines(shapely.line_merge(MultiLineString(lines(part))))
    return found


def corners_of(domain: Domain) -> np.ndarray:
    """Returns the points at which the gradient may have no bound: tips, ends of openings and inward corners."""
    left, _, right, _ = domain.region.bounds
    ends = shapely.get_coordinates(shapely.boundary([*_shores(domain), *domain.cutoffs]))
    levels = np.array([each.level for each in domain.openings if each.level is not None])
    is_at_water = (np.abs(ends[:, 1:] - levels) < TOUCH).any(axis=1)
    is_inside = (ends[:, 0] > left + TOUCH) & (ends[:, 0] < right - TOUCH)
    ends = ends[is_inside | is_at_water]
    edges = edges_of(domain.region.simplify(10 * TOUCH))
    headings = np.arctan2(*(edges[:, 1] - edges[:, 0]).T[::-1])
    following = np.minimum(np.arange(len(edges)) + 1, len(edges) - 1)
    for first, last in _rings(edges):
        following[last] = first
    turns = (headings[following] - headings + math.pi) % math.tau - math.pi
    lengths = np.hypot(*(edges[:, 1] - edges[:, 0]).T)
    inward = np.flatnonzero(turns < -SHARP)
    weight = turns[inward] * np.minimum(lengths, lengths[following])[inward]
    return np.concatenate([ends, edges[inward[np.argsort(weight)[:MOST_CORNERS]], 1]])


def _rings(edges: np.ndarray) -> list[tuple[int, int]]:
    """Returns the first and the last edge of each ring."""
    lasts = [*np.flatnonzero((edges[:-1, 1] != edges[1:, 0]).any(axis=1)).tolist(), len(edges) - 1]
    return list(zip([0, *(last + 1 for last in lasts[:-1])], lasts, strict=True))


def _segments(domain: Domain, origin: np.ndarray) -> np.ndarray:
    """Returns the straight pieces of every line that the mesh must follow, about an origin. No two cross."""
    drawn = [zone.region.boundary for zone in domain.zones]
    drawn += [part for line in domain.cutoffs for part in lines(line & domain.region.buffer(SNAP))]
    marks = shapely.get_coordinates(shapely.boundary(_shores(domain)))
    network = MultiLineString([part for each in drawn for part in lines(each)])
    noded = shapely.union_all(shapely.transform(network, lambda points: points - origin), grid_size=SNAP)
    plain = shapely.line_merge(noded).simplify(2 * SNAP)
    marked = shapely.snap(plain, shapely.multipoints(np.round((marks - origin) / SNAP) * SNAP), 4 * SNAP)
    chains = [shapely.get_coordinates(line) for line in lines(shapely.union_all(marked, grid_size=SNAP))]
    return np.concatenate([np.stack([chain[:-1], chain[1:]], axis=1) for chain in chains])


def _delaunay(points: np.ndarray, edges: np.ndarray) -> pythoncdt.Triangulation:
    """Returns the Delaunay triangles of points that keep the edges. They are anticlockwise."""
    made = pythoncdt.Triangulation(
        pythoncdt.VertexInsertionOrder.AUTO, pythoncdt.IntersectingConstraintEdges.TRY_RESOLVE, 0.0
    )
    made.insert_vertices(np.ascontiguousarray(points))
    made.insert_edges(np.ascontiguousarray(unique_rows(np.sort(edges))[0], dtype=np.uintc))
    return made


def _without_slivers(points: np.ndarray, edges: np.ndarray, shortest: float) -> tuple[np.ndarray, np.ndarray]:
    """Returns the points and edges, with more where a thin stratum would leave slivers: down to the `shortest`."""
    made = _delaunay(points, edges)
    outside = made.collect_outer_triangles()
    made.refine_triangles(len(points), pythoncdt.RefinementCriterion.SMALLEST_ANGLE, LEAST_ANGLE, outside, shortest)
    made.finalize_triangulation(outside)
    nodes = made.vertices_array()
    return np.column_stack([nodes["x"], nodes["y"]]), np.array([(edge.v1, edge.v2) for edge in made.fixed_edges_iter()])


def _zones_at(domain: Domain, points: np.ndarray) -> np.ndarray:
    """Returns the number of the zone at each point, or -1 outside the soil."""
    found = np.full(len(points), -1)
    for margin in (0.0, TOUCH):  # a hairline between two zones belongs to one of them
        for number, zone in enumerate(domain.zones):
            left = np.flatnonzero(found < 0)
            if margin:
                left = left[Locator(domain.region).holds(*points[left].T)]
            if len(left):
                region = zone.region.buffer(margin) if margin else zone.region
                found[left[Locator(region).holds(*points[left].T)]] = number
    return found


def _parted(points: np.ndarray, triangles: np.ndarray, domain: Domain) -> tuple[np.ndarray, np.ndarray]:
    """Returns a mesh in which each side of a cutoff has nodes of its own, and no node is unused."""
    across = neighbours_of(triangles).ravel()
    is_open = across >= 0
    if domain.cutoffs:
        walls = Locator(MultiLineString(domain.cutoffs).buffer(5 * SNAP))
        sides = sides_of(triangles)
        between_walls = np.flatnonzero(walls.holds(*points.T)[sides].all(axis=1))
        is_open[between_walls] &= ~walls.holds(*points[sides[between_walls]].mean(axis=1).T)
    corners = np.flatnonzero(is_open)  # a side starts at the corner of the same number
    opposite = across[is_open]
    same_corner = opposite - opposite % 3 + (opposite + 1) % 3
    links = coo_array((np.ones(len(corners)), (corners, same_corner)), shape=(triangles.size, triangles.size))
    count, nodes = connected_components(links, directed=False)
    parted = np.empty((count, 2))
    parted[nodes] = points[triangles.ravel()]
    return parted, nodes.reshape(-1, 3).astype(np.int64)
