"""One HTML file with the app's own player, the frames and the instance. It fetches nothing."""

import base64
import html
import json

from arrival.base.budget import Budget
from arrival.base.installation import vis_script
from arrival.changes.overlay import Overlay
from arrival.export.player_code import modules, styles
from arrival.export.recording import recorded
from arrival.export.view import View
from arrival.formats.native import instance_json
from arrival.formats.native.exported_page import INSTANCE_TAG
from arrival.replay.terms import MEANINGS

_ENTRY = "exported.js"


def write(view: View, steps: range, budget: Budget) -> str:
    # pyvis takes a second to import, which the other exports need not pay.
    from arrival.scene.network import look, network_data

    assert view.replay
    recording = recorded(view.replay, view.extra, steps, budget)
    data = {
        **look(),
        "scene": network_data(view.scene()) | {"id": "", "view": "", "names": view.draft.names},
        "marks": view.marks,
        "terms": MEANINGS,
        **recording,
        "hint": f"{recording['hint']} {view.draft.description}".strip(),
        "opening": view.opening,
    }
    graph = view.draft.later if isinstance(view.draft, Overlay) else view.draft
    # A data: address has no folder, so the import map knows each module by its full name.
    addresses = {name: script_address(source) for name, source in modules(_ENTRY).items()}
    return f"""<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
{INSTANCE_TAG}{inert(instance_json.write(graph))}</script>
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{html.escape(view.draft.name or "ARRIVAL Lab")}</title>
<style>{styles()}</style>
<script type="application/json" id="arrival-data">{inert(json.dumps(data))}</script>
<script src="{script_address(vis_script())}"></script>
<script type="importmap">{json.dumps({"imports": addresses})}</script>
<script type="module">import "{_ENTRY}";</script>
</head>
<body class="al-page"></body>
</html>
"""


def inert(text: str) -> str:
    """JSON in which no name can close the script."""
    return text.replace("<", "\\u003c")


def script_address(script: str) -> str:
    return "data:text/javascript;charset=utf-8;base64," + base64.b64encode(script.encode()).decode()
