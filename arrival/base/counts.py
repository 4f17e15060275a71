"""Exact integers of any size, as text and from text.

`str` and `int` refuse more than 4,300 digits. `Decimal` does not, and needs no global setting.
"""

import math
import re
from collections.abc import Iterable
from decimal import Decimal

from arrival.base.errors import ArrivalError, quoted

MAX_DIGITS = 20_000
# In all the counts of a flow. Powers such as 1e19999 let a small file stand for gigabytes.
MAX_DIGITS_IN_ALL = 10**7
_TOO_LARGE = 10**MAX_DIGITS
_STEPS_A_SECOND = 10**7
_DURATIONS = (("year", 31_557_600), ("day", 86_400), ("hour", 3_600), ("minute", 60), ("second", 1))
_SUPERSCRIPTS = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_GROUPED = re.compile(r"[0-9]{1,3}([,_ ][0-9]{3})+")
_POWER = re.compile(r"([0-9]+) *(?:\^|\*\*) *([0-9]+)")
_SCIENTIFIC = re.compile(r"([0-9]+)(?:\.([0-9]+))? *(?:[eE]\+?|[×x*] *10\^)([0-9]+)")


def exact(count: int) -> str:
    """All the decimal digits of `count`."""
    return str(count) if count.bit_length() < 10_000 else format(Decimal(count), "f")


def short(count: int, most: int = 9) -> str:
    """`count` for reading: 1,234,567 up to `most` digits, then 1.3×10⁵³ (cut off, not rounded)."""
    if count < 0:
        return "-" + short(-count, most)
    if count < 10**most:
        return f"{count:,}"
    digits = exact(count)
    return f"{digits[0]}.{digits[1]}×10{raised(str(len(digits) - 1))}"


def raised(exponent: str) -> str:
    return exponent.translate(_SUPERSCRIPTS)


def elided(text: str) -> str:
    """`text` with only the ends of each long number. In an equation, the last digits matter."""
    return re.sub(r"[0-9]{61,}", lambda n: f"{n[0][:8]}…{n[0][-8:]} ({len(n[0]):,} digits)", text)


def counted(count: int, noun: str, plural: str | None = None) -> str:
    """'1 train', '3 trains'."""
    return f"{short(count)} {noun if count == 1 else plural or noun + 's'}"


def simulation_time(steps: int) -> str:
    """How long it takes to follow the train, at ten million steps a second: '3 hours'."""
    seconds = steps // _STEPS_A_SECOND
    for unit, length in _DURATIONS:
        if seconds >= length:
            return counted(seconds // length, unit)
    return "less than a second"


def parse_count(text: str, what: str = "The count") -> int:
    """The whole number that `text` spells: 12, 1,000, 1e30, 2.5e3, 2^100 or 2**100.

    `parseCount` in `player/text.js` is its twin. `what` starts the error message, as in "The step".
    """
    text = text.strip().removeprefix("+")
    too_long = ArrivalError(f"{what} has more than {MAX_DIGITS:,} digits. Use a smaller number.")
    if len(text) > 2 * MAX_DIGITS:
        raise too_long
    if is_grouped(text):
        text = re.sub("[,_ ]", "", text)
    if re.fullmatch("[0-9]+", text):
        factor, base, exponent = _integer(text), 1, 0
    elif power := _POWER.fullmatch(text):
        factor, base, exponent = 1, _integer(power[1]), _integer(power[2])
    elif scientific := _SCIENTIFIC.fullmatch(text):
        decimals = (scientific[2] or "").rstrip("0")
        factor, base = _integer(scientific[1] + decimals), 10
        exponent = _integer(scientific[3]) - len(decimals)
        if exponent < 0:
            raise ArrivalError(f"{what} is {quoted(text)}, a fraction. Use a whole number.")
    elif re.match("[-−] *[0-9]", text):
        raise ArrivalError(f"{what} is {quoted(text)}, which is negative. Use 0 or more.")
    else:
        raise ArrivalError(
            f"{what} is {quoted(text) if text else 'empty'}. "
            "Write a whole number, such as 12, 1e30 or 2**100."  # cmd.exe would drop a ^.
        )
    if base > 1 and exponent > MAX_DIGITS / math.log10(base):
        raise too_long
    count: int = factor * base**exponent
    if count >= _TOO_LARGE:
        raise too_long
    return count


def is_grouped(text: str) -> bool:
    """Whether `text` is one count in groups of three digits, as 1,000 is."""
    return bool(_GROUPED.fullmatch(text.strip()))


def digits_in(counts: Iterable[int]) -> float:
    """About how many digits the counts have in all, without writing them out."""
    return sum(count.bit_length() for count in counts) * math.log10(2)


def check_digits(digits: float, what: str) -> None:
    """`what` starts the error message, as in "The counts"."""
    if digits > MAX_DIGITS_IN_ALL:
        raise ArrivalError(
            f"{what} have more than {MAX_DIGITS_IN_ALL:,} digits in all, which is the limit. "
            "Use smaller counts or a smaller graph."
        )


def _integer(digits: str) -> int:
    return int(Decimal(digits))
