"""A verdict is shown only for what the page now holds."""

from playwright.sync_api import expect

from tests.support.workbench import expect_verdict

CHECK = "**/checking/check"


def test_no_verdict_outlives_an_edit_and_a_slow_check_can_be_cancelled(page, server, served_sample):
    page.goto(server.address_of(served_sample()))
    expect_verdict(page, "ok")
    page.get_by_role("tab", name="Conditions").click()
    friction = page.get_by_role("textbox", name="Coefficient of friction")
    results = page.get_by_role("complementary", name="Results")

    held = []
    page.route(CHECK, lambda route: held.append(route))  # so the check takes as long as the test likes
    friction.fill("0.8")
    results.get_by_role("button", name="Cancel").click()
    expect_verdict(page, "cancelled")
    expect(results.locator(".verdict:visible")).to_have_count(0)

    results.get_by_role("button", name="Try again").click()
    expect_verdict(page, "waiting")
    page.unroute(CHECK)
    friction.fill("0.2")
    expect_verdict(page, "ng")

    page.route("**/api/**", lambda route: route.abort())
    expect(page.get_by_role("alert")).to_contain_text("does not answer")
    expect(results.locator(".verdict:visible")).to_have_count(0)
    page.unroute("**/api/**")
    expect_verdict(page, "ng")


def test_a_level_that_cannot_be_read_withholds_the_verdict(page, server, served_sample):
    page.goto(server.address_of(served_sample()))
    expect_verdict(page, "ok")
    water = page.get_by_role("textbox", name="Water behind")
    water.fill("2,8")
    expect_verdict(page, "refused")
    water.fill("2800 mm")
    expect_verdict(page, "ng")
