"""`inspect`, `init`, and the drawing that shows where an outline is open."""

import json
import re

import ezdxf
import ezdxf.bbox
import pytest

from tests.commands import danmen
from tests.drawings import block, box, level, save
from toolkit import check
from toolkit.structures import PACKAGES

OPEN = {"BODY": [[(0, 0), (2, 0), (2, 3), (0, 3), (0, 0.012)]], "GROUND": [level(3, 2)]}


def test_inspect_needs_no_conditions(tmp_path):
    path = save(tmp_path, block(notes=[box(5, 5, 7, 7), box(5.5, 5.5, 6.5, 6.5)]), False)
    layers = {each["name"]: each for each in json.loads(danmen("inspect", path, "--json").stdout)["layers"]}
    assert (layers["BODY"]["role"], layers["BODY"]["size"]) == ("body", [2, 3])
    assert [(each["area"], each["holes"]) for each in layers["notes"]["regions"]] == [(pytest.approx(3), 1)]


@pytest.mark.parametrize("language", ["en", "ja"])
def test_inspect_gives_a_gap_its_coordinates_and_draws_it(tmp_path, language):
    run = danmen("inspect", save(tmp_path, OPEN, False), "--png", "--lang", language)
    assert (run.exit_code, "(0, 12)" in run.stdout, "12.0 mm" in run.stdout) == (0, True, True)
    assert (tmp_path / "wall.inspect.png").read_bytes().startswith(b"\x89PNG")


def test_an_open_outline_is_ringed_in_a_copy_until_it_is_mended(tmp_path):
    run, copy = danmen("check", save(tmp_path, OPEN)), tmp_path / "wall.problem.dxf"
    assert (run.exit_code, copy.name in run.stderr) == (2, True)
    rings = ezdxf.readfile(copy).modelspace().query("LWPOLYLINE[layer=='DANMEN-PROBLEM']")
    assert sorted(round(ezdxf.bbox.extents([ring]).center.y) for ring in rings) == [0, 12]
    danmen("check", save(tmp_path, block()))
    assert not copy.exists()


@pytest.mark.parametrize("structure", PACKAGES)
def test_a_starter_can_be_checked_as_it_is(tmp_path, structure):
    assert danmen("init", structure, "-o", tmp_path, "--lang", "ja").exit_code == 0
    (section,) = check(tmp_path / f"{structure}.dxf").sections
    assert (section.structure, section.verdict, section.cautions) == (structure, "ok", [])
    assert danmen("init", structure, "-o", tmp_path).exit_code == 2


def test_conditions_for_a_drawing_have_its_names_and_no_figures(tmp_path):
    path = save(tmp_path, block(**{"SOIL-clay": [level(-1)], "LOAD-road": [level(3, 2, 8)]}), False)
    assert danmen("init", path).exit_code == 0
    text = (file := path.with_suffix(".toml")).read_text("utf-8")
    assert "[soils.clay]" in text and "\n[loads.road]" in text
    assert "unit_weight" in danmen("check", path).stderr
    needed = "unit_weight|friction|friction_angle|allowable_bearing|pressure"
    tables = re.split(r"(?m)^(?=#? ?\[)", text)
    filled = [each if each[0] == "#" else re.sub(rf"(?m)^# ((?:{needed}) =)", r"\1", each) for each in tables]
    file.write_text("".join(filled), "utf-8")
    assert check(path).sections[0].values["area"] == pytest.approx(6)
