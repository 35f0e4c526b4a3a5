"""A model gives the result of the drawing that it was made from."""

import json
import math
import subprocess
import sys
import zipfile

import pytest

from importers.ifc import elements
from samples.make import ALL
from samples.models import Model, curved_wall, extruded, of_sample
from tests.support.commands import danmen
from tests.support.drawings import (
    ROOT,
    SAMPLES,
    block,
    box,
    calculate,
    closed,
    conditions,
    dump,
    level,
    sample_conditions,
)
from tests.support.shared_results import checked_once
from toolkit import InputError, check

FAR_AWAY = {"unit": 1e-3, "turn": 117.0, "at": (-31_234.5, 4_084_361.25, 0.0)}
THRUST = 18 * 3**2 / 2 / 3  # on the wall of `block`


def saved(folder, model, data=None):
    if data is not False:
        dump(folder / "model.toml", data or conditions())
    return model.save(folder / "model.ifc")


def figures(result):
    found = {(case.name, each.id): (each.verdict, each.value) for case in result.cases for each in case.checks}
    return found | {"area": ("", result.values.get("area"))}


def assert_same(result, expected):
    near = {
        key: (word, value and pytest.approx(value, rel=1e-3, abs=1e-6))
        for key, (word, value) in figures(expected).items()
    }
    assert figures(result) == near


@pytest.mark.parametrize("name", ["gravity-wall", "monolithic-weir", "caisson-quay"])
def test_a_sample_as_it_is_and_turned_in_mm_far_away(name, tmp_path):
    (drawn,), case = checked_once(SAMPLES / f"{name}.dxf").sections, SAMPLES / "ifc" / f"{name}.toml"
    for path in (case.with_suffix(".ifc"), saved(tmp_path, of_sample(name, Model(**FAR_AWAY)), False)):
        assert_same(*check(path, case=case).sections, drawn)


@pytest.mark.parametrize(
    ("name", "schema"),
    [
        ("block-wall", "IFC2X3"),
        ("cantilever-wall", "IFC4"),
        ("gravity-dam", "IFC4X3_ADD2"),
        ("sheet-pile-quay", "IFC4X3_ADD2"),
        ("embankment", "IFC4X3_ADD2"),
    ],
)
def test_other_structures_and_schemas(name, schema, tmp_path):
    data = sample_conditions(name)
    path = saved(
        tmp_path,
        extruded(Model(schema), ALL[name]()),
        data | ({"cut": [[0, 9], [1, 9]]} if name == "embankment" else {}),
    )
    assert_same(*check(path).sections, calculate(ALL[name](), data))


def test_a_sluice_is_cut_along_and_across(tmp_path):
    layers, model = ALL["sluice-on-clay"](), Model(turn=20)
    outer, *cells = ([(x - 43, y) for x, y in line] for line in layers["BOX"])
    for start in (0, 8, 16, 24):
        span = model.add("IfcWall", f"Span at {start}", [model.extrusion(outer, -start - 8, -start, cells)])
        span.ObjectPlacement.RelativePlacement = model.axes((0, 0, 0), (0.0, 0.0, 1.0), (0.0, 1.0, 0.0))
    rest = {layer: lines for layer, lines in layers.items() if not layer.startswith(("BO", "JOINT", "LOAD"))}
    data = sample_conditions("sluice-on-clay")
    placed = sample_conditions("sluice-on-clay", loads={"gate": {"start": 30.5}, "traffic": {"start": 12, "end": 20}})
    assert_same(*check(saved(tmp_path, extruded(model, rest), placed)).sections, calculate(layers, data))


def test_stations_along_a_curve_fail_only_where_the_wall_is_high():
    sections = checked_once(SAMPLES / "ifc" / "curved-wall.ifc").sections
    assert [each.station for each in sections] == pytest.approx(range(0, 61, 5), abs=0.06)
    along_arc = [80 * math.atan2(each.cut.origin[1], each.cut.origin[0] + 80) for each in sections]
    heights = [5 - 3 * abs(distance / 30 - 1) for distance in along_arc]
    assert [each.values["area"] for each in sections] == pytest.approx([1.4 * each for each in heights], rel=2e-3)
    assert [each.verdict for each in sections] == ["ok"] * 5 + ["ng"] * 3 + ["ok"] * 5


