"""The parts of the short answers' records: their values, efforts, marks and models."""

from collections.abc import Sequence
from dataclasses import replace

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.flow import inflows, outflow
from arrival.instance import PARITIES, topological_order
from arrival.multirun import Inflow, MultiRun, finish
from arrival.orders import make_order
from arrival.reach import solve_run
from arrival.replay.frames import Json, Replay
from arrival.replay.sets import CyclesReplay, PhiReplay
from arrival.sets import choose, default_phi, minimum_fvs
from arrival.solve import fixed_point
from arrival.tarski import probes_bound
from arrival.teaching.kinds.cycle_tasks import cycle_avoiding
from arrival.teaching.kinds.run_tasks import run_effort, run_of
from arrival.teaching.kinds.short import ShortAnswer
from arrival.teaching.kinds.written import counts_in_line

# Values.


def destination(task: ShortAnswer, budget: Budget) -> str:
    return task.a.names[solve_run(task.a, budget).end.vertex]


def steps(task: ShortAnswer, budget: Budget) -> int:
    return solve_run(task.a, budget).end.steps


def visits(task: ShortAnswer, budget: Budget) -> int:
    return inflows(task.a, solve_run(task.a, budget).end.flow)[task.switch]


def uses(task: ShortAnswer, budget: Budget) -> int:
    return solve_run(task.a, budget).end.flow[_edge(task)]


def _edge(task: ShortAnswer) -> int:
    return 2 * task.switch + PARITIES.index(task.words["parity"].lower())


def _profile(task: ShortAnswer, budget: Budget) -> Sequence[int]:
    return Inflow(task.a, task.a.S, budget=budget).profile(task.w)


def arrivals(task: ShortAnswer, budget: Budget) -> int:
    return inflows(task.a, _profile(task, budget))[task.switch]


def arrivals_at_S(task: ShortAnswer, budget: Budget) -> tuple[int, ...]:
    arrived = inflows(task.a, _profile(task, budget))
    return tuple(arrived[v] for v in task.a.S)


def moves(task: ShortAnswer, budget: Budget) -> int:
    a = task.a
    if topological_order(a, a.S) is None:
        raise ArrivalError("The answer 'moves' needs an S that meets every cycle.")
    return finish(MultiRun(a, a.S, task.w), make_order("topological", a, a.S), budget)


def _searched(task: ShortAnswer, budget: Budget) -> tuple[Inflow, Sequence[int]]:
    inflow = Inflow(task.a, task.a.nearest_first(task.a.S), budget=budget)
    return inflow, fixed_point(inflow, task.question.about.search)


def probes(task: ShortAnswer, budget: Budget) -> int:
    return _searched(task, budget)[0].probes


def most_probes(task: ShortAnswer, budget: Budget) -> int:
    return probes_bound(task.question.about.search, counts_in_line(task.words["caps"], "A cap"))


def _fixed_inflows(task: ShortAnswer, budget: Budget) -> Sequence[int]:
    inflow, w = _searched(task, budget)
    return inflows(task.a, inflow.profile(w))


def fixed_arrivals(task: ShortAnswer, budget: Budget) -> int:
    return _fixed_inflows(task, budget)[task.switch]


def finishers(task: ShortAnswer, budget: Budget) -> int:
    return sum(_fixed_inflows(task, budget)[task.a.n :])


def phi_size(task: ShortAnswer, budget: Budget) -> int:
    return len(choose(task.a, "phi", float(task.words["phi"])).S)


def growth(task: ShortAnswer, budget: Budget) -> int:
    """The factor by which 1/φ grows. At the best φ, the exponent of the time is 2/φ."""
    return round(default_phi(int(task.words["small"])) / default_phi(int(task.words["large"])))


def fvs_size(task: ShortAnswer, budget: Budget) -> int:
    return len(choose(task.a, "fvs", budget=budget).S)


def choice(task: ShortAnswer, budget: Budget) -> str:
    number, choices = int(task.words["number"]), task.question.choices
    if number > len(choices):
        raise ArrivalError(f"There is no choice {number}. Add a line 'choice:' for each.")
    return choices[number - 1]


# Efforts. Variants rest on them, so they never change.


def following(task: ShortAnswer, budget: Budget) -> int:
    """The effort of following the train. It is trivial at a switch with fewer than 3 visits."""
    if "switch" in task.words and outflow(run_of(task.a, budget).flow, task.switch) < 3:
        return 0
    return run_effort(task.a, budget)


def moving(task: ShortAnswer, budget: Budget) -> int:
    """The effort of a multi-run. It is trivial if trains pass fewer than 3 switches outside S."""
    a, x = task.a, _profile(task, budget)
    passed = sum(outflow(x, v) > 0 for v in range(a.n) if v not in a.S)
    return 4 * passed + sum(x).bit_length() if passed >= 3 else 0


def moving_in_order(task: ShortAnswer, budget: Budget) -> int:
    return 0 if topological_order(task.a, task.a.S) is None else moving(task, budget)


def layering(task: ShortAnswer, budget: Budget) -> int:
    return len(task.a.layers) if phi_size(task, budget) else 0


def breaking_cycles(task: ShortAnswer, budget: Budget) -> int:
    return size if (size := fvs_size(task, budget)) >= 2 else 0


# Where to look after a wrong answer.


def at_origin(task: ShortAnswer) -> Json:
    return {"tags": [(task.a.origin, "start here")]}


def at_switch(task: ShortAnswer) -> Json:
    return {"tags": [(task.switch, "count here")]}


def at_edge(task: ShortAnswer) -> Json:
    return {"edges": [_edge(task)]}


def at_layers(task: ShortAnswer) -> Json:
    return task.marks(tags={v: f"layer {task.a.dist[v]}" for v in range(task.a.n)})


def at_a_cycle(task: ShortAnswer) -> Json:
    return {"edges": cycle_avoiding(task.a, ())}


# Models.


def in_topological_order(task: ShortAnswer, budget: Budget) -> Replay:
    return replace(task.showing, order="topological").replay(budget)


def cutting_layers(task: ShortAnswer, budget: Budget) -> Replay:
    return PhiReplay(task.a, float(task.words["phi"]))


def meeting_cycles(task: ShortAnswer, budget: Budget) -> Replay:
    return CyclesReplay(task.a, minimum_fvs(task.a, budget).S)


# Why a graph gives the answer away.


def one_way_out(task: ShortAnswer) -> str:
    has_both = {task.a.d, task.a.dbar} <= _reached(task)
    return "" if has_both else "no way leads to one of the destinations"


def out_of_reach(task: ShortAnswer) -> str:
    asked = [task.switch] if "switch" in task.words else task.a.S
    is_apart = _reached(task).isdisjoint(asked)
    return "no way leads to the switch that it asks about" if is_apart else ""


def _reached(task: ShortAnswer) -> set[int]:
    """The vertices that an edge leads to from where trains start, in any number of steps."""
    a = task.a
    found: set[int] = set()
    queue = [a.origin, *(a.S if task.uses_S else ())]
    for v in queue:
        heads = set(a.successors[v]) - found if v < a.n else set()
        found |= heads
        queue += heads
    return found
