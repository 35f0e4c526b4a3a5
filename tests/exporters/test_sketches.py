"""The figures beside the steps are legible, agree with the formulas beside them, and are not repeated."""

import pickle
import random
import re
from functools import cache

import pytest
import shapely

from exporters.report.outline import Picture, Table
from exporters.sketches.book import Sketchbook
from exporters.sketches.canvas import LARGEST, LETTERING
from exporters.sketches.division import divided
from exporters.sketches.topic import Topic
from exporters.summary import Summary
from samples.make import SAMPLES
from tests.support import odd_sections
from tests.support.drawings import calculate, merged, transformed
from tests.support.outlines import sample_result
from toolkit.model.working.quantity import Quantity

WITH_FIGURES = [
    name for name in SAMPLES if not name.startswith(("sluice", "embankment", "nailed-slope", "levee", "quay-slip"))
]
ODD = ["gravity_wall", "cantilever_wall", "block_wall", "gravity_quay", "sheet_pile", "weir", "gravity_dam"]


def sketched(result):
    """Returns each block of a report's figures, with its case and its step."""
    book = Sketchbook(result)
    return [
        (case, step, block) for case in result.cases for step in case.steps for block in book.blocks_for(case, step)
    ]


def without_slip(conditions):
    """The search for a slip circle takes long, and has no figure here."""
    return merged(conditions, {"slip": False})


@cache
def sample(name):
    result = sample_result(name, "ja")
    return result, sketched(result)


def pictures(found, caption=""):
    return [
        (case, step, block) for case, step, block in found if isinstance(block, Picture) and caption in block.caption
    ]


def assert_legible(picture):
    figure = picture.figure
    boxes = [shapely.box(*label.box) for label in figure.labels]
    lines = [shapely.LineString(stroke.points) for stroke in figure.strokes]
    hits = shapely.STRtree([*boxes, *lines]).query(boxes, "intersects")
    assert [figure.labels[label].plain for label, other in hits.T if label != other] == [], picture.caption
    width, height = (each * picture.scale for each in figure.size)
    assert width <= LARGEST[0] + 1e-6
    assert height <= LARGEST[1] + 1e-6
    assert picture.em * picture.scale >= 0.8 * LETTERING, picture.caption


def assert_values_are_the_engines(result, found):
    """Each `symbol=figure` is a value of the case, to the digits shown, in metres or in the trade's units."""
    for case, step, picture in pictures(found):
        values = [item for each in case.steps for item in each.items if isinstance(item, Quantity)]
        values += [item for each in result.calculation.steps for item in each.items if isinstance(item, Quantity)]
        values += Topic(Summary(result), case, step).values
        for label in picture.figure.labels:
            match = re.match(r"=(−?[\d.]+)", label.text)
            if match is None or label.symbol == "b":
                continue
            shown = float(match[1].replace("−", "-"))
            margin = 0.51 * 10 ** -len(match[1].partition(".")[2])
            named = [each for each in values if each.symbol == label.symbol]
            figures = [each.value * factor for each in named for factor in (1.0, 1e3, each.unit.shown[1])]
            assert any(abs(figure - shown) < margin for figure in figures), (picture.caption, label.plain)


def assert_parts_sum_to_their_regions(result):
    for case in result.cases:
        items = (item for step in case.steps for item in step.items)
        for area in (item for item in items if isinstance(item, Quantity) and item.region is not None):
            pieces = divided(area.region)
            if not pieces:
                continue
            assert sum(piece.area for piece in pieces) == pytest.approx(area.value, abs=2e-5)
            for axis in (0, 1):
                moment = sum(piece.area * piece.centre[axis] for piece in pieces)
                assert moment == pytest.approx(area.value * area.region.centroid.coords[0][axis], abs=2e-4)
            tiles = shapely.union_all([shapely.Polygon(piece.corners) for piece in pieces], grid_size=1e-7)
            assert shapely.symmetric_difference(tiles, area.region, grid_size=1e-7).area < 1e-4


def assert_sound(result, found):
    assert pictures(found)
    for _, _, picture in pictures(found):
        assert_legible(picture)
    assert_values_are_the_engines(result, found)
    assert_parts_sum_to_their_regions(result)


@pytest.mark.parametrize("name", WITH_FIGURES)
def test_samples(name):
    assert_sound(*sample(name))


