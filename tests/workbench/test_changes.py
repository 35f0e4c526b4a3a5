"""A change is checked as the same shape would be if it had been drawn so, and as the drawing that keeps it is."""

import math
import shutil

import ezdxf
import pytest

from tests.importers.test_paper_formats import LAYERS, jww, sxf
from tests.support import dwg_files
from tests.support.drawings import (
    SAMPLES,
    block,
    box,
    calculate,
    closed,
    conditions,
    dump,
    entities_of,
    level,
    new_document,
    sample_conditions,
    save,
    transformed,
)
from toolkit import check, size
from toolkit.model.drawing.section import Role
from toolkit.model.progress import watched_by
from toolkit.model.wording.errors import InputError
from toolkit.workbench.questions import Draft


class Bench:
    """One drawing on the page, with the change that has been made to it so far."""

    def __init__(self, jobs, path):
        self.jobs, self.path, self.change, self.name = jobs, path, None, ""
        self.text = path.with_suffix(".toml").read_text(encoding="utf-8")

    @property
    def draft(self):
        return {"file": self.path.name, "text": self.text, "change": self.change}

    def ask(self, job, **more):
        return self.jobs(f"changes/{job}", **self.draft, section_name=self.name, **more)

    def move(self, *moves):
        self.change = self.ask("move", moves=moves)["change"]

    def type(self, dimension, value):
        self.change = self.ask("dimension", dimension=dimension, value=value)["change"]

    @property
    def dimensions(self):
        return {each["name"]: each["value"] for each in self.ask("shape")["dimensions"]}

    @property
    def results(self):
        return self.jobs.desk.results(Draft(**self.draft))

    def keep(self):
        """Keeps the change, and requires `check` to find on the new drawing what the trial did."""
        before = self.path.read_bytes()
        kept = self.path.with_name(self.ask("keep", new_name=self.ask("new_name")["name"])["file"])
        for tried, checked in zip(self.results, check(kept).sections, strict=True):
            assert_alike(tried, checked)
        assert self.path.read_bytes() == before
        return kept


def assert_alike(one, other):
    def figures(result):
        return {
            (case.name, each.id, each.verdict): each.utilisation or 0 for case in result.cases for each in case.checks
        }

    assert figures(one) == pytest.approx(figures(other), rel=1e-5)
    assert (one.verdict, [each.code for each in one.doubts]) == (other.verdict, [each.code for each in other.doubts])


def refusal(action):
    with pytest.raises(InputError) as caught:
        action()
    return caught.value.code


@pytest.fixture
def drawn(jobs, tmp_path):
    return lambda document, data=None: Bench(jobs, save(tmp_path, document, data))


@pytest.fixture
def sample(jobs, tmp_path):
    def opened(name):
        shutil.copy((SAMPLES / name).with_suffix(".toml"), tmp_path)
        shutil.copy(SAMPLES / name, tmp_path)
        return Bench(jobs, tmp_path / name.rpartition("/")[2])

    return opened


def site(width):
    """A wall with ground on both sides, water, a stratum and a surcharge, all of which meet it."""
    return {
        "BODY": [box(0, 0, width, 3)],
        "GROUND": [level(3, width), level(0.5, -5, 0)],
        "WATER": [level(1, width)],
        "SOIL-gravel": [box(width, 0, 40, 1.5)],
        "LOAD-traffic": [level(3, width)],
    }


ON_SITE = conditions(
    soils={"gravel": {"unit_weight": 20.0, "friction_angle": 38.0}}, loads={"traffic": {"pressure": 10}}
)


def back_to(x, drawn=2):
    return ((drawn, 0), (x, 0)), ((drawn, 3), (x, 3))


@pytest.mark.parametrize("width", [1.5, 2.6])
def test_what_meets_a_face_follows_it(drawn, width):
    bench = drawn(site(2), ON_SITE)
    bench.move(*back_to(width))
    assert_alike(bench.results[0], calculate(site(width), ON_SITE))
    bench.keep()


