"""The reason behind a page's claim, played on the visitor's own graph in place of that page."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from arrival.host.streamlit_host import Block
from arrival.replay.reasons import REASONS, Case, reason_replay
from arrival.scene.layout import by_layers
from arrival.teaching.chart import chart_data
from arrival.teaching.lecture.recipes import of_reason
from arrival.ui.canvas.canvas import canvas
from arrival.ui.canvas.player import ShownReplay
from arrival.ui.common.widgets import bound_to, menu
from arrival.ui.state.lab import Lab

_OF_PAGE = (
    ("flow", "stops"),
    ("swap",),
    ("order", "monotone"),
    ("half", "balance", "cap"),
    ("root", "near", "fvs"),
)


def asks_why(lab: Lab, first: str) -> bool:
    """Whether a reason is open of the page whose `first` reason has this name."""
    return lab.settings.why in _beside(first)


def _beside(name: str) -> tuple[str, ...]:
    return next(names for names in _OF_PAGE if name in names)


def why_button(lab: Lab, name: str) -> None:
    """Beside a claim that the page makes."""
    opens = lab.settings, "why", name
    st.button("Why?", help=REASONS[name].question, on_click=setattr, args=opens)


def why_action(lab: Lab, name: str) -> dict[str, Callable[[int], None]]:
    """Beside the narration, among `ShownReplay.actions`."""
    return {"Why?": lambda _step: setattr(lab.settings, "why", name)}


def show_reason(
    lab: Lab, row: Block, case: Case, on_back: Callable[[], None] | None = None
) -> None:
    """The rest of the page."""
    name = lab.settings.why

    def back() -> None:
        lab.settings.why = ""
        if on_back:
            on_back()

    with row:
        menu(
            "Reason",
            _beside(name),
            format_func=lambda key: REASONS[key].question,
            width=330,
            **bound_to(lab.settings, "why"),
        )
        st.button("Back", on_click=back)
    story = lab.jobs.ask("Preparing the reason", reason_replay, name, case).value
    if story is None:
        canvas(lab)
        return
    extra = {"costs": chart_data()} if name == "root" else story.extra
    shown = ShownReplay(
        story, (name, case.S, case.w, case.flow), of_reason(name, case), extra=extra
    )
    draft = replace(lab.draft, positions=by_layers(case.a)) if REASONS[name].by_layers else None
    canvas(lab, shown, instead=draft)
