"""Editing the text of conditions changes what was meant, and nothing else."""

import copy
import random
import re

import pytest

from exporters.conditions_template import template
from importers.conditions.editing.changes import (
    with_entry_moved,
    with_entry_renamed,
    with_key,
    with_merged,
    without_key,
)
from importers.conditions.sources import merged
from importers.conditions.text import parse
from tests.support.drawings import SAMPLES
from toolkit import InputError
from toolkit.model.conditions.keys import keys_of
from toolkit.structures import engine_for

PLAIN = """\
# A wall.
structure = "gravity-wall"

[soils.fill]             # behind the wall
unit_weight = 19.0       # from borehole 3

# The bearing stratum.
[soils.sand]
unit_weight = 1.9e1

# What the ground offers.
[base]
friction = 0.6

[[cases]]
name = "normal"

[[cases]]  # level 1
name = "seismic"
kh = 0.12
[cases.limits]
sliding = 1.3
"""
DOTTED = """\
structure = "gravity-wall"
soils.fill.unit_weight = 19.0  # one
base.friction = 0.6
soils.sand.unit_weight = 20
soils.fill.cohesion = 0.0
cases = [
  { name = "normal" },  # two
  { name = "seismic", kh = 0.12, limits.sliding = 1.3 },
]
[select]
body = [
  [1500.0, 1000],  # three
  [2500, 1000],
]"""
INLINE = """\
name = '''a [name] = with
# more lines'''
[soils]
fill = { unit_weight = 19.0, "内部摩擦角" = 30 }  # one
"砂 #2" = {unit_weight = "1.9 tf/m3"}
[project]
date = 2026-04-01
"""
LENIENT = """\
設計条件
構造形式＝重力式擁壁　＃ 一般部
name = “Ｎｏ．３”
【土質.盛土】
単位体積重量＝１９ kN/m3
φ：30　＃ 仮定値
[土質.砂]
γ = 20
[base]
friction: 0.6
［［ケース］］
名称 = 常時
loads = ［“車”、“雪”］
\x1a"""


def blank_template():
    data = {"structure": "gravity-wall", "soils": {"fill": {}}, "base": {}, "cases": [{"name": "normal"}]}
    return template(list(keys_of(engine_for("gravity-wall").conditions)), data, "ja")


def changed_lines(before, after):
    old, new = before.splitlines(), after.splitlines()
    return [line for line in old if line not in new], [line for line in new if line not in old]


@pytest.mark.parametrize(
    ("text", "path", "value", "gone", "come"),
    [
        (
            PLAIN,
            ("soils", "fill", "unit_weight"),
            18,
            "19.0       # from",
            "unit_weight = 18         # from borehole 3",
        ),
        (PLAIN, ("cases", 1, "limits", "sliding"), 1.1, "sliding = 1.3", "sliding = 1.1"),
        (DOTTED, ("select", "body", 1, 0), 7, "[2500, 1000]", "  [7, 1000],"),
        (DOTTED, ("cases", 0, "kh"), 0.1, '"normal"', '  { name = "normal", kh = 0.1 },  # two'),
        (
            INLINE,
            ("soils", "fill", "friction_angle"),
            35,
            "fill",
            'fill = { unit_weight = 19.0, "内部摩擦角" = 35 }  # one',
        ),
        (LENIENT[:-1], ("soils", "盛土", "unit_weight"), 18.5, "１９", "単位体積重量＝18.5"),
    ],
)
def test_a_value_changes_on_its_own_line(text, path, value, gone, come):
    (old,), (new,) = changed_lines(text, with_key(text, path, value))
    assert gone in old
    assert new == come


def test_a_new_key_and_a_new_table_do_not_take_the_next_tables_comment():
    text = with_key(with_key(PLAIN, ("soils", "sand", "cohesion"), 5), ("soils", "粘土"), {"unit_weight": 16})
    assert '1.9e1\ncohesion = 5\n\n[soils."粘土"]\nunit_weight = 16\n\n# What the ground offers.\n[base]' in text


