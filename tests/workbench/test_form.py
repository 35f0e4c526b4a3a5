"""The jobs behind the form: its keys, their faults and defaults, and the editing of the text."""

import shutil

import ezdxf
import ifcopenshell
import ifcopenshell.api.pset
import pytest

from tests.support.drawings import SAMPLES
from toolkit import InputError
from toolkit.model.conditions.guidance import fits, guidance_entries
from toolkit.model.conditions.keys import ITEM, NAME, keys_of
from toolkit.model.conditions.shapes import shape_of
from toolkit.model.wording.messages import topic
from toolkit.structures import engine_for, known_structures

WALL = (SAMPLES / "gravity-wall.toml").read_text(encoding="utf-8")
BLANK = 'structure = "gravity-wall"\n'


@pytest.fixture
def review(jobs, tmp_path):
    """Reviews the sample wall's drawing under a text with some changes."""
    shutil.copy(SAMPLES / "gravity-wall.dxf", tmp_path / "wall.dxf")

    def reviewed(*changes, text=WALL, language="en"):
        edits = [{"path": path, "value": value} for path, value in changes]
        text = jobs("conditions/edit", text=text, changes=edits)["text"]
        return jobs("form/review", file="wall.dxf", text=text, language=language)

    return reviewed


def by_path(entries):
    return {".".join(map(str, each["path"])): each for each in entries}


def keys_in(key, path=()):
    for each in key["keys"]:
        yield (*path, each["key"]), each
        yield from keys_in(each, (*path, each["key"]))


def shapes_in(shape):
    yield shape
    for each in shape.keys.values():
        yield from shapes_in(each)


@pytest.mark.parametrize("structure", known_structures())
def test_every_key_of_a_structure_has_a_title_and_something_to_type_or_choose(jobs, structure):
    def named(path):
        return tuple(part for part in path if part not in (NAME, ITEM))

    outline = dict(keys_in(jobs("form/outline", structure=structure, language="ja")))
    assert set(map(named, outline)) == {named(key.path) for key in keys_of(engine_for(structure).conditions)}
    for path, key in outline.items():
        assert key["title"] or path[-1] in (NAME, ITEM), path
        assert key["kind"] != "value" or key["cells"] or key["choices"], path
        assert not key["names"] or (key["names"],) in outline, path


def test_all_guidance_is_on_keys_that_exist():
    kinds = {engine_for(name).conditions for name in known_structures()}
    paths = {shape.path for kind in kinds for shape in shapes_in(shape_of(kind))}
    entries = guidance_entries()
    assert [dotted for dotted in entries if not any(fits(path, dotted.split(".")) for path in paths)] == []
    assert {entry["hint"] for entry in entries.values() if "hint" in entry} == set(topic("hint"))
    assert {entry["answers"] for entry in entries.values() if "answers" in entry} <= set(topic("error"))


def test_figures_are_typed_in_the_engineers_units_and_choices_have_words(jobs):
    outline = dict(keys_in(jobs("form/outline", structure="cantilever-wall", language="ja")))
    (strength,) = outline["materials", NAME, "strength"]["cells"]
    assert (strength["unit"], strength["spelling"], strength["span"]) == ("N/mm²", "N/mm2", "1 – 100 N/mm²")
    assert outline["reinforcement", "stem", "cover"]["cells"][0]["unit"] == "mm"
    assert outline["reinforcement", "stem"]["is_common"]
    assert not outline["barrier",]["is_common"]
    assert {"value": "trial-wedge", "title": "試行くさび法"} in outline["earth_pressure", "method"]["choices"]


def test_a_blank_wall_asks_for_its_six_figures_at_once(review):
    faults = by_path(review(text=BLANK)["faults"])
    assert set(faults) == {
        "materials.concrete.unit_weight",
        "soils.fill.unit_weight",
        "soils.fill.friction_angle",
        "loads.traffic.pressure",
        "base.friction",
        "base.allowable_bearing",
    }
    assert all(fault["is_missing"] and not fault["message"] for fault in faults.values())


def test_what_the_standard_can_give_is_not_asked_for(review):
    faults = review((["base", "ground"], "dense-sand"), (["soils", "fill", "backfill"], "sandy"), text=BLANK)["faults"]
    assert set(by_path(faults)) == {"materials.concrete.unit_weight", "loads.traffic.pressure"}


def test_every_fault_is_told_at_once_in_its_fields_unit(review):
    changes = [
        (["materials", "concrete", "strength"], "240 N/mm2"),
        (["cases", 1, "kh"], "0,12"),
        (["earth_pressure", "method"], "guess"),
        (["ground", "back"], [[0, 3], [2]]),
        (["base", "frictoin"], 0.6),
    ]
    faults = by_path(review(*changes)["faults"])
    assert set(faults) == {".".join(map(str, path)) for path, _ in changes}
    assert not any(fault["is_missing"] for fault in faults.values())
    assert "1 – 100 N/mm²" in faults["materials.concrete.strength"]["message"]
    assert "Did you mean friction?" in faults["base.frictoin"]["message"]


