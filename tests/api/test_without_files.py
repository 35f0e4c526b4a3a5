"""`check_section`, and conditions as a mapping."""

import copy
import json
import math
import tomllib
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from types import MappingProxyType

import ezdxf
import jsonschema
import numpy as np
import pytest
import shapely
from shapely import GeometryCollection, LinearRing, LineString, MultiLineString, MultiPolygon, Point, Polygon

from tests.support.commands import danmen
from tests.support.drawings import SAMPLES, block, box, conditions, level, sample_conditions, save
from toolkit import InputError, check, check_section, size
from toolkit.api.read.source import open_source

BODY, GROUND = shapely.box(0, 0, 2, 3), LineString(level(3.0, 2.0))
WALL = {"BODY": BODY, "GROUND": GROUND}


def findings(result):
    """Everything in the JSON that does not tell where the section came from."""
    own = ("file", "name", "fingerprint")
    return [{key: each[key] for key in each if key not in own} for each in result.to_dict()["sections"]]


def in_a_dxf(folder, layers, data):
    document = ezdxf.new(units=ezdxf.units.M)
    for layer, lines in layers.items():
        for line in lines:
            document.modelspace().add_lwpolyline(line, dxfattribs={"layer": layer})
    return check(save(folder, document, data | {"units": "m"}))


def geometries(layers):
    return {layer: [LineString(line) for line in lines] for layer, lines in layers.items()}


