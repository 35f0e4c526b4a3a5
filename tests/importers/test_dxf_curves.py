"""Splines, fitted polylines and REGIONs."""

import math
from itertools import pairwise

import ezdxf
import pytest
from ezdxf.acis import api as acis
from shapely import LineString, Point, Polygon

from tests.support.drawings import block, level, new_document, save
from tests.support.dxf_files import body_area, corners, drawing_of
from toolkit import check

BODY, GROUND = {"layer": "BODY"}, {"GROUND": [level(3, 2)]}
WALL = [(0, 0), (2000, 0), (2000, 3000), (1500, 3000), (0, 0)]  # 3.75 m2


def with_repeated_knots(degree):
    """Each edge is one Bezier span."""
    edges = pairwise(WALL)
    points = [(a + (c - a) * i / degree, b + (d - b) * i / degree) for (a, b), (c, d) in edges for i in range(degree)]
    return [*points, WALL[-1]], [0, *(knot for knot in range(5) for _ in range(degree)), 4]


def with_repeated_points(degree):
    points = [point for point in WALL for _ in range(degree)]
    return points, list(range(len(points) + degree + 1))  # not clamped


@pytest.mark.parametrize("degree", [1, 2, 3, 5])
@pytest.mark.parametrize("make", [with_repeated_knots, with_repeated_points])
@pytest.mark.parametrize("kind", ["spline", "rational", "hatch"])
def test_a_spline_keeps_its_corners(degree, make, kind):
    document, (points, knots) = ezdxf.new(), make(degree)
    space = document.modelspace()
    if kind == "hatch":
        space.add_hatch().paths.add_edge_path().add_spline(control_points=points, knot_values=knots, degree=degree)
    elif kind == "rational":
        space.add_rational_spline(points, [1 + index % 3 for index in range(len(points))], degree, knots)
    else:
        space.add_open_spline(points, degree, knots)
    (curve,) = drawing_of(document).curves
    assert curve.points[0] == curve.points[-1]
    assert LineString(curve.points).hausdorff_distance(LineString(WALL)) < 1e-6


@pytest.mark.parametrize("add", ["add_spline", "add_open_spline"], ids=["fit points", "control points"])
def test_a_closed_spline_of_degree_1(tmp_path, add):
    document = new_document(GROUND)
    getattr(document.modelspace(), add)(WALL[:-1], degree=1, dxfattribs=BODY).closed = True
    assert body_area(tmp_path, document) == pytest.approx(3.75)


def test_a_rational_spline_that_is_a_quarter_circle():
    document = ezdxf.new()
    document.modelspace().add_rational_spline([(9, 0), (9, 9), (0, 9)], [1, math.sqrt(0.5), 1], 2)
    (curve,) = drawing_of(document).curves
    assert Polygon([(0, 0), *curve.points]).area == pytest.approx(81 * math.pi / 4, rel=1e-4)


def test_a_closed_spline_through_fit_points_is_closed_and_smooth():
    """Through four points on the unit circle, a periodic cubic passes (11/16, 11/16)."""
    document = ezdxf.new()
    document.modelspace().add_spline([(1, 0), (0, 1), (-1, 0), (0, -1)]).closed = True
    line = LineString(drawing_of(document).curves[0].points)
    assert line.is_closed
    assert max(line.distance(Point(x * 11 / 16, y * 11 / 16)) for x in (-1, 1) for y in (-1, 1)) < 1e-4


@pytest.mark.parametrize(("add", "flags"), [("add_polyline2d", 0), ("add_polyline3d", 32)])
def test_the_frame_of_a_spline_fit_polyline_is_not_on_it(add, flags):
    document = ezdxf.new()
    polyline = getattr(document.modelspace(), add)([(0, 0), (0, 0), (5, 2), (10, 0), (5, 4), (10, 0)])
    polyline.dxf.flags |= 4
    for vertex, flag in zip(polyline.vertices, (16, 8, 8, 8, 16, 16), strict=True):
        vertex.dxf.flags = flags | flag
    assert drawing_of(document).curves[0].points == ((0, 0), (5, 2), (10, 0))


def test_an_arc_that_ends_where_it_starts_is_not_guessed_at():
    document = ezdxf.new()
    document.modelspace().add_arc((0, 0), 1, 30, 30)
    drawing = drawing_of(document)
    assert (len(drawing.curves), len(drawing.unread)) == (0, 1)


def test_an_mpolygon_lies_at_its_offset():
    document = ezdxf.new()
    document.modelspace().add_mpolygon(dxfattribs={"offset_vector": (7, 9)}).paths.add_polyline_path(
        corners(0, 0, 2, 3)
    )
    assert Polygon(drawing_of(document).curves[0].points).bounds == (7, 9, 9, 12)


