"""Hunt for an instance with a high measure, and shrink one while a condition holds."""

import math
from dataclasses import dataclass, replace
from itertools import chain, islice
from random import Random

from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.base.errors import ArrivalError, MethodFault, TimeLimit
from arrival.editing.draft import Draft
from arrival.experiments.claims.arithmetic import Undecided, Value, scale, shown
from arrival.experiments.claims.language import Formula, statement_in, term_in
from arrival.experiments.climbing import climb, cut_down
from arrival.experiments.measures import Measured, method_in
from arrival.experiments.methods import Method
from arrival.families import generate
from arrival.instance import Instance


@dataclass(frozen=True)
class Finding:
    """The best instance so far, and a sentence on it."""

    draft: Draft
    summary: str
    method: Method  # The one that shows what was found.
    is_fault: bool = False  # Whether a user's own function fails on it.


def hunt(
    start: Draft | tuple[str, int], seed: int, rounds: int, aim: str, budget: Budget
) -> Finding:
    """The highest `aim` that `rounds` changes of an edge find, from a graph or a family and a size.

    It passes over instances that a method refuses, and ends at the first on which one fails.
    """
    formula = term_in(aim)
    a = start.instance() if isinstance(start, Draft) else generate(*start, seed, budget)
    a = replace(a, name=f"Hunted, n = {a.n}, seed {seed}", description="", positions={})
    way, refusal = method_showing(formula), ""
    tried = a
    value: Value | None = None

    def score(a: Instance) -> float | None:
        nonlocal refusal, tried, value
        tried = a
        try:  # With a status of its own.
            value = budget.attempt(lambda own: formula.value(Measured(a, own)), math.inf)
        except (TimeLimit, MethodFault):
            raise
        except (ArrivalError, Undecided) as error:
            refusal = str(error)
            return None
        assert value is not None
        return scale(value)

    best, round_, found = -math.inf, 0, None
    try:
        for round_, (_, height) in enumerate(islice(climb(a, score, Random(seed)), rounds + 1)):
            if height is not None and height > best and value is not None:
                summary = f"{formula.text} = {shown(value)}, found in round {round_:,}."
                best, found = height, Finding(Draft.of(tried), summary, way)
                budget.share(found)
            budget.status = f"round {round_:,} of {rounds:,}"
            budget.check()
    except TimeLimit:
        raise TimeLimit(f"Stopped in round {round_:,} of {rounds:,}.", found) from None
    except MethodFault as fault:
        return Finding(Draft.of(tried), f"A fault after round {round_:,}. {fault}", way, True)
    if found is None:
        raise ArrivalError(f"The measure refused every instance that was tried. {refusal}")
    return found


def shrink(draft: Draft, condition: str, budget: Budget) -> Finding:
    """Cut down while the condition holds. A smaller instance than the result may exist."""
    formula = statement_in(condition)

    def holds(a: Instance) -> bool:
        try:
            return formula.truth(Measured(a, budget, formula.most_steps))[0]
        except (TimeLimit, MethodFault):
            raise
        except (ArrivalError, Undecided):
            if a is first:
                raise
            return False

    first = draft.instance()
    first.require_terminating()
    try:
        if not holds(first):
            figures = formula.filled(Measured(first, budget))
            raise ArrivalError(f"This graph does not meet the condition: {figures}.")
    except Undecided as cause:
        raise ArrivalError(f"On this graph, the condition {cause}.") from None
    draft = replace(draft, name=f"{draft.name or 'Graph'}, shrunk", description="")
    found = None
    try:
        for smaller in chain([draft], cut_down(draft, holds, budget)):
            budget.status = size = counted(len(smaller.switches), "switch", "switches")
            summary = f"{size} of {first.n:,} are left, with {formula.text}."
            budget.share(found := Finding(smaller, summary, method_showing(formula)))
    except TimeLimit:
        raise TimeLimit("Stopped before the last cut.", found) from None
    assert found
    return found


def method_showing(formula: Formula) -> Method:
    """The set "hand" is the graph's own S."""
    names = [name for *_, name in formula.places]
    usual = Method("", "hand", search="fps") if "surplus" in names else Method.named("auto")
    return next(filter(None, map(method_in, names)), usual)
