"""The row of controls at the top of each page, and the messages below it."""

from collections.abc import Callable, Container
from functools import partial
from itertools import count

import streamlit as st

from arrival.host.streamlit_host import Block
from arrival.teaching.samples import samples
from arrival.ui.common.following import show_saves
from arrival.ui.common.problems import show_problems
from arrival.ui.common.widgets import as_text, bound, menu
from arrival.ui.state.followed_file import followed_file
from arrival.ui.state.lab import Lab

# On a phone, the styles hide the rest of the row until this is opened.
_FOLD = '<details class="al-fold"><summary>Options</summary></details>'


def toolbar(lab: Lab) -> tuple[Block, Block]:
    """The row, which starts with the menu of graphs, and the messages: first its problems."""
    row, messages = bare_toolbar(lab)
    with row:
        graph_menu(lab)
        st.html(_FOLD)
    with messages:
        show_problems(lab)
    return row, messages


def bare_toolbar(lab: Lab) -> tuple[Block, Block]:
    row = st.container(horizontal=True, vertical_alignment="bottom", key="toolbar")
    return row, page_messages(lab)


def page_messages(lab: Lab) -> Block:
    """The place for messages, with those that the lab has."""
    messages = st.container(key="messages", gap="xsmall")
    for kind, show in (("error", st.error), ("notice", st.warning)):
        if text := getattr(lab, kind):
            with messages.container(horizontal=True, vertical_alignment="center", wrap=False):
                show(as_text(text))
                st.button("Dismiss", key=f"dismiss {kind}", on_click=setattr, args=(lab, kind, ""))
    with messages:
        show_saves(lab)
    return messages


def graph_menu(lab: Lab) -> None:
    """The followed file, the visitor's own graphs with the latest first, and then the samples."""
    graph, source = lab.graph, followed_file()
    openers: dict[str, Callable[[], None]] = {}

    def offer(title: str, opener: Callable[[], None]) -> str:
        openers[title := unlike(openers, title)] = opener
        return title

    current = ""
    if source and (version := source.state().good):
        title = offer(f"File: {source.name}", partial(lab.take_file, version))
        current = title if graph.file == version.mark and not graph.drawing else ""
    if not (current or graph.sample or graph.drawing):
        unnamed = "Untitled graph" if graph.draft.switches else "New graph"
        current = offer(graph.draft.name or unnamed, partial(lab.open, graph.draft))
    for id_, draft in reversed(lab.drawings.drafts.items()):
        title = offer(f"Yours: {lab.drawings.kept[id_].title}", partial(lab.open, draft, None, id_))
        current = title if id_ == graph.drawing else current
    for name, draft in samples().items():
        title = offer(draft.name or name, partial(lab.open, draft, name))
        current = title if name == graph.sample else current
    choice = bound("graph", current, lambda title: openers[title]())
    menu("Switch graph", list(openers), width=250, **choice)


def unlike(taken: Container[str], title: str) -> str:
    titles = (f"{title} ({i})" if i > 1 else title for i in count(1))
    return next(title for title in titles if title not in taken)
