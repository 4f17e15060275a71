"""A lecturer writes an exercise on Learn, keeps it, and hands it out to students."""

import csv
import io
from pathlib import Path

from playwright.sync_api import expect

from arrival.teaching.lessons import read_exercise

OLD_LESSON = Path(__file__).parents[1] / "release/991405f/lesson.txt"
BECAUSE = "The switches alternate."


def download(user, name):
    with user.page.expect_download() as made:
        user.press(name)
    return Path(made.value.path()).read_bytes()


def write(user, label, text):
    field = user.page.get_by_label(label, exact=True)
    field.fill(text)
    field.blur()
    user.settle()


def lessons(user):
    user.settle()
    user.page.get_by_role("combobox", name="Your lessons").click()
    user.settle()
    titles = user.page.get_by_role("option").all_inner_texts()
    user.keys("Escape")
    return titles


def drawn_run(user):
    """The graph on the canvas, and the steps of its run by plain simulation."""
    edges = user.stage("stage.board.network.body.data.edges.get().map(e => [e.id, e.from, e.to])")
    heads = {edge: head for edge, _, head in edges}
    turns, steps, v = {}, 0, next(head for edge, head in heads.items() if edge < 0)
    while 2 * v in heads:
        turns[v] = turns.get(v, -1) + 1
        v, steps = heads[2 * v + turns[v] % 2], steps + 1
    return heads, steps


def test_a_written_exercise_is_kept_and_gives_two_students_their_own_graphs(visitors):
    user = visitors()
    preview = user.part("preview")
    user.open("/learn")
    user.press("Write your own")
    user.type("Title", "Week 3")
    user.type("Switches", "8")
    write(user, "Text", "Hint: this is prose.")
    expect(preview).to_contain_text("Hint: this is prose.")
    user.click("More about this question")
    user.type("Because", BECAUSE)
    user.type("Mistake 1", "0")
    user.type("Reply to mistake 1", "It does leave.")
    user.press("Add a question")
    user.select("Kind", "Choose among my own answers")
    expect(preview).to_contain_text("Which of these is true?")
    user.type("Number of the right choice", "2")
    user.type("Choice 1", "")
    expect(user.page.get_by_label("Number of the right choice")).to_have_value("1")
    user.type("Choice 1", "")
    expect(user.page.get_by_text("Choice 1 is the right one")).to_be_visible()
    expect(user.page.get_by_label("Choice 1", exact=True)).to_have_value("No")
    user.select("Kind", "Predict the next steps")
    user.type("Steps to predict", "six")
    expect(user.page.get_by_text("'next six' cannot be asked")).to_be_visible()
    user.type("Steps to predict", "4")
    expect(preview).to_contain_text("Where does the train go next?")
    user.press("Move earlier")
    user.press("Undo edit")
    first = drawn_run(user)
    user.type("Variant", "2")
    assert drawn_run(user) != first

    user.reload()
    expect(user.page.get_by_label("Title", exact=True)).to_have_value("Week 3")
    file = download(user, "Download")
    questions = read_exercise(file).questions
    assert [(q.line.value, q.graph.value) for q in questions] == [
        ("steps", "fall 8"),
        ("next 4", "fall 8"),
    ]
    user.upload(b"\x00\x01\x02", "lesson.txt")
    expect(user.page.get_by_text("Save the lesson as plain text")).to_be_visible()
    user.upload(file.decode().replace("Week 3", "Week 4").encode("utf-16"), "lesson.txt")
    assert lessons(user) == ["Week 4", "Week 3"]

    user.click("Hand out")
    expect(user.page.get_by_text("A link is for practice")).to_be_visible()
    user.type("Variants", "3")
    user.press("Make the key (CSV)")
    key = list(csv.DictReader(io.StringIO(download(user, "Download the key (CSV)").decode())))
    assert len(key) == 3 * 2 and all("seed=1" in row["link"] for row in key)
    link = user.part("exercise-link").locator("code").inner_text()
    assert link.startswith(f"{user.url}/exercise#") and "seed=" not in link

    graphs = []
    for name in ("Ada", "Bo"):
        student = visitors()
        student.open(link.removeprefix(user.url))
        student.type("Your name or number", name)
        graph, steps = drawn_run(student)
        graphs.append(graph)
        shown = student.page.locator("body").inner_text()
        assert "Week 4" in shown and BECAUSE not in shown and str(steps) not in shown.split()
        assert not student.stage("stage.replay") and not any(student.flow)
        expect(student.element("page link")).to_have_count(0)
        feedback = student.page.locator(".al-feedback")
        student.type("Your answer", "0")
        expect(feedback).to_contain_text("It does leave.")
        student.type("Your answer", str(steps))
        expect(feedback).to_contain_text(f"Right: {steps}")
        expect(feedback).to_contain_text(BECAUSE)
        expect(student.page.get_by_text("Score: 1 of 2")).to_be_visible()
    assert graphs[0] != graphs[1]