def test_stations_follow_the_wall_itself_and_each_element_is_meshed_once(tmp_path, monkeypatch):
    meshed, mesh_of = [], elements.mesh_of
    monkeypatch.setattr(elements, "mesh_of", lambda entity, *rest: meshed.append(entity.Name) or mesh_of(entity, *rest))
    model = curved_wall(Model(**FAR_AWAY))
    model.add("IfcEarthworksFill", "Far off", [model.extrusion(box(900, 0, 910, 5), 0, 10)])
    sections = check(saved(tmp_path, model, conditions(stations={"spacing": 63.6 / 4}))).sections
    assert [each.values["height"] for each in sections] == pytest.approx([2, 3.5, 5, 3.5, 2], abs=0.05)
    assert [each.values["base_width"] for each in sections] == pytest.approx([2.4] * 5, rel=2e-3)
    assert sorted(meshed) == ["Backfill", "Block 1", "Block 2", "Block 3", "Terrain"]


def test_by_default_each_element_is_cut_where_it_is_tallest(tmp_path):
    sections = check(saved(tmp_path, curved_wall())).sections
    assert sorted(each.values["height"] for each in sections) == pytest.approx([4, 4, 5], abs=0.02)
    assert all("[stations]" in "".join(each.warnings) for each in sections)


def test_a_short_block_is_cut_across_its_profile(tmp_path):
    layers = {"BODY": [closed((0, 0), (2.3, 0), (1, 3), (0.6, 3))], "GROUND": [level(3, 1)]}
    assert check(saved(tmp_path, extruded(Model(), layers, 1.0))).sections[0].values["area"] == pytest.approx(4.05)


def test_an_oblique_cut_is_warned_of(tmp_path):
    (section,) = check(saved(tmp_path, extruded(Model(), block()), conditions(cut=[[0, 10], [4, 13]]))).sections
    assert section.values["area"] == pytest.approx(6 * 5 / 4)
    assert "37°" in "".join(section.warnings)


def test_mapped_items_openings_and_solids_that_overlap(tmp_path):
    model = extruded(Model(), {"GROUND": [level(3, 2)]})
    parts = [model.extrusion(box(0, 0, 1, 1), 0, 10), model.extrusion(box(0, 0.5, 1, 1.5), 0, 10)]
    shape = model.new("IfcShapeRepresentation", model.context, "Body", "SweptSolid", parts)
    doubled = model.new("IfcCartesianTransformationOperator3D", None, None, model.point((0, 5, 0)), 2.0)
    wall = model.add(
        "IfcWall", "W", [model.new("IfcMappedItem", model.new("IfcRepresentationMap", model.axes(), shape), doubled)]
    )
    hole = model.add("IfcOpeningElement", "Gallery", [model.extrusion(box(0.5, 0.2, 1.5, 0.7), 0, 30)])
    model.rooted("IfcRelVoidsElement", None, RelatingBuildingElement=wall, RelatedOpeningElement=hole)
    assert check(saved(tmp_path, model)).sections[0].values["area"] == pytest.approx(6 - 0.5)


def test_fill_above_the_terrain_is_ground_and_an_excavation_is_not(tmp_path):
    model = extruded(Model(), {"BODY": block()["BODY"], "GROUND": [level(1, -20, 40)]})
    model.add("IfcEarthworksFill", "fill", [model.extrusion(box(2, 1, 40, 3), 0, 30)])
    model.add("IfcEarthworksCut", "Trench", [model.extrusion(box(-20, 0, 0, 1), 0, 30)])
    values = check(saved(tmp_path, model, conditions(passive={}))).sections[0].cases[0].values
    assert (values["earth_force"], values["sliding_factor"]) == pytest.approx((THRUST, 0.6 * 138 / THRUST))


@pytest.mark.parametrize("by", ["class", "name", "material", "id"])
def test_roles_under_layers(tmp_path, by):
    model = extruded(Model(), {"GROUND": [level(3, 2)]})
    wall = model.add("IfcBuildingElementProxy", "擁壁 A", [model.extrusion(box(0, 0, 2, 3), 0, 30)], "C24")
    with pytest.raises(InputError, match="IfcBuildingElementProxy"):
        check(saved(tmp_path, model))
    pattern = {"class": "IfcBuildingElementProxy", "name": "擁壁*", "material": "c24", "id": wall.GlobalId}[by]
    assert check(saved(tmp_path, model, conditions(layers={"body": pattern}))).sections[0].values[
        "area"
    ] == pytest.approx(6)


