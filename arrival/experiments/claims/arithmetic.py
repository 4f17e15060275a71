"""Exact arithmetic. A root or a logarithm that is no fraction is held between two fractions."""

import math
import operator
from collections.abc import Callable
from decimal import Decimal, localcontext
from fractions import Fraction
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from arrival.base.counts import MAX_DIGITS, short
from arrival.experiments.measures import Number

_MOST_BITS = int(MAX_DIGITS * math.log2(10))
_DIGITS, _ERROR = 70, Fraction(1, 10**50)


class Between(NamedTuple):
    low: Number
    high: Number


Value = Number | Between


class Undefined(Exception):
    """The text completes "It ...", as "divides by zero" does."""


class Undecided(Exception):
    """The same for a value that exists, but is out of reach."""


_TOO_LARGE = f"has more than {MAX_DIGITS:,} digits"
_TOO_CLOSE = "turns on roots or logarithms that agree in 50 digits"


def _ends(x: Value) -> tuple[Number, ...]:
    return x if isinstance(x, Between) else (x,)


def _monotone(function: Callable[..., Value]) -> Callable[..., Value]:
    """For a function that has its extremes at the ends of its arguments' ranges."""

    def on_values(*arguments: Value) -> Value:
        if Between not in map(type, arguments):
            return _checked(function(*arguments))
        corners = product(*map(_ends, arguments))
        values = [end for corner in corners for end in _ends(_checked(function(*corner)))]
        return min(values) if min(values) == max(values) else Between(min(values), max(values))

    return on_values


def _checked(x: Value) -> Value:
    if isinstance(x, Between):
        return x
    if _bits(x) > _MOST_BITS:
        raise Undecided(_TOO_LARGE)
    return x.numerator if x.denominator == 1 else x


def _bits(x: Number) -> int:
    return max(x.numerator.bit_length(), x.denominator.bit_length())


def sign(x: Value) -> int:
    if not isinstance(x, Between):
        return (x > 0) - (x < 0)
    if x.low <= 0 <= x.high:
        raise Undecided(_TOO_CLOSE)
    return sign(x.low)


def _divide(x: Value, y: Value) -> Value:
    if not sign(y):
        raise Undefined("divides by zero")
    return _monotone(lambda p, q: Fraction(p) / q)(x, y)


def _around(value: Decimal) -> Between:
    middle = Fraction(value)
    return Between(middle - abs(middle) * _ERROR, middle + abs(middle) * _ERROR)


def _decimal(x: Number) -> Decimal:
    return Decimal(x.numerator) / x.denominator


@lru_cache(maxsize=4_096)
def _power(base: Number, exponent: Number) -> Value:
    if base == 0 and exponent < 0:
        raise Undefined("divides by zero")
    if base < 0 and exponent.denominator > 1:
        raise Undefined("takes a root of a negative number")
    if base in (0, 1) and exponent:
        return base
    if (_bits(base) - 1) * max(exponent, -exponent) > _MOST_BITS:
        raise Undecided(_TOO_LARGE)
    if exponent.denominator == 1:
        return Fraction(base) ** int(exponent)
    with localcontext(prec=_DIGITS):
        if exponent.denominator < _bits(base):  # Else no such root is a fraction.
            roots = [_root(term, exponent.denominator) for term in base.as_integer_ratio()]
            if all(roots):
                return _power(Fraction(*roots), exponent.numerator)
        return _around(_decimal(base) ** _decimal(exponent))


def _root(x: int, k: int) -> int:
    """The k-th root of x if it is whole, and else 0. By Newton's method, from above."""
    root = 1 << -(-x.bit_length() // k)
    while (lower := ((k - 1) * root + x // root ** (k - 1)) // k) < root:
        root = lower
    return root if root**k == x else 0


def _raise(base: Value, exponent: Value) -> Value:
    if sign(base) < 0 and isinstance(exponent, Between):
        raise Undefined("takes a root of a negative number")
    return _monotone(_power)(base, exponent)


@lru_cache(maxsize=4_096)
def _log2(x: Number) -> Value:
    if x <= 0:
        raise Undefined("takes the logarithm of a number that is not positive")
    if (x.numerator * x.denominator).bit_count() == 1:
        return x.numerator.bit_length() - x.denominator.bit_length()
    with localcontext(prec=_DIGITS):
        near = _around(_decimal(x).ln() / Decimal(2).ln())
    return Between(near.low - _ERROR, near.high + _ERROR)


add, subtract, multiply = map(_monotone, (operator.add, operator.sub, operator.mul))
_floor = _monotone(math.floor)

OPERATORS: dict[str, Callable[[Value, Value], Value]] = {
    "+": add,
    "-": subtract,
    "*": multiply,
    "/": _divide,
    "//": lambda x, y: _floor(_divide(x, y)),
    "%": lambda x, y: subtract(x, multiply(y, _floor(_divide(x, y)))),
    "^": _raise,
}
# Each with the number of its arguments.
FUNCTIONS: dict[str, tuple[int, Callable[..., Value]]] = {
    "min": (2, _monotone(min)),
    "max": (2, _monotone(max)),
    "abs": (1, lambda x: multiply(x, sign(x))),
    "floor": (1, _floor),
    "ceil": (1, _monotone(math.ceil)),
    "sqrt": (1, lambda x: _raise(x, Fraction(1, 2))),
    "log2": (1, _monotone(_log2)),
}


@lru_cache(maxsize=256)
def scale(x: Value) -> float:
    """A float that grows with x, like its logarithm, for any size and sign."""
    x = x.low if isinstance(x, Between) else x
    size = math.log(abs(x.numerator) + x.denominator) - math.log(x.denominator)
    return size if x >= 0 else -size


def shown(x: Value) -> str:
    if not isinstance(x, Between) and x.denominator == 1:
        return short(int(x), 15)
    if not isinstance(x, Between) and _bits(x) < 14:
        return str(x)
    x = _ends(x)[0]
    return f"≈{short(round(x))}" if abs(round(x)) >= 10**6 else f"≈{float(x):.6g}"
