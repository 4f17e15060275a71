"""How hard can it get? Hunt and Shrink on the Experiments page."""

import streamlit as st

from arrival.base.arguments import MAX_SEED
from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.experiments.claims.language import statement_in, term_in
from arrival.experiments.hunt import Finding, hunt, shrink
from arrival.experiments.measures import MEASURES
from arrival.experiments.methods import usual_methods
from arrival.families import FAMILIES
from arrival.host.streamlit_host import Block
from arrival.ui.canvas.canvas import canvas
from arrival.ui.common.number_field import NumberField, all_right
from arrival.ui.common.toolbar import graph_menu
from arrival.ui.common.widgets import as_text, bound_to, menu, picks
from arrival.ui.experiments import running
from arrival.ui.experiments.words import words_menu
from arrival.ui.state.experiments import OPEN_GRAPH
from arrival.ui.state.lab import Lab

_HINTS = {
    "Hunt": "This is the lab's graph. The hunt shows its best find here.",
    "Shrink": "Shrinking bypasses one switch after another, while the condition holds.",
}


def show_hunt(lab: Lab, row: Block, messages: Block) -> None:
    questions = lab.experiments.questions
    with row:
        picks(st.segmented_control, "Way", [*_HINTS], **bound_to(questions, "way"))
        found = (
            _shrink_controls(lab) if questions.way == "Shrink" else _hunt_controls(lab, messages)
        )
    if found is None:
        canvas(lab, hint=_HINTS.get(questions.way, ""))
        return
    draft = running.drawn(lab, found.draft)
    with st.container(horizontal=True, vertical_alignment="center", key="find"):
        (st.error if found.is_fault else st.success)(as_text(found.summary))
        arguments = lab, draft, found.method
        st.button("Open this graph in the lab", on_click=running.open_in_lab, args=arguments)
    canvas(lab, instead=draft)


def _hunt_controls(lab: Lab, messages: Block) -> Finding | None:
    questions = lab.experiments.questions
    of_methods = (f"probes({method})" for method in usual_methods() if "+" in method)
    menu(
        "Find the most",
        list(dict.fromkeys([*MEASURES, *of_methods, questions.aim])),
        accept_new_options=True,
        help="A measure. You may type others, such as `iterations(phi+fps)` or `steps / 2^fvs`.",
        width=170,
        **bound_to(questions, "aim"),
    )
    starts = list(dict.fromkeys([OPEN_GRAPH, *FAMILIES, questions.start]))
    menu("Start from", starts, width=135, **bound_to(questions, "start"))
    is_own = questions.start in FAMILIES and FAMILIES[questions.start].is_own
    size = NumberField("hunt n", "Size" if is_own else "Switches", 1, 60, 8)
    help_ = "Each round changes one edge, and keeps the change if it helps, or hurts only a little."
    fields = (
        *([] if questions.start == OPEN_GRAPH else [size.show(width=70)]),
        seed := NumberField("hunt seed", "Seed", 0, MAX_SEED, 0).show(width=60),
        rounds := NumberField("rounds", "Rounds", 1, 10**7, 10_000).show(width=90, help=help_),
    )
    with messages:
        all_right(*fields)

    def go() -> None:
        if not any(field.mistake() for field in fields):  # Else the page tells of it.
            with lab.reporting():
                term_in(questions.aim or "")
                is_open = questions.start == OPEN_GRAPH
                start = _open_graph(lab) if is_open else (questions.start, size.read())
                running.start("Hunting", hunt, start, seed.read(), rounds.read(), questions.aim)

    st.button("Start hunt", type="primary", on_click=go)
    found: Finding | None = running.result(lab, "Hunting")
    return found


def _shrink_controls(lab: Lab) -> Finding | None:
    questions = lab.experiments.questions

    def go() -> None:
        with lab.reporting():
            statement_in(questions.condition)
            running.start("Shrinking", shrink, _open_graph(lab), questions.condition)

    graph_menu(lab)
    help_ = "Any claim. `surplus > 0` keeps a fixed point that is not the least."
    st.text_input("Keep", autocomplete="off", help=help_, **bound_to(questions, "condition"))
    st.button("Shrink this graph", type="primary", on_click=go)
    words_menu("Measures", "Signs")
    found: Finding | None = running.result(lab, "Shrinking")
    return found


def _open_graph(lab: Lab) -> Draft:
    lab.error = ""
    if lab.instance is None:
        raise ArrivalError("The lab's graph has problems. Mend them on the Graph page.")
    return lab.draft
