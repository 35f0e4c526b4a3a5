"""No output of an earlier run is left unnamed beside a drawing whose result has changed."""

import shutil
from pathlib import Path

import pytest

from tests.support.commands import danmen
from tests.support.drawings import SAMPLES, block, box, conditions, dump, level, new_document, save
from toolkit import check

OLD = ("report.pdf", "sheet.pdf", "sheet.svg", "sheet-2.svg", "sheet-3.png", "bcf", "checked.ifc")


def with_old_outputs(folder):
    for ending in OLD:
        (folder / f"wall.{ending}").write_text("OK")


def unnamed(run, endings=OLD):
    return [each for each in endings if f"wall.{each}" not in run.stdout + run.stderr]


@pytest.mark.parametrize("elsewhere", [False, True])
def test_beside_a_drawing_that_now_fails(tmp_path, elsewhere):
    check(save(tmp_path, block()), write=True)
    with_old_outputs(tmp_path)
    run = danmen("check", save(tmp_path, block(1.0)), *(["-o", tmp_path / "out"] if elsewhere else []))
    assert (run.exit_code, unnamed(run)) == (1, [])
    assert (f"{tmp_path / 'wall.checked.dxf'} is left" in run.stdout) == elsewhere


@pytest.mark.parametrize("spoilt", ["wall.dxf", "wall.toml"])
def test_beside_a_drawing_that_cannot_be_read(tmp_path, spoilt):
    check(path := save(tmp_path, block()), write=True)
    with_old_outputs(tmp_path)
    (tmp_path / spoilt).write_text("[")
    run = danmen("check", path)
    assert (run.exit_code, unnamed(run, (*OLD, "checked.dxf"))) == (2, [])


def test_beside_a_model_that_cannot_be_read(tmp_path):
    model = next((SAMPLES / "ifc").glob("*wall*.ifc"))
    shutil.copy(model.with_suffix(".toml"), tmp_path / "wall.toml")
    check(path := shutil.copy(model, tmp_path / "wall.ifc"), bcf=True)
    path.write_text("ISO-10303-21;")
    assert unnamed(danmen("check", path), ("checked.ifc", "checked.dxf", "bcf")) == []


def test_a_report_of_several_frames_is_named_only_once_any_of_them_changes(tmp_path):
    layers = {"BODY": [box(0, 0, 2, 3), box(50, 0, 52, 3)], "GROUND": [level(3, 2, 20), level(3, 52, 70)]}
    document = new_document(layers | {"FRAME": [box(-9, -9, 30, 9), box(41, -9, 80, 9)]})
    document.modelspace().add_text("base.friction = 0.6", dxfattribs={"layer": "CASE", "insert": (0, 5000)})
    check(path := save(tmp_path, document), report=True)
    assert unnamed(danmen("check", path), ["report.pdf"])
    dump(path.with_suffix(".toml"), conditions(base={"friction": 0.2}))  # the first frame has its own
    assert not unnamed(danmen("check", path), ["report.pdf"])


def test_a_pdf_that_is_held_open_is_named_and_the_rest_is_written(tmp_path, monkeypatch):
    check(save(tmp_path, block()), sheet=True, svg=True)
    replace = Path.replace

    def unless_pdf(source, target):
        if target.suffix == ".pdf":
            raise PermissionError(13, "Permission denied")
        return replace(source, target)

    monkeypatch.setattr(Path, "replace", unless_pdf)
    result = check(save(tmp_path, block(1.0)), sheet=True, svg=True, keep_going=True)
    assert [each.name for each in result.written] == ["wall.checked.dxf", "wall.sheet.svg"]
    assert (result.verdict, [each.code for each in result.errors]) == ("ng", ["unwritable"])
    assert "wall.sheet.pdf is left" in " ".join(result.sections[0].warnings)
