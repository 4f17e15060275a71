"""The Python side of the canvas and its player. `static/main.js` is the other."""

import hashlib
import marshal
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path

import pyvis
import streamlit as st
import streamlit.components.v1 as components_v1

from arrival.counts import exact, parse_count
from arrival.draft import Draft
from arrival.instance import PARITIES
from arrival.replay.frames import Json, Replay, window
from arrival.scene.build import MAX_DRAWN, scene_of
from arrival.scene.network import network_data
from arrival.scene.palette import DARK, LIGHT
from arrival.scene.shapes import YARD, Scene
from arrival.ui.gestures import apply_gesture, editor_data
from arrival.ui.keeping import restore, to_keep
from arrival.ui.lab import Lab, new_id
from arrival.work.outcome import State

STATIC = Path(__file__).parent / "static"
VIS = Path(pyvis.__file__).parent / "lib" / "vis-9.1.2"

# Loads main.js from our own server. The page's address ends in the page's name, which is dropped.
_BOOTSTRAP = """
export default function (component) {
  const root = new URL(".", location.href);
  import(new URL(`component/${component.data.main}`, root)).then((main) => main.render(component));
}
"""

Handler = Callable[[Json], None]


@dataclass(frozen=True)
class Playing:
    """A replay, what it was computed from, and buttons that act on its current step."""

    replay: Replay
    source: tuple[object, ...]  # Plain values. While they are equal, the player keeps its place.
    actions: Mapping[str, Callable[[int], None]] = field(default_factory=dict)  # By label.


@dataclass
class _Line:
    """What the two sides have told each other."""

    visit: str = field(default_factory=new_id)  # A new one tells the browser that we know nothing.
    ack: int = 0
    window: tuple[str, int] = ("", 0)  # The replay and the first step that the player asked for.
    scene: Json = field(default_factory=dict)


def canvas(
    lab: Lab,
    playing: Playing | None = None,
    hint: str = "",
    on_switch: Callable[[str], None] | None = None,
    show_S: bool = True,
    editing: bool = False,
) -> None:
    """Draw the lab's graph. `on_switch` receives the name of a switch that is clicked."""
    line: _Line = st.session_state.setdefault("line", _Line())
    draft = lab.draft
    scene = _scene(line, draft)
    index = {name: v for v, name in enumerate(draft.switches)} if scene["nodes"] else {}
    if not scene["nodes"]:
        hint = (
            f"This graph has {len(draft.switches):,} switches, and the canvas draws up to "
            f"{MAX_DRAWN:,}. Tables and answers work all the same."
        )

    def want_window(message: Json) -> None:
        line.window = message["replay"], parse_count(message["start"], "The step")

    def click(message: Json) -> None:
        if on_switch and message["scene"] == scene["id"] and 0 <= message["id"] < len(index):
            on_switch(draft.names[message["id"]])

    def act(message: Json) -> None:
        if playing and message["label"] in playing.actions:
            playing.actions[message["label"]](parse_count(message["step"], "The step"))

    handlers: dict[str, Handler] = {
        "window": want_window,
        "vertex": click,
        "action": act,
        "edit": partial(apply_gesture, lab),
        "restore": partial(restore, lab),
    }
    data = {
        "main": f"{_served('static', STATIC)}/main.js",
        "vis": f"{_served('vis', VIS)}/vis-network.min.js",
        "visit": line.visit,
        "ack": line.ack,
        "keep": to_keep(lab),
        "editor": editor_data(lab) if editing else None,
        "palettes": {"light": LIGHT, "dark": DARK},
        "scene": scene | {"view": lab.sheet.view},
        "marks": {
            "S": [index[name] for name in draft.S if show_S and name in index],
            "faulty": _faults(draft, index) if index else [],
        },
        "hint": hint,
        "clickable": on_switch is not None,
        "replay": playing and _replay(lab, line, playing),
    }
    stage = st.components.v2.component("stage", js=_BOOTSTRAP, isolate_styles=False)
    stage(key="stage", data=data, on_queue_change=lambda: _receive(lab, line, handlers))


def _receive(lab: Lab, line: _Line, handlers: Mapping[str, Handler]) -> None:
    """Apply each entry of the browser's queue once."""
    queue = st.session_state["stage"].get("queue") or {}
    for message in queue["entries"] if queue.get("visit") == line.visit else ():
        if message["number"] <= line.ack:
            continue
        line.ack = message["number"]
        with lab.reporting():
            handlers[message["type"]](message)


def _faults(draft: Draft, index: Mapping[str, int]) -> list[tuple[int, str]]:
    """The vertices with a problem, and a word on each."""
    faults = [(index[name], "no way out") for name in draft.stranded]
    for name, heads in draft.switches.items():
        if missing := [p for p, head in zip(PARITIES, heads, strict=True) if head is None]:
            faults.append((index[name], "needs " + " and ".join(missing)))
    return faults if draft.origin is not None else [*faults, (YARD, "no origin")]


def _scene(line: _Line, draft: Draft) -> Json:
    id_ = _digest((dict(draft.switches), draft.origin, draft.destinations, dict(draft.positions)))
    if line.scene.get("id") != id_:
        scene = scene_of(draft) if len(draft.switches) <= MAX_DRAWN else Scene((), ())
        line.scene = network_data(scene) | {"id": id_, "names": draft.names}
    return line.scene


def _replay(lab: Lab, line: _Line, playing: Playing) -> Json:
    replay, draft = playing.replay, lab.draft
    id_ = _digest((replay.title, draft.names, dict(draft.switches), draft.origin, playing.source))
    start = line.window[1] if line.window[0] == id_ else 0
    found = lab.desk.ask("Going to the step", window, replay, start)
    missed = None if found.state is State.RUNNING else {"start": exact(start), "frames": []}
    return {
        "id": id_,
        "title": replay.title,
        "code": list(replay.code),
        "columns": list(replay.columns),
        "known": exact(replay.known),
        "complete": replay.complete,
        "goTo": lab.next_step and {"id": lab.next_step[0], "step": exact(lab.next_step[1])},
        "actions": list(playing.actions),
        "window": found.value or missed,
    }


def _digest(value: tuple[object, ...]) -> str:
    # Version 2 writes equal values as equal bytes, and takes integers of any size.
    return hashlib.blake2b(marshal.dumps(value, 2), digest_size=8).hexdigest()  # type: ignore[arg-type]


def _served(name: str, folder: Path) -> str:
    """Have the server offer a folder, and return its address under component/."""
    return components_v1.declare_component(f"{name}_{_version(folder)}", path=folder).name


@cache
def _version(folder: Path) -> str:
    """Browsers cache these files, so their address must change with them."""
    return _digest(tuple(path.read_bytes() for path in sorted(folder.rglob("*.*"))))
