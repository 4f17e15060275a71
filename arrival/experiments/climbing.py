"""Local searches among instances: one changes edges to raise a score, the other cuts switches."""

import math
from collections.abc import Callable, Iterator
from dataclasses import replace
from random import Random

from arrival.base.budget import Budget
from arrival.editing import edits
from arrival.editing.draft import Draft
from arrival.instance import Instance

_TEMPERATURE = 0.06  # A change that loses 6 % is taken about one time in three.


def climb(
    a: Instance, score: Callable[[Instance], float | None], rng: Random
) -> Iterator[tuple[Instance, float | None]]:
    """Each round's instance and its score, without end. The first is `a` itself.

    Scores are on a logarithmic scale. An instance that has none is passed over.
    """
    changed, current = a, None
    while True:
        value = None
        if not changed.stranded:
            value, least = score(changed), _TEMPERATURE * math.log(1 - rng.random())
            # Until an instance is taken, any change may lead towards one.
            if current is None or (value is not None and value - current >= least):
                a, current = changed, value
        yield changed, value
        changed = _changed(a, rng)


def cut_down(draft: Draft, holds: Callable[[Instance], bool], budget: Budget) -> Iterator[Draft]:
    """Ever smaller drafts for which it `holds`. No single cut keeps that in the last."""
    while True:
        cuts = (cut for cut in _smaller(draft, budget) if not cut.problems)
        if (smaller := next((cut for cut in cuts if holds(cut.instance())), None)) is None:
            return
        yield (draft := replace(smaller, positions={}))  # The old layout would be mostly gaps.


def _changed(a: Instance, rng: Random) -> Instance:
    successors = list(a.successors)
    v = rng.randrange(a.n)
    even, odd = successors[v]
    head = rng.randrange(a.n + 2)
    successors[v] = rng.choice([(head, odd), (even, head), (head, odd), (even, head), (odd, even)])
    return replace(a, successors=tuple(successors))


def _smaller(draft: Draft, budget: Budget) -> Iterator[Draft]:
    """Each switch bypassed, by either of its edges; then each vertex left out of S."""
    for name, heads in draft.switches.items():
        for head in dict.fromkeys(heads):
            budget.check()
            if head != name:
                switches = {
                    v: (head if e == name else e, head if o == name else o)
                    for v, (e, o) in draft.switches.items()
                }
                origin = head if draft.origin == name and head in switches else draft.origin
                yield edits.delete(replace(draft, switches=switches, origin=origin), name)
    for name in draft.S if len(draft.S) > 1 else ():
        yield replace(draft, S=tuple(v for v in draft.S if v != name))
