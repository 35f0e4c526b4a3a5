"""Input that can be read in two ways: both are computed, and the engineer settles the one that decides."""

import json
import math

import jsonschema
import pytest

from importers.conditions.sources import merged
from importers.lookalikes import role_suggested_by
from tests.support.commands import danmen
from tests.support.drawings import SAMPLES, block, box, conditions, level, new_document, save, transformed, warning_keys
from tests.support.pdfs import pages, words
from tests.support.shared_results import checked_once
from tests.support.sheets import BEHIND, SLIDING, THRUST, WALL, checked, codes, sliding
from toolkit import InputError, check
from toolkit.model.geometry import turned

PLAIN = {"BODY": [WALL], "GROUND": [BEHIND]}
HIGH, LOW = [level(2.8, 2, 12)], [level(0.1, 2, 12)]
WET_IN_FRONT = PLAIN | {"WATER": [level(0.3, -4, 0.15)]}
LARGER = transformed(PLAIN, lambda x, y: (1.6 * x, 1.6 * y))
CLAY = {"soils": {"clay": {"unit_weight": 18.0, "friction_angle": 10.0}}}
OFFICE_LAYERS = """
0 DIM TEXT TITLE HATCH CENTER ROAD POINT ROUND LEADER WALL-DIM REBAR DRAIN FENCE GRID NOTES WATER_PIPE WATERSTOP FILE
LATER 寸法 文字 図枠 中心線 ハッチ 鉄筋 排水 水抜き 水路 舗装 側溝 基礎砕石 均しコン 目地 現況地盤 GL 躯体寸法
D-STR-DIM D-TTL D-BMK ADD_LINE Defpoints
"""


def drawn(layers, scale=1000, header=4):
    document = new_document(transformed(layers, lambda x, y: (x * scale / 1000, y * scale / 1000)))
    document.header["$INSUNITS"] = header
    return document


def with_text(document, text, at, height, layer="0"):
    document.modelspace().add_text(text, height=height, dxfattribs={"layer": layer, "insert": at})
    return document


def with_dimensions(document, scale, factor=1.0, texts=("<>", "<>")):
    """Of the wall's width and height, in a drawing of `scale` units to the metre."""
    style = {"dimlfac": factor, "dimtxt": 0.15 * scale, "dimdec": 3}
    for base, start, angle, text in (((0, -0.5), (0, 0), 0, texts[0]), ((2.5, 0), (2, 3), 90, texts[1])):
        points = [(scale * x, scale * y) for x, y in (base, start, (2, 0))]
        document.modelspace().add_linear_dim(*points, angle=angle, text=text, override=style).render()
    return document


def in_a_block(host):
    document = new_document(PLAIN)
    document.blocks.new("level").add_line((2000, 2800), (12000, 2800), dxfattribs={"layer": "Symbols"})
    document.modelspace().add_blockref("level", (0, 0), {"layer": host})
    return document


def in_a_turned_view(angle, view=True, layers=PLAIN):
    document = new_document(transformed(layers, lambda x, y: turned((x + 5, y + 7), angle)))
    document.header["$UCSXDIR"] = (*turned((1, 0), angle), 0)
    document.header["$UCSYDIR"] = (*turned((0, 1), angle), 0)
    document.viewports.get("*Active")[0].dxf.view_twist = -angle if view else 0
    return document


