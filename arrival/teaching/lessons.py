"""A chapter of the Learn page: what its file means, and what it plays."""

import csv
from dataclasses import dataclass, replace
from pathlib import Path

from arrival.base.budget import Budget
from arrival.base.counts import exact
from arrival.base.errors import ArrivalError, listed, quoted
from arrival.editing.draft import Draft
from arrival.formats import content_of
from arrival.instance import Instance
from arrival.replay.frames import Replay
from arrival.replay.multirun import multirun_replay
from arrival.replay.reasons import REASONS, Case, reason_replay
from arrival.replay.run import run_replay
from arrival.replay.search.replay import search_replay
from arrival.replay.sets import CyclesReplay, PhiReplay
from arrival.sets import default_phi
from arrival.teaching.answers import (
    Answer,
    Given,
    are_alike,
    computation,
    counts_in,
    items_in,
    right_choice,
)
from arrival.teaching.lesson_graphs import Generated, graph_named
from arrival.teaching.lesson_syntax import Block, Lesson, Line, answer_and_reply, lesson_text, parse
from arrival.teaching.samples import samples

# What a chapter can show, and the page of the lab that is about the same.
PAGE_OF = {
    "run": "run",
    "multi-run": "multi-run",
    "tarski": "tarski",
    "phi": "choose-s",
    "cycles": "choose-s",
    "why stops": "run",
    "why flow": "verify",
    "why order": "multi-run",
    "why monotone": "multi-run",
    "why balance": "multi-run",
    "why half": "tarski",
    "why cap": "tarski",
    "why root": "choose-s",
    "why fvs": "choose-s",
}
PANELS = ("code", "table", "steps", "lattice", "chart")


@dataclass(frozen=True)
class Reply:
    """What a student who gives this answer is told."""

    answer: str
    text: str


@dataclass(frozen=True)
class Chapter:
    title: str
    text: str  # Markdown.
    draft: Draft
    sample: str | None
    show: str
    question: str
    answer: tuple[str, ...]  # What to compute, in words: ("visits", "a").
    about: Instance  # The graph that the question is about.
    w: tuple[int, ...] = ()
    order: str = "greedy"
    search: str = "fps"
    hint: str = ""
    because: str = ""
    choices: tuple[str, ...] = ()  # Without any, the answer is typed.
    replies: tuple[Reply, ...] = ()
    panels: tuple[str, ...] | None = None  # None is those of the lab's own page.

    @property
    def reason(self) -> str | None:
        """The name in `REASONS` of what it shows, if that is a reason."""
        return self.show.removeprefix("why ") if self.show.startswith("why ") else None

    @property
    def by_layers(self) -> bool:
        return REASONS[self.reason].by_layers if self.reason else self.show == "phi"

    def reply_to(self, wrong: str) -> str:
        fitting = (reply.text for reply in self.replies if are_alike(wrong, reply.answer))
        return next(fitting, self.hint)


def read_chapter(path: Path) -> Chapter:
    try:
        return _chapter(parse(lesson_text(content_of(path))), path.parent)
    except ArrivalError as error:
        raise ArrivalError(f"{path.name}: {error}") from None


def chapter_replay(chapter: Chapter, budget: Budget) -> Replay:
    a = chapter.draft.instance()
    if chapter.reason:
        return reason_replay(chapter.reason, Case(a, a.S, chapter.w), budget)
    match chapter.show:
        case "multi-run":
            return multirun_replay(a, a.S, chapter.w, chapter.order, 0, (), budget)
        case "tarski":
            return search_replay(a, a.S, chapter.search, False, budget)
        case "phi":
            return PhiReplay(a, default_phi(a.n))
        case "cycles":
            return CyclesReplay(a, a.S)
    return run_replay(a, budget)


def right_answer(chapter: Chapter, budget: Budget) -> Answer:
    """Where there are choices, it is one of them, as it is written."""
    given = Given(chapter.about, chapter.w, chapter.search, chapter.choices, budget)
    answer = computation(chapter.answer)(given)
    if not chapter.choices or answer in chapter.choices:
        return answer
    written = exact(answer) if isinstance(answer, int) else answer
    for choice in chapter.choices:
        if are_alike(choice, written):
            return choice
    raise ArrivalError(f"The answer, {quoted(written)}, is none of the choices. Add it.")


def chapter_of(lesson: Lesson, question: Block, draft: Draft, about: Instance) -> Chapter:
    settings = lesson.settings
    show = " ".join(settings.value("show", "run").lower().split())
    if show not in PAGE_OF:
        known = listed(list(PAGE_OF), len(PAGE_OF))
        raise settings["show"].mistake(f"'show' is {quoted(show)}. Write {known}.")
    w: tuple[int, ...] = ()
    if guess := settings.line("w"):
        with guess.blamed():
            w = counts_in(guess.value, "w")
    listed_choices = [_reply(line).answer for line in question.all("choice")]
    choices, answer = tuple(dict.fromkeys(listed_choices)), question.value("answer")
    right = right_choice(answer)
    if right is not None and len(choices) < len(listed_choices) > right:
        answer = f"choice {choices.index(listed_choices[right]) + 1}"  # A repeated one shows once.
    return Chapter(
        settings.value("title"),
        lesson.text,
        draft,
        settings.value("graph") if settings.value("graph") in samples() else None,
        show,
        question.value("question"),
        tuple(answer.split()),
        about,
        w,
        settings.value("order", Chapter.order),
        settings.value("search", Chapter.search),
        question.value("hint"),
        question.value("because"),
        choices,
        _replies(question),
        _panels(panels) if (panels := settings.line("panels")) else None,
    )


def with_S(draft: Draft, lesson: Lesson) -> Draft:
    if (S := lesson.settings.line("s")) is None:
        return draft
    with S.blamed():
        names = items_in(S.value)
        if not all(name in draft.switches for name in names):  # One with a comma has quotes.
            names = [name.strip() for name in next(csv.reader([S.value], skipinitialspace=True))]
        return replace(draft, S=tuple(filter(None, names)))


def _chapter(lesson: Lesson, folder: Path) -> Chapter:
    settings, (question, *more) = lesson.settings, lesson.questions
    if more:
        raise more[0]["question"].mistake("A chapter has one question. Remove this one.")
    with settings["graph"].blamed():
        draft = _graph(settings.value("graph"), folder)
    draft, other = with_S(draft, lesson), question.line("about")
    with (other or settings["graph"]).blamed():
        about = (_graph(other.value, folder) if other else draft).instance()
    with question["answer"].blamed():
        computation(question.value("answer").split())
    return chapter_of(lesson, question, draft, about)


def _replies(question: Block) -> tuple[Reply, ...]:
    for line in question.all("mistake"):
        if not _reply(line).text:
            raise line.mistake("Write the wrong answer, then |, then what it is told.")
    replies = map(_reply, question.all("choice") + question.all("mistake"))
    return tuple(reply for reply in replies if reply.text)


def _reply(line: Line) -> Reply:
    answer, text = answer_and_reply(line.value)
    if not answer:
        raise line.mistake(f"No answer follows '{line.key}:'. Fill it in.")
    return Reply(answer, text)


def _panels(line: Line) -> tuple[str, ...]:
    names = tuple(name for name in items_in(line.value.lower()) if name != "none")
    if unknown := [name for name in names if name not in PANELS]:
        raise line.mistake(f"There is no panel {listed(unknown)}. Write {listed(PANELS)} or none.")
    return names


def _graph(words: str, folder: Path) -> Draft:
    graph = graph_named(words, folder)
    return graph.first() if isinstance(graph, Generated) else graph
