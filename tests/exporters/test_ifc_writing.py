"""What is written back for a model."""

import shutil
import zipfile
from unittest import mock
from xml.etree import ElementTree

import ifcopenshell
import ifcopenshell.validate
import numpy as np
import pytest
from ifcopenshell.util.element import get_pset
from ifcopenshell.util.placement import get_local_placement

from samples.models import Model, curved_wall, extruded
from tests.api.test_round_trip import reasons
from tests.importers.test_ifc_reading import FAR_AWAY, assert_same, saved
from tests.support.commands import danmen
from tests.support.drawings import SAMPLES, block, conditions, dump
from tests.support.pdfs import pages, words
from toolkit import check


def faults(path):
    """Returns what the library's validator finds, or raises if one of the schema's rules is broken."""
    log = ifcopenshell.validate.json_logger()
    # The validator has pytest put messages into every rule of the schema, which takes most of its time.
    with mock.patch("_pytest.assertion.rewrite.rewrite_asserts"):
        ifcopenshell.validate.validate(str(path), log, express_rules=True)
    return [each["message"] for each in log.statements]


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3_ADD2"])
def test_the_model_is_unchanged_and_valid(tmp_path, schema):
    path = saved(tmp_path, extruded(Model(schema, **FAR_AWAY), block()), conditions(name="擁壁 'A' \\ #1;"))
    drawing, checked = (result := check(path, write=True, language="ja")).written
    assert faults(checked) == []
    assert_same(*check(shutil.copy(drawing, tmp_path / "alone.dxf")).sections, *result.sections)
    model = ifcopenshell.open(checked)
    verdict = get_pset(model.by_type("IfcWall")[0], "Danmen_Check")
    assert (verdict["Verdict"], verdict["GoverningCheck"], verdict["Section"]) == (
        "OK",
        "eccentricity",
        "擁壁 'A' \\ #1;",
    )
    assert verdict["Utilisation"] == pytest.approx(27 * 1 / 138 / (2 / 6))
    assert danmen("clean", checked).exit_code == danmen("clean", checked).exit_code == 0
    assert (tmp_path / "model.clean.ifc").read_bytes() == path.read_bytes()


def test_the_diagrams_stand_in_the_plane_of_the_cut(tmp_path):
    path = saved(tmp_path, extruded(Model(unit=1e-3), block()), conditions(cut=[[9, 12], [8, 12]]))
    model = ifcopenshell.open(check(path, write=True).written[1])
    (drawn,) = [each for each in model.by_type("IfcAnnotation") if each.Name == "DANMEN-RESULTANT"]
    points = [
        (*each.Coordinates, 1)
        for each in model.traverse(drawn.Representation.Representations[0].Items[0])
        if each.is_a("IfcCartesianPoint")
    ]
    x, y, z, _ = get_local_placement(drawn.ObjectPlacement) @ np.transpose(points)
    assert (x.min(), x.max(), y.min(), y.max()) == pytest.approx((2000 / 3, 4000 / 3, 12_000, 12_000), abs=0.01)
    assert abs(z).max() < 200


def test_checking_it_again_replaces_what_was_added(tmp_path):
    checked = check(saved(tmp_path, extruded(Model(), block())), write=True).written[1]
    first, count = checked.read_bytes(), len(list(ifcopenshell.open(checked)))
    (tmp_path / "model.toml").unlink()
    assert (reasons(checked), danmen("check", checked).exit_code) == ("", 0)
    assert len(list(ifcopenshell.open(checked))) == count
    assert (tmp_path / "model.checked.ifc.bak").read_bytes() == first
    assert (
        danmen("check", checked, "--case", dump(tmp_path / "a.toml", conditions(base={"friction": 0.1}))).exit_code == 1
    )
    assert get_pset((model := ifcopenshell.open(checked)).by_type("IfcWall")[0], "Danmen_Check")["Verdict"] == "NG"
    assert len(model.by_type("IfcPropertySet")) == 2


def test_after_another_program_has_saved_it(tmp_path):
    """It has put the annotations into a relation of its own, and later the wall is moved."""
    model = ifcopenshell.open(checked := check(saved(tmp_path, extruded(Model(), block())), write=True).written[1])
    theirs, *_, ours = model.by_type("IfcRelContainedInSpatialStructure")
    theirs.RelatedElements += ours.RelatedElements
    model.remove(ours)
    model.write(checked)
    assert (reasons(checked), danmen("clean", checked).exit_code) == ("", 0)
    assert faults(tmp_path / "model.clean.ifc") == []
    assert "DANMEN" not in (tmp_path / "model.clean.ifc").read_text().upper()
    model.by_type("IfcSite")[0].ObjectPlacement.RelativePlacement.Location.Coordinates = (0.0, 3.0, 0.0)
    model.write(checked)
    assert "geometry" in reasons(checked)
    assert danmen("check", tmp_path / "model.ifc").exit_code == 2


def test_a_series_with_its_report_and_topics(tmp_path):
    path = saved(tmp_path, curved_wall(), False)
    path.with_suffix(".toml").write_text((SAMPLES / "ifc" / "curved-wall.toml").read_text().replace("= 5.0", "= 15.0"))
    result = check(path, report=True, bcf=True)
    drawing, checked, topics, report = result.written
    model = ifcopenshell.open(checked)
    verdicts = [get_pset(each, "Danmen_Check") for each in model.by_type("IfcWall")]
    assert [(each["Verdict"], each["Station"]) for each in verdicts] == [("OK", 15), ("NG", 30), ("OK", 45)]
    assert "0+030.00 governs" in words(pages(report)[2])
    again = check(drawing).sections
    assert [each.name for each in again] == [each.name for each in result.sections]
    assert [each.cases[0].values for each in again] == [pytest.approx(each.cases[0].values) for each in result.sections]
    assert reasons(drawing) == reasons(checked) == ""
    with zipfile.ZipFile(topics) as archive:
        views = [ElementTree.fromstring(archive.read(name)) for name in archive.namelist() if name.endswith(".bcfv")]
    assert len(views) == sum(each.verdict == "ng" for case in result.sections[2].cases for each in case.checks)
    assert {each.get("IfcGuid") for view in views for each in view.iter("Component")} == {
        model.by_type("IfcWall")[1].GlobalId
    }


def test_a_release_candidate_keeps_its_label(public_drawings, tmp_path):
    path = public_drawings / "public" / "ifc4x3rc3-lock-wall.ifc"
    data = {"structure": "gravity-dam", "front": "left", "uplift": {"coefficient": 1}, "water": {"back": 5.0}}
    data |= {key: conditions()[key] for key in ("materials", "base")}
    result = check(path, case=dump(tmp_path / "lock.toml", data), output=tmp_path)
    assert result.sections[0].values["height"] == pytest.approx(15)
    assert danmen("clean", result.written[1]).exit_code == 0
    assert (tmp_path / f"{path.stem}.clean.ifc").read_bytes() == path.read_bytes()
