"""Files of Python that register methods. Only a command's `--plugin` names one.

Workers get each file's text, since one on a cluster may not have the file.
"""

import linecache
import os
import re
import sys
import threading
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib.util import decode_source
from inspect import getattr_static
from types import ModuleType
from typing import Any, TypeVar

from arrival.base.errors import ArrivalError
from arrival.base.foreign import raised

T = TypeVar("T")


@dataclass(frozen=True)
class Plugin:
    path: str
    source: str


_loaded: dict[str, Plugin] = {}
_lock = threading.Lock()
_stamps: dict[str, int | None] = {}  # When each of the user's files was last written.


def loaded() -> tuple[Plugin, ...]:
    return tuple(_loaded.values())


def load_file(path: str) -> None:
    try:
        with open(path, "rb") as file:
            content = file.read()
        is_wide = content.startswith((b"\xff\xfe", b"\xfe\xff"))  # As PowerShell writes.
        source = content.decode("utf-16") if is_wide else decode_source(content)
    except OSError as error:
        raise ArrivalError(f"{path} cannot be read ({error.strerror}). Check the path.") from None
    except (SyntaxError, UnicodeError):
        raise ArrivalError(f"{path} is no text in UTF-8. Save it in that encoding.") from None
    load([Plugin(os.path.abspath(path), source.replace("\r\n", "\n"))])
    folder = os.path.dirname(path := os.path.abspath(path))
    imported = (getattr_static(module, "__file__", None) for module in [*sys.modules.values()])
    for name in (path, *imported):
        if isinstance(name, str) and os.path.dirname(name) == folder:
            _stamps[name] = _stamp(name)


def edited() -> list[str]:
    """The plug-ins, and the modules beside them that they import, that were written since."""
    return [os.path.basename(file) for file, stamp in _stamps.items() if _stamp(file) != stamp]


def load(plugins: Sequence[Plugin]) -> None:
    """Run those that this process has not run yet, or that have changed since."""
    with _lock:
        for plugin in plugins:
            if _loaded.get(plugin.path) != plugin:
                _run(plugin)
                _loaded[plugin.path] = plugin


def with_plugins(plugins: Sequence[Plugin], function: Callable[..., T], *arguments: Any) -> T:
    """For a call in another process."""
    load(plugins)
    return function(*arguments)


def module_name(path: str) -> str:
    """The name under which any process can import this plug-in: see `plugged.py`."""
    stem = re.sub(r"\W", "_", os.path.splitext(os.path.basename(path))[0], flags=re.ASCII)
    return f"arrival.base.plugged.{stem}_{zlib.crc32(os.fsencode(path)):08x}"


def _stamp(file: str) -> int | None:
    try:
        return os.stat(file).st_mtime_ns
    except OSError:
        return None


def _run(plugin: Plugin) -> None:
    folder, name = os.path.split(plugin.path)
    module = ModuleType(module_name(plugin.path))
    module.__file__, module.__package__ = plugin.path, ""
    sys.modules[module.__name__] = module
    lines = plugin.source.splitlines(keepends=True)
    linecache.cache[plugin.path] = len(plugin.source), None, lines, plugin.path
    sys.path.extend(entry for entry in (folder, plugin.path) if entry not in sys.path)
    try:
        exec(compile(plugin.source, plugin.path, "exec"), vars(module))
    except ArrivalError as error:
        raise ArrivalError(f"{name}: {error}") from None
    except (Exception, SystemExit) as error:
        raise ArrivalError(f"The plug-in {name} {raised(error)}") from None
