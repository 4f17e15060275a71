"""A site's Python, which has none of our libraries, marks and shows what the app does."""

import json
import subprocess
from pathlib import Path

import pytest

from arrival import families, register_family
from arrival.base.budget import Budget
from arrival.export.publishing.runtime import runtime_folder
from arrival.export.publishing.site import publish_site
from arrival.teaching.kinds.table import KINDS
from arrival.teaching.lecture.entries import Entry
from arrival.teaching.lessons import read_exercise
from arrival.teaching.student.view import StudentView
from arrival.teaching.variants import variant
from tests.export.publishing import student
from tests.teaching.exercises.lessons import HOMEWORK

HERE = Path(__file__).parent
OTHER_KINDS = """title: $x^2$ and *more*
graph: a -> b, c; b -> a, c; c -> a, d
S: a

| A | table |
|---|---|
| $\\frac12$ | https://example.org |
""" + "".join(
    f"question: Q{i} $n$\nanswer: {answer}\nhint: *Hint*\nbecause: `So`\n{more}\n"
    for i, (answer, more) in enumerate(
        [
            ("steps", "about: slide 150\nmistake: 1 | **No**"),
            ("destination", "about: random 200"),
            ("minimum-fvs", "about: random 60"),
            ("steps", "about: own-chain 3"),
            ("choice 2", "choice: 1 | *Not* that\nchoice: Two $2$."),
            ("fvs", "about: tour"),
            *((words, "") for words in ("visits a", "count a odd", "F a", "F", "moves", "probes")),
            *((words, "") for words in ("most-probes 4", "fixed-point a", "finishers")),
            ("growth 100 400", ""),
        ]
    )
)


def own_chain(n, seed):
    return {f"g{i}": (f"g{seed % (i + 1)}", f"g{i + 1}" if i < n else "d") for i in range(n + 1)}


@pytest.fixture
def own_family():
    register_family("own-chain", own_chain)
    yield
    del families.FAMILIES["own-chain"]


def assert_alike(lesson, size, folder):
    """Each variant gets its own keys, and those of the next, which are mostly wrong."""
    numbers = range(1, size + 1)
    publish_site(folder / "site", "T", [Entry("t", lesson)], 0, None, Budget(600), numbers)
    keys = [variant(lesson, number, 0, Budget()).keys for number in numbers]
    others = [*keys[1:], ["1"] * len(keys[0])]
    answers = [[*zip(*pair, strict=True)] for pair in zip(keys, others, strict=True)]
    (asked := folder / "asked.json").write_text(json.dumps(answers))
    (library,), (prepared,) = folder.rglob("python-*.zip"), folder.rglob("prepared.bin")
    paths = runtime_folder(), library, HERE / "student.py", prepared, asked, folder / "told.json"
    subprocess.run(["node", HERE / "in_pyodide.mjs", *paths], check=True)
    told, screens = json.loads(paths[-1].read_bytes())

    view = StudentView()
    view.open(lesson, 0, 1)

    def reply(messages):
        return view.reply(*messages) if messages else view.show()

    ours = [student.marks(lesson, number, some) for number, some in enumerate(answers, 1)]
    assert told == json.loads(json.dumps(ours))
    expected = json.loads(json.dumps(student.screens(reply, answers[0])))
    for screen, wanted in zip(screens, expected, strict=True):
        assert screen == wanted
    return [mark[0] for marks in told for mark in marks if isinstance(mark, list)]


def test_200_variants_of_the_homework_get_the_same_marks(tmp_path):
    rights = assert_alike(read_exercise(HOMEWORK.read_bytes()), 200, tmp_path)
    assert rights.count(True) >= 200 * 8 and rights.count(False) > 600


def test_so_does_every_other_kind_with_formulas_large_graphs_and_an_own_family(
    tmp_path, own_family
):
    lesson = read_exercise(OTHER_KINDS)
    asked = [
        q.answer for each in (lesson, read_exercise(HOMEWORK.read_bytes())) for q in each.questions
    ]
    assert all(any(kind.words_in(answer) is not None for answer in asked) for kind in KINDS)
    assert False in assert_alike(lesson, 1, tmp_path)