def region_sat(loops, transform="1 0 0 0 1 0 0 0 1 0 0 0 1", curve=None):
    """ACIS text for one face. Every second edge runs backwards, and `curve` replaces that of the first."""
    records = {
        "body": "body $-1 -1 $-1 {lump} $-1 {transform}",
        "transform": f"transform $-1 -1 {transform} rotate no_reflect no_shear",
        "lump": "lump $-1 -1 $-1 $-1 {shell} {body}",
        "shell": "shell $-1 -1 $-1 $-1 $-1 {face} $-1 {lump}",
        "face": "face $-1 -1 $-1 $-1 {loop0} {shell} $-1 {plane} forward double out",
        "plane": "plane-surface $-1 -1 $-1 0 0 0 0 0 1 1 0 0 forward_v I I I I",
    }
    for number, points in enumerate(loops):
        following = f"{{loop{number + 1}}}" if number + 1 < len(loops) else "$-1"
        records[f"loop{number}"] = f"loop $-1 -1 $-1 {following} {{coedge{number}_0}} {{face}}"
        for index, (x, y) in enumerate(points):
            own, after, before = (f"{number}_{(index + step) % len(points)}" for step in (0, 1, -1))
            start, end, sense = (after, own, "reversed") if index % 2 else (own, after, "forward")
            neighbours, ends = f"{{coedge{after}}} {{coedge{before}}}", f"{{vertex{start}}} 0 {{vertex{end}}} 1"
            records[f"coedge{own}"] = f"coedge $-1 -1 $-1 {neighbours} $-1 {{edge{own}}} {sense} {{loop{number}}} $-1"
            records[f"edge{own}"] = f"edge $-1 -1 $-1 {ends} {{coedge{own}}} {{curve{own}}} forward @7 unknown"
            records[f"curve{own}"] = f"straight-curve $-1 -1 $-1 {x} {y} 0 1 0 0 I I"
            records[f"vertex{own}"] = f"vertex $-1 -1 $-1 {{edge{own}}} {{point{own}}}"
            records[f"point{own}"] = f"point $-1 -1 $-1 {x} {y} 0"
    records["curve0_0"] = curve or records["curve0_0"]
    links = {name: f"${index}" for index, name in enumerate(records)}
    header = ["700 0 1 0", "@4 test @12 ACIS 32.0 NT @24 Sat Jan  1 10:00:00 2022", "1 1e-06 1e-10"]
    return [*header, *(record.format(**links) + " #" for record in records.values())]


def add_region(document, sat):
    region = document.modelspace().add_region(BODY)
    if region.has_binary_data:
        region.sab = acis.export_sab(acis.load(sat), 21800)
    else:
        region.sat = sat


@pytest.mark.parametrize("version", ["R2010", "R2018"], ids=["SAT", "SAB"])
def test_a_turned_region_with_a_hole_is_read_and_kept(tmp_path, version):
    document = new_document(GROUND, version)
    loops = [corners(0, 0, 3000, 2000), corners(1000, 500, 2000, 1000)]
    add_region(document, region_sat(loops, "0 1 0 -1 0 0 0 0 1 2000 0 0 1"))
    bounds = [Polygon(each.points).bounds for each in drawing_of(document).curves if each.layer == "BODY"]
    assert sorted(bounds) == [(0, 0, 2000, 3000), (1000, 1000, 1500, 2000)]
    (written,) = check(save(tmp_path, document), write=True).written
    assert check(written).sections[0].values["area"] == pytest.approx(5.5)


def test_a_scaled_region(tmp_path):
    document = new_document(GROUND)
    add_region(document, region_sat([corners(0, 0, 2, 3)], "1 0 0 0 1 0 0 0 1 0 0 0 1000"))
    assert body_area(tmp_path, document) == pytest.approx(6)


def test_a_region_over_the_outline_that_it_was_made_from(tmp_path):
    document = new_document(block())
    add_region(document, region_sat([corners(0, 0, 2000, 3000)]))
    (section,) = check(save(tmp_path, document)).sections
    assert (section.values["area"], list(section.warnings)) == (pytest.approx(6), [])


def test_a_region_with_a_curved_edge_is_never_read_as_chords():
    document = ezdxf.new("R2010")
    add_region(document, region_sat([corners(0, 0, 2, 3)], curve="ellipse-curve $-1 -1 $-1 1 0 0 0 0 1 1 0 0 1 I I"))
    drawing = drawing_of(document)
    assert (drawing.curves, [each.bounds for each in drawing.unread]) == ((), [(0, -1, 2, 3)])


def test_a_region_that_autocad_wrote(public_drawings):
    """It is a trapezium 94 wide, whose parallel sides the file gives as 7.0917 and 5.2117."""
    drawing = drawing_of((public_drawings / "public" / "bridge-pylon-section.dxf").read_bytes())
    (region,) = (curve for curve in drawing.curves if curve.entity.startswith("REGION"))
    assert Polygon(region.points).area == pytest.approx(94 * (7.0917 + 5.2117) / 2, rel=1e-5)