@pytest.mark.parametrize("kind", ODD)
def test_odd_sections_mirrored_and_in_english(kind):
    odd = getattr(odd_sections, kind)(random.Random(2))
    result = calculate(transformed(odd.layers, lambda x, y: (-x, y)), without_slip(odd.conditions))
    assert_sound(result, sketched(result))


def test_a_result_from_another_process_has_the_same_figures():
    result, found = sample("gravity-wall")
    again = sketched(pickle.loads(pickle.dumps(result)))
    assert [each.figure for _, _, each in pictures(again)] == [each.figure for _, _, each in pictures(found)]


def test_an_inverted_t_is_two_rectangles_and_a_triangle():
    outline = [(0, 0), (3, 0), (3, 0.5), (1.5, 0.5), (1.5, 4.5), (1.2, 4.5), (1, 0.5), (0, 0.5)]
    found = [(each.is_triangle, each.width, each.height) for each in divided(shapely.Polygon(outline))]
    assert found == [(False, 3, 0.5), (True, pytest.approx(0.2), 4), (False, pytest.approx(0.3), 4)]


def test_a_leaning_wall_is_a_parallelogram_and_a_triangle():
    found = divided(shapely.Polygon([(0, 0), (1.2, 0), (2.8, 4), (2, 4)]))
    assert [(each.is_triangle, each.area) for each in found] == [
        (True, pytest.approx(0.8)),
        (False, pytest.approx(3.2)),
    ]


def test_a_void_is_left_out():
    found = divided(shapely.box(0, 0, 4, 3) - shapely.box(1, 1, 3, 2))
    assert (len(found), sum(each.area for each in found)) == (4, 10)


def test_a_curved_crest_goes_by_coordinates():
    _, found = sample("overflow-dam")
    _, step, table = next(each for each in found if isinstance(each[2], Table) and each[2].has_total)
    area = next(item for item in step.items if isinstance(item, Quantity) and item.region is not None)
    assert divided(area.region) == []
    assert float(table.rows[-1][3][0]) == pytest.approx(area.value, abs=5e-4)


def test_the_table_of_parts_ends_in_the_arm_of_the_force_table():
    result, found = sample("cantilever-wall")
    table = next(block for _, _, block in found if isinstance(block, Table))
    assert [row[0][0] for row in table.rows] == ["①a", "①b", "①c", "① 計", "②", "③", "④"]
    arm = next(value for name, value in result.cases[0].values.items() if re.fullmatch(r"forces\.weight\..*\.x", name))
    assert float(table.rows[3][3][0]) == pytest.approx(arm, abs=5e-4)


@pytest.mark.parametrize(
    ("name", "captions"),
    [
        ("cantilever-wall", "断面の分割 試行くさび 水圧 作用力図 合力 反力分布 照査位置 計算断面"),
        ("gravity-wall", "連力図 応力度分布"),
        ("keyed-wall", "滑動面"),
        ("wall-on-replaced-ground", "荷重の分散"),
        ("wall-on-piles", "杭頭反力"),
        ("catch-wall-cut-slope", "荷重の作用位置"),
        ("monolithic-weir", "泥圧 土圧分布 水圧 反力分布"),
        ("sheet-pile-quay", "土圧分布 受働土圧 水圧"),
    ],
)
def test_each_kind_of_step_has_its_figure(name, captions):
    _, found = sample(name)
    assert [caption for caption in captions.split() if not pictures(found, caption)] == []


def test_a_stem_has_a_wedge_of_its_own():
    result, found = sample("cantilever-wall")
    shown = {}
    for case, step, picture in pictures(found, "試行くさび"):
        if case is result.cases[0]:
            height = next(label.text for label in picture.figure.labels if label.symbol == "H_a")
            shown[step.place.name if step.place else "wall"] = height
    assert shown == {"wall": "=5.000", "stem": "=4.400"}


def test_what_has_not_changed_is_not_drawn_again():
    result, found = sample("cantilever-wall")
    assert {case.name for case, _, _ in pictures(found, "断面の分割")} == {result.cases[0].name}
    assert {case.name for case, _, _ in pictures(found, "試行くさび")} == {case.name for case in result.cases}


def test_a_report_that_begins_with_a_later_case_shows_its_parts():
    result, _ = sample("cantilever-wall")
    case = result.cases[-1]
    weights = next(step for step in case.steps if step.title.key == "step.weights")
    assert [type(block) for block in Sketchbook(result).blocks_for(case, weights)][:2] == [Picture, Table]
