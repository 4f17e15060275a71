"""The text of a claim, read into terms. It is never run as Python. See docs/experiments.md."""

import math
import re
import unicodedata
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import reduce
from typing import NamedTuple

from arrival.base.counts import parse_count
from arrival.base.errors import ArrivalError, listed, quoted
from arrival.experiments.claims import terms
from arrival.experiments.claims.arithmetic import (
    FUNCTIONS,
    OPERATORS,
    Between,
    Undecided,
    Undefined,
    Value,
    shown,
)
from arrival.experiments.claims.terms import COMPARISONS, Proposition, Term, Truth
from arrival.experiments.measures import OF_METHODS, Measured, measure_named

MAX_CHARACTERS = 400
_DEEPEST = 30
_CONNECTIVES = ("iff", "implies", "or", "and")  # From the loosest.
_CONSTANTS = {"yes": 1, "no": 0}
_SPELLINGS = {
    "==": "=",
    "≠": "!=",
    "<>": "!=",
    "≤": "<=",
    "≥": ">=",
    "**": "^",
    "−": "-",
    "mod": "%",
    "×": "*",
    "·": "*",
    "=>": "implies",
    "->": "implies",
    "→": "implies",
    "⇒": "implies",
    "<=>": "iff",
    "⇔": "iff",
    "&&": "and",
    "∧": "and",
    "||": "or",
    "∨": "or",
    "¬": "not",
    "{": "(",
    "}": ")",
}
RESERVED = (*_CONNECTIVES, *_CONSTANTS, *FUNCTIONS, *OF_METHODS, "not", "mod")
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹ⁿ"
_LEXEME = re.compile(
    rf"(?P<name>(?i:{'|'.join(OF_METHODS)}) *\([^()]*\)|[^\W\d{_RAISED}][^\W{_RAISED}]*)"
    r"|(?P<number>(?:[0-9][0-9_]*(?:\.[0-9]+)?|\.[0-9]+)(?:[eE]\+?[0-9]+)?)"
    rf"|(?P<raised>[{_RAISED}]+)|(?P<sign><=>|\*\*|//|[<>=!]=|[=<-]>|&&|\|\||\S)"
)


class _Lexeme(NamedTuple):
    kind: str
    text: str
    start: int
    end: int


@dataclass(frozen=True)
class Formula:
    """A statement or a term, with the text that it was read from."""

    text: str
    root: Proposition | Term
    places: tuple[tuple[int, int, str], ...]  # Where each measure stands.
    most_steps: int | None  # If it only compares steps with numbers, one that is above them all.

    def truth(self, of: Measured) -> Truth:
        assert isinstance(self.root, Proposition)
        try:
            return self.root.truth(of)
        except Undefined as cause:
            raise self._undefined(cause, of) from None

    def value(self, of: Measured) -> Value:
        assert isinstance(self.root, Term)
        try:
            return self.root.value(of)
        except Undefined as cause:
            raise self._undefined(cause, of) from None

    def filled(self, of: Measured) -> str:
        """The text with each measure's value, and then with each side worked out."""
        text = self.text
        for start, end, name in reversed(self.places):
            value = "…"  # One that the claim did not need may be out of reach.
            with suppress(ArrivalError):
                value = shown(of[name])
            is_plain = re.fullmatch("[0-9,…]+", value) and not text[:start][-1:].isalnum()
            text = text[:start] + (value if is_plain else f"({value})") + text[end:]
        root = self.root
        told = root.told(of) if isinstance(root, Proposition) else shown(root.value(of))
        return text if told.split() == text.split() else f"{text}, that is {told}"

    def _undefined(self, cause: Undefined, of: Measured) -> ArrivalError:
        where = ", ".join(f"{name} = {shown(value)}" for name, value in of.known.items())
        return ArrivalError(
            f"{quoted(self.text)} {cause} where {where}. Rule that out, as in fvs > 0 implies …"
        )


def statement_in(text: str) -> Formula:
    return _Reader(text).whole(Proposition)


def term_in(text: str) -> Formula:
    return _Reader(text).whole(Term)


