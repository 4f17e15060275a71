"""A lesson as a form. Each change is written into the lesson's file, which is all that is kept."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any, Literal

import streamlit as st

from arrival.orders import ORDERS
from arrival.tarski import SEARCHES
from arrival.teaching.kinds.table import CHOICE, KINDS, SWITCH, Kind, kind_of, wording_for
from arrival.teaching.lesson_outline import Outline, QuestionOutline, outline_of, source_of
from arrival.teaching.lessons import MAX_QUESTIONS
from arrival.teaching.questions import PAGE_OF
from arrival.ui.common.widgets import as_text, bound, menu, picks
from arrival.ui.learn.graph_fields import graph_fields, switches_of
from arrival.ui.state.lab import Lab

_NEW_QUESTION = QuestionOutline(wording_for("steps"), "steps")
_FIRST_CHOICES = (("Yes", ""), ("No", ""))
NEW_LESSON = source_of(Outline("My exercise", "fall 7", "", (_NEW_QUESTION,)))


@dataclass
class Form:
    """Several fields may change before the page is drawn again, so `outline` follows them."""

    lab: Lab
    lesson: str
    outline: Outline

    def change(self, **fields: Any) -> None:
        self.outline = replace(self.outline, **fields)
        self.lab.lessons.change(self.lesson, source_of(self.outline))
        self.lab.error = ""

    def change_question(self, i: int, **fields: Any) -> None:
        questions = list(self.outline.questions)
        questions[i] = replace(questions[i], **fields)
        self.change(questions=tuple(questions))
        self.lab.preview.index = i

    def field(self, name: str, value: Any, store: Callable[[Any], None]) -> dict[str, Any]:
        return bound(f"{self.lesson} {name}", value, store)

    def of_lesson(self, name: str) -> dict[str, Any]:
        return self.field(name, getattr(self.outline, name), lambda new: self.change(**{name: new}))

    def of_question(self, i: int, name: str) -> dict[str, Any]:
        value = getattr(self.outline.questions[i], name)
        return self.field(f"{i} {name}", value, lambda new: self.change_question(i, **{name: new}))

    def setting(self, key: str) -> dict[str, Any]:
        def store(new: str) -> None:
            self.change(settings={**self.outline.settings, key: new})

        return self.field(key, self.outline.settings.get(key, ""), store)


def lesson_form(lab: Lab, source: str) -> None:
    """Raises an `ArrivalError`, before it draws anything, if a line has no place in the form."""
    form = Form(lab, lab.lessons.open, outline_of(source))
    st.text_input("Title", **form.of_lesson("title"))
    graph_fields(lab, form.lesson, form.outline.graph, lambda words: form.change(graph=words))
    height: Literal["content"] | int = "content" if form.outline.text else 68
    st.text_area(
        "Text", height=height, placeholder="Optional, in Markdown", **form.of_lesson("text")
    )
    with st.container(border=True, gap="xsmall"):
        _question(form, _question_menu(form))
    with st.expander("More about the lesson"):
        _settings(form)


def _question_menu(form: Form) -> int:
    """The index of the question that is being edited."""
    state, size = st.session_state, len(form.outline.questions)
    key = f"edited question {form.lesson}"
    i: int = min(state.get(key, 0), size - 1)

    def go(number: int) -> None:
        state[key] = number - 1
        form.lab.preview.index = number - 1

    def add() -> None:
        form.change(questions=(*form.outline.questions, _NEW_QUESTION))
        go(size + 1)

    def move(to: int | None) -> None:
        questions = list(form.outline.questions)
        question = questions.pop(i)
        if to is not None:
            questions.insert(to, question)
            go(to + 1)
        form.change(questions=tuple(questions))

    numbers = range(1, max(min(size, MAX_QUESTIONS + 1), i + 1) + 1)
    with st.container(horizontal=True, vertical_alignment="bottom"):
        edited = form.field("edited", i + 1, go)
        picks(st.pills, "Questions", numbers, required=True, width="content", **edited)
        st.button("Add a question", disabled=size >= MAX_QUESTIONS, on_click=add)
    if size > 1:
        with st.container(horizontal=True):
            button = partial(st.button, type="tertiary")
            button("Move earlier", disabled=i == 0, on_click=move, args=(i - 1,))
            button("Move later", disabled=i == size - 1, on_click=move, args=(i + 1,))
            button("Remove question", on_click=move, args=(None,))
    return i


def _question(form: Form, i: int) -> None:
    question = form.outline.questions[i]
    kind, words = kind_of(question.answer)
    kinds = {kind.title: kind for kind in KINDS}
    switches = switches_of(question.about or form.outline.graph)
    switches = tuple(" ".join(name.split()) for name in switches if name.strip())

    def pick(title: str) -> None:
        picked, choices = kinds[title], form.outline.questions[i].choices
        if choices in ((), _FIRST_CHOICES):  # The author's own stay.
            choices = _FIRST_CHOICES if picked is CHOICE else ()
        answer = picked.first_answer(next(iter(switches), SWITCH.example))
        _set_answer(form, i, answer, choices=choices)

    menu("Kind", list(kinds), **form.field(f"{i} kind", kind.title if kind else None, pick))
    if kind and words:
        _arguments(form, i, kind, list(words.values()), switches)
    st.text_input("Question", **form.of_question(i, "question"))
    is_choice = kind is CHOICE
    if is_choice:
        _replies(form, i, "choices", "Choice")
    with st.expander("More about this question"):
        store = lambda words: form.change_question(i, about=words)  # noqa: E731
        graph_fields(form.lab, f"{form.lesson} {i}", question.about, store, of_question=True)
        st.text_input(
            "Hint", placeholder="Told after a wrong answer", **form.of_question(i, "hint")
        )
        because = form.of_question(i, "because")
        st.text_input("Because", placeholder="Told after the right answer", **because)
        if not is_choice:
            _replies(form, i, "choices", "Choice")
        _replies(form, i, "mistakes", "Mistake")


def _set_answer(form: Form, i: int, answer: str, **fields: Any) -> None:
    """The question follows, until its author has given it words of their own."""
    old = form.outline.questions[i]
    is_ours = old.question in ("", wording_for(old.answer))
    form.change_question(
        i, answer=answer, question=wording_for(answer) if is_ours else old.question, **fields
    )


def _arguments(
    form: Form, i: int, kind: Kind, values: list[str], switches: tuple[str, ...]
) -> None:
    def store(place: int, value: str) -> None:
        values[place] = value
        with form.lab.reporting():
            _set_answer(form, i, kind.answer(values))

    with st.container(horizontal=True, wrap=False):
        for place, (argument, value) in enumerate(zip(kind.arguments, values, strict=True)):
            field = form.field(f"{i} {kind.title} {place}", value, partial(store, place))
            if options := switches if argument is SWITCH else argument.options:
                menu(argument.label, list(dict.fromkeys([*options, value])), **field)
            else:
                like = f"Optional, such as {argument.example}" if argument.after else None
                st.text_input(argument.label, placeholder=like, **field)


def _replies(form: Form, i: int, name: str, label: str) -> None:
    """A row for each, and an empty one to add another. A row that is emptied goes away."""
    rows = [[*row] for row in (*getattr(form.outline.questions[i], name), ("", ""))]

    def store(row: int, column: int, value: str) -> None:
        question, place = form.outline.questions[i], sum(map(any, rows[:row]))
        with form.lab.reporting():
            if name == "choices" and not (value.strip() or rows[row][1 - column]):
                question = question.without_choice(place) if any(rows[row]) else question
            rows[row][column] = value.strip()
            kept = tuple(tuple(row) for row in rows if any(row))
            form.change_question(i, answer=question.answer, **{name: kept})

    for row, values in enumerate(rows[:100]):
        labels = (f"{label} {row + 1}", as_text(f"Reply to {label.lower()} {row + 1}"))
        with st.container(horizontal=True, wrap=False):
            for column, value in enumerate(values):
                field = form.field(f"{i} {name} {row} {column}", value, partial(store, row, column))
                st.text_input(labels[column], **field)


def _settings(form: Form) -> None:
    with st.container(horizontal=True, wrap=False):
        st.text_input("S", placeholder="The graph's own", **form.setting("s"))
        st.text_input("w", placeholder="5 trains each", **form.setting("w"))
    for key, label, known in (
        ("order", "Order of a multi-run", ORDERS),
        ("search", "Search", SEARCHES),
        ("show", "Replay, as a chapter", PAGE_OF),
    ):
        options = list(dict.fromkeys(["", *known, form.outline.settings.get(key, "")]))
        menu(label, options, format_func=lambda name: name or "The usual", **form.setting(key))
    st.text_input("Panels, as a chapter", placeholder="code, table", **form.setting("panels"))