@pytest.mark.parametrize("how", ["mirrored", "turned"])
def test_a_drawing_that_is_mirrored_or_turned_is_changed_as_it_is_read(drawn, how):
    cos, sin = math.cos(math.radians(30)), math.sin(math.radians(30))
    if how == "mirrored":
        bench = drawn(transformed(site(2), lambda x, y: (500 - x, y + 70)), ON_SITE)
        bench.move(*back_to(-0.3, drawn=0))
    else:
        bench = drawn(transformed(site(2), lambda x, y: (x * cos - y * sin, x * sin + y * cos)), ON_SITE | {"tilt": 30})
        bench.move(*back_to(2.3))
    assert_alike(bench.results[0], calculate(site(2.3), ON_SITE))
    bench.type("top_width", 2.6)
    assert bench.dimensions["base_width"] == pytest.approx(2.6)
    bench.keep()


def test_a_water_mark_stays_on_the_sheet(drawn):
    bench = drawn(block(WATER=[level(1, 2), closed((5, 1), (5.1, 1.2), (4.9, 1.2))]))
    bench.move(*back_to(2.5))
    assert_alike(bench.results[0], calculate(block(2.5, WATER=[level(1, 2.5)])))
    assert len(ezdxf.readfile(bench.keep()).modelspace().query("*[layer=='WATER']")) == 2


def test_a_soil_under_the_base_rises_with_it(drawn):
    bench = drawn(block(**{"SOIL-gravel": [box(-5, -2, 40, 0)]}), ON_SITE | {"slip": False, "loads": {}})
    bench.move(((0, 0), (0, 0.4)), ((2, 0), (2, 0.4)))
    (gravel,) = bench.results[0].drawn.of(Role.SOIL)
    assert gravel.geometry.area == pytest.approx(45 * 2 + 2 * 0.4, abs=1e-3)


def test_stated_ground_and_water_stay_where_they_are(drawn):
    def stated(rise, advance):
        back = [[0.0, 3 + rise], [2 - advance, 3 + rise], [4 - advance, 4 + rise]]
        water = {"datum": "base", "back": 1 + rise}
        return conditions(front="left", ground={"datum": "base", "back": back}, water=water)

    bench = drawn({"BODY": [box(0, 0, 2, 3)]}, stated(0, 0))
    bench.move(((0, 0), (0, -0.5)), ((2, 0), (2.5, -0.5)), ((2, 3), (2.5, 3)))
    assert_alike(bench.results[0], calculate({"BODY": [box(0, -0.5, 2.5, 3)]}, stated(0.5, 0.5)))
    bench.keep()


def test_blocks_stay_separate_outlines_and_their_shared_edge_moves_as_one(drawn):
    data = conditions(structure="gravity-quay", settled={"shared_edges": "joint", "dry_quay": "dry"})

    def blocks(width):
        return {"BODY": [box(0, 0, width, 1.5), box(0, 1.5, 2, 3)], "GROUND": [level(3, 2), level(0, -9, 0)]}

    bench = drawn(blocks(2.5), data)
    bench.move(((2.5, 0), (3, 0)), ((2.5, 1.5), (3, 1.5)))
    assert_alike(bench.results[0], calculate(blocks(3), data))
    assert len(ezdxf.readfile(bench.keep()).modelspace().query("*[layer=='BODY']")) == 2


def test_one_frame_is_changed_and_a_block_that_another_shares_is_left(drawn):
    document = new_document(
        {"FRAME": [box(-2, -2, 12, 6), box(18, -2, 32, 6)], "GROUND": [level(3, 2, 11), level(3, 22, 31)]}
    )
    document.blocks.new("wall").add_lwpolyline([(0, 0), (2000, 0), (2000, 3000), (0, 3000)], close=True)
    for x in (0, 20_000):
        document.modelspace().add_blockref("wall", (x, 0), dxfattribs={"layer": "BODY"})
    bench = drawn(document)
    bench.name = "wall-2"
    bench.move(*back_to(2.4))
    assert [each.drawn.body.area for each in bench.results] == pytest.approx([6.0, 7.2])
    (left,) = ezdxf.readfile(bench.keep()).modelspace().query("INSERT")
    assert left.dxf.insert.x == 0


