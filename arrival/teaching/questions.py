"""A lesson and its questions, once they are read. `lessons.py` reads them."""

from dataclasses import dataclass, replace
from functools import cached_property, partial

from arrival.base.budget import Budget
from arrival.editing.draft import Draft
from arrival.instance import Instance
from arrival.replay.far_enough import far_enough
from arrival.replay.frames import Replay
from arrival.replay.multirun import multirun_replay
from arrival.replay.reasons import REASONS, Case, reason_replay
from arrival.replay.run import run_replay
from arrival.replay.search.replay import search_replay
from arrival.replay.sets import CyclesReplay, PhiReplay
from arrival.sets import default_phi
from arrival.teaching.lesson_graphs import Generated
from arrival.teaching.lesson_syntax import Line

# What a lesson can show, and the page of the lab that is about the same.
PAGE_OF = {
    "run": "run",
    "multi-run": "multi-run",
    "tarski": "tarski",
    "phi": "choose-s",
    "cycles": "choose-s",
    "why stops": "run",
    "why flow": "verify",
    "why swap": "compare",
    "why coins": "graph",
    "why order": "multi-run",
    "why monotone": "multi-run",
    "why balance": "multi-run",
    "why half": "tarski",
    "why cap": "tarski",
    "why near": "choose-s",
    "why root": "choose-s",
    "why fvs": "choose-s",
}


@dataclass(frozen=True)
class Showing:
    """A graph, and the algorithm or reason that a lesson plays on it."""

    draft: Draft
    show: str = "run"  # A key of `PAGE_OF`.
    w: tuple[int, ...] = ()
    order: str = "greedy"
    search: str = "fps"
    panels: tuple[str, ...] | None = None  # None is those of the lab's own page.
    sample: str | None = None  # The sample that the graph is.

    @cached_property
    def a(self) -> Instance:
        return self.draft.instance()

    @property
    def reason(self) -> str | None:
        """The name in `REASONS` of what is shown, if that is a reason."""
        return self.show.removeprefix("why ") if self.show.startswith("why ") else None

    @property
    def by_layers(self) -> bool:
        return REASONS[self.reason].by_layers if self.reason else self.show == "phi"

    def replay(self, budget: Budget) -> Replay:
        a = self.a
        if self.reason:
            return reason_replay(self.reason, Case(a, a.S, self.w), budget)
        match self.show:
            case "multi-run":
                replay_in = partial(multirun_replay, a, a.S, self.w, self.order, 0, ())
                return far_enough(replay_in, budget)
            case "tarski":
                return far_enough(partial(search_replay, a, a.S, self.search, False), budget)
            case "phi":
                return PhiReplay(a, default_phi(a.n))
            case "cycles":
                return CyclesReplay(a, a.S)
        return far_enough(partial(run_replay, a), budget)


@dataclass(frozen=True)
class Reply:
    """What a student who gives this answer is told."""

    answer: str
    text: str


@dataclass(frozen=True)
class Question:
    """One question of a lesson. Its texts are Markdown."""

    text: str
    answer: str  # What to work out, in the words of a `Kind`: "visits a".
    about: Showing  # With a `family`, its graph is a stand-in.
    line: Line  # Its `answer:`.
    graph: Line  # Its `about:`, or the lesson's `graph:`. Questions that share it share a graph.
    hint: str = ""
    because: str = ""
    choices: tuple[str, ...] = ()  # Without any, the answer is typed.
    replies: tuple[Reply, ...] = ()
    family: Generated | None = None  # It gives each student a graph of their own.
    S: tuple[str, ...] | None = None  # As the lesson names it.

    def on(self, a: Instance) -> "Question":
        """The same question about one graph of its family."""
        return replace(self, about=replace(self.about, draft=Draft.of(a)))


@dataclass(frozen=True)
class Lesson:
    """Text and questions. A chapter has one question, and `plays` something beside it."""

    source: str  # The file. That of an exercise has the graphs of other files written into it.
    title: str
    text: str  # Markdown.
    questions: tuple[Question, ...]
    plays: Showing | None = None

    @property
    def varies(self) -> bool:
        """Whether students get graphs of their own."""
        return any(question.family for question in self.questions)
