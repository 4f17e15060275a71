"""Which graph each student gets.

Handed-out links and printed sheets rest on this, so no release may change what it returns.
`tests/teaching/exercises/test_variants.py` pins it.
"""

import hashlib
import unicodedata
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import chain, count, islice, takewhile
from typing import TypeVar

from arrival.base.arguments import MAX_SEED
from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.base.errors import ArrivalError, TimeLimit, quoted
from arrival.base.ids import digest
from arrival.base.prepared import prepared
from arrival.families import generate
from arrival.flow import outflow
from arrival.instance import Instance
from arrival.teaching.kinds.run_tasks import run_of
from arrival.teaching.kinds.table import task_of
from arrival.teaching.kinds.task import Task
from arrival.teaching.lesson_graphs import Generated
from arrival.teaching.picks import Picks, Seeds, recalled
from arrival.teaching.questions import Lesson, Question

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


def folded_name(student: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", student).casefold().split())


def variant_number(student: str) -> int:
    """The variant of a name, whose case and spacing do not count, or of a number up to 1,000."""
    if not (words := folded_name(student)):
        raise ArrivalError("Give your name or your number. It picks your graphs.")
    if words.isascii() and words.isdigit() and len(words) <= 4 and 1 <= int(words) <= MAX_VARIANTS:
        return int(words)
    digest = hashlib.sha256(words.encode(errors="replace")).digest()
    return 1 + int.from_bytes(digest[:8], "big") % MAX_VARIANTS


@dataclass(frozen=True)
class Pool:
    """The graphs of one line that names a family, which its questions share."""

    family: Generated
    questions: tuple[Question, ...]
    first_seed: int

    @cached_property
    def key(self) -> str:
        """An id for all that its seeds depend on. Rewording a lesson does not change it."""
        asked = [(question.answer, question.about.w, question.S) for question in self.questions]
        own = [a.successors] if (a := self.family.own_example) else []  # It may be edited.
        return digest(self.family.words, self.first_seed, asked, *own)


def pools_of(lesson: Lesson, seed: int) -> list[Pool]:
    if not 0 <= seed <= MAX_SEED:
        raise ArrivalError(f"The seed must be from 0 to {MAX_SEED:,}.")
    families = {q.graph: q.family for q in lesson.questions if q.family}
    return [
        Pool(family, tuple(q for q in lesson.questions if q.graph == line), first_seed * 10**7)
        for first_seed, (line, family) in enumerate(families.items(), seed * 100)
    ]


def variant(lesson: Lesson, number: int, seed: int, budget: Budget) -> Variant:
    """One student's variant. Past the last that a family has, it starts again from its first."""
    picks = pick(lesson, number, seed, budget)
    return variant_on(lesson, number, _seeds(picks, number), budget)


def variants(lesson: Lesson, wanted: int, seed: int, budget: Budget) -> list[Variant]:
    """The first variants, no two alike. There are fewer if the lesson has no more."""
    picks = pick(lesson, wanted, seed, budget)
    there_are = min(wanted, max((len(seeds.found) for seeds in picks.values()), default=1))
    return [variant_on(lesson, i, _seeds(picks, i), budget) for i in range(1, there_are + 1)]


@prepared(lambda lesson, number, seed: (lesson.source, number, seed))
def known_seeds(lesson: Lesson, number: int, seed: int) -> tuple[int, ...] | None:
    """The seed of each pool's graph in this variant, if all have been picked before."""
    picks = recalled(pool.key for pool in pools_of(lesson, seed))
    return _seeds(picks, number) if all(seeds.reach(number) for seeds in picks.values()) else None


def pick(lesson: Lesson, size: int, seed: int, budget: Budget) -> Picks:
    """The seeds of the first `size` variants, or more. It shares them as it goes."""
    if not 1 <= size <= MAX_VARIANTS:
        raise ArrivalError(f"There can be 1 to {MAX_VARIANTS:,} variants, not {size:,}.")
    pools = {pool.key: pool for pool in pools_of(lesson, seed)}
    picks = recalled(pools)
    searches = {
        key: fitting_seeds(pools[key], budget) for key in pools if not picks[key].reach(size)
    }
    picks |= dict.fromkeys(searches, Seeds())
    for _ in range(size):
        for key, search in searches.items():
            found = (*picks[key].found, *islice(search, 1))
            picks[key] = Seeds(found, is_all=len(found) == len(picks[key].found))
        budget.share(dict(picks))
    return picks


def variant_on(lesson: Lesson, number: int, seeds: Sequence[int], budget: Budget) -> Variant:
    """The variant whose graphs have these seeds, one for each pool."""
    budget.status, graphs = f"variant {number:,}", {}
    for pool, seed in zip(pools_of(lesson, 0), seeds, strict=True):
        a = generate(pool.family.family, pool.family.n, seed)
        graphs[pool.questions[0].graph] = _with_S(a, pool, budget)
    tasks = [task_of(q.on(graphs[q.graph]) if q.family else q) for q in lesson.questions]
    keys = [_limited(task.question, task.key, budget) for task in tasks]
    return Variant(number, tuple(tasks), tuple(keys))


def _seeds(picks: Picks, number: int) -> tuple[int, ...]:
    return tuple(seeds.found[(number - 1) % len(seeds.found)] for seeds in picks.values())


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


def fitting_seeds(pool: Pool, budget: Budget) -> Iterator[int]:
    """The seeds of graphs that differ in more than names, and take about the usual effort."""
    family, questions = pool.family, pool.questions
    graphs = ((seed, generate(family.family, family.n, seed)) for seed in count(pool.first_seed))
    opening = list(islice(graphs, _SAMPLED))
    if len({shape_of(a) for _, a in opening}) == 1:  # Such as a counter.
        yield 0
        return
    measured = _measured(chain(opening, graphs), pool, budget)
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
    graphs: Iterator[tuple[int, Instance]], pool: Pool, budget: Budget
) -> Iterator[tuple[int, _Efforts] | None]:
    """Each seed with its efforts, or None if its graph came before or makes a question trivial."""
    seen, questions = set(), pool.questions
    for tried, (seed, a) in enumerate(graphs):
        budget.status = f"trying {counted(tried, 'graph')}"
        budget.check()
        if (shape := shape_of(a)) in seen:
            yield None
            continue
        a = _with_S(a, pool, budget)
        efforts = (_limited(q, task_of(q.on(a)).effort, budget) for q in questions)
        if len(nonzero := tuple(takewhile(bool, efforts))) < len(questions):
            yield None
            continue
        seen.add(shape)
        yield seed, nonzero


