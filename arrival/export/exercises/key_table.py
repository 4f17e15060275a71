"""The key as CSV: a row for each variant and question."""

import re
from collections.abc import Iterator, Sequence

from arrival.base.errors import ArrivalError, quoted
from arrival.formats.tables.cells import joined, no_formula
from arrival.teaching.lesson_graphs import on_one_line
from arrival.teaching.link import link
from arrival.teaching.questions import Lesson
from arrival.teaching.variants import Variant


def check_address(address: str) -> None:
    if not re.fullmatch(r"https?://[^\s#?/][^\s#?]*", address, re.I):
        raise ArrivalError(
            f"The address {quoted(address)} is not that of an app. Write it as in "
            "http://localhost:8501, with no ? and no #."
        )


def write(exercise: Lesson, made: Sequence[Variant], seed: int, address: str) -> Iterator[str]:
    yield joined([("variant", "question", "answer", "graph", "link")], ",")
    for variant in made:
        opens = link(address, exercise, seed, variant.number)
        for i, (task, key) in enumerate(zip(variant.tasks, variant.keys, strict=True), 1):
            graph = task.key_graph()
            row = (str(variant.number), str(i), no_formula(key), on_one_line(graph), opens)
            yield joined([row], ",")
