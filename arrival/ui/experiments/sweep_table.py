"""A sweep's rows as a table whose counts sort as numbers, and are never cut."""

from collections.abc import Sequence
from typing import Any

import pandas
import streamlit as st

from arrival.experiments.plans import GRAPH, Row
from arrival.experiments.plot import OF_RUNS, number_in
from arrival.experiments.results import columns_of

_WORDS = ("family", "method", "status", "destination", "message")
_FIRST = ("family", "n", "seed", "method", "status")
_MOST_EXACT, _MOST_FLOAT = 10**15, 10**300
_LETTER, _PADDING = 8, 30  # Pixels.


def sweep_table(rows: Sequence[Row], shown: Sequence[str]) -> tuple[Any, dict[str, Any]]:
    """The data frame, and the configuration of its columns. Those that are `shown` come early."""
    cells, configs = {}, {}
    others = [column for column in columns_of(rows) if column not in (GRAPH, "message")]
    for column in dict.fromkeys([*_FIRST, *shown, *others, "message"]):
        texts, title = [row.get(column, "") for row in rows], OF_RUNS.get(column, column)
        if column.endswith("_bound") or not any(texts):
            continue
        numbers = [number_in(text) for text in texts]
        largest = max((abs(number) for number in numbers if number is not None), default=None)
        if column in _WORDS or largest is None:
            cells[title] = texts
            continue
        if largest >= _MOST_FLOAT:
            title, largest = f"log₁₀ {title}", largest.log10()
            numbers = [number.log10() if number and number > 0 else None for number in numbers]
        cells[title] = [None if number is None else float(number) for number in numbers]  # type: ignore[misc]
        is_whole = all(number is None or number == int(number) for number in numbers)
        format = "scientific" if largest >= _MOST_EXACT else "localized" if is_whole else "%.4f"
        letters = 10 if largest >= _MOST_EXACT else len(f"{largest:,.{0 if is_whole else 4}f}")
        width = _LETTER * max(letters, len(title)) + _PADDING
        configs[title] = st.column_config.NumberColumn(format=format, width=width)
    return pandas.DataFrame(cells), configs
