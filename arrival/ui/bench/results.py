"""Beside the canvas: where the trains arrive, in which order, and whether that was expected."""

from collections.abc import Mapping
from fractions import Fraction

import streamlit as st

from arrival.base.counts import counted, exact, parse_count, short
from arrival.base.errors import ArrivalError
from arrival.changes.expectation import expectation_in
from arrival.changes.expecting import fraction, judgement_of
from arrival.changes.parts import Part
from arrival.changes.period import Period, period_of
from arrival.changes.sending import Arrived, exits_of
from arrival.jobs.outcome import State
from arrival.replay.text import clipped
from arrival.ui.bench.tables import exits_table, is_shortened, strip
from arrival.ui.common.why import why_button
from arrival.ui.common.widgets import as_text, bound_to
from arrival.ui.state.lab import Lab

_STRIP = 30  # Trains.
_CHECKING_SECONDS = 5.0


def show_results(lab: Lab, part: Part, entries: list[str], done: Arrived) -> None:
    labels = _labels(lab, part)
    period = None
    if len(entries) == 1:
        period = lab.jobs.ask("Judgement the period", period_of, part, entries[0]).value
    shares = period.shares if period else None
    st.html(exits_table(labels, done.arrivals, shares))
    if len(entries) > 1:
        st.caption("With one entry, the shares and the order of the trains show too.")
    elif period:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            trains = counted(period.trains, "train")
            st.markdown(f"**Period:** the switches repeat every {trains}.", width="stretch")
            why_button(lab, "coins")
    else:
        st.caption("The shares and the period are not known yet.")
    if is_shortened(done.arrivals, shares) or (period and period.trains >= 10**9):
        _every_digit(done.arrivals, period)
    if len(entries) == 1:
        _order(lab, part, entries[0], labels)
        _expectation(lab, part, entries[0])


def _labels(lab: Lab, part: Part) -> dict[str, str]:
    labels = {name: name for name in part.exits}
    if lab.draft.destinations[1] == "dbar" in labels:
        labels["dbar"] = "d̄"
    labels |= {name: f"{name}, no edge" for name in part.exits if name in part.switches}
    return labels | {name: f"{name}, trapped" for name in part.exits if name in part.trapping}


def _every_digit(arrivals: Mapping[str, int], period: Period | None) -> None:
    with st.expander("Every digit", key="every digit", on_change="rerun"):
        if not st.session_state["every digit"]:
            return
        shares: Mapping[str, Fraction] = period.shares if period else {}
        lines = [f"arrivals at {name}: {exact(count)}" for name, count in arrivals.items()]
        lines += [f"share of {name}: {fraction(share)}" for name, share in shares.items()]
        lines += [f"period: {exact(period.trains)}"] if period else []
        st.code("\n".join(lines), language=None, wrap_lines=True, height=160)


def _order(lab: Lab, part: Part, entry: str, labels: Mapping[str, str]) -> None:
    with st.container(horizontal=True, vertical_alignment="bottom", wrap=False):
        st.text_input(
            "Where does train number k go?",
            placeholder="1",
            autocomplete="off",
            width=210,
            **bound_to(lab.settings, "train"),
        )
        answer = st.container()
    try:
        first = parse_count(lab.settings.train.strip() or "1", "k")
        if not first:
            raise ArrivalError("Trains are counted from 1.")
    except ArrivalError as error:
        st.error(as_text(str(error)))
        return
    if exits := lab.jobs.ask("Following the trains", exits_of, part, entry, first, _STRIP).value:
        answer.markdown(f"Train {short(first)}: **{as_text(clipped(labels[exits[0]], 24))}**")
        st.html(strip(labels, exits, first, _STRIP))


def _expectation(lab: Lab, part: Part, entry: str) -> None:
    first, last = (clipped(part.exits[i]) for i in (0, -1))
    st.text_input(
        "What do you expect?",
        placeholder=f"{first}: 1/3, or a sequence: {first} {last} {last}",
        help="Shares of the exits, such as `x: 1/3, y: 2/3`. Or exits that repeat from the first "
        "train on, such as `x y y`, or `x*999 y` for 999 trains to x and then one to y.",
        autocomplete="off",
        **bound_to(lab.settings, "expected"),
    )
    if not lab.settings.expected.strip():
        return
    try:
        expected = expectation_in(lab.settings.expected, part.exits)
    except ArrivalError as error:
        st.error(as_text(str(error)))
        return
    outcome = lab.jobs.ask(
        "Checking", judgement_of, part, entry, expected, seconds=_CHECKING_SECONDS
    )
    if (found := outcome.value) is None:
        return
    with st.container(key="finding"):
        if outcome.state is State.RUNNING and found.holds is None:
            st.info(f"It holds for the first {counted(found.checked, 'train')} so far.")
        else:
            {True: st.success, False: st.error, None: st.info}[found.holds](as_text(str(found)))
