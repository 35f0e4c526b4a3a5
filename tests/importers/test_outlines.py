"""Regions out of lines as people draw them."""

from itertools import pairwise

import pytest

from tests.support.drawings import block, box, closed, conditions, level, section_of, warning_keys
from toolkit import InputError
from toolkit.model.drawing.section import Role


def exploded(line):
    return [list(pair) for pair in pairwise(line)]


SQUARE, VOID = box(0, 0, 2, 3), box(0.5, 1, 1.5, 2)
BOW_TIE = closed((0, 0), (2, 3), (2, 0), (0, 3))


@pytest.mark.parametrize(
    ("lines", "area", "warnings"),
    [
        (exploded(SQUARE), 6, set()),
        ([SQUARE, SQUARE[::-1], *exploded(SQUARE)], 6, set()),
        ([[*SQUARE[:-1], (0, 0.0008)]], 6, {"gaps_closed"}),
        (
            [level(0, -0.03, 2.03), [(2, -0.02), (2, 3)], [(2, 3), (0, 3), (0, 0.0005)]],
            6,
            {"gaps_closed", "loose_ends"},
        ),
        ([closed((0, 0), (-0.4, 0), (2, 0), (2, 3), (0, 3))], 6, set()),
        ([SQUARE, VOID], 5, {"void"}),
        ([*exploded(SQUARE), *exploded(VOID)], 5, {"void"}),
        ([SQUARE, VOID, level(1.5, 0, 2)], 5, {"void", "loose_ends"}),
        ([*exploded(SQUARE), level(1, 0, 2)], 6, {"inner_lines"}),
        ([box(0, 0, 2, 1), box(0.5, 1, 1.5, 3)], 4, set()),
        ([box(0, 0, 2, 1), [(0.5, 1), (0.5, 3), (1.5, 3), (1.5, 1)]], 4, set()),
        ([box(0, 0, 2, 1), box(0.5, 0.5, 1.5, 3)], 4, {"outlines_merged"}),
    ],
    ids=[
        "loose",
        "drawn thrice",
        "hairline gap",
        "overshoots",
        "stray vertex",
        "void",
        "loose void",
        "line across a void",
        "divided",
        "stem on footing",
        "open stem on footing",
        "stem into footing",
    ],
)
def test_area(lines, area, warnings):
    section = section_of({"BODY": lines})
    assert section.body.area == pytest.approx(area, rel=5e-4)
    assert warning_keys(section) == warnings


@pytest.mark.parametrize(
    ("lines", "code", "place"),
    [
        ([[*SQUARE[:-1], (0, 0.05)]], "open_outline", "(0.000, 0.050)"),
        (exploded(SQUARE)[:-1], "open_outline", "3000.0 mm"),
        ([box(0, 0, 2, 1), [(0.5, 1), (0.5, 3)], [(1.5, 1), (1.5, 3), (0.52, 3)]], "open_outline", "20.0 mm"),
        ([SQUARE, [*VOID[:-1], (0.5, 1.01)]], "open_outline", "10.0 mm"),
        ([BOW_TIE], "self_crossing", "(1.000, 1.500)"),
        (exploded(BOW_TIE), "self_crossing", "(1.000, 1.500)"),
        ([*exploded(SQUARE), *exploded(VOID), level(1.5, 0, 2)], "inner_face", "(1.000, 1."),
    ],
)
def test_what_cannot_be_a_region_is_refused_with_its_place(lines, code, place):
    with pytest.raises(InputError) as refusal:
        section_of({"BODY": lines})
    assert refusal.value.code == code
    assert place in str(refusal.value)


def test_a_soil_region_with_a_gap_is_not_taken_for_a_top_line():
    with pytest.raises(InputError, match="SOIL-fill: the outline is open"):
        section_of(block(**{"SOIL-fill": [[*box(2, 0, 9, 2)[:-1], (2, 0.02)]]}))


def test_materials_may_nest_but_not_overlap():
    data = conditions(materials={"stone": {"unit_weight": 20.0}})
    section = section_of({"BODY": [SQUARE], "BODY-stone": [VOID]}, data)
    assert {shape.name: shape.geometry.area for shape in section.shapes} == pytest.approx({"concrete": 5, "stone": 1})
    with pytest.raises(InputError, match=r"overlap by 1\.0000"):
        section_of({"BODY": [SQUARE], "BODY-stone": [box(1, 0, 3, 1)]}, data)


@pytest.mark.parametrize("layer", ["body", "Body-Concrete", "ＢＯＤＹ－ｃｏｎｃｒｅｔｅ", "躯体", "_0-a_躯体"])
def test_layer_names(layer):
    (shape,) = section_of({layer: [SQUARE], "BODYWORK": [VOID], "0": [VOID]}).shapes
    assert (shape.role, shape.name, shape.geometry.area) == (Role.BODY, "concrete", 6)


def test_an_offices_own_layers():
    data = conditions(layers={"body": ["?-STR"], "ground": "D-BGD*", "water": ["none"]})
    section = section_of({"D-STR": [SQUARE], "D-STR-DIM": [VOID], "D-BGD-1": [level(3, 2)]}, data)
    assert [shape.role for shape in section.shapes] == [Role.BODY, Role.GROUND]
    assert warning_keys(section) == {"layer_pattern_unused"}


@pytest.mark.parametrize(
    "layer",
    [
        "WATR",
        "WATER_high",
        "水位線",
        "WATER1",
        "地下水位",
        "G.W.L.",
        "法面",
        "上載荷重",
        "目地",
        "護床工A",
        "PROTECTION_a",
    ],
)
def test_a_layer_that_nearly_has_a_role_is_warned_of_even_far_from_the_section(layer):
    assert warning_keys(section_of(block(**{layer: [level(50)]}))) == {"layer_near_role"}


def test_a_rough_top_line_is_not_taken_for_a_region_with_a_gap():
    """Its teeth make it twenty times as long as it is wide."""
    top = [(2 + step / 200, 1 + step % 2 / 10) for step in range(401)]
    section = section_of(block(**{"SOIL-fill": [top]}))
    assert [line.bounds for line in section.lines(Role.SOIL)] == [pytest.approx((2, 1, 4, 1.1))]
