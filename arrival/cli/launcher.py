"""Starting the app, from a checkout or from an installed wheel."""

import errno
import json
import os
import socket
import sys
import threading
import tomllib
from collections.abc import Callable, Iterator, Mapping
from contextlib import redirect_stdout
from importlib import import_module
from pathlib import Path

from arrival.base.errors import ArrivalError, quoted
from arrival.base.installation import ANSWERS_VARIABLE, FILE_VARIABLE, app_directory
from arrival.cli.output import tell_note
from arrival.cli.streams import results
from arrival.jobs.limits import read_limits

LOCALHOST = "127.0.0.1"

_USUAL_PORTS = range(8501, 8601)
# What the first page needs and is slow to import. Showing the logo takes the last two.
_SLOW_MODULES = ("pyvis", "arrival.teaching.student.view", "numpy", "PIL.Image")


def streamlit_arguments(port: int, open_browser: bool, host: str = LOCALHOST) -> list[str]:
    """What follows `streamlit`. It spells out config.toml, so no other settings override ours."""
    folder = app_directory()
    config = tomllib.loads((folder / ".streamlit" / "config.toml").read_text(encoding="utf-8"))
    flags = [*_flags(config), f"--server.address={host}", f"--server.port={port}"]
    if not open_browser:
        flags.append("--server.headless=true")
    return ["run", str(folder / "app.py"), *flags]


def free_port(wanted: int | None, host: str = LOCALHOST) -> int:
    """`wanted` if it is free. Without a wish, the first free port from 8501 on."""
    family = socket.AF_INET6 if ":" in host else socket.AF_INET
    try:
        socket.create_server((host, 0), family=family).close()
    except (OSError, TypeError, ValueError):
        raise ArrivalError(
            f"{quoted(host)} is not an address of this machine. "
            "Give --host one that is, or 0.0.0.0 for all of them."
        ) from None
    for port in _USUAL_PORTS if wanted is None else (wanted,):
        try:
            socket.create_server((host, port), family=family).close()
        except OSError as error:
            cause = "in use" if error.errno == errno.EADDRINUSE else "not open to this user"
        else:
            return port
    raise ArrivalError(f"Port {port} is {cause}. Choose another with --port.")


def launch(
    file: Path | None = None,
    port: int | None = None,
    open_browser: bool = True,
    host: str = LOCALHOST,
    answers: Mapping[str, str] | None = None,
) -> None:
    """Serve the app until Ctrl-C. `answers` tell how `file` is read."""
    if not host.strip():  # A socket would take this for every address.
        raise ArrivalError("--host is empty. Give an address, or leave it out for localhost.")
    read_limits()  # A bad value is reported here, and not to the first visitor.
    chosen, usual = free_port(port, host), _USUAL_PORTS[0]
    if port is None and chosen != usual:
        tell_note(
            f"Port {usual} is taken, so the app is on port {chosen}. The browser keeps "
            f"drawings separately for each port: those made on {usual} show only there."
        )
    arguments = streamlit_arguments(chosen, open_browser, host)
    if file is not None:
        os.environ[FILE_VARIABLE] = str(file.absolute())
        os.environ[ANSWERS_VARIABLE] = json.dumps(answers or {})
    # These load Streamlit, which no other command needs.
    from arrival.host.middleware import add_middleware
    from arrival.host.streamlit_host import index_modules, run_server

    add_middleware()
    threading.Thread(target=_prepare, args=[index_modules], daemon=True).start()
    with redirect_stdout(results() or sys.stdout):  # The app's address is this command's result.
        run_server(arguments)


def _prepare(then: Callable[[], None]) -> None:
    """Import the slow modules while the browser opens, so that the first visit need not."""
    for name in _SLOW_MODULES:
        import_module(name)
    then()


def _flags(table: Mapping[str, object], prefix: str = "--") -> Iterator[str]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flags(value, f"{prefix}{key}.")
        else:
            for each in value if isinstance(value, list) else [value]:
                yield f"{prefix}{key}={str(each).lower() if isinstance(each, bool) else each}"
