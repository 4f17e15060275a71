"""What `player/stage.js` draws, as JSON. Every host of the player sends these parts."""

from collections.abc import Callable
from typing import Any

from arrival.base.counts import exact, parse_count
from arrival.base.ids import digest
from arrival.editing.draft import Draft
from arrival.jobs.outcome import Outcome, State
from arrival.replay.frames import Json, Replay, heading
from arrival.replay.terms import MEANINGS
from arrival.scene.build import MAX_DRAWN, scene_of
from arrival.scene.lattice.description import described_extra, described_window
from arrival.scene.loading import lacks_layout
from arrival.scene.marks import Marks
from arrival.scene.network import look, network_data
from arrival.scene.shapes import Scene

# `ask(title, function, *arguments)` tells how far `function(*arguments, budget)` has got.
Ask = Callable[..., Outcome[Any]]


class StageFeed:
    """What one stage has been sent: its scene, which is slow to make, and its replay's window."""

    def __init__(self, ask: Ask) -> None:
        self._ask = ask
        self._scene: Json = {}
        self._window = ("", 0)  # The replay's id, and the first step.

    def graph(self, draft: Draft, view: str, marks: Marks, hint: str = "") -> Json:
        """A stage with only the graph. It fits the graph anew when `view` changes."""
        scene = self._scene_of(draft)
        if lacks_layout(draft):
            hint = "The graph is drawn once it is laid out."
        elif not scene["nodes"]:
            hint = (
                f"This graph has {len(draft.switches):,} switches, and the canvas draws up to "
                f"{MAX_DRAWN:,}. Tables and answers work all the same."
            )
        return {
            **look(),
            "scene": scene | {"view": view or scene["id"]},
            "marks": marks.to_json(draft) if scene["nodes"] else {},
            "terms": MEANINGS,
            "hint": hint,
            "clickable": False,
            "editor": None,
            "replay": None,
            "glance": None,
        }

    def replay(self, replay: Replay, draft: Draft, source: object, extra: Json) -> Json:
        """A replay with the wanted window. The player keeps its place while `source` stays."""
        id_ = digest(replay.title, draft.names, dict(draft.switches), draft.origin, source)
        start = self._window[1] if self._window[0] == id_ else 0
        lattice = extra.get("lattice")
        lattice = lattice and lattice | {
            "shading": None
        }  # It may come later, and changes no frame.
        found = self._ask("Going to the step", described_window, replay, start, lattice)
        missed = None if found.state is State.RUNNING else {"start": exact(start), "frames": []}
        return {
            "id": id_,
            **heading(replay),
            "window": found.value or missed,
            "extra": described_extra(extra),
        }

    def want_window(self, message: Json) -> None:
        self._window = message["replay"], parse_count(message["start"], "The step")

    def _scene_of(self, draft: Draft) -> Json:
        edges = dict(draft.switches), draft.former_ends()
        id_ = digest(edges, draft.origin, draft.destinations, dict(draft.positions))
        if self._scene.get("id") != id_:
            drawn = len(draft.switches) <= MAX_DRAWN and not lacks_layout(draft)
            scene = scene_of(draft) if drawn else Scene((), ())
            self._scene = network_data(scene) | {"id": id_, "names": draft.names}
        return self._scene