def test_constants_and_conditions_from_property_sets(tmp_path):
    model = extruded(Model(), {"BODY": block()["BODY"], "SOIL-sand": [box(2, 0, 40, 3)]})
    wall, sand = model.file.by_type("IfcWall")[0], model.file.by_type("IfcGeotechnicalStratum")[0]
    model.describe(wall, "Pset_MaterialCommon", MassDensity=("IfcMassDensityMeasure", 2400.0))
    model.describe(sand, "Pset_SolidStratumCapacity", FrictionAngle=("IfcPlaneAngleMeasure", math.pi / 6))
    model.describe(sand, "Soil", UnitWeight=("IfcLabel", "18 kN/m3"))
    text = 'structure = "gravity-wall"\n[base]\nallowable_bearing = 300\n[[cases]]\nname = "normal"\nwall_friction = 0'
    model.describe(
        model.project, "Danmen_Conditions", Conditions=("IfcText", text), **{"base.friction": ("IfcReal", 0.6)}
    )
    result = check(saved(tmp_path, model, False), write=True)
    for (section,) in (result.sections, *(check(each).sections for each in result.written)):
        assert section.cases[0].values["sliding_factor"] == pytest.approx(0.6 * 6 * 2.4 * 9.80665 / THRUST)


def test_zipped_and_with_a_map_conversion(tmp_path):
    model = extruded(Model(), block())
    model.new("IfcMapConversion", model.context, model.new("IfcProjectedCRS", "EPSG:6677"), -8e3, -35e3, 12.0, 0.6, 0.8)
    path = saved(tmp_path, model, conditions(cut=[[0, 10], [1, 10]]))
    with zipfile.ZipFile(packed := path.with_suffix(".ifczip"), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(path, path.name)
    assert check(packed, write=True).sections[0].cases[0].values["earth_force"] == pytest.approx(THRUST)


@pytest.mark.parametrize(
    ("model", "changes", "keep", "words"),
    [
        (lambda: extruded(Model(), block()), {"cut": [[0, 99], [1, 99]]}, 1, "misses IfcWall"),
        (Model, {}, 1, "no geometry"),
        (lambda: extruded(Model(), block()), {}, 0.8, "cut short"),
        (curved_wall, {"stations": {"spacing": 5, "along": "Rail"}}, 1, "The model has: Road"),
    ],
)
def test_what_cannot_be_used(tmp_path, model, changes, keep, words):
    path = saved(tmp_path, model(), conditions(**changes))
    path.write_bytes(path.read_bytes()[: int(keep * path.stat().st_size)])
    run = danmen("check", path)
    assert (run.exit_code, words in run.stderr, len(list(tmp_path.iterdir()))) == (2, True, 2), run.stderr


def test_a_class_that_is_dropped_is_reported(tmp_path):
    path = saved(tmp_path, extruded(Model(), block(**{"SOIL-fill": [box(2, 0, 9, 1)]})))
    path.write_text(path.read_text().replace("IFCGEOTECHNICALSTRATUM", "IFCROCKSTRATUM"))
    assert "IFCROCKSTRATUM (1)" in "".join(check(path).sections[0].warnings)


def test_the_stacked_blocks_of_a_quay_have_joints(tmp_path):
    blocks, ground = [box(0, 0, 6, 2), box(0, 2, 4, 4), box(0, 4, 1.5, 6)], [level(0, -20, 0), level(6, 1.5, 40)]
    model, data = extruded(Model(), {"GROUND": ground}), conditions(structure="gravity-quay", water={"level": 4.0})
    for number, outline in enumerate(blocks):
        model.add("IfcWall", f"Block {number}", [model.extrusion(outline, 0, 30)])
    drawn = {"BODY": blocks, "GROUND": ground, "JOINT": [level(2, 0, 4), level(4, 0, 1.5)]}
    assert_same(*check(saved(tmp_path, model, data)).sections, calculate(drawn, data))


def tapering(bank):
    """From 2 m to 5 m high, or 3 m high with a bank that rises behind it."""
    model = Model()
    ends = [(0, 3 if bank else 2, 0), (10, 3 if bank else 5, bank)]
    walls = [[(x, y, z) for x, z in closed((0, 0), (0.5 + h / 2, 0), (0.5, h), (0, h))] for y, h, _ in ends]
    model.add("IfcWall", "W", [model.loft(walls)])
    terrain = model.loft([[(0.5, y, h), (4.5, y, h + rise), (30, y, h + rise)] for y, h, rise in ends])
    model.add("IfcGeographicElement", "T", [terrain], PredefinedType="TERRAIN")
    return model


def test_a_tapering_wall_is_cut_square_and_at_its_tall_end(tmp_path):
    assert check(saved(tmp_path, tapering(0))).sections[0].values["height"] == pytest.approx(5, abs=0.11)
    for section in check(saved(tmp_path, tapering(0), conditions(stations={"spacing": 5}))).sections:
        height = 2 + 0.3 * section.station
        assert section.values["area"] == pytest.approx(height * (0.5 + height / 4), rel=0.03)


def test_the_default_cut_is_where_most_is_retained(tmp_path):
    (section,) = check(saved(tmp_path, tapering(1.5))).sections
    assert (section.cut.origin[1] > 9.5, "[stations]" in "".join(section.warnings)) == (True, True)


def test_blinding_is_no_part_of_the_wall(tmp_path):
    model = extruded(Model(), block())
    model.add("IfcSlab", "Slab", [model.extrusion(box(-0.1, -0.1, 2.1, 0), 0, 30)], PredefinedType="BASESLAB")
    (section,) = check(saved(tmp_path, model)).sections
    assert (section.values["area"], "IfcSlab Slab" in "".join(section.warnings)) == (pytest.approx(6), True)


def test_conditions_on_one_wall_never_reach_another(tmp_path):
    model = curved_wall()
    model.describe(model.file.by_type("IfcWall")[0], "Danmen_Conditions", **{"base.friction": ("IfcReal", 0.9)})
    with pytest.raises(InputError, match=r"base\.friction to some elements"):
        check(saved(tmp_path, model))


FOOT = 1200 / 3937
PUBLIC = [
    ("ifc4x3rc3-lock-wall", "3Vx7dKM4zFRvjaFD87F_0k", "x", 1.8, 37.5),
    ("ifc4x3rc3-road-earthworks", "0Xbmw9d5bF2Q5E3infL8_3", "y", 7410818.1, 26.4393),
    ("ifc4x3-embankment-on-alignment", "3k7$iV7T92$R$xNE9oe5R8", "x", 411, 9.0),
    ("ifc4-pavement-survey-feet", "31IC3XSMb1LRV9M594IPAB", "y", 628853.9 * FOOT, 3.9718 * FOOT**2),
    ("ifc4-house-footing-terrain", "2W4bl$KK1Brv_UEOkAThqU", "x", -1.3, 10.92),
    ("ifc4-house-footing-terrain", "3g46_woBL6sugXeY5_WP6n", "x", -1.3, 0.504),
    ("ifc2x3-revit-wall-door", "1F6umJ5H50aeL3A1As_wTm", "x", -0.2, 0.8),
    ("ifc2x3-revit-wall-door", "1F6umJ5H50aeL3A1As_wTm", "x", 0.5, 0.3732),
]


@pytest.mark.parametrize(("name", "element", "axis", "at", "area"), PUBLIC)
def test_areas_in_public_models(public_drawings, name, element, axis, at, area):
    cut = f"{at},0,{at},1" if axis == "x" else f"0,{at},1,{at}"
    layers = json.loads(danmen("inspect", public_drawings / "public" / f"{name}.ifc", "--json", f"--cut={cut}").stdout)[
        "layers"
    ]
    regions = next(each["regions"] for each in layers if each["name"] == element)
    assert sum(each["area"] for each in regions) == pytest.approx(area, rel=3e-3)


def test_strata_of_a_release_candidate_are_kept(public_drawings):
    found = json.loads(danmen("inspect", public_drawings / "public" / "ifc4x3rc3-borehole-strata.ifc", "--json").stdout)
    assert [each["role"] for each in found["layers"]].count("soil") == 5


def test_a_drawing_never_loads_the_ifc_library(tmp_path):
    code = "import sys, toolkit; toolkit.check(sys.argv[1], output=sys.argv[2]); print('ifcopenshell' in sys.modules)"
    run = subprocess.run(
        [sys.executable, "-c", code, SAMPLES / "gravity-wall.dxf", tmp_path], cwd=ROOT, capture_output=True
    )
    assert run.stdout.strip() == b"False"