class _Reader:
    """Recursive descent, with a method for each level of precedence."""

    def __init__(self, text: str) -> None:
        self.text = text = " ".join(re.sub("[\ufeff\u2060]", "", text).split())
        if len(text) > MAX_CHARACTERS:
            raise ArrivalError(f"The text has over {MAX_CHARACTERS} characters. Shorten it.")
        self.lexemes, self.at, self.depth = list(_lexemes(text)), 0, 0
        self.places: list[tuple[int, int, str]] = []
        self.step_limits: list[int] = []

    def whole(self, kind: type[Proposition] | type[Term]) -> Formula:
        if not self.text:
            raise ArrivalError("There is no text yet. Write one such as steps < 2^n.")
        root = self.connected(0)
        if (left := self.lexemes[self.at]).kind != "end":
            hint = "This bracket closes nothing." if left.text == ")" else "A sign is missing."
            raise self.slip(self.at, "That sign is not known." if _is_odd(left) else hint, self.at)
        root = self.statement(root, 0) if kind is Proposition else self.term(root, 0)
        is_limited = [name for *_, name in self.places].count("steps") == len(self.step_limits)
        most = max(self.step_limits, default=None) if is_limited else None
        return Formula(self.text, root, tuple(self.places), most)

    def connected(self, level: int) -> Proposition | Term:
        if level == len(_CONNECTIVES):
            return self.negation()
        start, word = self.at, _CONNECTIVES[level]
        left = self.connected(level + 1)
        if self.lexemes[self.at].text != word:
            return left
        first = self.statement(left, start)
        self.at = start = self.at + 1
        with self.deeper():
            return terms.connected(first, word, self.statement(self.connected(level), start))

    def negation(self) -> Proposition | Term:
        if not self.takes("not"):
            return self.comparison()
        start = self.at
        with self.deeper():
            return terms.negated(self.statement(self.negation(), start))

    def comparison(self) -> Proposition | Term:
        start, left, links = self.at, self.sum(), []
        while self.lexemes[self.at].text in COMPARISONS:
            first, symbol = self.term(left, start), self.lexemes[self.at].text
            self.at = start = self.at + 1
            left = self.term(self.sum(), start)
            links.append(terms.compared(first, symbol, left))
            for one, other in ((first, left), (left, first)):
                if one.measure == "steps" and (limit := other.constant) is not None:
                    high = limit.high if isinstance(limit, Between) else limit
                    self.step_limits.append(max(0, math.floor(high) + 1))
        return reduce(lambda p, q: terms.connected(p, "and", q), links) if links else left

    def sum(self) -> Proposition | Term:
        return self.chain(("+", "-"), self.product)

    def product(self) -> Proposition | Term:
        return self.chain(("*", "/", "//", "%"), self.signed)

    def chain(
        self, symbols: tuple[str, ...], operand: Callable[[], Proposition | Term]
    ) -> Proposition | Term:
        start, left = self.at, operand()
        while (symbol := self.lexemes[self.at].text) in symbols:
            first = self.term(left, start)
            self.at = after = self.at + 1
            left = self.applied(start, OPERATORS[symbol], first, self.term(operand(), after))
        return left

    def signed(self) -> Proposition | Term:
        start = self.at
        with self.deeper():
            if self.takes("-"):
                inner = self.term(self.signed(), start + 1)
                return self.applied(start, OPERATORS["-"], terms.constant(0), inner)
            base = self.atom()
            if self.lexemes[self.at].text != "^":
                return base
            first = self.term(base, start)
            self.at = after = self.at + 1
            return self.applied(start, OPERATORS["^"], first, self.term(self.signed(), after))

    def atom(self) -> Proposition | Term:
        start, (kind, text, *place) = self.at, self.lexemes[self.at]
        self.at += kind != "end"
        if text == "(":
            inner = self.connected(0)
            self.close(start)
            return terms.bracketed(inner) if isinstance(inner, Proposition) else inner
        if text in FUNCTIONS:
            return self.call(start, text)
        if text in _CONSTANTS:
            return terms.constant(_CONSTANTS[text])
        if kind not in ("number", "name"):
            raise self.slip(start, "A number or a measure is missing.", start)
        try:
            if kind == "number":
                return terms.constant(_number(text))
            if self.lexemes[self.at].text == "(" and text not in OF_METHODS:
                raise ArrivalError(
                    f"The functions are {listed([*FUNCTIONS])}. To multiply, write *."
                )
            name = measure_named(text)
        except ArrivalError as error:
            raise self.slip(start, str(error)) from None
        self.places.append((place[0], place[1], name))
        return Term(lambda of: of[name], measure=name)

    def call(self, start: int, name: str) -> Term:
        (wanted, function), arguments = FUNCTIONS[name], list[Term]()
        while self.takes("," if arguments else "("):
            after = self.at
            arguments.append(self.term(self.sum(), after))
        if arguments:
            self.close(start + 1)
        if len(arguments) != wanted:
            raise self.slip(start, f"Write it as {name}({', '.join('ab'[:wanted])}).")
        return self.applied(start, function, *arguments)

    def close(self, opening: int) -> None:
        if self.lexemes[self.at].kind == "end":
            raise self.slip(opening, "This bracket is not closed.", opening)
        if not self.takes(")"):
            raise self.slip(self.at, "A sign or a bracket is missing.", self.at)

    def applied(self, start: int, function: Callable[..., Value], *arguments: Term) -> Term:
        try:
            return terms.applied(function, *arguments)
        except (Undefined, Undecided) as cause:
            raise self.slip(start, f"It {cause}.") from None

    def term(self, node: Proposition | Term, start: int) -> Term:
        if isinstance(node, Term):
            return node
        raise self.slip(start, "That is true or false, but a number is needed.")

    def statement(self, node: Proposition | Term, start: int) -> Proposition:
        if isinstance(node, Proposition):
            return node
        raise self.slip(start, "That is a number. Compare it, as in steps < 2^n.")

    def takes(self, text: str) -> bool:
        is_there = self.lexemes[self.at].text == text
        self.at += is_there
        return is_there

    @contextmanager
    def deeper(self) -> Iterator[None]:
        if self.depth == _DEEPEST:
            raise self.slip(self.at, f"It nests more than {_DEEPEST} deep.", self.at)
        self.depth += 1
        yield
        self.depth -= 1

    def slip(self, first: int, cause: str, last: int | None = None) -> ArrivalError:
        """It points at the lexemes from the `first` to the `last`, or else to the latest."""
        start, text = self.lexemes[first].start, self.text
        end = self.lexemes[max(first, self.at - 1) if last is None else last].end
        marked = f"{text[:start]}»{text[start:end] or ' '}«{text[end:]}"
        return ArrivalError(f"At character {start + 1} of {marked}: {cause}")


