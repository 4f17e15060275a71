"""An exercise as students open it, in the app and on a site."""

import csv
import json
from pathlib import Path

from axe_playwright_python.sync_playwright import Axe
from click.testing import CliRunner
from playwright.sync_api import expect

from arrival.base.budget import Budget
from arrival.cli import main
from arrival.teaching.kinds.written import pairs_in, vertices_in
from arrival.teaching.lessons import read_exercise
from arrival.teaching.link import link
from arrival.teaching.variants import variant, variant_number
from benchmarks.browser import serve

PRACTICE = Path(__file__).parents[2] / "lessons/homework/practice.txt"
HOMEWORK = read_exercise(PRACTICE.read_bytes())
SHORT = read_exercise("""title: Two questions
graph: counter 3

question: How long is the run?
about: random 7
answer: steps
hint: Count once more.
because: A secret reason.

question: Give a flow.
about: random 5
answer: flow
""")
HOSTILE = (
    "![i](/pixel.png) ![r][ref] <img src=/pixel.png> :material/home: :red[red] :smile: "
    "&#58;streamlit&#58; :blue-badge[b] [j](javascript:void(0)) [k](<javascript: void(0)>)"
)
STORED = (
    "Object.entries(localStorage).filter(([key]) => /^arrival-lab:(?!answer)/.test(key)).sort()"
)


def feedback(user):
    return user.page.locator(".al-feedback")


def score(user):
    return user.page.locator(".al-score")


def edges(user):
    return user.stage("[...stage.board.edges.values()].map(e => [e.id, e.tail.name, e.head.name])")


def click_vertex(user, v):
    user.page.mouse.click(*user.on_screen(f"stage.board.vertices.get({v})"))
    user.settle()


def fill_prompt(user, *values):
    fields = user.page.locator(".al-prompt input")
    expect(fields).to_have_count(len(values))
    for field, value in zip(fields.all(), values, strict=True):
        field.fill(str(value))
    user.keys("Enter")


def check(user, words):
    user.press("Check")
    expect(feedback(user)).to_contain_text(words)


def turn_to(user, number):
    user.press(f"Question {number}")


def assert_accessible(user):
    assert Axe().run(user.page, context=".al-lesson").response["violations"] == []


def test_two_students_get_their_own_graphs_and_no_answer_beforehand(host):
    ada, bo, received = host.visitor(), host.visitor(color_scheme="dark"), []
    own, stored, address = None, [], host.link(SHORT, seed=4, names=("Ada", "12"))
    if host.is_app:
        ada.open("/graph?sample=tour")
        ada.press("Add switch")
        own, stored = ada.draft, ada.page.evaluate(STORED)
    ada.page.on("websocket", lambda line: line.on("framereceived", lambda f: received.append(f)))
    ada.open(address)
    ada.type("Your name or number", "Ada")
    bo.page.set_viewport_size({"width": 390, "height": 844})
    bo.open(address.replace("#", "?") if host.is_app else address)
    bo.type("Your name or number", "12")
    assert edges(ada) != edges(bo)
    steps, flow = variant(SHORT, variant_number("Ada"), 4, Budget(30)).keys

    for user in (ada, bo):
        expect(user.page.get_by_text("the lab can compute any answer")).to_be_visible()
        assert user.page.locator("a:not([href^='#']):visible").count() == 0
        buttons = user.page.locator(".al-stage button:visible").all()
        assert {b.get_attribute("aria-label") for b in buttons} <= {"Zoom in", "Zoom out", "Fit"}
    scroller = bo.element("main") if host.is_app else bo.page.locator("html")
    assert scroller.evaluate("e => e.scrollWidth <= e.clientWidth")
    ada.type("Your answer", "many")
    expect(feedback(ada)).to_contain_text("Write a whole number")
    ada.type("Your answer", str(int(steps) + 1))
    expect(feedback(ada)).to_contain_text("Count once more.")
    sent = b"".join(received) if host.is_app else ada.page.content().encode()
    assert b"How long is the run" in sent
    for secret in (b"A secret reason", b'"frames"', b'"verdict"', flow.splitlines()[0].encode()):
        assert secret not in sent
    ada.type("Your answer", steps)
    expect(feedback(ada)).to_contain_text("A secret reason")
    expect(score(ada)).to_contain_text("1 of 2. 0 right at the first check, 1 right later")
    ada.press("Watch the model answer")
    ada.press("Last step")
    expect(ada.status).to_contain_text("the train arrives")
    expect(ada.button("Export")).to_have_count(0)

    ada.press("Next question")
    click_vertex(ada, 0)
    fill_prompt(ada, 7, 2)
    ada.reload()
    expect(ada.page.get_by_role("button", name="Ada, variant")).to_be_visible()
    assert ada.flow[:2] == (7, 2)
    ada.click("Type it instead")
    ada.page.locator("textarea").fill(flow)
    check(ada, "Right")
    expect(score(ada)).to_contain_text("All done. Score: 2 of 2. 1 right at the first check")
    assert ada.page.evaluate(STORED) == stored
    if own:
        ada.open("/graph")
        assert ada.draft == own

    bo.type("Your answer", "many")
    bo.type("Your answer", variant(SHORT, 12, 4, Budget(30)).keys[0])
    bo.press("Next question")
    expect(bo.page.get_by_role("heading", name="Two questions")).to_be_in_viewport()
    assert len(bo.flow) == 10  # The counts are large enough to be drawn.
    check(bo, "There is no answer yet")
    bo.press("Give up")
    expect(bo.slider).to_be_visible()
    assert len(bo.flow) == 10  # On the model answer too.
    expect(score(bo)).to_contain_text("Score: 1 of 2. 1 right at the first check")
    bo.click("Start afresh")
    bo.press("Forget these answers")
    expect(score(bo)).to_contain_text("Score: 0 of 2")


