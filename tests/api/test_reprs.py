"""What a result shows of itself at a prompt."""

import pytest

from tests.support.drawings import SAMPLES, block, conditions, level, save
from toolkit import Result, check, size


def fits_a_screen(text):
    return sum(len(line) // 120 + 1 for line in text.split("\n")) <= 24


@pytest.fixture
def slipping(tmp_path):
    return check(save(tmp_path, block(), conditions(base={"friction": 0.2})))


def test_each_names_its_verdict_and_its_worst_check(slipping):
    (section,) = slipping.sections
    (case,) = section.cases
    factor = 0.2 * 138 / 27
    worst = f"worst sliding at {1.5 / factor:.2f}"
    assert (
        repr(case.checks[2]) == f"<Check 'sliding': ng, value {factor:.5g}, limit 1.5, utilisation {1.5 / factor:.5g}>"
    )
    assert repr(case) == f"<CaseResult 'normal': ng, checks: 4, {worst}>"
    assert repr(section) == f"<SectionResult 'wall': ng, gravity-wall, {worst} in 'normal'>"
    assert repr(slipping) == f"<Result: ng, sections: 1, written: 0, errors: 0\n  {section!r}>"


def test_a_long_result_shows_its_failures_first(slipping, tmp_path):
    passing = check([save(tmp_path, block(), name="good"), tmp_path / "lost.dxf"], keep_going=True)
    text = repr(Result(passing.sections * 500 + slipping.sections, (), passing.errors * 50))
    assert fits_a_screen(text)
    assert all(each in text for each in ("'wall': ng", "495 more", "lost.dxf", "44 more"))


def test_a_doubt_shows_its_question(tmp_path):
    (section,) = check(save(tmp_path, block(WTAER=[level(2.8, 2.0)]))).sections
    assert repr(section.doubts[0]).startswith("<Doubt 'layer_role', decisive: ")
    assert "WTAER" in repr(section.doubts[0])
    assert "doubts: 1" in repr(section)


def test_a_sizing_shows_what_changed(tmp_path):
    sizing = size(save(tmp_path, block(1.0))).sections[0].sizing
    assert repr(sizing).startswith(f"<Sizing: area 3.000 -> {sizing.area_after:.3f} m2, ")


@pytest.mark.parametrize("name", ["cantilever-wall", "sluice"])
def test_the_largest_fit_a_screen(name):
    result = check(SAMPLES / f"{name}.dxf")
    (section,) = result.sections
    for each in (result, section.cases, section.calculation, *section.cases[0].checks, *section.cases[0].steps):
        assert fits_a_screen(repr(each))
