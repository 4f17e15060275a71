"""The exercise in the page's address."""

from collections.abc import Mapping
from dataclasses import dataclass

import streamlit as st

from arrival.base.arguments import MAX_SEED
from arrival.base.errors import ArrivalError, quoted
from arrival.teaching.exercises.exercise import Exercise
from arrival.teaching.exercises.variants import MAX_VARIANTS
from arrival.ui.exercise.jobs import ask, opened
from arrival.ui.state.lab import Lab


@dataclass(frozen=True)
class Linked:
    exercise: Exercise
    seed: int
    number: int | None


def linked_exercise(lab: Lab) -> Linked | None:
    """None until the browser has handed over its fragment, and with that the student's work."""
    if lab.fragment is None:
        return None
    parameters = st.query_params.to_dict() | lab.fragment
    if "lesson" not in parameters:
        raise ArrivalError("This address holds no exercise. Open the whole of your link.")
    seed = _number(parameters, "seed", 0, MAX_SEED) or 0
    number = _number(parameters, "variant", 1, MAX_VARIANTS)
    exercise, error = ask(lab, "Reading the exercise", opened, parameters["lesson"])
    if error:
        raise ArrivalError(f"This exercise cannot be opened. {error}")
    return Linked(exercise, seed, number) if exercise else None


def _number(parameters: Mapping[str, str], name: str, least: int, most: int) -> int | None:
    if (text := parameters.get(name)) is None:
        return None
    if not (text.isdecimal() and len(text) < 20 and least <= int(text) <= most):
        raise ArrivalError(
            f"The link's {name} is {quoted(text)}. It must be a number from {least} to {most:,}."
        )
    return int(text)
