"""`[ground]`: a ground that the conditions state gives what the drawn one would."""

import ezdxf
import pytest

from tests.support.drawings import SAMPLES, conditions, level, new_document, sample_conditions, save, transformed
from tests.support.sheets import BEHIND, SLIDING, STATED, WALL, checked, moved, sliding
from toolkit import InputError, check
from toolkit.model.drawing.section import Role

TEE = [(0, 0), (3, 0), (3, 0.4), (1.2, 0.4), (1, 4), (0.7, 4), (0.7, 0.4), (0, 0.4), (0, 0)]


@pytest.mark.parametrize("front", ["left", "right"])
@pytest.mark.parametrize(
    ("outline", "ground", "drawn"),
    [
        (WALL, {"back": 3.0, "front": 0.5}, [BEHIND, level(0.5, -9, 0.25)]),
        (WALL, {"back": [[0, 3.0], [3.0, 5.0]]}, [[(2, 3), (5, 5), (40, 5)]]),
        (WALL, {"back": [[1, "3000 mm"], [4, 5]]}, [[(2, 3), (3, 3), (6, 5), (40, 5)]]),
        (TEE, {"back": [[0, 2.2], [2, 3.2]], "front": 1.0}, [[(1.1, 2.2), (3.1, 3.2), (40, 3.2)], level(1, -9, 0.7)]),
    ],
)
def test_it_is_as_if_drawn(tmp_path, outline, ground, drawn, front):
    def placed(layers):
        return new_document(transformed(layers, lambda x, y: (70 + (x if front == "left" else -x), y + 12)))

    stated = checked(tmp_path, placed({"BODY": [outline]}), front=front, ground=ground | {"datum": "base"})
    expected = checked(tmp_path, placed({"BODY": [outline], "GROUND": drawn}))
    assert stated.cases[0].values == pytest.approx(expected.cases[0].values, abs=1e-4)
    assert (stated.warnings, stated.verdict) == (expected.warnings, expected.verdict)


def test_levels_are_the_files_own_by_default(tmp_path):
    document = new_document({"BODY": [moved(WALL, (0, 12))]})
    assert sliding(checked(tmp_path, document, front="left", ground={"back": 15.0})) == pytest.approx(SLIDING)


def test_water_and_loads_are_placed_on_it(tmp_path):
    changes = {"loads": {"road": {"pressure": 10.0, "start": 0.0}}, "water": {"back": 0.0}}
    section = checked(tmp_path, new_document({"BODY": [WALL]}), **STATED, **changes)
    assert section.cases[0].values["horizontal_force"] == pytest.approx(27 + 10 * 3 / 3)


def test_one_level_runs_over_a_sluice(tmp_path):
    document = ezdxf.readfile(SAMPLES / "sluice-on-clay.dxf")
    data = sample_conditions("sluice-on-clay", layers={"ignore": ["GROUND"]}, ground={"level": 4.0, "datum": "base"})
    (section,) = check(save(tmp_path, document, data)).sections
    (ground,) = section.calculation.section.lines(Role.GROUND)
    assert ground.bounds[1] == ground.bounds[3] == pytest.approx(section.calculation.section.body.bounds[1] + 4)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"ground": {"back": 3.0}}, "front = "),
        ({"front": "left", "ground": {}}, "either level"),
        ({"front": "left", "ground": {"level": 3.0, "back": 3.0}}, "either level"),
        ({"front": "left", "ground": {"back": [[3, 3], [1, 4]]}}, "must not fall"),
        ({"front": "left", "ground": {"back": [0, 3.0]}}, r"\[\[0, 3.0\]"),
        ({"front": "left", "ground": {"back": 3000}}, "in m from"),
    ],
)
def test_a_ground_that_cannot_be_placed(tmp_path, changes, message):
    with pytest.raises(InputError, match=message):
        checked(tmp_path, new_document({"BODY": [WALL]}), **changes)


def test_it_may_not_be_drawn_as_well(tmp_path):
    with pytest.raises(InputError, match=r"GROUND is drawn, and \[ground\]"):
        checked(tmp_path, new_document({"BODY": [WALL], "GROUND": [BEHIND]}), **STATED)


def test_it_is_drawn_on_the_annotated_file_and_marked_as_stated(tmp_path):
    (written,) = check(save(tmp_path, {"BODY": [WALL]}, conditions(**STATED)), write=True).written
    ours = ezdxf.readfile(written).modelspace().query('*[layer=="DANMEN-SECTION"]')
    assert [each.dxf.text for each in ours.query("TEXT")] == ["Ground (stated)"]
    assert any(each.dxf.start.isclose((2000, 3000)) and each.dxf.end.y == 3000 for each in ours.query("LINE"))
