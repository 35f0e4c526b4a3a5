import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from importers.conditions.text import dump, parse
from tests.support.drawings import block, conditions, new_document, parsed, sample_conditions, save
from toolkit import InputError, check


@pytest.mark.parametrize(
    ("typed", "expected"), [("1.6 tf/m3", 15.69064), ("18kN/m³", 18), ("１８　ｋＮ／ｍ３", 18), (18, 18), ("18", 18)]
)
def test_a_value_may_carry_its_unit(typed, expected):
    assert parsed(conditions(soils={"fill": {"unit_weight": typed}})).soils["fill"].unit_weight == pytest.approx(
        expected
    )


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp932"])
def test_encodings(tmp_path, encoding):
    path = save(tmp_path, block(), conditions(name="第1号擁壁"))
    file = path.with_suffix(".toml")
    file.write_bytes(file.read_text(encoding="utf-8").replace("\n", "\r\n").encode(encoding))
    assert check(path).sections[0].name == "第1号擁壁"


def test_text_as_a_japanese_keyboard_types_it():
    typed = "name　＝　“第１号”\n[soils.砂]\nunit_weight ＝ １８．５"
    assert parse(typed) == {"name": "第１号", "soils": {"砂": {"unit_weight": 18.5}}}


def with_case_text(*lines):
    document = new_document(block())
    for number, line in enumerate(lines):
        document.modelspace().add_text(
            line, height=100, dxfattribs={"layer": "CASE", "insert": (0, -500 - 200 * number)}
        )
    return document


def test_text_in_the_drawing_overrides_the_file_and_says_so(tmp_path):
    document = with_case_text("[base]", "friction = 0.5", "[[cases]]", 'name = "quake"', "kh = 0.1")
    (section,) = check(save(tmp_path, document)).sections
    assert section.cases[0].values["sliding_factor"] == pytest.approx(0.5 * 138 / 27)
    assert [case.name for case in section.cases] == ["normal", "quake"]
    assert section.warnings == ["base.friction = 0.5 from CASE replaces 0.6."]


def test_conditions_in_the_drawing_alone(tmp_path):
    document = new_document(block())
    text = dump(conditions()).replace("{", r"\{").replace("}", r"\}").replace("\n", r"\P")
    document.modelspace().add_mtext(text, dxfattribs={"layer": "設計条件"})
    assert check(save(tmp_path, document, False)).sections[0].cases[0].values["earth_force"] == pytest.approx(27)


def test_a_named_file_takes_the_place_of_the_one_beside(tmp_path):
    other = save(tmp_path, block(), conditions(name="other"), "other").with_suffix(".toml")
    assert check(save(tmp_path, block()), case=other).sections[0].name == "other"


@given(st.text())
def test_any_name_survives_being_copied_into_a_drawing(name):
    text = dump({"name": name})
    assert parse(text) == {"name": name}
    assert "%%" not in text


VALUES = st.recursive(
    st.one_of(st.booleans(), st.floats(), st.integers(), st.text(max_size=5)),
    lambda inner: st.one_of(st.lists(inner, max_size=2), st.dictionaries(st.sampled_from(["name", "kh", "a"]), inner)),
    max_leaves=4,
)


@settings(max_examples=150)
@given(st.sampled_from([*conditions(), "layers", "loads", "limits", "format", "language", "units"]), VALUES)
def test_a_strange_value_is_accepted_or_refused_by_its_key(key, value):
    try:
        assert parsed(conditions() | {key: value}).structure == "gravity-wall"
    except InputError as refusal:
        assert key in str(refusal).lower()


@pytest.mark.parametrize("lines", [["[base]", "friction = 0.5"] * 2, ["base.friction = 0.5", "base.friction = 0.4"]])
def test_conditions_given_twice_are_told_so(tmp_path, lines):
    with pytest.raises(InputError, match=r"base.*is given a second time"):
        check(save(tmp_path, with_case_text(*lines)))


def test_a_count_of_none_is_told_to_be_too_small():
    with pytest.raises(InputError, match="count: 0 is too small"):
        parsed(sample_conditions("sluice", spans={"all": {"top": {"bar": "D16", "count": 0, "cover": 0.1}}}))
