"""A flow that the user types or uploads, checked and marked on the graph."""

from contextlib import suppress

import streamlit as st

from arrival.base.counts import check_digits, counted, digits_in, elided, short
from arrival.base.errors import ArrivalError
from arrival.flow import Flow, destination, is_run_profile, violations
from arrival.formats.native.flow_file import flow_lines, read_flow
from arrival.instance import Instance
from arrival.replay.frames import all_counts
from arrival.replay.run import run_replay
from arrival.replay.search.replay import search_replay
from arrival.replay.text import shown_name
from arrival.scene.marks import Marks
from arrival.ui.choose_s.advice import Advice
from arrival.ui.common.explained import marked
from arrival.ui.common.why import why_button
from arrival.ui.common.widgets import as_text, bound, file_field, picks
from arrival.ui.state.lab import Lab
from arrival.ui.state.settings import NO_FLOW, PROBE_BY_HAND
from arrival.ui.tarski.manual_probes import ManualProbes

_MOST_LISTED = 12
_LONGEST_EQUATION = 44  # On the canvas. The list has the whole of a longer one.
_STARTS = {"run": "Run profile", "search": "The Tarski page's flow", "zero": "All zero"}
_UNFINISHED = "There is no flow to start from until that work has ended. You may type one."


def flow_sources(lab: Lab, a: Instance) -> None:
    settings = lab.settings

    def start_from(source: str) -> None:
        settings.flow_source, settings.flow = source, ""

    def take(content: bytes, name: str) -> None:
        with lab.reporting():
            x, notes = read_flow(content, a)
            settings.flow = flow_lines(a, x)
            for note in notes:
                st.toast(as_text(note))

    source = None if settings.flow else settings.flow_source
    picks(
        st.segmented_control,
        "Start from",
        list(_STARTS),
        format_func=_STARTS.__getitem__,
        help="The **run profile** counts the train's own run. A **switching flow** only has to "
        "conserve trains and split them evenly at each switch, yet it proves the same verdict.",
        **bound("start", source if source in _STARTS else None, start_from),
    )
    with st.popover(
        "Upload a flow", icon=":material/upload:", key="flow upload", on_change="rerun"
    ):
        label = "The output of `arrival solve --json`, or a table: switch, even, odd"
        file_field(label, "flow upload", take)


def checked_flow(lab: Lab, a: Instance) -> Marks:
    """Shows the verdict on the flow, and its text. Returns what the canvas should show."""
    settings = lab.settings
    report = st.container(gap="xsmall", key="report")
    x, remark = (None, "") if settings.flow else _starting_flow(lab, a)
    if remark:
        report.info(remark)
    try:
        check_digits(digits_in(x or ()), "The counts of this flow")
    except ArrivalError as error:
        report.error(as_text(str(error)))
        x = None
    text = flow_lines(a, x) if x else settings.flow

    def store(typed: str) -> None:
        settings.flow = typed if typed.strip() else ""
        if not settings.flow:
            settings.flow_source = NO_FLOW

    st.text_area(
        "One line for each switch: its name, then the counts on its even and its odd edge",
        height=300,
        **bound("flow", text, store),
    )
    try:
        flow, notes = read_flow(text, a) if text.strip() else (None, ())
    except ArrivalError as error:
        report.error(as_text(str(error)))
        return Marks(S=())
    with report:
        for note in notes:
            st.caption(as_text(note))
        return _check(lab, a, flow) if flow else Marks(S=())


def own_flow(lab: Lab, a: Instance) -> tuple[int, ...]:
    """The flow that the user typed or took from a search. The run profile teaches less."""
    settings = lab.settings
    with suppress(ArrivalError):
        if settings.flow:
            return tuple(read_flow(settings.flow, a)[0])
    return tuple(_starting_flow(lab, a)[0] or ()) if settings.flow_source == "search" else ()


def _starting_flow(lab: Lab, a: Instance) -> tuple[Flow | None, str]:
    """The flow that "Start from" names, and what there is to say about it."""
    source = lab.settings.flow_source
    if source == NO_FLOW:
        return None, "The box is empty. Type a flow, or choose one to start from."
    if source == "zero":
        return [0] * (2 * a.n), ""
    x, remark = (_run_profile(lab, a), "") if source == "run" else _tarski_flow(lab, a)
    return x, remark or (_UNFINISHED if x is None else "")


def _tarski_flow(lab: Lab, a: Instance) -> tuple[Flow | None, str]:
    """What the Tarski page shows at its last step, with its S, its search or its probes by hand."""
    settings, advice = lab.settings, Advice(lab, a)
    if advice.pending:
        return None, ""
    if settings.search == PROBE_BY_HAND and advice.S:
        manual = ManualProbes(lab, a, advice.S)
        if not (made := len(manual.guesses())):
            return None, "On the Tarski page you probe by hand, and have made no probe yet."
        x = manual.last_flow()
        return x, f"These are the counts of probe {made}, your latest by hand." if x else ""
    source = advice.S, settings.automatic_search, settings.uniform_cap
    search = lab.jobs.ask("Searching", search_replay, a, *source).value
    return search.flow if search else None, ""


def _run_profile(lab: Lab, a: Instance) -> Flow | None:
    replay = lab.jobs.ask("Following the train", run_replay, a).value
    return replay.solved.end.flow if replay and replay.solved else None


def _check(lab: Lab, a: Instance, x: Flow) -> Marks:
    if failed := violations(a, x):
        lines = [
            f"- **{as_text(v.vertex)}**: {as_text(elided(v.equation))}"
            for v in failed[:_MOST_LISTED]
        ]
        headline = f"**No switching flow:** {counted(len(failed), 'violation')}."
        st.error("\n".join([headline, *lines]))
        faults: dict[int, str] = {}
        for violation in failed:
            v, brief = a.index[violation.vertex], len(violation.equation) <= _LONGEST_EQUATION
            text = violation.equation if brief else f"{violation.condition} fails"
            text = text.replace(" ≠", "\n≠").replace(", not", ",\nnot")  # Clear of the neighbours.
            faults[v] = f"{faults[v]}\n{text}" if v in faults else text
        return Marks(S=(), counts=all_counts(x), faults=faults)
    end = as_text(shown_name(a.names, destination(a, x)).text)
    proves = f"**A switching flow.** It proves that the train arrives at {end} "
    proves += marked("(Theorem 3).")
    if is_run_profile(a, x):
        st.success(f"{proves} It is the run profile: {counted(sum(x), 'step')}. Try changing it.")
        why_button(lab, "flow")
        return Marks(S=(), counts=all_counts(x))
    more = marked("It is not the run profile: the lit surplus runs in circles (Theorem 4).")
    st.success(f"{proves} {more}")
    why_button(lab, "flow")
    run = _run_profile(lab, a) or x
    surplus = {e: f"+{short(x[e] - run[e])}" for e in range(2 * a.n) if x[e] != run[e]}
    return Marks(S=(), counts=all_counts(x), edges=list(surplus), notes=surplus)
