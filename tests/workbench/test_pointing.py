"""The jobs of the Drawing tab, as a page would call them."""

import math
import shutil
import tomllib

import pytest
import tomli_w

from importers import roles
from importers.selection import selecting
from tests.support.drawings import SAMPLES, block, box, closed, conditions, merged, new_document, save
from tests.support.pointing import (
    BORDER,
    IN_FOOTING,
    IN_STEM,
    IN_WALL,
    ON_BEHIND,
    ON_CLAY,
    ON_FRONT,
    ON_PAPER,
    ON_WATER,
    WALL,
    crowded_sheet,
    loose,
)
from toolkit import InputError, check
from toolkit.model.drawing.section import Role

FIGURES = {
    "materials": {"concrete": {"unit_weight": 23.0}},
    "soils": {"fill": {"unit_weight": 19.0, "friction_angle": 35.0}},
    "base": {"friction": 0.6, "allowable_bearing": 300.0},
}


class Page:
    """Keeps the text of the conditions between jobs, as the page does."""

    def __init__(self, jobs, path, text="", language="en"):
        self.jobs = jobs
        self.path = path
        self.text = text
        self.language = language

    def ask(self, job, **question):
        return self.jobs(job, file=self.path.name, text=self.text, language=self.language, **question)

    def act(self, job, **question):
        answer = self.ask(f"pointing/{job}", **question)
        self.text = self.jobs("conditions/edit", text=self.text, changes=answer.get("changes", []))["text"]
        return answer

    def click(self, key, point, **more):
        return self.act("click", key=key, point=point, reach=150, **more)

    def type(self, data):
        self.text = tomli_w.dumps(merged(self.data, data))

    @property
    def data(self):
        return tomllib.loads(self.text)

    @property
    def reading(self):
        return self.ask("understanding/reading")


@pytest.fixture
def sheet(jobs, tmp_path):
    return Page(jobs, crowded_sheet(tmp_path))


@pytest.fixture
def wall(sheet):
    sheet.click("body", IN_WALL)
    return sheet


def marks_in(section, pen):
    return [mark for mark in section["marks"] if mark["pen"] == pen]


def test_the_first_click_writes_blank_conditions_and_a_tidy_point(wall):
    data = wall.data
    ((x, y),) = data.pop("select")["body"]
    blank = {"materials": {"concrete": {}}, "soils": {"fill": {}}, "cases": [{"name": "normal"}], "base": {}}
    assert data == {"structure": "gravity-wall", **blank}
    assert x % 100 == y % 100 == 0
    assert min(y, 2500 - x, (2 * x - y) / math.sqrt(5)) > 700  # from the base, the back and the battered front
    assert "#" not in wall.text


def test_the_size_is_known_before_any_figure_is(wall):
    (section,) = wall.reading["sections"]
    assert (section["width"], section["height"]) == pytest.approx((2.5, 4))
    assert section["lacks_ground"]
    assert not section["is_unusual"]
    wall.type({"structure": "gravity-dam"})
    assert wall.reading["sections"][0]["is_unusual"]
    wall.type({"units": "cm"})
    assert wall.reading["sections"][0]["height"] == pytest.approx(40)


def test_a_japanese_page_gives_japanese_names_and_the_rest_of_a_body_is_offered(sheet):
    sheet.language = "ja"
    sheet.click("body", IN_STEM)
    data = sheet.data
    assert data["structure"] == "cantilever-wall"
    assert ([*data["materials"]], [*data["soils"]], data["cases"]) == (["コンクリート"], ["盛土"], [{"name": "常時"}])
    (rest,) = sheet.reading["rest"]
    assert (rest["width"], rest["height"]) == pytest.approx((4, 0.6))
    sheet.act("choose", key="body", points=[rest["point"]])
    assert sheet.reading["rest"] == []
    assert sheet.reading["sections"][0]["height"] == pytest.approx(5)


