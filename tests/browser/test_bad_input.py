"""Bad input gets its cause and a fix, long work can be stopped, and the graph stays."""

from playwright.sync_api import expect

from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.formats import write


def graph(**switches):
    return {
        "origin": next(iter(switches)),
        "destinations": ["d", "dbar"],
        "switches": {v: {"even": even, "odd": odd} for v, (even, odd) in switches.items()},
    }


def test_a_bad_file_names_its_fault_a_doubtful_one_asks_and_both_leave_the_graph(user):
    user.open("/graph?sample=two-switches")
    before = user.names
    for content, cause in [('{"origin": "a",\n oops', "ine 2"), (graph(a=("a", "zz")), "'zz'")]:
        user.upload(content)
        expect(user.page.get_by_role("alert")).to_contain_text(cause)
        assert user.names == before

    rows = "p,q,red\np,d,blue\nq,d,blue\nq,dbar,red\nq2,p,red\nq2,p,blue\n"
    user.upload(f"# It starts at q\nfrom,to,color\n{rows}", "colors.csv")
    expect(user.page.get_by_role("alert")).to_contain_text("Which is even")
    assert user.names == before
    user.click("'blue' is even")
    user.click("Start at 'q'")
    expect(user.page.get_by_text("'blue' as even")).to_be_visible()
    assert (user.names[:2], user.draft.origin) == (["p", "q"], "q")


def test_a_graph_that_does_not_terminate_is_marked_and_mended(user):
    user.open("/run?sample=runs-forever")
    expect(user.page.get_by_role("alert")).to_contain_text("'e', 'f', 'g'")
    assert len(user.stage("stage.board.marks.faulty")) == 3
    user.click("Send their trains to d̄")
    user.press("Last step")
    expect(user.status).to_contain_text("NO")


def test_a_negative_w_is_explained(user):
    user.open("/multi-run?sample=two-switches")
    user.type("w at a", "-3")
    expect(user.page.get_by_role("alert")).to_contain_text("negative. Use 0 or more")
    assert "a" in user.names
    user.type("w at a", "4")
    expect(user.status).to_contain_text("w = 4")


def test_names_stay_text(user):
    names = ["<img src=x onerror=oops()>", "**b** $x$ :red[c] :smile: -> www.example.org"]
    user.open("/graph")
    user.upload(graph(**{names[0]: (names[1], "d"), names[1]: (names[1], names[1])}))
    alert = user.page.get_by_role("alert")
    assert names[1] in alert.inner_text().replace("\u2060", "")
    expect(alert.locator("a, strong, .katex")).to_have_count(0)
    user.click("Send their trains to d̄")
    user.go("Run")
    expect(user.status).to_contain_text(names[0])


def test_a_hopeless_search_shows_progress_and_keeps_its_probes_when_cancelled(user):
    user.open_graph("/choose-s", generate("slide", 90))
    user.click("φ-set")
    with user.during_jobs():
        user.go("Tarski")
        expect(user.part("progress")).to_contain_text("probes")
        early = user.stage("String(stage.player.tape?.known ?? 0)")
        user.until(f"stage.player.tape?.known > {early}n")  # While the search goes on.
        user.press("Cancel")
    expect(user.part("progress")).to_contain_text("Cancelled after")
    user.press("Dismiss")
    expect(user.part("progress")).to_have_count(0)
    user.press("Last step")
    last = user.step
    assert last > 10
    user.press("Step forward")
    assert user.step == last


def test_a_graph_too_large_to_draw_still_gets_its_answer(user):
    user.open("/graph")
    user.upload(write(Draft.of(generate("back-edges-0", 2_001))))
    expect(user.page.locator(".al-hint").first).to_contain_text("2,001 switches")
    user.go("Run")
    user.press("Last step")
    expect(user.status).to_contain_text("the train arrives at")
