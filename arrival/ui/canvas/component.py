"""The connection between Python and the browser's code. `player/main.js` is its other end."""

import atexit
import shutil
import tempfile
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

import streamlit as st
import streamlit.components.v1 as components_v1

from arrival.base.ids import digest, new_id
from arrival.base.installation import PLAYER
from arrival.export.player_code import joined, styles
from arrival.replay.frames import Json
from arrival.scene.network import VIS
from arrival.ui.common.held_clicks import typing_heard
from arrival.ui.state.lab import Lab

# Loads main.js from our own server. The page's address ends in the page's name, which is dropped.
# Imports of a module that is still loading end in any order, so only the latest call may draw.
# When the canvas moves on the page, Streamlit may hold two places for a moment, and call the stale
# one last. So once it removes a place, the last call for the place that is left is drawn.
_BOOTSTRAP = """
const calls = new Map();
let latest;
function draw() {
  for (const place of calls.keys()) if (!place.isConnected) calls.delete(place);
  const component = [...calls.values()].at(-1);
  if (!component || component === latest) return;
  const [{ main, vis }] = component.data;
  const address = (path) => new URL(`component/${path}`, new URL(".", location.href));
  if (!latest) {
    const early = { rel: "preload", as: "script", href: address(vis) };
    document.head.append(Object.assign(document.createElement("link"), early));
  }
  latest = component;
  import(address(main)).then((player) => component === latest && player.render(component));
}
export default function (component) {
  calls.delete(component.parentElement);
  calls.set(component.parentElement, component);
  draw();
  return draw;
}
"""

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

    addresses = {
        "main": f"{_served('player', _player_folder())}/main.js",
        "vis": f"{_served('vis', VIS)}/vis-network.min.js",
    }
    data = data | addresses | vars(connection) | {"typed": typing_heard()}
    component = st.components.v2.component("player", js=_BOOTSTRAP, isolate_styles=False)
    # Streamlit would import pandas to look for tables in a dictionary. It passes a list as it is.
    component(key="player", data=[data], on_queue_change=receive)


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
    """Have the server offer a folder, and return its address under component/."""
    return components_v1.declare_component(f"{name}_{_version(folder)}", path=folder).name


@cache
def _version(folder: Path) -> str:
    """Browsers cache these files, so their address must change with them."""
    return digest(*(path.read_bytes() for path in sorted(folder.rglob("*.*"))))