def test_an_answer_about_one_body_does_not_hide_a_doubt_about_the_next(sheet):
    sheet.click("body", IN_FOOTING)
    sheet.type({"settled": {"face_divided": "as-selected"}})
    assert sheet.reading["rest"] == []
    sheet.click("body", IN_FOOTING)
    sheet.click("body", IN_STEM)
    assert "settled" not in sheet.data


def test_what_is_clicked_is_what_check_reads(wall):
    previewed = wall.ask("pointing/preview", key="ground", point=ON_BEHIND, reach=150)["taken"]
    assert previewed["length"] == pytest.approx(2.5 + math.hypot(3, 2) + 4)
    wall.click("ground", ON_BEHIND)
    wall.click("ground", ON_FRONT)
    assert [y for _, y in wall.data["select"]["ground"]] == [4000, 500]
    wall.type(FIGURES)
    wall.path.with_suffix(".toml").write_text(wall.text, encoding="utf-8")
    (result,) = check(wall.path).sections
    lengths = sorted(line.length for line in result.calculation.section.lines(Role.GROUND))
    assert lengths == pytest.approx([4.25, previewed["length"]])


def test_a_second_click_takes_a_choice_away_and_another_role_takes_it_over(wall):
    before = wall.data
    wall.click("ground", ON_BEHIND)
    assert wall.ask("pointing/preview", key="ground", point=(10000, 6000))["taken"]["is_chosen"]
    wall.click("ground", (10000, 6000))
    assert wall.data == before
    wall.click("body-Stone", IN_WALL)
    assert ([*wall.data["select"]], wall.data["materials"]) == (["body-Stone"], {"Stone": {}})


def test_a_load_may_lie_on_the_ground(wall):
    wall.click("ground", ON_BEHIND)
    wall.click("load-road", ON_BEHIND)
    assert [*wall.data["select"]] == ["body", "ground", "load-road"]
    assert wall.data["loads"] == {"road": {}}


def test_a_stratum_keeps_its_table_only_once_that_has_figures(wall):
    wall.click("soil-Ac", ON_CLAY)
    assert wall.data["soils"] == {"fill": {}, "Ac": {}}
    wall.click("soil-ac", ON_CLAY)
    assert wall.data["soils"] == {"fill": {}}
    wall.click("soil-Ac", ON_CLAY)
    wall.type({"soils": {"Ac": {"unit_weight": 16.0}}})
    wall.click("soil-Ac", ON_CLAY)
    assert wall.data["soils"]["Ac"] == {"unit_weight": 16.0}


def test_a_named_water_gets_a_case_and_loses_it_again(wall):
    assert "high" in wall.click("water-high", ON_WATER)["notes"][0]
    assert wall.data["cases"] == [{"name": "normal"}, {"name": "high", "water": "high"}]
    wall.click("water-high", ON_WATER)
    assert wall.data["cases"] == [{"name": "normal"}]


def test_stated_levels_are_drawn_and_give_way_to_a_line(wall):
    wall.type({"front": "left", "ground": {"datum": "base", "back": 3.0}, "water": {"datum": "base", "back": 1.5}})
    (section,) = wall.reading["sections"]
    for pen, level in (("ground", 3000), ("water", 1500)):
        (mark,) = marks_in(section, pen)
        assert mark["is_stated"]
        assert [mark["box"][index] for index in (0, 1, 3)] == pytest.approx([2500, level, level], abs=1)
    assert wall.click("ground", ON_BEHIND)["notes"]
    assert "ground" not in wall.data


@pytest.mark.parametrize(
    ("key", "point", "words"),
    [
        ("body", ON_PAPER, "no closed face"),
        ("body", (50000, 0), "no closed face"),
        ("ground", (4000, 4500), "no line"),
        ("ground", (2000, 1000), "in the body"),
    ],
)
def test_a_click_that_finds_nothing_says_so(wall, key, point, words):
    before = wall.text
    assert words in wall.click(key, point)["miss"]["message"]
    assert wall.ask("pointing/preview", key=key, point=point, reach=150) == {"taken": None}
    assert wall.text == before


