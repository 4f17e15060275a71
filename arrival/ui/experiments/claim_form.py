"""Is it true? A claim, and its counterexample or its tightest case."""

from collections.abc import Callable

import streamlit as st

from arrival.editing.draft import Draft
from arrival.experiments.claims.language import statement_in
from arrival.experiments.claims.testing import Attempted, attempted
from arrival.experiments.hunt import method_showing
from arrival.host.streamlit_host import Block
from arrival.ui.canvas.canvas import canvas, no_canvas
from arrival.ui.common.number_field import NumberField, all_right
from arrival.ui.common.widgets import as_text, bound_to
from arrival.ui.experiments import running
from arrival.ui.experiments.words import words_menu
from arrival.ui.state.lab import Lab

_TITLE = "Testing the claim"
_MOST_SWITCHES = 5
_EXAMPLES = ("steps < 2^n", "steps <= 2^(n + 1) - 2", "n > 2 and fvs <= 1 implies steps <= n^3")


def show_claim(lab: Lab, row: Block, messages: Block) -> None:
    questions = lab.experiments.questions
    up_to = NumberField.of(questions, "up_to", "All up to n", 0, _MOST_SWITCHES)

    def test(example: str = "") -> None:
        questions.claim, lab.error = example or questions.claim, ""
        running.forget(_TITLE)
        with lab.reporting():
            if statement_in(questions.claim) and not up_to.mistake():
                running.start(_TITLE, attempted, questions.claim, up_to.read())

    with row:
        st.text_input("Claim", autocomplete="off", **bound_to(questions, "claim"))
        up_to.show(width=100, help="Every instance of up to so many switches is tried.")
        st.button("Test", type="primary", on_click=test)
        words_menu("Measures", "Signs")
    with messages:
        all_right(up_to)
    found: Attempted | None = running.result(lab, _TITLE)
    if found is None:
        if not running.is_running(lab, _TITLE):
            _examples(test)
        no_canvas(lab)
        return
    claim = running.arguments(_TITLE)[0]
    left, right = st.columns([7, 3])
    with right, st.container(key="side", gap="xsmall"):
        with st.container(key="find"):
            lines = [f"**{as_text(claim)}**", *map(as_text, found.answer().split(": ", 1))]
            (st.error if found.is_refuted else st.info)("  \n".join(lines))
        st.markdown("\n".join(f"- {as_text(line)}" for line in found.details()))
        if found.case:
            draft = running.drawn(lab, Draft.of(found.case))
            opens = lab, draft, method_showing(statement_in(claim))
            st.button("Open this graph in the lab", on_click=running.open_in_lab, args=opens)
    with left:
        if found.case:
            canvas(lab, hint=f"The {found.case.name.lower()}.", instead=draft)
        else:
            no_canvas(lab)


def _examples(test: Callable[[str], None]) -> None:
    st.markdown("Type a claim and press **Test**, or try one of these.")
    with st.container(horizontal=True):
        for example in _EXAMPLES:
            st.button(f"`{example}`", on_click=test, args=(example,))
