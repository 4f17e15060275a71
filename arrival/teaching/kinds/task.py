"""What every kind of question can do: take an answer, show it, mark it, and give a model."""

from abc import ABC, abstractmethod
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, replace
from enum import Enum, auto

from arrival.base.budget import Budget
from arrival.base.counts import exact
from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.instance import PARITIES, Instance
from arrival.replay.frames import Frame, Json, Replay
from arrival.replay.reasons.story import marks
from arrival.replay.text import Text, clipped, shown_name
from arrival.teaching.questions import Question


@dataclass(frozen=True)
class Feedback:
    right: bool
    frame: Frame  # It says why, and marks that on the graph.
    fault: str = ""  # The kind of mistake, for the lecturer, in words that fit any variant.


class Shape(Enum):
    """The shape of the one right answer, for those who mark by comparing text."""

    COUNT = auto()
    COUNTS = auto()
    NAMES = auto()
    CHOICE = auto()


@dataclass(frozen=True)
class Manner:
    """How a task is answered on the screen."""

    is_short: bool = False  # Whether the answer is one field, or a choice.
    hint: str = ""  # On the canvas.
    typed: str = ""  # The label of the field that does the same as clicks.
    picks: bool = False  # Whether a click on a vertex asks nothing more.
    listed: str = ""  # What the answer is called, if it is also written out.
    draws: bool = False  # Whether the canvas is an editor.
    undoes: bool = False  # Whether it has the buttons Undo and Clear.


@dataclass(frozen=True)
class Room:
    """The room for an answer on paper. Its parts follow each other in this order."""

    heading: str = ""
    blanks: Sequence[tuple[str | None, int]] = ()  # A name or a blank for one, then for counts.
    boxes: Sequence[str] = ()  # To tick.
    lines: Sequence[str] = ()  # To write on, each after its words.
    is_free: bool = False  # Whether there is space to draw.


class Task(ABC):
    """One question on one graph. An answer is always text, so that it can be typed and stored."""

    manner = Manner()
    shape: Shape | None = None  # None if many answers are right.
    advice = ""  # What a wrong answer is told where nothing can check it, if the lesson is silent.
    uses_S = False

    def __init__(self, question: Question) -> None:
        self.question = question

    @property
    def a(self) -> Instance:
        return self.question.about.a

    @property
    def draft(self) -> Draft:
        """The graph that the student sees at first."""
        return self.question.about.draft

    def facts(self) -> str:
        """What the student must know beside the question and the graph, as plain text."""
        return ""

    # Marking.

    @abstractmethod
    def read(self, given: str) -> Hashable:
        """What an answer says. Text that cannot be read is no wrong answer, but an error."""

    @abstractmethod
    def check(self, given: str, budget: Budget) -> Feedback:
        """Whether an answer is right, and why."""

    @abstractmethod
    def key(self, budget: Budget) -> str:
        """An answer that `check` accepts. If there is none, an `ArrivalError` says why."""

    @abstractmethod
    def model(self, budget: Budget) -> tuple[Draft, Replay]:
        """The model answer, and the graph that it plays on."""

    @abstractmethod
    def effort(self, budget: Budget) -> int:
        """How much work the task takes by hand: 1 if it is easy, and 0 if trivial or impossible.

        Variants are picked by this, so it must never change, nor depend on a heuristic.
        """

    def items(self, given: str) -> tuple[str, ...]:
        """The counts or names of an answer that has a `shape`, each as we write it."""
        raise NotImplementedError

    def are_alike(self, given: str, other: str) -> bool:
        """Whether two answers say the same."""
        try:
            return self.read(given) == self.read(other)
        except ArrivalError:
            return given.casefold().split() == other.casefold().split()

    def reply_to(self, wrong: str) -> str:
        """The lesson's own words for a wrong answer, in Markdown."""
        replies = sorted(self.question.replies, key=lambda reply: reply.answer != wrong)
        fitting = (reply.text for reply in replies if self.are_alike(wrong, reply.answer))
        return next(fitting, self.question.hint)

    def giveaway(self) -> str:
        """Why the graph shows the answer at a glance, if it does."""
        return ""

    # On the screen.

    def graph(self, given: str) -> Draft:
        """The graph that is shown with this answer."""
        return self.draft

    def picture(self, given: str, budget: Budget) -> Frame:
        """The work so far. It does not tell whether that is right."""
        return Frame((), marks=self.marks() | {"bare": True})

    def prompts(self, frame: Frame) -> dict[str, Json]:
        """What a click asks, by "vertex 3" or "edge 7". `frame` shows the work so far."""
        return {}

    def form(self, given: str) -> Json | None:
        """A `prompt` that stands beside the canvas, with a "note" under it."""
        return None

    def after(self, given: str, click: Json) -> str:
        """The answer after a click on a "vertex" or an "edge", with its prompt's "values"."""
        return given

    def typed(self, given: str) -> str:
        """The answer for the field in which it can be typed."""
        return given

    # On paper.

    def instructions(self) -> str:
        """The facts, and what stands in for the help of the screen."""
        return self.facts()

    def figure(self, budget: Budget) -> Frame:
        """What is printed on the graph."""
        return self.picture("", budget)

    def room(self, key: str) -> Room:
        return Room(lines=["Answer:"])

    def key_in_words(self, key: str, budget: Budget) -> str:
        answer = "; ".join(key.splitlines())
        return answer if self.shape else f"Others may be right too. One answer: {answer}"

    def key_graph(self) -> Draft:
        """The graph that the key is about."""
        return Draft.of(self.a)

    # For the subclasses.

    def marks(self, **words: dict[int, str]) -> Json:
        return marks(self.a.S if self.uses_S else (), **words)

    def name(self, v: int) -> Text:
        return (shown_name(self.a.names, v),)

    def label(self, v: int) -> str:
        return clipped(shown_name(self.a.names, v).text, 24)

    def edge_labels(self, v: int) -> list[str]:
        heads = zip(PARITIES, self.a.successors[v], strict=True)
        return [f"{parity} to {self.label(head)}" for parity, head in heads]

    def S_and_w(self, w: tuple[int, ...] = ()) -> str:
        names = ", ".join(f'"{name}"' if "," in name else name for name in self.a.named(self.a.S))
        return f"S = {{{names}}}" + (f", and w is {self.at_S(w)}." if w and names else ".")

    def at_S(self, counts: Sequence[int]) -> str:
        """A count for each switch of S, in words: 3 at a, 7 at b."""
        pairs = zip(counts, self.a.named(self.a.S), strict=False)
        return ", ".join(f"{exact(count)} at {name}" for count, name in pairs)


def prompt(title: str, fields: Sequence[tuple[str, str]], button: str) -> Json:
    """A small form. Each field is a label and a value."""
    return {"title": title, "fields": list(fields), "button": button}


def wrong(fault: str, frame: Frame, why: Text, **more_marks: object) -> Feedback:
    return Feedback(False, replace(frame, say=why, marks=frame.marks | more_marks), fault)


def right(frame: Frame, why: Text) -> Feedback:
    return Feedback(True, replace(frame, say=why))
