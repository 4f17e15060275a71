"""A field for a number in a range.

`st.number_input` keeps a wrong number in the browser, so Python would go on with the one before.
"""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Generic, Self, TypeVar

import streamlit as st

from arrival.base.counts import parse_count
from arrival.base.errors import ArrivalError, quoted
from arrival.ui.common.widgets import as_text, bound

N = TypeVar("N", int, float)


@dataclass(frozen=True)
class NumberField(Generic[N]):
    """It shows `value` until the user types, and again when `value` changes elsewhere."""

    key: str
    label: str
    least: N  # A float admits fractions.
    most: N
    value: N | None
    store: Callable[[Any], None] | None = None  # Takes each number that is right.
    optional: bool = False  # Whether it may be empty, which is stored as None.

    @classmethod
    def of(cls, owner: object, attribute: str, label: str, least: N, most: N) -> Self:
        """The field for one attribute."""
        key, value = f"{type(owner).__name__}.{attribute}", getattr(owner, attribute)
        return cls(key, label, least, most, value, lambda new: setattr(owner, attribute, new))

    def show(self, **more: Any) -> Self:
        binding = bound(self.key, self._text(), self._take)
        st.text_input(self.label, autocomplete="off", **binding, **more)
        return self

    def read(self) -> N:
        """The number in the field. A wrong one raises an error that names the range."""
        text, whole = self._text().strip(), isinstance(self.least, int)
        with suppress(ArrivalError, ValueError):
            number: Any = parse_count(text) if whole else float(text)
            if self.least <= number <= self.most:
                return type(self.least)(number)
        kind = "whole number" if whole else "number"
        raise ArrivalError(
            f"The field {self.label} holds {quoted(text) if text else 'nothing'}. "
            f"Use a {kind} from {self.least:,} to {self.most:,}."
        )

    def mistake(self) -> str:
        """What is wrong with the text, or nothing."""
        try:
            if self._text().strip() or not self.optional:
                self.read()
        except ArrivalError as error:
            return str(error)
        return ""

    def reset(self) -> None:
        """Drop what the user typed."""
        _typed().pop(self.key, None)

    def _text(self) -> str:
        text, beside = _typed().get(self.key, (None, None))
        if text is not None and (not self.store or beside == self.value):
            return text
        self.reset()
        return "" if self.value is None else str(self.value)

    def _take(self, text: str) -> None:
        _typed()[self.key] = text, self.value
        if self.store and not self.mistake():
            number = self.read() if text.strip() else None
            self.store(number)
            _typed()[self.key] = text, number


def all_right(*fields: NumberField[Any]) -> bool:
    """Whether the numbers may be used. If not, it shows why."""
    if mistakes := " ".join(filter(None, (field.mistake() for field in fields))):
        st.error(as_text(mistakes))
    return not mistakes


def _typed() -> dict[str, tuple[str, Any]]:
    """By key, what the user typed, and the value that the field had after that."""
    typed: dict[str, tuple[str, Any]] = st.session_state.setdefault("typed numbers", {})
    return typed
