"""Work on the Experiments page, whose results arrive while it runs and stay when it stops."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import Any

import streamlit as st

from arrival.editing.draft import Draft
from arrival.experiments.methods import Method
from arrival.jobs.session import LONGEST_LIMIT
from arrival.scene.loading import laid_out
from arrival.ui.state.lab import Lab


@dataclass
class _Experiment:
    function: Callable[..., Any]
    arguments: tuple[Any, ...]
    value: Any = None
    live: bool = True


def start(title: str, function: Callable[..., Any], *arguments: Any, **options: Any) -> None:
    stop_all()
    # A new partial equals no other, so the same experiment again is measured again.
    _experiments()[title] = _Experiment(partial(function, **options), arguments)


def stop_all() -> None:
    """Leaving cancels an experiment, and coming back must not start it again."""
    for experiment in _experiments().values():
        experiment.live = False


def forget(title: str) -> None:
    _experiments().pop(title, None)


def arguments(title: str) -> tuple[Any, ...]:
    return _experiments()[title].arguments


def is_running(lab: Lab, title: str) -> bool:
    """As the page has found it in this run."""
    return title in lab.jobs.awaited


def drawn(lab: Lab, draft: Draft) -> Draft:
    return lab.jobs.ask("Laying out the find", laid_out, draft).value or draft


def result(lab: Lab, title: str) -> Any:
    """What the experiment has found so far."""
    experiment = _experiments().get(title)
    if experiment is None:
        return None
    if experiment.live:
        outcome = lab.jobs.ask(
            title, experiment.function, *experiment.arguments, seconds=LONGEST_LIMIT
        )
        experiment.value = outcome.value
    return experiment.value


def open_in_lab(lab: Lab, draft: Draft, method: Method) -> None:
    """On the page that shows the method at work. The set "hand" is the draft's own S."""
    lab.open(draft)
    lab.next_page = "tarski" if method.set else "run"
    if method.set:
        lab.set_S(draft.S)  # Also an empty one is the method's choice.
        lab.settings.method = "hand" if method.set == "none" else method.set
        lab.settings.phi = method.phi and min(0.99, max(0.01, method.phi))
        lab.settings.search, lab.settings.uniform_cap = method.search, False


def _experiments() -> dict[str, _Experiment]:
    experiments: dict[str, _Experiment] = st.session_state.setdefault("experiments", {})
    return experiments
