"""The examples in the documentation run, and its links lead somewhere."""

import re
import shutil

import pytest

from tests.drawings import ROOT, SAMPLES, block, save
from tests.test_dams import dam
from toolkit import check

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def blocks(language):
    found = [(page, re.findall(rf"```{language}\n(.*?)```", page.read_text("utf-8"), re.DOTALL)) for page in PAGES]
    return [pytest.param(text, id=page.name) for page, texts in found for text in texts]


@pytest.mark.parametrize("code", blocks("python"))
def test_python_runs(code, tmp_path, monkeypatch):
    shutil.copytree(SAMPLES, tmp_path / "samples")
    monkeypatch.chdir(tmp_path)
    exec(code, names := {})
    assert len(names) > 1


@pytest.mark.parametrize("text", [each for each in blocks("toml") if each.values[0].startswith("structure")])
def test_whole_conditions_check_a_section(text, tmp_path):
    path = save(tmp_path, dam() if "gravity-dam" in text else block(), False)
    path.with_suffix(".toml").write_text(text, encoding="utf-8")
    assert check(path).verdict == "ok"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    targets = re.findall(r"\]\(([^)#]+)", page.read_text("utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []
