import hashlib
import re
from importlib.resources import files

import pytest
from fontTools.ttLib import TTFont
from hypothesis import given, settings

from exporters.report.document import report_source, typeset
from exporters.report.tables import totals_of
from samples.make import SAMPLES
from tests.exporters.test_annotated_drawing import AWKWARD
from tests.support import pdfs
from tests.support.drawings import block, calculate, closed, conditions, level, sample_conditions, save
from tests.support.outlines import CALCULATOR, blocks_of, keyed_in, sample_result, whole_outline, workings
from tests.support.sample_kinds import ONE_OF_EACH_KIND
from tests.support.walls import walls
from toolkit import InputError, __version__, check
from toolkit.model.wording.messages import wording_files
from toolkit.model.working.exhibits import unfolded
from toolkit.model.working.forces import ForceTable
from toolkit.model.working.quantity import Operation, Quantity
from toolkit.standards.figures import FOLDER as STANDARDS
from toolkit.standards.figures import standard


def report_pages(result):
    return pdfs.pages(typeset(whole_outline(result)).pdf()[0])


def assert_every_line_follows(result):
    """Keys in each substitution, and looks for one for each formula that is not a table's total or a repetition."""
    substituted = set()
    for title, equation in workings(blocks_of(result)):
        *_, numbers, printed = ["", *equation.split("=")]
        if equation.count("=") < 2 or not set(re.findall(r"[^\W\d]\w*", numbers)) <= {*CALCULATOR, "abs", "min", "max"}:
            continue
        figure = printed.split()[0]
        last_digit = 10.0 ** -len(figure.partition(".")[2])
        assert keyed_in(numbers) == pytest.approx(float(figure), abs=0.55 * last_digit), equation
        substituted.add(title)
    steps = [step for case in result.cases for step in case.steps if not step.lists_conditions]
    items = [item for step in steps for item in unfolded(step.items)]
    totals = {formula for item in items if isinstance(item, ForceTable) for formula in totals_of(item)}
    computed = [item for item in items if isinstance(item, Quantity) and isinstance(item.formula, Operation)]
    worked = {each.title.text() for each in computed if each.formula.name != "neg" and each.formula not in totals}
    assert worked <= substituted
    assert len(worked) > 1


def wet_clay_in_an_earthquake(method):
    """The longest formulas: Mononobe-Okabe with apparent coefficients, passive force and an inclined base."""
    layers = {
        "BODY": [closed((0, 0), (4, -0.3), (4, 4), (1, 4))],
        "GROUND": [[(4, 4), (60, 9)], level(1, -9, 0)],
        "WATER": [level(2, -9, 60)],
        "LOAD-q": [level(10, 4, 60)],
    }
    return layers, conditions(
        earth_pressure={"method": method},
        soils={"fill": {"cohesion": 3.0, "friction_angle": 35.0}},
        base={"adhesion": 5.0},
        loads={"q": {"pressure": 3.0}},
        passive={},
        cases=[{"name": "normal"}, {"name": "seismic", "kh": 0.1}],
    )


@pytest.mark.parametrize("name", SAMPLES)
def test_a_calculator_follows_every_line_of_the_samples(name):
    assert_every_line_follows(sample_result(name))


@pytest.mark.parametrize("method", ["coulomb", "rankine", "trial-wedge"])
def test_the_longest_formulas_follow_and_fit(method):
    result = calculate(*wet_clay_in_an_earthquake(method))
    assert_every_line_follows(result)
    for page in report_pages(result):
        pdfs.assert_nothing_overlaps_or_leaves(page, 19)


@pytest.mark.thorough
@settings(max_examples=6)
@given(walls())
def test_random_walls_follow_and_fit(wall):
    result = calculate(*wall)
    assert_every_line_follows(result)
    for page in report_pages(result):
        pdfs.assert_nothing_overlaps_or_leaves(page, 19)


@pytest.mark.parametrize("name", SAMPLES)
def test_samples_are_legible_with_a_summary_of_one_page(name):
    language = "ja" if name in ONE_OF_EACH_KIND else "en"
    pages = report_pages(sample_result(name, language))
    for page in pages:
        assert page.get_size() == pytest.approx((595.3, 841.9), abs=0.1)
        pdfs.assert_nothing_overlaps_or_leaves(page, 19)
    titles = {"en": ("1 Summary", "2 Design conditions"), "ja": ("1 照査結果の総括", "2 設計条件")}[language]
    printed = [pdfs.words(page) for page in pages]
    summary, following = (max(n for n, words in enumerate(printed) if title in words) for title in titles)
    assert following == summary + 1


