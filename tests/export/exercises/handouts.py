"""Lessons to hand out, and the files made of them."""

import csv
import io
from dataclasses import replace

from arrival.base.budget import Budget
from arrival.editing.draft import Draft
from arrival.export.exercises import exercise_file
from arrival.teaching.lesson_graphs import on_one_line
from arrival.teaching.lessons import read_exercise
from tests.export.awkward import AWKWARD, NAMES

ATTACK = (
    r"\input{/etc/passwd} \end{document} ^^5cinput $$x$$ \(y\) 100% <script>alert(1)</script> ]]> "
    "![x](http://example.org/x.png) <img src=x> @@PLUGINFILE@@ _____ {mlang en} 中 \x01 &#1; \ufffe"
)
_GRAPH = on_one_line(Draft.of(replace(AWKWARD, names=(*NAMES, "=d*", "dbar"))))
_TEXT = "\n\n".join(
    [
        ATTACK,
        "# Head *em* **strong** `co\\de{`",
        "3. three\n   - [inner]\n4. four  \n   *broken*",
        "".join(f"{'  ' * depth}- deep\n" for depth in range(8)),
        "*a " * 300 + "b* " * 300,
        "~" * 3 + "\n\\end{verbatim}\n\n<b>\n" + "~" * 3,
        "\\" * 30_000,
    ]
)
_ANSWERS = ("destination", "next 9", "flow", "multi-run at 1", "find-fixed-point", "fvs", "steps")
HOSTILE = (
    f"title: =a/b {ATTACK}\ngraph: {_GRAPH}\n\n{_TEXT}\n\n"
    + "".join(
        f"question: {ATTACK}\nanswer: {answer}\nhint: {ATTACK}\nbecause: {ATTACK}\n"
        for answer in _ANSWERS
    )
    + f"question: [Q]\nchoice: @SUM(1)\nchoice: {ATTACK} | {ATTACK}\nanswer: choice 1\n"
)


def handout(lesson, extension, wanted=1, seed=0):
    exercise = read_exercise(lesson)
    return exercise_file(exercise, extension, wanted, seed, "http://localhost:8501", Budget())


def rows_of(content):
    return list(csv.DictReader(io.StringIO(content.decode(), newline="")))
