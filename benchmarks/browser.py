"""The app on loopback and a Chromium to open it, for the benchmarks and the browser tests."""

import shutil
import socket
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from os import environ
from pathlib import Path

from playwright.sync_api import Browser, Playwright

ROOT = Path(__file__).resolve().parent.parent
CHROMIUMS = ("chromium", "chromium-browser", "google-chrome", "chromium-headless-shell")
_QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync"]


@dataclass(frozen=True)
class Server:
    port: int
    pid: int

    @property
    def url(self) -> str:
        return f"http://127.0.0.1:{self.port}"


def launch(playwright: Playwright, *flags: str, names: Sequence[str] = CHROMIUMS) -> Browser:
    """The system's Chromium, by the first of `names` that it has, or else Playwright's own."""
    found = filter(None, map(shutil.which, names))
    return playwright.chromium.launch(executable_path=next(found, None), args=[*_QUIET, *flags])


@contextmanager
def serve(
    port: int = 0,
    variables: Mapping[str, str] | None = None,
    plugins: Sequence[str] = (),
    *,
    launcher: bool = False,
    file: Path | None = None,
    script: Path = ROOT / "app.py",
) -> Iterator[Server]:
    """A newly started `streamlit run`, or with `plugins`, `launcher` or `file`, `arrival app`."""
    if not port:
        with socket.create_server(("127.0.0.1", 0)) as probe:
            port = probe.getsockname()[1]
    flags = [f"--server.port={port}", "--server.address=127.0.0.1", "--server.headless=true"]
    command = [sys.executable, "-m", "streamlit", "run", str(script), *flags]
    if plugins or launcher or file:
        command = [sys.executable, "-c", "from arrival.cli import main; main()", "app"]
        command += [str(file)] if file else []
        command += [f"--port={port}", "--no-browser", *(f"--plugin={path}" for path in plugins)]
    env = {**environ, **(variables or {})}
    with (
        tempfile.TemporaryDirectory() as litter,  # A killed server removes none of its files.
        subprocess.Popen(
            command, cwd=ROOT, env=env | {"TMPDIR": litter}, stdout=subprocess.DEVNULL
        ) as process,
    ):
        try:
            _await_port(port, process)
            yield Server(port, process.pid)
        finally:
            process.kill()


class _QuietFiles(SimpleHTTPRequestHandler):
    def log_message(self, *arguments: object) -> None:
        pass


@contextmanager
def serve_files(folder: Path) -> Iterator[str]:
    """A plain file server, by its address."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(_QuietFiles, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}"
        finally:
            server.shutdown()


def _await_port(port: int, process: "subprocess.Popen[bytes]") -> None:
    deadline = time.monotonic() + 60
    while process.poll() is None and time.monotonic() < deadline:
        try:
            socket.create_connection(("127.0.0.1", port)).close()
        except OSError:
            time.sleep(0.1)
        else:
            return
    raise RuntimeError("The app did not start.")
