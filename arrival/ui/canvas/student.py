"""The student's view, mounted in the app. All that it does is in `teaching/student/`."""

from functools import partial

import streamlit as st

from arrival.export import View
from arrival.jobs.outcome import State
from arrival.replay.frames import Json
from arrival.teaching.link import PAGE
from arrival.teaching.picking_ahead import pick_ahead
from arrival.teaching.questions import Lesson
from arrival.ui.canvas.canvas import standing_handlers
from arrival.ui.canvas.component import Handlers, mount
from arrival.ui.canvas.export_dialog import ask_for_export, offer_export
from arrival.ui.state.lab import Lab
from arrival.ui.state.links import link_to
from arrival.ui.state.persistence import to_keep


def show_lesson(
    lab: Lab,
    lesson: Lesson | None,
    seed: int = 0,
    number: int | None = None,
    *,
    preview: bool = False,
    menu: Json | None = None,
    on: Handlers | None = None,
) -> None:
    """Mount the view. Without a lesson, it only reaches the storage and the address."""
    view, before = lab.preview if preview else lab.student, set(lab.jobs.wanted)
    view.open(lesson, seed, number)
    data = view.show()
    for title in lab.jobs.wanted.keys() - before:
        if (job := lab.jobs.wanted[title]).outcome.state is State.FAILED:
            job.dismissed = True  # The view has told why.
    if lesson and data["lesson"].get("question") and not preview:
        pick_ahead(lesson, seed)
    data["lesson"]["menu"] = menu
    handlers = {**standing_handlers(lab), "window": view.hear, "export": ask_for_export}
    if st.session_state["page"] == PAGE:  # The visitor's own graph and link stay as they are.
        data |= {"keep": {"answers": data["answers"]}, "link": {"stays": True}}
        handlers["link"] = partial(_take_link, lab)
    else:
        data |= {"keep": to_keep(lab), "link": link_to(lab, lab.draft)}
    del data["answers"]
    if play := view.played:
        data["replay"]["goTo"] = lab.next_step
    mount(lab, data, {**handlers, **(on or {})})
    if play:
        opening = {"panels": data["replay"]["panels"]}
        exported = View(play.draft, play.replay, data["marks"], play.extra, opening=opening)
        offer_export(lab, exported, chapter=menu["open"] if menu else "")


def _take_link(lab: Lab, message: Json) -> None:
    lab.fragment = message["parameters"]
