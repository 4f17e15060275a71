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
from contextlib import suppress
from dataclasses import dataclass
from importlib import invalidate_caches
from importlib.util import cache_from_source, decode_source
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
    whole = os.path.abspath(path)
    _stamps[whole] = _stamp(whole)
    load([Plugin(whole, _source(path))])
    _note_modules(whole)


def edited() -> list[str]:
    """The plug-ins, and the modules beside them that they import, that were written since."""
    return [os.path.basename(file) for file, stamp in [*_stamps.items()] if _stamp(file) != stamp]


def reload() -> None:
    """Run all plug-ins again as they are now. After a fault, workers get the earlier texts."""
    before = dict(_loaded)
    _stamps.update({file: _stamp(file) for file in _stamps})
    for folder in {os.path.dirname(path) for path in before}:
        for file, name in _modules_in(folder):
            if file not in before and name != "__main__":
                del sys.modules[name]
                with suppress(OSError, NotImplementedError):  # It tells times by the second.
                    os.remove(cache_from_source(file))
    invalidate_caches()
    fresh: dict[str, Plugin] = {}
    for path in before:
        try:
            _run(fresh.setdefault(path, Plugin(path, _source(path))))
        except ArrivalError as error:  # Visitors need not see the server's paths.
            raise ArrivalError(str(error).replace(os.path.dirname(path) + os.sep, "")) from None
        finally:
            _note_modules(path)
    _loaded.update(fresh)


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


def _source(path: str) -> str:
    try:
        with open(path, "rb") as file:
            content = file.read()
        is_wide = content.startswith((b"\xff\xfe", b"\xfe\xff"))  # As PowerShell writes.
        source = content.decode("utf-16") if is_wide else decode_source(content)
    except OSError as error:
        raise ArrivalError(f"{path} cannot be read ({error.strerror}). Check the path.") from None
    except (SyntaxError, UnicodeError):
        raise ArrivalError(f"{path} is no text in UTF-8. Save it in that encoding.") from None
    return source.replace("\r\n", "\n")


def _note_modules(path: str) -> None:
    for file, _ in _modules_in(os.path.dirname(path)):
        _stamps.setdefault(file, _stamp(file))


def _modules_in(folder: str) -> list[tuple[str, str]]:
    """The file and the name of each module that was imported from this folder."""
    files = ((getattr_static(m, "__file__", None), name) for name, m in [*sys.modules.items()])
    return [(f, name) for f, name in files if isinstance(f, str) and os.path.dirname(f) == folder]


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