def test_a_selected_section_is_drawn_anew_and_the_sheet_is_left_as_it_is(sample):
    bench = sample("sheets/office-sheet.dxf")
    bench.type("base_width", 2.4)
    held = bench.jobs.desk.held(bench.path.name).opened()[0].document
    assert entities_of(held) == entities_of(ezdxf.readfile(bench.path))
    kept = bench.keep()
    document = ezdxf.readfile(kept)
    for entity in document.modelspace().query("*[layer ? 'SIZED-.*']"):
        document.modelspace().delete_entity(entity)
    assert entities_of(document)[0] == entities_of(held)[0]
    assert kept.with_suffix(".toml").read_text(encoding="utf-8").startswith(bench.text.splitlines()[0])


@pytest.mark.parametrize("suffix", ["jww", "sfc", "dwg"])
def test_other_formats_are_kept_as_a_dxf(jobs, tmp_path, suffix):
    path = tmp_path / f"wall.{suffix}"
    writers = {"jww": jww, "sfc": sxf, "dwg": lambda path: dwg_files.Dwg(dwg_files.new_drawing(LAYERS), path)}
    writers[suffix](path)
    dump(path.with_suffix(".toml"), conditions())
    bench = Bench(jobs, path)
    bench.move(*back_to(2.4))
    assert_alike(bench.results[0], calculate(block(2.4)))
    assert bench.keep().name == "wall-2.dxf"


@pytest.mark.parametrize(
    ("name", "dimension", "value"),
    [
        ("ifc/gravity-wall.ifc", "base_width", 2.5),
        ("ja/cantilever-wall.dxf", "footing_thickness", 0.7),
        ("tied-quay.dxf", "base_width", 4.0),
        ("separate-weir.dxf", "toe", 8.0),
        ("gravity-dam.dxf", "top_width", 5.0),
        ("strutted-cofferdam.dxf", "embedment", 7.0),
    ],
)
def test_a_dimension_is_given_by_its_name(sample, name, dimension, value):
    bench = sample(name)
    bench.type(dimension, value)
    assert bench.dimensions[dimension] == pytest.approx(value, abs=1e-5)
    bench.keep()


def test_a_load_stays_on_the_ground_of_a_slope(sample):
    bench = sample("embankment.dxf")
    crest = [each for each in bench.ask("shape")["corners"] if each[1] == 11]
    bench.move(*((corner, (corner[0], 12)) for corner in crest))
    assert bench.results[0].drawn.of(Role.LOAD)[0].geometry.bounds == pytest.approx((29.3, 12, 38.3, 12))
    bench.keep()


def test_a_tie_follows_its_anchor(sample):
    bench = sample("sheet-pile-quay.dxf")
    corners = bench.ask("shape")["corners"]
    furthest = max(x for x, _ in corners)
    bench.move(*(((x, y), (x + 1, y)) for x, y in corners if x == furthest))
    assert bench.results[0].drawn.of(Role.TIE)[0].geometry.bounds[2] == pytest.approx(furthest + 1)


def test_a_tie_stays_on_the_back_that_it_holds(drawn):
    layers = {"BODY": [box(0, 0, 4, 6)], "GROUND": [level(6, 4), level(0, -12, 0)], "WATER": [level(4, -12, 0)]}
    layers |= {"TIE": [level(5, 4, 17)], "ANCHOR": [[(17, 6), (17, 3.5)]]}
    data = sample_conditions("tied-quay")
    bench = drawn(layers | {f"LOAD-{name}": [level(6, 4)] for name in data["loads"]}, data)
    bench.move(((4, 0), (3.5, 0)), ((4, 6), (3.5, 6)))
    assert bench.results[0].drawn.of(Role.TIE)[0].geometry.bounds == pytest.approx((3.5, 5, 17, 5))


