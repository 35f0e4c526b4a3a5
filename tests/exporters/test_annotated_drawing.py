import ezdxf
import pytest
from ezdxf import bbox

from tests.importers.test_conditions import with_case_text
from tests.support.drawings import (
    block,
    conditions,
    new_document,
    save,
    transformed,
    warning_keys,
)
from tests.support.shared_results import annotated_block
from toolkit import InputError, check

AWKWARD = r"No.3 #emph[x] $a$ \P %%d {\H9;x}"


def annotated(path, **options):
    return check(path, write=True, **options).written[0]


def entities(path, ours):
    return [each for each in ezdxf.readfile(path).modelspace() if each.dxf.layer.startswith("DANMEN-") == ours]


def texts(path, layer):
    return [e.plain_text() for e in entities(path, True) if e.dxftype() in ("TEXT", "MTEXT") and e.dxf.layer == layer]


def retype(path, old, new, layer="DANMEN-CONDITIONS"):
    document = ezdxf.readfile(path)
    (text,) = [each for each in document.modelspace().query(f'TEXT[layer=="{layer}"]') if each.dxf.text == old]
    text.dxf.text = new
    document.save()


def friction(path, **options):
    return check(path, **options).sections[0].cases[0].values["base_friction"]


@pytest.mark.parametrize("version", ["R12", "R2000", "R2018"])
def test_version_and_extents(tmp_path, version):
    document = ezdxf.readfile(annotated(save(tmp_path, new_document(block(), version))))
    assert document.acad_release == version
    extents = bbox.extents(document.modelspace().query("LINE LWPOLYLINE POLYLINE"))
    assert all(low <= each + 1e-6 for low, each in zip(document.header["$EXTMIN"], extents.extmin, strict=True))
    assert all(each - 1e-6 <= high < 1e6 for high, each in zip(document.header["$EXTMAX"], extents.extmax, strict=True))


def test_marks_are_at_their_true_places_in_a_mirrored_drawing_far_away(tmp_path):
    written = annotated(save(tmp_path, transformed(block(), lambda x, y: (5000 - x, 700 + y))))
    (slip,) = [e for e in entities(written, True) if e.dxf.get("linetype") == "DANMEN-SLIP"]
    assert [*slip.dxf.start.vec2, *slip.dxf.end.vec2] == pytest.approx(
        [4998e3, 700e3, 4998e3 - 3e3 / 3**0.5, 703e3], abs=1
    )
    (tip,) = [e for e in entities(written, True) if (e.dxftype(), e.dxf.layer) == ("SOLID", "DANMEN-RESULTANT")]
    assert list(tip.dxf.vtx0.vec2) == pytest.approx([4999e3 + 1e3 * 27 / 138, 700e3], abs=0.01)
    assert "18.00" in texts(written, "DANMEN-PRESSURE")
    assert {"Sliding", "3.067", "OK"} <= set(texts(written, "DANMEN-CHECKS"))


def test_a_caution_is_on_the_drawing(sample):
    path = sample("block-wall")
    with path.with_suffix(".toml").open("a") as file:
        file.write("[limits.normal]\nsliding = 1.7\n")
    assert "would fail" in " ".join(texts(annotated(path), "DANMEN-CHECKS"))


def test_users_text_stays_text(tmp_path):
    written = annotated(save(tmp_path, block(), conditions(name=AWKWARD)))
    assert AWKWARD in texts(written, "DANMEN-CHECKS")
    assert r"No.3 #emph[x] $a$ \P %%%%%%d {\H9;x}" in annotated(
        save(tmp_path, new_document(block(), "R12"), conditions(name=AWKWARD), "old")
    ).read_text("cp1252")


@pytest.mark.parametrize("version", ["R12", "R2018"])
def test_it_can_be_sent_on_alone(tmp_path, version):
    data = conditions(name=AWKWARD + r" 擁壁 m² ^J \U+0041 𠮷", soils={"fill": {"unit_weight": "1.8 tf/m³"}})
    path = save(tmp_path, new_document(block(), version), data)
    first, second = check(path).sections[0], check(annotated(path, output=tmp_path / "sent")).sections[0]
    assert (second.name, second.cases[0].values) == (first.name, first.cases[0].values)


def test_checking_it_again_replaces_the_annotations_and_keeps_a_backup(tmp_path):
    written = annotated_block(tmp_path)
    retype(written, "friction = 0.6", "friction = 0.2")
    edited = written.read_bytes()
    result = check(written, write=True)
    assert (result.written, result.verdict) == ((written,), "ng")
    assert "copy_rules" in warning_keys(result.sections[0])
    table = texts(written, "DANMEN-CHECKS")
    assert (table.count("Bearing"), "1.022" in table, "3.067" in table) == (1, True, False)
    assert written.with_name("wall.checked.dxf.bak").read_bytes() == edited


def test_only_a_named_file_replaces_the_copy(tmp_path):
    path = save(tmp_path, block())
    written = annotated(path)
    retype(written, "friction = 0.6", "friction = 0.2")
    assert friction(written) == 0.2
    (section,) = check(written, case=path.with_suffix(".toml")).sections
    assert section.warnings == ["base.friction = 0.6 from wall.toml replaces 0.2."]


@pytest.mark.parametrize("layer", ["CASE", "DANMEN-CONDITIONS"])
def test_an_edit_counts_in_the_case_text_as_in_the_copy(tmp_path, layer):
    written = annotated(save(tmp_path, with_case_text("[base]", "friction = 0.5")))
    retype(written, "friction = 0.5", "friction = 0.2", layer)
    assert friction(written, write=True) == 0.2
    assert friction(written) == 0.2


def test_an_edited_output_is_overwritten_only_by_force(tmp_path):
    path = save(tmp_path, block())
    annotated(path)
    written = annotated(path)
    retype(written, "friction = 0.6", "friction = 0.2")
    annotated(written)
    with pytest.raises(InputError, match="--force"):
        annotated(path)
    assert friction(written) == 0.2
    assert friction(annotated(path, force=True)) == 0.6


def test_a_wildcard_that_also_names_the_last_output(tmp_path):
    annotated_block(tmp_path)
    assert len(check(sorted(tmp_path.glob("*.dxf")), write=True).sections) == 1


def test_a_comment_typed_into_the_conditions_is_kept(tmp_path):
    written = annotated(save(tmp_path, block(), conditions(name="No.#3")))
    retype(written, "friction = 0.6", "friction = 0.5 # per boring B-2")
    for _ in range(2):
        assert friction(written, write=True) == 0.5
        assert [each for each in texts(written, "DANMEN-CONDITIONS") if "#" in each][1:] == [
            'name = "No.#3"',
            "friction = 0.5  # per boring B-2",
        ]
