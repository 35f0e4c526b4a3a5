"""The stage as the engineer meets it: looking about a sheet, and cutting a model on its plan."""

import shutil
import tomllib

import pytest
from playwright.sync_api import expect

from tests.support.cad import editing
from tests.support.drawings import SAMPLES
from tests.support.workbench import expect_verdict, place_of

START = (-3, 10)  # beside the sample model, which runs north from the origin
PAINTED = ".stage canvas[aria-busy=false]:visible"
IS_RED_NEAR = """([x, y]) => {
  const canvas = document.querySelector(".stage canvas");
  const { left, top } = canvas.getBoundingClientRect();
  const { data } = canvas.getContext("2d").getImageData(x - left - 2, y - top - 2, 5, 5);
  return data.some((red, index) => index % 4 === 0 && red > 200 && data[index + 1] < 160);
}"""


def test_a_sheet_is_panned_and_zoomed_and_its_view_stays_when_cad_saves(page, server, served_sample):
    drawing = served_sample()
    asked = []
    page.on("request", lambda request: asked.append(request.url.rpartition("/api/")[2]))
    page.goto(server.address_of(drawing))
    expect_verdict(page, "ok")
    page.wait_for_selector(PAINTED)

    point = (-500, 1500)
    x, y = map(round, place_of(page, point))
    page.mouse.move(x, y)
    width = place_of(page, (500, 1500))[0] - x
    page.mouse.wheel(0, -200)
    page.mouse.down()
    page.mouse.move(x + 40, y + 30, steps=3)
    page.mouse.up()
    place = place_of(page, point)
    assert place == pytest.approx((x + 40, y + 30), abs=1.5)
    assert place_of(page, (500, 1500))[0] - place[0] > 1.2 * width

    page.get_by_role("button", name="日本語").click()
    page.get_by_role("button", name="English").click()
    expect_verdict(page, "ok")
    assert asked.count("checks/sheet/picture") == 1
    assert not page.evaluate(IS_RED_NEAR, place)
    with editing(drawing) as document:
        document.modelspace().add_circle((-600, 1500), 100, {"layer": "note", "color": 1})
    page.wait_for_function(IS_RED_NEAR, arg=place)
    assert place_of(page, point) == place

    page.get_by_role("application", name="The sheet").press("End")
    assert place_of(page, point) == pytest.approx((x, y), abs=1)


def test_a_model_is_cut_on_its_plan_by_a_click_and_the_keyboard(page, server, project):
    for suffix in (".toml", ".ifc"):
        model = shutil.copy((SAMPLES / "ifc" / "gravity-wall").with_suffix(suffix), project)
    page.goto(server.address_of(model))
    expect_verdict(page, "ok")
    page.get_by_label("On a line in plan").check()
    expect(page.get_by_text("Click on one side of the structure.")).to_be_visible()
    expect(page.locator("#diagrams")).to_have_count(0)

    page.mouse.click(*place_of(page, START))
    for key in ["ArrowRight"] * 20 + ["Enter"]:
        page.keyboard.press(key)
    expect(page.get_by_role("button", name="Sections")).to_have_attribute("aria-pressed", "true")
    expect_verdict(page, "ok")
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("Saved in")).to_be_visible()
    start, end = tomllib.loads((project / "gravity-wall.toml").read_text())["cut"]
    assert start == pytest.approx(START, abs=0.05)
    assert end[1] == start[1]
    assert end[0] > start[0]

    for label in ("Y1", "Y2"):
        page.get_by_label(label).fill("500")
        page.get_by_label(label).press("Enter")
    expect_verdict(page, "refused")
    expect(page.get_by_role("button", name="Plan")).to_have_attribute("aria-pressed", "true")
    page.get_by_label("Leave it to danmen").check()
    expect_verdict(page, "ok")
