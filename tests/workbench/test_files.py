"""What the page saves is what `check` then uses, and nobody's work is overwritten unasked."""

import hashlib
import shutil

import pytest

from tests.support.cad import editing
from tests.support.drawings import SAMPLES
from toolkit import InputError, check, size
from toolkit.structures import known_structures

WALL = "gravity-wall.dxf"


def slippery(text):
    """Returns the sample's conditions with so little friction that the wall slides."""
    assert "friction = 0.7" in text
    return text.replace("friction = 0.7", "friction = 0.2")


def refusal(jobs, job, **question):
    with pytest.raises(InputError) as refused:
        jobs(job, **question)
    return refused.value.code


def saved_slippery(jobs, name, **more):
    text = jobs("files/opened", file=name)["text"]
    return jobs("files/save", file=name, text=slippery(text), before=text, **more)["file"]


def test_saved_conditions_are_those_that_check_uses(jobs, sample):
    drawing = sample()
    saved_slippery(jobs, WALL)
    assert drawing.with_suffix(".toml").read_text().startswith("# A gravity wall")
    assert check(drawing).verdict == "ng"


def test_conditions_in_shift_jis_keep_their_comments(jobs, sample):
    conditions = sample().with_suffix(".toml")
    conditions.write_bytes(f"# 擁壁の条件\r\n{conditions.read_text()}".encode("cp932"))
    saved_slippery(jobs, WALL)
    assert conditions.read_bytes().startswith("# 擁壁の条件\r\n".encode())


def test_conditions_changed_elsewhere_are_overwritten_only_when_asked_and_then_kept(jobs, sample):
    conditions = sample().with_suffix(".toml")
    before = conditions.read_text()
    theirs = f"{before}\n# a colleague's remark\n"
    conditions.write_text(theirs)
    mine = {"file": WALL, "text": slippery(before), "before": before}
    assert refusal(jobs, "files/save", **mine) == "changed_elsewhere"
    assert conditions.read_text() == theirs
    jobs("files/save", **mine, overwrite=True)
    assert (conditions.read_text(), conditions.with_suffix(".toml.bak").read_text()) == (mine["text"], theirs)


def test_an_office_s_standard_of_the_drawing_s_name_is_never_overwritten(jobs, sample):
    standard = sample().with_suffix(".toml")
    standard.write_text('extends = "road"\n')
    assert jobs("files/opened", file=WALL)["text"] == ""
    assert refusal(jobs, "files/save", file=WALL, text="a = 1", before="", overwrite=True) == "name_of_standard"


def test_an_annotated_drawing_is_annotated_again_since_its_own_copy_rules(jobs, sample):
    (annotated,) = check(sample(), write=True).written
    assert jobs("files/opened", file=annotated.name)["text"].startswith("# A gravity wall")
    assert saved_slippery(jobs, annotated.name) == annotated.name
    assert check(annotated).verdict == "ng"


def test_an_annotated_drawing_opens_with_its_own_copy_where_the_file_differs(jobs, sample):
    drawing = sample()
    (annotated,) = check(drawing, write=True).written
    saved_slippery(jobs, WALL)
    text = jobs("files/opened", file=annotated.name)["text"]
    assert (
        jobs("checking/check", file=annotated.name, text=text)["judgement"]["pen"] == check(annotated).verdict == "ok"
    )
    assert refusal(jobs, "files/save", file=annotated.name, text=f"{text}\n", before=text) == "changed_elsewhere"


def test_a_sized_drawing_is_saved_under_a_name_whose_conditions_rule(jobs, sample, tmp_path):
    drawing = sample()
    (sized,) = size(drawing, write=True).written
    name = saved_slippery(jobs, sized.name)
    assert name == "gravity-wall-sized.dxf"
    assert [check(each).verdict for each in (tmp_path / name, sized, drawing)] == ["ng", "ok", "ok"]


