"""The course on the Learn page: its lessons, and the ways from one into the lab and the form."""

from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from pathlib import Path

import streamlit as st

from arrival.base.counts import exact
from arrival.base.errors import ArrivalError
from arrival.host.streamlit_host import Block
from arrival.replay.frames import Json
from arrival.teaching.chapters import LECTURE, WRITE, entry_files
from arrival.teaching.lessons import read_lesson_file
from arrival.teaching.questions import PAGE_OF, Lesson, Showing
from arrival.teaching.student.course import course_menu
from arrival.teaching.student.wording import button
from arrival.ui.canvas.student import show_lesson
from arrival.ui.common.widgets import as_text
from arrival.ui.state.lab import Lab


def show_course(lab: Lab, address: str, messages: Block) -> None:
    with messages:
        lessons = course_lessons()
    if not lessons:
        return
    if address not in lessons:
        address = lab.settings.topic = next(iter(lessons))
    lesson, menu = lessons[address], course_menu(lessons, address, lab.student.answers)
    ours = [button("Open this graph in the lab", {"type": "lab"})] if lesson.plays else []
    ours.append(button("Write your own", {"type": "write"}, quiet=True))
    menu["buttons"][:0] = [*ours, button("Your lecture", {"type": "lecture"}, quiet=True)]
    handlers: dict[str, Callable[[Json], None]] = {
        "lesson": lambda message: setattr(lab.settings, "topic", message["address"]),
        "write": lambda _: _leave_for(WRITE, lab, address),
        "lecture": lambda _: _leave_for(LECTURE, lab, address),
    }
    if plays := lesson.plays:
        handlers["lab"] = lambda _: _open_in_lab(lab, plays)
    show_lesson(lab, lesson, menu=menu, on=handlers)


def course_lessons() -> dict[str, Lesson]:
    """The lessons that can be read, by address. The others' mistakes are shown."""
    lessons, files = {}, entry_files()
    # A lesson may name any file beside it.
    beside = (
        file for folder in {path.parent for path in files.values()} for file in folder.iterdir()
    )
    changed = max((file.stat().st_mtime_ns for file in beside if file.exists()), default=0)
    for address, path in files.items():
        try:
            lessons[address] = _read(path, changed)
        except ArrivalError as error:
            st.error(as_text(str(error)))
    return lessons


@lru_cache(maxsize=200)
def _read(path: Path, changed: int) -> Lesson:
    return read_lesson_file(path)


def _leave_for(topic: str, lab: Lab, address: str) -> None:
    st.session_state["chapter before"], lab.settings.topic = address, topic


def back_button(lab: Lab) -> None:
    back = lab.settings, "topic", st.session_state.get("chapter before", "")
    st.button("Back to the chapters", type="tertiary", on_click=setattr, args=back)


def _open_in_lab(lab: Lab, plays: Showing) -> None:
    lab.open(plays.draft, plays.sample)
    lab.settings = replace(
        lab.settings,
        method="phi" if plays.show in ("phi", "why near", "why root") else "hand",
        explain=plays.show in ("phi", "why near", "cycles"),
        w=dict(zip(plays.draft.S, map(exact, plays.w), strict=False)),
        order=plays.order,
        search=plays.search,
        why="",
        testing=plays.show == "why coins",
        part=[*plays.draft.switches] if plays.show == "why coins" else [],
        debugging="flips" if plays.show == "why swap" else lab.settings.debugging,
    )
    lab.next_page = PAGE_OF[plays.show]
