import csv
import re

from playwright.sync_api import expect

from arrival.families import generate
from arrival.run import simulate
from tests.browser.visitor import keyed


def downloaded(user):
    user.settle()
    with user.page.expect_download() as download:
        user.button("Download CSV").click()
    return list(csv.DictReader(download.value.path().open()))


def test_a_cancelled_sweep_keeps_its_rows_and_a_row_or_a_point_opens_in_the_lab(user):
    user.open("/experiments")
    user.type("Sizes", "6, 60, 70, 80, 90, 100, 110, 120")
    user.button("Run").click()
    expect(user.part("progress")).to_contain_text(re.compile(r"1\d of 72 runs"))
    user.button("Cancel").click()
    expect(user.part("progress")).to_contain_text("Stopped after")
    rows = downloaded(user)
    assert [row["status"] for row in rows[:10]] == ["ok"] * 9 + ["timeout"] and len(rows) < 72

    grid = user.element("grid").bounding_box()
    user.page.mouse.click(grid["x"] + 16, grid["y"] + 88)
    user.page.wait_for_url("**/tarski")
    expect(user.status).to_contain_text("Guess w")
    assert user.draft.instance() == generate("slide", 6)

    user.go("Experiments")
    assert downloaded(user) == rows
    user.page.locator(".mark-symbol.role-mark path").last.click(force=True)
    user.until(f"stage.board.vertices.size === {int(rows[-1]['n']) + 3}")


def test_a_hunt_is_opened_in_the_lab_and_shrunk(user):
    user.open("/experiments")
    user.click("Hunt")
    user.type("Rounds", "1500")
    user.type_only("Switches", "100")
    user.button("Start hunt").click()
    expect(user.page.get_by_role("alert")).to_contain_text("a whole number from 1 to 60")
    user.settle()
    expect(user.part("find")).to_have_count(0)
    user.type_only("Switches", "8")
    user.button("Start hunt").click()
    expect(user.part("find")).to_contain_text("steps, found in round")
    expect(user.part("progress")).to_have_count(0)
    said = user.part("find").inner_text()
    user.press("Open this graph in the lab")
    expect(user.status).to_contain_text("leaves the yard")
    assert said.startswith(f"{simulate(user.draft.instance()).steps} steps")
    user.go("Experiments")
    user.click("Shrink")
    user.press("Shrink this graph")
    expect(user.part("find")).to_contain_text("of 8 are left, with at least 20 steps")
    user.select("Switch graph", "Three rings")
    user.select("Keep", "A fixed point")
    user.press("Shrink this graph")
    expect(user.part("find")).to_contain_text("not the least")
    expect(user.part("progress")).to_have_count(0)
    user.press("Open this graph in the lab")
    user.press("Last step")
    expect(user.status).to_contain_text("It is not the run profile")


def test_a_method_that_is_typed_just_before_run_is_swept(user):
    user.open("/experiments")
    user.type("Sizes", "4")
    user.page.get_by_role("combobox", name="Methods").press_sequentially("phi=0.3+fps")
    user.page.locator(keyed("open-lists")).get_by_text("Run", exact=True).last.click()
    assert downloaded(user)[-1]["method"] == "phi=0.3+fps"
