"""One bad station is reported as such, and the rest are checked. What is written never hides it."""

import zipfile
from xml.etree import ElementTree

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

from samples.models import Model, extruded
from tests.importers.test_ifc_reading import saved
from tests.support.drawings import box, conditions, level
from toolkit import InputError, check
from toolkit.api.language import Speaker
from toolkit.api.read.open_drawing import read_input

ALONG = {"spacing": 10, "along": "Road", "start": 5, "end": 25}


def spoil(model, element):
    """Its place is still known, but what is to be taken out of it cannot be built."""
    shape = element.Representation.Representations[0]
    hole = model.extrusion(box(0, 0, 1, 1), 0, 1)
    hole.SweptArea.OuterCurve = None
    shape.Items = [model.new("IfcBooleanResult", "DIFFERENCE", shape.Items[0], hole)]
    return element


def three_blocks():
    model = extruded(Model(), {"GROUND": [level(3, 2)]})
    model.add("IfcAlignment", "Road", [model.polyline([(-3, 0), (-3, 30)])])
    solids = [model.extrusion(box(0, 0, 2, 3), start, start + 10) for start in (0, 10, 20)]
    return model, [model.add("IfcWall", f"Block {number}", [solid]) for number, solid in enumerate(solids, 1)]


def source_of(path):
    return read_input(path, path.read_bytes(), None, Speaker(path, "en"))


@pytest.mark.parametrize(
    ("stations", "name", "checked"), [(None, "Block 2", 2), ({"spacing": 5}, "Block 2", 6), (ALONG, "0+015.00", 2)]
)
def test_a_block_that_cannot_be_built_is_skipped(tmp_path, stations, name, checked):
    model, blocks = three_blocks()
    spoil(model, blocks[1])
    cut = source_of(saved(tmp_path, model, conditions(stations=stations))).model
    assert [(each.name, each.cause.key, each.cut.elements) for each in cut.skipped] == [
        (name, "error.ifc_no_mesh", (blocks[1].GlobalId,))
    ]
    assert len(cut.sections) == checked


def test_a_wall_is_not_checked_without_a_footing_that_cannot_be_built(tmp_path):
    model, blocks = three_blocks()
    footing = spoil(model, model.add("IfcFooting", "F", [model.extrusion(box(-1, -1, 3, 0), 10, 20)]))
    cut = source_of(saved(tmp_path, model, conditions(stations=ALONG))).model
    assert [set(each.cut.elements) for each in cut.skipped] == [{footing.GlobalId, blocks[1].GlobalId}]
    assert [each.cut.station for each in cut.sections] == [5, 25]


def test_it_is_refused_if_no_section_is_left_unless_the_element_is_ignored(tmp_path):
    model, _ = three_blocks()
    spoil(model, model.add("IfcEarthworksFill", "Bank", [model.extrusion(box(5, 3, 9, 4), -1, 31)]))
    with pytest.raises(InputError, match=r"Bank .* could not be built"):
        check(saved(tmp_path, model))
    assert check(saved(tmp_path, model, conditions(layers={"ignore": "Bank"}))).verdict == "ok"


@pytest.fixture
def wall_with_bad_station(tmp_path):
    """One wall 30 m long, with a fill behind its middle that cannot be built."""
    model = extruded(Model(), {"BODY": [box(0, 0, 2, 3)], "GROUND": [level(3, 2)]})
    spoil(model, model.add("IfcEarthworksFill", "Bank", [model.extrusion(box(5, 3, 9, 4), 14, 16)]))
    return saved(tmp_path, model, conditions(stations={"spacing": 15}))


def test_an_element_with_a_skipped_station_is_never_ok(wall_with_bad_station):
    result = check(wall_with_bad_station, bcf=True, keep_going=True)
    assert ([each.verdict for each in result.sections], result.verdict) == (["ok", "ok"], "not-checked")
    model = ifcopenshell.open(result.written[1])
    found = get_pset(model.by_type("IfcWall")[0], "Danmen_Check")
    assert found["Verdict"] == "NOT CHECKED"
    assert "0+015.00" in found["Skipped"]
    assert "Bank" in found["Skipped"]
    with zipfile.ZipFile(result.written[2]) as archive:
        _, folder, markup, viewpoint = archive.infolist()
        assert folder.is_dir()
        assert (markup.filename, viewpoint.filename) == (
            f"{folder.filename}markup.bcf",
            f"{folder.filename}viewpoint.bcfv",
        )
        assert "0+015.00" in ElementTree.fromstring(archive.read(markup)).findtext("Topic/Title")
        view = ElementTree.fromstring(archive.read(viewpoint))
    assert [each.get("IfcGuid") for each in view.iter("Component")] == [model.by_type("IfcWall")[0].GlobalId]
    assert float(view.findtext(".//ClippingPlane/Location/Y")) == pytest.approx(15, abs=0.01)


def test_the_drawing_of_the_other_stations_is_not_ok_by_itself(tmp_path):
    model, blocks = three_blocks()
    spoil(model, blocks[1])
    result = check(saved(tmp_path, model, conditions(stations=ALONG)), write=True, keep_going=True)
    assert [each.verdict for each in result.sections] == ["ok", "ok"]
    alone = check(result.written[0])
    assert (alone.verdict, [doubt.code for doubt in alone.sections[0].doubts]) == ("not-checked", ["model"])


def test_a_wall_with_no_section_is_skipped(tmp_path):
    model, _ = three_blocks()
    model.add("IfcWall", "Flat", [model.extrusion([(0, 0), (2, 0), (1, 0), (0, 0)], 40, 50)])
    result = check(saved(tmp_path, model, conditions()), keep_going=True)
    assert (len(result.sections), ["Flat" in str(each) for each in result.errors]) == (3, [True])
