"""Clicks that wait for typed text. `player/held-clicks.js` is the other end, and says how."""

from functools import cache

import streamlit as st

from arrival.export.player_code import joined

_KEY = "held-clicks"


def hold_clicks() -> None:
    """Call it on every page, before anything that may fail."""
    component = st.components.v2.component("held_clicks", js=_script())
    component(key=_KEY, data=[typing_heard()], on_typed_change=lambda: None)


def typing_heard() -> int:
    """The number that the browser sent with the latest typed text."""
    number: int = st.session_state.get(_KEY, {}).get("typed") or 0
    return number


@cache
def _script() -> str:
    return joined("held-clicks.js") + "export default holdClicks;\n"
