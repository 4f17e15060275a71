"""The graph of a task as it is handed out, and the words that explain it."""

from dataclasses import dataclass, replace

from arrival.base.budget import Budget
from arrival.editing.draft import Draft
from arrival.replay.frames import Frame
from arrival.teaching.kinds.task import Task


@dataclass(frozen=True)
class Figure:
    draft: Draft
    picture: Frame

    @classmethod
    def of(cls, task: Task, budget: Budget) -> "Figure":
        picture = task.figure(budget)
        marks = picture.marks | {"shaded": False, "sparse": True}
        return cls(task.draft, replace(picture, marks=marks))

    @property
    def has_state(self) -> bool:
        return not self.picture.marks.get("bare")

    @property
    def has_S(self) -> bool:
        return bool(self.picture.marks.get("S"))

    def in_words(self) -> str:
        edges = "; ".join(f"{v} → {even}, {odd}" for v, (even, odd) in self.draft.switches.items())
        return f"The origin is {self.draft.origin}. The even and the odd edges: {edges}."


def legend(has_S: bool, has_state: bool, pointer: str) -> str:
    """`pointer` is what marks the edge that a switch points to."""
    words = (
        "Even edges are solid, and odd edges dashed. The train comes from the yard, Y. That edge "
        "is no step, but its arrival is a visit."
    )
    if has_S:
        words += " The switches of S are ringed."
    if has_state:
        words += (
            " A number on an edge counts the trains that have taken it, and one in a filled box "
            f"those that stand at a vertex. {pointer} marks the edge that a switch takes next."
        )
    return words
