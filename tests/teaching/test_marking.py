"""Hand-ins, as the student's view writes them, and what `arrival marks` makes of them."""

import csv
import json
from random import Random

import pytest
from click.testing import CliRunner

from arrival.base.budget import Budget
from arrival.cli import main
from arrival.formats.native.archives import zipped
from arrival.teaching.lessons import read_exercise
from arrival.teaching.marking import marks_of
from arrival.teaching.variants import variant
from tests.teaching.exercises.lessons import HOMEWORK, lesson
from tests.teaching.student.tab import Tab

SOURCE = lesson("fall 7", "steps", "flow", "smallest-fvs")
LESSON = read_exercise(SOURCE)


def handed_in(name, number, answers=None, opened=LESSON, seed=0):
    """`answers` replace the keys. None is to give up, after writing the key."""
    tab = Tab(opened, seed=seed, number=number)
    for i, key in enumerate(variant(opened, number, seed, Budget()).keys):
        tab.send("open", id=tab.lesson["id"], index=i)
        given = (answers or {}).get(i, key)
        tab.do("give up" if given is None else "write", given=key if given is None else given)
    return tab.send("hand in", name=name, id="1").lesson["handIn"]["file"]["content"].encode()


def marked(*contents, opened=LESSON):
    return marks_of(opened, [(f"{i}.json", c) for i, c in enumerate(contents)], Budget(60))


def test_every_answer_is_checked_again_and_no_stored_score_counts():
    claims = json.loads(handed_in("Cy", 3, {0: "1", 1: "v1: 1, 0", 2: ""}))
    claims |= {"score": 3, "answers": [a | {"right": True} for a in claims["answers"]]}
    moved = json.loads(handed_in("Di", 1)) | {"variant": 4}
    files = handed_in("Ada", 1), handed_in("Bo", 2, {1: None}), *map(json.dumps, (claims, moved))
    found = marked(*(f if isinstance(f, bytes) else f.encode("utf-16") for f in files))
    assert [row.score for row in found.rows[:3]] == [3, 2, 0] and found.rows[3].faults[1]
    assert found.tallies[1].share == "1 of 4 (25%)"
    assert dict(found.tallies[1].mistakes) == {
        "Gave up": 1,
        "The flow breaks a rule: conservation": 2,
    }
    assert ("No answer", 1) in found.tallies[2].mistakes


def test_shared_variants_names_that_come_twice_and_other_seeds_are_pointed_out():
    students = ("Ada", 1), ("Bo", 1), ("cy  li", 2), ("CY LI", 2), ("Ed", 3)
    found = marked(*(handed_in(*each) for each in students), handed_in("Flo", 3, seed=5))
    assert [" ".join(row.notes) for row in found.rows] == [
        "Shares its variant with 'Bo'.",
        "Shares its variant with 'Ada'.",
        *["This name comes twice."] * 2,
        "",
        "Its graphs are those of seed 5, unlike most.",
    ]
    assert {row.score for row in found.rows} == {3}


def test_on_one_graph_for_all_the_wrong_answers_are_counted_and_no_one_shares():
    one = read_exercise(lesson("counter 3", "steps"))
    answers = ("A", "15"), ("B", "15."), ("C", "14")
    found = marked(*(handed_in(name, 1, {0: given}, one) for name, given in answers), opened=one)
    assert found.tallies[0].mistakes == (("Answered 15", 2),)
    assert not any(row.notes for row in found.rows)


@pytest.mark.parametrize(
    ("old", "new", "is_same"),
    [
        ("title: T", "title: U\n\nText", True),
        ("Q", "Why", True),
        ("7", "8", False),
        ("smallest-", "", False),
    ],
)
def test_rewording_a_lesson_keeps_its_hand_ins_and_another_task_does_not(old, new, is_same):
    (row,) = marked(handed_in("Ada", 1), opened=read_exercise(SOURCE.replace(old, new))).rows
    assert (row.score, "another lesson" in "".join(row.notes)) == (
        (3, False) if is_same else (None, True)
    )


def test_any_damage_gets_a_row_and_stops_no_other():
    good, random = handed_in("Ada", 1), Random(0)
    whole = json.loads(good)
    odd = (
        None,
        -1,
        10**30,
        True,
        "\ud800",
        [],
        [[]],
        {},
        [{"given": "x" * 10**5, "gave_up": False}],
    )
    files = [json.dumps(whole | {key: value}).encode() for key in whole for value in odd]
    files += [good[: random.randrange(len(good) - 2)] for _ in range(30)] + [
        b"[" * 10**5,
        b"\0\xff",
    ]
    *rows, last = marked(*files, good).rows
    assert last.score == 3 and len(rows) == len(files)
    assert all(row.notes for row in rows if row.score is None)
    assert all(row.score is None for row in rows[-32:])


def test_the_command_reads_folders_and_archives_and_keeps_names_as_text(tmp_path):
    homework = read_exercise(HOMEWORK.read_bytes())
    (folder := tmp_path / "in").mkdir()
    (folder / "a.json").write_bytes(handed_in("=1+1, Zoë", 1, {6: "99"}, homework))
    (folder / ".DS_Store").write_bytes(b"\0")
    members = [("Bo_1/w.json", handed_in("Bo", 2, None, homework)), ("Cy_2/w.pdf", b"%PDF-")]
    (folder / "moodle.zip").write_bytes(zipped(members))
    command = ["marks", str(HOMEWORK), str(folder), "--out", str(out := folder / "marks.csv")]
    for _ in range(2):  # The table of the first time is no hand-in.
        result = CliRunner().invoke(main, command)
        rows = list(csv.reader(out.open(encoding="utf-8-sig")))
        assert rows[0] == [
            "name",
            "variant",
            "score",
            *(f"q{i}" for i in range(1, 9)),
            "file",
            "note",
        ]
        assert [row[:3] for row in rows[1:]] == [
            ["'=1+1, Zoë", "1", "7"],
            ["Bo", "2", "8"],
            [""] * 3,
        ]
    assert "".join(rows[1][3:11]) == "11111101" and "no hand-in" in rows[3][-1]
    for words in ("Marked 2 of 3 files", "Right: 1 of 2 (50%)", "can compute any answer"):
        assert words in result.stdout
    own = CliRunner().invoke(main, [*command[:2], str(out), "--out", str(out)])
    assert own.exit_code == 2 and "would replace" in own.stderr