def test_a_barrel_is_changed_by_its_corners(sample):
    bench = sample("sluice.dxf")
    assert bench.dimensions == {}
    bench.move(((47.35, 0), (47.45, 0)), ((47.35, 2.75), (47.45, 2.75)))
    assert ["(47.350, 0.000)", "(47.450, 0.000)"] in [each["sides"] for each in bench.ask("compare")["dimensions"]]
    bench.keep()


def test_an_edge_moves_parallel_and_its_neighbours_keep_their_batters(drawn):
    bench = drawn({"BODY": [closed((0, 0), (2, 0), (1.1, 3), (0.6, 3))], "GROUND": [level(3, 1.1)]})
    (base,) = (each for each in bench.ask("shape")["edges"] if all(y == 0 for _, y in each["points"]))
    ends = zip(base["points"], base["slides"], strict=True)
    bench.move(*(((x, y), (x - along, y - up)) for (x, y), (along, up) in ends))
    expected = {"base_width": 2.5, "top_width": 0.5, "front_batter": 0.2, "back_batter": 0.3}
    assert bench.dimensions == pytest.approx(expected)


def test_what_cannot_be_is_refused_and_moving_back_is_no_change(drawn):
    bench = drawn(block())
    assert refusal(lambda: bench.move(((2, 0), (-1, 1)))) == "change_crosses"
    assert refusal(lambda: bench.move(*back_to(-1))) == "change_crosses"
    assert refusal(lambda: bench.type("top_width", 0)) == "change_out_of_shape"
    assert refusal(lambda: bench.move(((7, 7), (8, 8)))) == "change_moved_on"
    bench.move(*back_to(2.5))
    bench.move(*back_to(2, drawn=2.5))
    assert bench.change is None


def test_a_change_outlives_the_conditions_but_not_its_shape(drawn, tmp_path):
    bench = drawn(block())
    bench.move(*back_to(2.5))
    bench.text = bench.text.replace("friction = 0.6", "friction = 0.4")
    expected = calculate(block(2.5), conditions(base={"friction": 0.4}))
    assert_alike(bench.results[0], expected)
    save(tmp_path, block(NOTES=[level(30)]), False)
    assert_alike(bench.results[0], expected)
    for saved in (block(2.1), block(WATER=[level(1, 2)]), transformed(block(), lambda x, y: (x + 9, y))):
        save(tmp_path, saved, False)
        assert refusal(lambda: bench.results) == "change_unfit"
        assert refusal(lambda: bench.ask("keep", new_name="new")) == "change_unfit"
    bench.change = {"sections": "none"}
    assert refusal(lambda: bench.results) == "change_unfit"


def dimensioned(end, text):
    document = new_document(block())
    document.modelspace().add_linear_dim((0, -500), (0, 0), (end, 0), text=text, override={"dimtxt": 150}).render()
    return document


def test_a_doubt_that_redrawing_would_hide_is_settled_first(drawn):
    bench = drawn(dimensioned(2000, "1800"))
    assert refusal(lambda: bench.ask("shape")) == refusal(lambda: bench.move(*back_to(2.5))) == "change_doubted"
    bench.text += '\n[settled]\ndimensions = "overruled"\n'
    bench.move(*back_to(2.5))
    bench.keep()


@pytest.mark.parametrize(("end", "text"), [(2000, "2000"), (2500, "9000")])
def test_an_old_dimension_raises_no_doubt_about_the_new_shape(drawn, end, text):
    """The second measured nothing before, and the new corner comes into line with it."""
    bench = drawn(dimensioned(end, text))
    bench.move(*back_to(2.5))
    assert_alike(bench.results[0], calculate(block(2.5)))
    bench.keep()