def test_what_a_checker_looks_for(tmp_path):
    layers = block() | {"BODY": [[(0, 0), (2, 0), (2, 3), (0, 3), (0, 0.0005)]]}
    path = save(tmp_path, layers)
    cover, contents, summary, *rest = map(pdfs.words, pdfs.pages(check(path, report=True).written[1]))
    for fact in ("wall.dxf", hashlib.sha256(path.read_bytes()).hexdigest(), f"danmen {__version__}"):
        assert fact in cover
    assert "Case: normal" in contents
    assert f"3 / {len(rest) + 3}" in summary
    assert "No input was given for: Member stresses, Slip circle." in summary
    for words in (
        "† 1.500",
        "default",
        "pp. 110–123",
        "gap(s) of up to 0.50 mm closed",
        "2.000 3.000",
        "Total",
    ):
        assert words in " ".join(rest)


def test_a_value_that_just_fails_never_prints_as_its_limit():
    source = report_source(calculate(block(), conditions(base={"friction": 1.49998 * 27 / 138})))
    assert re.search(r'worked\(\[\$F_"s" = .* = ([\d.]+)\$', source)[1] == "1.49998"
    assert '1.49998 quad < quad F_"sa" = 1.50000' in source


def test_users_text_prints_as_typed(tmp_path):
    soil = {"fill": None, AWKWARD: {"unit_weight": 18.0, "friction_angle": 30.0}}
    data = conditions(name=AWKWARD, soils=soil, cases=[{"name": '"]$ */ //'}])
    _, report, sheet = check(save(tmp_path, block(), data), report=True, sheet=True).written
    for path in (report, sheet):
        printed = "".join("".join(pdfs.words(page).split()) for page in pdfs.pages(path))
        assert AWKWARD.replace(" ", "") in printed
        assert '"]$*///' in printed
    assert AWKWARD in pdfs.words(pdfs.pages(report)[0])


def test_long_names_stay_on_the_page():
    result = calculate(block(), conditions(name="W" * 150, cases=[{"name": "long " * 20}, {"name": "m" * 60}]))
    for page in report_pages(result):
        pdfs.assert_nothing_overlaps_or_leaves(page, 19)


def test_the_font_has_every_letter_of_the_catalogues():
    with (files("pylopdf_fonts_jp") / "NotoSansJP-Regular.otf").open("rb") as file:
        glyphs = TTFont(file).getBestCmap()
    used = {letter for path in wording_files() for letter in path.read_text("utf-8")} | set("²³⁴ζηξ·°≦≧≤≥−…αβγδθμστφψω")
    used |= {letter for path in STANDARDS.glob("*.toml") for letter in standard(path.stem).title.text("ja")}
    assert {letter for letter in used if ord(letter) not in glyphs} == {"\n"}


def test_an_edited_output_stops_every_write(tmp_path):
    path, everything = save(tmp_path, block()), dict.fromkeys(("report", "sheet", "svg", "png"), True)
    check(path, **everything)
    written = check(path, **everything).written
    for suffix in ("report.pdf", "sheet.pdf", "sheet.svg", "sheet.png"):
        edited = tmp_path / f"wall.{suffix}"
        untouched = edited.read_bytes()
        edited.write_bytes(untouched + b" ")
        before = [each.read_bytes() for each in written]
        with pytest.raises(InputError, match=suffix):
            check(path, **everything)
        assert [each.read_bytes() for each in written] == before, suffix
        edited.write_bytes(untouched)


def test_a_report_for_other_conditions_is_warned_of(tmp_path):
    first = check(save(tmp_path, block()), report=True, sheet=True).sections[0]
    assert check(tmp_path / "wall.dxf", write=True).sections[0].warnings == []
    conditions_file = tmp_path / "wall.toml"
    conditions_file.write_text(conditions_file.read_text().replace("friction = 0.6", "friction = 0.2"))
    second = check(tmp_path / "wall.dxf", sheet=True).sections[0]
    assert second.conditions_fingerprint != first.conditions_fingerprint
    assert [warning.split()[0] for warning in second.warnings] == ["wall.report.pdf"]


def test_a_caution_stands_wherever_its_verdict_does():
    result = calculate(SAMPLES["block-wall"](), sample_conditions("block-wall", limits={"normal": {"sliding": 1.7}}))
    summary, *rest = map(pdfs.words, report_pages(result)[2:])
    assert "0.98 OK, with caution" in summary
    assert "OK, with caution" in " ".join(rest)
    assert "Sliding: passes (1.742 ≥ 1.700), but would fail" in " ".join(rest)
