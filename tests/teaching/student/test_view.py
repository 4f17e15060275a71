"""What a student is shown and told, with no browser and no host."""

import doctest
import json
import subprocess
import sys

import pytest

from arrival.base.budget import Budget
from arrival.teaching.chapters import chapter_files
from arrival.teaching.kinds.table import KINDS, task_of
from arrival.teaching.kinds.written import pairs_in, vertices_in
from arrival.teaching.lessons import read_exercise, read_lesson_file
from arrival.teaching.student import view
from arrival.teaching.student.course import course_menu
from arrival.teaching.student.sheet import MAX_ANSWER
from arrival.teaching.variants import variant, variant_number
from tests.teaching.exercises.lessons import HOMEWORK, lesson
from tests.teaching.student.tab import Tab, text_of

CHAPTERS = {address: read_lesson_file(path) for address, path in chapter_files().items()}


def test_the_example_in_the_docstring_holds():
    assert doctest.testmod(view) == (0, 6)


def test_the_view_needs_neither_streamlit_nor_pandas():
    code = (
        "import doctest, sys; from arrival.teaching.student import view; "
        "assert not doctest.testmod(view).failed; "
        "assert not {'streamlit', 'pandas', 'arrival.ui'} & set(sys.modules)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("address", CHAPTERS)
def test_a_chapter_takes_no_a_wrong_and_a_right_answer(address):
    chapter = CHAPTERS[address]
    tab, (question,) = Tab(chapter), chapter.questions
    panels = [name for name in chapter.plays.panels if name != "code"]
    assert tab.shown["replay"]["panels"] == panels and tab.shown["replay"]["window"]["frames"]
    assert bool(tab.lesson["chart"] is not None) == ("chart" in panels)
    assert tab.check(" ") == "error" and "no answer yet" in tab.told and not tab.work.missed
    mistake = question.replies[0]
    assert tab.check(mistake.answer) == "wrong" and tab.told == f"Not quite. {mistake.text}"
    assert tab.check(task_of(question).key(Budget())) == "right"
    assert tab.shown["replay"]["panels"] == list(chapter.plays.panels)
    titles = [title for _, title in course_menu(CHAPTERS, address, tab.view.answers)["lessons"]]
    assert [title for title in titles if "✓" in title] == [titles[[*CHAPTERS].index(address)]]
    assert tab.press("Ask me again").tone is None and tab.question["short"]["given"] == ""
    assert tab.press("Tell me").told.startswith("The answer:")


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.usage)
def test_each_kind_takes_its_key_and_no_empty_answer_and_plays_its_model(kind):
    source = lesson("surplus-flow" if kind.word == "surplus-flow" else "counter 4", "x", "x")
    source = source.replace("answer: x", f"answer: {kind.first_answer('v1')}")
    if kind.word == "choice":
        source = source.replace("answer:", "choice: A |\nchoice: B |\nanswer:")
    exercise = read_exercise(source)
    tab, key = Tab(exercise, number=1), variant(exercise, 1, 0, Budget()).keys[0]
    assert tab.press("Check").tone == "error" and not tab.work.missed
    assert tab.check(key) == "right" and not tab.shown["replay"]
    assert tab.press("Next question").press("Give up").shown["replay"]["window"]["frames"]
    assert tab.lesson["score"] == [
        "All done. Score: 1 of 2.",
        "1 right at the first check, 0 right later.",
    ]
    assert tab.press("Start afresh").lesson["tabs"] == ["", ""] and tab.lesson["index"] == 0


def test_the_homework_is_done_by_clicks():
    homework = read_exercise(HOMEWORK.read_bytes())
    tab, found = Tab(homework, number=2), variant(homework, 2, 0, Budget())
    (tasks, keys), click = (found.tasks, found.keys), lambda **parts: tab.do("click", **parts)

    def go_on():
        assert tab.press("Check").tone == "right"
        tab.press("Next question")

    *way, last = vertices_in(keys[0], tasks[0].a)
    for v in (*way, (last + 1) % tasks[0].a.n):
        click(vertex=v)
    assert "Your step 6 does not" in tab.press("Check").told and tab.shown["marks"]["faulty"]
    assert tab.press("Undo").tone is None
    click(vertex=last)
    go_on()
    for edge, count in enumerate(tasks[1].read(keys[1])):
        assert len(tab.shown["task"]["prompts"][f"edge {edge}"]["fields"]) == 1
        click(edge=edge, values=[str(count)])
    go_on()
    for v, even, odd in pairs_in(keys[2], tasks[2].a):
        click(vertex=v, values=[str(even), str(odd)])
    go_on()
    for i, name in enumerate("abce"):
        tab.do("add", name=name, x=150 * i, y=0)
    for name, onward in zip("abce", "bced", strict=True):
        tab.do("edge", name=name, head="a").do("edge", name=name, head=onward)
    assert "and needs 20" in tab.do("swap", name="e").press("Check").told
    assert tab.do("clear").do("undo").do("undo").do("redo").do("undo").shown["editor"]["redo"]
    go_on()
    for i, (v, even, odd) in enumerate(pairs_in(keys[4], tasks[4].a)):
        assert i != 1 or "trains still wait" in tab.press("Check").told
        click(vertex=v, values=[str(even), str(odd)])
    go_on()
    for w in keys[5].splitlines():
        click(values=[w])
    assert len(tab.question["table"]["rows"]) == len(keys[5].splitlines())
    go_on()
    assert tab.check(keys[6]) == "right"
    tab.press("Next question")
    first, *others = vertices_in(keys[7], tasks[7].a)
    assert "The lit cycle avoids your set" in click(vertex=first).press("Check").told
    for v in others:
        click(vertex=v)
    assert tab.press("Check").lesson["score"] == [
        "All done. Score: 8 of 8.",
        "4 right at the first check, 4 right later.",
    ]


