"""The card that shows long work: its progress, a way to cancel it, and why it stopped."""

import time
from collections.abc import Callable
from functools import partial

import streamlit as st

from arrival.host.streamlit_host import connection_test
from arrival.jobs.job import WAITING
from arrival.jobs.outcome import State
from arrival.jobs.session import LONGEST_LIMIT, TIME_LIMIT, JobRequest, SessionJobs
from arrival.ui.common.widgets import as_text

PATIENCE = 2.0  # Seconds of work, after which a page may offer a quicker choice.
_REDRAW_EVERY = 1.0  # Seconds, at the least, for results that are still coming in.


def begin_jobs(jobs: SessionJobs) -> None:
    """Call it before the page asks for work, which must end if the tab closes mid-page."""
    if connected := connection_test():
        jobs.owner.connected = connected
    jobs.begin()


def show_progress(jobs: SessionJobs) -> None:
    running = {title: task for title, task in jobs.wanted.items() if title in jobs.awaited}
    stopped = {
        title: task
        for title, task in jobs.wanted.items()
        if task.outcome.state in (State.STOPPED, State.FAILED)
        and title not in running
        and not task.dismissed
    }
    if not running and not stopped:
        return
    with st.container(key="progress", border=True, gap="xsmall"):
        if running:
            fresh = [task for task in running.values() if not is_overdue(task)]
            follow(running, partial(_has_news, jobs, time.monotonic(), fresh))
        for title, task in stopped.items():
            _explain(title, task)


@st.fragment(run_every=0.25)
def follow(tasks: dict[str, JobRequest], news: Callable[[], bool], place: str = "") -> None:
    """Shows the first task, and draws the page again when any has ended, or there is `news`."""
    title, task = next(iter(tasks.items()))
    ended = any(each.outcome.state is not State.RUNNING for each in tasks.values())
    if task.job is None or ended or news():
        st.rerun()
    elapsed, seconds = task.job.elapsed, task.job.seconds
    status = f"{task.outcome.message}, " if task.outcome.message else ""
    text = WAITING if elapsed is None else f"{status}{elapsed:.0f} s of at most {seconds:g}"
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        st.progress(min(1.0, (elapsed or 0) / seconds), as_text(f"{title}: {text}"))
        st.button("Cancel", key=f"cancel {title} {place}", on_click=task.cancel)


def is_overdue(task: JobRequest) -> bool:
    """Whether it has run for `PATIENCE` seconds, and still does."""
    elapsed = task.job.elapsed if task.job else None
    return task.outcome.state is State.RUNNING and (elapsed or 0) >= PATIENCE


def _has_news(jobs: SessionJobs, drawn: float, fresh: list[JobRequest]) -> bool:
    """Whether `fresh` work is overdue, or work has found more than was `drawn` a while ago."""
    if any(map(is_overdue, fresh)):
        return True
    return time.monotonic() - drawn >= _REDRAW_EVERY and any(
        jobs.wanted[title].outcome.value is not seen for title, seen in jobs.awaited.items()
    )


def _explain(title: str, task: JobRequest) -> None:
    outcome = task.outcome
    # A user's fault ends with a line of their code.
    gap = " " if outcome.message.endswith(".") else "  \n"
    kept = "" if outcome.value is None else f"{gap}What was found so far is shown."
    with st.container(horizontal=True, vertical_alignment="center", wrap=False):
        icon = ":red[:material/error:] " if outcome.state is State.FAILED else ""
        st.markdown(f"{icon}**{title}.** {as_text(outcome.message)}{kept}", width="stretch")
        retry_button(task, f"retry {title}")
        dismiss = partial(setattr, task, "dismissed", True)
        st.button("Dismiss", key=f"dismiss {title}", type="tertiary", on_click=dismiss)


def retry_button(task: JobRequest, key: str) -> None:
    if task.job is None or task.outcome.state is not State.STOPPED:
        return
    seconds = min(LONGEST_LIMIT, 4 * max(TIME_LIMIT, task.job.seconds))
    if seconds > task.job.seconds or task.job.cancelled:  # Else it would end the same way.
        label = f"Try for {seconds:g} s" if seconds % 60 else f"Try for {seconds / 60:g} min"
        st.button(label, key=key, on_click=task.start, args=(seconds,))
