"""Your lecture: the list of its views and chapters, and the one file that is made of it."""

from dataclasses import replace
from functools import lru_cache, partial

import streamlit as st

from arrival.base.counts import counted, short
from arrival.base.errors import ArrivalError, quoted
from arrival.export.publishing.lecture import lecture_file
from arrival.formats.native.archives import by_number
from arrival.jobs.session import LONGEST_LIMIT
from arrival.teaching.lecture.entries import Entry, archive_of, entries_in, entry_of
from arrival.teaching.lecture.views import KeptView, reworded, words_of
from arrival.ui.canvas.canvas import no_canvas
from arrival.ui.common.toolbar import bare_toolbar
from arrival.ui.common.widgets import as_text, bound, files_field, menu
from arrival.ui.learn.course import back_button, course_lessons
from arrival.ui.learn.writing import file_name
from arrival.ui.state.lab import Lab
from arrival.ui.state.lecture import Item

_MAKING = "Making the lecture"
_HOW = (
    "**Collect views and chapters, and get one file that needs no Python and no network.** "
    "On any page of the lab, press Export and then “Add to lecture”. Add chapters above."
)


def show_lecture(lab: Lab) -> None:
    row, messages = bare_toolbar(lab)
    with messages:
        lessons = course_lessons()
    course = {address: Entry(address, lesson, address) for address, lesson in lessons.items()}
    items = lab.lecture.items
    entries = {id_: _entry(item, course) for id_, item in items.items()}
    whole = [entry for entry in entries.values() if isinstance(entry, Entry)]
    with row:
        _commands(lab, course, whole)
    left, right = st.columns([2, 1], gap="large")
    with left, st.container(key="lecture", gap="xsmall"):
        if not items:
            st.info(_HOW)
        for number, (id_, entry) in enumerate(entries.items(), 1):
            _row(lab, number, id_, items[id_], entry)
        if lab.lecture.removed:
            st.button("Undo the removal", type="tertiary", on_click=lab.lecture.put_back)
    with right:
        if whole:
            _publish(lab, tuple(whole))
    no_canvas(lab)


def _entry(item: Item, course: dict[str, Entry]) -> Entry | str:
    """Or why it cannot be read."""
    if item.chapter:
        return course.get(item.chapter) or f"This lab has no chapter {quoted(item.chapter)}."
    return _read(item.source)


@lru_cache(maxsize=400)
def _read(source: str) -> Entry | str:
    try:
        entry = entry_of("This entry", source)
    except ArrivalError as error:
        return str(error)
    return replace(entry, name=entry.lesson.title)


def _commands(lab: Lab, course: dict[str, Entry], entries: list[Entry]) -> None:
    titles = {address: entry.lesson.title for address, entry in course.items()}
    own = {f"own {id_}": _read(source) for id_, source in lab.lessons.sources.items()}
    titles |= {key: f"Yours: {it.lesson.title}" for key, it in own.items() if isinstance(it, Entry)}

    def add(key: str) -> None:
        with lab.reporting():
            if key in course:
                lab.lecture.add(chapter=key)
            else:
                lab.lecture.add(source=lab.lessons.sources[key.removeprefix("own ")])

    def take(files: list[tuple[str, bytes]]) -> None:
        ours = {entry.lesson.source: address for address, entry in course.items()}
        with lab.reporting():
            for entry in [
                entry for file in sorted(files, key=_by_name) for entry in entries_in(*file)
            ]:
                source = entry.lesson.source
                lab.lecture.add(
                    **{"chapter": ours[source]} if source in ours else {"source": source}
                )

    choice = bound("add chapter", None, add)
    menu("Add a chapter", [*titles], format_func=titles.get, width=300, **choice)
    with st.popover("Upload", icon=":material/upload:", key="upload lecture", on_change="rerun"):
        files_field("Lesson files, or a ZIP of them", "upload lecture", take)
    st.download_button(
        "Download as lesson files",
        partial(archive_of, [(entry.lesson.title, entry.lesson.source) for entry in entries]),
        file_name(lab.lecture.title or "lecture", "zip"),
        "application/zip",
        icon=":material/download:",
        disabled=not entries,
        on_click="ignore",
    )
    back_button(lab)


def _by_name(file: tuple[str, bytes]) -> tuple[int, str]:
    return by_number(file[0].lower())


def _row(lab: Lab, number: int, id_: str, item: Item, entry: Entry | str) -> None:
    lecture = lab.lecture
    with st.container(horizontal=True, vertical_alignment="center", border=True):
        if isinstance(entry, str):
            st.markdown(f"{number}\\. :red[{as_text(entry)}] It is left out.", width="stretch")
        else:
            title = as_text(entry.lesson.title[:200])
            st.markdown(f"**{number}\\. {title}** · {_about(entry)}", width="stretch")
            if isinstance(entry.lesson, KeptView):
                _words(lab, id_, item)
        for label, by, end in (("Up", -1, 1), ("Down", 1, len(lecture.sources))):
            move = partial(lecture.move, id_, by)
            st.button(
                label, f"{label} {id_}", on_click=move, type="tertiary", disabled=number == end
            )
        st.button("Remove", f"out {id_}", type="tertiary", on_click=lecture.take_out, args=(id_,))


def _about(entry: Entry) -> str:
    lesson = entry.lesson
    if not isinstance(lesson, KeptView):
        return "chapter" if lesson.plays else counted(len(lesson.questions), "question")
    steps = lesson.steps
    return f"{counted(len(steps), 'step')} from {short(steps[0])}" if steps else "view"


def _words(lab: Lab, id_: str, item: Item) -> None:
    def change(index: int, new: str) -> None:
        if now := lab.lecture.items.get(id_):
            words = [*words_of(now.source)]
            words[index] = new
            lab.lecture.put(id_, replace(now, source=reworded(now.source, *words)))

    title, text = words_of(item.source)
    with st.popover("Edit", type="tertiary", key=f"edit {id_}"):
        st.text_input("Title", width=420, **bound(f"{id_} title", title, partial(change, 0)))
        st.text_area("Text", width=420, **bound(f"{id_} text", text, partial(change, 1)))


def _publish(lab: Lab, entries: tuple[Entry, ...]) -> None:
    typed = bound("title", lab.lecture.title or "", partial(setattr, lab.lecture, "title"))
    st.text_input("The lecture's title", placeholder="Lecture", **typed)
    title = typed["value"].strip() or "Lecture"
    made = lab.jobs.ask(_MAKING, lecture_file, title, entries, 0, seconds=LONGEST_LIMIT).value
    st.download_button(
        "Download the lecture",
        made or b"",
        file_name(title, "html"),
        "text/html",
        type="primary",
        disabled=made is None,
        on_click="ignore",
    )
    st.caption(
        "One file for any browser, such as from a USB stick. Page Down goes through all of it. "
        "This browser keeps the list."
    )
