"""The Drawing tab as the engineer meets it: a sheet with no layers of danmen's, and no conditions."""

import re
import tomllib

from playwright.sync_api import expect

from tests.support.cad import editing
from tests.support.drawings import save
from tests.support.pointing import IN_STEM, IN_WALL, ON_BEHIND, ON_PAPER, WALL, crowded_sheet, loose
from tests.support.workbench import place_of


def button(page, name):
    return page.get_by_role("tabpanel").get_by_role("button", name=name)


def choices(page):
    return page.get_by_role("list", name="What is chosen").get_by_role("listitem")


def saved(page, drawing):
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()
    return tomllib.loads(drawing.with_suffix(".toml").read_text(encoding="utf-8"))


def open_sheet(page, server, drawing):
    page.goto(server.address_of(drawing))
    expect(button(page, "Body").first).to_have_attribute("aria-pressed", "true")
    page.wait_for_selector(".stage canvas[aria-busy=false]:visible")


def test_a_wall_in_two_faces_gets_its_body_and_a_stated_ground(page, server, project):
    drawing = crowded_sheet(project)
    open_sheet(page, server, drawing)
    page.mouse.click(*place_of(page, ON_PAPER))
    expect(page.get_by_text("There is no closed face there")).to_be_visible()
    page.mouse.move(*place_of(page, IN_STEM))
    expect(page.locator(".pointing-preview")).to_have_text("0.50 × 4.40 m")
    page.mouse.click(*place_of(page, IN_STEM))
    button(page, "Add to the body").click()
    expect(page.locator(".pointing-size")).to_have_text(re.compile(r"Width4\.00 mHeight5\.00 m"))

    button(page, "Front on the left").click()
    page.get_by_label("Level in front").fill("０．８")
    page.get_by_label("Ground behind").select_option("slope")
    page.get_by_label("Height of the slope").fill("2")
    expect(page.locator(".pointing-mark.pen-ground.stated")).to_be_visible()
    data = saved(page, drawing)
    assert (data["structure"], data["front"]) == ("cantilever-wall", "left")
    assert data["ground"] == {"datum": "base", "back": [[0, 5], [3, 7]], "front": 0.8}

    button(page, "On to the conditions").click()
    expect(page.get_by_role("tab", name="Conditions")).to_have_attribute("aria-selected", "true")


def test_a_line_that_cad_has_erased_is_found_and_taken_away(page, server, project):
    drawing = crowded_sheet(project)
    open_sheet(page, server, drawing)
    page.mouse.click(*place_of(page, IN_WALL))
    expect(button(page, "Ground").first).to_have_attribute("aria-pressed", "true")
    expect(page.locator(".pointing-dimension")).to_have_count(2)
    page.mouse.click(*place_of(page, ON_BEHIND))
    expect(choices(page)).to_have_text([re.compile("2.50 × 4.00 m"), re.compile("10.11 m long")])

    with editing(drawing) as document:
        for line in document.modelspace().query("POLYLINE"):
            if all(point.y >= 4000 and 2500 <= point.x <= 12000 for point in line.points()):
                line.destroy()
    expect(choices(page).last).to_contain_text("Not found")
    button(page, "Take away: Ground").click()
    expect(choices(page)).to_have_count(1)


def test_layers_are_given_their_roles_in_the_list(page, server, project):
    drawing = save(project, {"外形": loose(WALL), "現況 GL": [[(2.5, 4), (9, 4)]], "grid": [[(1, -1), (1, 5)]]}, False)
    open_sheet(page, server, drawing)
    page.get_by_role("heading", name="Layers").click()
    page.get_by_label("Role of layer 外形").select_option("body")
    page.get_by_label("Role of layer 現況 GL").select_option("ground")
    page.get_by_role("checkbox", name="grid").uncheck()
    button(page, "Ignore the hidden layers").click()
    expect(page.get_by_label("Role of layer grid")).to_have_value("ignore")
    assert saved(page, drawing)["layers"] == {"body": ["外形"], "ground": ["現況 GL"], "ignore": ["grid"]}
