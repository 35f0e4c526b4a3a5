"""The plan of an IFC model, its cuts, and the roles of its elements."""

import shutil
import tomllib

import pytest
import shapely

from tests.support.drawings import SAMPLES
from tests.workbench.test_sheet import shapes_in
from toolkit.api.read import cutter
from toolkit.model.wording.errors import InputError

WALL, BLOCKS = "gravity-wall.ifc", "curved-wall.ifc"
CONDITIONS = (SAMPLES / "ifc" / "gravity-wall.toml").read_text(encoding="utf-8")


@pytest.fixture(autouse=True)
def models(tmp_path):
    for name in (WALL, BLOCKS):
        shutil.copy(SAMPLES / "ifc" / name, tmp_path)


@pytest.fixture
def cuts_made(monkeypatch):
    made = []
    cut_sections = cutter.cut_sections

    def counted(*arguments):
        made.append(arguments)
        return cut_sections(*arguments)

    monkeypatch.setattr(cutter, "cut_sections", counted)
    return made


def edited(jobs, text, *changes):
    return jobs("conditions/edit", text=text, changes=changes)["text"]


def roles_in(jobs, layers):
    classes = jobs("model/elements", file=BLOCKS, layers=layers)["classes"]
    return {element["name"]: element["role"] for each in classes for element in each["elements"]}


def test_a_plan_needs_no_conditions_and_the_cut_crosses_its_structure(jobs):
    plan = jobs("model/plan", file=WALL)
    structure = shapely.box(*plan["structure"])
    assert any(shape.lines.envelope.equals(structure) for shape in shapes_in(plan))
    (cut,) = jobs("model/cuts", file=WALL, text=CONDITIONS)["made"]
    left, bottom, right, top = jobs("checking/check", file=WALL, text=CONDITIONS)["sections"][0]["bounds"]
    assert shapely.LineString(cut["ends"]).intersection(structure).length == pytest.approx(right - left, abs=1e-3)
    sections = shapes_in(jobs("sheet/picture", file=WALL, text=CONDITIONS))
    (body,) = [shape for shape in sections if shape.layer.startswith("BODY")]
    assert body.lines.bounds == pytest.approx((left, bottom, right, top))


def test_only_an_edit_that_concerns_the_cut_cuts_again(jobs, cuts_made, tmp_path):
    first = jobs("model/cuts", file=WALL, text=CONDITIONS)
    heavier = edited(jobs, CONDITIONS, {"path": ["materials", "concrete", "unit_weight"], "value": 24.5})
    assert jobs("model/cuts", file=WALL, text=heavier) == first
    kept = jobs("checking/check", file=WALL, text=heavier)
    assert len(cuts_made) == 1
    assert kept == type(jobs)(tmp_path)("checking/check", file=WALL, text=heavier)

    renamed = edited(
        jobs,
        CONDITIONS,
        {"path": ["materials", "concrete"]},
        {"path": ["materials", "stone", "unit_weight"], "value": 26},
    )
    assert jobs("model/cuts", file=WALL, text=renamed)["drawing"] != first["drawing"]


def test_a_cut_that_misses_is_refused_once_and_leaves_the_plan(jobs, cuts_made):
    missing = edited(jobs, CONDITIONS, {"path": ["cut"], "value": [[500, 500], [510, 500]]})
    for text in (missing, missing + "\n# again\n"):
        with pytest.raises(InputError) as refused:
            jobs("model/cuts", file=WALL, text=text)
        assert refused.value.code == "cut_misses"
    assert len(cuts_made) == 1
    assert jobs("model/plan", file=WALL)["extent"]


def test_giving_one_element_a_role_leaves_every_other_its_own(jobs):
    usual = roles_in(jobs, None)
    classes = jobs("model/elements", file=BLOCKS)["classes"]
    ids = {element["name"]: element["id"] for each in classes for element in each["elements"]}
    text = ""
    layers = None
    wanted = dict(usual)
    for target, key, names in (
        (ids["Backfill"], "body", ["Backfill"]),  # which would turn the walls' default off
        (ids["Block 2"], "ignore", ["Block 2"]),
        ("IfcWall", "soil-rock", ["Block 1", "Block 2", "Block 3"]),
        (ids["Block 1"], "body", ["Block 1"]),
    ):
        text = edited(
            jobs, text, *jobs("model/recasting", file=BLOCKS, layers=layers, target=target, key=key)["changes"]
        )
        layers = tomllib.loads(text)["layers"]
        wanted |= dict.fromkeys(names, key)
        assert roles_in(jobs, layers) == wanted
    assert layers == {"body": [ids["Backfill"], ids["Block 1"]], "soil-rock": ["IfcWall"]}
