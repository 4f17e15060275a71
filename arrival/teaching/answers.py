"""The kinds of answers that a lesson can ask for, and how a student's words are compared."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from arrival.base.budget import Budget
from arrival.base.counts import exact, parse_count
from arrival.base.errors import ArrivalError, quoted
from arrival.flow import inflows
from arrival.instance import PARITIES, Instance, topological_order
from arrival.multirun import Inflow, MultiRun, finish
from arrival.orders import make_order
from arrival.reach import solve_run
from arrival.sets import choose, default_phi
from arrival.solve import fixed_point
from arrival.tarski import probes_bound

Answer = int | str


@dataclass(frozen=True)
class Given:
    """What a question is about."""

    a: Instance
    w: tuple[int, ...]
    search: str
    choices: tuple[str, ...]
    budget: Budget

    def switch(self, name: str) -> int:
        return switch_named(self.a, name)

    def guess(self, counts: str | None) -> tuple[int, ...]:
        """The counts after "at", or else the lesson's own w."""
        return counts_in(counts, "w") if counts else self.w


@dataclass(frozen=True)
class Kind:
    usage: str
    pattern: str  # Of what follows `answer:`. Its groups are handed to `compute`.
    compute: Callable[..., Answer]
    title: str  # In a menu.


def switch_named(a: Instance, words: str) -> int:
    """A lesson's line has single spaces, and its author may have put the name in quotes."""
    if words not in a.index:
        spaced = {" ".join(name.split()): name for name in a.names}
        words = spaced.get(words) or spaced.get(words.strip('"'), words)
    return a.switches([words])[0]


def counts_in(text: str, what: str) -> tuple[int, ...]:
    return tuple(parse_count(item, what) for item in items_in(text))


def items_in(text: str) -> list[str]:
    return [item.strip() for item in text.split(",") if item.strip()]


def _destination(given: Given) -> str:
    return given.a.names[solve_run(given.a, given.budget).end.vertex]


def _steps(given: Given) -> int:
    return solve_run(given.a, given.budget).end.steps


def _visits(given: Given, name: str) -> int:
    return inflows(given.a, solve_run(given.a, given.budget).end.flow)[given.switch(name)]


def _count(given: Given, name: str, parity: str) -> int:
    edge = 2 * given.switch(name) + PARITIES.index(parity)
    return solve_run(given.a, given.budget).end.flow[edge]


def _arrivals(given: Given, counts: str | None) -> Sequence[int]:
    a = given.a
    return inflows(a, Inflow(a, a.S, budget=given.budget).profile(given.guess(counts)))


def _F(given: Given, name: str, counts: str | None) -> int:
    return _arrivals(given, counts)[given.switch(name)]


def _all_of_F(given: Given, counts: str | None) -> str:
    arrivals = _arrivals(given, counts)
    return f"({', '.join(exact(arrivals[v]) for v in given.a.S)})"


def _searched(given: Given) -> tuple[Inflow, Sequence[int]]:
    inflow = Inflow(given.a, given.a.nearest_first(given.a.S), budget=given.budget)
    return inflow, fixed_point(inflow, given.search)


def _probes(given: Given) -> int:
    return _searched(given)[0].probes


def _most_probes(given: Given, caps: str) -> int:
    return probes_bound(given.search, counts_in(caps, "A cap"))


def _at_fixed_point(given: Given, *vertices: int) -> int:
    inflow, w = _searched(given)
    arrivals = inflows(given.a, inflow.profile(w))
    return sum(arrivals[v] for v in vertices)


def _fixed_point(given: Given, name: str) -> int:
    return _at_fixed_point(given, given.switch(name))


def _finishers(given: Given) -> int:
    return _at_fixed_point(given, given.a.d, given.a.dbar)


def _moves(given: Given, counts: str | None) -> int:
    a = given.a
    if topological_order(a, a.S) is None:
        raise ArrivalError("The answer 'moves' needs an S that meets every cycle.")
    run = MultiRun(a, a.S, given.guess(counts))
    return finish(run, make_order("topological", a, a.S), given.budget)


