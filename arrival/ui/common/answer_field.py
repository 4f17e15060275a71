"""The field for a short answer, in a chapter or in an exercise."""

from collections.abc import Callable, Sequence
from typing import Any

import streamlit as st

from arrival.ui.common.lesson_text import lesson_label
from arrival.ui.common.widgets import bound, index_of


def answer_field(
    id_: str, given: str, choices: Sequence[str], most: int, **more: Any
) -> Callable[[], str]:
    """One of `choices`, or without them, text of up to `most` characters. It starts as `given`.

    It stands in a form, whose fields have no callbacks. The form's buttons call the function that
    is returned, to learn the answer.
    """
    kept = None if choices and given not in choices else given
    key = bound(f"answer {id_}", kept, lambda _: None)["key"]
    if choices:
        st.radio("Your answer", choices, index_of(kept, choices), lesson_label, key=key, **more)
    else:
        st.text_input("Your answer", given, most, key, autocomplete="off", **more)
    return lambda: (st.session_state.get(key) or "")[:most]