def test_in_a_template_a_key_and_a_table_land_by_their_comments():
    blank = blank_template()
    text = with_key(with_key(blank, ("base", "friction"), 0.7), ("earth_pressure", "method"), "coulomb")
    assert re.search(r"\n\[base\].*\n# friction = .*\nfriction = 0.7\n", text)
    assert re.search(r'\n# \[earth_pressure\].*\n\[earth_pressure\]\n# method = .*\nmethod = "coulomb"\n', text)
    assert without_key(without_key(text, ("earth_pressure",)), ("base", "friction")) == blank


def test_a_field_that_is_emptied_and_typed_again_keeps_its_comment():
    path = ("soils", "fill", "unit_weight")
    assert with_key(without_key(PLAIN, path), path, 19.0) == PLAIN


def test_an_entry_moves_with_its_comments():
    text = with_entry_moved(PLAIN, ("soils", "sand"), 0)
    assert list(parse(text)["soils"]) == ["sand", "fill"]
    assert '"\n\n# The bearing stratum.\n[soils.sand]\nunit_weight = 1.9e1\n\n[soils.fill]    ' in text
    assert with_entry_moved(text, ("soils", "sand"), 1) == PLAIN


def test_a_rename_reaches_all_that_names_the_entry():
    naming = {
        "select": {"soil-sand": [[1, 2]], "load-sand": [[3, 4]]},
        "layers": {"土層-SAND": "S1"},
        "base": {"soil": "sand", "allowable_below": {"sand": 200}},
        "slip": {"no_cut": ["fill", "sand"], "cases": ["seismic"]},
        "names": {"sand": "As"},
    }
    text = with_entry_renamed(with_merged(PLAIN, naming), ("soils", "sand"), "砂 1")
    data = parse(with_entry_renamed(text, ("cases", 1), "L1"))
    assert list(data["soils"]) == ["fill", "砂 1"]
    assert data["select"] == {"soil-砂 1": [[1, 2]], "load-sand": [[3, 4]]}
    assert data["layers"] == {"soil-砂 1": "S1"}
    assert data["base"] == {"friction": 0.6, "soil": "砂 1", "allowable_below": {"砂 1": 200}}
    assert data["slip"] == {"no_cut": ["fill", "砂 1"], "cases": ["L1"]}
    assert data["names"] == {"砂 1": "As"}
    assert data["cases"][1]["name"] == "L1"


@pytest.mark.parametrize(
    ("edit", "code"),
    [
        (lambda: with_entry_renamed(PLAIN, ("soils", "sand"), "ＦＩＬＬ"), "edit_name_taken"),
        (lambda: with_entry_renamed(PLAIN, ("cases", 0), " "), "edit_no_name"),
        (lambda: with_entry_moved(PLAIN, ("soils", "clay"), 0), "edit_gone"),
        (lambda: with_key(PLAIN, ("cases", 5, "kh"), 0.1), "edit_gone"),
        (lambda: with_key(PLAIN, ("base",), {"friction": None}), "edit_unproved"),
        (lambda: with_entry_moved("[soils]\na = {}\n[soils.b]\n", ("soils", "b"), 0), "edit_unproved"),
    ],
)
def test_what_cannot_be_done_is_refused(edit, code):
    with pytest.raises(InputError) as refusal:
        edit()
    assert refusal.value.code == code


VALUES = [0, 1.5, -2e-7, True, False, "24 N/mm2", 'a "b" \\ # = “c”', "２４度", [], ["砂", "b"], [[0, 3.0], [2, 4.5]]]
NAMES = ["fill", "sand", "砂", "a.b c", "1"]
PATHS = [
    ("name",),
    ("slip",),
    ("slip", "no_cut"),
    ("base", "friction"),
    ("select", "soil-砂"),
    ("limits", "normal", "factors", "sliding", "load"),
    ("reinforcement", "stem", "bar"),
    ("reinforcement", "grade"),
]


