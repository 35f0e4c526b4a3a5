"""What else follows a choice on the sheet, so that no verdict rests on what was meant for an earlier one."""

import pytest

from tests.support.cad import editing
from tests.support.pointing import IN_FOOTING, IN_STEM, IN_WALL, ON_BEHIND, ON_FRONT, crowded_sheet
from tests.workbench.test_pointing import FIGURES, Page
from toolkit import check
from toolkit.workbench.pointing.stated_ground import off_top_warnings


@pytest.fixture
def sheet(jobs, tmp_path):
    return Page(jobs, crowded_sheet(tmp_path))


def test_a_typed_ground_goes_with_its_body(sheet):
    sheet.click("body", IN_WALL)
    sheet.type({"front": "left", "ground": {"datum": "base", "back": 4.0}})
    answer = sheet.click("body", IN_WALL)
    assert sheet.data.keys().isdisjoint({"ground", "front"})
    assert "gone with it" in answer["notes"][0]


@pytest.mark.parametrize(
    ("typed", "followed"), [(4.4, 5.0), ([[0, 4.4], [3, 6.4]], [[0, 5.0], [3, 7.0]]), (4.0, 4.0)], ids=str
)
def test_a_ground_at_the_top_of_a_stem_stays_there_when_the_footing_is_added(sheet, typed, followed):
    sheet.click("body", IN_STEM)
    sheet.type({"front": "left", "ground": {"datum": "base", "back": typed}})
    sheet.click("body", IN_FOOTING)
    assert sheet.data["ground"]["back"] == followed


def test_the_ground_in_front_alone_is_not_enough(sheet):
    sheet.click("body", IN_WALL)
    sheet.click("ground", ON_FRONT)
    assert sheet.reading["sections"][0]["has_only_low_ground"]
    sheet.click("ground", ON_BEHIND)
    assert not sheet.reading["sections"][0]["has_only_low_ground"]


def test_a_new_load_joins_the_first_case_if_each_lists_its_loads_and_leaves_it_again(sheet):
    sheet.click("body", IN_WALL)
    cases = [{"name": "normal", "loads": []}, {"name": "seismic", "kh": 0.1, "loads": []}]
    sheet.type(FIGURES | {"cases": cases})
    sheet.click("load-snow", ON_BEHIND)
    assert [case["loads"] for case in sheet.data["cases"]] == [["snow"], []]
    sheet.click("load-snow", ON_BEHIND)
    assert sheet.data["cases"] == cases


@pytest.mark.parametrize(("back", "is_warned_of"), [(3.0, True), (60.0, True), (3.8, False), ([[0, 4], [3, 6]], False)])
def test_a_typed_ground_that_is_far_from_the_top_is_warned_of(sheet, back, is_warned_of):
    sheet.click("body", IN_WALL)
    sheet.type(FIGURES | {"front": "left", "ground": {"datum": "base", "back": back}})
    sheet.path.with_suffix(".toml").write_text(sheet.text, encoding="utf-8")
    warnings = off_top_warnings(check(sheet.path).sections[0])
    assert any("The wall is 4.00 m high" in each for each in warnings) == is_warned_of


def test_a_load_with_no_line_is_asked_for_its_start_though_the_drawing_has_a_doubt(sheet):
    with editing(sheet.path) as document:
        document.modelspace().add_text("W.L", height=250, dxfattribs={"insert": (6000, 2050)})
    sheet.click("body", IN_WALL)
    sheet.click("ground", ON_BEHIND)
    sheet.type(FIGURES)
    assert sheet.ask("checking/check")["sections"][0]["doubts"]
    sheet.type({"loads": {"traffic": {"pressure": 10.0}}})
    assert [list(fault["path"]) for fault in sheet.ask("form/review")["faults"]] == [["loads", "traffic", "start"]]
