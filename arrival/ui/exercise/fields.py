"""The fields and buttons with which a question is answered."""

import streamlit as st

from arrival.formats.native.flow_file import flow_lines
from arrival.teaching.exercises.run_tasks import DrawLongRun, GiveFlow
from arrival.teaching.exercises.set_tasks import FindFixedPoint
from arrival.teaching.exercises.typed import TypedAnswer
from arrival.teaching.exercises.written import lines_in
from arrival.ui.common.answer_field import answer_field
from arrival.ui.common.widgets import as_text, bound
from arrival.ui.exercise.clicks import after_probe, manner_of
from arrival.ui.exercise.drawing import as_lines
from arrival.ui.exercise.sheet import MAX_ANSWER, Sheet

_GIVE_UP = "Shows the model answer. The question then scores nothing."


def answer_fields(sheet: Sheet) -> None:
    task = sheet.task
    if isinstance(task, TypedAnswer):
        _short_answer(sheet)
        return
    if isinstance(task, FindFixedPoint):
        _probe(sheet, task)
    elif (name := manner_of(task).listed) and (lines := lines_in(sheet.work.given)):
        st.markdown(f"**{name}:** {as_text('; '.join(lines))}")
    with st.container(horizontal=True, gap="xsmall"):
        st.button("Check", type="primary", on_click=sheet.ask_for_check)
        if not isinstance(task, FindFixedPoint | DrawLongRun):
            st.button("Undo", disabled=not sheet.scratch.undos, on_click=sheet.undo)
            st.button("Clear", disabled=not sheet.work.given, on_click=_write, args=(sheet, ""))
        st.button("Give up", on_click=sheet.give_up, help=_GIVE_UP)


def typed_instead(sheet: Sheet) -> None:
    task, text = sheet.task, sheet.work.given
    if not (label := manner_of(task).typed):
        return
    if isinstance(task, DrawLongRun):
        text = as_lines(sheet)
    elif isinstance(task, GiveFlow) and not text:
        text = flow_lines(task.a, task.counts(""))
    with st.expander("Type it instead"):
        field = bound(f"typed {sheet.id}", text, lambda typed: _write(sheet, typed))
        st.text_area(as_text(label), height="content", **field)


def _write(sheet: Sheet, given: str) -> None:
    with sheet.acting():
        sheet.write(given)


def _short_answer(sheet: Sheet) -> None:
    def submit() -> None:
        _write(sheet, answer())
        sheet.ask_for_check()

    with st.form(f"answer {sheet.id}", border=False):
        answer = answer_field(sheet.id, sheet.work.given, sheet.task.problem.choices, MAX_ANSWER)
        with st.container(horizontal=True, gap="xsmall"):
            st.form_submit_button("Check", type="primary", on_click=submit)
            st.form_submit_button("Give up", on_click=sheet.give_up, help=_GIVE_UP)


def _probe(sheet: Sheet, task: FindFixedPoint) -> None:
    names, left = task.a.named(task.a.S), task.k - len(lines_in(sheet.work.given))
    keys = [f"guess {sheet.id} {i}" for i in range(len(names))]

    def submit() -> None:
        with sheet.acting():
            w = [st.session_state[key] for key in keys]
            sheet.write(after_probe(task, sheet.work.given, w))

    if left > 0:
        with (
            st.form(f"probe {sheet.id}", border=False, clear_on_submit=True),
            st.container(horizontal=True, vertical_alignment="bottom", gap="xsmall"),
        ):
            for name, key in zip(names, keys, strict=True):
                st.text_input(as_text(f"w at {name}"), key=key, width=110, autocomplete="off")
            st.form_submit_button("Probe", on_click=submit)
    st.caption(f"Probes left: {max(left, 0)} of {task.k}. A probe cannot be taken back.")
