"""Elements that have no role: those that are ignored on request, and those that raise a doubt."""

import zipfile

import ifcopenshell
import pytest
from ifcopenshell.util.element import get_pset

from samples.models import Model, extruded
from tests.importers.test_ifc_reading import THRUST, assert_same, saved
from tests.support.drawings import SAMPLES, block, box, calculate, conditions, level
from tests.support.shared_results import checked_once
from toolkit import InputError, check


def with_element(kind, name, outline, span=(0, 30), **named):
    model = extruded(Model(), block())
    return model, model.add(kind, name, [model.extrusion(outline, *span)], **named)


@pytest.mark.parametrize("kind", ["IfcWall", "IfcBuildingElementProxy", "IfcEarthworksCut"])
@pytest.mark.parametrize("by_id", [False, True])
def test_an_ignored_element_has_no_role_and_no_warning(tmp_path, kind, by_id):
    model, old = with_element(kind, "Old works", box(2, 2, 4, 4))
    data = conditions(layers={"ignore": [old.GlobalId if by_id else "old*"]})
    (section,) = check(saved(tmp_path, model, data)).sections
    assert section.cases[0].values["sliding_factor"] == pytest.approx(0.6 * 138 / THRUST)
    assert "Old works" not in "".join(section.warnings)


@pytest.mark.parametrize(
    "layers", [{"body": "Wall*", "ignore": "Wall 2"}, {"body": "Wall", "ignore": "IfcWall"}], ids=["name", "class"]
)
def test_ignore_yields_only_to_a_closer_match(tmp_path, layers):
    model, _ = with_element("IfcWall", "Wall 2", box(0, 3, 1, 4))
    assert check(saved(tmp_path, model, conditions(layers=layers))).sections[0].values["area"] == pytest.approx(6)


def test_select_is_refused_and_points_to_layers(tmp_path):
    with pytest.raises(InputError, match=r"\[select\].*under \[layers\]"):
        check(saved(tmp_path, extruded(Model(), block()), conditions(select={"body": [[1, 1]]})))


@pytest.mark.parametrize("layers", [None, {"body": "Wall"}])
@pytest.mark.parametrize(
    ("kind", "name", "outline"),
    [
        ("IfcRailing", "R", box(0.9, 3, 1, 4.1)),
        ("IfcPipeSegment", "P", box(2, 0, 2.3, 0.3)),
        ("IfcBuildingElementProxy", "均しコンクリート", box(-0.1, -0.1, 2.1, 0)),
    ],
)
def test_a_fitting_that_is_part_of_a_wall_is_no_body(tmp_path, kind, name, outline, layers):
    model, part = with_element(kind, name, outline)
    model.rooted("IfcRelAggregates", None, RelatingObject=model.file.by_type("IfcWall")[0], RelatedObjects=[part])
    assert check(saved(tmp_path, model, conditions(layers=layers))).sections[0].values["area"] == pytest.approx(6)


def test_water_that_is_modelled_as_a_space_is_water(tmp_path):
    model = extruded(Model(), block())
    model.add("IfcSpace", "WATER", [model.extrusion(box(2, 0, 40, 2.5), 0, 30)])
    data = conditions(soils={"fill": {"saturated_unit_weight": 20.0}})
    assert_same(*check(saved(tmp_path, model, data)).sections, calculate(block(WATER=[level(2.5, 2)]), data))


@pytest.mark.parametrize("materials", [["Lightweight concrete"], ["Concrete", "EPS"]])
def test_a_wall_that_is_not_all_plain_concrete_is_warned_of(tmp_path, materials):
    model = extruded(Model(), block())
    layers = [model.new("IfcMaterialLayer", model.new("IfcMaterial", each), 1.0) for each in materials]
    model.file.by_type("IfcRelAssociatesMaterial")[0].RelatingMaterial = model.new("IfcMaterialLayerSet", layers)
    assert "taken to be materials.concrete" in "".join(check(saved(tmp_path, model)).sections[0].warnings)


