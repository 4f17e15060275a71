"""Terms and citations open their meaning by mouse, keyboard and touch."""

from pathlib import Path

from playwright.sync_api import expect

import arrival
from arrival.replay.statements import STATEMENTS
from arrival.replay.terms import TERMS

TOUR = Path(__file__).parents[2] / "sample_instances" / "tour.json"


def test_terms_and_citations_open_by_keyboard_and_leave_the_player_its_keys(user):
    bubble = user.page.locator(".al-bubble")
    user.open("/tarski")
    said = user.status.inner_text()
    term = user.status.get_by_role("button", name="lattice")
    user.status.get_by_role("button", name="D(w)").focus()
    user.keys("Tab", "Enter")
    expect(bubble).to_contain_text(TERMS["lattice"])
    expect(term).to_have_attribute("aria-expanded", "true")
    assert user.status.inner_text() == said
    user.keys("Escape")
    expect(bubble).to_have_count(0)
    expect(term).to_be_focused()
    user.keys("Enter", "ArrowRight")
    assert user.step == 1
    expect(bubble).to_have_count(0)
    user.page.get_by_role("group", name="This step").get_by_role("button", name="push").click()
    expect(bubble).to_contain_text(TERMS["push"])
    title = user.page.locator(".al-panel summary").first
    title.get_by_text("bisection").click()
    expect(bubble).to_contain_text(TERMS["bisect"])
    title.focus()
    user.keys("Escape", "Tab", "Enter")
    expect(bubble).to_contain_text(TERMS["bisect"])

    user.go("Multi-run")
    user.click("Compare orders")
    address = user.page.url
    user.page.get_by_role("link", name="Theorem 6").focus()
    user.keys("Enter")
    expect(bubble).to_contain_text(STATEMENTS["Theorem 6"])
    user.keys("Escape")
    expect(bubble).to_have_count(0)
    expect(user.page.get_by_role("link", name="Theorem 6")).to_be_visible()
    assert user.page.url == address


def test_an_exported_page_opens_them_by_touch_on_a_phone(visitors, tmp_path):
    page = tmp_path / "search.html"
    arrival.play(arrival.load(TOUR), "tarski").save(page)
    phone = {"width": 390, "height": 844}
    student = visitors(page.as_uri(), offline=True, has_touch=True, viewport=phone)
    student.open("")
    bubble = student.page.locator(".al-bubble")
    student.status.get_by_role("button", name="lattice").tap()
    expect(bubble).to_contain_text(TERMS["lattice"])
    box = bubble.bounding_box()
    assert 0 <= box["x"] <= phone["width"] - box["width"]
    assert 0 <= box["y"] <= phone["height"] - box["height"]
    student.button("Fit").tap()
    expect(bubble).to_have_count(0)
    student.stage('stage.say("See Lemmas 7 and 8, or Theorem 6 (ii).")')
    for citation, name in (("Lemmas 7 and 8", "Lemma 8"), ("Theorem 6 (ii)", "Theorem 6 (ii)")):
        student.button(citation).tap()
        expect(bubble).to_contain_text(STATEMENTS[name])
