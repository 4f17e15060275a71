"""The fields that pick a lesson's graph: the lab's own, a sample, or a family and a size."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

import streamlit as st

from arrival.base.counts import counted
from arrival.base.errors import ArrivalError
from arrival.families import FAMILIES
from arrival.teaching.lesson_graphs import (
    Generated,
    family_in,
    graph_named,
    is_written_out,
    on_one_line,
)
from arrival.teaching.lessons import MAX_SWITCHES
from arrival.teaching.samples import FIRST_VISIT, samples
from arrival.ui.common.number_field import NumberField, all_right
from arrival.ui.common.widgets import as_text, bound, menu
from arrival.ui.state.lab import Lab

_FAMILY = "A family: each student gets their own"
_SAMPLE = "A sample"
_OWN = "My graph from the lab"
_SAME = "The lesson's graph"


def graph_fields(
    lab: Lab, key: str, words: str, store: Callable[[str], None], of_question: bool = False
) -> None:
    """`words` is what follows `graph:`, or a question's `about:`."""
    family = family_in(words)
    source = _SAMPLE if words in samples() else _FAMILY if family else _OWN if words else _SAME
    if source == _OWN and not is_written_out(words):  # Such as a file's name.
        source = ""
    sources = [_SAME] * of_question + [_FAMILY, _SAMPLE, _OWN]

    def pick(source: str) -> None:
        first = {_SAME: "", _FAMILY: "fall 7", _SAMPLE: FIRST_VISIT}
        with lab.reporting():
            store(_current_graph(lab) if source == _OWN else first[source])

    choice = bound(f"{key} source", source if source in sources else None, pick)
    menu("Graph of this question" if of_question else "Graph", sources, **choice)
    if source == _SAMPLE:
        names = {draft.name or name: name for name, draft in samples().items()}
        title = samples()[words].name or words
        menu("Sample", list(names), **bound(f"{key} sample", title, lambda t: store(names[t])))
    elif family:
        _family_fields(key, family, store)
    elif source == _OWN:
        with st.container(horizontal=True, vertical_alignment="center"):
            if switches := switches_of(words):
                size = counted(len(switches), "switch", "switches")
                st.caption(f"The lesson holds a copy, with {size}.", width="stretch")
            st.button("Take the lab's graph again", f"{key} take", on_click=pick, args=(_OWN,))


def switches_of(words: str) -> tuple[str, ...]:
    """Their names, or none if the words name no graph that an exercise can have."""
    try:
        graph = graph_named(words, None)
        if isinstance(graph, Generated) and (a := graph.own_example):
            return a.names[: min(a.n, MAX_SWITCHES)]
        if isinstance(graph, Generated):
            return tuple(f"v{i + 1}" for i in range(min(graph.n, MAX_SWITCHES)))
    except ArrivalError:
        return ()
    return tuple(graph.switches)[:MAX_SWITCHES]


def _family_fields(key: str, family: Generated, store: Callable[[str], None]) -> None:
    now = [family]  # Two fields may change before the page is drawn again.

    def change(name: str, value: Any) -> None:
        now[0] = replace(now[0], **{name: value})
        store(now[0].words)

    size = "Size" if family.family in FAMILIES and FAMILIES[family.family].is_own else "Switches"
    n = NumberField(f"{key} n", size, 0, 99_999, family.n, partial(change, "n"))
    store_in_S = partial(change, "in_S")
    in_S = NumberField(f"{key} in_S", "Of them in S", 0, 99, family.in_S, store_in_S, optional=True)
    with st.container(horizontal=True, wrap=False):
        choice = bound(f"{key} family", family.family, partial(change, "family"))
        menu("Family", list(dict.fromkeys([*FAMILIES, family.family])), **choice)
        n.show()
        in_S.show(placeholder="1")
    all_right(n, in_S)
    if family.family in FAMILIES:
        st.caption(as_text(FAMILIES[family.family].description))


def _current_graph(lab: Lab) -> str:
    draft = lab.draft
    if len(draft.switches) > MAX_SWITCHES:
        raise ArrivalError(
            f"The lab's graph has {len(draft.switches):,} switches. An exercise has up to "
            f"{MAX_SWITCHES}. Open a smaller one on the Graph page."
        )
    if lab.instance is None:
        raise ArrivalError("The lab's graph has a problem. Mend it on the Graph page first.")
    return on_one_line(replace(draft, S_chosen=True) if draft.S else draft)
