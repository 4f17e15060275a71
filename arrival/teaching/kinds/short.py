"""Tasks with a short answer: a count, a count for each switch of S, a name or a choice."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from arrival.base.budget import Budget
from arrival.base.counts import exact
from arrival.base.errors import ArrivalError, listed, quoted
from arrival.editing.draft import Draft
from arrival.instance import Instance
from arrival.replay.frames import Json, Replay
from arrival.tarski import search_named
from arrival.teaching.kinds.task import Feedback, Manner, Room, Shape, Task, right, wrong
from arrival.teaching.kinds.written import count_in, counts_in, counts_in_line, vertices_in
from arrival.teaching.questions import Question, Showing

Value = int | str | tuple[int, ...]


@dataclass(frozen=True)
class Computed:
    """How a short answer is worked out and explained. Calling it sets the task."""

    value: Callable[["ShortAnswer", Budget], Value]
    show: str = ""  # What plays as the model answer. Without it, the graph does not matter.
    advice: str = "Think again."
    effort: Callable[["ShortAnswer", Budget], int] | None = None
    shape: Shape = Shape.COUNT
    look: Callable[["ShortAnswer"], Json] | None = None  # The marks after a wrong answer.
    model: Callable[["ShortAnswer", Budget], Replay] | None = None  # If `show` does not do.
    giveaway: Callable[["ShortAnswer"], str] | None = None
    names_search: bool = False  # Whether another search may give another answer.

    def __call__(self, question: Question, **words: str | None) -> "ShortAnswer":
        return ShortAnswer(question, self, {name: word or "" for name, word in words.items()})


class ShortAnswer(Task):
    manner = Manner(is_short=True)

    def __init__(self, question: Question, how: Computed, words: dict[str, str]) -> None:
        """`words` are the arguments after `answer:`. Those called switch and w are read here."""
        super().__init__(question)
        self.how, self.words, self.advice = how, words, how.advice
        self.shape = Shape.CHOICE if question.choices else how.shape
        self.uses_S = how.show in ("multi-run", "tarski")
        self.w = counts_in_line(words["w"], "w") if words.get("w") else question.about.w

    @property
    def switch(self) -> int:
        """The switch that is asked about. Its line has single spaces, and perhaps quotes."""
        name = self.words["switch"]
        if name not in self.a.index:
            spaced = {" ".join(known.split()): known for known in self.a.names}
            name = spaced.get(name) or spaced.get(name.strip('"'), name)
        return self.a.switches([name])[0]

    @property
    def showing(self) -> Showing:
        about = self.question.about
        return replace(about, show=self.how.show or about.show, w=self.w)

    def facts(self) -> str:
        facts = self.S_and_w(self.w if self.how.show == "multi-run" else ()) if self.uses_S else ""
        if self.how.names_search:
            search = search_named(self.question.about.search)
            facts += f" Search for the fixed point with this method: {search.title}."
        return facts

    def read(self, given: str) -> Value:
        match self.how.shape:
            case Shape.COUNT:
                return count_in(given)
            case Shape.COUNTS:
                return counts_in(given, len(self.a.S))
            case Shape.NAMES:
                return _destination_in(given, self.a)
        return given

    def items(self, given: str) -> tuple[str, ...]:
        value = self.read(given)
        if isinstance(value, str):
            return (value,)
        return tuple(map(exact, value)) if isinstance(value, tuple) else (exact(value),)

    def check(self, given: str, budget: Budget) -> Feedback:
        choices, frame = self.question.choices, self.picture(given, budget)
        if not given.strip() or (choices and given not in choices):
            raise ArrivalError(f"There is no answer yet. {'Pick' if choices else 'Type'} one.")
        if given == self.key(budget) if choices else self.read(given) == self._value(budget):
            return right(frame, ())
        advice = () if self.reply_to(given) else (self.advice,)
        return wrong(
            "A wrong value", frame, advice, **(self.how.look(self) if self.how.look else {})
        )

    def key(self, budget: Budget) -> str:
        """Where there are choices, the key is one of them, as it is written."""
        value, choices = self._value(budget), self.question.choices
        if isinstance(value, tuple):
            written = f"({', '.join(map(exact, value))})"
        else:
            written = value if isinstance(value, str) else exact(value)
        if not choices or written in choices:
            return written
        for choice in choices:
            if self.are_alike(choice, written):
                return choice
        raise ArrivalError(f"The answer, {quoted(written)}, is none of the choices. Add it.")

    def _value(self, budget: Budget) -> Value:
        return self.how.value(self, budget)

    def model(self, budget: Budget) -> tuple[Draft, Replay]:
        model = self.how.model
        return self.draft, model(self, budget) if model else self.showing.replay(budget)

    def effort(self, budget: Budget) -> int:
        return self.how.effort(self, budget) if self.how.effort else 1

    def giveaway(self) -> str:
        return self.how.giveaway(self) if self.how.giveaway else ""

    def room(self, key: str) -> Room:
        choices = self.question.choices
        return Room(boxes=choices) if choices else super().room(key)


def _destination_in(given: str, a: Instance) -> str:
    try:
        named = set(vertices_in(given, a))  # As in "YES, d".
    except ArrivalError:
        named = set()
    if len(named) != 1 or min(named) < a.n:
        ends = listed(a.names[a.n :])
        raise ArrivalError(f"{quoted(given.strip())} is no destination. Name one of {ends}.")
    return a.names[named.pop()]