DECISIVE = {
    "misspelt water": (lambda: new_document(PLAIN | {"WTAER": HIGH}), {}, "layer_role"),
    "groundwater": (lambda: new_document(PLAIN | {"地下水位": HIGH}), {}, "layer_role"),
    "a second water": (lambda: new_document(PLAIN | {"WATER": LOW, "H.W.L": HIGH}), {}, "layer_role"),
    "a bank": (lambda: new_document(PLAIN | {"盛土": [[(2, 3), (8, 6.4), (20, 6.4)]]}), {}, "layer_role"),
    "a load": (lambda: new_document(PLAIN | {"上載荷重": [level(3.2, 3, 8)]}), {}, "layer_role"),
    "a soil by name": (lambda: new_document(PLAIN | {"CLAY_TOP": HIGH}), CLAY, "layer_role"),
    "an undrawn soil": (lambda: new_document(PLAIN | {"Layer7": HIGH}), CLAY, "undrawn"),
    "undrawn water": (lambda: new_document(PLAIN | {"Layer7": HIGH}), {"uplift": {}}, "undrawn"),
    "water in a block": (lambda: in_a_block("WATER"), {}, "layer_in_block"),
    "a block on a lookalike": (lambda: in_a_block("GWL"), {}, "layer_in_block"),
    "water as text": (lambda: with_text(new_document(PLAIN), "WL +2.8", (3000, 2800), 150, "WATER"), {}, "text_alone"),
    "a load as text": (lambda: with_text(new_document(PLAIN), "q=10", (3000, 3200), 150, "LOAD"), {}, "text_alone"),
    "a marked line": (lambda: with_text(new_document(PLAIN | {"0": HIGH}), "W.L", (5000, 2900), 150), {}, "water_mark"),
    "cm under inches": (lambda: drawn(PLAIN, 100, 1), {"base": {"allowable_bearing": 100.0}}, "units"),
    "a mark on the dry side": (
        lambda: with_text(new_document(WET_IN_FRONT | {"0": HIGH}), "R.W.L", (5000, 2900), 150),
        {},
        "water_mark",
    ),
    "a level on the dry side": (
        lambda: with_text(new_document(WET_IN_FRONT), "+2.8", (5000, 2900), 150, "WATER"),
        {},
        "text_alone",
    ),
    "conditions astray": (
        lambda: with_text(new_document(PLAIN), "base.friction = 0.3", (0, 6000), 150),
        {},
        "typed_conditions",
    ),
    "a misspelt CASE": (
        lambda: with_text(new_document(PLAIN), "kh = 0.2", (0, 6000), 150, "CSAE"),
        {},
        "typed_conditions",
    ),
    "m under feet": (lambda: drawn(LARGER, 1, 2), {"base": {"allowable_bearing": 60.0}}, "units"),
    "paper size": (lambda: drawn(PLAIN, 10), {"base": {"allowable_bearing": 3000.0}}, "units"),
    "a scrap": (lambda: new_document(PLAIN | {"GROUND": [level(3, 2, 3), level(7, 10, 10.5)]}), {}, "scrap"),
    "cm by size": (lambda: drawn(PLAIN, 100), {"base": {"allowable_bearing": 30.0}}, "units"),
    "twice full size": (lambda: with_dimensions(drawn(PLAIN, 2000), 2000, 0.5), {}, "dimensions"),
    "not to scale": (lambda: with_dimensions(drawn(PLAIN), 1000, texts=("<>", "4500")), {}, "dimensions"),
    "a turned UCS": (lambda: in_a_turned_view(8, view=False), {"base": {"friction": 0.5}}, "tilt"),
    "tonnes": (lambda: new_document(PLAIN), {"soils": {"fill": {"unit_weight": 2.4}}}, "light_soil"),
}


@pytest.mark.parametrize("kind", DECISIVE)
def test_a_doubt_that_decides_is_not_checked_until_its_line_settles_it(tmp_path, kind):
    make, changes, code = DECISIVE[kind]
    section = checked(tmp_path, make(), **changes)
    assert (section.verdict, codes(section)) == ("not-checked", [code])
    for reading in (each for each in section.doubts[0].readings if each.outcome):
        data = conditions(**changes)
        for setting in reading.settings:
            data = merged(data, setting.data)
            assert setting.line in section.warnings[0]
        (settled,) = check(save(tmp_path, make(), data)).sections
        assert (codes(settled), settled.verdict) == ([], reading.outcome.verdict)
        assert reading.outcome.check.value in [each.value for each in settled.cases[0].checks]


def test_where_both_readings_pass_it_is_ok_with_a_warning(tmp_path):
    section = checked(tmp_path, new_document(PLAIN | {"GWL": LOW}))
    assert (section.verdict, codes(section), "GWL" in section.warnings[0]) == ("ok", ["layer_role"], True)


def test_where_neither_passes_it_is_ng(tmp_path):
    assert checked(tmp_path, new_document(PLAIN | {"GWL": HIGH}), base={"friction": 0.2}).verdict == "ng"


def test_doubts_that_are_harmless_alone_are_also_taken_together(tmp_path):
    water, bank = {"GWL": [level(1.0, 2, 12)]}, {"盛土": [[(2, 3), (3, 3.3), (20, 3.3)]]}
    alone = [checked(tmp_path, new_document(PLAIN | each)).verdict for each in (water, bank)]
    as_roles = {"BODY": [WALL], "GROUND": bank["盛土"], "WATER": water["GWL"]}
    assert (alone, checked(tmp_path, new_document(as_roles)).verdict) == (["ok", "ok"], "ng")
    assert checked(tmp_path, new_document(PLAIN | water | bank)).verdict == "not-checked"


