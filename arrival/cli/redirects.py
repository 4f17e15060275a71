"""Redirects that still work behind a proxy that takes a prefix off the path."""

from starlette.datastructures import MutableHeaders
from starlette.middleware import Middleware
from starlette.types import ASGIApp, Message, Receive, Scope, Send
from streamlit.web.server.starlette import starlette_app

_STREAMLITS_OWN = starlette_app.create_streamlit_middleware


def keep_redirects_relative() -> None:
    """Call it before Streamlit starts its server, which has no option for this."""
    starlette_app.create_streamlit_middleware = lambda: [Middleware(_relative), *_STREAMLITS_OWN()]


def _relative(app: ASGIApp) -> ASGIApp:
    """Streamlit sends /run/ to /run, which is outside the prefix. ../run is not."""

    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        async def mended(message: Message) -> None:
            if message["type"] == "http.response.start" and scope["path"].endswith("/"):
                headers = MutableHeaders(scope=message)
                if (location := headers.get("location", "")).startswith("/"):
                    headers["location"] = "../" * (scope["path"].count("/") - 1) + location[1:]
            await send(message)

        await app(scope, receive, mended)

    return serve
