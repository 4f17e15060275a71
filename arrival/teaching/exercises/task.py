"""What every kind of question can do: show the work so far, check it, and give a model answer."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, replace
from typing import ClassVar

from arrival.base.budget import Budget
from arrival.base.counts import exact
from arrival.editing.draft import Draft
from arrival.instance import Instance
from arrival.replay.frames import Frame, Json, Replay
from arrival.replay.reasons.story import marks
from arrival.replay.text import Text, shown_name
from arrival.teaching.lessons import Chapter


@dataclass(frozen=True)
class Feedback:
    right: bool
    frame: Frame  # It says why, and marks that on the graph.


class Task(ABC):
    """One question on one graph. An answer is always text, so that it can be typed and stored."""

    usage: ClassVar[str]  # What follows `answer:`, by example.
    pattern: ClassVar[str]  # The same. Its groups are handed to the constructor.
    title: ClassVar[str]  # In a menu.
    has_one_answer: ClassVar[bool] = False
    uses_S: bool = False

    def __init__(self, problem: Chapter) -> None:
        self.problem = problem

    @property
    def a(self) -> Instance:
        return self.problem.about

    @property
    def draft(self) -> Draft:
        """The graph that the student sees at first."""
        return self.problem.draft

    def facts(self) -> str:
        """What the student must know beside the question and the graph, as plain text."""
        return ""

    def giveaway(self) -> str:
        """Why the graph shows the answer at a glance, if it does."""
        return ""

    def picture(self, given: str, budget: Budget) -> Frame:
        """The work so far. It does not tell whether that is right."""
        return Frame((), marks=self.marks() | {"bare": True})

    @abstractmethod
    def check(self, given: str, budget: Budget) -> Feedback:
        """Text that cannot be read is no wrong answer, but an `ArrivalError`."""

    @abstractmethod
    def key(self, budget: Budget) -> str:
        """An answer that `check` accepts. If there is none, an `ArrivalError` says why."""

    @abstractmethod
    def model(self, budget: Budget) -> tuple[Draft, Replay]:
        """The model answer, and the graph that it plays on."""

    @abstractmethod
    def effort(self, budget: Budget) -> int:
        """How much work it takes by hand: 1 if it is easy, and 0 if trivial or impossible.

        Variants are picked by this, so it must never change, nor depend on a heuristic.
        """

    def marks(self, **words: dict[int, str]) -> Json:
        return marks(self.a.S if self.uses_S else (), **words)

    def name(self, v: int) -> Text:
        return (shown_name(self.a.names, v),)

    def S_and_w(self, w: tuple[int, ...] = ()) -> str:
        names = self.a.named(self.a.S)
        counts = ", ".join(f"{exact(count)} at {v}" for count, v in zip(w, names, strict=False))
        listed = ", ".join(f'"{name}"' if "," in name else name for name in names)
        return f"S = {{{listed}}}" + (f", and w is {counts}." if counts else ".")


def wrong(frame: Frame, why: Text, **more_marks: object) -> Feedback:
    return Feedback(False, replace(frame, say=why, marks=frame.marks | more_marks))


def right(frame: Frame, why: Text) -> Feedback:
    return Feedback(True, replace(frame, say=why))
