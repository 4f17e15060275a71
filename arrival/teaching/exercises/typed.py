"""The questions of Learn as tasks: the answer is a count, a name or a choice."""

from collections.abc import Sequence
from dataclasses import replace

from arrival.base.budget import Budget
from arrival.base.counts import exact
from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.flow import outflow
from arrival.instance import PARITIES, Instance, topological_order
from arrival.replay.frames import Json, Replay
from arrival.replay.sets import CyclesReplay, PhiReplay
from arrival.sets import minimum_fvs
from arrival.tarski import search_named
from arrival.teaching.answers import is_right, kind_of, switch_named
from arrival.teaching.exercises.run_tasks import run_effort, run_of
from arrival.teaching.exercises.set_tasks import cycle_avoiding, guess_of, multirun_effort
from arrival.teaching.exercises.task import Feedback, Task, right, wrong
from arrival.teaching.lessons import Chapter, chapter_replay, right_answer

# By an answer's first word: what plays its model, and what a wrong one is told if the lesson is
# silent. The other answers do not depend on the graph.
_ONE_TRAIN = "Each switch starts on its even edge, and flips whenever the train leaves it."
_MANY = "Trains start from S and from the yard, and stop at S. A batch splits in halves."
_FIXED = "A fixed point is a guess w that gets just as many trains back."
_ABOUT = {
    "destination": ("run", _ONE_TRAIN),
    "steps": ("run", f"{_ONE_TRAIN} The edge from the yard is no step."),
    "visits": ("run", f"{_ONE_TRAIN} The arrival from the yard is a visit too."),
    "count": ("run", _ONE_TRAIN),
    "F": ("multi-run", _MANY),
    "moves": ("multi-run", "In topological order, a switch moves all its trains at once."),
    "probes": ("tarski", "Each probe is one guess w. Count them up to the fixed point."),
    "fixed-point": ("tarski", _FIXED),
    "finishers": ("tarski", _FIXED),
    "phi-size": ("phi", "A layer joins S if it is smaller than φ times the ball before it."),
    "minimum-fvs": ("cycles", "Each of some disjoint cycles needs a switch of its own."),
}


def _reached(a: Instance, starts: Sequence[int]) -> set[int]:
    """The vertices that an edge leads to from `starts`, in any number of steps."""
    found: set[int] = set()
    queue = list(starts)
    for v in queue:
        heads = set(a.successors[v]) - found if v < a.n else set()
        found |= heads
        queue += heads
    return found


class TypedAnswer(Task):
    has_one_answer = True

    def __init__(self, problem: Chapter) -> None:
        super().__init__(problem)
        kind, self.words = kind_of(problem.answer)
        self.kind, self._names_switch = problem.answer[0], "V" in kind.usage.split()
        self.show, self.advice = _ABOUT.get(self.kind, (problem.show, "Think again."))
        self.uses_S = self.show in ("multi-run", "tarski") and self.kind in _ABOUT
        counts = self.words[-1] if self.kind in ("F", "moves") else None
        self.w = guess_of(problem, counts) if self.show == "multi-run" else ()

    def facts(self) -> str:
        facts = self.S_and_w(self.w) if self.uses_S else ""
        if self.kind in ("probes", "fixed-point"):  # Another search may end on another.
            search = search_named(self.problem.search)
            facts += f" Search for the fixed point with this method: {search.title}."
        return facts

    def giveaway(self) -> str:
        a = self.a
        reached = _reached(a, (a.origin, *(a.S if self.uses_S else ())))
        if self.kind == "destination" and not {a.d, a.dbar} <= reached:
            return "no way leads to one of the destinations"
        asked = [switch_named(a, self.words[0])] if self._names_switch else a.S
        if (self._names_switch or self.kind == "F") and reached.isdisjoint(asked):
            return "no way leads to the switch that it asks about"
        return ""

    def check(self, given: str, budget: Budget) -> Feedback:
        """Unlike other tasks' reasons, the lesson's own words are Markdown."""
        if not given.strip():
            raise ArrivalError("There is no answer yet.")
        problem, frame = self.problem, self.picture(given, budget)
        answer = right_answer(problem, budget)
        if given == answer or (not problem.choices and is_right(given, answer)):
            return right(frame, ())
        advice = () if problem.reply_to(given) else (self.advice,)
        return wrong(frame, advice, **self._where_to_look())

    def _where_to_look(self) -> Json:
        a, named = self.a, switch_named(self.a, self.words[0]) if self._names_switch else None
        if self.kind == "minimum-fvs":
            return {"edges": cycle_avoiding(a, ())}
        if self.kind == "phi-size":
            return self.marks(tags={v: f"layer {a.dist[v]}" for v in range(a.n)})
        if self.kind not in _ABOUT:
            return {}
        if named is None:
            return {"tags": [(a.origin, "start here")]}
        if self.kind == "count":
            return {"edges": [2 * named + PARITIES.index(self.words[1])]}
        return {"tags": [(named, "count here")]}

    def key(self, budget: Budget) -> str:
        answer = right_answer(self.problem, budget)
        return exact(answer) if isinstance(answer, int) else answer

    def model(self, budget: Budget) -> tuple[Draft, Replay]:
        if self.kind == "phi-size":
            return self.draft, PhiReplay(self.a, float(self.words[0]))
        if self.kind == "minimum-fvs":
            return self.draft, CyclesReplay(self.a, minimum_fvs(self.a, budget).S)
        order = "topological" if self.kind == "moves" else self.problem.order
        shown = replace(self.problem, show=self.show, w=self.w or self.problem.w, order=order)
        return self.draft, chapter_replay(shown, budget)

    def effort(self, budget: Budget) -> int:
        a = self.a
        if self.kind not in _ABOUT:
            return 1
        if self.kind in ("visits", "count", "fixed-point"):
            v = switch_named(a, self.words[0])
            if outflow(run_of(a, budget).flow, v) < 3:
                return 0
        if self.kind == "moves" and topological_order(a, a.S) is None:
            return 0
        if self.show in ("run", "tarski"):
            return run_effort(a, budget)
        if self.show == "multi-run":
            return multirun_effort(self.problem, self.w, budget)
        size = int(right_answer(replace(self.problem, choices=()), budget))
        if self.kind == "phi-size":
            return len(a.layers) if size else 0
        return size if size >= 2 else 0
