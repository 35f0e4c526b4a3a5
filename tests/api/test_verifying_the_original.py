"""`verify NAME.checked.dxf` says when `NAME.dxf` has changed since."""

import json
import shutil

import pytest

from tests.support.commands import danmen
from tests.support.drawings import SAMPLES, block, conditions, new_document, save
from tests.support.shared_results import annotated_block
from toolkit import check


def warnings_on(path):
    run = danmen("verify", path, "--json")
    assert run.exit_code == 0  # the annotations still hold for the file that they are in
    return json.loads(run.stdout)["warnings"]


@pytest.fixture
def checked(tmp_path):
    return annotated_block(tmp_path)


def with_text(layer, text):
    document = new_document(block())
    document.modelspace().add_text(text, height=100, dxfattribs={"layer": layer, "insert": (0, 6000)})
    return document


@pytest.mark.parametrize("document", [block(1.9), with_text("CASE", "base.friction = 0.5")], ids=["outline", "CASE"])
def test_an_edit_of_the_original_is_named(checked, tmp_path, document):
    save(tmp_path, document)
    (warning,) = warnings_on(checked)
    assert warning.startswith("wall.dxf now differs")


def test_an_original_that_is_only_lettered_or_gone_is_not(checked, tmp_path):
    original = save(tmp_path, with_text("TITLE", "Revision B"))
    assert warnings_on(checked) == []
    original.unlink()
    assert warnings_on(checked) == []


def test_an_original_that_cannot_be_read_is_named(checked, tmp_path):
    (tmp_path / "wall.dxf").write_text("cut short")
    assert warnings_on(checked)[0].startswith("wall.dxf could not be compared")


def test_conditions_from_elsewhere_are_no_change(tmp_path):
    result = check(save(tmp_path, block(), False), case=conditions(), write=True)
    assert warnings_on(result.written[0]) == []


def test_an_unchanged_model_is_no_change(tmp_path):
    for suffix in (".toml", ".ifc"):
        path = shutil.copy(SAMPLES / "ifc" / f"gravity-wall{suffix}", tmp_path)
    check(path, write=True)
    assert warnings_on(tmp_path / "gravity-wall.checked.ifc") == []


def test_typed_conditions_that_have_been_erased_are_a_change(tmp_path):
    result = check(save(tmp_path, with_text("CASE", "base.adhesion = 5")), write=True)
    save(tmp_path, block())
    assert warnings_on(result.written[0])[0].startswith("wall.dxf now differs")
