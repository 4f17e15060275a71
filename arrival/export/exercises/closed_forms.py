"""For a task with many right answers, a question on the same matter that has just one."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Any

from arrival.base.budget import Budget
from arrival.base.counts import exact
from arrival.editing.draft import Draft
from arrival.flow import inflows, outflow
from arrival.multirun import Inflow
from arrival.teaching.kinds import computed
from arrival.teaching.kinds.cycle_tasks import PickFVS, PickMinimumFVS
from arrival.teaching.kinds.drawing_task import DrawLongRun
from arrival.teaching.kinds.run_tasks import GiveFlow, GiveSurplusFlow, run_of
from arrival.teaching.kinds.set_tasks import CarryOutMultiRun, FindFixedPoint
from arrival.teaching.kinds.short import Computed, ShortAnswer, Value
from arrival.teaching.kinds.task import Shape, Task
from arrival.teaching.kinds.written import counts_in, names_text, vertices_in


@dataclass(frozen=True)
class _Form:
    asks: str  # For the lecturer.
    question: str
    shape: Shape
    facts: Callable[[Any], str]  # These two take the open task.
    value: Callable[[Any, Budget], Value]
    advice: str


class ClosedForm(ShortAnswer):
    def __init__(self, task: Task, form: _Form) -> None:
        question = replace(task.question, text=form.question, hint="", choices=(), replies=())
        how = Computed(
            lambda _, budget: form.value(task, budget), "", form.advice, None, form.shape
        )
        super().__init__(question, how, {})
        self.uses_S, self.asks, self._task, self._form = task.uses_S, form.asks, task, form

    @property
    def draft(self) -> Draft:
        return self._task.draft

    def facts(self) -> str:
        return self._form.facts(self._task)

    def read(self, given: str) -> Value:
        if self.shape is Shape.NAMES:
            return names_text(vertices_in(given, self.a), self.a)
        if self.shape is Shape.COUNTS:
            return counts_in(given, given.count(",") + 1)
        return super().read(given)

    def items(self, given: str) -> tuple[str, ...]:
        is_names = self.shape is Shape.NAMES
        return self.a.named(vertices_in(given, self.a)) if is_names else super().items(given)


def closed(task: Task) -> Task:
    """The task itself, if it has one right answer."""
    return task if task.shape else ClosedForm(task, _FORMS[type(task)])


def _in_order(task: Task, vertices: tuple[int, ...] = ()) -> str:
    return f"Keep this order: {names_text(vertices or range(task.a.n), task.a)}."


def _circling(task: Task, budget: Budget) -> str:
    a, x = task.a, run_of(task.a, budget).flow
    onward = {v: a.successors[v][outflow(x, v) & 1] for v in range(a.n)}
    left = set(onward)
    while left != (entered := left & {onward[v] for v in left}):
        left = entered
    return names_text(sorted(left), a)


def _arrivals(task: CarryOutMultiRun, budget: Budget) -> tuple[int, ...]:
    a = task.a
    arrived = inflows(a, Inflow(a, a.S, budget=budget).profile(task.w))
    return tuple(arrived[v] for v in (*a.S, a.d, a.dbar))


def _least_fixed_point(task: Task, budget: Budget) -> tuple[int, ...]:
    """That of the run profile, since every other switching flow is larger (Theorem 4)."""
    arrived = inflows(task.a, run_of(task.a, budget).flow)
    return tuple(arrived[v] for v in task.a.S)


_FVS = _Form(
    "the size of a minimum feedback vertex set",
    "How few switches can meet every cycle?",
    Shape.COUNT,
    lambda task: "",
    computed.fvs_size,
    "Each of some disjoint cycles needs a switch of its own.",
)
_FORMS: Mapping[type, _Form] = {
    GiveFlow: _Form(
        "the run profile",
        "Give the run profile: how often does the train take each edge?",
        Shape.COUNTS,
        lambda task: f"Give each switch's even count, then its odd one. {_in_order(task)}",
        lambda task, budget: run_of(task.a, budget).flow,
        "Follow the train, and flip each switch that it leaves.",
    ),
    GiveSurplusFlow: _Form(
        "the switches on which a surplus can circle",
        "After the run, each switch points to one edge. One more train on a cycle of those edges "
        "gives another switching flow. Which switches lie on such a cycle?",
        Shape.NAMES,
        lambda task: f"Name only those. {_in_order(task)}",
        _circling,
        "A switch that the train has left an even number of times points to its even edge.",
    ),
    DrawLongRun: _Form(
        "the fewest switches that such a run needs",
        "How few switches can hold the train up so long?",
        Shape.COUNT,
        lambda task: f"The run must end, after at least {exact(task.m)} steps.",
        lambda task, budget: len(task.key_graph().switches),
        "One switch can make 2 steps, and two can make 6. Each one more doubles that, and adds 2.",
    ),
    CarryOutMultiRun: _Form(
        "the arrivals at S and at the destinations",
        "Carry out the multi-run. How many trains arrive where?",
        Shape.COUNTS,
        lambda task: (
            f"{task.S_and_w(task.w)} One more train comes from the yard. "
            + _in_order(task, (*task.a.S, task.a.d, task.a.dbar))
        ),
        _arrivals,
        "Each switch sends half of its trains along its even edge, rounded up.",
    ),
    FindFixedPoint: _Form(
        "the least fixed point",
        "Find the least guess w with D(w) = w.",
        Shape.COUNTS,
        lambda task: (
            f"{task.S_and_w()} The cap is {task.at_S(task.caps)}. "
            + _in_order(task, task.a.S) * (len(task.a.S) > 1)
        ),
        _least_fixed_point,
        "At the least fixed point, each switch of S gets as many trains as the run has visits.",
    ),
    PickFVS: _FVS,
    PickMinimumFVS: _FVS,
}