@pytest.mark.parametrize(
    ("change", "path", "is_missing"),
    [
        ((["cases", 1, "kh"], None), "cases.1.kh", True),
        ((["cases", 0, "wall_friction"], 50), "cases.0.wall_friction", False),
        ((["cases", 0, "loads"], ["snow"]), "cases.0.loads", False),
        ((["loads", "snow.1"], {"pressure": 3}), "loads.snow.1.start", True),
        ((["soils", "backfill", "saturated_unit_weight"], 10), "soils.backfill.saturated_unit_weight", False),
        ((["earth_pressure", "method"], "coefficient"), "earth_pressure.coefficient", True),
        ((["combinations"], {"kh": 0.1, "level": 1}), "combinations.kh", False),
        ((["standard"], "absent.toml"), "standard", False),
    ],
)
def test_an_engines_refusal_stands_at_the_key_that_puts_it_right(review, change, path, is_missing):
    assert {at: fault["is_missing"] for at, fault in by_path(review(change)["faults"]).items()} == {path: is_missing}


def test_another_structure_names_the_keys_that_it_lacks(review):
    faults = by_path(review((["structure"], "slope"))["faults"])
    assert {at for at, fault in faults.items() if fault["is_unknown"]} == {"base", "earth_pressure"}


def test_defaults_come_with_their_sources(review):
    defaults = by_path(review()["defaults"])
    assert defaults["limits.seismic.eccentricity"]["figure"] == "1/3"
    assert "confirmed: " in defaults["limits.normal.sliding"]["source"]
    assert "pp. 110–123" in defaults["limits.normal.sliding"]["source"]
    assert "not confirmed" in defaults["limits.normal.overturning"]["source"]
    assert defaults["materials.concrete.allowable_compression"]["figure"] == "4.5"  # σck / 4, in N/mm²
    assert defaults["cases.1.wall_friction"]["figure"] == "17.5"  # φ / 2
    assert "deposit.wall_friction" not in defaults


def test_an_offices_standard_is_offered_and_gives_its_own_defaults(jobs, review, tmp_path):
    (tmp_path / "office.toml").write_text('extends = "road"\n[limits.normal]\nsliding = 1.6\n')
    (tmp_path / "wall.toml").write_text(WALL)
    (tmp_path / "site").mkdir()
    assert jobs("form/standard_files", file="site/wall.dxf") == {"names": ["../office.toml"]}
    assert by_path(review((["standard"], "office.toml"))["defaults"])["limits.normal.sliding"]["figure"] == "1.6"


def test_what_the_drawing_sets_is_shown_and_is_not_called_missing(review, tmp_path):
    document = ezdxf.readfile(tmp_path / "wall.dxf")
    typed = "[base]\\Pfriction = 0.7\\Pallowable_bearing = 250"
    document.modelspace().add_mtext(typed, dxfattribs={"layer": "CASE", "char_height": 100})
    document.save()
    set_by_drawing = by_path(review()["set_by_drawing"])
    assert {at: each["value"] for at, each in set_by_drawing.items()} == {
        "base.friction": 0.7,  # though the file says the same
        "base.allowable_bearing": 250,
    }
    assert not any(at.startswith("base") for at in by_path(review(text=BLANK)["faults"]))


def test_text_that_cannot_be_parsed_is_kept_and_explained(jobs, review):
    assert jobs("conditions/edit", text="[base", changes=[]) == {"text": "[base", "data": {}}
    assert "line 1" in by_path(review(text="[base\n")["faults"])[""]["message"]
    with pytest.raises(InputError, match="nothing was changed"):
        jobs("conditions/edit", text="[base", changes=[{"path": ["name"], "value": "a"}])


def test_what_json_lacks_reaches_the_page_as_text(jobs):
    answer = jobs("conditions/edit", text="gap = nan\n[project]\ndate = 2026-04-01\n", changes=[])
    assert answer["data"] == {"gap": "nan", "project": {"date": "2026-04-01"}}


def test_a_soils_label_sets_its_constants(review, tmp_path):
    document = ezdxf.readfile(tmp_path / "wall.dxf")
    document.modelspace().add_text("γ=18kN/m3 φ=32°", height=100).set_placement((4000, 2000))
    document.save()
    answer = review(text=BLANK)
    assert {tuple(each["path"][2:]): each["value"] for each in answer["set_by_drawing"]} == {
        ("unit_weight",): 18,
        ("friction_angle",): 32,
    }
    assert not any(at.startswith("soils") for at in by_path(answer["faults"]))


def test_a_models_conditions_rule_and_its_elements_constants_give_way(jobs, tmp_path):
    model = ifcopenshell.open(SAMPLES / "ifc" / "gravity-wall.ifc")
    for owner, name, properties in (
        (model.by_type("IfcProject")[0], "Danmen_Conditions", {"base.friction": 0.55}),
        (model.by_type("IfcWall")[0], "Constants", {"UnitWeight": 22.5}),
    ):
        ifcopenshell.api.pset.edit_pset(
            model, ifcopenshell.api.pset.add_pset(model, owner, name), properties=properties
        )
    model.write(tmp_path / "wall.ifc")
    answer = jobs("form/review", file="wall.ifc", text=BLANK)
    assert {at: each["value"] for at, each in by_path(answer["set_by_drawing"]).items()} == {"base.friction": 0.55}
    assert by_path(answer["defaults"])["materials.Concrete.unit_weight"]["figure"] == "22.5"
    assert ["materials", "Concrete"] in answer["lacking"]
    assert not {"base.friction", "materials.Concrete.unit_weight"} & set(by_path(answer["faults"]))
