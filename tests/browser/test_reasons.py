"""'Why?' opens a claim's reason on the visitor's own graph, and leads back."""

from playwright.sync_api import expect

from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.flow import violations
from arrival.formats import write
from arrival.run import simulate


def test_each_claim_opens_its_reason_on_the_own_graph(user, visitors):
    a, panel = generate("slide", 9), user.page.locator(".al-panel")
    user.open("/graph")
    user.upload(write(Draft.of(a)))
    user.go("Verify")
    user.press("Why?")
    expect(user.status).to_contain_text("tickets")
    tickets = user.flow
    assert not violations(a, tickets)
    user.press("Last step")
    assert user.flow == tuple(t - x for t, x in zip(tickets, simulate(a).flow, strict=True))

    user.go("Multi-run")
    user.press("Why?")
    expect(panel).to_contain_text("Why the order does not matter")
    user.select("Reason", "Why is F monotone?")
    user.press("Step forward")
    expect(user.status).to_contain_text("The extra train goes to")
    reader = visitors()
    reader.open(user.link())
    assert reader.status.inner_text() == user.status.inner_text()
    user.keys("Escape")

    user.go("Tarski")
    user.press("Step forward")
    user.press("Step forward")
    probe = user.status.inner_text()
    user.press("Why?")
    expect(panel).to_contain_text("Why half can go")
    expect(user.page.locator(".al-lattice")).to_be_visible()
    user.press("Back")
    assert (user.step, user.status.inner_text()) == (2, probe)
    user.press("Bounds")
    expect(user.page.get_by_role("cell", name="2^ℓ − 2, with n = 9")).to_be_visible()
    user.keys("Escape")

    user.go("Choose S")
    user.press("Why?")
    expect(user.page.get_by_text("At φ = 0.01: 100 + 997")).to_be_visible()
    user.page.get_by_role("slider", name="φ").press("ArrowRight")
    expect(user.page.get_by_text("At φ = 0.013: 130 + 767")).to_be_visible()
