"""The package that plug-ins are modules of, so that a fresh process can import one by its name.

A process that a plug-in starts with `spawn` or `forkserver` gets only that name and `sys.path`.
So `plugins.py` lists each plug-in's file there, and importing this package adds a finder for it.
"""

import multiprocessing
import sys
from importlib.abc import Loader, MetaPathFinder
from importlib.machinery import ModuleSpec
from types import ModuleType

from arrival.base import plugins

__path__: list[str] = []


class _PluginImporter(MetaPathFinder, Loader):
    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        if not name.startswith(f"{__name__}."):
            return None
        file = next((entry for entry in sys.path if plugins.module_name(entry) == name), None)
        return None if file is None else ModuleSpec(name, self, loader_state=file)

    def exec_module(self, module: ModuleType) -> None:
        assert module.__spec__
        # As while it imports a script, multiprocessing refuses to start more processes. Otherwise
        # a plug-in that starts a pool when it is loaded would do so without end.
        process = vars(multiprocessing.current_process())
        before, process["_inheriting"] = process.get("_inheriting", False), True
        try:
            plugins.load_file(module.__spec__.loader_state)
        finally:
            process["_inheriting"] = before


sys.meta_path.append(_PluginImporter())