def test_both_sides_are_compared_under_the_same_conditions(drawn):
    bench = drawn(block(1.0))
    bench.move(*back_to(2, drawn=1))
    compared = bench.ask("compare")
    assert [each["pen"] for each in compared["judgements"]] == ["ng", "ok"]
    assert compared["areas"] == pytest.approx([3, 6])
    assert compared["dimensions"][0] == {"title": "Base width", "sides": ["1.000 m", "2.000 m"]}
    (sliding,) = (each["sides"] for each in compared["checks"] if each["id"] == "sliding")
    thrust, weight_per_width = 18 * 3**2 / 6, 23 * 3
    expected = [1.5 * thrust / (0.6 * weight_per_width * width) for width in (1, 2)]
    assert [each["utilisation"] for each in sliding] == pytest.approx(expected, rel=1e-3)


def test_the_least_section_is_that_of_the_command_and_reports_its_trials(drawn):
    bench = drawn(block(), conditions(size={"top_width": [0.5, 2.0], "fixed": ["back"]}))
    steps = []
    with watched_by(steps.append):
        least = bench.ask("least")
    assert least["is_found"]
    assert "page.trying_section" in {step.key for step in steps}
    bench.change = least["change"]
    assert_alike(bench.results[0], size(bench.path).sections[0])


def test_the_sizer_says_what_stops_it(drawn):
    bounds = {"top_width": [0.5, 0.6], "fixed": ["front_batter", "back_batter"]}
    least = drawn(block(), conditions(size=bounds)).ask("least")
    assert not least["is_found"]
    assert "Sliding" in least["remarks"][0]


def test_the_sizers_conditions_are_part_of_the_change_until_they_are_edited(drawn):
    def with_rod(diameter):
        edit = {"path": ["tie", "diameter"], "value": diameter}
        return bench.jobs("conditions/edit", text=bench.text, changes=[edit])["text"]

    fixed = ["pile_length", "anchor_distance", "anchor_length", "pile_type"]
    data = sample_conditions("sheet-pile-quay", slip=False, size={"fixed": fixed, "without_cautions": False})
    bench = drawn(ezdxf.readfile(SAMPLES / "sheet-pile-quay.dxf"), data | {"cases": data["cases"][:1]})
    bench.text = with_rod(0.09)
    bench.change = bench.ask("least")["change"]
    assert "0.090" in [row["sides"][0] for row in bench.ask("compare")["conditions"]]
    bench.keep()
    bench.text = with_rod(0.08)
    assert bench.ask("compare")["conditions"] == []


def test_keeping_takes_no_name_that_is_taken_or_special(drawn, tmp_path):
    bench = drawn(block())
    bench.move(*back_to(2.5))
    (tmp_path / "WALL-2.toml").write_text("# someone's")
    before = sorted(tmp_path.iterdir())
    names = {"wall.dxf": "_taken", "wall-2": "_taken", "a.checked": "_ours", "../a": "", " ": "", "nul": ""}
    for name, ending in names.items():
        assert refusal(lambda name=name: bench.ask("keep", new_name=name)) == f"keep_name{ending}"
    assert sorted(tmp_path.iterdir()) == before
    again = Bench(bench.jobs, bench.keep())
    assert (again.path.name, again.ask("new_name")["name"]) == ("wall-3.dxf", "wall-4")


def test_a_drawing_that_is_kept_from_an_annotated_one_has_no_annotation(drawn):
    bench = drawn(block())
    (bench.path,) = check(bench.path, write=True).written
    bench.text = bench.jobs.desk.held(bench.path.name).copied
    bench.move(*back_to(2.5))
    kept = bench.keep()
    assert kept.name == "wall-2.dxf"
    assert b"DANMEN" not in kept.read_bytes().upper()
