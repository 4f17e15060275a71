"""Going on with a sweep, whose rows may lack a measure, or be about another graph by now."""

from functools import lru_cache

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, TimeLimit
from arrival.experiments.plans import GRAPH, Plan, Row, column_of
from arrival.experiments.sources import fingerprint, instance_of
from arrival.experiments.sweep import is_unmeasured, run_trial, with_measures
from arrival.instance import Instance


class Mender:
    def __init__(self, plan: Plan, seconds: float, budget: Budget) -> None:
        self._plan, self._seconds, self._budget = plan, seconds, budget
        self._instance = lru_cache(maxsize=64)(self._made)
        self.changed: set[str] = set()  # The graphs and families that are no longer the same.

    def mended(self, row: Row) -> Row | None:
        """The row with the measures that it lacks, or None if it is about another graph by now."""
        plan, name = self._plan, self._plan.name_in(row)
        if name is None or not all(row[c].isdecimal() and len(row[c]) < 10 for c in ("n", "seed")):
            return row
        graph = name, int(row["n"]), int(row["seed"])
        if plan.trial(*graph, "").may_change:
            a = self._instance(*graph)
            if row.get(GRAPH, "") != (fingerprint(a) if a else ""):
                self.changed.add(name)
                return None
        lacking = [m for m in plan.measures if not (row.get(column_of(m)) or is_unmeasured(row, m))]
        if lacking and plan.place_of(row) is not None and (a := self._instance(*graph)):
            return with_measures(row, a, lacking, self._seconds, self._budget)
        return row

    def _made(self, name: str, n: int, seed: int) -> Instance | None:
        source = self._plan.sources.get(name)
        try:
            return self._budget.attempt(
                lambda own: instance_of(name, n, seed, source, own), self._seconds
            )
        except TimeLimit:
            raise
        except ArrivalError:
            return None


def run_all(
    trials: Plan, seconds: float, budget: Budget, earlier: tuple[Row, ...] = ()
) -> list[Row]:
    """One run after another, but for those made `earlier`. A `TimeLimit` holds the rows."""
    rows = list(earlier)
    try:
        mender = Mender(trials, seconds, budget)
        rows = [row for row in map(mender.mended, earlier) if row]
        done = set(map(trials.place_of, rows)) - {None}
        for made, trial in enumerate(
            (trial for place, trial in enumerate(trials) if place not in done), len(done) + 1
        ):
            rows.append(run_trial(trial, seconds, budget))
            budget.status = f"{made:,} of {len(trials):,} runs"
            budget.share(rows.copy())
            budget.check()
    except TimeLimit:
        made = len(set(map(trials.place_of, rows)) - {None})
        raise TimeLimit(f"Stopped after {made:,} of {len(trials):,} runs.", rows) from None
    return rows
