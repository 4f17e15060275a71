import asyncio
import errno
import os
import queue
import socket
from concurrent.futures import ThreadPoolExecutor
from importlib import import_module
from pathlib import Path
from types import SimpleNamespace
from urllib.parse import urljoin

import pytest
from click.testing import CliRunner
from starlette.applications import Starlette
from streamlit import net_util
from streamlit.testing.v1.util import patch_config_options
from streamlit.web import bootstrap
from streamlit.web.server.server_util import is_url_from_allowed_origins
from streamlit.web.server.starlette import starlette_app
from streamlit.web.server.starlette.starlette_static_routes import (
    create_streamlit_static_assets_routes,
)

from arrival import generate, load
from arrival.cli import launcher, main
from arrival.editing.draft import Draft
from arrival.formats import write

SLIDE = generate("slide", 5)


@pytest.fixture
def server(monkeypatch):
    """Stands in for Streamlit, and records what the app would find."""
    seen = SimpleNamespace()

    def serve(arguments, **_):
        seen.arguments = arguments
        seen.file = os.environ.get(launcher.FILE_VARIABLE)
        seen.instance = seen.file and load(seen.file)

    monkeypatch.setattr("streamlit.web.cli.main", serve)
    monkeypatch.setattr(launcher, "import_module", str)  # Its thread would outlive the test.
    monkeypatch.setattr(net_util, "get_external_ip", net_util.get_external_ip)  # To restore it.
    monkeypatch.setenv(launcher.FILE_VARIABLE, "")
    return seen


@pytest.fixture
def busy_port():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        yield taken.getsockname()[1]


def test_without_a_command_the_app_starts_on_localhost_with_our_options(server):
    assert CliRunner().invoke(main, []).exit_code == 0
    assert Path(server.arguments[1]).samefile(Path(__file__).parents[2] / "app.py")
    assert {"--server.address=127.0.0.1", "--browser.gatherUsageStats=false"} < {*server.arguments}
    assert any(flag.startswith("--theme.dark.primaryColor=") for flag in server.arguments)
    assert not server.file


def test_the_slow_libraries_are_imported_before_any_visit(server, monkeypatch):
    imported = queue.SimpleQueue()
    monkeypatch.setattr(launcher, "import_module", lambda name: imported.put(import_module(name)))
    assert CliRunner().invoke(main, []).exit_code == 0
    names = {imported.get(timeout=60).__name__ for _ in range(4)}
    assert names == {"pyvis", "arrival.teaching.student.view", "numpy", "PIL.Image"}


def test_the_app_gets_the_absolute_path(server, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("slide.json").write_text(write(Draft.of(SLIDE)))
    CliRunner().invoke(main, ["app", "slide.json", "--no-browser"])
    assert server.file == str(tmp_path / "slide.json")
    assert "--server.headless=true" in server.arguments


def test_standard_input_reaches_the_app_as_a_temporary_file(server):
    CliRunner().invoke(main, ["app", "-"], input=write(Draft.of(SLIDE)))
    assert server.instance == SLIDE
    assert not os.path.exists(server.file)


def test_a_busy_port_is_refused_if_it_was_asked_for(server, busy_port):
    result = CliRunner().invoke(main, ["app", "--port", str(busy_port)])
    assert result.exit_code == 2
    assert f"Port {busy_port} is in use" in result.stderr


def test_a_busy_port_is_skipped_otherwise(busy_port, monkeypatch):
    monkeypatch.setattr(launcher, "_USUAL_PORTS", (busy_port, 0))
    assert launcher.free_port(None) == 0


def test_the_host_reaches_the_server(server):
    assert CliRunner().invoke(main, ["app", "--host", "localhost"]).exit_code == 0
    assert "--server.address=localhost" in server.arguments


def test_an_empty_host_does_not_mean_every_address(server, monkeypatch):
    monkeypatch.setattr(launcher, "free_port", lambda *_: 8501)
    result = CliRunner().invoke(main, ["app", "--host", ""])
    assert result.exit_code == 2 and "--host is empty" in result.stderr


def test_an_address_of_another_machine_is_refused(server, monkeypatch):
    def refuse(*_, **__):
        raise OSError(errno.EADDRNOTAVAIL, "Cannot assign requested address")

    monkeypatch.setattr(socket, "create_server", refuse)
    result = CliRunner().invoke(main, ["app", "--host", "127.0.0.9"])
    assert result.exit_code == 2 and "not an address of this machine" in result.stderr


def test_a_bad_limit_stops_the_start(server):
    result = CliRunner().invoke(main, ["app"], env={"ARRIVAL_MEMORY_MB": "2G"})
    assert result.exit_code == 2 and "ARRIVAL_MEMORY_MB is '2G'" in result.stderr


@pytest.mark.parametrize(
    ("flags", "port", "told"), [([], 8502, True), ([], 8501, False), (["--port=9"], 9, False)]
)
def test_falling_back_to_another_port_tells_where_the_drawings_are(
    server, monkeypatch, flags, port, told
):
    monkeypatch.setattr(launcher, "free_port", lambda *_: port)
    result = CliRunner().invoke(main, ["app", *flags])
    assert f"--server.port={port}" in server.arguments
    assert ("keeps drawings separately for each port" in result.stderr) == told


@pytest.mark.parametrize("prefix", ["", "/course/lab"])
@pytest.mark.parametrize("base", ["", "/base"])
def test_a_trailing_slash_stays_under_the_prefix_that_a_proxy_took_off(server, prefix, base):
    assert CliRunner().invoke(main, ["app"]).exit_code == 0
    routes = create_streamlit_static_assets_routes(base)
    app = Starlette(routes=routes, middleware=starlette_app.create_streamlit_middleware())
    request = {"type": "http", "method": "GET", "path": f"{base}/run/", "query_string": b"a=1"}
    sent = asyncio.Queue()
    with ThreadPoolExecutor() as apart:  # After a browser test, this thread has a running loop.
        apart.submit(asyncio.run, app(request | {"headers": []}, None, sent.put)).result()
    location = dict(sent.get_nowait()["headers"])[b"location"].decode()
    assert urljoin(f"{prefix}{base}/run/?a=1", location) == f"{prefix}{base}/run?a=1"


def test_no_outside_service_is_asked_for_the_public_address(server, monkeypatch, capsys):
    """Nothing here opens a socket: the server, the port and both look-ups are stand-ins."""
    asked = []

    def get(url, **_):
        asked.append(url)
        return SimpleNamespace(text="203.0.113.7")

    def greet_and_meet_a_stranger():
        lookup.cache_clear()
        with patch_config_options({"server.address": "0.0.0.0", "server.headless": True}):
            bootstrap._print_url(False)
            assert not is_url_from_allowed_origins("http://elsewhere.invalid")
        lookup.cache_clear()
        return capsys.readouterr().out

    lookup = net_util.get_external_ip
    monkeypatch.setattr("requests.get", get)
    monkeypatch.setattr(net_util, "get_internal_ip", lambda: "192.0.2.1")
    monkeypatch.setattr(launcher, "free_port", lambda *_: 8501)
    assert "203.0.113.7" in greet_and_meet_a_stranger() and asked  # Streamlit, left to itself.
    asked.clear()
    assert CliRunner().invoke(main, ["app", "--host", "0.0.0.0", "--no-browser"]).exit_code == 0
    greeting = greet_and_meet_a_stranger()
    assert "192.0.2.1" in greeting and "External" not in greeting and not asked