def _phi_size(given: Given, phi: str) -> int:
    return len(choose(given.a, "phi", float(phi)).S)


def _growth(given: Given, small: str, large: str) -> int:
    """At the best φ, the exponent of the time is 2/φ."""
    return round(default_phi(int(small)) / default_phi(int(large)))


def _minimum_fvs(given: Given) -> int:
    return len(choose(given.a, "fvs", budget=given.budget).S)


def _choice(given: Given, number: str) -> str:
    if int(number) > len(given.choices):
        raise ArrivalError(f"There is no choice {number}. Add a line 'choice:' for each.")
    return given.choices[int(number) - 1]


_AT, _SIZE = r"(?: at ([0-9].*))?", r"([1-9][0-9]{1,8})"
KINDS = (
    Kind("destination", "destination", _destination, "Name the train's destination"),
    Kind("steps", "steps", _steps, "Count the run's steps"),
    Kind("visits V", "visits (.+)", _visits, "Count the visits to a switch"),
    Kind("count V even", "count (.+) (even|odd)", _count, "Count the uses of an edge"),
    Kind("F V", f"F (?!at [0-9])(.+?){_AT}", _F, "Count a multi-run's arrivals at a switch"),
    Kind("F", f"F{_AT}", _all_of_F, "Count a multi-run's arrivals at all of S"),
    Kind("moves", f"moves{_AT}", _moves, "Count the moves in topological order"),
    Kind("probes", "probes", _probes, "Count the search's probes"),
    Kind(
        "most-probes 8, 32",
        "most-probes (.+)",
        _most_probes,
        "Give the search's bound for some caps",
    ),
    Kind(
        "fixed-point V",
        "fixed-point (.+)",
        _fixed_point,
        "Count a switch's trains at the fixed point",
    ),
    Kind("finishers", "finishers", _finishers, "Count the trains that finish at the fixed point"),
    Kind("phi-size 0.2", r"phi-size (0?\.[0-9]+)", _phi_size, "Give the size of the φ-set"),
    Kind("growth 100 400", f"growth {_SIZE} {_SIZE}", _growth, "Say how 1/φ grows with n"),
    Kind(
        "minimum-fvs", "minimum-fvs", _minimum_fvs, "Give the size of a minimum feedback vertex set"
    ),
    Kind("choice 2", "[Cc]hoice ([1-9][0-9]?)", _choice, "Choose among my own answers"),
)


def right_choice(answer: str) -> int | None:
    """The index of the `choice:` line that an answer such as `choice 2` names."""
    made = re.fullmatch(KINDS[-1].pattern, " ".join(answer.split()))
    return int(made[1]) - 1 if made else None


def computation(words: Sequence[str]) -> Callable[[Given], Answer]:
    """What the words after `answer:` ask for. They are checked now, and computed later."""
    kind, arguments = kind_of(words)
    return lambda given: kind.compute(given, *arguments)


def kind_of(words: Sequence[str]) -> tuple[Kind, tuple[str, ...]]:
    """With its arguments. One that was left out is empty."""
    for kind in KINDS:
        if made := re.fullmatch(kind.pattern, " ".join(words)):
            return kind, made.groups("")
    usages = "; ".join(kind.usage for kind in KINDS)
    raise ArrivalError(f"The answer {quoted(' '.join(words))} cannot be computed. Write: {usages}.")


def is_right(typed: str, answer: Answer) -> bool:
    if isinstance(answer, int):
        return parse_count(typed.strip().rstrip("."), "Your answer") == answer
    if re.fullmatch(r"\([0-9]+(, [0-9]+)+\)", answer):  # A count for each switch of S.
        return re.findall(r"[^\s,;()\[\]]+", typed) == re.findall("[0-9]+", answer)
    return typed.strip() == answer or _spelled(typed) == _spelled(answer)


def are_alike(typed: str, other: str) -> bool:
    """Whether both say the same, be it a count or not."""
    try:
        return is_right(typed, parse_count(other, "The answer"))
    except ArrivalError:
        return is_right(typed, other)


def _spelled(text: str) -> str:
    return re.sub(r"[\s()-]", "", text.replace("d̄", "dbar")).lower()
