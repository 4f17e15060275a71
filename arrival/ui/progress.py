"""The card that shows long work: its progress, a way to cancel it, and why it stopped."""

from functools import partial

import streamlit as st
from streamlit import runtime
from streamlit.runtime.scriptrunner import get_script_run_ctx

from arrival.ui.widgets import as_text
from arrival.work.desk import LONGEST_LIMIT, TIME_LIMIT, Desk, Task
from arrival.work.job import WAITING
from arrival.work.outcome import State


def show_progress(desk: Desk) -> None:
    if runtime.exists() and (context := get_script_run_ctx()):
        desk.owner.connected = partial(runtime.get_instance().is_active_session, context.session_id)
    running = {title: task for title, task in desk.wanted.items() if title in desk.awaited}
    stopped = {
        title: task
        for title, task in desk.wanted.items()
        if title not in running and task.outcome.state in (State.STOPPED, State.FAILED)
    }
    if not running and not stopped:
        return
    with st.container(key="progress", border=True, gap="xsmall"):
        if running:
            follow(running)
        for title, task in stopped.items():
            _explain(title, task)


@st.fragment(run_every=0.25)
def follow(tasks: dict[str, Task], place: str = "") -> None:
    """Shows the first task, and draws the page again when any has ended."""
    title, task = next(iter(tasks.items()))
    if task.job is None or any(t.outcome.state is not State.RUNNING for t in tasks.values()):
        st.rerun()
    elapsed, seconds = task.job.elapsed, task.job.seconds
    status = f"{task.outcome.message}, " if task.outcome.message else ""
    text = WAITING if elapsed is None else f"{status}{elapsed:.0f} s of at most {seconds:g}"
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.progress(min(1.0, (elapsed or 0) / seconds), as_text(f"{title}: {text}"))
        st.button("Cancel", key=f"cancel {title} {place}", on_click=task.cancel)


def _explain(title: str, task: Task) -> None:
    outcome = task.outcome
    kept = "" if outcome.value is None else " What was found so far is shown."
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.markdown(f"**{title}.** {as_text(outcome.message)}{kept}", width="stretch")
        if task.job and outcome.state is State.STOPPED:
            seconds = min(LONGEST_LIMIT, 4 * max(TIME_LIMIT, task.job.seconds))
            label = f"Try for {seconds:g} s" if seconds % 60 else f"Try for {seconds / 60:g} min"
            st.button(label, key=f"retry {title}", on_click=task.start, args=(seconds,))
