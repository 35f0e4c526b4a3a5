"""The page's verdicts, diagrams and formulas are those of the command."""

import json
import re

import pytest
import shapely

from tests.support.drawings import ROOT, block, conditions, new_document, save, transformed
from toolkit import check
from toolkit.model.drawing.section import Role
from toolkit.model.progress import watched_by
from toolkit.model.wording.messages import topic
from toolkit.workbench.app import PAGE


def draft_of(drawing):
    return {"file": drawing.name, "text": drawing.with_suffix(".toml").read_text(encoding="utf-8")}


def kinds_in(blocks):
    return set(re.findall(r'"kind": "(\w+)"', json.dumps(blocks)))


@pytest.mark.parametrize("name", ["keyed-wall", "separate-weir", "sheet-pile-quay", "sluice", "embankment"])
def test_every_check_is_the_command_s_and_can_be_shown(jobs, sample, name):
    drawing = sample(name)
    draft = draft_of(drawing)
    (shown,) = jobs("checking/check", **draft)["sections"]
    (section,) = check(drawing).sections
    on_page = [(case["name"], each["id"], each["utilisation"]) for case in shown["cases"] for each in case["checks"]]
    assert on_page == [(case.name, each.id, each.utilisation) for case in section.cases for each in case.checks]

    script = (PAGE / "results" / "mathematics.js").read_text("utf-8") + (PAGE / "results" / "working.js").read_text(
        "utf-8"
    )
    settable = {*re.findall(r"(?m)^  (\w+):", script), "Working", "Column"}
    for case, each in section.governing_checks:
        blocks = jobs("showing/working", **draft, case=case.name, check=each.id)["blocks"]
        assert kinds_in(blocks) <= settable
        assert each.reason or json.dumps(each.figures[0]) in json.dumps(blocks[0])
    case, worst = section.worst_check
    assert jobs("showing/diagrams", **draft, case=case.name, check=worst.id, lettering=100)["strokes"]


@pytest.mark.parametrize("facing", [1, -1])
def test_the_resultant_is_drawn_where_it_meets_the_base_of_the_drawing(jobs, tmp_path, facing):
    layers = transformed(block(), lambda x, y: (500 + facing * x, 80 + y))
    drawing = save(tmp_path, new_document(layers), conditions())
    case = check(drawing).sections[0].cases[0]
    figure = jobs("showing/diagrams", **draft_of(drawing), case=case.name, check="sliding", lettering=100)
    heads = shapely.MultiPoint([tip["points"][0] for tip in figure["tips"]])
    on_base = shapely.Point(1e3 * (500 + facing * (1.0 - case.values["eccentricity"])), 80e3)
    assert heads.distance(on_base) < 1e-3  # mm


def test_a_formula_is_followed_down_to_the_given_figures(jobs, sample):
    blocks = jobs("showing/working", **draft_of(sample()), case="normal", check="sliding")["blocks"]
    (workings,) = [each for each in blocks if each["kind"] == "Workings"]
    numerals = re.findall(r'"kind": "Numeral", "text": "([\d.]+)"', json.dumps(workings))
    assert {"0.700", "1.500"} <= set(numerals)  # the base's friction, and the standard's factor
    assert "Table" in kinds_in(blocks)


def test_the_page_has_every_word_that_it_says_and_says_every_word_that_it_has():
    scripts = "".join(path.read_text("utf-8") for path in PAGE.rglob("*.js") if "vendor" not in path.parts)
    python = "".join(
        path.read_text("utf-8") for name in ("toolkit", "importers") for path in (ROOT / name).rglob("*.py")
    )
    words = topic("page")
    assert set(re.findall(r'say\(\s*"(\w+)"', scripts)) <= set(words)
    quoted = set(re.findall(r'"(?:page\.)?(\w+)"', scripts + python))
    assert set(words) - quoted <= {f"role_{role}" for role in Role}


def test_a_check_of_an_edit_is_that_of_the_edited_text_and_is_made_once(jobs, sample):
    draft = draft_of(sample())
    changes = [{"path": ["base", "friction"], "value": 0.2}]
    edited = draft | {"text": jobs("conditions/edit", text=draft["text"], changes=changes)["text"]}
    ahead = jobs("checking/check", **draft, changes=changes)
    steps = []
    with watched_by(steps.append):
        assert jobs("checking/check", **edited) == ahead
        jobs("showing/working", **edited, case="normal", check="sliding")
    assert (ahead["judgement"]["pen"], steps) == ("ng", [])
