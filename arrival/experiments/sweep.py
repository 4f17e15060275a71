"""A sweep: every method on every instance, a row a run. The app and the command share it."""

import math
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import asdict, dataclass, fields
from functools import cached_property, partial
from itertools import product
from statistics import fmean

from arrival.base.budget import Budget
from arrival.base.counts import exact, parse_count
from arrival.base.errors import ArrivalError, TimeLimit
from arrival.base.foreign import thread_time
from arrival.bounds import steps_bound
from arrival.experiments.methods import Cost, Method, cost_of
from arrival.families import generate

MAX_RUNS = 1_000_000
STATUSES = ("ok", "timeout", "error")
_SEED = re.compile("0|[1-9][0-9]{0,8}")

Row = dict[str, str]  # As in the CSV: counts are exact digits, and "" is not known.


@dataclass(frozen=True)
class Trial:
    family: str
    n: int
    seed: int
    method: str

    @property
    def key(self) -> tuple[str, ...]:
        return self.family, str(self.n), str(self.seed), self.method


KEY = tuple(field.name for field in fields(Trial))
COLUMNS = (*KEY, "status", "seconds", *(f.name for f in fields(Cost)), "steps_bound", "message")


@dataclass(frozen=True)
class Plan:
    """The runs of a sweep, small instances first. They are made one at a time."""

    sizes: tuple[int, ...]
    families: tuple[str, ...]
    seeds: int
    methods: tuple[str, ...]

    def __len__(self) -> int:
        return len(self.sizes) * len(self.families) * self.seeds * len(self.methods)

    def __iter__(self) -> Iterator[Trial]:
        for n, family in product(self.sizes, self.families):
            for seed in range(self.seeds):
                yield from (Trial(family, n, seed, method) for method in self.methods)

    def place_of(self, row: Row) -> int | None:
        """The number of the row's run, from 0, or None if it is none of these."""
        sizes, families, methods = self._places
        try:
            graph = sizes[row["n"]] * len(families) + families[row["family"]]
            method = methods[row["method"]]
        except KeyError:
            return None
        if not _SEED.fullmatch(row["seed"]) or int(row["seed"]) >= self.seeds:
            return None
        return (graph * self.seeds + int(row["seed"])) * len(self.methods) + method

    @cached_property
    def _places(self) -> list[dict[str, int]]:
        """Of the sizes, the families and the methods, as a row spells them."""
        lists = self.sizes, self.families, self.methods
        return [{str(item).lower(): i for i, item in enumerate(items)} for items in lists]


def plan(families: Sequence[str], sizes: str, seeds: int, methods: Sequence[str]) -> Plan:
    """The checked plan. `sizes` is a list such as "8, 12"."""
    ns = sorted({parse_count(n, "A size") for n in sizes.replace(",", " ").split()})
    names = list(dict.fromkeys(Method.named(method).name for method in methods))
    families = list(dict.fromkeys(families))
    if not (families and ns and names and seeds > 0):
        raise ArrivalError("There is nothing to run. Give a family, a size, a seed and a method.")
    if len(families) * len(ns) * seeds * len(names) > MAX_RUNS:
        raise ArrivalError(f"That is more than the limit of {MAX_RUNS:,} runs. Ask for fewer.")
    for family in families:  # A bad name or size is refused now, not in every row.
        generate(family, ns[0]), generate(family, ns[-1])
    return Plan(tuple(ns), tuple(families), seeds, tuple(names))


def run_trial(trial: Trial, seconds: float, budget: Budget | None = None) -> Row:
    """The row of one run, which has `seconds` of the `budget`."""
    a = generate(trial.family, trial.n, trial.seed)
    work = partial(cost_of, a, Method.named(trial.method))
    started = thread_time()
    try:
        cost = (budget or Budget()).attempt(work, seconds)
        status, message = ("ok", "") if cost else ("timeout", f"Not decided in {seconds:g} s.")
    except TimeLimit:
        raise
    except (ArrivalError, MemoryError) as error:
        cost, status, message = None, "error", str(error) or "Memory ran out."
    row = dict(zip(KEY, trial.key, strict=True))
    spent = seconds if status == "timeout" else thread_time() - started
    row |= {"status": status, "seconds": f"{spent:.6f}"}
    for name, value in (asdict(cost or Cost()) | {"steps_bound": steps_bound(a)}).items():
        row[name] = exact(value) if isinstance(value, int) else value or ""
    return row | {"message": message}


def failed_row(trial: Trial, message: str) -> Row:
    """The row of a run that gave none itself."""
    row = dict.fromkeys(COLUMNS, "") | dict(zip(KEY, trial.key, strict=True))
    return row | {"status": "error", "message": message}


def run_all(trials: Plan, seconds: float, budget: Budget) -> list[Row]:
    """One run after another. A `TimeLimit` holds the rows that are finished."""
    rows: list[Row] = []
    try:
        for trial in trials:
            rows.append(run_trial(trial, seconds, budget))
            budget.status = f"{len(rows):,} of {len(trials):,} runs"
            budget.share(rows.copy())
            budget.check()
    except TimeLimit:
        raise TimeLimit(f"Stopped after {len(rows):,} of {len(trials):,} runs.", rows) from None
    return rows


def loggable(cell: str) -> float | None:
    """The cell as a float, unless it is 0, which has no logarithm, or too large for one."""
    value = float(cell or 0)
    return value if 0 < value < math.inf else None


def ranking(rows: Iterable[Row], column: str) -> tuple[int, list[tuple[str, float]]]:
    """Each method's geometric mean, the least first, and the number of instances behind it.

    An instance counts if all the methods have a value for it. For seconds, a timeout has its limit.
    """
    logs: dict[tuple[str, ...], dict[str, float]] = defaultdict(dict)
    for row in rows:
        if row["status"] != "error" and (value := loggable(row[column])):
            logs[row["family"], row["n"], row["seed"]][row["method"]] = math.log(value)
    methods = {method for values in logs.values() for method in values}
    shared = [values for values in logs.values() if len(values) == len(methods)]
    means = {m: math.exp(fmean(values[m] for values in shared)) for m in methods if shared}
    return len(shared), sorted(means.items(), key=lambda pair: pair[::-1])


def answers_of(row: Row) -> Iterator[tuple[tuple[str, ...], str]]:
    """Each question that all methods must answer alike, and the row's answer if it has one."""
    for column in ("destination", "steps"):
        # A spreadsheet that saved the file may have rounded the steps, as in 1.2E+25.
        if row[column] and (column == "destination" or row[column].isdecimal()):
            yield (row["family"], row["n"], row["seed"], column), row[column]


def disagreements(rows: Iterable[Row]) -> list[str]:
    """A sentence for each instance on which two methods differ in destination or steps."""
    first: dict[tuple[str, ...], tuple[str, str]] = {}
    found = []
    for row in rows:
        for question, answer in answers_of(row):
            method, other = first.setdefault(question, (row["method"], answer))
            if other != answer:
                family, n, seed, column = question
                found.append(
                    f"On {family}, n = {n}, seed {seed}, {method} gives the {column} {other}, "
                    f"but {row['method']} gives {answer}."
                )
    return found
