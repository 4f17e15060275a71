"""The search for a counterexample: all small instances, the families, random graphs, and a hunt."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from itertools import islice, product
from random import Random

from arrival.base.budget import Budget
from arrival.base.counts import counted, short
from arrival.base.errors import ArrivalError, MethodFault, TimeLimit
from arrival.editing.draft import Draft
from arrival.experiments.claims.arithmetic import Undecided
from arrival.experiments.claims.language import statement_in
from arrival.experiments.claims.terms import VACUOUS, Truth
from arrival.experiments.climbing import climb, cut_down
from arrival.experiments.measures import Measured, Refused
from arrival.experiments.small_instances import instances
from arrival.families import FAMILIES, generate
from arrival.instance import Instance

MAX_UP_TO = 6
SECONDS_AN_INSTANCE = 0.5  # Beyond the small ones. A family's larger sizes are then left out.
_SIZES, _SEEDS = (5, 6, 8, 12, 16, 24, 40), 2
_OWN_SIZES = (1, 2, 3, 4, 5, 6, 8, 12)
_RANDOM_SIZES, _RANDOM_GRAPHS = (1, 2, 3, 4, 6, 8, 12, 16), 60  # Above the small ones, and of each.
_HUNTED_SIZES, _ROUNDS = (1, 2, 4), 1_200
_PER_CHECK = 64

Claim = str | Callable[[Instance], object]


@dataclass(frozen=True)
class Attempted:
    """What was tried on a claim, and what came of it."""

    tried: dict[str, int] = field(default_factory=dict)  # By the stage.
    complete_up_to: int = 0
    largest: int = 0  # In switches.
    skipped: int = 0  # The instances on which the claim was not decided.
    why_skipped: str = ""
    vacuous: int = 0  # The instances on which it held for want of its premise.
    case: Instance | None = None  # The counterexample, or else the tightest.
    figures: str = ""  # The claim with the values of that case.
    is_refuted: bool = False
    is_done: bool = False

    @property
    def total(self) -> int:
        return sum(self.tried.values())

    def answer(self) -> str:
        if self.case is None or not self.is_refuted:
            so_far = "" if self.is_done else " so far"
            return f"No counterexample{so_far} among {counted(self.total, 'instance')}."
        size = counted(self.case.n, "switch", "switches")
        least = ", and on no smaller one" if self.case.n <= self.complete_up_to + 1 else ""
        return f"False on an instance of {size}{least}{': ' * bool(self.figures)}{self.figures}."

    def details(self) -> Iterator[str]:
        stages = ", ".join(f"{short(count)} {stage}" for stage, count in self.tried.items())
        yield f"Instances tried: {stages or 'none'}. The largest had n = {self.largest:,}."
        if self.complete_up_to:
            size = counted(self.complete_up_to, "switch", "switches")
            yield f"It holds on every instance of up to {size}, all of which the origin reaches."
        if self.vacuous:
            yield f"The premise was true on {short(self.total - self.vacuous)} of those tried."
        if self.skipped:
            yield f"Not decided on {counted(self.skipped, 'more instance')}: {self.why_skipped}"
        if self.case and not self.is_refuted:
            size = counted(self.case.n, "switch", "switches")
            yield f"The tightest case has {size}: {self.figures}."


class _Refuted(Exception):
    pass


def attempted(claim: Claim, up_to: int, budget: Budget) -> Attempted:
    """A `TimeLimit` holds what was tried. It comes only while there is no counterexample."""
    if not 0 <= up_to <= MAX_UP_TO:
        raise ArrivalError(f"All instances can be tried up to {MAX_UP_TO} switches. Choose 0 to 6.")
    tester = _Tester(claim, budget)
    try:
        with suppress(_Refuted):
            tester.try_small(up_to)
            tester.try_families()
            tester.try_random(up_to)
            tester.hunt(up_to + more for more in _HUNTED_SIZES)
    except TimeLimit as limit:
        raise TimeLimit(str(limit), tester.result()) from None
    if tester.is_refuted:
        with suppress(TimeLimit):
            tester.shrink()
            while tester.finds_smaller():
                tester.shrink()
    elif not tester.tried:
        raise ArrivalError(f"The claim was decided on no instance: {tester.why_skipped}")
    return replace(tester.result(), is_done=True)


class _Tester:
    def __init__(self, claim: Claim, budget: Budget) -> None:
        self.claim, self.budget = claim, budget
        self.formula = statement_in(claim) if isinstance(claim, str) else None
        self.tried: dict[str, int] = {}
        self.complete_up_to = self.largest = self.skipped = self.vacuous = 0
        self.why_skipped, self.is_refuted = "", False
        self.case: Measured | None = None
        self.margin = math.inf

    def try_small(self, up_to: int) -> None:
        for n in range(1, up_to + 1):
            for a in instances(n):
                self.judge(a, "small", None)
            self.complete_up_to = self.complete_up_to if self.skipped else n

    def try_families(self, sizes: Sequence[int] = _SIZES, below: float = math.inf) -> None:
        for name, family in [*FAMILIES.items()]:
            for n, seed in product(_OWN_SIZES if family.own else sizes, range(_SEEDS)):
                try:
                    a = generate(name, n, seed, self.budget)
                except TimeLimit:
                    raise
                except ArrivalError:  # It has no such size.
                    continue
                if a.n < below and self.judge(a, "of the families") is None:
                    break

    def try_random(self, up_to: int) -> None:
        for more in _RANDOM_SIZES:
            for seed in range(_SEEDS, _SEEDS + _RANDOM_GRAPHS):
                if self.judge(generate("random", up_to + more, seed), "random") is None:
                    return

    def hunt(self, sizes: Iterable[int]) -> None:
        """Without a margin, as for a function, it is a random walk."""

        def score(a: Instance) -> float | None:
            margin = self.judge(a, "in a hunt")
            return None if margin is None else -margin

        for n in sizes:
            skipped, start = self.skipped, generate("random", n, 0)
            for _ in islice(climb(start, score, Random(n)), _ROUNDS):
                if self.skipped > skipped + _SEEDS:
                    return

    def finds_smaller(self) -> bool:
        """Whether a family or a hunt has a counterexample with fewer switches."""
        assert self.case
        sizes = range(self.complete_up_to + 1, self.case.a.n)
        try:
            self.try_families(sizes, below=sizes.stop if sizes else 0)
            self.hunt(sizes[-1:])
        except _Refuted:
            return True
        return False

    def shrink(self) -> None:
        assert self.case

        def fails(a: Instance) -> bool:
            try:
                judged = self.truth(a, SECONDS_AN_INSTANCE)
            except MethodFault:
                raise
            except ArrivalError:
                self.budget.check()
                return False
            if judged and not judged[1][0]:
                self.case = judged[0]
            return bool(judged and not judged[1][0])

        self.budget.share(self.result())
        if self.case.a.n > self.complete_up_to + 1:
            for smaller in cut_down(Draft.of(self.case.a), fails, self.budget):
                self.budget.status = f"shrinking, {len(smaller.switches):,} switches"

    def judge(
        self, a: Instance, stage: str, seconds: float | None = SECONDS_AN_INSTANCE
    ) -> float | None:
        """Count the instance, and return its margin. A counterexample ends the search."""
        if (judged := self.truth(a, seconds)) is None:
            self.skipped += 1
            self.budget.check()
            return None
        of, (holds, margin) = judged
        count = self.tried[stage] = self.tried.get(stage, 0) + 1
        self.largest = max(self.largest, a.n)
        self.vacuous += holds and margin >= VACUOUS
        if not holds:
            self.case, self.is_refuted = of, True
            raise _Refuted
        if self.formula and not self.is_refuted and margin < min(self.margin, VACUOUS):
            self.case, self.margin = of, margin
        if seconds or not count % _PER_CHECK:
            self.budget.status = counted(sum(self.tried.values()), "instance")
            self.budget.check()
        return margin

    def truth(self, a: Instance, seconds: float | None) -> tuple[Measured, Truth] | None:
        """None if that is not decided."""
        of, formula, claim = Measured(a, self.budget), self.formula, self.claim

        def work(budget: Budget) -> Truth:
            of.budget = budget
            try:
                return formula.truth(of) if formula else (_asked(claim, a), 0.0)
            finally:
                of.budget = self.budget

        try:
            if truth := self.budget.attempt(work, seconds) if seconds else work(self.budget):
                return of, truth
            self.why_skipped = f"one took more than {seconds:g} s."
        except Undecided as cause:
            self.why_skipped = f"the claim {cause}."
        except Refused as refusal:
            self.why_skipped = str(refusal)
        return None

    def result(self) -> Attempted:
        case, figures = self.case, ""
        if case and self.formula:
            case.budget = Budget(SECONDS_AN_INSTANCE * 4)
            figures = self.formula.filled(case)
        title = "Counterexample" if self.is_refuted else "Tightest case"
        about = f"{self.formula.text}: {figures}" if self.formula else ""
        return Attempted(
            dict(self.tried),
            self.complete_up_to,
            self.largest,
            self.skipped,
            self.why_skipped,
            self.vacuous,
            replace(case.a, name=title, description=about) if case else None,
            figures,
            self.is_refuted,
        )


def _asked(claim: Claim, a: Instance) -> bool:
    assert callable(claim)
    if (answer := claim(a)) is None:
        raise ArrivalError("The claim returned None. Let it return whether it holds.")
    return bool(answer)
