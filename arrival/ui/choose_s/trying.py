"""Try all: the measured work of every small set, against its size."""

from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

import streamlit as st

from arrival.base.counts import counted, short
from arrival.experiments.cheapest import USUAL_SIZE, SetWork, survey_of, usual_works
from arrival.instance import MAX_VERTICES, Instance
from arrival.tarski import SEARCHES
from arrival.ui.common.number_field import NumberField, all_right
from arrival.ui.common.widgets import as_text
from arrival.ui.state.lab import Lab

_ORDER = "greedy"
_GOLDEN = 0.618  # Its multiples spread the sets of one size sideways.


def try_all(lab: Lab, a: Instance, S: tuple[int, ...]) -> None:
    size = NumberField("try all", "Every set of up to this size", 0, MAX_VERTICES, USUAL_SIZE)
    if not all_right(size.show()):
        return
    search, bare = lab.settings.automatic_search, Instance(a.names, a.successors, a.origin)
    survey = lab.jobs.ask("Trying all sets", survey_of, bare, size.read(), search, _ORDER).value
    marked = lab.jobs.ask("Measuring the usual sets", usual_works, bare, S, search, _ORDER).value
    if survey is None:
        return
    marked = {**({"best": survey.best} if survey.best else {}), **(marked or {})}
    works = [*survey.works, *marked.values()]

    def take(work: SetWork) -> None:
        lab.choose_by_hand(a.named(work.S))

    def clicked() -> None:
        for point in st.session_state["sets"]["selection"].get("set") or ():
            take(works[int(point["i"])])

    st.altair_chart(_chart(a, works, marked), key="sets", on_select=clicked, height=290)
    told = [f"{title}: {_iterations(work)}" for title, work in marked.items()]
    with st.container(horizontal=True, vertical_alignment="center", wrap=False, key="cheapest"):
        st.markdown(f"**Iterations.** {as_text(', '.join(told))}.", width="stretch")
        if survey.best:
            st.button("Take the best", on_click=partial(take, survey.best))
    cut = " A triangle was given up." * any(not work.is_whole for work in works)
    method = f"The greedy iterations of all probes of {SEARCHES[search].phrase}."
    st.caption(as_text(f"{survey.scope()} {method} Click a point to take its set.{cut}"))


def _iterations(work: SetWork) -> str:
    return short(work.iterations) if work.is_whole else f"over {short(work.iterations)}"


def _chart(a: Instance, works: Sequence[SetWork], marked: Mapping[str, SetWork]) -> Any:
    import altair as alt

    titles: dict[tuple[int, ...], list[str]] = {}
    for title, work in marked.items():
        titles.setdefault(work.S, []).append(title)
    first = len(works) - len(marked)
    rows = [
        {
            "i": i,
            "x": len(work.S) + (0 if i >= first else 0.6 * (i * _GOLDEN % 1 - 0.5)),
            "iterations": work.iterations,
            "S": ", ".join(a.named(work.S)[:12]) or "empty",
            "work": f"{_iterations(work)} iterations, {counted(work.probes, 'probe')}",
            "shape": "circle" if work.is_whole else "triangle",
            "title": ", ".join(titles.pop(work.S, ())) if i >= first else "",
        }
        for i, work in enumerate(works)
    ]
    largest, most = max(len(work.S) for work in works), max(work.iterations for work in works)
    ticks = [0, *(10**e for e in range(len(str(most))))]
    base = alt.Chart(alt.InlineData(values=rows)).encode(
        alt.X("x:Q")
        .scale(domain=[-0.5, largest + 0.9], nice=False)
        .axis(title="|S|", tickMinStep=1, format="d"),
        alt.Y("iterations:Q")
        .scale(type="symlog", zero=False, padding=10)
        .axis(values=ticks, format="~s"),
    )
    is_marked = alt.datum.title != ""
    points = base.mark_point(filled=True, cursor="pointer").encode(
        alt.Shape("shape:N").scale(None),
        color=alt.when(is_marked).then(alt.value("#9a55e8")).otherwise(alt.value("#8794ab")),
        size=alt.when(is_marked).then(alt.value(130)).otherwise(alt.value(24)),
        opacity=alt.when(is_marked).then(alt.value(1)).otherwise(alt.value(0.55)),
        tooltip=["S:N", "work:N"],
    )
    labels = base.mark_text(align="left", dx=9, fontWeight="bold", fontSize=13, color="#9a55e8")
    choice = alt.selection_point("set", fields=["i"])
    return points.add_params(choice) + labels.transform_filter(is_marked).encode(text="title:N")
