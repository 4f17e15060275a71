"""The depths of the Choose S page: S step by step, traps, the chart against φ, small FVSs."""

from dataclasses import replace
from functools import partial

import streamlit as st

from arrival.base.counts import counted
from arrival.base.errors import listed
from arrival.instance import MAX_VERTICES, Instance
from arrival.jobs.outcome import State
from arrival.replay.sets import CyclesReplay, PhiReplay, phi_curve
from arrival.replay.traps import traps_replay
from arrival.scene.layout import by_layers
from arrival.scene.marks import Marks
from arrival.sets import default_phi
from arrival.sets.compression import fvs_at_most
from arrival.teaching.lecture.recipes import Recipe
from arrival.ui.canvas.canvas import canvas
from arrival.ui.canvas.player import ShownReplay
from arrival.ui.choose_s.controls import TOGGLE_HINT, toggle
from arrival.ui.common.explained import with_statements
from arrival.ui.common.number_field import NumberField, all_right
from arrival.ui.common.widgets import as_text
from arrival.ui.state.lab import Lab

_RANKING = "Ranking the traps"


def explain(lab: Lab, a: Instance, S: tuple[int, ...]) -> None:
    if lab.settings.method == "phi":
        phi = lab.settings.phi or default_phi(a.n)
        layered = replace(lab.draft, positions=by_layers(a))
        canvas(
            lab,
            ShownReplay(PhiReplay(a, phi), (phi,), Recipe("phi", S, {"phi": repr(phi)})),
            hint="Each column is a layer.",
            instead=layered,
        )
    elif lab.settings.method == "traps":
        replay = lab.jobs.ask(_RANKING, traps_replay, a).value
        canvas(lab, ShownReplay(replay, (), Recipe("traps", S)) if replay else None)
    else:
        clicks = {"vertex": partial(toggle, lab)}
        canvas(
            lab,
            ShownReplay(CyclesReplay(a, S), S, Recipe("cycles", S)),
            hint=TOGGLE_HINT,
            on=clicks,
        )


def trap_marks(lab: Lab, a: Instance) -> tuple[str, Marks | None]:
    """A hint, and each trap's rank and hold on the graph."""
    replay = lab.jobs.ask(_RANKING, traps_replay, a).value
    if replay is None:
        return "", None
    if not replay.traps:
        return f"There is no trap: no switch holds a train for {replay.limit:,} steps.", None
    hint = "Each trap has its rank, and about how many steps it holds a train. Explain says more."
    return hint, Marks(shades=replay.shades(), tags=replay.tags())


def phi_chart(lab: Lab, a: Instance) -> None:
    with st.expander("|S| and the longest way against φ", key="phi chart", on_change="rerun"):
        curve = st.session_state["phi chart"] and lab.jobs.ask("Trying each φ", phi_curve, a).value
        if not curve:
            return
        import altair as alt

        rows = [
            {"φ": phi, "figure": figure, "value": value}
            for phi, size, way in curve
            for figure, value in (("|S|", size), ("longest way", way))
        ]
        legend = alt.Legend(title=None, orient="top", symbolType="stroke", symbolSize=400)
        lines = (
            alt.Chart(alt.InlineData(values=rows))
            .mark_line(interpolate="step-after")
            .encode(
                alt.X("φ:Q").scale(domain=[0, 1]),
                alt.Y("value:Q").title(None).axis(tickMinStep=1, format="d"),
                alt.Color("figure:N").scale(range=["#d98400", "#9a55e8"]).legend(legend),
                alt.StrokeDash("figure:N").legend(legend),
            )
        )
        paper = alt.Chart(alt.InlineData(values=[{"φ": default_phi(a.n)}])).encode(alt.X("φ:Q"))
        label = paper.mark_text(text="the paper's φ", y=-6, color="gray")
        st.altair_chart(lines + paper.mark_rule(color="gray") + label, height=230)


def small_fvs(lab: Lab, a: Instance) -> None:
    with st.expander("Is there an FVS of size at most k?", key="small fvs", on_change="rerun"):
        if not st.session_state["small fvs"]:
            return
        help_ = "By the algorithm of Chen, Liu, Lu, O'Sullivan and Razgon, which Theorem 12 cites."
        field = NumberField("k", "k", 0, MAX_VERTICES, 2).show(help=with_statements(help_))
        if not all_right(field):
            return
        k = field.read()
        outcome = lab.jobs.ask("Compressing", fvs_at_most, a, k)
        if outcome.state is not State.DONE:
            return
        if outcome.value is None:
            st.info(f"No: every set of {counted(k, 'vertex', 'vertices')} leaves a cycle.")
            return
        names = list(a.named(outcome.value))
        st.success(as_text(f"Yes: {listed(names) or 'the empty set'}."))
        st.button("Use it as S", on_click=lab.choose_by_hand, args=(names,))
