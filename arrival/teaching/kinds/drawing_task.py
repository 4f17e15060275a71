"""The task to draw a graph with a long run. Its answer is the graph, as JSON or as typed."""

from contextlib import suppress
from dataclasses import replace

from arrival.base.budget import Budget
from arrival.base.counts import counted, exact, parse_count, short
from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.editing.edits import BLANK
from arrival.editing.gestures import after_gesture
from arrival.formats import read, write
from arrival.replay.frames import Frame, Json, Replay
from arrival.replay.reasons.story import marks
from arrival.replay.run import run_replay
from arrival.replay.text import amount, say
from arrival.scene.layout import LAYOUTS, placed
from arrival.teaching.kinds.run_tasks import frame_at, run_of
from arrival.teaching.kinds.task import Feedback, Manner, Room, Task, right, wrong
from arrival.teaching.questions import Question

MOST_DRAWN = 30
_ROOM = 60  # Switches that the canvas takes.


class DrawLongRun(Task):
    manner = Manner(typed="A line for each switch, such as a: b, d", draws=True)

    def __init__(self, question: Question, n: str, m: str) -> None:
        super().__init__(question)
        self.n, self.m = int(n), parse_count(m, "The number of steps")
        if self.n > MOST_DRAWN:
            raise ArrivalError(f"{self.n:,} switches are too many. Ask for up to {MOST_DRAWN}.")
        if self.m > (most := 2 ** (self.n + 1) - 2):
            raise ArrivalError(
                f"No run on {counted(self.n, 'switch', 'switches')} has more than {short(most)} "
                "steps (Lemma 2). Ask for fewer."
            )

    @property
    def draft(self) -> Draft:
        return Draft()

    def facts(self) -> str:
        switches = counted(self.n, "switch", "switches")
        return f"Use at most {switches}. The run must end, after at least {exact(self.m)} steps."

    def read(self, given: str) -> tuple[object, ...]:
        draft = self.graph(given)
        return draft.origin, *sorted(draft.switches.items())

    def graph(self, given: str) -> Draft:
        return placed(_within_room(read(given).draft if given.strip() else BLANK))

    def after(self, given: str, click: Json) -> str:
        """The answer after a gesture of the editor."""
        draft, layout = self.graph(given), click.get("layout", "auto")
        if click["do"] == "tidy" and layout in LAYOUTS:
            draft = placed(replace(draft, positions={}), layout)
        draft = _within_room(after_gesture(draft, click))
        return "" if draft == BLANK else write(draft, "json")

    def typed(self, given: str) -> str:
        """A drawing as lines. What was typed stays as it is."""
        with suppress(ArrivalError):
            if given.startswith("{"):  # The first line would explain the format.
                return write(self.graph(given), "txt").partition("\n")[2]
        return given

    def instructions(self) -> str:
        return f"{self.facts()} Mark the origin, and draw odd edges dashed."

    def room(self, key: str) -> Room:
        return Room(is_free=True)

    def check(self, given: str, budget: Budget) -> Feedback:
        """The feedback's frame is about the student's own graph."""
        if not (draft := self.graph(given)).switches:
            raise ArrivalError("There is no answer yet. Add a switch.")
        bare = Frame((), marks=marks() | {"bare": True})
        if draft.problems:
            problem = draft.problems[0]
            faulty = [(draft.names.index(v), "see here") for v in problem.vertices]
            return wrong("Unfinished, or endless", bare, (problem.message,), faulty=faulty)
        if (n := len(draft.switches)) > self.n:
            why = say("It has {n} switches, and may have {most}.", n=n, most=self.n)
            return wrong(
                "Too many switches",
                bare,
                why,
                faulty=[(v, "too many") for v in range(self.n, n)][:MOST_DRAWN],
            )
        a = draft.instance()
        run = run_of(a, budget)
        took = say("Its run has {steps}", steps=amount(run.steps, "step"))
        if run.steps >= self.m:
            return right(frame_at(run), (*took, "."))
        why = say(
            "{took}, and needs {m}. The lit edges lead closer to a destination. The more switches "
            "the train must pass on its way there, the longer you can hold it up.",
            took=took,
            m=self.m,
        )
        closer = [e for e, head in enumerate(a.heads) if a.dist[head] < a.dist[e // 2]]
        return wrong("The run is too short", frame_at(run), why, edges=closer)

    def key_graph(self) -> Draft:
        """The smallest binary counter that is slow enough."""
        names = [f"v{i + 1}" for i in range(max(1, (self.m + 1).bit_length() - 1))]
        onward = zip(names, [*names[1:], "d"], strict=True)
        return Draft({v: (names[0], head) for v, head in onward}, names[0])

    def key(self, budget: Budget) -> str:
        switches = self.key_graph().switches.items()
        return "\n".join(f"{v} -> {even}, {odd}" for v, (even, odd) in switches)

    def model(self, budget: Budget) -> tuple[Draft, Replay]:
        return self.key_graph(), run_replay(self.key_graph().instance(), budget)

    def effort(self, budget: Budget) -> int:
        return 1


def _within_room(draft: Draft) -> Draft:
    if len(draft.switches) > _ROOM:
        raise ArrivalError(f"There is room for {_ROOM} switches.")
    return draft
