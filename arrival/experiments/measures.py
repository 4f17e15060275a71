"""The table of measures: numbers that an instance has. Sweeps, claims and hunts all read it."""

import math
import re
from collections.abc import Callable
from dataclasses import dataclass
from fractions import Fraction
from numbers import Rational, Real

from arrival.base.budget import Budget
from arrival.base.counts import exact
from arrival.base.errors import ArrivalError, MethodFault, TimeLimit, listed, quoted
from arrival.base.foreign import Call
from arrival.experiments.methods import Cost, Method, cost_of
from arrival.flow import outflow
from arrival.instance import Instance
from arrival.multirun import Inflow
from arrival.reach import solve_run, state_at
from arrival.run import RunState, simulate
from arrival.sets import choose
from arrival.solve import fixed_point

Number = int | Fraction
OF_METHODS = ("probes", "iterations")  # These are written with a method: probes(phi+fps).

_SHORT_RUN = 2_000
_OF_METHOD = re.compile(rf"({'|'.join(OF_METHODS)}) *\((.*)\)", re.I)


class Refused(ArrivalError):
    """A method or a user's measure does not take this instance."""


class Measured:
    """The measures of one terminating instance. Each is computed once, when it is asked for."""

    def __init__(self, a: Instance, budget: Budget, most_steps: int | None = None) -> None:
        """With `most_steps`, a longer run may count as that long."""
        self.a, self.budget, self._most_steps = a, budget, most_steps
        self.known: dict[str, Number] = {}
        self._end: RunState | None = None
        self._costs: dict[str, Cost] = {}

    def __getitem__(self, name: str) -> Number:
        """`name` is as `measure_named` spells it."""
        if name not in self.known:
            measure = MEASURES.get(name)
            try:
                self.known[name] = measure.function(self) if measure else self._of_method(name)
            except (TimeLimit, MethodFault):
                raise
            except ArrivalError as error:
                raise Refused(str(error)) from None
        return self.known[name]

    @property
    def end(self) -> RunState:
        if self._end is None:
            end = simulate(self.a, _SHORT_RUN, budget=self.budget)
            self._end = end if end.vertex >= self.a.n else solve_run(self.a, self.budget).end
        return self._end

    @property
    def steps(self) -> int:
        if self._most_steps is None or self._end:
            return self.end.steps
        return state_at(self.a, self._most_steps, self.budget).steps

    def size_of(self, rule: str) -> int:
        return len(choose(self.a, rule, None, self.budget).S)

    def _of_method(self, name: str) -> int:
        figure, _, method = name.removesuffix(")").partition("(")
        if method not in self._costs:
            self._costs[method] = cost_of(self.a, Method.named(method), self.budget)
        count: int = getattr(self._costs[method], figure)
        return count


@dataclass(frozen=True)
class Measure:
    about: str
    function: Callable[[Measured], Number]
    is_own: bool = False  # Whether a user wrote it.


def _surplus(of: Measured) -> int:
    """The least fixed point gives the run profile, so any other flow comes from a larger one."""
    inflow = Inflow(of.a, of.a.nearest_first(of.a.S), budget=of.budget)
    return sum(inflow.profile(fixed_point(inflow, "fps"))) - of.end.steps


# Sweep files, and the claims that browsers keep, hold these keys.
MEASURES: dict[str, Measure] = {
    "n": Measure("The switches", lambda of: of.a.n),
    "steps": Measure("The edges that the train takes", lambda of: of.steps),
    "verdict": Measure(
        "YES, which is 1, or NO, which is 0", lambda of: int(of.end.vertex == of.a.d)
    ),
    "visits": Measure(
        "The most visits to one switch",
        lambda of: max(outflow(of.end.flow, v) for v in range(of.a.n)),
    ),
    "distance": Measure(
        "The shortest way from the origin to a destination", lambda of: of.a.dist[of.a.origin]
    ),
    "ell": Measure("ℓ, the longest such way from any switch", lambda of: of.a.ell),
    "phi": Measure("The size of the φ-set, for the paper's φ", lambda of: of.size_of("phi")),
    "fvs": Measure("The size of a minimum feedback vertex set", lambda of: of.size_of("fvs")),
    "traps": Measure("The number of traps", lambda of: of.size_of("traps")),
    "surplus": Measure(
        "The steps by which the flow that fps finds on the graph's own S exceeds the run", _surplus
    ),
}
_ALIASES = {"switches": "n", "ℓ": "ell", "φ": "phi"}


def measure_named(text: str) -> str:
    """The name as the table, or `Method`, spells it."""
    if parts := _OF_METHOD.fullmatch(text.strip()):
        figure, method = parts[1].lower(), Method.named(parts[2].replace(" ", ""))
        if not method.counts(figure):
            raise ArrivalError(
                f"{quoted(method.name)} counts no {figure}. Take a method such as phi+fps."
            )
        return f"{figure}({method.name})"
    word = text.strip().lower()
    if word in OF_METHODS:
        raise ArrivalError(f"Say whose {word}, as in {word}(phi+fps).")
    names = {name.lower(): name for name in MEASURES} | _ALIASES
    if word not in names:
        known = [*MEASURES, *(f"{figure}(METHOD)" for figure in OF_METHODS)]
        raise ArrivalError(
            f"There is no measure {quoted(text.strip())}. Choose among {listed(known, len(known))}."
        )
    return names[word]


def method_in(name: str) -> Method | None:
    """The method whose work a measure counts."""
    parts = _OF_METHOD.fullmatch(name)
    return Method.named(parts[2]) if parts else None


def written(value: Number) -> str:
    """For a cell. A whole number keeps every digit."""
    if value.denominator == 1 or not -(2**53) < value < 2**53:
        return exact(round(value))
    return repr(float(value))


def own_measure(name: str, measure: Callable[[Instance], object]) -> Measure:
    who = f"The measure {quoted(name)}"

    def function(of: Measured) -> Number:
        with Call(lambda _ask: measure(of.a), of.budget) as call:
            value = call.resume(None, who)
        value = value.item() if hasattr(value, "item") and not getattr(value, "ndim", 0) else value
        if isinstance(value, Rational):
            number = Fraction(int(value.numerator), int(value.denominator))
        elif isinstance(value, Real) and math.isfinite(value):
            number = Fraction(str(float(value)))
        else:
            raise MethodFault(f"{who} must return a finite number, not {quoted(repr(value))}.")
        return number.numerator if number.denominator == 1 else number

    return Measure("From a plug-in", function, is_own=True)