def _lexemes(text: str) -> Iterator[_Lexeme]:
    """2n is 2 * n, and n² is n ^ 2."""
    before = _Lexeme("", "", 0, 0)
    for found in _LEXEME.finditer(text):
        kind, word = str(found.lastgroup), found[0].lower()
        word = _SPELLINGS.get(word, word)
        kind = "sign" if word in (*_CONNECTIVES, "not", "%") else kind
        if kind == "raised":
            yield _Lexeme("sign", "^", *found.span())
            word = unicodedata.normalize("NFKC", word)
            kind = "number" if word.isdigit() else "name"
        elif (
            before.kind == "number"
            and before.end == found.start()
            and (kind == "name" or word == "(")
        ):
            yield _Lexeme("sign", "*", found.start(), found.start())
        yield (before := _Lexeme(kind, word, *found.span()))
    yield _Lexeme("end", "", len(text), len(text))


def _is_odd(lexeme: _Lexeme) -> bool:
    return lexeme.kind == "sign" and lexeme.text not in ("(", ")", "not")


def _number(text: str) -> Value:
    digits, _, exponent = text.replace("_", "").partition("e")
    whole, _, decimals = digits.partition(".")
    count = parse_count(f"{whole}{decimals}e{exponent or 0}", "It")
    return OPERATORS["*"](count, Fraction(1, 10 ** len(decimals)))
