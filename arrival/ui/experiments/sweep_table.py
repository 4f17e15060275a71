"""A sweep's rows as a table whose counts sort as numbers, and are never cut."""

from collections.abc import Sequence
from decimal import Decimal
from typing import Any

import pandas
import streamlit as st

from arrival.base.counts import short
from arrival.experiments.plans import GRAPH, Row
from arrival.experiments.plot import OF_RUNS, number_in
from arrival.experiments.results import columns_of

_WORDS = ("family", "method", "status", "destination", "message")
_FIRST = ("family", "n", "seed", "method", "status")
_MOST_EXACT, _MOST_FLOAT = 10**15, 10**300
_LETTER, _PADDING = 8, 30  # Pixels.


def sweep_table(rows: Sequence[Row], shown: Sequence[str]) -> tuple[Any, dict[str, Any]]:
    """The data frame, and the configuration of its columns. Those that are `shown` come early."""
    cells: dict[str, Sequence[object]] = {}
    configs, shortened = {}, {}
    others = [column for column in columns_of(rows) if column not in (GRAPH, "message")]
    for column in dict.fromkeys([*_FIRST, *shown, *others, "message"]):
        texts, title = [row.get(column, "") for row in rows], OF_RUNS.get(column, column)
        if column.endswith("_bound") or not any(texts):
            continue
        numbers = [number_in(text) for text in texts]
        known = [number for number in numbers if number is not None]
        if column in _WORDS or not known:
            cells[title] = texts
            continue
        largest, is_whole = max(map(abs, known)), all(n == n.to_integral_value() for n in known)
        keys = _sort_keys(known)
        cells[title] = [None if number is None else keys[number] for number in numbers]
        if largest >= _MOST_EXACT:
            shortened[title] = {key: short(int(number)) for number, key in keys.items()}.get
        letters = 11 if title in shortened else len(f"{largest:,.{0 if is_whole else 4}f}")
        configs[title] = st.column_config.NumberColumn(
            format=None if title in shortened else "localized" if is_whole else "%.4f",
            width=_LETTER * max(letters, len(title)) + _PADDING,
        )
    table = pandas.DataFrame(cells)
    return table.style.format(shortened, na_rep="") if shortened else table, configs


def _sort_keys(numbers: Sequence[Decimal]) -> dict[Decimal, float]:
    """The numbers themselves, or their ranks if floats cannot hold them."""
    if max(map(abs, numbers)) < _MOST_FLOAT:
        return {number: float(number) for number in numbers}
    return {number: float(rank) for rank, number in enumerate(sorted(numbers))}
