"""A save in CAD during a check is never overwritten, and no output is left stale by it."""

import json

import ezdxf
import pytest

from exporters import files
from tests.api.test_round_trip import reasons
from tests.exporters.test_annotated_drawing import annotated, retype
from tests.support.cad import editing
from tests.support.commands import danmen
from tests.support.drawings import block, conditions, dump, save
from tests.support.shared_results import annotated_block
from toolkit import InputError, check, size
from toolkit.api.find.watching import saved
from toolkit.api.run import one_file


@pytest.fixture
def meanwhile(monkeypatch):
    """Saves to be made at the last moment, one as each output reaches the disk."""
    saves = []
    monkeypatch.setattr(files.os, "fsync", lambda _: saves and saves.pop(0)())
    monkeypatch.setattr(one_file, "SETTLING", 0)
    return saves


def add_note(path):
    with editing(path) as document:
        document.modelspace().add_text("note")


def notes_in(path):
    return len(ezdxf.readfile(path).modelspace().query('TEXT[text=="note"]'))


@pytest.mark.parametrize("outputs_before", [0, 1])
def test_a_file_that_is_checked_in_place_is_checked_again(tmp_path, meanwhile, outputs_before):
    path = annotated_block(tmp_path)
    meanwhile += [
        *(lambda: None for _ in range(outputs_before)),
        lambda: retype(path, "friction = 0.6", "friction = 0.2"),
    ]
    assert check(path, write=True).verdict == "ng"
    assert reasons(path) == ""


@pytest.mark.parametrize("edited", ["drawing", "conditions"])
def test_the_outputs_are_those_of_the_last_save(tmp_path, meanwhile, edited):
    path = save(tmp_path, block())
    if edited == "drawing":
        meanwhile.append(lambda: save(tmp_path, block(1.0)))
    else:
        meanwhile.append(lambda: dump(path.with_suffix(".toml"), conditions(base={"friction": 0.2})))
    result = check(path, write=True)
    assert result.verdict == json.loads(danmen("verify", result.written[0], "--json").stdout)["verdict"] == "ng"


@pytest.mark.parametrize("force", [False, True])
def test_an_output_that_is_saved_just_before_it_would_be_replaced_is_kept(tmp_path, meanwhile, force):
    written = annotated(path := save(tmp_path, block()))
    meanwhile.append(lambda: add_note(written))
    with pytest.raises(InputError, match="has been edited"):
        check(path, write=True, force=force)
    assert notes_in(written) == 1


def test_so_is_a_sized_drawing(tmp_path, meanwhile):
    (written,) = size(path := save(tmp_path, block()), write=True).written
    meanwhile.append(lambda: add_note(written))
    with pytest.raises(InputError, match="has been edited"):
        size(path, write=True)
    assert notes_in(written) == 1


def test_a_file_that_is_saved_without_end_is_given_up(tmp_path, meanwhile):
    path = annotated_block(tmp_path)
    meanwhile += [lambda: add_note(path) for _ in range(99)]
    with pytest.raises(InputError, match="saved again"):
        check(path, write=True)
    assert notes_in(path) == one_file.ATTEMPTS
    assert not list(tmp_path.glob(".*"))


@pytest.mark.parametrize("was_edited", [False, True])
def test_watching_tells_a_save_just_after_the_check_from_the_check_itself(tmp_path, was_edited):
    path, pauses = annotated_block(tmp_path), iter(range(6))
    if was_edited:
        add_note(path)
    watcher = saved(lambda: [path], None, lambda _: next(pauses))
    check(next(watcher), write=True)
    add_note(path)
    assert next(watcher) == [path]
    check(path, write=True)
    with pytest.raises(RuntimeError):  # the pauses run out
        next(watcher)
