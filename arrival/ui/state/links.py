"""What a link holds, and what opening one does. See docs/links.md.

A link is a page and parameters. They stand in the fragment, which `player/storage/fragment.js`
hands over, or in the query.
"""

from collections.abc import Mapping
from dataclasses import replace

import streamlit as st

from arrival.base.counts import parse_count
from arrival.base.errors import ArrivalError, listed, quoted
from arrival.editing.draft import Draft
from arrival.replay.frames import Json
from arrival.teaching.chapters import address_in_link, current_address
from arrival.teaching.samples import samples
from arrival.ui.state.lab import Lab
from arrival.ui.state.packing import packed, sample_of
from arrival.ui.state.settings import OF_BENCH, Settings
from arrival.ui.state.snapshot import Snapshot, unpack

MAX_LINK = 100_000  # Characters. No server sees a fragment, but mail and chat must carry it.

_SUBJECTS = {"state", "sample", "chapter"}
_OF_LEARN = ("chapter", "topic")
_SHOWN = {  # The settings that each page depends on.
    "choose-s": ("method", "phi", "explain", "trying", "uniform_cap", "why"),
    "multi-run": ("method", "phi", "w", "order", "seed", "moves", "tau", "finish", "why"),
    "tarski": ("method", "phi", "search", "uniform_cap", "guesses", "inside", "why"),
    "compare": ("debugging", "counts", "why"),
    "verify": ("flow_source", "flow", "why"),
}


def link_to(lab: Lab, shown: Draft) -> Json:
    """The link to the current page, which draws `shown`. The browser adds the step."""
    page = st.session_state["page"]
    if page == "learn":
        parameters = {"chapter": current_address(lab.settings.topic, lab.settings.chapter)}
        holds = "the chapter and the step"
        return {"page": page, "parameters": parameters, "holds": holds, "isAddress": True}
    if page == "experiments":  # It opens on a sweep, which draws no graph.
        page = "graph"
    shown, before = (lab.draft, lab.before) if page == "compare" else (shown, None)
    sample = lab.graph.sample if shown is lab.draft else None
    snapshot = Snapshot(shown, lab.settings, sample, before=before)
    state = packed("link", replace(snapshot, held=_settings_shown(page, lab.settings)))
    return {
        "page": page,
        "parameters": {"state": state} if len(state) <= MAX_LINK else None,
        "holds": "the graph and what this page shows of it",
    }


def _settings_shown(page: str, settings: Settings) -> tuple[str, ...]:
    if page == "verify" and settings.flow_source == "search" and not settings.flow:
        return *_SHOWN[page], "search", "uniform_cap", "guesses"
    if page == "graph" and settings.testing:
        return *OF_BENCH, "why"
    return _SHOWN.get(page, ())


def follow_query(lab: Lab) -> None:
    """A link then leaves the address, or a reload would undo what the visitor has done since."""
    parameters = st.query_params.to_dict()
    if _SUBJECTS.isdisjoint(parameters):
        return
    with lab.reporting():
        follow(lab, parameters)
        lab.query = parameters
        lab.undos.clear()
        if not lab.settings.pinned:
            lab.before = None
    # Last, since Streamlit may end this run at any call that reaches the browser.
    st.query_params.clear()


def follow(lab: Lab, parameters: Mapping[str, str]) -> None:
    """Changes what the link holds, and nothing else."""
    if "state" in parameters:
        _open_state(lab, unpack(parameters["state"]))
    elif "sample" in parameters:
        _open_sample(lab, parameters["sample"])
    if "chapter" in parameters:
        lab.settings.topic = address_in_link(parameters["chapter"])
    if "step" in parameters:
        step = parse_count(parameters["step"], "The link's step")
        lab.go_to_step(step, parameters.get("view") == "lattice")


def _open_state(lab: Lab, snapshot: Snapshot) -> None:
    """A state may hold all of the sender's graph and settings, whichever page it leads to."""
    if st.session_state["page"] == "learn":
        taken = [name for name in snapshot.held if name in _OF_LEARN]
        if taken:
            lab.settings.topic = ""  # An older link holds none.
    else:
        taken = [name for name in snapshot.held if name not in _OF_LEARN]
        lab.open(replace(snapshot.draft, S_chosen=True), sample_of(snapshot))
        lab.settings.why = ""  # An older link holds none.
        lab.notice = snapshot.notice
        if snapshot.before is not None or st.session_state["page"] == "compare":
            lab.pin(snapshot.before)
    for name in taken:
        setattr(lab.settings, name, getattr(snapshot.settings, name))


def _open_sample(lab: Lab, name: str) -> None:
    if name not in samples():
        known = listed(list(samples()), len(samples()))
        raise ArrivalError(f"There is no sample {quoted(name)}. Choose among {known}.")
    lab.open(samples()[name], name)
