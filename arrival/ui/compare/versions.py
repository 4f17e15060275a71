"""Two versions on one canvas, with where their runs part and which change did it."""

from dataclasses import replace

import streamlit as st

from arrival.base.counts import counted
from arrival.changes.culprits import culprits_of
from arrival.host.streamlit_host import Block
from arrival.replay.comparison import COUNTS, MOST_LISTED, ComparisonReplay
from arrival.replay.text import plain
from arrival.scene.marks import Marks
from arrival.scene.versions import compared
from arrival.teaching.lecture.recipes import of_comparison
from arrival.ui.canvas.canvas import canvas
from arrival.ui.canvas.player import ShownReplay
from arrival.ui.common.widgets import as_text, bound_to, menu, picks
from arrival.ui.compare.before import before_controls
from arrival.ui.state.lab import Lab
from arrival.ui.state.settings import edges_of

_VIEWS = {"versions": "Two versions", "flips": "What flips it"}
_COUNTS = dict(zip(COUNTS, ("Counts before", "Counts after", "After − before"), strict=True))
_NOTHING_YET = "Change the graph, and this page shows what that did. Or pick a graph under Before."
_ASKED = "asked which change"


def choose_view(lab: Lab, row: Block) -> str:
    with row:
        view = bound_to(lab.settings, "debugging")
        picks(st.segmented_control, "Show", list(_VIEWS), format_func=_VIEWS.get, **view)
    return lab.settings.debugging


def show_versions(lab: Lab, row: Block, messages: Block) -> None:
    with row:
        before_controls(lab)
        counts = bound_to(lab.settings, "counts")
        menu("Edges show", list(_COUNTS), format_func=_COUNTS.get, width=160, **counts)
    if lab.before is None:
        canvas(lab, hint=_NOTHING_YET, marks=Marks(S=()))
        return
    found = lab.jobs.ask("Comparing", compared, lab.before, replace(lab.draft, S=())).value
    if found is None:
        canvas(lab, marks=Marks(S=()))
        return
    found = replace(found, counts=lab.settings.counts)
    with messages:
        culprits = _tell(lab, found)
    marks = found.marks | {"faulty": [*(dict(found.marks["faulty"]) | culprits).items()]}
    recipe = of_comparison(lab.before, found.counts)
    shown = ShownReplay(found, edges_of(lab.before), recipe, variant=found.counts)
    canvas(lab, shown, marks=Marks(more=marks), instead=found.overlay)


def _tell(lab: Lab, replay: ComparisonReplay) -> dict[int, str]:
    """The answer in words, and its buttons. Returns words for the switches that did it."""
    versions, words = replay.versions, replay.words
    causes = len(versions.changes) + (versions.before.draft.origin != versions.after.draft.origin)
    can_ask = causes > 1 and versions.before.fate is not versions.after.fate
    with st.container(horizontal=True, vertical_alignment="center", key="summary"):
        st.markdown(as_text(plain(words.summary())), width="stretch")
        if versions.parts_at is not None:
            step = (versions.shared_steps,)
            st.button("Go to where they part", type="primary", on_click=lab.go_to_step, args=step)
        if can_ask and st.session_state.get(_ASKED) is not versions:
            ask = ({_ASKED: versions},)
            st.button("Which change did it?", on_click=st.session_state.update, args=ask)
    if st.session_state.get(_ASKED) is not versions:
        return {}
    if (found := lab.jobs.ask("Trying the changes", culprits_of, versions).value) is None:
        return {}
    told = [f"{each.switch}: {plain(words.change(each))}" for each in found.changes[:MOST_LISTED]]
    told += ["…"] * (len(found.changes) > MOST_LISTED) + ["the new origin"] * found.moves_origin
    size = len(found.changes) + found.moves_origin
    head = "This one change does it" if size == 1 else f"These {size:,} do it, with none to spare"
    among = counted(found.among, "change")
    st.info(f"**{head}**, of {among} to the origin and the edges. {as_text('; '.join(told))}.")
    return {replay.overlay.index[each.switch]: "did it" for each in found.changes}
