"""Bad input gets exit status 2, one message that names its cause, and no file."""

import math

import pytest

from tests.support.commands import danmen
from tests.support.drawings import block, box, closed, conditions, level, save
from toolkit import check

GROUND = {"GROUND": [level(3, 2)]}
QUAKE = [{"name": "quake", "kh": 0.3}]
ARROWS = [[(x - 0.05, 3.1), (x, 3), (x + 0.05, 3.1)] for x in range(3, 8)]

FAULTS = [
    ("open_outline", GROUND | {"BODY": [box(0, 0, 2, 3)[:-1]]}, {}, "(0, 3000)"),
    ("self_crossing", GROUND | {"BODY": [closed((0, 0), (2, 3), (2, 0), (0, 3))]}, {}, "(1000, 1500)"),
    ("no_body_layer", GROUND | {"WALL": [box(0, 0, 2, 3)]}, {}, "GROUND, WALL"),
    ("no_ground", {"BODY": [box(0, 0, 2, 3)]}, {}, "GROUND"),
    ("several_bodies", GROUND | {"BODY": [box(0, 0, 2, 3), box(-4, 0, -3, 1)]}, {}, "2 separate"),
    ("bad_coordinates", block(WATER=[[(0, 1), (math.nan, 1)]]), {}, "WATER"),
    ("front_unknown", block() | {"GROUND": [level(3)]}, {}, "front"),
    ("misspelt_key", block(), {"base": {"friction": None, "frictoin": 0.6}}, "base.frictoin is not a known key. Did"),
    ("misplaced_key", block(), {"kh": 0.1}, "cases.*.kh"),
    ("unknown_key", block(), {"colour": "red"}, "colour"),
    ("missing_key", block(), {"base": {"allowable_bearing": None}}, "base.allowable_bearing"),
    ("missing_key", block(), {"soils": {"fill": {"friction_angle": None}}}, "soils.fill.friction_angle"),
    ("missing_key", block(), {"structure": None}, "structure"),
    ("unknown_structure", block(), {"structure": "bridge"}, "gravity-wall"),
    ("newer_format", block(), {"format": 2}, "Upgrade"),
    ("not_a_choice", block(), {"earth_pressure": {"method": "guess"}}, '"coulomb"'),
    ("wrong_type", block(), {"cases": [{"name": "a", "loads": "traffic"}]}, "cases[1].loads"),
    ("not_finite", block(), {"soils": {"fill": {"unit_weight": math.nan}}}, "soils.fill.unit_weight: nan"),
    ("not_a_measure", block(), {"base": {"allowable_bearing": "300 m"}}, "base.allowable_bearing"),
    ("out_of_range", block(), {"materials": {"concrete": {"unit_weight": 2300}}}, "materials.concrete.unit_weight"),
    ("load_not_drawn", block(), {"loads": {"traffic": {"pressure": 10}}}, "LOAD-traffic"),
    ("load_undefined", block(**{"LOAD-Crane": [level(3, 2)]}), {}, "[loads.Crane]"),
    ("case_load_unknown", block(), {"cases": [{"name": "a", "loads": ["snow"]}]}, "snow"),
    ("soil_undefined", block(**{"SOIL-clay": [level(1, 2)]}), {}, "[soils.clay]"),
    ("material_undefined", GROUND | {"BODY-stone": [box(0, 0, 2, 3)]}, {}, "[materials.stone]"),
    ("water_not_drawn", block(), {"cases": [{"name": "a", "water": "flood"}]}, "WATER-flood"),
    ("water_in_no_case", block(**{"WATER-HWL": [level(2)]}), {}, 'water = "hwl"'),
    ("seismic_without_kh", block(), {"cases": [{"name": "地震時"}]}, "kh"),
    ("only_low_ground", block() | {"GROUND": [level(0.5, -3, 0)]}, {}, "0.50 m"),
    ("load_as_arrows", block(**{"LOAD-q": ARROWS}), {"loads": {"q": {"pressure": 10}}}, "5 narrow"),
    ("out_of_range", block(), {"materials": {"concrete": {"strength": "180 N/mm2"}}}, "180 kgf/cm2"),
    ("water_overlap", block(WATER=[level(1), level(2)]), {}, "WATER-name"),
    ("friction_below_seismic", block(), {"soils": {"fill": {"friction_angle": 15}}, "cases": QUAKE}, "16.7°"),
    ("wedge_unbounded", block() | {"GROUND": [[(2, 3), (12, 13)]]}, {}, "slope's top"),
    ("slope_too_steep", block() | {"GROUND": [[(2, 3), (9, 10)]]}, {"earth_pressure": {"method": "coulomb"}}, "45.0°"),
]


@pytest.mark.parametrize(("code", "layers", "changes", "words"), FAULTS, ids=[fault[0] for fault in FAULTS])
def test_fault(tmp_path, code, layers, changes, words):
    path = save(tmp_path, layers, conditions(**changes))
    run = danmen("check", path)
    assert (run.exit_code, run.stdout) == (2, "")
    (message,) = run.stderr.splitlines()
    assert str(path) in message
    assert words in message
    marked = {"wall.problem.dxf"} if code in ("open_outline", "self_crossing") else set()
    assert {each.name for each in tmp_path.iterdir()} == {"wall.dxf", "wall.toml", *marked}
    (error,) = check(path, language="ja", keep_going=True).errors
    assert error.code == code
    assert "ください" in str(error) or "ませんか" in str(error)


def test_missing_files(tmp_path):
    path = save(tmp_path, block(), False)
    assert [each.code for each in check([path, tmp_path / "x.dxf"], keep_going=True).errors] == [
        "no_conditions",
        "no_file",
    ]
    assert "is a folder" in danmen("inspect", tmp_path).stderr
    assert "lost.toml" in str(check(path, case=tmp_path / "lost.toml", keep_going=True).errors[0])


def test_broken_toml_names_its_line(tmp_path):
    path = save(tmp_path, block())
    path.with_suffix(".toml").write_text('structure = "gravity-wall"\n[base]\nfriction = 0.6]\n')
    message = str(check(path, keep_going=True).errors[0])
    assert "wall.toml" in message
    assert "line 3" in message
    assert "friction = 0.6]" in message


def test_a_folder_that_cannot_be_written(tmp_path):
    path = save(tmp_path, block())
    assert check(path, output=path / "under-a-file", keep_going=True).errors[0].code == "unwritable"
