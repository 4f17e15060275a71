"""The line above Multi-run and Tarski: the S that was suggested, or a way out of a hopeless one."""

from collections.abc import Sequence

import streamlit as st

from arrival.base.counts import exact, short
from arrival.host.streamlit_host import Block
from arrival.instance import Instance
from arrival.jobs.outcome import State
from arrival.jobs.session import JobRequest
from arrival.replay.search.replay import SearchReplay
from arrival.replay.text import clipped
from arrival.tarski import SEARCHES
from arrival.teaching.suggestion import Suggestion, suggest
from arrival.ui.choose_s.controls import settle_S
from arrival.ui.common.progress import PATIENCE, is_overdue
from arrival.ui.common.widgets import as_text
from arrival.ui.state.lab import Lab
from arrival.ui.state.settings import PROBE_BY_HAND

_ASTRONOMIC = 10**12  # Probes.
_MOST_NAMED = 3
_TO_RUN = "The Run page finds the verdict by a faster method."


class Advice:
    """Settles S, which is the suggested one unless someone has chosen it."""

    def __init__(self, lab: Lab, a: Instance) -> None:
        self.lab, self.a = lab, a
        self.taken: Suggestion | None = None
        self.pending = False  # Whether S is still to come.
        if lab.settings.method == "hand" and not lab.draft.has_chosen_S:
            self.taken, self.pending = self._suggestion()
        if self.taken and not (lab.settings.fitted and self._is_current(self.taken)):
            lab.set_S(a.named(self.taken.S), chosen=False)
            self._fit(self.taken)
        self.S, _ = settle_S(lab, a)

    def on_search(self, task: JobRequest | None) -> None:
        """`task` is the page's search, if it has begun one."""
        settings, taken = self.lab.settings, self.taken
        if self._has_own_search:
            self._on_own_search(task)
            return
        cause = _search_trouble(task) if task and settings.search != PROBE_BY_HAND else ""
        if not cause and (taken is None or taken.finishes or _is_done(task)):
            fits = taken and taken.S and taken.search == settings.search
            self._introduce(f", with {SEARCHES[settings.search].phrase}" if fits else "")
            return
        better, pending = self._suggestion()
        if better is None:
            _line(f"{cause} {'Looking for a choice that finishes.' if pending else _TO_RUN}")
        elif not better.finishes:
            verdict = f"No S that was tried is likely to let a search finish in time. {_TO_RUN}"
            self._link(f"{cause or self._introduction()} {verdict}", "Go to Run", "run")
        elif not self._is_current(better) or settings.search != better.search:
            self._offer(cause, better, f" and {SEARCHES[better.search].phrase}")
        elif settings.uniform_cap:
            self._offer(cause, better, " and the smaller caps")
        elif task and task.outcome.state is not State.RUNNING:
            self._link(f"{cause} No quicker S was found. {_TO_RUN}", "Go to Run", "run")
        else:
            self._introduce()

    def on_multirun(self, task: JobRequest, w: Sequence[int]) -> None:
        """`task` is the page's multi-run of w."""
        if not (is_overdue(task) or _ran_out(task)):
            self._introduce()
            return
        order = self.lab.settings.order
        when = "in time" if _ran_out(task) else f"in {PATIENCE:g} s"
        cause = f"The multi-run has not ended {when}: {_why_long(bool(self.S))}"
        better, pending = self._suggestion()
        if better and not self._is_current(better):
            self._offer(cause, better)
        elif better and (tuple(w) != better.w or order != "greedy"):
            cause = f"The multi-run has not ended {when}: this w and order take many iterations."
            self._offer(cause, better, f", w = {better.w[0]} and the greedy order" if w else "")
        elif pending:
            _line(f"{cause} Looking for a choice that finishes.")
        else:
            self._link(f"{cause} {_TO_RUN}", "Go to Run", "run")

    @property
    def _has_own_search(self) -> bool:
        return SEARCHES[self.lab.settings.automatic_search].is_own

    def _on_own_search(self, task: JobRequest | None) -> None:
        """A user's search may loop or fail on any S. Only an endless multi-run is due to S."""
        replay: SearchReplay | None = task.outcome.value if task else None
        if not (task and replay and _ran_out(task) and replay.is_in_first_probe):
            self._introduce()
            return
        cause = f"The first probe has not ended in time: {_why_long(bool(replay.S))}"
        better, _ = self._suggestion()
        if better and not self._is_current(better):
            self._offer(cause, better)
        else:
            self._link(cause, "Change S", "choose-s")

    def _suggestion(self) -> tuple[Suggestion | None, bool]:
        """The suggestion, and whether it is still being made."""
        outcome = self.lab.jobs.ask("Suggesting S", suggest, self.a)
        return (None, True) if outcome.state is State.RUNNING else (outcome.value, False)

    def _is_current(self, suggestion: Suggestion) -> bool:
        return set(self.a.named(suggestion.S)) == set(self.lab.draft.S)

    def _fit(self, suggestion: Suggestion) -> None:
        settings = self.lab.settings
        w = dict(zip(self.a.named(suggestion.S), map(exact, suggestion.w), strict=True))
        settings.choose("w", w)
        if settings.search != PROBE_BY_HAND and not self._has_own_search:
            settings.choose("search", suggestion.search)
        settings.fitted = True

    def _take(self, suggestion: Suggestion) -> None:
        settings = self.lab.settings
        settings.method, settings.order = "hand", "greedy"
        settings.choose("uniform_cap", False)
        self.lab.set_S(self.a.named(suggestion.S), undoable=True, chosen=False)
        self._fit(suggestion)

    def _introduce(self, more: str = "") -> None:
        if self.taken:
            self._link(self._introduction(more), "Change S", "choose-s")

    def _introduction(self, more: str = "") -> str:
        if (taken := self.taken) is None:
            return ""
        what = f"{self._spelled(taken)}, {taken.why}" if taken.S else f"S is {taken.why}"
        return f"Suggested: {what}{more}."

    def _offer(self, cause: str, better: Suggestion, more: str = "") -> None:
        with _line(cause):
            label = as_text(f"Use {self._spelled(better)}{more}")
            st.button(label, key="advice", type="primary", on_click=self._take, args=(better,))

    def _link(self, text: str, label: str, page: str) -> None:
        with _line(text):
            st.button(label, key="advice", on_click=setattr, args=(self.lab, "next_page", page))

    def _spelled(self, suggestion: Suggestion) -> str:
        names = [clipped(name) for name in self.a.named(suggestion.S)]
        if len(names) > _MOST_NAMED:
            return f"an S of {len(names):,} vertices"
        return f"S = {{{', '.join(names)}}}"


