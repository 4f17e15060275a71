"""The dialog that exports what the canvas shows."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

import streamlit as st

from arrival.base.counts import exact, parse_count
from arrival.base.errors import ArrivalError
from arrival.changes.overlay import Overlay
from arrival.export import EXPORTS, View, export_file, steps_at
from arrival.export.panels.choice import PANELS, panels_of
from arrival.formats.native.drawings_zip import file_stem
from arrival.jobs.outcome import State
from arrival.replay.frames import Json
from arrival.replay.search.replay import SearchReplay
from arrival.teaching.lecture.recipes import Recipe
from arrival.ui.canvas.keep_view import keep_chapter, keep_view
from arrival.ui.common.progress import follow, retry_button
from arrival.ui.common.widgets import as_text
from arrival.ui.state.lab import Lab

_TITLE = "Exporting"
_WAYS = ("Save a file", "Add to lecture")
_USUAL_STEPS = {"gif": 20, "beamer": 12}  # Of a range, until the user says otherwise.
_USUAL_PROBES = 500  # Each may cost a whole multi-run.


def ask_for_export(message: Json) -> None:
    """`message` tells what is on screen; see `player/screens/on-screen.js`."""
    st.session_state["exporting"] = parse_count(message["step"], "The step"), message


def offer_export(lab: Lab, view: View, recipe: Recipe | None = None, chapter: str = "") -> None:
    """A lecture keeps the view by the `recipe` of its replay, or as the `chapter` that it is."""
    if "exporting" not in st.session_state:
        return
    step, screen = st.session_state["exporting"]
    if screen["shaded"] is not None:
        view = replace(view, marks=view.marks | {"shaded": bool(screen["shaded"])})
    opening = {name: screen[name] for name in ("step", "latticeShaded", "folded")}
    opening["lattice"] = "lattice" in screen["panels"]
    view = replace(view, opening=view.opening | opening)
    keep = (
        partial(keep_chapter, lab, chapter)
        if chapter
        else partial(keep_view, lab, view, recipe, step)
    )
    _dialog(partial(_save_file, lab, view, step, screen["panels"]), keep)


def _close() -> None:
    st.session_state.pop("exporting", None)


def _choose_panels(view: View, on_screen: list[str]) -> View:
    offered = panels_of(view)
    if len(offered) == 1:
        return view
    with st.container(horizontal=True):
        chosen = tuple(name for name in offered if st.checkbox(PANELS[name], name in on_screen))
    if not chosen:
        raise ArrivalError("The picture is empty. Tick a panel.")
    lattice = view.extra.get("lattice", {})
    if "lattice" in chosen and lattice["shading"]:
        choice = view.opening["latticeShaded"]
        usual = not lattice.get("byHand")
        shaded = st.checkbox("Shade the lattice", usual if choice is None else choice)
        view = replace(view, extra=view.extra | {"lattice": lattice | {"shaded": shaded}})
    return replace(view, panels=chosen)


@st.dialog("Export this view", on_dismiss=_close)
def _dialog(save: Callable[[], None], keep: Callable[[], bool]) -> None:
    way = st.segmented_control(
        "Export", _WAYS, default=_WAYS[0], required=True, label_visibility="collapsed"
    )
    if way == _WAYS[0]:
        save()
    elif keep():
        _close()
        st.rerun()


def _save_file(lab: Lab, view: View, step: int, on_screen: list[str]) -> None:
    replay = view.replay
    names = [name for name, export in EXPORTS.items() if replay or export.most_steps == 1]
    if not isinstance(replay, SearchReplay) and "probes" in names:
        names.remove("probes")
    if isinstance(view.draft, Overlay):  # A table has one graph's counts.
        names = [name for name in names if EXPORTS[name].mime != "text/csv"]
    name = st.selectbox("Export as", names, format_func=lambda name: EXPORTS[name].title)
    export = EXPORTS[name]
    try:
        if export.is_picture:
            view = _choose_panels(view, on_screen)
        first = last = step
        if replay and export.most_steps > 1:
            most = _USUAL_PROBES if isinstance(replay, SearchReplay) else export.most_steps
            first, last = steps_at(replay, name, step, _USUAL_STEPS.get(name, most))
            with st.container(horizontal=True):
                typed = (
                    st.text_input("From step", exact(first)),
                    st.text_input("To step", exact(last)),
                )
            first, last = map(parse_count, typed, ("The first step", "The last step"))
    except ArrivalError as error:
        st.error(as_text(str(error)))
        return
    outcome = lab.jobs.ask(_TITLE, export_file, view, name, first, last)
    if outcome.state is State.RUNNING:
        follow({_TITLE: lab.jobs.wanted[_TITLE]}, lambda: False, "in dialog")
    elif outcome.value is None:
        fewer = " Fewer steps would be quicker." * (outcome.state is State.STOPPED and first < last)
        st.error(as_text(outcome.message + fewer))
        retry_button(lab.jobs.wanted[_TITLE], "retry in dialog")
    else:
        file = f"{file_stem(view.draft)}-{name}".removesuffix(f"-{export.extension[1:]}")
        file += export.extension
        label = as_text(f"Save {file}")
        content = outcome.value.content
        if outcome.value.note:
            st.warning(as_text(outcome.value.note))
        st.download_button(label, content, file, export.mime, type="primary", on_click="ignore")
        if export.mime.startswith("image/"):
            st.image(content.decode() if name == "svg" else content, width="stretch")
