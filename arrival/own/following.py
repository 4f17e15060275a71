"""Runs the plug-ins again when one is saved. It loads only files that were named at the start."""

import threading
from dataclasses import dataclass
from typing import Any

from arrival.base import plugins
from arrival.base.errors import ArrivalError
from arrival.experiments.measures import MEASURES
from arrival.families import FAMILIES
from arrival.sets.rules import SETS
from arrival.tarski.searches import SEARCHES


@dataclass(frozen=True)
class PluginState:
    loads: int = 0  # How often they have been run again without a fault.
    error: str = ""  # Why the files as they are now are not in use.


_lock = threading.Lock()
_state = PluginState()


def plugin_state() -> PluginState | None:
    """The state once any saves are taken in, or None without plug-ins."""
    global _state
    if not plugins.loaded():
        return None
    if _lock.acquire(blocking=False):  # Other visitors do not wait for a slow plug-in.
        try:
            if plugins.edited():
                _state = _run_again(_state.loads)
        finally:
            _lock.release()
    return _state


def _run_again(loads: int) -> PluginState:
    """What the files no longer register goes. After a fault, all stays as it was."""
    tables: tuple[dict[str, Any], ...] = (SEARCHES, SETS, FAMILIES, MEASURES)
    before = [dict(table) for table in tables]
    try:
        plugins.reload()
    except ArrivalError as error:
        for table, old in zip(tables, before, strict=True):
            table.update(old)
            for name in table.keys() - old.keys():
                del table[name]
        return PluginState(loads, str(error))
    for table, old in zip(tables, before, strict=True):
        for name in [name for name in old if old[name].is_own and table[name] is old[name]]:
            del table[name]
    return PluginState(loads + 1)
