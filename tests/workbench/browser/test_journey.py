"""From a crowded sheet that danmen has never seen to a report, by clicks and typing alone."""

import json

import pypdfium2
import pytest
from playwright.sync_api import expect

from tests.support.commands import danmen
from tests.support.drawings import box, closed
from tests.support.sheets import BORDER, IN_WALL, WALL, hatching, moved, sheet
from tests.support.workbench import expect_verdict, place_of

MARKUP = "<img src=x onerror=alert(1)>"
TEE = closed((0, 0), (3, 0), (3, 0.5), (1.1, 0.5), (1.1, 4), (0.7, 4), (0.7, 0.5), (0, 0.5))


def crowded_sheet(path):
    """Draws three hatched walls on their bedding, a table and notes, as loose lines on layer 0 and with no ground."""
    walls = [WALL, moved(TEE, (9, 0)), moved(WALL, (20, 0))]
    bedding = [box(left - 0.1, -0.2, right + 0.1, 0) for left, right in ((0, 2), (9, 12), (20, 22))]
    table = [box(22 + 2 * column, -4 + row, 24 + 2 * column, -3 + row) for column in range(4) for row in range(2)]
    document = sheet(BORDER, *walls, *bedding, *table, *(line for wall in walls for line in hatching(wall)))
    for words, at in (("重力式擁壁", (0, 5000)), ("逆T式擁壁", (9000, 5000)), (MARKUP, (0, 8000))):
        document.modelspace().add_text(words, height=300).set_placement(at)
    document.saveas(path)
    return path


def give(page, needed, figure):
    """Goes to a figure that the verdict's panel says is needed, and types it."""
    page.get_by_role("complementary", name="Results").get_by_role("button", name=needed).click()
    expect(page.locator("input:focus")).to_have_value("")
    page.keyboard.type(figure)


def test_a_crowded_sheet_with_no_ground_becomes_a_report_that_check_agrees_with(page, server, project):
    drawing = crowded_sheet(project / "構造図.dxf")
    drawn = drawing.read_bytes()
    page.goto(server.address_of(drawing))
    expect(page.get_by_role("button", name="Whole sheet")).to_be_enabled()
    expect(page.get_by_role("button", name="Body", exact=True)).to_have_attribute("aria-pressed", "true")
    page.mouse.click(*place_of(page, IN_WALL))
    expect(page.get_by_role("list", name="What is chosen")).to_contain_text("2.00 × 3.00 m")
    page.get_by_role("button", name="Front on the left").click()
    page.get_by_role("textbox", name="Level behind").fill("2.8")

    give(page, "concrete › Unit weight", "23")
    give(page, "fill › Unit weight", "18")
    give(page, "Angle of internal friction", "30")
    give(page, "Coefficient of friction", "0.6")
    give(page, "Allowable bearing pressure", "300")
    page.get_by_role("combobox", name="Method").select_option(label="Rankine")
    expect_verdict(page, "ok")
    sliding = 0.6 * 23 * 3.75 / (18 * 2.8**2 / 2 / 3)  # Rankine's coefficient is a third at 30°
    expect(page.locator("[data-check=sliding]")).to_contain_text(f"{sliding:.3f} ≥ 1.500")

    page.get_by_role("button", name="Download").click()
    with page.expect_download() as downloading:
        page.get_by_role("button", name="Report (PDF)").click()
    assert downloading.value.suggested_filename == "構造図.report.pdf"
    report = pypdfium2.PdfDocument(downloading.value.path())
    assert any(f"{sliding:.3f}" in each.get_textpage().get_text_range() for each in report)

    run = danmen("check", drawing, "--json")
    (section,) = json.loads(run.stdout)["sections"]
    assert (run.exit_code, section["cases"][0]["values"]["sliding_factor"]) == (0, pytest.approx(sliding))
    assert drawing.read_bytes() == drawn


def test_markup_in_a_drawing_s_names_stays_text(page, server, project, served_sample):
    conditions = served_sample().with_suffix(".toml")
    drawing = conditions.with_suffix(".dxf")
    drawing.write_text(drawing.read_text("utf-8").replace("LOAD-traffic", f"LOAD-{MARKUP}"), "utf-8")
    conditions.write_text(conditions.read_text().replace("traffic", f'"{MARKUP}"').replace("normal", f"</svg>{MARKUP}"))
    page.goto(server.address_of(drawing))
    page.get_by_role("heading", name="Layers").click()
    expect(page.get_by_role("tabpanel")).to_contain_text(f"LOAD-{MARKUP}")
    page.get_by_role("combobox", name="Case").select_option(index=1)
    page.locator("[data-check=sliding]").click()
    expect(page.locator("#diagrams")).to_contain_text(f"</svg>{MARKUP}")
    expect(page.get_by_role("region", name="Formula")).to_contain_text(MARKUP)
    page.get_by_role("tab", name="Conditions").click()
    expect(page.get_by_role("heading", name=f"LOAD-{MARKUP}")).to_be_visible()
    expect(page.locator("main img")).to_have_count(0)
