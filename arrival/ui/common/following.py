"""A tab follows the launcher's file and plug-ins as they are saved."""

import streamlit as st

from arrival.base.ids import digest
from arrival.host.streamlit_host import undisturbed
from arrival.own.following import PluginState, plugin_state
from arrival.ui.common.widgets import as_text
from arrival.ui.state.followed_file import FileState, followed_file
from arrival.ui.state.lab import Lab
from arrival.ui.state.settings import Settings, edges_of, missing_methods, stand_ins

_LOOK_EVERY = 0.2  # Seconds.

_Seen = tuple[FileState | None, PluginState | None]


def follow_saves(lab: Lab) -> None:
    """Take in what was saved since, and draw the page again after the next save."""
    file, plugins = seen = _look()
    if not (file or plugins):
        return
    with undisturbed():
        if file and file.good:
            _take_file(lab, file)
        if plugins and plugins.loads != lab.plugin_loads:
            _take_plugins(lab, plugins)
    _watch(seen)


def show_saves(lab: Lab) -> None:
    """The messages about a save that was not taken in."""
    source, (file, plugins) = followed_file(), _look()
    if plugins and plugins.error:
        st.error(as_text(f"{plugins.error} Its last good version stays."))
    if not (source and file and lab.graph.file):
        return
    if file.error:
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.error(as_text(f"{file.error} The last good graph stays."))
            if file.doubted:
                st.button("Open it anyway", on_click=source.trust)
    elif (new := file.good) and new.mark not in (lab.graph.file, lab.declined_file):
        with st.container(horizontal=True, vertical_alignment="center", wrap=False):
            st.info(as_text(f"{source.name} has a newer version than the one that this began as."))
            st.button("Open the new one", on_click=lab.take_file, args=(new,))
            st.button("Keep mine", on_click=setattr, args=(lab, "declined_file", new.mark))


def _look() -> _Seen:
    source = followed_file()
    return source.state() if source else None, plugin_state()


@st.fragment(run_every=_LOOK_EVERY)
def _watch(seen: _Seen) -> None:
    if any(now is not then for now, then in zip(_look(), seen, strict=True)):
        st.rerun()


def _take_file(lab: Lab, file: FileState) -> None:
    """A version is taken in once, so that Undo can go back behind it."""
    was, new = lab.graph.file, file.good
    if not (was and new) or new.mark in (was, lab.taken_file):
        return
    if digest(edges_of(lab.draft)) in (was.edges, new.mark.edges):  # The visitor has changed none.
        is_changed = edges_of(lab.draft) != edges_of(new.draft)
        lab.take_file(new)
        if is_changed and st.session_state["page"] != "compare":
            st.toast("The file was saved, and this is its new graph. Compare shows what changed.")


def _take_plugins(lab: Lab, plugins: PluginState) -> None:
    lab.plugin_loads = plugins.loads
    lab.jobs.forget_all()
    if missing := missing_methods(vars(lab.settings)):
        lab.notice = stand_ins(missing)
        for name in missing:
            setattr(lab.settings, name, getattr(Settings, name))
