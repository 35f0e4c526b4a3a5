"""A 4 m gravity wall under an embankment, whose figures were computed independently of danmen."""

import json

import pytest

from tests.support.drawings import closed, conditions, level, save
from toolkit import check

EXPECTED = {
    "earth_force": (70.9805, 87.0891),
    "vertical_force": (172.456, 172.3228),
    "horizontal_force": (62.0565, 96.6003),
    "eccentricity": (0.07, 0.3595),
    "sliding_factor": (1.6674, 1.0703),
    "bearing_max": (80.5659, 128.4043),
}


def test_normal_and_seismic(tmp_path):
    layers = {
        "BODY": [closed((0, 0), (2.5, 0), (2.1, 4), (1.6, 4))],
        "GROUND": [[(2.1, 4), (4.8, 5.5), (44.8, 5.5)], level(0, -3, 0)],
        "LOAD-traffic": [level(5.8, 4.8, 44.8)],
    }
    data = conditions(
        soils={"fill": {"unit_weight": 19.0, "friction_angle": 35.0}},
        loads={"traffic": {"pressure": 10.0}},
        cases=[
            {"name": "normal", "wall_friction": 23.33},
            {"name": "seismic", "kh": 0.12, "wall_friction": 17.5, "loads": []},
        ],
    )
    (section,) = check(save(tmp_path, layers, data)).sections
    for name, expected in EXPECTED.items():
        assert tuple(case.values[name] for case in section.cases) == pytest.approx(expected, rel=1e-3), name
    assert [case.verdict for case in section.cases] == ["ok", "ng"]
    assert section.governing_case.name == "seismic"
    assert section.not_asked == ["stress", "slip"]


def test_the_drawing_it_came_with(public_drawings):
    folder = public_drawings / "example"
    cases = {case.name: case.values for case in check(folder / "wall.dxf").sections[0].cases}
    for name, expected in json.loads((folder / "expected.json").read_text()).items():
        assert {key: cases[name][key] for key in expected} == pytest.approx(expected, rel=1e-3)
