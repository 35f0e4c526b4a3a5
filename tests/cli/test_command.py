import json
import os
import subprocess
import sys

import ezdxf
import pytest

import toolkit
from tests.support.commands import danmen
from tests.support.drawings import ROOT, SAMPLE_NAMES, block, conditions, sample_conditions, save


def is_ours(entity):
    return entity.dxf.layer.startswith("DANMEN-")


def designers_entities(document):
    return [(each.dxfattribs(), list(each.get_points())) for each in document.modelspace() if not is_ours(each)]


def assert_annotated(document, structure):
    ours = list(filter(is_ours, document.modelspace()))
    drawn = {"slope": {"SLIP"}, "levee": {"SLIP", "SEEPAGE"}, "sluice": {"FORCES"}}.get(
        structure, {"PRESSURE", "RESULTANT"}
    )
    assert {*drawn, "CHECKS"} <= {each.dxf.layer.removeprefix("DANMEN-") for each in ours}
    assert {each.dxftype() for each in ours} <= {"LINE", "LWPOLYLINE", "SOLID", "TEXT", "DIMENSION", "HATCH"}
    assert not document.audit().has_issues


@pytest.mark.parametrize("name", SAMPLE_NAMES)
def test_each_sample_gets_its_verdict_and_is_written_back_with_the_designers_entities_untouched(sample, name):
    path = sample(name)
    before = path.read_bytes()
    run = danmen("check", path)
    verdict = "NG" if name in ("overflow-dam", "wall-on-soft-ground", "catch-wall-cut-slope") else "OK"
    assert (run.exit_code, run.stdout.split(",")[0].splitlines()[0]) == (verdict == "NG", f"{name}: {verdict}")
    assert path.read_bytes() == before
    written = ezdxf.readfile(path.with_name(f"{name}.checked.dxf"))
    assert designers_entities(written) == designers_entities(ezdxf.readfile(path))
    assert_annotated(written, sample_conditions(name)["structure"])


def test_a_row_gives_case_value_limit_utilisation_and_verdict(tmp_path):
    run = danmen("check", save(tmp_path, block(), conditions(base={"friction": 0.2})))
    assert run.exit_code == 1
    assert ["Sliding", "normal", "1.022", ">=", "1.500", "1.47", "NG"] in [
        row.split() for row in run.stdout.splitlines()
    ]


def test_a_value_that_just_fails_does_not_print_as_its_limit(tmp_path):
    run = danmen("check", save(tmp_path, block(), conditions(base={"friction": 1.49998 * 27 / 138})))
    assert "1.49998 >= 1.50000 1.01 NG" in " ".join(run.stdout.split())


def test_json_is_the_contract(tmp_path):
    path = save(tmp_path, block(0.6))
    document = json.loads(danmen("check", path, "--json").stdout)
    (section,) = document["sections"]
    (case,) = section["cases"]
    assert (document["format"], document["verdict"], section["verdict"]) == (1, "ng", "ng")
    assert (section["file"], section["name"], section["structure"]) == (str(path), "wall", "gravity-wall")
    assert (section["warnings"], section["cautions"], section["not_asked"]) == ([], [], ["stress", "slip"])
    assert (section["values"]["area"], case["values"]["bearing_max"]) == (pytest.approx(1.8), None)
    assert [each["id"] for each in case["checks"]] == ["eccentricity", "overturning", "sliding", "bearing"]
    assert {"value": None, "limit": 300, "verdict": "ng"}.items() <= case["checks"][-1].items()
    assert document["sections"] == toolkit.check(path).to_dict()["sections"]


@pytest.mark.parametrize("jobs", [1, 2])
def test_several_files_and_one_that_is_bad(tmp_path, jobs):
    paths = [save(tmp_path, block(), name="b"), tmp_path / "lost.dxf", save(tmp_path, block(1.0), name="a")]
    run = danmen("check", *paths, "--json", "-o", tmp_path / "out" / "new", "--jobs", jobs)
    document = json.loads(run.stdout)
    assert run.exit_code == 2
    assert [(each["name"], each["verdict"]) for each in document["sections"]] == [("b", "ok"), ("a", "ng")]
    assert [each["code"] for each in document["errors"]] == ["no_file"]
    assert sorted(each.name for each in (tmp_path / "out" / "new").iterdir()) == ["a.checked.dxf", "b.checked.dxf"]


def test_two_inputs_never_share_an_output(tmp_path):
    (tmp_path / "other").mkdir()
    result = toolkit.check(
        [save(tmp_path, block()), save(tmp_path / "other", block())], output=tmp_path, keep_going=True
    )
    assert (len(result.written), result.errors[0].code, result.verdict) == (1, "output_clash", "not-checked")


def test_language_comes_from_the_flag_then_the_conditions_then_the_system(tmp_path, monkeypatch):
    stated, unstated = save(tmp_path, block(), conditions(language="ja")), save(tmp_path, block(), name="other")
    assert "滑動" in danmen("check", stated).stdout
    assert "Sliding" in danmen("check", stated, "--lang", "en").stdout
    monkeypatch.setenv("LC_ALL", "ja_JP.UTF-8")
    assert "滑動" in danmen("check", unstated).stdout


def test_defaults_are_listed_on_request(tmp_path):
    assert 'standard = "road" (default)' in danmen("check", save(tmp_path, block()), "--verbose").stdout


def test_a_cp932_console_and_a_name_full_of_markup(tmp_path):
    path = save(tmp_path, block(), conditions(name="[bold]擁壁 {0} é\x1b[2J"), name="図面")
    environment = os.environ | {"PYTHONIOENCODING": "cp932", "PYTHONUTF8": "1"}
    command = [sys.executable, "-m", "toolkit", "check", str(path), "--lang", "ja", "-v"]
    run = subprocess.run(command, capture_output=True, env=environment, cwd=ROOT, check=True)
    assert run.stdout.decode("cp932").startswith("[bold]擁壁 {0} \\xe9 [2J: OK")
    assert not run.stderr


def test_the_library_writes_nothing_unless_asked(tmp_path):
    assert toolkit.check(save(tmp_path, block())).written == ()
    assert len(list(tmp_path.iterdir())) == 2


def test_every_case_that_fails_has_its_row(tmp_path):
    data = conditions(base={"friction": 0.2}, cases=[{"name": "still"}, {"name": "shaken", "kh": 0.2}])
    rows = [row.split() for row in danmen("check", save(tmp_path, block(), data)).stdout.splitlines()]
    assert [row[1] for row in rows if row[:1] == ["Sliding"]] == ["still", "shaken"]