@pytest.mark.parametrize(
    ("kind", "name", "outline", "code"),
    [
        ("IfcBuildingElementProxy", "GWL", box(2, 0, 40, 2), "element_name"),
        ("IfcBuildingElementProxy", "盛土", box(4, 3, 9, 5), "element_name"),
        ("IfcSlab", "Surcharge", box(4, 3, 9, 3.5), "element_name"),
        ("IfcBuildingElementProxy", "Parapet", box(1.7, 3, 2, 4), "element_on_body"),
        ("IfcSlab", "Coping", box(0, 3, 2, 3.1), "element_on_body"),
        ("IfcBuildingElementProxy", "Wall", box(-1, -0.5, 2, 0), "element_on_body"),
        ("IfcOpeningElement", "Gallery", box(0.5, 1, 1.5, 2), "loose_opening"),
    ],
)
def test_an_element_that_may_matter_is_a_doubt_until_it_is_settled(tmp_path, kind, name, outline, code):
    model, _ = with_element(kind, name, outline)
    (section,) = check(saved(tmp_path, model, conditions(layers={"ignore": "Old"}))).sections
    (doubt,) = section.doubts
    assert (doubt.code, section.verdict) == (code, "not-checked")
    (ignoring,) = doubt.readings[0].settings
    assert ignoring.value[0] == "Old"
    (section,) = check(saved(tmp_path, model, conditions(**ignoring.data))).sections
    assert (section.doubts, section.verdict, section.values["area"]) == ((), "ok", pytest.approx(6))


def test_the_line_that_counts_a_parapet_keeps_the_wall(tmp_path):
    model, _ = with_element("IfcBuildingElementProxy", "Parapet", box(1.5, 3, 2, 4))
    (counting,) = check(saved(tmp_path, model)).sections[0].doubts[0].readings[1].settings
    (section,) = check(saved(tmp_path, model, conditions(**counting.data))).sections
    assert (section.doubts, section.values["area"]) == ((), pytest.approx(6.5))


@pytest.mark.parametrize(
    ("kind", "name", "outline", "span"),
    [
        ("IfcRailing", "R", box(0.9, 3, 1, 4.1), (0, 30)),
        ("IfcBuildingElementProxy", "転落防止柵", box(0.9, 3, 1, 4.1), (0, 30)),
        ("IfcStair", "Ladder", box(-0.2, 0, 0, 3), (0, 30)),
        ("IfcColumn", "Post", box(0.9, 3, 1.1, 5), (14.9, 15.1)),
        ("IfcSlab", "Slab", box(-0.1, -0.1, 2.1, 0), (0, 30)),
        ("IfcBuildingElementProxy", "基礎砕石", box(-0.1, -0.2, 2.1, 0), (0, 30)),
        ("IfcBuildingElementProxy", "Insert", box(0.5, 1, 1.5, 2), (0, 30)),
        ("IfcBuildingElementProxy", "Shed", box(-6, 0, -3, 2), (0, 30)),
        ("IfcPipeSegment", "Water", box(4, 1, 4.3, 1.3), (0, 30)),
        ("IfcBuildingElementProxy", "GWL", box(2, 0, 40, 2), (40, 50)),
    ],
)
def test_an_element_that_cannot_matter_raises_no_doubt(tmp_path, kind, name, outline, span):
    (section,) = check(saved(tmp_path, with_element(kind, name, outline, span)[0])).sections
    assert (section.doubts, section.verdict) == ((), "ok")


def test_a_doubt_is_placed_in_its_section_and_written_back(tmp_path):
    model, _ = with_element("IfcBuildingElementProxy", "Parapet", box(1.5, 3, 2, 4), (20, 30))
    result = check(saved(tmp_path, model, conditions(stations={"spacing": 15})), bcf=True)
    assert [each.verdict for each in result.sections] == ["ok", "ok", "not-checked"]
    last = result.sections[2]
    x, y = last.doubts[0].at
    assert 1.5 - 1e-6 <= last.cut.at(x - last.cut.shift)[0] <= 2 + 1e-6
    assert 3 <= y <= 4
    _, checked, topics = result.written
    document = ifcopenshell.open(checked)
    found = get_pset(document.by_type("IfcWall")[0], "Danmen_Check")
    assert (found["Verdict"], found["Station"]) == ("NOT CHECKED", pytest.approx(30, abs=0.06))
    assert "Parapet touches the body" in found["Doubts"]
    with zipfile.ZipFile(topics) as archive:
        (markup,) = [archive.read(name).decode() for name in archive.namelist() if name.endswith("markup.bcf")]
    assert "Parapet touches the body" in markup


@pytest.mark.parametrize("path", sorted((SAMPLES / "ifc").glob("*.ifc")), ids=lambda path: path.stem)
def test_no_sample_has_a_doubt(path):
    assert [doubt for each in checked_once(path).sections for doubt in each.doubts] == []


def test_a_model_with_no_terrain_takes_the_stated_ground(tmp_path):
    model = extruded(Model(unit=1e-3, at=(500, 200, 40)), {"BODY": block()["BODY"]})
    data = conditions(front="left", ground={"datum": "base", "back": 3.0})
    values = check(saved(tmp_path, model, data)).sections[0].cases[0].values
    assert values["sliding_factor"] == pytest.approx(0.6 * 138 / THRUST)