def test_a_block_slides_as_its_closed_form_says(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (section,) = check_section(WALL, conditions()).sections
    weight, thrust = 23 * 2 * 3, 18 * 3**2 / 2 / 3
    assert section.cases[0].values["sliding_factor"] == pytest.approx(0.6 * weight / thrust)
    assert (section.name, section.file, section.verdict, section.warnings) == ("section", "", "ok", [])
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("name", ["cantilever-wall", "monolithic-weir", "gravity-dam", "caisson-quay"])
def test_a_sample_gives_what_its_drawing_gives(name, tmp_path):
    path, layers = SAMPLES / f"{name}.dxf", {}
    drawing = open_source(path, path.read_bytes(), None)[1]
    for curve in drawing.curves:
        layers.setdefault(curve.layer, []).append(np.array(curve.refined().points) * drawing.metres_per_unit)
    data = sample_conditions(name, units=None)
    assert findings(check_section(geometries(layers), data)) == findings(in_a_dxf(tmp_path, layers, data))


@pytest.mark.parametrize(
    "body",
    [
        [BODY],
        np.array([BODY]),
        BODY.reverse(),
        shapely.force_3d(BODY, 7.0),
        LinearRing(BODY.exterior),
        MultiPolygon([BODY]),
        MultiLineString([[(0, 0), (2, 0), (2, 3)], [(2, 3), (0, 3), (0, 0)]]),
        GeometryCollection([MultiPolygon([BODY]), Polygon()]),
    ],
    ids=lambda each: type(each).__name__,
)
def test_any_kind_of_geometry_will_do(body):
    (section,) = check_section(WALL | {"BODY": body}, conditions()).sections
    assert (section.values["area"], section.warnings) == (pytest.approx(6.0), [])


def test_a_hole_is_a_void(tmp_path):
    hole = box(0.5, 1, 1, 2)
    result = check_section(WALL | {"BODY": Polygon(box(0, 0, 2, 3), [hole])}, conditions())
    assert result.sections[0].values["area"] == pytest.approx(5.5)
    assert findings(result) == findings(in_a_dxf(tmp_path, block(BODY=[box(0, 0, 2, 3), hole]), conditions()))


def test_a_doubt_is_weighed_as_in_a_drawing(tmp_path):
    layers = block(WTAER=[level(2.8, 2.0)])
    data = conditions(soils={"fill": {"saturated_unit_weight": 20.0}})
    result = check_section(geometries(layers), data)
    assert (result.verdict, [each.code for each in result.sections[0].doubts]) == ("not-checked", ["layer_role"])
    assert findings(result) == findings(in_a_dxf(tmp_path, layers, data))


@pytest.mark.parametrize("height", [0.25, 120.0])
def test_the_unit_is_never_doubted(height):
    (section,) = check_section(
        geometries(block(height, height, GROUND=[level(height, height, 500)])), conditions()
    ).sections
    assert (section.values["area"], section.doubts) == (pytest.approx(height**2), ())


def test_each_frame_is_a_section_and_a_faulty_one_is_refused():
    layers = {
        "FRAME": [shapely.box(-5, -5, 45, 10), shapely.box(-5, 15, 45, 30)],
        "BODY": [BODY, shapely.box(1, 20, 2, 23)],
        "GROUND": [GROUND, LineString(level(23.0, 2.0))],
    }
    assert sorted(each.verdict for each in check_section(layers, conditions()).sections) == ["ng", "ok"]
    with pytest.raises(InputError) as refusal:
        check_section(layers | {"BODY": [BODY, LineString(box(1, 20, 2, 23)[:-1])]}, conditions())
    assert refusal.value.code == "open_outline"


def test_the_result_is_valid_json_and_shows_in_a_notebook():
    result = check_section(WALL, conditions(name="Trial 1"), language="ja")
    jsonschema.validate(json.loads(json.dumps(result.to_dict())), json.loads(danmen("schema", "result").stdout))
    assert all(each in result._repr_html_() for each in ("Trial 1", "滑動", "<img"))


def test_numpy_and_tuples_are_as_plain_values_and_nothing_is_altered():
    plain = conditions(front="left", cases=[{"name": "quake", "kh": 0.125}], ground={"back": [[0.0, 3.0], [3.0, 4.0]]})
    studied = conditions(
        cases=({"name": np.str_("quake"), "kh": np.float32(0.125)},),
        ground=MappingProxyType({"back": np.array([[0.0, 3.0], [3.0, 4.0]])}),
        base={"friction": Fraction(3, 5), "allowable_bearing": np.float64(300)},
        format=np.int64(1),
        front="left",
    )
    before = copy.deepcopy(plain)
    assert check_section({"BODY": BODY}, studied).to_dict() == check_section({"BODY": BODY}, plain).to_dict()
    assert plain == before


def test_japanese_keys_and_the_language_are_heard():
    data = {"構造": "gravity-wall"} | conditions(structure=None, language="ja")
    assert check_section({"躯体": BODY, "地盤": GROUND}, data).verdict == "ok"
    with pytest.raises(InputError, match="空の図形"):
        check_section({"躯体": Polygon()}, data)


def test_the_fingerprint_follows_the_geometry():
    bodies = BODY, shapely.box(0, 0, 2, 3), shapely.box(-0.001, 0, 2, 3)
    first, same, other = (check_section(WALL | {"BODY": each}, conditions()).sections[0].fingerprint for each in bodies)
    assert first == same != other


def holding_itself():
    data = conditions()
    data["base"] = data
    return data


@pytest.mark.parametrize(
    ("layers", "data", "code", "named"),
    [
        (BODY, conditions(), "layers_not_mapping", "Polygon"),
        ({}, conditions(), "no_layers", "BODY"),
        ({1: BODY}, conditions(), "layer_not_text", "int"),
        ({"BODY": box(0, 0, 2, 3)}, conditions(), "not_geometry", "tuple"),
        ({"BODY": BODY.wkt}, conditions(), "not_geometry", "str"),
        (WALL | {"WATER": None}, conditions(), "not_geometry", "WATER"),
        (WALL | {"WATER": []}, conditions(), "empty_geometry", "WATER"),
        (WALL | {"WATER": LineString()}, conditions(), "empty_geometry", "WATER"),
        (WALL | {"LOAD": Point(3, 3)}, conditions(), "point_geometry", "LOAD"),
        (WALL | {"GROUND": LineString([(2, 3), (math.inf, 3)])}, conditions(), "geometry_not_finite", "GROUND"),
        ({"BODY": Polygon([(0, 0), (2, 3), (2, 0), (0, 3)])}, conditions(), "self_crossing", "BODY"),
        ({"BODY": shapely.box(0, 0, 2000, 3000)}, conditions(), "geometry_size", "3000 m"),
        ({"GROUND": GROUND}, conditions(), "no_body_layer", "GROUND"),
        (WALL, "wall.toml", "conditions_not_mapping", "str"),
        (WALL, {}, "missing_key", "structure"),
        (WALL, conditions(units="mm"), "geometries_in_metres", '"mm"'),
        (WALL, conditions(scale="1:50"), "geometries_in_metres", "1:50"),
        (WALL, conditions(cases=[{"name": "quake", "kh": None}]), "not_toml_value", "cases[1].kh"),
        (WALL, conditions(soils={2: {}}), "key_not_text", "soils.2"),
        (WALL, conditions(base={"fricton": 0.5}), "misspelt_key", "base.fricton"),
        (WALL, holding_itself(), "not_toml_value", "base.base"),
    ],
)
def test_bad_input_is_refused_by_name(layers, data, code, named):
    with pytest.raises(InputError) as refusal:
        check_section(layers, data)
    assert (refusal.value.code, named in str(refusal.value)) == (code, True)


@pytest.mark.filterwarnings("ignore::RuntimeWarning")  # shapely's own, on making the line
def test_what_is_not_a_number_is_refused():
    with pytest.raises(InputError, match="GROUND"):
        check_section(WALL | {"GROUND": LineString([(2, 3), (math.nan, 3)])}, conditions())
    with pytest.raises(InputError, match=r"base\.friction"):
        check_section(WALL, conditions(base={"friction": np.nan}))


def test_a_mapping_takes_the_place_of_the_file_beside_a_drawing(tmp_path):
    slippery = conditions(base={"friction": np.float64(0.2)})
    as_file = check(save(tmp_path, block(), conditions(base={"friction": 0.2}), name="other"))
    result = check(save(tmp_path, block()), case=slippery)
    assert (result.verdict, findings(result)) == ("ng", findings(as_file))


def test_a_mapping_serves_a_model():
    model = SAMPLES / "ifc" / "gravity-wall.ifc"
    data = tomllib.loads(model.with_suffix(".toml").read_text("utf-8"))
    assert findings(check(model, case=data)) == findings(check(model))


def test_the_annotated_drawing_carries_a_mapping(tmp_path):
    result = check(save(tmp_path, block(), False), case=conditions(base={"friction": np.float64(0.2)}), write=True)
    (again,) = check(result.written[0]).sections
    assert (again.verdict, again.conditions_fingerprint) == ("ng", result.sections[0].conditions_fingerprint)
    assert danmen("verify", result.written[0]).exit_code == 0


def test_a_mapping_reaches_other_processes_and_executors(tmp_path):
    paths = [save(tmp_path, block(width), False, name=f"wall-{width}") for width in (2, 1)]
    data = MappingProxyType(conditions())  # which cannot be pickled as it is
    with ThreadPoolExecutor(2) as executor:
        results = check(paths, case=data, jobs=2), check(paths, case=data, executor=executor)
    assert [[each.verdict for each in result.sections] for result in results] == [["ok", "ng"]] * 2


def test_size_takes_a_mapping(tmp_path):
    data = conditions()
    result = size(save(tmp_path, block(1.0), False), case=data, write=True)
    assert result.sections[0].sizing.area_after > 3
    assert (check(result.written[0]).verdict, data) == ("ok", conditions())


@pytest.mark.parametrize("function", [check, size])
@pytest.mark.parametrize(
    ("case", "code"), [({}, "missing_key"), (3, "bad_option"), ({"name": {"a"}}, "not_toml_value")]
)
def test_a_bad_case_is_refused_and_never_made_up_from_the_file(function, case, code, tmp_path):
    with pytest.raises(InputError) as refusal:
        function(save(tmp_path, block()), case=case)
    assert refusal.value.code == code