def test_each_task_of_the_homework_takes_its_clicks(host):
    """`tests/teaching/student/test_view.py` goes on to the end of each."""
    found = variant(HOMEWORK, 2, 0, Budget(60))
    tasks, keys = found.tasks, found.keys
    user = host.visitor()
    user.open(host.link(HOMEWORK, number=2))

    *way, last = vertices_in(keys[0], tasks[0].a)
    for v in (*way, (last + 1) % tasks[0].a.n):
        click_vertex(user, v)
    check(user, "Your step 6 does not")
    assert user.stage("stage.board.marks.faulty")
    user.press("Undo")
    click_vertex(user, last)
    check(user, "Right")
    user.press("Next question")

    user.page.mouse.click(*user.on_screen("stage.board.boxes.find(box => box.edge?.id === 3)"))
    fill_prompt(user, 9)
    assert user.flow[2:4] == (0, 9)

    turn_to(user, 4)
    for _ in range(2):
        user.press("Add switch")
    for tail, head in ("aa", "ab", "ba", "bd"):
        user.drag(tail, head)
    check(user, "Its run has 6 steps, and needs 20")
    user.reload()
    user.page.mouse.click(*user.at("b"))
    user.press("Delete")  # While its edges are lit.
    user.press("Undo")
    user.page.mouse.click(*user.at("a"))
    user.press("Swap")
    check(user, "Its run has 5 steps")
    assert user.page.evaluate(STORED) == []

    turn_to(user, 5)
    v, even, odd = pairs_in(keys[4], tasks[4].a)[0]
    click_vertex(user, v)
    fill_prompt(user, even, odd)
    check(user, "trains still wait")

    turn_to(user, 6)
    field, (first, *_, fixed) = f"w at {tasks[5].a.names[tasks[5].a.S[0]]}", keys[5].splitlines()
    user.type(field, "2^99")
    expect(feedback(user)).to_contain_text("The cap at")
    user.type(field, first)
    click_vertex(user, tasks[5].a.S[0])
    fill_prompt(user, fixed)
    expect(user.page.locator(".al-side tbody tr")).to_have_count(2)
    expect(user.button("Undo")).to_have_count(0)
    assert_accessible(user)
    check(user, "Right")

    turn_to(user, 8)
    for v in vertices_in(keys[7], tasks[7].a):
        click_vertex(user, v)
    check(user, "Right")
    expect(score(user)).to_contain_text("3 of 8. 2 right at the first check, 1 right later")


def test_the_homework_is_done_handed_in_and_marked(host, tmp_path):
    name, user = "=Zoë Müller", host.visitor()
    found = variant(HOMEWORK, variant_number(name), 0, Budget(60))
    user.open(host.link(HOMEWORK, names=[name]))
    user.type("Your name or number", name)
    for i, (task, key) in enumerate(zip(found.tasks, found.keys, strict=True), 1):
        turn_to(user, i)
        if task.manner.is_short:
            user.page.get_by_label("Your answer").fill(key)
            continue  # What is typed and never checked is handed in too.
        if task.manner.typed:
            user.page.locator(".al-typed-instead").evaluate("details => details.open = true")
            user.page.locator("textarea").fill(key)
        else:
            for probe in key.splitlines():
                user.type(f"w at {task.a.names[task.a.S[0]]}", probe)
        check(user, "Right")
    expect(score(user)).to_contain_text("Score: 7 of 8")
    user.click("Hand in")
    assert_accessible(user)
    with user.page.expect_download() as download:
        user.press("Save the file")
    assert download.value.suggested_filename == "zoë-müller-practice-the-whole-paper-hand-in.json"
    turn_to(user, 7)
    check(user, "Right")
    expect(score(user)).to_contain_text("All done. Score: 8 of 8")

    arguments = [str(PRACTICE), str(download.value.path()), "--out", str(out := tmp_path / "m.csv")]
    assert CliRunner().invoke(main, ["marks", *arguments]).exit_code == 0
    (row,) = csv.DictReader(out.open(encoding="utf-8-sig"))
    assert (row["name"], row["variant"], row["score"]) == (f"'{name}", str(found.number), "8")


