"""The chapters of the Learn page, their addresses, and the answers that the browser keeps."""

from dataclasses import replace

from playwright.sync_api import expect

from arrival.base.budget import Budget
from arrival.teaching.chapters import chapter_files
from arrival.teaching.kinds.table import task_of
from arrival.teaching.lessons import read_lesson_file
from arrival.teaching.samples import samples
from arrival.ui.state.settings import Settings
from arrival.ui.state.snapshot import Snapshot, pack

CHAPTERS = {address: read_lesson_file(path) for address, path in chapter_files().items()}
PARTS = {
    "code": ".al-code",
    "table": ".al-stage .al-table:not(.al-list)",
    "steps": ".al-list",
    "lattice": ".al-lattice",
    "chart": ".al-costs",
}


def answer(user, chapter, given):
    if chapter.questions[0].choices:
        user.click(given)
        user.press("Check")
    else:
        user.type("Your answer", str(given))
    return user.page.locator(".al-feedback")


def expect_chapter(user, address):
    expect(user.page.locator(".al-question")).to_have_text(CHAPTERS[address].questions[0].text)
    expect(user.page).to_have_url(f"{user.url}/learn#chapter={address}")
    user.settle()


def test_every_chapter_fits_the_screen_with_its_panels_and_its_reply(user):
    user.open()
    user.page.get_by_role("link", name="Start here").click()
    for address, chapter in CHAPTERS.items():
        expect_chapter(user, address)
        assert user.step == 0
        expect(user.page.locator(".al-side p").first).to_be_in_viewport(ratio=0.95)
        expect(user.page.locator(PARTS["code"])).to_be_hidden()
        reply = answer(user, chapter, task_of(chapter.questions[0]).key(Budget()))
        expect(reply).to_contain_text("Right:")
        expect(reply).to_be_in_viewport(ratio=0.95)
        user.press("Step forward")
        user.until("stage.player.picture?.step === 1n")
        assert user.names[0] == chapter.plays.draft.names[0]
        for name, part in PARTS.items():
            expect(user.page.locator(part)).to_be_visible(visible=name in chapter.plays.panels)
        user.press("Next")
    expect(user.page).to_have_url(f"{user.url}/learn#chapter=practice")
    expect(user.button("Next")).to_be_disabled()
    user.press("Previous")
    assert user.draft == samples()["tour"]
    user.press("Open this graph in the lab")
    user.page.wait_for_url("**/run")
    assert user.draft == chapter.plays.draft
    assert not user.stage("stage.lattice.wanted")  # Two chapters opened it, for themselves.
    user.page.go_back()
    expect_chapter(user, address)


def test_answers_are_kept_and_back_goes_a_chapter_back(user):
    user.open("/learn#chapter=exponential-time")
    answer(user, CHAPTERS["exponential-time"], 126)
    user.press("Next")
    answer(user, CHAPTERS["certificates"], "Yes, with larger counts")
    user.press("Next")
    for address in ("certificates", "exponential-time"):
        user.page.go_back()
        expect_chapter(user, address)
    user.page.go_forward()
    expect_chapter(user, "certificates")
    user.reload()
    expect(user.page.get_by_role("radio", name="Yes, with larger counts")).to_be_checked()
    choice = user.page.locator(".al-choices label").first
    circle, words = (choice.locator(part).bounding_box() for part in ("input", "span"))
    assert abs(circle["y"] + circle["height"] / 2 - words["y"] - words["height"] / 2) <= 2
    expect(user.page.get_by_text("Not quite")).to_be_visible()

    tab = user.new_tab("/learn#chapter=the-train")
    tab.press("Tell me")
    expect(tab.page.get_by_text("The answer: 11.")).to_be_visible()
    user.press("Previous")
    user.reload()
    expect(user.page.get_by_label("Your answer")).to_have_value("126")
    menu = user.page.get_by_role("combobox", name="Chapter")
    done = menu.get_by_role("option", name="✓")
    expect(done).to_have_text(["1. The train and the switches ✓", "3. Why not follow the train? ✓"])
    menu.select_option("the-train")
    expect_chapter(user, "the-train")
    user.click("Start afresh")
    user.press("Forget all my answers")
    user.reload()
    expect(user.page.get_by_text("The answer:")).to_have_count(0)
    expect(user.button("Start afresh")).to_have_count(0)


def test_old_links_and_old_storage_open_the_chapter_on_their_topic(user):
    def old_state(chapter):
        return pack(
            replace(Snapshot(samples()["tour"], Settings(chapter=chapter)), held=("chapter",))
        )

    user.page.goto(f"{user.url}/_stcore/health")
    user.page.evaluate(
        "line => localStorage['arrival-lab:last'] = JSON.stringify({line, time: 1})", old_state(3)
    )
    for link, address in {
        "/learn": "many-trains",
        "/learn?chapter=6": "halving",
        f"/learn#state={old_state(7)}": "feedback-vertex-sets",
        "/learn#chapter=3&step=2": "certificates",
    }.items():
        user.open(link)
        expect_chapter(user, address)
    assert user.step == 2
