"""The connection between Python and the browser's code. `player/main.js` is its other end."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field

import streamlit as st

from arrival.base.ids import new_id
from arrival.host.player_files import player_files
from arrival.host.streamlit_host import mount_script
from arrival.replay.frames import Json
from arrival.ui.common.page_script import typing_heard
from arrival.ui.state.lab import Lab

Handlers = Mapping[str, Callable[[Json], None]]  # By the type of the browser's message.


@dataclass
class _Connection:
    visit: str = field(default_factory=new_id)  # A new one tells the browser that we know nothing.
    ack: int = 0


def mount(lab: Lab, data: Json, handlers: Handlers) -> None:
    connection: _Connection = st.session_state.setdefault("connection", _Connection())

    def receive() -> None:
        """Apply each entry of the browser's queue once."""
        queue = st.session_state["player"].get("queue") or {}
        for message in queue["entries"] if queue.get("visit") == connection.visit else ():
            if message["number"] > connection.ack:
                connection.ack = message["number"]
                with lab.reporting():
                    if handler := handlers.get(message["type"]):
                        handler(message)

    data = data | vars(connection) | {"files": player_files(), "typed": typing_heard()}
    mount_script("mountPlayer", "player", data, "queue", receive)
