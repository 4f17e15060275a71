"""Export's "Add to lecture". Each function tells whether it has added something."""

import streamlit as st

from arrival.base.counts import counted, exact
from arrival.base.errors import ArrivalError
from arrival.changes.overlay import Overlay
from arrival.export import View, steps_at
from arrival.export.view import check_drawable
from arrival.teaching.lecture.recipes import Recipe, of_marks
from arrival.teaching.lecture.views import read_view, view_source
from arrival.ui.common.widgets import as_text
from arrival.ui.state.lab import Lab

_USUAL_STEPS = 40
_PANELS = {"code": "Pseudocode", "table": "Table", "steps": "List of steps", "lattice": "Lattice"}


def keep_chapter(lab: Lab, address: str) -> bool:
    st.caption("The lecture gets this whole chapter, with its text and its question.")
    return st.button("Add this chapter", type="primary") and _add(lab, chapter=address)


def keep_view(lab: Lab, view: View, recipe: Recipe | None, step: int) -> bool:
    draft = view.draft.later if isinstance(view.draft, Overlay) else view.draft
    played = view.replay.title if view.replay else ""
    usual = ": ".join(filter(None, (draft.name, played))) or "The graph"
    with st.form("keep view", border=False):
        title = st.text_input("Title", placeholder=usual, autocomplete="off")
        text = st.text_area("Text, if you want any", help="Markdown, with formulas between $.")
        lines = _steps_and_panels(view, step)
        if not st.form_submit_button("Add this view", type="primary"):
            return False
    lines |= (recipe or of_marks(draft, view.marks)).lines(draft)
    source = view_source(title.strip() or usual, text, lines)
    try:
        check_drawable(draft)
        steps, replay = read_view(source).steps, view.replay
        if steps and replay and replay.complete and steps[0] > replay.known:
            raise ArrivalError(f"The last step is {exact(replay.known)}. Choose up to that.")
    except ArrivalError as error:
        cause = str(error)
        st.error(as_text(cause.partition(": ")[2] if cause.startswith("Line ") else cause))
        return False
    return _add(lab, source=source)


def _steps_and_panels(view: View, step: int) -> dict[str, str]:
    if view.replay is None:
        return {}
    first, last = map(exact, steps_at(view.replay, "beamer", step, _USUAL_STEPS))
    with st.container(horizontal=True):
        steps = f"{st.text_input('From step', first)} to {st.text_input('To step', last)}"
    shown = {"code": not view.opening["folded"], "table": True, "steps": True}
    if view.extra.get("lattice"):
        shown["lattice"] = view.opening["lattice"]
    with st.container(horizontal=True):
        panels = [name for name, is_shown in shown.items() if st.checkbox(_PANELS[name], is_shown)]
    return {"steps": steps, "panels": ", ".join(panels) or "none"}


def _add(lab: Lab, **item: str) -> bool:
    try:
        lab.lecture.add(**item)
    except ArrivalError as error:
        st.error(as_text(str(error)))
        return False
    size = counted(len(lab.lecture.sources), "entry", "entries")
    st.toast(f"Added. Your lecture has {size}. It is on Learn, under “Your lecture”.")
    return True
