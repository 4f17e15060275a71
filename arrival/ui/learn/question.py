"""A chapter's question, and what the student is told of their answer."""

from dataclasses import replace

import streamlit as st

from arrival.base.counts import short
from arrival.base.errors import ArrivalError
from arrival.teaching.answers import is_right
from arrival.teaching.lessons import Chapter, right_answer
from arrival.ui.canvas.component import digest
from arrival.ui.common.answer_field import answer_field
from arrival.ui.common.lesson_text import lesson_label, lesson_text
from arrival.ui.common.widgets import as_text
from arrival.ui.state.attempts import MAX_ANSWER, Attempt
from arrival.ui.state.lab import Lab


def is_done(lab: Lab, chapter: Chapter) -> bool:
    return lab.attempts.get(_id(chapter), Attempt()).done


def forget_answers(lab: Lab) -> None:
    lab.attempts = dict.fromkeys(lab.attempts, Attempt())


def ask(lab: Lab, chapter: Chapter) -> None:
    id_ = _id(chapter)
    attempt = lab.attempts.get(id_, Attempt())
    _form(lab, chapter, attempt)
    if not attempt.given.strip() and not attempt.told:
        return
    answer = lab.jobs.ask("Checking", right_answer, chapter).value
    if answer is None:
        return
    shown = short(answer) if isinstance(answer, int) else answer.rstrip(".")
    shown = lesson_label(shown) if chapter.choices else as_text(shown)
    because = lesson_text(chapter.because)
    try:
        if attempt.told:
            st.info(f"**The answer:** {shown}. {because}")
        elif attempt.given == answer or (not chapter.choices and is_right(attempt.given, answer)):
            st.success(f"**Right:** {shown}. {because}")
        else:
            st.warning(f"**Not quite.** {lesson_text(chapter.reply_to(attempt.given))}")
            return
        lab.attempts[id_] = replace(attempt, done=True)
    except ArrivalError as error:
        st.warning(as_text(str(error)))


def _form(lab: Lab, chapter: Chapter, attempt: Attempt) -> None:
    id_, choices = _id(chapter), chapter.choices

    def submit(told: bool) -> None:
        lab.attempts[id_] = Attempt(answer(), told, is_done(lab, chapter))

    with st.form(f"question {id_}", border=False):
        st.markdown(f"**{lesson_label(chapter.question)}**")
        with st.container(horizontal=not choices, vertical_alignment="bottom"):
            answer = answer_field(
                id_, attempt.given, choices, MAX_ANSWER, label_visibility="collapsed"
            )
            with st.container(horizontal=True, width="content"):
                st.form_submit_button("Check", type="primary", on_click=submit, args=(False,))
                st.form_submit_button("Tell me", on_click=submit, args=(True,))


def _id(chapter: Chapter) -> str:
    """A question that its author changes is asked anew. One that only moves is not."""
    return digest(chapter.title, chapter.question, chapter.answer)
