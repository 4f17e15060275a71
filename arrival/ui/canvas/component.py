"""The connection between Python and the browser's code. `player/main.js` is its other end."""

import atexit
import shutil
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import streamlit as st

from arrival.base.ids import digest, new_id
from arrival.base.installation import PLAYER
from arrival.export.player_code import joined, styles
from arrival.host.streamlit_host import mount_script, serve_folder
from arrival.replay.frames import Json
from arrival.scene.network import VIS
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

    ours = _served("player", _player_folder())
    files = {
        "main": f"{ours}/main.js",
        "styles": f"{ours}/player.css",
        "vis": f"{_served('vis', VIS)}/vis-network.min.js",
    }
    data = data | vars(connection) | {"files": files, "typed": typing_heard()}
    mount_script("mountPlayer", "player", data, "queue", receive)


def _is_whole(folder: Path) -> bool:
    """A system may clear old temporary files while the server runs."""
    return all((folder / name).is_file() for name in ("main.js", "player.css"))


@st.cache_resource(show_spinner=False, validate=_is_whole)
def _player_folder() -> Path:
    """The player as one script and one style sheet. With nowhere to write them, as it is."""
    files = {"main.js": joined("main.js"), "player.css": styles()}
    try:
        folder = Path(tempfile.mkdtemp(prefix="arrival-player-"))
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        for name, text in files.items():
            (folder / name).write_text(text, encoding="utf-8")
    except OSError:
        return PLAYER
    return folder


def _served(name: str, folder: Path) -> str:
    return serve_folder(f"{name}_{_version(folder)}", folder)


@cache
def _version(folder: Path) -> str:
    """Browsers cache these files, so their address must change with them."""
    return digest(*(path.read_bytes() for path in sorted(folder.rglob("*.*"))))
