from playwright.sync_api import expect

from tests.support.drawings import block, save
from tests.support.workbench import expect_verdict, place_of
from toolkit import check


def open_tab(page, server, path):
    page.goto(server.address_of(path))
    page.get_by_role("tab", name="Try a change").click()


def drag(page, handle, to):
    page.get_by_role("button", name=handle).hover()
    page.mouse.down()
    page.mouse.move(*place_of(page, to), steps=4)
    page.mouse.up()


def test_an_ng_is_dragged_into_an_ok_which_is_kept(page, server, project):
    open_tab(page, server, save(project, block(1.0)))
    expect_verdict(page, "ng")
    drag(page, "Corner at 0.000, 0.000", (-1510, 20))
    expect_verdict(page, "ok")
    expect(page.get_by_label("Base width", exact=True)).to_have_value("2.500")
    expect(page.get_by_role("row", name="Base width")).to_contain_text("1.000 m2.500 m")

    page.get_by_role("button", name="Undo").click()
    expect_verdict(page, "ng")
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()
    page.get_by_role("button", name="Redo").click()

    page.get_by_role("button", name="Keep as a new drawing").click()
    page.get_by_role("button", name="Keep and open").click()
    expect(page.get_by_text("wall-2.dxf was written")).to_be_visible()
    expect_verdict(page, "ok")
    expect(page.get_by_role("button", name="Drop the change")).to_be_hidden()
    assert check(project / "wall-2.dxf").sections[0].drawn.body.area == (1.0 + 2.5) / 2 * 3


def test_keys_and_typing_change_a_section_and_a_crossed_outline_is_refused(page, server, project):
    open_tab(page, server, save(project, block()))
    width = page.get_by_label("Base width", exact=True)
    page.get_by_role("button", name="Corner at 2.000, 0.000").press("ArrowRight")
    expect(width).to_have_value("2.050")
    page.keyboard.press("Shift+ArrowRight")
    expect(width).to_have_value("2.550")
    width.fill("２８００")
    width.press("Enter")
    expect(width).to_have_value("2.800")

    drag(page, "Corner at 2.800, 0.000", (-600, 1500))
    expect(page.get_by_role("alert")).to_contain_text("would cross itself")
    expect(page.get_by_role("button", name="Corner at 2.800, 0.000")).to_be_visible()
    expect(width).to_have_value("2.800")

    page.get_by_role("tab", name="Conditions").click()
    expect(page.get_by_role("button", name="Corner at")).to_have_count(0)
    page.get_by_role("button", name="Drop the change").click()
    page.get_by_role("tab", name="Try a change").click()
    expect(width).to_have_value("2.000")


def test_the_least_section_is_found_and_a_save_in_cad_unfits_it(page, server, project):
    open_tab(page, server, save(project, block(1.0)))
    page.get_by_role("button", name="Find the least section").click()
    expect(page.get_by_text("This is the least section found")).to_be_visible()
    expect_verdict(page, "ok")

    save(project, block(0.8), False)
    expect_verdict(page, "refused")
    page.get_by_role("button", name="Drop the change").click()
    expect_verdict(page, "ng")
