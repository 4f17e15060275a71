"""The row of controls at the top of each page, and the messages below it."""

from collections.abc import Container
from itertools import count

import streamlit as st

from arrival.base.errors import listed
from arrival.base.plugins import edited
from arrival.editing.draft import Draft
from arrival.host.streamlit_host import Block
from arrival.teaching.samples import samples
from arrival.ui.common.problems import show_problems
from arrival.ui.common.widgets import as_text, bound, menu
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
    if files := edited():
        messages.warning(as_text(f"To use the changes in {listed(files)}, start the app again."))
    return messages


def graph_menu(lab: Lab) -> None:
    """The visitor's own graphs, the latest first, and then the samples."""
    graph = lab.graph
    graphs: dict[str, tuple[Draft, str | None, str | None]] = {}

    def offer(title: str, draft: Draft, sample: str | None, drawing: str | None) -> str:
        title = unlike(graphs, title)
        graphs[title] = draft, sample, drawing
        return title

    current = ""
    if not graph.sample and not graph.drawing:
        unnamed = "Untitled graph" if graph.draft.switches else "New graph"
        current = offer(graph.draft.name or unnamed, graph.draft, None, None)
    for id_, draft in reversed(lab.drawings.drafts.items()):
        title = offer(f"Yours: {lab.drawings.kept[id_].title}", draft, None, id_)
        current = title if id_ == graph.drawing else current
    for name, draft in samples().items():
        title = offer(draft.name or name, draft, name, None)
        current = title if name == graph.sample else current
    choice = bound("graph", current, lambda title: lab.open(*graphs[title]))
    menu("Switch graph", list(graphs), width=250, **choice)


def unlike(taken: Container[str], title: str) -> str:
    titles = (f"{title} ({i})" if i > 1 else title for i in count(1))
    return next(title for title in titles if title not in taken)
