"""A lecture: collected in the app, and given from one file."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from arrival.base.budget import Budget
from arrival.export.publishing.lecture import lecture_file
from arrival.teaching.lecture.entries import entry_of, our_entries

OURS = {entry.address: entry for entry in our_entries()}


def keep(user, title, **fields):
    user.press("Export")
    user.click("Add to lecture")
    for label, text in {"Title": title, **fields}.items():
        user.page.get_by_label(label, exact=True).fill(text)
    user.press("Add this view")


def listed(user):
    user.settle()
    return user.part("lecture").locator("strong").all_inner_texts()


def downloaded(user, label, target):
    with user.page.expect_download() as download:
        user.page.get_by_role("button", name=label).click()
    download.value.save_as(target)
    return target


def place(user):
    step = user.stage("stage.replay && Number(stage.player.picture.step)")
    return user.page.title().partition(" · ")[0], step


def test_views_are_kept_ordered_and_given_with_page_down_alone(user, visitors, tmp_path):
    user.open("/run?sample=tour")
    keep(user, "Run", **{"From step": "9", "To step": "3"})
    expect(user.page.get_by_role("dialog")).to_contain_text("Write the first step and then")
    user.page.get_by_label("From step").fill("2")
    user.page.get_by_label("Text, if you want any", exact=True).fill("Steps: *two* <b>")
    user.press("Add this view")
    other = user.new_tab("/verify?sample=tour")
    keep(other, "Flow")
    other.leave()
    user.go("Tarski")
    user.press("Lattice")
    keep(user, "Search", **{"To step": "1"})
    user.open("/learn#chapter=your-lecture")
    user.select("Add a chapter", OURS["swaps"].lesson.title)
    user.button("Remove").last.click()
    user.press("Undo the removal")
    user.button("Down").nth(1).click()
    user.type("The lecture's title", "Week 1")
    user.reload()
    order = ["1. Run", "2. Search", "3. Flow", f"4. {OURS['swaps'].lesson.title}"]
    assert listed(user) == order
    page = downloaded(user, "Download the lecture", tmp_path / "l.html")
    files = downloaded(user, "Download as lesson files", tmp_path / "l.zip")

    colleague = visitors()
    colleague.open("/learn#chapter=your-lecture")
    colleague.upload(files.read_bytes(), "l.zip")
    assert listed(colleague) == order

    user.page.goto(page.as_uri())
    expect(user.page.get_by_role("heading", name="Week 1")).to_be_visible()
    user.keys("PageDown")
    expect(user.page.locator(".al-text")).to_contain_text("Steps: two <b>")
    user.press("Present")
    way = [("Run", 3), ("Search", 0), ("Search", 1), ("Flow", None), (order[3][3:], 0)]
    for due in way:
        user.keys("PageDown")
        assert place(user) == due and user.stage("stage.presenter.on")
        assert user.stage("stage.lattice.root.hidden") == (due[0] != "Search")
    for due in [*way[-2::-1], ("Run", 2), ("Run", 2)]:
        user.keys("PageUp")
        assert place(user) == due
    user.keys("p")
    expect(user.page.locator(".al-options button")).to_have_count(2)
    user.keys("Escape", "PageDown")
    assert user.page.url.endswith("#chapter=run&step=3")
    user.reload()
    assert place(user) == ("Run", 3)


def test_a_file_asks_its_questions_and_offers_the_model_where_python_would_check(
    visitors, tmp_path
):
    work = entry_of("w", "title: Work\ngraph: counter 3\nquestion: Give a flow.\nanswer: flow")
    entries = [OURS["exponential-time"], OURS["square-root"], work]
    (page := tmp_path / "l.html").write_bytes(lecture_file("L", entries, 0, Budget(60)))
    user = visitors(color_scheme="dark")
    user.page.goto(page.as_uri() + "#chapter=nowhere")
    expect(user.page.get_by_role("alert")).to_contain_text("There is no page “nowhere”")
    assert Axe().run(user.page).response["violations"] == []
    user.page.get_by_role("link").first.click()
    reply, question = user.page.locator(".al-feedback"), entries[0].lesson.questions[0]
    mistake = question.replies[0]
    for given, words in (
        (mistake.answer, mistake.text[:12]),
        ("5", question.hint[:12]),
        ("2^7 - 2", "Write it in plain digits"),
        (" 126", "Right: 126"),
    ):
        user.type("Your answer", given)
        expect(reply).to_contain_text(words)
    user.press("Next")
    expect(user.page.locator(".al-cost-plot")).to_be_visible()
    user.keys("End", "PageDown")
    expect(reply).to_contain_text("The answer: 10")
    user.keys("PageDown")
    expect(user.button("Check")).to_have_count(0)
    user.press("Model answer")
    user.press("Last step")
    expect(user.status).to_contain_text("the train arrives")
    expect(user.button("Present")).to_be_visible()
    user.page.go_back()
    expect(reply).to_contain_text("The answer: 10")