def _is_near(efforts: _Efforts, usual: _Efforts) -> bool:
    return all(4 * m <= 5 * e and 4 * e <= 5 * m for e, m in zip(efforts, usual, strict=True))


def _with_S(a: Instance, pool: Pool, budget: Budget) -> Instance:
    """The graph with the lesson's S or its busiest switches, and no name to give the seed away."""
    family, question = pool.family, pool.questions[0]
    if question.S is not None:
        S = a.switches(question.S)
    else:
        x = _limited(question, lambda own: run_of(a, own), budget).flow
        busiest = sorted(range(a.n), key=lambda v: -outflow(x, v))
        S = tuple(sorted(busiest[: 1 if family.in_S is None else family.in_S]))
    return replace(a, S=S, name="", description="")


def graph_varies(question: Question) -> bool:
    """A family may have just one graph of its size, as the counter has."""
    if not (family := question.family):
        return False
    return len({shape_of(generate(family.family, family.n, seed)) for seed in range(_SAMPLED)}) > 1


def shape_of(a: Instance) -> tuple[int, ...]:
    """What the origin leads to, numbered in the order of a breadth-first search."""
    number, queue = {a.d: -1, a.dbar: -2, a.origin: 0}, [a.origin]
    for v in queue:
        for head in a.successors[v]:
            if head not in number:
                number[head] = len(queue)
                queue.append(head)
    return tuple(number[head] for v in queue for head in a.successors[v])
