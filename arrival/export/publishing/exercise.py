"""An exercise of a site: all that its variants need beforehand, and their first screens."""

import pickle
from collections.abc import Iterator, Sequence
from contextlib import suppress

from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.base.errors import ArrivalError, quoted
from arrival.base.prepared import PROTOCOL, Results, using
from arrival.experiments.pool import WorkerPool
from arrival.export.publishing.book import compact
from arrival.export.publishing.pages import own_part
from arrival.replay.frames import Json
from arrival.tarski import search_named
from arrival.teaching import markdown
from arrival.teaching.lessons import read_exercise
from arrival.teaching.picks import Picks, remember
from arrival.teaching.questions import Lesson
from arrival.teaching.student import board
from arrival.teaching.student.view import STUDENT, AtOnce, StudentView
from arrival.teaching.variants import MAX_VARIANTS, pick, variant

_TOGETHER = 20  # First screens in one file.
_MODEL_SECONDS = 3


def exercise_files(
    lesson: Lesson, seed: int, numbers: Sequence[int], pool: WorkerPool, budget: Budget
) -> Iterator[tuple[str, bytes]]:
    """The files of its folder. A site has all `numbers`, since a name may pick any."""
    _refuse_own_methods(lesson)
    numbers = numbers if lesson.varies else [1]
    picks, results = pick(lesson, max(numbers), seed, budget), _of_the_lesson(lesson)
    groups: dict[int, list[int]] = {}
    for number in numbers:
        groups.setdefault((number - 1) // _TOGETHER, []).append(number)
    seconds = max(budget.remaining, 0.1)
    work = {
        i: pool.submit(_prepared, lesson.source, seed, picks, some, seconds)
        for i, some in groups.items()
    }
    for i, future in work.items():
        budget.status = f"{counted(groups[i][0] - 1, 'variant')} of {len(numbers):,}"
        budget.check()
        found, screens = future.result()
        results |= found
        yield f"screens-{i}.json", screens
    prepared = lesson.source, seed, own_families(lesson), results
    yield "prepared.bin", pickle.dumps(prepared, PROTOCOL)
    unnamed = StudentView()
    remember(picks)
    unnamed.open(lesson, seed)
    about = {"together": _TOGETHER, "variants": MAX_VARIANTS * lesson.varies, "nameId": STUDENT}
    yield "page.json", compact(about | {"open": own_part(unnamed.show())})


def own_families(lesson: Lesson) -> list[str]:
    families = (question.family for question in lesson.questions)
    return sorted({family.family for family in families if family and family.own_example})


def _refuse_own_methods(lesson: Lesson) -> None:
    about = lesson.questions[0].about
    if search_named(about.search).is_own:
        raise ArrivalError(
            f"The search {quoted(about.search)} is from a plug-in, and a site runs none. "
            "Take one of the lab's own."
        )


def _of_the_lesson(lesson: Lesson) -> Results:
    results: Results = {}
    with using(results):
        read_exercise(lesson.source)
        texts = {"", lesson.text}
        for q in lesson.questions:
            texts |= {q.text, q.hint, q.because, *q.choices, *(reply.text for reply in q.replies)}
            texts |= {choice.rstrip(".") for choice in q.choices}
        for text in texts:
            markdown.blocks(text)
            markdown.line(text)
    return results


def _prepared(
    source: str, seed: int, picks: Picks, numbers: Sequence[int], seconds: float
) -> tuple[Results, bytes]:
    lesson, budget = read_exercise(source), Budget(seconds)
    results: Results = {}
    screens: dict[int, Json] = {}
    remember(picks)
    with using(results):
        for number in numbers:
            for task in variant(lesson, number, seed, budget).tasks:
                board.pictured(task, "", budget)
                with suppress(ArrivalError):  # The student is then told, as in the app.
                    board.modelled(task, Budget(_MODEL_SECONDS))
            view = StudentView(AtOnce(budget))
            view.open(lesson, seed, number)
            screens[number] = own_part(view.show())
    return results, compact(screens)
