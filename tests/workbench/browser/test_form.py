"""The conditions are filled in by typing and clicking, and `check` agrees with what the fields show."""

import re

import pytest
from playwright.sync_api import expect

from importers.conditions.text import parse
from tests.support.workbench import expect_verdict
from toolkit.model.conditions.keys import ITEM, keys_of
from toolkit.model.conditions.measures import Measure
from toolkit.model.conditions.shapes import shape_of
from toolkit.structures import engine_for, known_structures


def open_form(page, server, drawing):
    page.goto(server.address_of(drawing))
    page.get_by_role("tab", name="Conditions").click()


def field(page, group, label):
    return page.get_by_role("region", name=group, exact=True).get_by_label(label)


def text_on(page):
    """Returns the conditions as the TOML view has them, and goes back to the form."""
    page.evaluate("async () => (await import('/core/draft.js')).edited()")
    page.get_by_role("button", name="TOML").click()
    text = page.get_by_label("The conditions as TOML").input_value()
    page.get_by_role("button", name="Form", exact=True).click()
    return text


def test_a_blank_wall_is_led_to_a_verdict_and_a_seismic_case(page, server, served_sample):
    drawing = served_sample()
    drawing.with_suffix(".toml").write_text('# No. 3\nstructure = "gravity-wall"\n')
    open_form(page, server, drawing)
    needed = page.get_by_placeholder("needed")
    expect(needed).to_have_count(6)

    needed.first.click()
    for typed in ("２３", "18", "2 tf/m3", "35", "", "10", "0.7", "", "300"):
        page.keyboard.type(typed)
        page.keyboard.press("Enter")
    expect_verdict(page, "ok")

    page.get_by_role("button", name="Add: seismic").click()
    expect(field(page, "seismic", "Horizontal seismic coefficient")).to_be_focused()
    page.keyboard.type("0.5")
    expect_verdict(page, "ng")
    text = text_on(page)
    assert text.startswith("# No. 3\n")
    assert parse(text) == {
        "structure": "gravity-wall",
        "materials": {"concrete": {"unit_weight": 23, "strength": "18 N/mm2"}},
        "soils": {"fill": {"unit_weight": "2 tf/m3", "friction_angle": 35}},
        "loads": {"traffic": {"pressure": 10}},
        "base": {"friction": 0.7, "allowable_bearing": 300},
        "cases": [{"name": "normal"}, {"name": "seismic", "kh": 0.5}],
    }


def test_a_fault_stands_by_its_field_and_undoing_shows_there(page, server, served_sample):
    drawing = served_sample()
    open_form(page, server, drawing)
    friction = page.get_by_label("Coefficient of friction")
    friction.fill("0,6")
    expect_verdict(page, "refused")
    expect(friction).to_have_accessible_description(re.compile("not a figure"))
    page.keyboard.press("Control+z")
    expect(friction).to_have_value("0.7")

    page.get_by_role("searchbox").fill("sliding no earthquake")
    limit = page.get_by_label("Sliding").and_(page.get_by_placeholder("1.5"))
    expect(limit).to_have_accessible_description(re.compile("From the standard, confirmed"))
    limit.fill("9")
    expect_verdict(page, "ng")
    limit.fill("")
    expect_verdict(page, "ok")
    assert "[limits.normal]" not in text_on(page)

    page.get_by_role("searchbox").fill("")
    page.get_by_role("button", name="Rename traffic").click()
    page.keyboard.type("道路\n")
    expect(page.get_by_role("heading", name="道路")).to_be_visible()
    expect_verdict(page, "ok")
    assert parse(text_on(page))["layers"] == {"load-道路": ["LOAD-traffic"]}

    page.get_by_role("button", name="TOML").click()
    page.get_by_label("The conditions as TOML").press_sequentially("[\n")
    page.get_by_role("button", name="Form", exact=True).click()
    expect(page.get_by_role("button", name="Put it right in the text")).to_be_visible()


# Gives each key of each structure what a field would make of an example, and reads it back.
TYPING = """async (examples) => {
  const { ask } = await import("/core/server.js");
  const { textOfValue, valueOfText } = await import("/form/typing.js");
  const typed = [];
  for (const [structure, path, example] of examples) {
    window.outlines ??= {};
    let key = (outlines[structure] ??= await ask("checks", "form/outline", { structure }));
    for (const part of path) key = key.keys.find((each) => each.key === part);
    const isTyped = key.kind === "value" && key.cells.length > 0 && (key.choices.length === 0 || key.has_fixed_length);
    typed.push(isTyped ? valueOfText(textOfValue(example, key), key) : example);
  }
  return typed;
}"""


def as_read(value, cells):
    """Returns a value with each figure in the unit of the conditions, and in one list."""
    if not isinstance(value, list):
        return [cells[-1].read(value) if cells and isinstance(cells[-1], Measure) else value]
    is_row = len(value) == len(cells) and not isinstance(value[0], list)
    return [read for at, each in enumerate(value) for read in as_read(each, cells[at : at + 1] if is_row else cells)]


def test_every_key_means_the_same_after_it_has_been_through_its_field(page, server):
    examples = {}
    for structure in known_structures():
        kind = engine_for(structure).conditions
        for key in keys_of(kind):
            shape, _ = shape_of(kind).nearest(tuple(0 if part == ITEM else part for part in key.path))
            if shape.kind == "value" and shape.path == key.path:
                examples[key.path, shape.values] = structure, key.path, parse(f"key = {key.shape}")["key"]
    page.goto(server.address)
    typed = page.evaluate(TYPING, list(examples.values()))
    for ((path, values), (*_, example)), back in zip(examples.items(), typed, strict=True):
        assert as_read(back, values.cells) == pytest.approx(as_read(example, values.cells)), path
