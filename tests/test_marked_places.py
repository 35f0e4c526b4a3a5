"""Doubts, frames that were not checked, and points that select nothing are shown where they are."""

import json
from dataclasses import replace

import ezdxf
import pytest
from ezdxf import bbox

from tests.commands import danmen
from tests.drawings import block, box, save
from tests.test_annotated_drawing import annotated, entities, texts
from tests.test_round_trip import reasons
from toolkit.api import calculating, one_file, round_trip
from toolkit.api.job import Options
from toolkit.api.language import Speaker
from toolkit.api.opening import read_input
from toolkit.api.outputs import marked
from toolkit.model.doubts import Alternative, Doubt
from toolkit.model.errors import refuse
from toolkit.model.result import Skipped
from toolkit.model.section import Placement
from toolkit.model.wording import say


def alter_results(monkeypatch, alter):
    for module in (one_file, round_trip):
        monkeypatch.setattr(module, "results_of", lambda *given: list(map(alter, calculating.results_of(*given))))


def middles(found):
    return [tuple(round(value) for value in bbox.extents([each]).center.vec2) for each in found]


def test_a_frame_that_was_not_checked_says_so_and_keeps_the_file_from_an_ok(tmp_path, monkeypatch):
    skipped = [Skipped("No.2", say("label.verbatim", text="It is open."), (30e3, 2e3))]
    alter_results(monkeypatch, lambda result: replace(result, skipped=tuple(skipped)))
    path = annotated(save(tmp_path, block()), keep_going=True)
    notice = [each for each in entities(path, True) if each.dxftype() == "TEXT" and each.dxf.insert.x > 28e3]
    assert [each.dxf.text.lower() for each in notice] == ["no.2: not checked", "it is open."]
    assert bbox.extents(notice).center.vec2.distance(ezdxf.math.Vec2(30e3, 2e3)) < 500
    found = json.loads(danmen("verify", path, "--json").stdout)
    assert (found["current"], found["verdict"], "No.2" in found["warnings"][0]) == (True, "not-checked", True)
    skipped.append(replace(skipped[0], name="No.3"))
    assert "no longer the same" in reasons(path)


def test_each_doubt_that_has_a_place_is_ringed_with_its_number(tmp_path, monkeypatch):
    words = say("label.verbatim", text="Which?")
    doubts = tuple(Doubt("which", words, at, (Alternative(words, ()),)) for at in (None, (4000.0, 1500.0)))
    alter_results(monkeypatch, lambda result: replace(result, calculation=replace(result.calculation, doubts=doubts)))
    path = annotated(save(tmp_path, {"BODY": [box(0, 0, 2, 3)], "GROUND": [[(-9, 3), (0, 3)]]}))  # it faces right
    assert middles(ezdxf.readfile(path).modelspace().query('LWPOLYLINE[layer=="DANMEN-DOUBTS"]')) == [(4000, 1500)]
    assert texts(path, "DANMEN-DOUBTS") == ["2"]


@pytest.mark.parametrize("code", ["select_open", "select_misses"])
def test_a_refusal_that_names_no_layer_is_ringed_to_suit_the_lines_near_it(tmp_path, code):
    near = [box(x, 0, x + 2, 3) for x in (0, 3, 6)]
    path = save(tmp_path, {"0": [*near, box(-1, -1, 400, 300)]})
    source = read_input(path, path.read_bytes(), None, Speaker(path, "en"))
    error = refuse(code, at=Placement((0, 0), 1e-3).describe((2, 3)))
    assert marked(source, error, Options(None, None, True, None, False, False, (), "A3", False), "en").code == code
    (ring,) = ezdxf.readfile(tmp_path / "wall.problem.dxf").modelspace().query('LWPOLYLINE[layer=="DANMEN-PROBLEM"]')
    assert middles([ring]) == [(2000, 3000)]
    assert 100 < bbox.extents([ring]).size.x < 1000