def _line(text: str) -> Block:
    line = st.container(horizontal=True, vertical_alignment="center", wrap=False, key="advice-line")
    line.markdown(as_text(text), width="content")
    return line


def _search_trouble(task: JobRequest) -> str:
    """Why the search is hopeless, or nothing."""
    replay: SearchReplay | None = task.outcome.value
    if _is_done(task):
        return ""
    if task.outcome.state is State.FAILED:
        return "The search cannot go on with this S."
    if replay is None:
        return "The search ran out of time." if _ran_out(task) else ""
    if not replay.probes and (is_overdue(task) or _ran_out(task)):
        return f"The first probe has not ended in {PATIENCE:g} s: {_why_long(bool(replay.S))}"
    if replay.bound and replay.bound >= _ASTRONOMIC:
        return f"With |S| = {len(replay.S):,}, this search may take {short(replay.bound)} probes."
    if _ran_out(task):
        most = f" of up to {short(replay.bound)}" if replay.bound else ""
        return f"Time ran out after {short(replay.probes)}{most} probes."
    return ""


def _why_long(has_S: bool) -> str:
    if has_S:
        return "trains circle for long without meeting S."
    return "S is empty, so one train makes the whole run."


def _is_done(task: JobRequest | None) -> bool:
    return task is not None and task.outcome.state is State.DONE


def _ran_out(task: JobRequest) -> bool:
    return task.outcome.state is State.STOPPED and not (task.job and task.job.cancelled)
