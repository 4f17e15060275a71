"""Three questions: how does it grow, is it true, and how hard can it get?"""

import streamlit as st

from arrival.ui.canvas.canvas import no_canvas
from arrival.ui.common.toolbar import bare_toolbar
from arrival.ui.common.widgets import bound, picks
from arrival.ui.experiments.questions import QUESTIONS, ask, show_questions
from arrival.ui.experiments.running import stop_all
from arrival.ui.shell import current_lab

lab = current_lab()
if st.session_state.get("page before") != "experiments":
    stop_all()

row, messages = bare_toolbar(lab)
if (asked := lab.experiments.questions.asked) in QUESTIONS:
    with row:
        choice = bound("question", asked, lambda key: ask(lab, key))
        titles = {key: question.title for key, question in QUESTIONS.items()}
        picks(st.segmented_control, "Question", [*titles], format_func=titles.get, **choice)
    QUESTIONS[asked].show(lab, row, messages)
else:
    show_questions(lab)
    no_canvas(lab)
