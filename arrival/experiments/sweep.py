"""A row of a sweep, and what its rows say together. The app and the command share it."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import asdict, fields
from functools import partial
from statistics import fmean
from typing import TypeVar

from arrival.base.budget import Budget
from arrival.base.counts import exact
from arrival.base.errors import ArrivalError, TimeLimit
from arrival.base.foreign import thread_time
from arrival.bounds import steps_bound
from arrival.experiments.measures import Measured, written
from arrival.experiments.methods import Cost, Method, cost_of
from arrival.experiments.plans import GRAPH, KEY, Row, Trial, column_of
from arrival.experiments.sources import fingerprint, instance_of
from arrival.instance import Instance

STATUSES = ("ok", "timeout", "error")
COLUMNS = (*KEY, "status", "seconds", *(f.name for f in fields(Cost)), "steps_bound", "message")

T = TypeVar("T")


def run_trial(trial: Trial, seconds: float, budget: Budget | None = None) -> Row:
    """The row of one run. Its graph, its method and each measure have `seconds` of the `budget`."""
    budget = budget or Budget()
    making = partial(instance_of, trial.family, trial.n, trial.seed, trial.source)
    a, status, message = _within(making, seconds, budget, "The graph was not made")
    if a is None:
        return failed_row(trial, message) | {"status": status}
    started = thread_time()
    work = partial(cost_of, a, Method.named(trial.method))
    cost, status, message = _within(work, seconds, budget, "Not decided")
    row = dict(zip(KEY, trial.key, strict=True))
    spent = seconds if status == "timeout" else thread_time() - started
    row |= {"status": status, "seconds": f"{spent:.6f}"}
    for name, value in (asdict(cost or Cost()) | {"steps_bound": steps_bound(a)}).items():
        row[name] = exact(value) if isinstance(value, int) else value or ""
    row |= {"message": message} | ({GRAPH: fingerprint(a)} if trial.may_change else {})
    return with_measures(row, a, trial.measures, seconds, budget)


def with_measures(
    row: Row, a: Instance, measures: Sequence[str], seconds: float, budget: Budget
) -> Row:
    """One that cannot be had leaves its cell empty, and adds to the message."""
    row, of = dict(row), Measured(a, budget)

    def measure(name: str, own: Budget) -> str:
        of.budget = own
        return written(of[name])

    for name in measures:
        if not row.get(column := column_of(name)):
            cell, _, why = _within(partial(measure, name), seconds, budget, "Not found")
            row[column] = cell or ""
            row["message"] = (
                f"{row['message']} {_unmeasured(name)} {why}".strip() if why else row["message"]
            )
    return row


def is_unmeasured(row: Row, measure: str) -> bool:
    """Whether it was tried in vain."""
    return _unmeasured(measure) in row["message"]


def _unmeasured(measure: str) -> str:
    return f"No value of {measure}:"


def _within(
    work: Callable[[Budget], T], seconds: float, budget: Budget, late: str
) -> tuple[T | None, str, str]:
    """The result, the status and the message."""
    try:
        if (result := budget.attempt(work, seconds)) is None:
            return None, "timeout", f"{late} in {seconds:g} s."
    except TimeLimit:
        raise
    except (ArrivalError, MemoryError) as error:
        return None, "error", str(error) or "Memory ran out."
    return result, "ok", ""


def failed_row(trial: Trial, message: str) -> Row:
    """The row of a run that gave none itself."""
    row = dict.fromkeys(COLUMNS, "") | dict(zip(KEY, trial.key, strict=True))
    return row | {"status": "error", "message": message}


def loggable(cell: str) -> float | None:
    """The cell as a float, unless it is 0, which has no logarithm, or too large for one."""
    try:
        value = float(cell)
    except ValueError:
        return None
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
            graph = row["family"].lower(), row["n"], row["seed"], row.get(GRAPH, "")
            yield (*graph, column), row[column]


def disagreements(rows: Iterable[Row]) -> list[str]:
    """A sentence for each instance on which two methods differ in destination or steps."""
    first: dict[tuple[str, ...], tuple[str, str]] = {}
    found = []
    for row in rows:
        for question, answer in answers_of(row):
            method, other = first.setdefault(question, (row["method"], answer))
            if other != answer:
                family, n, seed, _, column = question
                found.append(
                    f"On {family}, n = {n}, seed {seed}, {method} gives the {column} {other}, "
                    f"but {row['method']} gives {answer}."
                )
    return found