def test_nothing_tells_the_answer_before_the_question_is_finished():
    source = lesson("counter 9", "steps") + "because: A secret.\nquestion: Q\nanswer: flow\n"
    tab = Tab(read_exercise(source), number=1)
    assert tab.check("7") == "wrong"
    shown = json.dumps(tab.shown)
    assert not [word for word in ("A secret", '"1022"', "1,022", '"frames"') if word in shown]
    assert tab.check("1022") == "right" and tab.told == "Right: 1,022. A secret."


def test_a_name_picks_the_variant_and_keeps_its_own_work():
    exercise = read_exercise(lesson("fall 6", "steps"))
    tab = Tab(exercise)
    assert "question" not in tab.lesson and tab.shown["hidden"]
    assert "question" not in tab.send("name", name="  ").lesson
    assert tab.send("name", name=" 3").lesson["student"]["label"] == "Variant 3"
    assert tab.check(variant(exercise, 3, 0, Budget()).keys[0]) == "right"
    label = tab.send("name", name="Zoë 72").lesson["student"]["label"]
    assert label == f"Zoë 72, variant {variant_number('Zoë 72')}" and tab.tone is None
    assert Tab(exercise, tab.storage).send("name", name="3").tone == "right"


def test_a_lesson_that_cannot_be_set_says_why():
    tab = Tab.asking("next 9", graph="two-switches", more="")
    assert tab.lesson["notice"][0] == "error" and "The run ends after" in tab.lesson["notice"][1]


def test_a_finished_or_overlong_answer_does_not_change():
    tab = Tab.asking("fvs").do("write", given="v2")
    assert "20,000 characters" in tab.do("write", given="v" * (MAX_ANSWER + 1)).told
    tab.press("Give up").do("write", given="v3").do("undo").do("check", given="v1")
    assert (tab.work.given, tab.work.given_up, tab.work.right) == ("v2", True, False)


@pytest.mark.parametrize(
    ("answer", "given", "click", "why"),
    [
        ("flow", "", {"edge": 0, "values": ["x"]}, "The count"),
        ("fvs", "", {"vertex": 3}, "'d'"),
        ("next 2", "v1, v2", {"vertex": 0}, "named all 2"),
        ("multi-run at 7", "", {"vertex": 1, "values": ["9", ""]}, "Move 1 to 3 trains"),
        ("multi-run at 7", "", {"vertex": 2, "values": ["1", "0"]}, "No train waits"),
        ("find-fixed-point", "", {"vertex": 0, "values": ["99"]}, "The cap"),
        ("find-fixed-point", "", {"vertex": 0, "values": [""]}, "Your guess"),
        ("find-fixed-point within 4", "0\n1\n2\n3", {"values": ["4"]}, "You have"),
        ("find-fixed-point", "0\n4", {"values": ["2^2"]}, "That was probe 2, so it costs none"),
    ],
)
def test_a_click_that_makes_no_sense_says_why_and_changes_nothing(answer, given, click, why):
    tab = Tab.asking(answer).do("write", given=given).do("click", **click)
    assert tab.tone == "error" and why in tab.told and tab.work.given == given


def test_a_drawing_goes_between_the_editor_and_typed_lines():
    tab = Tab.asking("draw 2 6").do("write", given="a: a, b\nb: a, ?")
    lines = tab.do("edge", name="b", head="d").question["typed"][1]
    assert "b: a, d" in lines
    assert "Line 1" in tab.do("write", given="a: b, c, d").told
    assert tab.shown["scene"]["names"][:2] == ["a", "b"]
    assert tab.check(lines) == "right"


def test_on_a_phone_the_model_answer_stands_upright_like_its_question():
    def is_upright(tab):
        xs, ys = ([node[axis] for node in tab.shown["scene"]["nodes"]] for axis in "xy")
        return max(ys) - min(ys) > max(xs) - min(xs)

    tab = Tab.asking("flow", graph="counter 6")
    assert not is_upright(tab) and is_upright(tab.send("narrow", narrow=True))
    assert is_upright(tab.press("Give up")) and tab.shown["replay"]


def test_a_choice_keeps_its_signs():
    choices = ["2*n*m", "2**n + 2**m", "(n+1)*(m+1)*(k)", "1. Up", "> 3", "<b>", "a_1 + b_1"]
    source = lesson("tour", "choice 1") + "".join(f"choice: {c}\n" for c in choices)
    tab = Tab(read_exercise(source))
    assert [text_of(choice["text"]) for choice in tab.question["short"]["choices"]] == choices
    assert tab.check("2*n*m") == "right" and tab.told == "Right: 2*n*m."
