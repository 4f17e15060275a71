"""Results that are worked out when a course is published, since its site lacks their libraries.

Within `using`, a `prepared` function looks its result up, and adds it if it is missing. So the
publisher fills the table, and the site reads it, with the same code.
"""

import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import wraps
from typing import ParamSpec, TypeVar

from arrival.base.ids import digest

P = ParamSpec("P")
T = TypeVar("T")

Results = dict[str, bytes]
PROTOCOL = 5

_results: ContextVar[Results | None] = ContextVar("results", default=None)


@contextmanager
def using(results: Results) -> Iterator[None]:
    token = _results.set(results)
    try:
        yield
    finally:
        _results.reset(token)


def prepared(key: Callable[..., object]) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """`key` takes the function's arguments, and returns the plain values that decide its result."""

    def decorate(function: Callable[P, T]) -> Callable[P, T]:
        @wraps(function)
        def looked_up(*arguments: P.args, **options: P.kwargs) -> T:
            if (results := _results.get()) is None:
                return function(*arguments, **options)
            id_ = digest(function.__name__, key(*arguments, **options))
            if id_ not in results:
                results[id_] = pickle.dumps(function(*arguments, **options), PROTOCOL)
            result: T = pickle.loads(results[id_])
            return result

        return looked_up

    return decorate