def test_the_stamp_follows_the_drawing_and_its_standard(jobs, sample, tmp_path):
    drawing = sample()
    office = tmp_path / "office.toml"
    office.write_text('extends = "road"\n')
    draft = {"file": WALL, "text": 'standard = "office.toml"'}
    stamps = [jobs("files/stamps", **draft)["drawing"] for _ in range(2)]
    office.write_text('extends = "housing-land"\n')
    stamps.append(jobs("files/stamps", **draft)["drawing"])
    drawing.write_bytes(drawing.read_bytes() + b"\n")
    stamps.append(jobs("files/stamps", **draft)["drawing"])
    assert stamps[0] == stamps[1]
    assert len(set(stamps)) == 3


def test_a_standard_outside_the_folder_is_refused(jobs, sample, tmp_path):
    text = sample().with_suffix(".toml").read_text()
    (tmp_path.parent / "office.toml").write_text('extends = "road"\n')
    assert refusal(jobs, "checking/check", file=WALL, text=f'standard = "../office.toml"\n{text}') == "outside_folder"


def test_documents_are_only_of_what_is_saved_and_spare_an_edited_drawing(jobs, sample, tmp_path):
    text = sample().with_suffix(".toml").read_text()
    wanted = {"file": WALL, "text": text, "document": "report.docx"}
    assert refusal(jobs, "files/documents", **wanted | {"text": slippery(text)}) == "changed_elsewhere"
    assert jobs("files/documents", **wanted) == {"name": "gravity-wall.report.docx", "faults": []}

    annotated = tmp_path / "gravity-wall.checked.dxf"
    with editing(annotated) as document:
        document.modelspace().add_text("the designer's note")
    assert jobs("files/opened", file=WALL)["edited_copy"] == annotated.name
    assert jobs("files/documents", **wanted) == {"edited": annotated.name}
    assert b"the designer's note" in annotated.read_bytes()
    assert jobs("files/documents", **wanted, overwrite=True)["name"] == "gravity-wall.report.docx"


def test_a_folder_s_rows_order_from_ng_to_not_begun(jobs, sample, tmp_path):
    text = sample().with_suffix(".toml").read_text()
    for name, conditions in (("slides", slippery(text)), ("faulty", "structure = 3"), ("new", None)):
        shutil.copy(SAMPLES / WALL, tmp_path / f"{name}.dxf")
        if conditions:
            (tmp_path / f"{name}.toml").write_text(conditions)
    rows = {each["file"]: jobs("folders/rows", **each)["rows"][0] for each in jobs("folders/listing")["drawings"]}
    assert sorted(rows, key=lambda name: -rows[name]["order"][0]) == ["slides.dxf", "faulty.dxf", WALL, "new.dxf"]
    assert rows["slides.dxf"]["check"] == "Sliding"


def test_every_structure_has_a_sample_and_none_replaces_a_file(jobs, sample):
    drawn = sample().read_bytes()
    assert [each["structure"] for each in jobs("folders/samples")["samples"]] == list(known_structures())
    assert jobs("folders/start_sample", structure="gravity-wall") == {"file": "gravity-wall-2.dxf"}
    assert jobs.desk.folder.path_of(WALL).read_bytes() == drawn


def test_a_dropped_drawing_never_takes_another_s_place_or_conditions(jobs, sample, tmp_path):
    drawing = sample()

    def places(**contents):
        names = {"dxf": WALL, "toml": "gravity-wall.toml"}
        files = [
            {"name": names[kind], "size": len(data), "digest": hashlib.sha256(data).hexdigest()}
            for kind, data in contents.items()
        ]
        return [(each["name"], each["is_there"]) for each in jobs("folders/room_for", files=files)["places"]]

    assert places(dxf=drawing.read_bytes()) == [(WALL, True)]
    assert places(dxf=b"another") == [("gravity-wall-2.dxf", False)]
    assert places(dxf=drawing.read_bytes(), toml=b"") == [("gravity-wall-2.dxf", False), ("gravity-wall-2.toml", False)]
    drawing.unlink()
    assert places(dxf=b"another") == [("gravity-wall-2.dxf", False)]
