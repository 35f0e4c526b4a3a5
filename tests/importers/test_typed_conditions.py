"""Conditions and soil labels as people type them."""

import contextlib

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from importers.conditions.text import parse
from importers.labels.soil_labels import constants_in
from tests.support.drawings import SAMPLES, block, box, conditions, level, new_document, parsed, save
from toolkit import InputError, check
from toolkit.model.wording.messages import topic

JAPANESE = """構造形式＝重力式擁壁
【材料．concrete】
単位体積重量＝２３
[土.fill]
γ = 18 kN/m3
内部摩擦角　＝　３０°
[底面]
摩擦係数 = 0.6
許容支持力度 = “300 kN/m2”
[[荷重ケース]]
名称 = normal
壁面摩擦角 = 0
"""


def test_japanese_keys_and_full_width_characters():
    assert parsed(parse(JAPANESE)) == parsed(conditions())


def test_formatted_mtext(tmp_path):
    document = new_document(block())
    text = r"{\fMS Gothic|b1;\C1;" + JAPANESE.replace("\n", r"\P").replace("[底面]", r"{\H1.2x;\L[底面]}") + "}"
    document.modelspace().add_mtext(text, dxfattribs={"layer": "設計条件", "insert": (0, 9000)})
    values = check(save(tmp_path, document, False)).sections[0].cases[0].values
    assert values["earth_force"] == pytest.approx(18 * 3**2 / 2 / 3)


def test_a_japanese_title_belongs_to_one_key():
    keys = {}
    for key, entry in topic("key").items():
        keys.setdefault(entry["ja"], set()).add(key.rpartition("__")[2])
    assert [each for each in keys.values() if len(each) > 1] == []


@pytest.mark.parametrize(
    ("label", "expected"),
    [
        ("γ=18kN/m3 φ=30° c=0", {"unit_weight": 18, "friction_angle": 30, "cohesion": 0}),
        ("γｔ＝１９ｋＮ／ｍ３，φ＝３５度，Ｃ＝５ｋＮ／㎡", {"unit_weight": 19, "friction_angle": 35, "cohesion": 5}),
        ("γsat=2.0tf/m³ γ'=10", {"saturated_unit_weight": 19.6133, "submerged_unit_weight": 10}),
        ("単位体積重量 20kN/m3 内部摩擦角 25°", {"unit_weight": 20, "friction_angle": 25}),
        ("γ1=20 φ1=25°", {"unit_weight": 20, "friction_angle": 25}),
        ("ψ25° r=20kN/m3", {"unit_weight": 20, "friction_angle": 25}),
        ("水抜き φ=50", {}),
        ("VPφ75 φ100 R=20 C30", {}),
    ],
)
def test_labels(label, expected):
    assert dict(constants_in(label)) == pytest.approx(expected)


@pytest.mark.parametrize("soil", [[box(2, 0, 40, 3)], [level(3, 2)]])
def test_a_label_gives_its_soils_constants(tmp_path, soil):
    document = new_document(block(**{"SOIL-sand": soil}))
    document.modelspace().add_text("γ=20kN/m3 φ=30° c=0", dxfattribs={"layer": "notes", "insert": (5000, 1500)})
    (section,) = check(save(tmp_path, document, conditions(soils=None))).sections
    assert section.cases[0].values["earth_force"] == pytest.approx(20 * 3**2 / 2 / 3)


def test_two_regions_of_one_layer_keep_their_own_labels(tmp_path):
    document = new_document(block(SOIL=[box(2, 0, 40, 1), box(2, 1, 40, 3)]))
    for text, y in (("γ=20 φ=30°", 500), ("γ=15 φ=30°", 2000)):
        document.modelspace().add_text(text, dxfattribs={"insert": (5000, y)})
    data = conditions(soils=None, earth_pressure={"method": "trial-wedge"})
    thrust = check(save(tmp_path, document, data)).sections[0].cases[0].values["earth_force"]
    assert thrust == pytest.approx((15 * 2**2 / 2 + 15 * 2 * 1 + 20 * 1**2 / 2) / 3, rel=1e-3)


def test_a_label_in_unclaimed_ground_is_used_or_warned_of(tmp_path):
    document = new_document(block())
    document.modelspace().add_text("γ=20kN/m3 φ=30°", dxfattribs={"insert": (5000, 1500)})
    assert "φ=30°" in "".join(check(save(tmp_path, document)).sections[0].warnings)
    (section,) = check(save(tmp_path, document, conditions(soils=None))).sections
    assert section.cases[0].values["earth_force"] == pytest.approx(20 * 3**2 / 2 / 3)


def test_text_in_two_columns_under_a_heading(tmp_path):
    document, rows = new_document(block()), ["設計条件", *JAPANESE.replace("＝２３", "：２３").splitlines()]
    for number, row in [*enumerate(rows), (3, rows[3])]:
        at = 9000 * (number // 7), 9000 - 300 * (number % 7)
        document.modelspace().add_text(row, height=200, dxfattribs={"layer": "CASE", "insert": at})
    values = check(save(tmp_path, document, False)).sections[0].cases[0].values
    assert values["sliding_factor"] == pytest.approx(0.6 * 23 * 6 / 27)


SIGNS = [
    *"[]{}=\"'“”＝#.,\\\n \t\0γφc°:-+e",
    "nan",
    "1e999",
    "9" * 400,
    "true",
    "kN/m3",
    "1/0",
    "cases",
    "土",
    "\ud800",
]
NOISE = st.lists(st.sampled_from(SIGNS) | st.text(max_size=3) | st.floats().map(str), max_size=8).map("".join)
WHOLE = [JAPANESE, *(path.read_text("utf-8") for path in sorted(SAMPLES.glob("*.toml")))]


@settings(max_examples=600)
@given(st.sampled_from(WHOLE), st.floats(0, 1), st.integers(0, 12), NOISE)
def test_damaged_conditions_raise_only_our_own_error(text, share, lost, noise):
    at = int(share * len(text))
    with contextlib.suppress(InputError):
        assert parsed(parse(text[:at] + noise + text[at + lost :])).structure


@settings(max_examples=600)
@given(NOISE, NOISE, NOISE)
def test_any_label_raises_only_our_own_error(first, second, third):
    with contextlib.suppress(InputError):
        assert all(isinstance(value, float) for _, value in constants_in(f"γ={first} φ{second}=30{third}"))
