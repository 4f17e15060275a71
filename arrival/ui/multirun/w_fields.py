"""The fields for w: how many trains start from each vertex of S."""

from collections.abc import Sequence
from functools import partial

import streamlit as st

from arrival.base.counts import check_digits, digits_in, exact, parse_count
from arrival.base.errors import quoted
from arrival.replay.text import clipped
from arrival.ui.common.widgets import as_text, bound
from arrival.ui.state.lab import Lab

_FIRST_GUESS = "5"  # Odd, so that the first split is uneven.
_MOST_IN_ROW = 3
_MOST_FIELDS = 40  # Thousands would freeze the page.
_HELP = "Trains that start here: any whole number, such as 12, 1e30 or 2^100."


def guess_fields(lab: Lab, names: Sequence[str]) -> None:
    def store(name: str, text: str) -> None:
        lab.settings.choose("w", lab.settings.w | {name: text})
        lab.from_probe = None

    def fields(shown: Sequence[str]) -> None:
        for name in shown:
            value = lab.settings.w.get(name, _FIRST_GUESS)
            binding = bound(f"w {name}", value, partial(store, name))
            st.text_input(as_text(f"w at {clipped(name)}"), help=_HELP, width=110, **binding)

    if len(names) <= _MOST_IN_ROW:
        fields(names)
    else:
        with st.popover(f"w ({len(names):,} counts)"), st.container(horizontal=True):
            one_by_one = len(names) > _MOST_FIELDS
            fields([st.selectbox("Vertex", names, width=160)] if one_by_one else names)


def typed_guess(lab: Lab, names: Sequence[str]) -> tuple[int, ...]:
    typed, w, digits = lab.settings.w, [], 0.0
    for name in names:
        w.append(parse_count(typed.get(name, _FIRST_GUESS), f"w at {quoted(name)}"))
        digits += digits_in(w[-1:])
        check_digits(digits, "The counts of w")
    return tuple(w)


def go_to_multirun(lab: Lab, names: Sequence[str], w: Sequence[int], probe: int) -> None:
    """Open the Multi-run page with the w of a probe, and a way back to it."""
    lab.settings.choose("w", dict(zip(names, map(exact, w), strict=True)))
    lab.from_probe, lab.next_page = probe, "multi-run"
