"""Marks for a class. Each answer of each hand-in is checked again."""

from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial

from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.base.errors import ArrivalError, TimeLimit, listed, quoted
from arrival.formats.native.archives import Named, is_zip, unzipped
from arrival.replay.text import clipped
from arrival.teaching.kinds.task import Feedback, Task
from arrival.teaching.picks import remember
from arrival.teaching.questions import Lesson
from arrival.teaching.student.hand_in import HandIn, hand_in_from, lesson_key
from arrival.teaching.variants import folded_name, graph_varies, pick, variant

CAN_COMPUTE = "The lab can compute any answer, so a right one does not show who worked it out."

_SECONDS_AN_ANSWER = 10
_MOST_MISTAKES = 3


@dataclass(frozen=True)
class Marked:
    """One file. If it cannot be marked, it has no `faults`, and its notes say why."""

    file: str
    hand_in: HandIn | None
    faults: tuple[str, ...] | None = None  # For each question. That of a right answer is empty.
    notes: tuple[str, ...] = ()

    @property
    def score(self) -> int | None:
        return None if self.faults is None else self.faults.count("")


@dataclass(frozen=True)
class QuestionMarks:
    """How a class did on one question."""

    question: str
    right: int
    marked: int
    mistakes: tuple[tuple[str, int], ...]  # The commonest.

    @property
    def share(self) -> str:
        return f"{self.right:,} of {self.marked:,} ({self.right / (self.marked or 1):.0%})"


@dataclass(frozen=True)
class ClassMarks:
    rows: tuple[Marked, ...]
    tallies: tuple[QuestionMarks, ...]


def marks_of(lesson: Lesson, files: Sequence[Named], budget: Budget) -> ClassMarks:
    """`files` are hand-ins, or archives of them."""
    key, questions = lesson_key(lesson), len(lesson.questions)
    rows = [row for name, content in files for row in _opened(name, content, key, questions)]
    ours = [row.hand_in for row in rows if row.hand_in and not row.notes]
    for seed in {each.seed for each in ours}:
        remember(pick(lesson, max(e.variant for e in ours if e.seed == seed), seed, budget))
    varying = [*map(graph_varies, lesson.questions)]
    for i, row in enumerate(rows):
        if (hand_in := row.hand_in) and not row.notes:
            tasks = variant(lesson, hand_in.variant, hand_in.seed, budget).tasks
            budget.status = f"marking {i + 1:,} of {counted(len(rows), 'file')}"
            triples = zip(tasks, hand_in.answers, varying, strict=True)
            faults = (_fault(task, answer, varies, budget) for task, answer, varies in triples)
            rows[i] = replace(row, faults=tuple(faults))
    marked = [row.faults for row in rows if row.faults is not None]
    tallies = (
        _tally(question.text, [faults[i] for faults in marked])
        for i, question in enumerate(lesson.questions)
    )
    return ClassMarks(tuple(_with_notes(rows, any(varying))), tuple(tallies))


def _opened(name: str, content: bytes, key: str, questions: int) -> Iterator[Marked]:
    try:
        if is_zip(content) and name.lower().endswith(".zip"):
            members = unzipped(content, "")
            if not members:
                raise ArrivalError("The archive is empty.")
            for member, inner in members:  # An archive within gets a row, and stays shut.
                yield from _opened(
                    f"{name}/{member}", b"" if is_zip(inner) else inner, key, questions
                )
            return
        hand_in = hand_in_from(content)
    except ArrivalError as error:
        yield Marked(name, None, notes=(str(error),))
        return
    why = ""
    if hand_in.lesson != key:
        why = f"It is for another lesson, or another version of this one: {quoted(hand_in.title)}."
    elif len(hand_in.answers) != questions:
        why = f"The file is damaged: it has {counted(len(hand_in.answers), 'answer')}."
    yield Marked(name, hand_in, notes=(why,) if why else ())


def _fault(task: Task, answer: tuple[str, bool], varies: bool, budget: Budget) -> str:
    """What kind of mistake an answer is, in words that hold for every variant."""
    given, gave_up = answer
    if gave_up:
        return "Gave up"
    try:
        feedback = budget.attempt(partial(task.check, given), _SECONDS_AN_ANSWER)
    except TimeLimit:
        raise
    except ArrivalError:
        return "Not finished, or cannot be read" if given.strip() else "No answer"
    if feedback is None:
        return f"Not checked within {_SECONDS_AN_ANSWER} s"
    if feedback.right:
        return ""
    return _kind_of(task, given, feedback, varies) if given.strip() else "No answer"


def _kind_of(task: Task, given: str, feedback: Feedback, varies: bool) -> str:
    """A short answer is itself the kind, if it means the same in all variants."""
    question = task.question
    is_foreseen = any(task.are_alike(given, reply.answer) for reply in question.replies)
    if task.manner.is_short and (question.choices or is_foreseen or not varies):
        items = [given] if question.choices else task.items(given)
        return f"Answered {clipped(', '.join(items), 80)}"
    return feedback.fault


def _tally(question: str, faults: Sequence[str]) -> QuestionMarks:
    common = Counter(filter(None, faults)).most_common(_MOST_MISTAKES)
    return QuestionMarks(question, faults.count(""), len(faults), tuple(common))


def _with_notes(rows: Sequence[Marked], varies: bool) -> Iterator[Marked]:
    marked = [row.hand_in for row in rows if row.hand_in and row.faults is not None]
    by_name = _grouped(marked, lambda each: folded_name(each.name))
    by_variant = _grouped(marked, lambda each: (each.seed, each.variant))
    seeds = Counter(each.seed for each in marked)
    for row in rows:
        if not row.hand_in or row.faults is None:
            yield row
            continue
        own, notes = row.hand_in, []
        if (times := len(by_name[folded_name(own.name)])) > 1:
            notes.append(f"This name comes {'twice' if times == 2 else f'{times:,} times'}.")
        sharing = dict.fromkeys(each.name for each in by_variant[own.seed, own.variant] * varies)
        if others := [name for name in sharing if folded_name(name) != folded_name(own.name)]:
            notes.append(f"Shares its variant with {listed(others)}.")
        if varies and seeds[own.seed] < max(seeds.values()):
            notes.append(f"Its graphs are those of seed {own.seed:,}, unlike most.")
        yield replace(row, notes=tuple(notes))


def _grouped(
    hand_ins: Iterable[HandIn], key: Callable[[HandIn], Hashable]
) -> dict[Hashable, list[HandIn]]:
    groups = defaultdict(list)
    for each in hand_ins:
        groups[key(each)].append(each)
    return groups