@pytest.mark.parametrize(
    "changes",
    [{"water": {"back": 0.0}}, {"cases": [{"name": "dry", "water": False}]}, {"layers": {"ignore": ["W*"]}}],
)
def test_water_that_the_conditions_settle_is_not_doubted(tmp_path, changes):
    document = with_text(new_document(PLAIN | {"WTAER": HIGH}), "WL", (3000, 2800), 150, "WATER")
    assert codes(checked(tmp_path, document, **changes)) == []


PILES = [box(0.3, -6, 0.7, 0), box(1.4, -6, 1.8, 0)]


@pytest.mark.parametrize(
    ("layer", "lines"),
    [
        ("基礎杭", PILES),
        ("杭", [[(0.5, 0.1), (-1, -6)]]),
        ("場所打ち杭", [box(0.3, -1.5, 1.3, -0.3)]),
        ("PILES", PILES),
        ("D-STR-PILE", PILES),
        ("STEEL_PIPE_PILE", PILES),
    ],
)
def test_piles_on_a_layer_with_no_role_stop_an_ok(tmp_path, layer, lines):
    section = checked(tmp_path, new_document(PLAIN | {layer: lines}))
    assert (section.verdict, codes(section)) == ("not-checked", ["layer_role"])
    assert [reading.passes for reading in section.doubts[0].readings] == [True, False]


@pytest.mark.parametrize(
    ("changes", "verdict", "doubts"),
    [
        ({"layers": {"ignore": ["基礎杭"]}}, "ok", []),
        ({"layers": {"pile": ["基礎杭"]}}, "not-checked", ["piles"]),
        ({"settled": {"piles": "left-out"}}, "ok", ["layer_role"]),
    ],
)
def test_a_layer_of_piles_is_settled_by_the_conditions(tmp_path, changes, verdict, doubts):
    section = checked(tmp_path, new_document(PLAIN | {"基礎杭": PILES}), **changes)
    assert (section.verdict, codes(section)) == (verdict, doubts)


def test_stakes_and_the_piles_of_something_else_raise_none(tmp_path):
    elsewhere = {"基礎杭": [box(4, -6, 4.4, 0)], "PILES": [box(0.3, -6, 0.7, -2)], "杭": [box(1.8, 3, 1.9, 4)]}
    section = checked(tmp_path, new_document(PLAIN | elsewhere | {"測量杭": PILES, "境界杭": PILES}))
    assert (section.verdict, codes(section)) == ("ok", [])


def test_a_doubt_that_stops_an_ok_does_not_make_a_harmless_one_decisive(tmp_path):
    section = checked(tmp_path, new_document(PLAIN | {"GWL": LOW, "PILE": PILES}))
    assert {doubt.code: doubt.is_decisive for doubt in section.doubts} == {"layer_role": False, "piles": True}


def test_the_other_layers_of_a_real_sheet_raise_none(tmp_path):
    layers = PLAIN | {name: [level(2.5, -4, 12)] for name in OFFICE_LAYERS.split()} | {"GWL": [level(90, 2, 12)]}
    section = checked(tmp_path, new_document(layers))
    assert (section.verdict, codes(section)) == ("ok", [])


@pytest.mark.parametrize(
    ("role", "names"),
    [
        ("water", "WTAER WATR WATTER Water_Level WaterLine GWL G.W.L. HWL RWL 残留水位 地下水 x$0$GWT ＷＬ"),
        ("ground", "GROUDN GRUOND GROUND2 堆砂 silt 盛土"),
        ("load", "LAOD SURCHARGE 上載荷重"),
        (None, "ROAD ROUND POINT LATER 水道 水路 WATER_MAIN OWL"),
    ],
)
def test_what_a_name_suggests(role, names):
    assert {role_suggested_by(name) for name in names.split()} == {role}


@pytest.mark.parametrize("path", sorted(SAMPLES.rglob("*.dxf")) + sorted(SAMPLES.rglob("*.ifc")), ids=lambda e: e.name)
def test_no_sample_has_a_doubt(path):
    if path.stem == path.stem.partition(".")[0]:
        assert [codes(each) for each in checked_once(path).sections if each.doubts] == []


