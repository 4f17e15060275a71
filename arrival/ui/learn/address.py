"""The exercise in the address of the page `/exercise`."""

from collections.abc import Mapping

import streamlit as st

from arrival.base.arguments import MAX_SEED
from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, quoted
from arrival.jobs.outcome import State
from arrival.teaching.link import exercise_in
from arrival.teaching.questions import Lesson
from arrival.teaching.variants import MAX_VARIANTS
from arrival.ui.state.lab import Lab

_READING = "Reading the exercise"


def linked_exercise(lab: Lab) -> tuple[Lesson | None, int, int | None]:
    """The lesson, its seed and its variant. The lesson waits for the browser's fragment."""
    if lab.fragment is None:
        return None, 0, None
    parameters = st.query_params.to_dict() | lab.fragment
    if "lesson" not in parameters:
        raise ArrivalError("This address holds no exercise. Open the whole of your link.")
    seed = _number(parameters, "seed", 0, MAX_SEED) or 0
    number = _number(parameters, "variant", 1, MAX_VARIANTS)
    outcome = lab.jobs.ask(_READING, _opened, parameters["lesson"])
    if outcome.state is State.FAILED:
        lab.jobs.wanted[_READING].dismissed = True
        raise ArrivalError(f"This exercise cannot be opened. {outcome.message}")
    return outcome.value, seed, number


def _opened(lesson: str, budget: Budget) -> Lesson:
    return exercise_in(lesson)


def _number(parameters: Mapping[str, str], name: str, least: int, most: int) -> int | None:
    if (text := parameters.get(name)) is None:
        return None
    if not (text.isdecimal() and len(text) < 20 and least <= int(text) <= most):
        raise ArrivalError(
            f"The link's {name} is {quoted(text)}. It must be a number from {least} to {most:,}."
        )
    return int(text)