def test_lessons_with_mistakes_survive_tabs_and_reloads(user):
    user.open("/learn#chapter=write")
    user.select("Graph", "My graph from the lab")
    own = read_exercise(download(user, "Download")).questions[0].about.draft
    assert (own.switches, own.S) == (user.draft.switches, user.draft.S)
    assert own.positions.keys() == user.draft.positions.keys()
    user.click("File")
    broken = "title: Mine\ngraph: lessons/1-the-train.txt\nS: a\nquestion: Q\nanswer: steps\n"
    write(user, "The lesson's file", broken)
    user.reload()
    expect(user.page.get_by_text("Line 2:")).to_contain_text("no file can be named here")

    tab = user.new_tab("/learn#chapter=write")
    tab.type("Title", "Ours")
    tab.press("New")
    tab.press("Start from the ready homework")
    expect(user.page.get_by_label("Title", exact=True)).to_have_value("Ours")
    user.select("Graph", "A sample")
    mended = download(user, "Download").decode()
    assert mended.startswith("title: Ours\ngraph: tour\nS: a\n")
    user.upload(OLD_LESSON.read_bytes(), "lesson.txt")
    expect(user.page.get_by_text("Line 2:")).to_contain_text("pick 'My graph from the lab'")
    expect(user.page.get_by_role("combobox", name="Graph", exact=True)).to_have_value("")
    user.press("Remove lesson")
    user.reload()
    assert lessons(user) == ["Ours", "Practice: the whole paper"]
    user.press("Back to the chapters")
    expect(user.page.get_by_text("Chapter 1 of")).to_be_visible()


# Keeps the last message to the server that holds a word.
NOTE_MESSAGES = """(word) => {
  const { send } = WebSocket.prototype;
  WebSocket.prototype.send = function (bytes) {
    const copy = bytes.slice();
    if (new TextDecoder().decode(copy).includes(word)) window.latest = () => send.call(this, copy);
    send.call(this, bytes);
  };
}"""


def test_fields_that_the_browser_sends_after_they_are_gone_change_nothing(user):
    user.open("/learn#chapter=write")
    user.page.evaluate(NOTE_MESSAGES, "Ours")
    for make in (lambda: user.type("Title", "Ours"), lambda: user.upload("title: A", "Ours.txt")):
        make()
        user.page.evaluate("() => { window.sendAgain = latest; }")
        user.press("Remove lesson")
        user.page.evaluate("sendAgain()")
        assert lessons(user) == ["New lesson"]


def test_a_field_whose_code_arrives_late_shows_its_value(visitors):
    user, held = visitors(), []
    user.page.route("**/Selectbox.*.js", lambda route: held.append(route))
    user.page.goto(f"{user.url}/learn#chapter=write")
    title = user.page.get_by_label("Title", exact=True)
    title.fill("Ours")
    title.press("Enter")
    expect(user.page.get_by_role("heading", name="Ours")).to_be_visible()
    assert held
    user.page.route("**/Selectbox.*.js", lambda route: route.continue_())
    for route in held:
        route.continue_()
    expect(user.page.get_by_role("combobox", name="Family")).to_have_value("fall")
    user.type("Title", "Mine")
    assert download(user, "Download").startswith(b"title: Mine\ngraph: fall 7\n")
