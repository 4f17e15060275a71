"""Which panels a view has, and which a picture is to hold."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import islice

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, listed, quoted, record_of
from arrival.export.view import View
from arrival.replay.frames import Replay
from arrival.replay.reasons.story import Story
from arrival.replay.run import RunReplay
from arrival.replay.search.replay import SearchReplay

PANELS = {"graph": "Graph", "lattice": "Lattice", "code": "Pseudocode", "table": "Table"}


def panels_of(view: View) -> list[str]:
    """Those that are worth offering."""
    offered = [panel for panel in PANELS if not _why_not(view, panel)]
    return [p for p in offered if p != "table" or (view.replay and _has_table(view.replay))]


def with_panels(view: View, names: Iterable[object] | str) -> View:
    """`names` is a list, or a text such as "graph,lattice"."""
    given = names.split(",") if isinstance(names, str) else names
    wanted = [name for text in given if (name := str(text).strip().lower())]
    if not wanted:
        raise ArrivalError(f"No panel is chosen. Choose among {listed(list(PANELS))}.")
    for name in wanted:
        record_of(PANELS, name, "panel")
        if why := _why_not(view, name):
            raise ArrivalError(f"{why} Leave out the panel {quoted(name)}.")
    return replace(view, panels=tuple(panel for panel in PANELS if panel in wanted))


def _why_not(view: View, panel: str) -> str:
    replay = view.replay
    if panel == "graph":
        return ""
    if replay is None:
        return "There are no steps to show, only a graph."
    if panel == "lattice" and not view.extra.get("lattice"):
        return "Only the Tarski search has a lattice, and this is no search."
    if panel == "code" and not replay.code:
        return "These steps have no pseudocode."
    return ""


def _has_table(replay: Replay) -> bool:
    """Found without long work: any other replay shows its table within two steps."""
    if isinstance(replay, RunReplay):
        return replay.complete
    if isinstance(replay, SearchReplay):
        return bool(replay.S)
    frames = replay.changes if isinstance(replay, Story) else islice(replay.frames(0, Budget()), 2)
    return any(frame.table for frame in frames)
