"""What a claim is made of. A term gives a number, and a statement a truth with its margin.

The margin says how narrowly a statement holds or fails. It is at least 0 where it holds, and guides
the hunt. Only the truth decides.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

from arrival.base.errors import ArrivalError
from arrival.experiments.claims.arithmetic import (
    Undecided,
    Undefined,
    Value,
    scale,
    shown,
    sign,
    subtract,
)
from arrival.experiments.measures import Measured

VACUOUS = 1e6  # Added to the margin of an implication whose premise is false.
_REMEMBERED = 256

# The signs of left - right that satisfy each comparison.
COMPARISONS = {"<": {-1}, "<=": {-1, 0}, "=": {0}, "!=": {-1, 1}, ">=": {0, 1}, ">": {1}}

Truth = tuple[bool, float]


@dataclass(frozen=True)
class Term:
    value: Callable[[Measured], Value]
    constant: Value | None = None
    measure: str = ""  # If it is nothing but that.


@dataclass(frozen=True)
class Proposition:
    truth: Callable[[Measured], Truth]
    told: Callable[[Measured], str]  # With the values of its terms.


def constant(value: Value) -> Term:
    return Term(lambda of: value, value)


def applied(function: Callable[..., Value], *terms: Term) -> Term:
    """One that needs no instance is worked out at once."""
    if all(term.constant is not None for term in terms):
        return constant(function(*(term.constant for term in terms)))
    known = lru_cache(_REMEMBERED, typed=True)(function)  # Small instances have few values.
    return Term(lambda of: known(*[term.value(of) for term in terms]))


def compared(left: Term, symbol: str, right: Term) -> Proposition:
    signs = COMPARISONS[symbol]

    def truth(of: Measured) -> Truth:
        x, y = left.value(of), right.value(of)
        holds = sign(x - y if type(x) is type(y) is int else subtract(x, y)) in signs
        gap = abs(scale(x) - scale(y))
        return holds, gap if holds else -gap

    def told(of: Measured) -> str:
        with suppress(Undefined, Undecided, ArrivalError):
            return f"{shown(left.value(of))} {symbol} {shown(right.value(of))}"
        return "…"

    return Proposition(truth, told)


def negated(inner: Proposition) -> Proposition:
    def truth(of: Measured) -> Truth:
        holds, margin = inner.truth(of)
        return not holds, -margin

    return Proposition(truth, lambda of: f"not {inner.told(of)}")


def bracketed(inner: Proposition) -> Proposition:
    return Proposition(inner.truth, lambda of: f"({inner.told(of)})")


def connected(left: Proposition, word: str, right: Proposition) -> Proposition:
    """The right side is not asked if the left decides, so the left can guard it."""

    def truth(of: Measured) -> Truth:
        first, margin = left.truth(of)
        if word == "implies" and not first:
            return True, VACUOUS - margin
        if first == (word == "or") and word in ("and", "or"):
            return first, margin
        second, other = right.truth(of)
        if word == "iff":
            gap = min(abs(margin), abs(other))
            return first == second, gap if first == second else -gap
        return second, min(margin, other) if word == "and" else other

    return Proposition(truth, lambda of: f"{left.told(of)} {word} {right.told(of)}")