def paths_in(value, path=()):
    entries = value.items() if isinstance(value, dict) else enumerate(value if isinstance(value, list) else ())
    for key, each in entries:
        yield (*path, key)
        yield from paths_in(each, (*path, key))


def holder_of(data, path):
    for key in path[:-1]:
        if isinstance(data, dict) and not isinstance(data.get(key), dict) and key != "cases":
            data[key] = {}
        data = data[key]
    return data


def random_setting(chance, text, data):
    soil = ("soils", chance.choice(NAMES), chance.choice(["unit_weight", "friction_angle"]))
    case = ("cases", chance.randrange(len(data["cases"])), *chance.choice([["kh"], ["limits", "slip"]]))
    path, value = chance.choice([soil, case, chance.choice(PATHS)]), chance.choice(VALUES)
    holder_of(data, path)[path[-1]] = value
    return with_key(text, path, value), data


def random_removal(chance, text, data):
    path = chance.choice([each for each in paths_in(data) if each[-1] not in ("name", "cases")])
    holder = data
    for key in path[:-1]:
        holder = holder[key]
    if path[:-1] == ("cases",) and len(holder) == 1:
        return text, data
    if isinstance(holder.pop(path[-1]), dict) and len(path) == 2 and not holder:
        del data[path[0]]
    return without_key(text, path), data


def random_merge(chance, text, data):
    more = {"cases": [{"name": chance.choice(NAMES), "kh": 0.2}], "soils": {chance.choice(NAMES): {"cohesion": 1}}}
    return with_merged(text, more), merged(data, more)


def random_move(chance, text, data):
    table = chance.choice(["soils", "cases"])
    if not data.get(table):
        return text, data
    entries = list(data[table].items() if table == "soils" else enumerate(data[table]))
    entry = entries.pop(chance.randrange(len(entries)))
    place = chance.randint(0, len(entries))
    entries.insert(place, entry)
    data[table] = dict(entries) if table == "soils" else [case for _, case in entries]
    return with_entry_moved(text, (table, entry[0]), place), data


def random_rename(chance, text, data):
    if not data.get("soils"):
        return text, data
    old, new = chance.choice(list(data["soils"])), f"土 {chance.random()}"
    if old == "砂":  # which others name
        return text, data
    data["soils"] = {new if name == old else name: soil for name, soil in data["soils"].items()}
    return with_entry_renamed(text, ("soils", old), new), data


def comments_in(text):
    return set(re.findall(r"[#＃] (?:one|two|three|from|What|The|一般|仮定|[^\x00-\x7f]{2})", text))


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("kind", ["plain", "crlf", "dotted", "inline", "lenient", "template", "sample", "empty"])
def test_after_any_edits_the_text_holds_exactly_what_was_meant(kind, seed):
    text = {
        "plain": lambda: PLAIN,
        "crlf": lambda: PLAIN.replace("\n", "\r\n"),
        "dotted": lambda: DOTTED,
        "inline": lambda: INLINE,
        "lenient": lambda: LENIENT,
        "template": blank_template,
        "sample": lambda: (SAMPLES / "sluice.toml").read_text(encoding="utf-8"),
        "empty": str,
    }[kind]()
    text = with_merged(text, {"cases": [{"name": "normal"}]})
    data, chance = parse(text), random.Random(seed)
    for _ in range(25):
        edit = chance.choice([random_setting, random_setting, random_removal, random_merge, random_move, random_rename])
        before = text
        text, data = edit(chance, text, copy.deepcopy(data))
        assert parse(text) == data
        assert list(parse(text).get("soils", ())) == list(data.get("soils", ()))
        assert edit is random_removal or comments_in(before) <= comments_in(text)
        assert kind != "crlf" or "\n" not in text.replace("\r\n", "")
