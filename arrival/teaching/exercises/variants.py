"""Which graph each student gets.

Handed-out links and printed sheets rest on this, so no release may change what it returns.
`tests/teaching/exercises/test_variants.py` pins it.
"""

import hashlib
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import chain, count, islice, takewhile
from typing import TypeVar

from arrival.base.arguments import MAX_SEED
from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.base.errors import ArrivalError, TimeLimit, quoted
from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.flow import outflow
from arrival.instance import Instance
from arrival.teaching.exercises.exercise import Exercise, Question
from arrival.teaching.exercises.kinds import task_of
from arrival.teaching.exercises.run_tasks import run_of
from arrival.teaching.exercises.task import Task
from arrival.teaching.lesson_graphs import Generated

MAX_VARIANTS = 1_000
SECONDS_AN_ANSWER = 3.0

_SAMPLED = 25  # Graphs, to find the usual effort.
_PATIENCE = 1_500  # Seeds in a row that may give nothing new before a family counts as used up.

T = TypeVar("T")
_Efforts = tuple[int, ...]


@dataclass(frozen=True)
class Variant:
    number: int  # From 1.
    tasks: tuple[Task, ...]
    keys: tuple[str, ...]


def variant_number(student: str) -> int:
    """A number up to 1,000 is that variant. Of any other text, case and spacing do not count."""
    words = " ".join(unicodedata.normalize("NFKC", student).casefold().split())
    if not words:
        raise ArrivalError("Give your name or your number. It picks your graphs.")
    if words.isascii() and words.isdigit() and len(words) <= 4 and 1 <= int(words) <= MAX_VARIANTS:
        return int(words)
    digest = hashlib.sha256(words.encode(errors="replace")).digest()
    return 1 + int.from_bytes(digest[:8], "big") % MAX_VARIANTS


def variant(exercise: Exercise, number: int, seed: int, budget: Budget) -> Variant:
    """Past the last variant that a family has, it starts again from its first."""
    return _variant(exercise, _pools(exercise, number, seed, budget), number, budget)


def variants(exercise: Exercise, wanted: int, seed: int, budget: Budget) -> list[Variant]:
    """The first variants, no two alike. There are fewer if the lesson has no more."""
    pools = _pools(exercise, wanted, seed, budget)
    there_are = max((len(pool) for pool in pools.values()), default=1)
    return [_variant(exercise, pools, number, budget) for number in range(1, there_are + 1)]


def _variant(
    exercise: Exercise, pools: dict[int, list[Instance]], number: int, budget: Budget
) -> Variant:
    tasks, keys = [], []
    for question in exercise.questions:
        pool = pools.get(question.graph.number)
        task = _task(question, pool[(number - 1) % len(pool)] if pool else None)
        budget.status = f"variant {number:,}"
        tasks.append(task)
        keys.append(_limited(question, task.key, budget))
    return Variant(number, tuple(tasks), tuple(keys))


def _task(question: Question, a: Instance | None) -> Task:
    problem = question.problem
    return task_of(problem if a is None else replace(problem, draft=Draft.of(a), about=a))


def _limited(question: Question, work: Callable[[Budget], T], budget: Budget) -> T:
    budget.check()
    try:
        found = budget.attempt(work, SECONDS_AN_ANSWER)
    except TimeLimit:
        raise
    except ArrivalError as error:
        raise question.line.mistake(str(error)) from None
    if found is None:
        raise question.line.mistake(
            f"This answer takes more than {SECONDS_AN_ANSWER:g} s to work out. Make it smaller."
        )
    return found


def _pools(exercise: Exercise, size: int, seed: int, budget: Budget) -> dict[int, list[Instance]]:
    """The first graphs of each family, by the number of the line that names it."""
    if not 1 <= size <= MAX_VARIANTS:
        raise ArrivalError(f"There can be 1 to {MAX_VARIANTS:,} variants, not {size:,}.")
    if not 0 <= seed <= MAX_SEED:
        raise ArrivalError(f"The seed must be from 0 to {MAX_SEED:,}.")
    families = {q.graph.number: q.family for q in exercise.questions if q.family}
    pools = {}
    for place, (line, family) in enumerate(families.items()):
        questions = [q for q in exercise.questions if q.graph.number == line]
        first_seed = (seed * 100 + place) * 10**7
        pools[line] = list(islice(_alike(family, questions, first_seed, budget), size))
    return pools


def _alike(
    family: Generated, questions: Sequence[Question], first_seed: int, budget: Budget
) -> Iterator[Instance]:
    """Graphs that differ in more than names, where each question takes about the usual effort."""
    graphs = (generate(family.family, family.n, seed) for seed in count(first_seed))
    opening = list(islice(graphs, _SAMPLED))
    if len(set(map(shape_of, opening))) == 1:  # Such as a counter.
        yield _with_S(generate(family.family, family.n), family, questions[0], budget)
        return
    measured = _measured(chain(opening, graphs), family, questions, budget)
    sample = list(islice(filter(None, islice(measured, _PATIENCE)), _SAMPLED))
    if not sample:
        raise questions[0].graph.mistake(
            f"On each graph of {quoted(questions[0].graph.value)} that was tried, a question is "
            "trivial or cannot be done. Take another family or size, or ask for less."
        )
    efforts = [effort for _, effort in sample]
    # The most common, among those with the fewest easy questions.
    usual = max(efforts, key=lambda e: (-e.count(1), sum(_is_near(other, e) for other in efforts)))
    misses = 0
    for found in chain(sample, measured):
        if found and _is_near(found[1], usual):
            misses = 0
            yield found[0]
        elif (misses := misses + 1) == _PATIENCE:
            return


def _measured(
    graphs: Iterator[Instance], family: Generated, questions: Sequence[Question], budget: Budget
) -> Iterator[tuple[Instance, _Efforts] | None]:
    """None stands for a graph that came before, or on which a question is trivial."""
    seen = set()
    for tried, a in enumerate(graphs):
        budget.status = f"trying {counted(tried, 'graph')}"
        budget.check()
        if (shape := shape_of(a)) in seen:
            yield None
            continue
        a = _with_S(a, family, questions[0], budget)
        efforts = (_limited(q, _task(q, a).effort, budget) for q in questions)
        if len(nonzero := tuple(takewhile(bool, efforts))) < len(questions):
            yield None
            continue
        seen.add(shape)
        yield a, nonzero


def _is_near(efforts: _Efforts, usual: _Efforts) -> bool:
    return all(4 * m <= 5 * e and 4 * e <= 5 * m for e, m in zip(efforts, usual, strict=True))


def _with_S(a: Instance, family: Generated, question: Question, budget: Budget) -> Instance:
    """S is as the lesson names it, or the busiest switches. The name would give the seed away."""
    if question.S is not None:
        S = a.switches(question.S)
    else:
        x = _limited(question, lambda own: run_of(a, own), budget).flow
        busiest = sorted(range(a.n), key=lambda v: -outflow(x, v))
        S = tuple(sorted(busiest[: 1 if family.in_S is None else family.in_S]))
    return replace(a, S=S, name="", description="")


def shape_of(a: Instance) -> tuple[int, ...]:
    """What the origin leads to, numbered in the order of a breadth-first search."""
    number, queue = {a.d: -1, a.dbar: -2, a.origin: 0}, [a.origin]
    for v in queue:
        for head in a.successors[v]:
            if head not in number:
                number[head] = len(queue)
                queue.append(head)
    return tuple(number[head] for v in queue for head in a.successors[v])
