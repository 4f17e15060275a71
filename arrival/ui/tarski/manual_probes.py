"""The Tarski page's lattice, its probes by hand, and its searches side by side."""

import re
from collections.abc import Sequence

import streamlit as st

from arrival.base.counts import counted, exact, parse_count, short
from arrival.base.errors import ArrivalError, listed, quoted
from arrival.experiments.search_comparison import (
    SECONDS_EACH,
    NoResult,
    SearchEffort,
    compare_searches,
)
from arrival.flow import Flow
from arrival.instance import Instance
from arrival.multirun import caps_of
from arrival.replay.frames import Json
from arrival.replay.search.by_hand import hand_search, probe_flow, to_beat
from arrival.replay.search.lattice import is_small, lattice_data, shade
from arrival.replay.search.replay import SearchReplay
from arrival.replay.text import clipped
from arrival.tarski import SEARCHES, Point
from arrival.teaching.lecture.recipes import of_guesses
from arrival.ui.canvas.player import ShownReplay
from arrival.ui.common.widgets import as_text
from arrival.ui.multirun.w_fields import go_to_multirun
from arrival.ui.state.lab import Lab
from arrival.ui.state.settings import MAX_GUESSES, PROBE_BY_HAND

_FIELD = "next probe"


class ManualProbes:
    """The lattice of the current graph and S, and those of the user's guesses that lie in it."""

    def __init__(self, lab: Lab, a: Instance, S: Sequence[int]) -> None:
        self.lab, self.a, self.S = lab, a, a.nearest_first(S)
        self.names = a.named(self.S)
        self.caps = caps_of(a, self.S, lab.settings.uniform_cap)
        self.found: Point | None = None  # The user's last guess, if it is a fixed point.

    def extra(self) -> Json:
        """For `ShownReplay.extra`."""
        shading = None
        if is_small(self.caps):
            arguments = self.a, self.S, self.lab.settings.uniform_cap
            shading = self.lab.jobs.ask("Shading the lattice", shade, *arguments).value
        data = lattice_data(self.a, self.S, self.caps, shading)
        return {"lattice": data | {"byHand": self.lab.settings.search == PROBE_BY_HAND}}

    def guesses(self) -> tuple[Point, ...]:
        guesses = []
        for guess in self.lab.settings.guesses:
            if set(guess) == set(self.names):
                try:
                    guesses.append(self._point([guess[name] for name in self.names]))
                except ArrivalError:
                    continue  # It was made under other caps.
        return tuple(guesses)

    def last_flow(self) -> Flow | None:
        """The counts of the latest probe, once its multi-run has ended. There must be a probe."""
        return self.lab.jobs.ask("Probing", probe_flow, self.a, self.S, self.guesses()[-1]).value

    def shown(self, rival: SearchReplay | None) -> ShownReplay | None:
        source = self.S, self.lab.settings.uniform_cap, self.guesses()
        replay = self.lab.jobs.ask("Probing", hand_search, self.a, *source, to_beat(rival)).value
        if replay is None:
            return None
        made = [probe.w for probe in replay.probes]
        if made and replay.probes[-1].Dw == made[-1]:
            self.found = made[-1]

        def open_probe(step: int) -> None:
            probe = max(1, min(step, len(made)))
            go_to_multirun(self.lab, self.names, made[probe - 1], probe)

        actions = {
            "Undo": lambda _: self._keep(made[:-1]),
            "Start again": lambda _: self._keep([]),
            "Open as multi-run": open_probe,
        }
        offered = actions if made else {}
        return ShownReplay(replay, source, of_guesses(*source), offered, ("probe",), self.extra())

    def field(self) -> None:
        names = ", ".join(as_text(clipped(name, 8)) for name in self.names[:3])
        st.text_input(
            f"w at {names}" + "…" * (len(self.S) > 3),
            key=_FIELD,
            on_change=self._typed,
            placeholder=self._example(),
            width=130,
            help=as_text(
                f"One count for each of {listed(self.names)}, such as 12, 1e30 or 2^100, with "
                "commas between them. Enter makes the probe."
            ),
        )

    def click(self, message: Json) -> None:
        self._probe(message["w"])

    def _typed(self) -> None:
        text = st.session_state[_FIELD].strip(" ()")
        # The narration writes (1; 2,000) where a comma could mean thousands.
        separator = ";" if ";" in text or len(self.S) == 1 else r"\s*,\s*|\s+"
        if text and self._probe(re.split(separator, text)):
            st.session_state[_FIELD] = ""

    def _probe(self, counts: Sequence[str]) -> bool:
        """Whether the probe was made. It begins a new search by hand unless one is under way."""
        try:
            w, guesses = self._point(counts), self.guesses()
            if self.lab.settings.search != PROBE_BY_HAND or self.found in guesses:
                guesses = ()
            if len(guesses) >= MAX_GUESSES:
                raise ArrivalError(f"You may make {MAX_GUESSES} probes. Undo, or start again.")
        except ArrivalError as error:
            st.toast(as_text(str(error)))
            return False
        self.lab.settings.choose("search", PROBE_BY_HAND)
        self._keep((*guesses, w))
        return True

    def _point(self, counts: Sequence[str]) -> Point:
        if len(counts) != len(self.S):
            raise ArrivalError(
                f"w has {counted(len(counts), 'count')}, and |S| is {len(self.S)}. "
                f"Give one for each of {listed(self.names)}, as in {self._example()}."
            )
        w = []
        for name, text, cap in zip(self.names, counts, self.caps, strict=True):
            w.append(parse_count(text, f"w at {quoted(name)}"))
            if w[-1] > cap:
                raise ArrivalError(
                    f"w at {quoted(name)} is {short(w[-1])}, which lies outside the lattice. "
                    f"Use 0 to {short(cap)}."
                )
        return tuple(w)

    def _example(self) -> str:
        return ", ".join(["1"] * min(len(self.S), 6)) + ", …" * (len(self.S) > 6)

    def _keep(self, guesses: Sequence[Point]) -> None:
        self.lab.settings.guesses = [
            dict(zip(self.names, map(exact, w), strict=True)) for w in guesses
        ]
        self.lab.go_to_step(len(guesses))


def searches_menu(lab: Lab, a: Instance, S: Sequence[int]) -> None:
    with st.popover("Compare searches", key="searches", on_change="rerun"):
        if not st.session_state["searches"]:
            return
        uniform_cap = lab.settings.uniform_cap
        costs = lab.jobs.ask("Comparing searches", compare_searches, a, S, uniform_cap).value or {}
        st.caption(
            "Each probe is one multi-run, here in the greedy order. "
            f"A count that takes more than {SECONDS_EACH:g} s is given up, and reads “over”."
        )
        if costs:
            st.table([_row(name, cost) for name, cost in costs.items()], hide_index=True)


def _row(name: str, cost: SearchEffort | NoResult) -> dict[str, str]:
    if isinstance(cost, NoResult):
        probes, rest = "fails" if cost.is_fault else "refuses", f":small[{as_text(cost.message)}]"
    else:
        probes = _count(cost.probes, cost.all_probes)
        rest = _count(cost.iterations, cost.all_iterations)
    return {"search": as_text(SEARCHES[name].title), "probes": probes, "iterations in all": rest}


def _count(count: int, complete: bool) -> str:
    return short(count) if complete else f"over {short(count)}"