@pytest.mark.parametrize(("scale", "header"), [(1 / 0.3048, 2), (1 / 0.0254, 1), (1000, 1), (1, 1), (100, 5)])
def test_inches_and_feet_and_a_header_left_at_inches(tmp_path, scale, header):
    section = checked(tmp_path, drawn(PLAIN, scale, header))
    assert (sliding(section), section.values["area"], codes(section)) == (
        pytest.approx(SLIDING),
        pytest.approx(3.75),
        [],
    )


@pytest.mark.parametrize(("units", "metres"), [("in", 0.0254), ("ft", 0.3048)])
def test_inches_and_feet_can_be_stated(tmp_path, units, metres):
    assert checked(tmp_path, drawn(PLAIN, 1 / metres), units=units).values["area"] == pytest.approx(3.75)


@pytest.mark.parametrize(("scale", "factor"), [(1000, 1), (1000, 0.001), (1000, 0.1), (1, 1000), (1, 1)])
def test_dimensions_in_any_unit_that_agree_raise_none(tmp_path, scale, factor):
    assert codes(checked(tmp_path, with_dimensions(drawn(PLAIN, scale), scale, factor))) == []


@pytest.mark.parametrize(
    ("scale", "factor", "line"),
    [
        (2000, 0.5, 'scale = "2:1"'),
        (100, 10, 'units = "cm"'),
        (100, 0.01, 'units = "cm"'),
        (10, 100, 'scale = "1:100"'),
    ],
)
def test_dimensions_give_the_scale_that_fits(tmp_path, scale, factor, line):
    (doubt,) = checked(tmp_path, with_dimensions(drawn(PLAIN, scale), scale, factor)).doubts
    assert [each.line for each in doubt.readings[1].settings] == [line]
    assert doubt.readings[1].outcome.verdict == "ok"


def test_figures_beside_plain_lines_tell_the_scale_too(tmp_path):
    document = drawn(PLAIN | {"寸法": [level(-0.5, 0, 2), [(2.6, 0), (2.6, 3)]]}, 2000)
    with_text(with_text(document, "2,000", (1700, -950), 200), "３０００", (5150, 2700), 200)
    section = checked(tmp_path, document)
    assert (section.verdict, 'scale = "2:1"' in section.warnings[0]) == ("not-checked", True)


def test_a_large_wall_in_cm_is_told_by_its_text(tmp_path):
    tall = transformed(PLAIN, lambda x, y: (4 * x, 4 * y))
    section = checked(tmp_path, with_text(drawn(tall, 100), "A-A", (0, 1400), 35), base={"allowable_bearing": 100.0})
    assert (section.verdict, codes(section)) == ("not-checked", ["units"])


@pytest.mark.parametrize("sign", ["text", "dimensions"])
def test_a_small_wall_that_shows_itself_to_be_in_mm_raises_none(tmp_path, sign):
    document = drawn(PLAIN, 250)
    document = with_text(document, "A-A", (0, 900), 100) if sign == "text" else with_dimensions(document, 250, 0.001)
    assert codes(checked(tmp_path, document)) == []


@pytest.mark.parametrize("angle", [3, -20, 130])
def test_a_section_in_a_turned_view_is_read_upright(tmp_path, angle):
    section = checked(tmp_path, in_a_turned_view(angle))
    assert (sliding(section), codes(section)) == (pytest.approx(SLIDING), [])
    assert "read_upright" in warning_keys(section)
    toe = section.calculation.section.placement.to_drawing((0, 0))
    assert toe == pytest.approx(turned((5000, 7000), angle))


def test_a_turned_ucs_does_not_tilt_a_section_that_is_level_in_the_world(tmp_path):
    document = new_document(PLAIN)
    document.header["$UCSXDIR"], document.header["$UCSYDIR"] = (0.8, 0.6, 0), (-0.6, 0.8, 0)
    section = checked(tmp_path, document)
    assert (sliding(section), codes(section)) == (pytest.approx(SLIDING), [])


def test_a_scrap_beyond_a_slope_is_left_out_and_named(tmp_path):
    layers = {"GROUND": [[(-20, 0), (0, 0), (10, 5), (30, 5)], level(60, 70, 71)]}
    data = {"structure": "slope", "soils": {"sand": {"unit_weight": 19.0, "friction_angle": 35.0}}}
    (section,) = check(save(tmp_path, layers, data)).sections
    assert section.cases[0].values["slip_factor"] == pytest.approx(2 * math.tan(math.radians(35)), rel=5e-3)
    assert (section.verdict, "40 m beyond" in section.warnings[0]) == ("not-checked", True)


