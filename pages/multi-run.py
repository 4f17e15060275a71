"""Algorithm 2: start many trains at once."""

import streamlit as st

from arrival.errors import ArrivalError
from arrival.orders import ORDERS
from arrival.replay.multirun import multirun_replay
from arrival.ui.canvas import Playing, canvas
from arrival.ui.choice import S_menu, settle_S
from arrival.ui.guess import guess_fields, typed_guess
from arrival.ui.problems import show_problems
from arrival.ui.settings import MAX_SEED
from arrival.ui.shell import current_lab
from arrival.ui.toolbar import toolbar
from arrival.ui.widgets import as_text, bound_to

lab = current_lab()
settings, playing = lab.settings, None
row, messages = toolbar(lab)
with messages:
    show_problems(lab)

if a := lab.instance:
    S, _ = settle_S(lab, a)
    with row:
        S_menu(lab, a, S)
        guess_fields(lab, a.named(S))
        st.selectbox(
            "Order",
            ORDERS,
            format_func=lambda name: name.replace("-", " ").capitalize(),
            width=160,
            help="Which waiting trains move next. Every order ends with the same counts.",
            **bound_to(settings, "order"),
        )
        if settings.order == "random":
            st.number_input("Seed", 0, MAX_SEED, width=120, **bound_to(settings, "seed"))
        if lab.from_probe:
            st.button(
                f"Back to probe {lab.from_probe:,}",
                icon=":material/undo:",
                on_click=setattr,
                args=(lab, "next_page", "tarski"),
            )
    try:
        source = S, typed_guess(lab, a.named(S)), settings.order, settings.seed
        if replay := lab.desk.ask("Moving the trains", multirun_replay, a, *source).value:
            playing = Playing(replay, source)
    except ArrivalError as error:
        messages.error(as_text(str(error)))

canvas(lab, playing)
