"""One HTML file with the app's own player, the frames and the instance. It fetches nothing."""

import base64
import html
import json

from arrival.base.budget import Budget
from arrival.base.counts import counted, exact, short
from arrival.base.installation import vis_directory
from arrival.changes.overlay import Overlay
from arrival.export.player_code import modules, styles
from arrival.export.view import View, step_not_found
from arrival.formats.native import instance_json
from arrival.formats.native.exported_page import INSTANCE_TAG
from arrival.replay.frames import Json, Replay, heading
from arrival.replay.terms import MEANINGS
from arrival.scene.lattice.description import described_extra, described_window

_ENTRY = "exported.js"


def write(view: View, steps: range, budget: Budget) -> str:
    # pyvis takes a second to import, which the other exports need not pay.
    from arrival.scene.network import look, network_data

    vis = (vis_directory() / "vis-network.min.js").read_text(encoding="utf-8")
    assert view.replay
    windows: list[Json] = []
    step, lattice = steps[0], view.extra.get("lattice")
    while step < steps.stop and (
        frames := described_window(view.replay, step, lattice, budget)["frames"]
    ):
        windows.append({"start": exact(step), "frames": frames[: steps.stop - step]})
        step += len(windows[-1]["frames"])
        budget.status = counted(step - steps[0], "step")
        budget.check()
    if not windows:
        raise step_not_found()
    # No one is there to answer a click on the lattice.
    extra = view.extra | ({"lattice": lattice | {"inert": True}} if lattice else {})
    span = {"first": exact(steps[0]), "known": exact(step - 1), "complete": True}
    data = {
        **look(),
        "scene": network_data(view.scene()) | {"id": "", "view": "", "names": view.draft.names},
        "marks": view.marks,
        "terms": MEANINGS,
        "hint": f"{_part(view.replay, steps[0], step - 1)} {view.draft.description}".strip(),
        "replay": heading(view.replay) | span | {"id": "", "extra": described_extra(extra)},
        "windows": windows,
        "opening": view.opening,
    }
    graph = view.draft.later if isinstance(view.draft, Overlay) else view.draft
    # A data: address has no folder, so the import map knows each module by its full name.
    addresses = {name: _address(source) for name, source in modules(_ENTRY).items()}
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
{INSTANCE_TAG}{_inert(instance_json.write(graph))}</script>
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{html.escape(view.draft.name or "ARRIVAL Lab")}</title>
<style>{styles()}</style>
<script type="application/json" id="arrival-data">{_inert(json.dumps(data))}</script>
<script src="{_address(vis)}"></script>
<script type="importmap">{json.dumps({"imports": addresses})}</script>
<script type="module">import "{_ENTRY}";</script>
</head>
<body class="al-page"></body>
</html>
"""


def _part(replay: Replay, first: int, last: int) -> str:
    """What a page says if it does not hold all steps, since its slider ends as if it did."""
    if replay.complete and (first, last) == (0, replay.known):
        return ""
    held = f"steps {short(first, 24)} to {short(last, 24)}"
    if not replay.complete:
        return f"This page holds {held}. The last step was not found."
    return f"This page holds {held} of {short(replay.known)}."


def _inert(text: str) -> str:
    """JSON in which no name can close the script."""
    return text.replace("<", "\\u003c")


def _address(script: str) -> str:
    return "data:text/javascript;charset=utf-8;base64," + base64.b64encode(script.encode()).decode()