def test_a_water_mark_beside_a_dry_section_is_warned_of(tmp_path):
    assert "water_mark" in warning_keys(checked(tmp_path, with_text(new_document(PLAIN), "▽H.W.L", (3000, 2000), 150)))


@pytest.mark.parametrize("language", ["en", "ja"])
def test_a_doubt_is_in_every_view(tmp_path, language):
    path, line = save(tmp_path, PLAIN | {"WTAER": HIGH}), 'water = ["WTAER"]'
    run = danmen("check", path, "--report", "--sheet", "--csv", tmp_path / "all.csv", "--lang", language)
    assert (run.exit_code, line in run.stdout, f"{SLIDING:.3f}" in run.stdout) == (1, True, True)
    for name in ("wall.report.pdf", "wall.sheet.pdf"):
        assert "WTAER" in "".join(words(page) for page in pages(tmp_path / name)[:3])
    assert all(b"WTAER" in (tmp_path / name).read_bytes() for name in ("all.csv", "wall.checked.dxf"))
    assert "WTAER" in check(path)._repr_html_()


def test_a_doubt_in_the_json(tmp_path):
    document = json.loads(danmen("check", save(tmp_path, block(WTAER=[level(3, 2, 12)])), "--json").stdout)
    jsonschema.validate(document, json.loads(danmen("schema", "result").stdout))
    (doubt,) = document["sections"][0]["doubts"]
    assert (doubt["code"], doubt["decisive"], doubt["at"][1]) == ("layer_role", True, 3000)
    dry, wet = doubt["readings"]
    assert (dry["verdict"], wet["verdict"]) == ("ok", "ng")
    assert wet["settle"] == [{"line": 'layers.water = ["WTAER"]', "conditions": {"layers": {"water": ["WTAER"]}}}]
    assert document["sections"][0]["cases"][0]["values"]["sliding_factor"] == pytest.approx(0.6 * 138 / THRUST)


def test_a_doubt_belongs_to_the_frame_that_it_lies_in(tmp_path):
    layers = {"BODY": [WALL, box(20, 0, 22, 3)], "GROUND": [BEHIND, level(3, 22, 30)], "GWL": [level(2.8, 2, 9)]}
    result = check(save(tmp_path, layers | {"FRAME": [box(-1, -1, 13, 5), box(18, -1, 31, 5)]}))
    assert [each.verdict for each in result.sections] == ["not-checked", "ok"]


@pytest.mark.parametrize("way", ["off", "ignored"])
def test_a_soil_label_that_is_not_shown_gives_no_constants(tmp_path, way):
    document = with_text(
        new_document(PLAIN | {"SOIL-fill": [box(2, 0, 12, 3)]}), "γ=18 φ=45°", (5000, 1000), 150, "OLD"
    )
    if way == "off":
        document.layers.add("OLD").off()
    section = checked(tmp_path, document, layers={"ignore": ["OLD"] if way == "ignored" else []})
    assert sliding(section) == pytest.approx(SLIDING)


@pytest.mark.parametrize("label", ["γs=18 φs=30°", "γ≒18 φ≒30°"])
def test_more_spellings_of_a_soil_label(tmp_path, label):
    document = with_text(new_document(PLAIN | {"SOIL-fill": [box(2, 0, 12, 3)]}), label, (5000, 1000), 150)
    assert sliding(checked(tmp_path, document, soils={"fill": {"friction_angle": 40.0}})) == pytest.approx(SLIDING)


def test_a_refusal_mentions_the_doubt_that_may_be_its_cause(tmp_path):
    with pytest.raises(InputError, match=r"No ground.*GROUDN"):
        checked(tmp_path, new_document({"BODY": [WALL], "GROUDN": [BEHIND]}))


def test_conditions_in_paper_space_are_doubted(tmp_path):
    document = new_document(PLAIN)
    document.paperspace().add_text("base.friction = 0.3", dxfattribs={"layer": "CASE"})
    section = checked(tmp_path, document)
    assert (section.verdict, codes(section)) == ("not-checked", ["typed_conditions"])


def test_a_harmless_doubt_does_not_hide_another(tmp_path):
    layers = PLAIN | {"盛土": [[(2, 3), (3, 3.1), (20, 3.1)]], "0": HIGH}
    section = checked(tmp_path, with_text(new_document(layers), "H.W.L", (5000, 2850), 60))
    assert (section.verdict, codes(section)) == ("not-checked", ["layer_role", "water_mark"])
