"""A body keeps the pieces that it was drawn in."""

import random
from dataclasses import replace
from itertools import pairwise

import pytest
import shapely
from shapely import Polygon

from importers.roles import SELECTED
from importers.section import build_section
from tests.support.drawings import as_drawing, box, closed, conditions, level, parsed, section_of
from toolkit.model.drawing.entities import Curve, Text
from toolkit.model.drawing.section import Role

TEE = closed((0, 0), (5, 0), (5, 1), (1.5, 1), (1.5, 7), (1, 7), (1, 1), (0, 1))  # 8 m²
RIB = closed((1.5, 1), (5, 1), (1.5, 7))  # 10.5 m²
RIB_OVER_TEE = closed((1.2, 0.5), (5, 0.5), (5, 1), (1.5, 7), (1.2, 7))
SILHOUETTE = closed((0, 0), (5, 0), (5, 1), (1.5, 7), (1, 7), (1, 1), (0, 1))
SQUARE = box(0, 0, 2, 3)
BLOCKS = [box(0, 0, 7, 2), box(0.5, 2, 7, 4), box(1, 4, 2.5, 6), box(1, 6, 2.4, 8)]


def exploded(*lines):
    return [list(pair) for line in lines for pair in pairwise(line)]


def areas(shape):
    """Returns the areas of a shape's pieces, once it is seen that they tile it."""
    assert all(isinstance(piece, Polygon) and piece.is_valid for piece in shape.outlines)
    assert sum(piece.area for piece in shape.outlines) == pytest.approx(shape.geometry.area, abs=1e-6)
    assert shapely.union_all(shape.outlines).symmetric_difference(shape.geometry).area < 1e-6
    return sorted(piece.area for piece in shape.outlines)


DRAWN = {
    "one outline": ([TEE], [8]),
    "counterfort": ([TEE, RIB], [8, 10.5]),
    "exploded counterfort": (exploded(TEE, RIB), [8, 10.5]),
    "sloping edge alone": ([TEE, [(1.5, 7), (5, 1)]], [8, 10.5]),
    "lines inside a silhouette": ([SILHOUETTE, [(1.5, 7), (1.5, 1)], level(1, 1, 5)], [3, 5, 10.5]),
    "counterfort inside a silhouette": ([SILHOUETTE, RIB], [8, 10.5]),
    "wall inside a silhouette": ([SILHOUETTE, TEE], [8, 10.5]),
    "counterfort over the wall": ([RIB_OVER_TEE, TEE], [8, 10.5]),
    "counterfort twice over the wall": ([RIB_OVER_TEE, RIB_OVER_TEE[::-1], TEE], [8, 10.5]),
    "small triangle over the wall": ([closed((1.25, 0.5), (3.25, 0.5), (1.25, 2.5)), TEE], [1.25**2 / 2, 8]),
    "triangle over two slabs": (
        [closed((1, 0), (5, 0), (1, 4)), box(0, 0, 5, 1), box(1, 1, 1.5, 7)],
        [3, 2.5**2 / 2, 5],
    ),
    "stem into footing": ([box(0.5, 0.5, 1.5, 2), box(0, 0, 2, 1)], [1, 2]),
    "blocks": (BLOCKS, [2.8, 3, 13, 14]),
    "exploded blocks": (exploded(*BLOCKS), [2.8, 3, 13, 14]),
    "drawn thrice": ([SQUARE, SQUARE[::-1], *exploded(SQUARE)], [6]),
    "hatched": ([SQUARE, *([(0, y / 5), (2, y / 5 + 2)] for y in range(1, 5))], [6]),
    "centre line": ([SQUARE, [(1, -0.5), (1, 3.5)]], [6]),
    "line that divides nothing": ([SQUARE, level(1, 0, 1.5)], [6]),
    "void": ([SQUARE, box(0.5, 1, 1.5, 2), box(0, 3, 2, 4)], [2, 5]),
    "joint on both sides of a void": (
        [SQUARE, box(0.5, 1, 1.5, 2), level(1.5, 0, 0.5), level(1.5, 1.5, 2)],
        [2.5, 2.5],
    ),
    "apart": ([SQUARE, box(3, 0, 4, 1)], [1, 6]),
}


@pytest.mark.parametrize(("lines", "expected"), DRAWN.values(), ids=DRAWN)
def test_pieces(lines, expected):
    (shape,) = section_of({"BODY": lines}).shapes
    assert areas(shape) == pytest.approx(expected)


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("name", ["exploded counterfort", "sloping edge alone", "exploded blocks", "drawn thrice"])
def test_lines_a_hair_out_of_true_make_no_more_pieces(name, seed):
    lines, expected = DRAWN[name]
    chance = random.Random(seed)
    rough = [[(x + chance.uniform(0, 2e-4), y + chance.uniform(0, 2e-4)) for x, y in line] for line in lines]
    (shape,) = section_of({"BODY": rough}).shapes
    assert areas(shape) == pytest.approx(expected, abs=0.005)


def test_a_fill_is_a_piece_only_where_no_line_encloses_it():

    drawing = as_drawing({"BODY": [SQUARE]})
    for drawn, expected in (([box(0, 0, 2, 1), SQUARE], [6]), ([box(2, 0, 3, 1), box(3, 0, 5, 1)], [1, 2, 6])):
        hatches = [Curve("BODY", "HATCH", tuple(fill), filled=True) for fill in drawn]
        (shape,) = build_section(replace(drawing, curves=(*drawing.curves, *hatches)), parsed(conditions())).shapes
        assert areas(shape) == pytest.approx(expected)


def test_a_dimension_makes_no_piece():
    drawing = as_drawing({"BODY": [SQUARE, level(3.5, 0, 2), [(0, 3), (0, 3.6)], [(2, 3), (2, 3.6)]]})
    drawing = replace(drawing, texts=(Text("BODY", "2000", (1, 3.55), 0.1),))
    (shape,) = build_section(drawing, parsed(conditions())).shapes
    assert areas(shape) == pytest.approx([6])


def test_selected_faces_are_one_piece():
    (shape,) = section_of({SELECTED + "body": [TEE, RIB]}).shapes
    assert areas(shape) == pytest.approx([18.5])


def test_another_material_is_taken_out_of_the_pieces():
    data = conditions(materials={"stone": {"unit_weight": 20.0}})
    section = section_of({"BODY": [box(0, 0, 2, 1), box(0, 1, 2, 3)], "BODY-stone": [box(0.5, 0.5, 1.5, 2)]}, data)
    assert [areas(shape) for shape in section.shapes] == [pytest.approx([1.5, 3]), pytest.approx([1.5])]


def test_pieces_move_with_the_section():
    (shape,) = section_of({"BODY": [TEE, RIB]}).reframed((5, 1), mirror=True).of(Role.BODY)
    assert areas(shape) == pytest.approx([8, 10.5])
    assert [piece.bounds for piece in shape.outlines] == [(0, -1, 5, 6), (0, 0, 3.5, 6)]
