import csv
import re

from playwright.sync_api import expect

from arrival.families import generate
from arrival.run import simulate
from tests.browser.visitor import keyed


def downloaded(user):
    return list(csv.DictReader(saved(user, "All rows, as CSV").open()))


def saved(user, label):
    user.click("Download")
    with user.page.expect_download() as download:
        user.button(label).click()
    user.keys("Escape")
    return download.value.path()


def sweep_page(user):
    user.open("/experiments")
    user.press("Measure growth")


def test_a_cancelled_sweep_keeps_its_rows_and_a_row_or_a_point_opens_in_the_lab(user):
    sweep_page(user)
    user.type("Sizes", "6, 60, 70, 80, 90, 100, 110, 120")
    user.button("Run").click()
    expect(user.part("progress")).to_contain_text(re.compile(r"1\d of 72 runs"))
    user.button("Cancel").click()
    expect(user.part("progress")).to_contain_text("Stopped after")
    rows = downloaded(user)
    assert [row["status"] for row in rows[:10]] == ["ok"] * 9 + ["timeout"] and len(rows) < 72
    user.reload()
    expect(user.part("stopped")).to_contain_text(f"stopped after {len(rows)} of 72 runs")
    expect(user.page.get_by_text("Lowest first")).to_have_count(0)
    expect(user.page.get_by_label("Sizes")).to_have_value(re.compile("^6, 60, "))
    user.button("Go on").click()
    more = "|".join(map(str, range(len(rows) + 1, 72)))
    expect(user.part("progress")).to_contain_text(re.compile(f"({more}) of 72 runs"))
    user.button("Cancel").click()
    earlier, rows = rows, downloaded(user)
    assert rows[: len(earlier)] == earlier != rows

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
    user.press("Hunt for a hard graph")
    user.type("Rounds", "1500")
    user.type_only("Switches", "100")
    user.button("Start hunt").click()
    expect(user.page.get_by_role("alert")).to_contain_text("a whole number from 1 to 60")
    user.settle()
    expect(user.part("find")).to_have_count(0)
    user.type_only("Switches", "8")
    user.button("Start hunt").click()
    expect(user.part("find")).to_contain_text(re.compile(r"steps = \d+, found in round"))
    expect(user.part("progress")).to_have_count(0)
    said = user.part("find").inner_text()
    user.press("Open this graph in the lab")
    expect(user.status).to_contain_text("leaves the yard")
    assert said.startswith(f"steps = {simulate(user.draft.instance()).steps},")
    user.go("Experiments")
    user.click("Shrink")
    user.press("Shrink this graph")
    expect(user.part("find")).to_contain_text(re.compile("of 8 are left, with steps >.?= 20"))
    user.select("Switch graph", "Three rings")
    user.type("Keep", "surplus > 0")
    user.press("Shrink this graph")
    expect(user.part("find")).to_contain_text("with surplus > 0")
    expect(user.part("progress")).to_have_count(0)
    user.press("Open this graph in the lab")
    user.press("Last step")
    expect(user.status).to_contain_text("It is not the run profile")


def test_a_method_that_is_typed_just_before_run_is_swept(user):
    sweep_page(user)
    user.type("Sizes", "4")
    user.page.get_by_role("combobox", name="Methods").press_sequentially("phi=0.3+fps")
    user.page.locator(keyed("open-lists")).get_by_text("Run", exact=True).last.click()
    assert downloaded(user)[-1]["method"] == "phi=0.3+fps"


def test_the_four_questions_are_answered_for_a_gadget_with_no_code(user, visitors):
    user.open("/graph")
    user.upload("a: b, c\nb: s, d\nc: s, a\ns: a, a\n# destinations: d, dbar", "gadget.txt")
    user.stage("stage.editor.select(['a', 'b', 'c'])")
    user.press("Repeat")
    user.button("Measure its growth").click()
    expect(user.page.get_by_text("Growth", exact=True)).to_be_visible()  # How does it grow?
    expect(user.part("progress")).to_have_count(0)
    expect(user.part("chart")).to_contain_text(re.compile(r"chain of a: 3\.\d+\^n"))
    assert saved(user, "The plot, as PDF").read_bytes().startswith(b"%PDF")  # The plot.
    user.select("Plot", "visits")
    rows = saved(user, "All rows, as CSV")
    assert all(row["visits"] for row in csv.DictReader(rows.open()))

    grid = user.element("grid").bounding_box()
    user.page.mouse.click(grid["x"] + 16, grid["y"] + 123)
    user.page.wait_for_url("**/run")
    assert len(user.draft.switches) == 10
    user.go("Choose S")  # Which S is best?
    user.click("Try all")
    expect(user.page.get_by_text("All 176 sets were tried")).to_be_visible()
    user.press("Take the best")
    assert re.search(r"best: (\d+), yours: \1,", user.part("cheapest").inner_text())
    best = user.draft.S
    user.page.locator(".mark-symbol.role-mark path").nth(175).click(force=True)
    assert user.draft.S == () != best

    user.go("Experiments")  # Is it true?
    user.click("Is it true?")
    user.type("Claim", "steps < 3^(n/3 + 1")
    user.press("Test")
    expect(user.page.get_by_role("alert")).to_contain_text(
        "3^»(«n/3 + 1: This bracket is not closed"
    )
    user.type("Claim", "steps < 3^(n/3 + 1)")
    user.press("Test")
    expect(user.part("find")).to_contain_text("False on an instance of 3 switches")
    user.press("Open this graph in the lab")
    assert simulate(user.draft.instance()).steps >= 9

    other = visitors()
    sweep_page(other)
    other.click("Open files")
    other.page.locator("input[type=file]").last.set_input_files(rows)
    expect(other.element("grid")).to_be_visible()
    assert downloaded(other) == list(csv.DictReader(rows.open()))
