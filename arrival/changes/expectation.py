"""What a user expects of a part, as they type it: shares, or a sequence of exits that repeats."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import groupby

from arrival.base.counts import parse_count, short
from arrival.base.errors import ArrivalError, listed, quoted

_TOKEN = re.compile(r'"([^"]++)"|([:=*×/%])|((?:\*\*|[^\s,;:=*×/%"])++)|[\s,;]++|(")')
_DECIMAL = re.compile(r"([0-9]*+)\.([0-9]++)")
_HOW = "Write shares, as in x: 1/3, y: 2/3, or exits that repeat, as in x y y or x y*999."


@dataclass(frozen=True)
class Shares:
    """Of all trains in the long run. Exits that are not named may get any."""

    of: dict[str, Fraction]


@dataclass(frozen=True)
class Pattern:
    """From the first train on, again and again."""

    runs: tuple[tuple[str, int], ...]  # An exit, and the trains in a row that it gets.

    @property
    def shares(self) -> dict[str, Fraction]:
        shares, length = dict[str, Fraction](), sum(count for _, count in self.runs)
        for name, count in self.runs:
            shares[name] = shares.get(name, 0) + Fraction(count, length)
        return shares


@dataclass(frozen=True)
class _Word:
    text: str
    is_sign: bool = False


def expectation_in(text: str, exits: Sequence[str]) -> Shares | Pattern:
    """Shares without names are those of the exits in their order."""
    tokens = list(_tokens(text))[::-1]
    signs = {token.text for token in tokens if token.is_sign}
    if not tokens:
        raise ArrivalError(f"Nothing is expected. {_HOW}")
    if signs & {":", "="}:
        pairs = []
        while tokens:
            name = _exit(_word(tokens), exits)
            if not _takes(tokens, ":", "="):
                raise ArrivalError(f"{quoted(name)} has no share. {_HOW}")
            pairs.append((name, _share(tokens)))
        return _shares(pairs, exits)
    if signs & {"/", "%"} or any(
        _DECIMAL.fullmatch(t.text) and t.text not in exits for t in tokens
    ):
        shares = []
        while tokens:
            shares.append(_share(tokens))
        if len(shares) != len(exits):
            raise ArrivalError(f"Give a share for each of {listed(exits)}, or name them. {_HOW}")
        return _shares(list(zip(exits, shares, strict=True)), exits)
    return _pattern(tokens, exits)


def _tokens(text: str) -> Iterator[_Word]:
    for found in _TOKEN.finditer(text.strip("\ufeff")):
        if found[4]:
            raise ArrivalError("There is a stray double quote. Put a whole name between two.")
        if word := found[1] or found[2] or found[3]:
            yield _Word(word, bool(found[2]))


def _takes(tokens: list[_Word], *signs: str) -> bool:
    """Whether one of these signs comes next. It is then taken off."""
    return bool(tokens and tokens[-1].is_sign and tokens[-1].text in signs and tokens.pop())


def _word(tokens: list[_Word]) -> str:
    if not tokens or tokens[-1].is_sign:
        where = f"before {quoted(tokens[-1].text)}" if tokens else "at the end"
        raise ArrivalError(f"A name or a number is missing {where}. {_HOW}")
    return tokens.pop().text


def _exit(word: str, exits: Sequence[str]) -> str:
    like = [name for name in exits if name.casefold() == word.casefold().replace("d̄", "dbar")]
    if word not in exits and len(like) != 1:
        raise ArrivalError(f"{quoted(word)} is not an exit. Choose among {listed(exits)}.")
    return word if word in exits else like[0]


def _share(tokens: list[_Word]) -> Fraction:
    word = _word(tokens)
    if decimal := _DECIMAL.fullmatch(word):
        share = Fraction(parse_count(decimal[1] + decimal[2], "A share"), 10 ** len(decimal[2]))
    else:
        share = Fraction(parse_count(word, "A share"))
    if _takes(tokens, "%"):
        return share / 100
    if not (divisor := parse_count(_word(tokens), "A divisor") if _takes(tokens, "/") else 1):
        raise ArrivalError(f"The share {short(share.numerator)}/0 divides by zero.")
    return share / divisor


def _shares(pairs: list[tuple[str, Fraction]], exits: Sequence[str]) -> Shares:
    shares = dict(pairs)
    if len(shares) < len(pairs):
        raise ArrivalError("An exit has two shares. Name each once.")
    total = sum(shares.values())
    if total > 1 or (total < 1 and len(shares) == len(exits)):
        raise ArrivalError(
            f"The shares add up to {'more' if total > 1 else 'less'} than 1. "
            "Write them exactly, as 1/3 and not 0.33."
        )
    return Shares(shares)


def _pattern(tokens: list[_Word], exits: Sequence[str]) -> Pattern:
    runs: list[tuple[str, int]] = []
    while tokens:
        word = _word(tokens)
        # Exits of one letter need no spaces: xyy.
        words = list(word) if word not in exits and set(word) <= set(exits) else [word]
        runs += [(_exit(each, exits), 1) for each in words]
        if _takes(tokens, "*", "×"):
            runs[-1] = runs[-1][0], parse_count(_word(tokens), "The count after *")
    groups = groupby((run for run in runs if run[1]), key=lambda run: run[0])
    if not (joined := tuple((name, sum(count for _, count in group)) for name, group in groups)):
        raise ArrivalError(f"The sequence has no train. {_HOW}")
    return Pattern(joined)
