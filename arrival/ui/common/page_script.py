"""The script and the styles of every page. `mountPage` in the player is the other end."""

from pathlib import Path

import streamlit as st

from arrival.host.streamlit_host import mount_script

_KEY = "held-clicks"
_STYLES = Path(__file__).parents[1] / "assets" / "streamlit-host.css"


def mount_page(address: str) -> None:
    """Style the page, and hold clicks back for typed text. Call it before anything may fail."""
    st.html(_STYLES)  # A component's styles would come a frame after the widgets that they hide.
    data = {"page": address, "typed": typing_heard()}
    mount_script("mountPage", _KEY, data, "typed", lambda: None)


def typing_heard() -> int:
    """The number that the browser sent with the latest typed text. See `player/held-clicks.js`."""
    number: int = st.session_state.get(_KEY, {}).get("typed") or 0
    return number
