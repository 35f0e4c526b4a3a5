import re
from string import Formatter

import pytest

from tests.support.drawings import ROOT
from toolkit.model.wording.messages import CATALOGUE, topic, wordings

TOPICS = sorted({path.name.partition(".")[0] for path in CATALOGUE.glob("*.toml")})
SOURCE = "\n".join(
    path.read_text(encoding="utf-8")
    for package in ("toolkit", "importers", "exporters")
    for path in (ROOT / package).rglob("*.py")
)


def fields(text):
    return {(name, specification) for _, name, specification, _ in Formatter().parse(text) if name}


@pytest.mark.parametrize("name", TOPICS)
def test_every_entry_is_in_both_languages_with_the_same_fields(name):
    for key, entry in topic(name).items():
        assert set(entry) == {"en", "ja"}, key
        assert all(entry.values()), key
        assert wordings(f"{name}.{key}") == entry
        assert fields(entry["en"]) == fields(entry["ja"]), key


@pytest.mark.parametrize(
    ("name", "pattern"),
    [
        *((name, rf'"{name}\.(?!pdf"|docx"|xlsx")(\w+)"') for name in TOPICS),  # those end a file's name
        ("error", r'refuse\(\s*"(\w+)"'),
        ("value", r'(?:define|measured|Missing|Force|Mass)\(\s*"(\w+)"'),
        ("check", r'(?:compare|not_checked)\(\s*"(\w+)"'),
        ("step", r'\.step\(\s*"(\w+)"'),
        ("label", r"""\.(?:label|sentence)\(\s*["'](\w+)["']"""),
    ],
)
def test_every_key_in_the_code_has_an_entry(name, pattern):
    assert set(re.findall(pattern, SOURCE)) - set(topic(name)) == set()


def test_japanese_uses_the_trades_terms():
    japanese = " ".join(entry["ja"] for name in ("check", "label") for entry in topic(name).values())
    assert [term for term in ("転倒", "滑動", "支持力", "示力線", "常時", "地震時") if term not in japanese] == []
