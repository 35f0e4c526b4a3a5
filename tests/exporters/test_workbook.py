"""The workbook gives danmen's figures, follows its inputs, and never shows a verdict that no longer holds."""

import pickle
from dataclasses import replace
from functools import cache, partial

import pytest

import toolkit
from exporters.workbook.document import workbook_of
from exporters.workbook.verdicts import Grade
from tests.support.drawings import SAMPLES, block, calculate, conditions, sample_conditions
from tests.support.workbooks import (
    OFFICE,
    Calculator,
    differences,
    false_claims,
    figures,
    input_cells,
    listed_checks,
    opened,
    overall_of,
    recomputed,
    with_input,
    without_values,
)
from toolkit.model.result.calculation import Skipped
from toolkit.model.result.doubts import Alternative, Doubt
from toolkit.model.wording.messages import say


def checked(name, data=None):
    return toolkit.check(SAMPLES / f"{name}.dxf", case=data, language="en").sections[0]


@cache
def sample(name):
    result = checked(name)
    return result, workbook_of([result])


def typed(result, name, value):
    """Returns the input of that name, its address, and a new value as it is typed there."""
    quantity, address = next(pair for pair in input_cells(result) if pair[0].name == name)
    return quantity, address, value * quantity.unit.shown[1]


@cache
def afresh(name, key, value):
    result, _ = sample(name)
    return checked(name, with_input(sample_conditions(name), result, typed(result, key, value)[0], value))


# A sample, the input that is changed, its new value, and the overall verdict that the workbook then shows.
CHANGES = [
    ("gravity-wall", "base_friction", 0.4, Grade.NG),
    ("gravity-wall", "base_friction", 0.8, Grade.OK),
    ("gravity-wall", "unit_weight.concrete", 12.0, Grade.NG),
    ("gravity-wall", "soil_unit_weight.backfill", 19.0, Grade.ESTIMATED_OK),
    ("cantilever-wall", "unit_weight.concrete", 23.0, Grade.ESTIMATED_OK),
]
UNCHANGED = ["monolithic-weir", "self-standing-pile"]


@pytest.fixture(scope="module")
def by_office(tmp_path_factory):
    if OFFICE is None:
        pytest.skip("LibreOffice is not installed")
    books = {name: without_values(sample(name)[1]) for name in (*UNCHANGED, "cantilever-wall")}
    for number, (name, key, value, _) in enumerate(CHANGES):
        result, workbook = sample(name)
        _, address, figure = typed(result, key, value)
        books[str(number)] = without_values(workbook, (address, figure))
    return recomputed(books, tmp_path_factory.mktemp("office"))


@pytest.mark.thorough
@pytest.mark.parametrize("name", [*UNCHANGED, "cantilever-wall"])
def test_libreoffice_works_out_every_stored_value_from_scratch(by_office, name):
    result, workbook = sample(name)
    book = by_office[name]
    assert differences(workbook, book) == []
    shown = listed_checks(result, lambda at: book["All checks", at])
    assert {Grade(grade) for grade, *_ in shown.values()} == {Grade.OK}
    assert false_claims(shown, figures(result)) == []


@pytest.mark.parametrize("number", range(len(CHANGES)))
def test_libreoffice_follows_a_changed_input_to_danmens_new_result(by_office, number):
    name, key, value, overall = CHANGES[number]
    book, again = by_office[str(number)], afresh(name, key, value)
    shown = listed_checks(sample(name)[0], lambda at: book["All checks", at])
    assert false_claims(shown, figures(again)) == []
    assert overall_of(lambda at: book.get(("Summary", at))) is overall
    assert overall.name.endswith(again.verdict.name)
    for case in again.cases:
        assert shown[case.name, "sliding"][1] == pytest.approx(figures(again)[case.name, "sliding"][1], rel=1e-4)


@cache
def calculator_of(name):
    return Calculator(sample(name)[1])


def after(name, key, value):
    """Returns the checks and the overall grade of a sample's workbook, once an input is changed."""
    result, calculator = sample(name)[0], calculator_of(name)
    _, address, figure = typed(result, key, 0.0 if isinstance(value, str) else value)
    calculator.change({("Conditions", address): value if isinstance(value, str) else figure})
    shown = listed_checks(result, lambda at: calculator.value("All checks", at))
    return shown, overall_of(lambda at: calculator.value("Summary", at))


def test_toe_and_heel_follow_the_base_reaction():
    shown, _ = after("cantilever-wall", "unit_weight.concrete", 23.0)
    true = figures(afresh("cantilever-wall", "unit_weight.concrete", 23.0))
    for member in ("toe", "heel"):
        assert shown["seismic", f"{member}.steel"][1] == pytest.approx(true["seismic", f"{member}.steel"][1])


def test_the_base_reaction_turns_from_a_trapezoid_into_a_triangle():
    # A block 2 m by 3 m under Rankine's 27 kN/m at 1 m has e = 27 / W. That passes B / 6 once W is below 81 kN/m.
    result = calculate(block())
    calculator = Calculator(workbook_of([result]))
    calculator.change({("Conditions", typed(result, "unit_weight.concrete", 12.0)[1]): 12.0})
    grade, pressure, *_ = listed_checks(result, lambda at: calculator.value("All checks", at))["normal", "bearing"]
    assert (grade, pressure) == (Grade.OK, pytest.approx(2 * 72 / (3 * (1 - 27 / 72))))


def test_bars_are_typed_in_millimetres_and_the_stresses_follow():
    _, address, figure = typed(sample("cantilever-wall")[0], "spacing.stem", 0.150)
    assert (calculator_of("cantilever-wall").cells["Conditions", address], figure) == (125, 150)
    _, stress, *_ = after("cantilever-wall", "spacing.stem", 0.150)[0]["normal", "stem.steel"]
    assert stress == pytest.approx(figures(afresh("cantilever-wall", "spacing.stem", 0.150))["normal", "stem.steel"][1])


