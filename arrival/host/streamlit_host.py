"""Streamlit's insides: all that our Python knows of them, each with its reason.

`player/streamlit-host.js` and `ui/assets/streamlit-host.css` are the same for the browser.
"""

import inspect
import json
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import cache, partial
from pathlib import Path
from weakref import WeakValueDictionary

import streamlit as st
from starlette.types import ASGIApp, Receive, Scope, Send
from streamlit import net_util, runtime
from streamlit.components.v1.custom_component import CustomComponent
from streamlit.delta_generator import DeltaGenerator
from streamlit.runtime.pages_manager import PagesManager
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.runtime.state import SessionState
from streamlit.web.server.starlette.starlette_gzip_middleware import SelectiveGZipMiddleware

from arrival.export.player_code import joined
from arrival.replay.frames import Json

# What `st.container` returns has no public name.
Block = DeltaGenerator

# Where the server offers the folder of an old-style component.
FOLDERS = "component/"

_INNERMOST = SelectiveGZipMiddleware.__call__
_CALLBACKS = SessionState.on_script_will_rerun
_QUEUING = threading.Lock()
_latest_turns: WeakValueDictionary[str, threading.Event] = WeakValueDictionary()  # By tab.
# Streamlit would look for its server below the page's name, and ask it which sites may frame the
# page, before it connects. Outside a frame none does, but the list may not be empty.
_CONNECT_AT_ONCE = """if (parent === window) window.__streamlit ??= {
  BACKEND_BASE_URL: new URL(".", location).href,
  HOST_CONFIG: { allowedOrigins: ["https://none.invalid"], useExternalAuthToken: false },
};"""


def set_middleware(*middleware: Callable[[ASGIApp], ASGIApp]) -> None:
    """Have the server pass each request through these, even if it has started already."""

    # Only `st.App` takes a middleware, and a server that is started that way opens no browser.
    # So ours go around the last of Streamlit's own.
    async def call(own: SelectiveGZipMiddleware, scope: Scope, get: Receive, send: Send) -> None:
        app: ASGIApp = partial(_INNERMOST, own)
        for wrap in reversed(middleware):
            app = wrap(app)
        await app(scope, get, send)

    SelectiveGZipMiddleware.__call__ = call  # type: ignore[assignment, method-assign]


@contextmanager
def undisturbed() -> Iterator[None]:
    """A change to a tab's state that is made whole, and in its turn. Not for `st.rerun`."""
    # For each message from the browser, Streamlit starts a script run in a new thread. It ends the
    # run before at that one's next call of `st`, even of `st.session_state` within a callback.
    if not (context := get_script_run_ctx(suppress_warning=True)):
        yield
        return
    runner = context.session_state._yield_callback.__self__  # type: ignore[attr-defined]
    done = threading.Event()
    with _QUEUING:
        before = _latest_turns.get(context.session_id)
        _latest_turns[context.session_id] = done
    runner._execing = False  # A runner ends no run while it takes itself to be between two.
    try:
        if before:
            before.wait()
        yield
    finally:
        runner._execing = True
        done.set()


def keep_callbacks_whole() -> None:
    """Make the callbacks before each script run `undisturbed`. None is ever called twice."""
    SessionState.on_script_will_rerun = undisturbed()(_CALLBACKS)  # type: ignore[method-assign]


def run_server(arguments: list[str]) -> None:
    """Run the command `streamlit` with these arguments, until Ctrl-C."""
    # In this process, so that whatever stops `arrival` stops the server too.
    from streamlit.web.cli import main

    # Streamlit would ask an outside service for the public address, for its start-up message and
    # whenever a page of another origin connects. No option turns both off.
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]
    # Or a first visit to /learn would run pages/learn.py without app.py, and need a second run.
    PagesManager.uses_pages_directory = False
    main(arguments, prog_name="streamlit", standalone_mode=False)


def index_modules() -> None:
    """Index the loaded modules now. Streamlit would on the first visit, to find its caller."""
    inspect.getmodule(inspect.currentframe())


def connection_test() -> Callable[[], bool] | None:
    """A test of whether this script run's tab is still connected. None without a server."""
    # Streamlit announces the end of a session only minutes after its tab has gone.
    if runtime.exists() and (context := get_script_run_ctx()):
        return partial(runtime.get_instance().is_active_session, context.session_id)
    return None


def serve_folder(name: str, folder: Path) -> str:
    """Have the server offer a folder, and return its address relative to a page."""
    # Static serving takes only a folder beside app.py. That of an old-style component may be any.
    # `declare_component` registers only in a script run, and a browser may ask before the first.
    if runtime.exists():
        component = CustomComponent(name, str(folder))
        runtime.get_instance().component_registry.register_component(component)
    return FOLDERS + name


def early_scripts(files: Json, with_menu: bool) -> str:
    """HTML for the head of a page, which does while Streamlit loads what it would do after."""
    return (
        f"<script>{_CONNECT_AT_ONCE}</script>"
        f'<link rel="preload" as="script" href="{files["vis"]}">'
        f'<link rel="modulepreload" href="{files["main"]}">'
        # The browser is idle while it fetches and parses Streamlit's script, and runs this then.
        f'<script type="module" async>{_host_code()}loadPlayer({json.dumps(files)});\n'
        f"for (const path of {json.dumps(_element_scripts(with_menu))}) import(path);</script>"
    )


@cache
def _element_scripts(with_menu: bool) -> list[str]:
    """The addresses of the scripts that Streamlit loads only once a page shows their element."""
    # Its build names such a script after the element.
    folder = Path(st.__file__).parent / "static" / "static" / "js"
    elements = ["Html", "BidiComponent", *(["Selectbox"] if with_menu else [])]
    return [f"./static/js/{path.name}" for name in elements for path in folder.glob(f"{name}.*.js")]


def mount_script(
    function: str, key: str, data: Json, state: str, on_change: Callable[[], None]
) -> None:
    """Have the browser call a `function` of `streamlit-host.js`, which may set one `state`."""
    component = st.components.v2.component(function, js=_script(function), isolate_styles=False)
    callback: Json = {f"on_{state}_change": on_change}
    # Streamlit would import pandas to look for tables in a dictionary. It passes a list as it is.
    component(key=key, data=[data], **callback)


def _script(function: str) -> str:
    return f"{_host_code()}export default {function};\n"


@cache
def _host_code() -> str:
    # A component's script is loaded from a blob, and so can import no file beside it.
    return joined("streamlit-host.js")
