"""The exercise that a link holds, and nothing else. The visitor's own graph stays as it is."""

import streamlit as st

from arrival.base.errors import ArrivalError
from arrival.ui.canvas.student import show_lesson
from arrival.ui.common.widgets import as_text
from arrival.ui.learn.address import linked_exercise
from arrival.ui.shell import current_lab

lab = current_lab()
messages = st.container()
try:
    lesson, seed, number = linked_exercise(lab)
except ArrivalError as error:
    lesson, seed, number = None, 0, None
    messages.error(as_text(str(error)))
show_lesson(lab, lesson, seed, number)
