"""What callers hand to the library's functions, checked so that a slip names its fix."""

import os
from collections.abc import Callable, Iterable
from numbers import Integral, Real

from arrival.base.budget import Budget
from arrival.base.counts import parse_count
from arrival.base.errors import ArrivalError, quoted

MAX_SEED = 10**9  # The largest that a field, a link or an exercise takes.


def whole_number(value: object, what: str) -> int:
    """An int, or text such as "1e30". `what` starts the error message, as in "The step"."""
    if isinstance(value, str):
        return parse_count(value, what)
    if isinstance(value, bool) or not isinstance(value, Integral):
        raise ArrivalError(
            f"{what} is {quoted(repr(value))}, which is no exact whole number. "
            "Give an int, or text such as '1e30'."
        )
    return int(value)


def as_list(values: object, what: str, example: str) -> list[object]:
    """`what` starts the error message, as in "The vertices"."""
    if isinstance(values, str):
        raise ArrivalError(f"{what} are one text, {quoted(values)}. Give a list of {example}.")
    if not isinstance(values, Iterable):
        raise ArrivalError(f"{what} are no list. Give a list of {example}.")
    return list(values)


def path_of(path: object) -> str:
    if not isinstance(path, str | os.PathLike):
        raise wrong_type("The path", path, "a file's name", "Give text or a pathlib.Path.")
    return os.fsdecode(path)


def budget_of(time_limit: float | None, progress: Callable[[str], None] | None = None) -> Budget:
    check_number(time_limit, "The time limit", "Give seconds, such as 10.")
    if progress is not None and not callable(progress):
        raise wrong_type("progress", progress, "a function", "Give one such as print.")
    return Budget(time_limit, progress)


def check_number(value: object, what: str, fix: str) -> None:
    if value is not None and not isinstance(value, Real):
        raise wrong_type(what, value, "a number", fix)


def wrong_type(what: str, value: object, wanted: str, fix: str) -> ArrivalError:
    return ArrivalError(f"{what} has the type {type(value).__name__}, and is not {wanted}. {fix}")
