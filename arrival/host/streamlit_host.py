"""Streamlit's insides: all that our Python knows of them, each with its reason.

`player/streamlit-host.js` and `ui/assets/streamlit-host.css` are the same for the browser.
"""

import inspect
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

import streamlit as st
import streamlit.components.v1 as components_v1
from starlette.middleware import Middleware
from streamlit import net_util, runtime
from streamlit.delta_generator import DeltaGenerator
from streamlit.runtime.scriptrunner import get_script_run_ctx
from streamlit.web.server.starlette import starlette_app

from arrival.export.player_code import joined
from arrival.host.redirects import relative_redirects
from arrival.replay.frames import Json

# What `st.container` returns has no public name.
Block = DeltaGenerator

_OWN_MIDDLEWARE = starlette_app.create_streamlit_middleware


def run_server(arguments: list[str]) -> None:
    """Run the command `streamlit` with these arguments, until Ctrl-C."""
    # In this process, so that whatever stops `arrival` stops the server too.
    from streamlit.web.cli import main

    # Only `st.App` takes a middleware, and a server that is started that way opens no browser.
    ours = Middleware(relative_redirects)
    starlette_app.create_streamlit_middleware = lambda: [ours, *_OWN_MIDDLEWARE()]
    # Streamlit would ask an outside service for the public address, for its start-up message and
    # whenever a page of another origin connects. No option turns both off.
    net_util.get_external_ip = lambda: None  # type: ignore[assignment]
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
    return f"component/{components_v1.declare_component(name, path=folder).name}"


def mount_script(
    function: str, key: str, data: Json, state: str, on_change: Callable[[], None], css: str = ""
) -> None:
    """Have the browser call a `function` of `streamlit-host.js`, which may set one `state`."""
    component = st.components.v2.component(
        function, js=_script(function), css=css or None, isolate_styles=False
    )
    callback: Json = {f"on_{state}_change": on_change}
    # Streamlit would import pandas to look for tables in a dictionary. It passes a list as it is.
    component(key=key, data=[data], **callback)


def show_html(name: str, html: str) -> None:
    """Draw our own HTML. `st.html` would make the browser load a sanitiser first."""
    st.components.v2.component(name, html=html, isolate_styles=False)()


@cache
def _script(function: str) -> str:
    # A component's script is loaded from a blob, and so can import no file beside it.
    return f"{joined('streamlit-host.js')}export default {function};\n"
