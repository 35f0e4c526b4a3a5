"""Files as the engineer meets them on the page: saved elsewhere, reloaded, dropped and listed."""

import shutil

from playwright.sync_api import expect

from tests.support.cad import editing
from tests.support.drawings import SAMPLES, block, conditions, level, new_document, save
from tests.support.workbench import expect_verdict
from toolkit import check

MARKUP = "<img src=x onerror=alert(1)>"


def wall_with_stray_water(folder):
    """Returns a wall that passes dry, and slides if a layer with a misspelt name is its water."""
    layers = block(width=1.6, WTAER=[level(2.9, start=1.6, end=8.0)])
    return save(folder, new_document(layers), conditions())


def choose_reading(page, words):
    page.get_by_role("region", name="Choose a reading").get_by_role("button", name=words).click()


def test_a_doubt_is_settled_by_a_click_and_check_then_agrees(page, server, project):
    drawing = wall_with_stray_water(project)
    text = drawing.with_suffix(".toml")
    text.write_text(f"# My own remark\n{text.read_text()}")
    page.goto(server.address_of(drawing))
    expect_verdict(page, "not-checked")
    expect(page.locator(".pin")).to_have_count(1)

    choose_reading(page, "Left out")
    expect_verdict(page, "ok")
    page.keyboard.press("Control+z")
    choose_reading(page, "Read as WATER")
    expect_verdict(page, "ng")
    expect(page.locator(".pin")).to_have_count(0)

    page.reload()
    expect_verdict(page, "ng")
    assert check(drawing).verdict == "not-checked"
    page.get_by_role("button", name="Save", exact=True).click()
    expect(page.get_by_text("Saved in wall.toml")).to_be_visible()
    (section,) = check(drawing).sections
    assert (section.verdict, section.doubts) == ("ng", ())
    assert text.read_text().startswith("# My own remark")

    page.locator("[data-check=sliding]").click()
    factor = f"{section.cases[0].values['sliding_factor']:.3f}"
    expect(page.get_by_role("region", name="Formula")).to_contain_text(factor)
    expect(page.locator("#diagrams")).to_contain_text(f"{section.cases[0].values['vertical_force']:.2f}")


def test_the_page_follows_a_save_in_cad_and_asks_before_it_overwrites(page, server, project):
    drawing = wall_with_stray_water(project)
    text = drawing.with_suffix(".toml")
    page.goto(server.address_of(drawing))
    choose_reading(page, "Read as WATER")
    expect_verdict(page, "ng")

    with editing(drawing) as document:
        (water,) = document.modelspace().query("*[layer=='WTAER']")
        water.translate(0, -2800, 0)
    expect_verdict(page, "ok")

    theirs = text.read_text().replace("friction = 0.6", "friction = 0.2")
    text.write_text(theirs)
    expect(page.get_by_role("alert")).to_contain_text("wall.toml was changed elsewhere")
    page.get_by_role("button", name="Save", exact=True).click()
    page.get_by_role("button", name="Use the file").click()
    expect_verdict(page, "ng")
    assert text.read_text() == theirs


def test_a_folder_lists_the_worst_first_and_takes_a_file_in(page, server, project, served_sample):
    served_sample("gravity-wall")
    save(project, new_document(block(width=0.8)), conditions(name=MARKUP), name="thin")
    page.goto(server.address_of(project))
    expect(page.get_by_role("rowheader")).to_have_text([f"thin.dxf / {MARKUP}", "gravity-wall.dxf"])
    expect(page.get_by_role("row").last).to_contain_text("OK")

    elsewhere = server.root.with_name(f"desktop-{project.name}")
    elsewhere.mkdir()
    dropped = [
        shutil.copy(SAMPLES / f"block-wall{suffix}", elsewhere / f"thin{suffix}") for suffix in (".dxf", ".toml")
    ]
    page.locator("input[type=file]").set_input_files(dropped)
    expect(page.get_by_role("heading", name="thin-2.dxf")).to_be_visible()
    expect(page.get_by_role("complementary", name="Results")).to_contain_text("Block")
    assert check(project / "thin.dxf").verdict == "ng"
