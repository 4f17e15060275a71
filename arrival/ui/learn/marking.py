"""Marking the files that a class has handed in for the open lesson."""

import streamlit as st

from arrival.base.counts import counted
from arrival.export.exercises import class_table
from arrival.formats.native.archives import Named
from arrival.jobs.session import LONGEST_LIMIT
from arrival.replay.text import clipped
from arrival.teaching.marking import CAN_COMPUTE, ClassMarks, marks_of
from arrival.teaching.questions import Lesson
from arrival.ui.common.widgets import as_text, files_field
from arrival.ui.learn.writing import Writing, file_name
from arrival.ui.state.lab import Lab


def hand_in_field(writing: Writing) -> None:
    def take(files: list[Named]) -> None:
        writing.hand_ins = tuple(dict.fromkeys((*writing.hand_ins, *files)))

    st.markdown(
        "Students press **Hand in**, and give you the file that it saves. Every answer in it is "
        f"checked again here. {CAN_COMPUTE}"
    )
    files_field("Hand-ins, or a ZIP of them", "", take)
    if writing.hand_ins:
        label = f"Forget {counted(len(writing.hand_ins), 'upload')}"
        st.button(label, on_click=setattr, args=(writing, "hand_ins", ()))


def show_marks(lab: Lab, writing: Writing, exercise: Lesson) -> None:
    if not writing.hand_ins:
        return
    arguments = exercise, writing.hand_ins
    if (
        marks := lab.jobs.ask("Marking", marks_of, *arguments, seconds=LONGEST_LIMIT).value
    ) is None:
        return
    marked = sum(row.score is not None for row in marks.rows)
    with st.container(horizontal=True, vertical_alignment="center"):
        st.markdown(
            f"**Marked {marked:,} of {counted(len(marks.rows), 'file')}.**", width="stretch"
        )
        name, content = file_name(f"{exercise.title} marks", "csv"), class_table.write(marks)
        st.download_button("Download the table", content, name, "text/csv", on_click="ignore")
    header = class_table.header(marks)
    order = [*header[:3], "note", *header[3:-1]]
    st.dataframe(
        [dict(zip(header, row, strict=True)) for row in class_table.rows(marks)],
        column_order=order,
        placeholder="",
    )
    if marked:
        _questions(marks)


def _questions(marks: ClassMarks) -> None:
    for i, tally in enumerate(marks.tallies, 1):
        head = f"**{i}\\. {as_text(clipped(tally.question, 100))}** Right: {tally.share}."
        mistakes = "; ".join(f"{count:,} × {mistake}" for mistake, count in tally.mistakes)
        st.markdown(head + f"  \n{as_text(mistakes)}" * bool(mistakes))