@pytest.mark.parametrize(("width", "closing"), [(12, 13), (120, None)])
def test_an_open_outline_shows_its_gap_and_offers_what_would_close_it(jobs, tmp_path, width, closing):
    outline = [(0, 0), (2.5, 0), (2.5, 4), (2, 4), (0, 1), (0, width / 1e3)]
    page = Page(jobs, save(tmp_path, {"0": loose(outline)}, False))
    miss = page.click("body", IN_WALL)["miss"]
    assert sorted(y for _, y in miss["gap"]) == pytest.approx([0, width])
    assert (miss["closing"], page.text) == (closing, "")
    if closing:
        page.click("body", IN_WALL, gap=closing)
        assert page.reading["sections"][0]["height"] == pytest.approx(4, abs=0.013)


def test_a_point_that_lies_nowhere_hides_nothing_else_and_can_be_dropped(wall):
    wall.type({"select": {"water": [[16000, 8000]]}})
    reading = wall.reading
    assert [("miss" in choice) for choice in reading["choices"]] == [False, True]
    assert len(reading["sections"]) == 1
    wall.act("drop", key="water", points=[[16000, 8000]])
    assert [*wall.data["select"]] == ["body"]


def test_a_name_that_would_be_read_as_another_is_refused(wall):
    with pytest.raises(InputError, match="cannot be used"):
        wall.act("give_role", layers=["0"], key="soil-a|water")


def test_the_likely_faces_are_whole_bodies_and_not_the_paper(sheet):
    faces = sheet.ask("pointing/likely_faces")["faces"]
    walls = {face["shape"]: (face["width"], face["height"], len(face["points"])) for face in faces if face["shape"]}
    assert walls == {"Gravity wall": pytest.approx((2.5, 4, 1)), "Cantilever wall": pytest.approx((4, 5, 2))}
    assert max(face["width"] for face in faces) < 5


def test_every_role_is_offered_with_words_of_its_own(sheet):
    sheet.language = "ja"
    offered = sheet.reading["roles"]
    assert [each["key"] for each in offered if each["is_selectable"]] == list(selecting.SELECTABLE)
    assert not any(each["title"].isascii() for each in offered)


def test_a_border_that_is_taken_for_a_frame_is_seen_and_ignored(jobs, tmp_path):
    page = Page(jobs, crowded_sheet(tmp_path, frame=[[*BORDER[:-1], (-8, -3.9)]]))
    reading = page.reading
    assert reading["fault"]["code"] == "frame_open"
    assert {"name": "frame", "role": "frame", "title": "", "is_by_name": True} in reading["layers"]
    page.act("give_role", layers=["frame"], key="ignore")
    assert page.data == {"layers": {"ignore": ["frame"]}}
    assert page.reading["fault"]["code"] == "no_body_layer"


def test_a_layer_takes_a_role_whatever_its_name_and_whatever_wildcard_had_it(jobs, tmp_path):
    layers = {"WALL": [WALL], "GL＊": [[(2.5, 4), (9, 4)]], "GL1": [[(2.5, 2), (9, 2)]], "GL2": [[(-4, 0), (0, 0)]]}
    page = Page(jobs, save(tmp_path, layers, False))

    def given():
        return {layer["name"]: layer["role"] for layer in page.reading["layers"] if layer["role"]}

    page.act("give_role", layers=["GL＊"], key="ground")
    page.act("give_role", layers=["WALL"], key="body")
    assert given() == {"GL＊": "ground", "WALL": "body"}
    assert page.data["structure"] == "gravity-wall"
    page.type({"layers": {"ground": "GL*"}})
    page.act("give_role", layers=["GL1"], key="soil-clay")
    assert given() == {"GL＊": "ground", "GL1": "soil", "GL2": "ground", "WALL": "body"}
    page.act("give_role", layers=["GL1"], key="")
    assert "GL1" not in given()
    assert [*page.data["soils"]] == ["fill"]


