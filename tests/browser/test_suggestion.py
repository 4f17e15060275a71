"""No dead ends: a graph without S, and a choice that would never finish."""

import json
import re

from playwright.sync_api import expect

from arrival import solve
from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.formats import write


def advice(user):
    return user.part("advice-line")


def check_verdict(user, a):
    user.press("Last step")
    assert user.step > 5
    answer = "YES" if solve(a).destination == a.names[a.d] else "NO"
    expect(user.page.locator(".al-stage")).to_contain_text(f"{answer}: the train arrives")


def test_a_file_without_s_reaches_a_verdict_with_nothing_chosen(user):
    a = generate("slide", 60)
    text = write(Draft.of(a))
    assert '"S"' not in text
    user.open("/graph")
    user.upload(text)
    user.go("Tarski")
    expect(advice(user)).to_contain_text("Suggested: ")
    check_verdict(user, a)


def test_an_empty_s_stays_and_one_click_leads_out_of_it(user):
    a = generate("slide", 60)
    user.open("/graph")
    user.upload(json.loads(write(Draft.of(a))) | {"S": []})
    user.reload()
    with user.during_jobs():
        user.go("Multi-run")
        expect(advice(user)).to_contain_text("The multi-run has not ended in 2 s: S is empty")
        user.go("Tarski")
        expect(advice(user)).to_contain_text("The first probe has not ended in 2 s: S is empty")
        assert not user.ringed
        user.button(re.compile("^Use S")).click()
    expect(advice(user)).to_contain_text("Suggested: ")
    check_verdict(user, a)
    user.select("Search", "Nested bisection")
    user.reload()
    assert user.ringed
    expect(user.page.get_by_role("combobox", name="Search")).to_have_value("Nested bisection")
