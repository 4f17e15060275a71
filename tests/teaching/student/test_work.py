"""No answer is lost: not to a restart, a slow check, a repeated message or another tab."""

import json
from random import Random

import pytest

from arrival.jobs.outcome import Outcome, State
from arrival.teaching.chapters import chapter_files
from arrival.teaching.lessons import read_exercise, read_lesson_file
from arrival.teaching.student.view import AtOnce, StudentView
from arrival.teaching.student.work import Work, work_in
from tests.release.saved import SECOND
from tests.teaching.exercises.lessons import lesson
from tests.teaching.student.tab import Tab

EXERCISE = read_exercise(lesson("counter 3", "steps", "next 4"))


def test_a_check_that_comes_before_its_lesson_and_the_stored_answers_counts():
    before = Tab(EXERCISE, number=1)
    assert before.check("13") == "wrong"
    check = before.last | {"given": "14", "time": before.last["time"] + 1}
    restarted = StudentView()
    restarted.reply(check)
    restarted.reply({"type": "answers", "lines": before.storage, "unheard": [check]})
    restarted.open(EXERCISE, 0, 1)
    assert restarted.show()["lesson"]["score"][1] == "0 right at the first check, 1 right later."


@pytest.mark.parametrize("seed", range(5))
def test_a_click_counts_once_however_often_it_arrives(seed):
    random, tab, sent = Random(seed), Tab(EXERCISE, number=1), []
    tab.send("open", id=tab.lesson["id"], index=1)
    for v in (0, 1, 0, 2):
        sent.append(tab.do("click", vertex=v).last)
        if random.random() < 0.5:
            tab = Tab(EXERCISE, tab.storage, number=1)
        tab.send("answers", lines={}, unheard=random.sample(sent, len(sent)))
    assert tab.work.given == "v1, v2, v1, v3"


def test_messages_wait_in_order_for_a_slow_check():
    at_once, slow = AtOnce(), {"Checking"}

    def ask(title, *call):
        return Outcome(State.RUNNING) if title in slow else at_once(title, *call)

    tab = Tab(EXERCISE, number=1, ask=ask)
    assert [tab.check("13"), tab.check("14")] == [None, None] and tab.question["time"] == 0
    slow.clear()
    assert tab.take(tab.view.show()).tone == "right" and tab.work.missed


def test_a_check_that_is_cancelled_is_no_try():
    at_once = AtOnce()

    def ask(title, *call):
        stopped = Outcome(State.STOPPED, None, "Cancelled.")
        return stopped if title == "Checking" else at_once(title, *call)

    tab = Tab(EXERCISE, number=1, ask=ask)
    assert tab.check("13") == "error" and (tab.work.given, tab.work.missed) == ("13", False)


def test_a_wrong_try_in_another_tab_undoes_nothing_but_starting_afresh_does():
    one, other = (Tab(EXERCISE, number=1) for _ in range(2))
    assert (one.check("14"), other.check("13")) == ("right", "wrong")
    assert one.work.rank > other.work.rank  # So the browser keeps the first.
    one.send("answers", lines=other.storage)
    other.send("answers", lines=one.storage)
    assert one.work == other.work and other.tone == "right" and not other.work.missed
    other.send("afresh", ids=[other.question["id"]])
    assert one.send("answers", lines=other.storage).tone is None


def test_a_wrong_try_counts_in_both_tabs():
    one, other = (Tab(EXERCISE, number=1) for _ in range(2))
    one.check("13")
    other.do("write", given="1").send("answers", lines=one.storage)
    assert other.check("14") == "right" and other.work.missed


def test_a_damaged_line_is_no_work():
    line = '{"given": "a", "checked": true, "missed": true, "right": false, "given_up": true}'
    assert work_in(line) == Work("a", True, True, False, True)
    assert work_in(line.replace("}", ', "time": "x", "begun": -1}')) == work_in(line)
    assert work_in(line.replace('"a"', r'"\ud800"')).given == "?"
    for damaged in ("", "7", "[" * 10**5, line.replace("true", "1")):
        assert work_in(damaged) is None


def released():
    stored = json.loads((SECOND / "storage.json").read_text(encoding="utf-8"))
    answers = {key.partition(":answer:")[2]: entry for key, entry in stored.items()}
    return {id_: json.loads(entry)["line"] for id_, entry in answers.items() if id_}


@pytest.mark.parametrize(
    ("address", "given", "told"),
    [
        ("exponential-time", "126", "Right: 126."),
        ("certificates", "Yes, with larger counts", "Not quite."),
        ("the-train", "", "The answer: 11."),
    ],
)
def test_a_released_answer_to_a_chapter_opens_whole(address, given, told):
    tab = Tab(read_lesson_file(chapter_files()[address]), released())
    assert tab.question["short"]["given"] == given and tab.told.startswith(told)


def test_released_work_on_an_exercise_opens_whole():
    tab = Tab(read_exercise((SECOND / "lesson.txt").read_bytes()), released(), seed=7)
    assert (tab.lesson["student"]["label"], tab.lesson["index"]) == ("Zoë 72, variant 5", 7)
    assert tab.lesson["tabs"] == ["right", "right", "given up", *[""] * 8]
    assert tab.lesson["score"][1] == "1 right at the first check, 1 right later."
    assert tab.shown["scene"]["names"] == ["a", "b", "d", "dbar"]

    def opened(index):
        return tab.send("open", id=tab.lesson["id"], index=index)

    assert (opened(3).question["short"]["given"], tab.tone) == ("9, 9", "wrong")
    assert [opened(5).shown["task"]["picture"]["counts"][edge] for edge in "01"] == ["7", "2"]
    assert opened(9).question["table"]["rows"][0][1] == [{"count": "3"}]