def test_a_backquote_makes_a_wildcard_plain():
    assert roles.matches("A*?", roles.pattern_of("A*?"))
    assert not roles.matches("ABC", roles.pattern_of("A*?"))
    assert roles.is_ignored("A*", {"ignore": "A`*", "body": "A?"})


@pytest.mark.parametrize(
    ("name", "structure"),
    [
        ("cantilever-wall.dxf", "cantilever-wall"),
        ("sheet-pile-quay.dxf", "sheet-pile"),
        ("ifc/monolithic-weir.ifc", "weir"),
    ],
)
def test_a_file_whose_roles_are_known_begins_by_a_button(jobs, tmp_path, name, structure):
    page = Page(jobs, tmp_path / shutil.copy(SAMPLES / name, tmp_path))
    assert not page.reading["has_conditions"]
    page.act("begin")
    assert page.data["structure"] == structure
    assert not any(page.data["soils"].values())
    reading = page.reading
    assert reading["has_conditions"]
    assert len(reading["sections"]) == 1


def test_a_sheet_in_metres_is_not_traced_in_millimetres_first(jobs, tmp_path, monkeypatch):
    document = new_document({})
    document.modelspace().add_lwpolyline([(0, 0), (200, 0), (220, 10), (450, 10)])
    page = Page(jobs, save(tmp_path, document, False), 'structure = "slope"\n')
    tried = []
    selected = selecting._selected

    def noted(visible, placement, *others, **options):
        tried.append(placement.metres_per_unit)
        return selected(visible, placement, *others, **options)

    monkeypatch.setattr(selecting, "_selected", noted)
    page.click("ground", (100, 0))
    assert page.reading["sections"][0]["width"] == pytest.approx(450)
    assert set(tried) == {1.0}


def test_the_understood_section_names_its_members_and_tints_no_air(jobs, tmp_path):
    outline = closed((0, 0), (4, 0), (4, 0.6), (1.5, 0.6), (1.5, 5), (1, 5), (1, 0.6), (0, 0.6))
    layers = {"BODY": [outline], "GROUND": [[(1.5, 5), (12, 5)], [(-5, 1), (1, 1)]], "GATE": [[(8, 6), (8, 7)]]}
    path = save(tmp_path, layers, False)
    page = Page(jobs, path, tomli_w.dumps(conditions(structure="cantilever-wall")))
    (section,) = page.ask("understanding/understood")["sections"]
    members = {mark["label"]: mark["box"] for mark in marks_in(section, "member")}
    assert members == {
        "Toe": pytest.approx([0, 0, 1000, 600], abs=1),
        "Heel": pytest.approx([1500, 0, 4000, 600], abs=1),
    }
    (stratum,) = marks_in(section, "stratum")
    assert max(y for ring in stratum["rings"] for x, y in ring if x < 990) == pytest.approx(1000)
    assert [entry["layer"] for entry in section["ledger"] if entry["mark"]["pen"] == "left-out"] == ["GATE"]


def test_each_frame_is_drawn_with_or_without_conditions(jobs, tmp_path):
    layers = {"BODY": [*block()["BODY"], box(50, 0, 53, 4)], "FRAME": [box(-5, -2, 20, 8), box(45, -2, 70, 8)]}
    layers["GROUND"] = [[(2, 3), (18, 3)], [(53, 4), (68, 4)]]
    page = Page(jobs, save(tmp_path, layers, False))
    sections = page.reading["sections"]
    assert [(each["width"], each["height"]) for each in sections] == [pytest.approx((2, 3)), pytest.approx((3, 4))]
    page.type(conditions())
    _, second = page.ask("understanding/understood")["sections"]
    assert min(mark["box"][1] for mark in second["marks"]) == pytest.approx(-2000)
