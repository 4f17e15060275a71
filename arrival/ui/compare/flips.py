"""What flips the verdict: the swaps that do, and the outcome for each target of one edge."""

from dataclasses import replace

import streamlit as st

from arrival.base.counts import counted
from arrival.changes.endings import Ending, Fate, ending_of
from arrival.changes.flipping import odd_switches, try_swaps, try_targets
from arrival.editing import edits
from arrival.instance import PARITIES
from arrival.replay.frames import Json, all_counts
from arrival.replay.text import clipped, shown_name
from arrival.scene.marks import Marks
from arrival.ui.canvas.canvas import canvas
from arrival.ui.common.why import why_button
from arrival.ui.common.widgets import as_text, bound, menu
from arrival.ui.state.lab import Lab

_EDGE = "tried edge"  # Its switch's name and its parity.
_MOST_BUTTONS = 12
_SWAP_HINT = "Click a switch to swap it, or a count to try other targets for its edge."
_TARGET_HINT = "Each vertex shows the outcome if the lit edge led there. Click one to do that."


def show_flips(lab: Lab) -> None:
    left, right = st.columns([7, 3])
    bare = replace(lab.draft, S=(), positions={})
    ending = lab.jobs.ask("Deciding", ending_of, bare).value
    marks, edge = Marks(S=()), _tried_edge(lab)
    with right, st.container(key="side", gap="xsmall"):
        if ending:
            st.markdown(f"**Now: {ending.fate.value}**, after {counted(ending.steps, 'step')}.")
            _edge_menu(lab, edge)
            marks = _swaps(lab, ending) if edge is None else _targets(lab, ending, edge)
        st.button("Undo", disabled=not lab.undos, on_click=lab.undo)

    def try_edge(message: Json) -> None:
        if 0 <= message["edge"] < 2 * len(lab.draft.switches):
            st.session_state[_EDGE] = lab.draft.names[message["edge"] // 2], message["edge"] % 2

    handlers = {"vertex": lambda message: _change(lab, message["name"]), "edge": try_edge}
    with left:
        canvas(lab, hint=_SWAP_HINT if edge is None else _TARGET_HINT, marks=marks, on=handlers)


def _tried_edge(lab: Lab) -> int | None:
    name, parity = st.session_state.get(_EDGE, (None, 0))
    return 2 * lab.draft.names.index(name) + parity if name in lab.draft.switches else None


def _change(lab: Lab, vertex: str) -> None:
    """Lead the tried edge to this vertex, or without one, swap it."""
    with lab.reporting():
        if _tried_edge(lab) is None:
            lab.edit(edits.swap(lab.draft, vertex))
        else:
            switch, parity = st.session_state.pop(_EDGE)
            lab.edit(edits.set_edge(lab.draft, switch, parity, vertex))


def _edge_menu(lab: Lab, edge: int | None) -> None:
    edges = {
        f"Another target for {name}, {PARITIES[parity]}": (name, parity)
        for name in lab.draft.switches
        for parity in (0, 1)
    }
    titles = ["A swap of even and odd", *edges]

    def choose(title: str) -> None:
        st.session_state[_EDGE] = edges.get(title, (None, 0))

    menu("Try", titles, **bound("tried", titles[0 if edge is None else edge + 1], choose))


def _swaps(lab: Lab, ending: Ending) -> Marks:
    trials = lab.jobs.ask("Trying swaps", try_swaps, ending).value
    fates, odd = trials.fates if trials else {}, len(odd_switches(ending))
    flips = [name for name in lab.draft.switches if fates.get(name, ending.fate) is not ending.fate]
    left = "" if len(fates) == odd else f" so far, with {odd - len(fates):,} still to try"
    st.markdown(f"A swap flips that at **{counted(len(flips), 'switch', 'switches')}**{left}.")
    _buttons(lab, {name: f"Swap {clipped(name)}" for name in flips})
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        spared = counted(len(lab.draft.switches) - odd, "switch", "switches")
        st.caption(f"{spared} with an even number of visits needed no try.", width="stretch")
        if lab.instance:
            why_button(lab, "swap")
    index = {name: v for v, name in enumerate(lab.draft.switches)}
    faults = {index[name]: "flips" for name in flips}
    return Marks(S=(), faults=faults, counts=all_counts(ending.flow))


def _targets(lab: Lab, ending: Ending, edge: int) -> Marks:
    trials = lab.jobs.ask("Trying targets", try_targets, ending, edge).value
    fates, names = trials.fates if trials else {}, lab.draft.names
    found = {v: fates[name] for v, name in enumerate(names) if name in fates}
    others = {v: fate for v, fate in found.items() if fate is not ending.fate}
    tally = (f"{fate.value}: {n:,}" for fate in Fate if (n := [*found.values()].count(fate)))
    st.markdown(f"Of {len(found):,} targets tried, {', '.join(tally) or 'none is known yet'}.")
    shown = {v: clipped(shown_name(names, v).text) for v in others}
    _buttons(lab, {names[v]: f"To {shown[v]}: {fate.value}" for v, fate in others.items()})
    return Marks(
        S=(),
        tags={v: fate.value for v, fate in found.items() if v not in others},
        faults={v: fate.value for v, fate in others.items()},
        edges=[edge] * (lab.draft.switches[names[edge // 2]][edge % 2] is not None),
    )


def _buttons(lab: Lab, labels: dict[str, str]) -> None:
    """What a click on each of these vertices does, for the keyboard and for large graphs."""
    with st.container(horizontal=True, gap="xsmall"):
        for name, label in list(labels.items())[:_MOST_BUTTONS]:
            st.button(as_text(label), key=f"change {name}", on_click=_change, args=(lab, name))
    if (more := len(labels) - _MOST_BUTTONS) > 0:
        st.caption(f"And {more:,} more, marked on the graph.")