def test_a_comparison_that_did_not_govern_takes_over():
    shown, overall = after("cantilever-wall", "allowable_bearing", 60.0)
    assert overall is Grade.NG
    assert false_claims(shown, figures(afresh("cantilever-wall", "allowable_bearing", 60.0))) == []


@pytest.mark.parametrize(
    ("name", "key", "value"),
    [
        ("cantilever-wall", "cohesion.fill", 5.0),  # which no formula of the wedge has
        ("cantilever-wall", "strength.concrete", 18000.0),  # which allowable stresses are looked up by
        ("cantilever-wall", "base_adhesion", 10.0),  # whose term was left out at zero
        ("gravity-wall", "friction_angle.backfill", 20.0),  # too far for the same wedge
        ("gravity-wall", "unit_weight.concrete", -23.0),
        ("gravity-wall", "base_friction", "text"),
        ("gravity-wall", "base_friction", 6.0),  # which danmen refuses
        ("self-standing-pile", "water_unit_weight", 10.0),
    ],
)
def test_a_change_that_cannot_be_followed_says_to_run_again(name, key, value):
    assert after(name, key, value)[1] is Grade.RERUN


@pytest.mark.parametrize(
    "ground",
    [
        {"GROUND": [[(3.0, 3.0), (39.0, 23.0), (90.0, 23.0)]]},
        {"LOAD-store": [[(6.0, 3.0), (20.0, 3.0)]]},
    ],
    ids=["rising ground", "a distant load"],
)
def test_a_wedge_that_may_move_far_gives_no_estimate_for_another_friction_angle(ground):
    loads = {"store": {"pressure": 30.0}} if "LOAD-store" in ground else None
    given = conditions(soils={"fill": {"friction_angle": 35.0}}, loads=loads)
    shown = {}
    for name, layers in (("level", block(3.0)), ("other", block(3.0, **ground))):
        result = calculate(layers, given if name == "other" else given | {"loads": {}})
        calculator = Calculator(workbook_of([result]))
        calculator.change({("Conditions", typed(result, "friction_angle.fill", 32.0)[1]): 32.0})
        shown[name] = overall_of(partial(calculator.value, "Summary"))
    assert shown == {"level": Grade.ESTIMATED_OK, "other": Grade.RERUN}


def test_a_slip_circle_is_stale_once_a_weight_changes_and_not_when_the_base_friction_does():
    def slip(key, value):
        return next(
            row[0] for (_, check), row in after("wall-on-soft-ground", key, value)[0].items() if check == "slip"
        )

    assert slip("unit_weight.concrete", 23.9) == Grade.RERUN
    assert slip("base_friction", 0.61) in (Grade.OK, Grade.NG)


@pytest.mark.parametrize("symbol", ["A1", "W1"])
def test_a_constant_or_a_formula_that_is_typed_over_says_to_run_again(symbol):
    calculator = calculator_of("gravity-wall")
    sheet, address = next(at for at, text in calculator.cells.items() if text == symbol and at[1].startswith("B"))
    calculator.change({(sheet, f"G{address[1:]}"): 99.0})
    assert overall_of(lambda at: calculator.value("Summary", at)) is Grade.RERUN


def test_each_input_stands_once():
    names = [quantity.name for quantity, _ in input_cells(sample("cantilever-wall")[0])]
    for name in ("unit_weight.concrete", "friction_angle.fill", "base_friction", "spacing.stem", "kh"):
        assert names.count(name) == 1


def grades_of(results, friction):
    """Returns the overall grade of a file's workbook as it is, and once the first section's friction is changed."""
    calculator = Calculator(workbook_of(results))
    column = "I" if len(results) == 1 and not results[0].skipped else "F"
    before = overall_of(lambda at: calculator.value("Summary", at), column)
    calculator.change({("Conditions", typed(results[0], "base_friction", 0)[1]): friction})
    return before, overall_of(lambda at: calculator.value("Summary", at), column)


def test_a_doubt_holds_the_overall_verdict():
    result = calculate(block())
    passing = Alternative(say("doubt.in_tonnes"), ())
    doubt = Doubt("test", say("doubt.in_tonnes"), None, (passing,))
    doubted = replace(result, calculation=replace(result.calculation, doubts=(doubt,)))
    assert grades_of([result], 0.7) == (Grade.OK, Grade.OK)
    assert grades_of([doubted], 0.7) == (Grade.OK, Grade.RERUN)


def test_the_sections_of_a_file_share_their_inputs_and_one_verdict():
    first, second = (calculate(block(width), conditions(name="A")) for width in (2.0, 2.5))
    assert grades_of([first, second], 0.1) == (Grade.OK, Grade.NG)
    skipped = (Skipped("B", say("doubt.in_tonnes")),)
    assert grades_of([replace(first, skipped=skipped)], 0.7) == (Grade.NOT_CHECKED, Grade.NOT_CHECKED)


def test_a_japanese_workbook_is_set_up_for_a4():
    book = opened(workbook_of([replace(sample("gravity-wall")[0], language="ja")]))
    assert book.sheetnames == ["総括", "設計条件", "凡例", "照査一覧", "断面諸量", "常時", "地震時"]
    assert {(sheet.page_setup.paperSize, sheet.sheet_properties.pageSetUpPr.fitToPage) for sheet in book} == {(9, True)}
    assert book["常時"].freeze_panes == "A3"


def test_a_result_keeps_its_general_formulas_between_processes():
    again = workbook_of([pickle.loads(pickle.dumps(sample("cantilever-wall")[0]))])
    assert Calculator(again).cells == calculator_of("cantilever-wall").cells
