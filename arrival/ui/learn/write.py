"""Write your own: the visitor's lessons, each beside a preview of what the student will see."""

import re

import streamlit as st

from arrival.base.errors import ArrivalError
from arrival.teaching.chapters import practice_file
from arrival.teaching.lesson_syntax import fields_in, lesson_text
from arrival.teaching.lessons import MAX_CHARACTERS, read_exercise
from arrival.teaching.questions import Lesson
from arrival.teaching.variants import MAX_VARIANTS
from arrival.ui.canvas.student import show_lesson
from arrival.ui.common.number_field import NumberField, all_right
from arrival.ui.common.toolbar import bare_toolbar, unlike
from arrival.ui.common.widgets import as_text, bound, bound_to, file_field, menu, picks
from arrival.ui.learn.course import back_button
from arrival.ui.learn.form import NEW_LESSON, lesson_form
from arrival.ui.learn.hand_out import hand_out
from arrival.ui.learn.marking import hand_in_field, show_marks
from arrival.ui.learn.writing import FILE, FORM, MARK, VIEWS, Writing, file_name
from arrival.ui.state.lab import Lab


def write_lesson(lab: Lab) -> None:
    row, _ = bare_toolbar(lab)
    writing: Writing = st.session_state.setdefault("writing", Writing())
    source = lab.lessons.sources.get(lab.lessons.open, NEW_LESSON)
    exercise, mistake = None, ""
    try:
        exercise = read_exercise(source)
    except ArrivalError as error:
        mistake = str(error)
    with row:
        _lesson_menu(lab)
        _commands(lab, source)
    left, right = st.columns([1, 2])
    with left, st.container(key="writing", gap="xsmall"):
        view = bound_to(writing, "view")
        picks(st.segmented_control, "View", VIEWS, label_visibility="collapsed", **view)
        _edit(lab, writing, source, exercise)
    with right, st.container(key="preview", gap="xsmall"):
        if exercise and writing.view == MARK:
            show_marks(lab, writing, exercise)
            show_lesson(lab, None, preview=True)
        elif exercise:
            _preview(lab, writing, exercise)
        else:
            _show_mistake(mistake, source)
            show_lesson(lab, None, preview=True)


def _edit(lab: Lab, writing: Writing, source: str, exercise: Lesson | None) -> None:
    if writing.view == FORM:
        try:
            lesson_form(lab, source)
            return
        except ArrivalError:
            st.caption("The form has no place for one of these lines. Mend it here.")
    if writing.view in (FORM, FILE):
        id_ = lab.lessons.open
        field = bound(f"{id_} file", source, lambda new: lab.lessons.change(id_, new))
        st.text_area("The lesson's file", height=480, **field)
    elif exercise and writing.view == MARK:
        hand_in_field(writing)
    elif exercise:
        hand_out(lab, writing, exercise)
    else:
        st.caption("Mend the mistake first.")


def _preview(lab: Lab, writing: Writing, exercise: Lesson) -> None:
    fields = []
    with st.container(horizontal=True, vertical_alignment="center", key="preview-head"):
        st.caption("As the student will see it", width="stretch")
        if exercise.varies:
            fields.append(NumberField.of(writing, "number", "Variant", 1, MAX_VARIANTS))
            st.caption("Variant", width="content")
            fields[0].show(width=70, label_visibility="collapsed")
            after = writing, "number", writing.number % MAX_VARIANTS + 1
            st.button("Next variant", on_click=setattr, args=after)
    shown = exercise if all_right(*fields) else None
    show_lesson(lab, shown, number=writing.number, preview=True)


def _show_mistake(mistake: str, source: str) -> None:
    st.error(as_text(mistake))
    if named := re.match(r"Line ([0-9]+):", mistake):
        at = int(named[1])
        rows = list(enumerate(source.split("\n"), 1))[max(0, at - 3) : at + 2]
        shown = (f"{'→' if n == at else ' '} {n:>3}  {row[:200]}" for n, row in rows)
        st.code("\n".join(shown), language=None)


def _lesson_menu(lab: Lab) -> None:
    lessons = lab.lessons
    ids: dict[str, str] = {}
    unchanged = {} if lessons.open in lessons.sources else {lessons.open: "title: New lesson"}
    for id_, source in reversed((lessons.sources | unchanged).items()):
        ids[unlike(ids, _title(source) or "Untitled")] = id_
    current = next(title for title, id_ in ids.items() if id_ == lessons.open)
    choice = bound("lesson", current, lambda title: setattr(lessons, "open", ids[title]))
    menu("Your lessons, kept in this browser", list(ids), width=280, **choice)


def _commands(lab: Lab, source: str) -> None:
    state, lessons = st.session_state, lab.lessons

    def start(source: str | None) -> None:
        lessons.start(source)
        state["new lesson"] = False
        lab.error = ""

    def take(content: bytes, name: str) -> None:
        with lab.reporting():
            start(_uploaded(content))

    with st.popover("New", key="new lesson", on_change="rerun"):
        st.button("Start with one question", on_click=start, args=(None,))
        st.button(
            "Start from the ready homework",
            on_click=lambda: start(lesson_text(practice_file().read_bytes())),
        )
    with st.popover("Upload", icon=":material/upload:", key="upload lesson", on_change="rerun"):
        file_field("A lesson file", "upload lesson", take)
    id_, name = lessons.open, file_name(_title(source), "txt")
    st.download_button(
        "Download",
        source,
        name,
        "text/plain",
        icon=":material/download:",
        on_click="ignore",
    )
    st.button("Undo edit", disabled=not lessons.undos, on_click=lessons.undo)
    st.button("Remove lesson", disabled=id_ not in lessons.sources, on_click=lessons.remove)
    back_button(lab)


def _uploaded(content: bytes) -> str:
    """A lesson with a mistake opens all the same, so that it can be mended."""
    if len(content) > 4 * MAX_CHARACTERS:
        raise ArrivalError(
            f"The file is too large. A lesson has up to {MAX_CHARACTERS:,} characters."
        )
    source = lesson_text(content)
    if not fields_in(source):
        raise ArrivalError(
            "This is no lesson: it has no line such as 'title:' or 'question:'. "
            "To use a graph, open it on the Graph page."
        )
    return source


def _title(source: str) -> str:
    return next((line.value for line in fields_in(source) if line.key == "title"), "")[:80]