def test_an_exercise_is_done_by_keyboard_alone(host):
    user, source = host.visitor(color_scheme="dark"), "title: T\ngraph: counter 3\n"
    source += "question: Q\nchoice: A |\nchoice: $2^n$ |\nanswer: choice 2\n"
    user.open(host.link(read_exercise(source + "question: How long?\nanswer: steps"), names="7"))
    user.page.get_by_label("Your name or number").focus()
    user.keys("7", "Enter", "Tab", "Space", "Enter")
    expect(feedback(user)).to_contain_text("Not quite")
    assert_accessible(user)
    user.keys("ArrowDown")
    expect(feedback(user)).to_contain_text("Your last try")
    user.keys("Enter")
    expect(feedback(user).locator("math msup")).to_be_visible()
    user.keys("Tab", "Enter", "Tab", "1", "4", "Enter")
    expect(score(user)).to_contain_text("All done. Score: 2 of 2")
    assert_accessible(user)


def test_no_answer_is_lost_while_the_server_is_down(visitors):
    exercise = read_exercise(
        "title: T\ngraph: counter 3\nquestion: Q\nanswer: steps\nquestion: Q\nanswer: next 2"
    )
    address = link("", exercise, number=1)
    with serve() as server:
        waits = visitors(server.url)
        waits.open(address)
        waits.type("Your answer", "13")
        closes = waits.new_tab(address)
        turn_to(closes, 2)
        reloads = waits.new_tab("/learn#chapter=exponential-time")
    waits.type("Your answer", "14")
    expect(feedback(waits)).to_contain_text("Your answer is kept")
    for v in (0, 1):
        click_vertex(closes, v)
    closes.leave()
    reloads.page.get_by_label("Your answer").fill("126")
    reloads.page.goto("about:blank")
    with serve(server.port):
        expect(score(waits)).to_contain_text("1 of 2. 0 right at the first check, 1 right later")
        turn_to(waits, 2)
        expect(waits.page.get_by_text("Your way: v1, v2")).to_be_visible()
        reloads.open("/learn#chapter=exponential-time")
        check(reloads, "Right: 126")


def test_a_wrong_try_in_one_tab_leaves_what_another_finished(host):
    lesson = read_exercise("title: T\ngraph: counter 3\nquestion: Q\nanswer: steps")
    user, address = host.visitor(), host.link(lesson, 0, 1)
    user.page.add_init_script("Object.defineProperty(document, 'hidden', { value: true })")
    user.open(address)
    other = user.new_tab(address)
    other.type("Your answer", "14")
    user.type("Your answer", "13")
    expect(feedback(user)).to_contain_text("Right: 14")
    other.reload()
    expect(score(other)).to_contain_text("1 of 1. 1 right at the first check")


def test_a_strangers_text_stays_text(host):
    user = host.visitor()
    name = "![v](/pixel.png) :red[v]"
    switches = {name: {"even": name, "odd": "d"}}
    graph = json.dumps({"origin": name, "destinations": ["d", "e"], "switches": switches})
    lesson = f"""title: {HOSTILE}
graph: {graph}

{HOSTILE}

[ref]: /pixel.png

```mermaid
graph LR; a --> b
```

question: {HOSTILE}
answer: choice 2
choice: One {HOSTILE} | Reply {HOSTILE}
choice: Two {HOSTILE}
because: Because {HOSTILE}

question: Meet every cycle.
answer: fvs
"""
    requests, page = [], user.page.locator(".al-lesson")
    user.page.on("request", lambda request: requests.append(request.url))

    def is_text(words):
        expect(feedback(user)).to_contain_text(words)
        foreign = ".al-side :is(img, svg:not(.al-costs *), a[href^=javascript])"  # Not our chart.
        assert page.locator(foreign).count() == 0
        assert "😄" not in page.inner_text()

    user.open(host.link(read_exercise(lesson)))
    expect(page.locator("pre")).to_contain_text("graph LR")
    for i, (words, places) in enumerate((("Reply", 6), ("Because", 7))):
        user.page.get_by_role("radio").nth(i).press("Space")
        user.press("Check")
        is_text(words)
        shown = page.inner_text()
        in_menu = not host.is_app
        assert shown.count(":material/home: :red[red]") == places + in_menu
    user.press("Next question")
    click_vertex(user, 0)
    user.press("Give up")
    is_text("You gave up")
    assert not [url for url in requests if "pixel" in url]


def test_a_bad_link_says_why(user):
    lesson = "title: T\ngraph: two-switches"
    for address, words in (
        (link("", SHORT)[:-9], "damaged or cut short"),
        (link("", SHORT) + "&variant=1001", "from 1 to 1,000"),
        (link("", read_exercise(lesson + "\nquestion: On?\nanswer: next 9")), "The run ends after"),
        ("/exercise", "holds no exercise"),
    ):
        user.open(address)
        expect(user.page.get_by_role("alert").locator("visible=true")).to_contain_text(words)
