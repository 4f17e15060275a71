"""Has a browser load a page's code while it still connects to the server."""

import re

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from arrival.host.player_files import player_files
from arrival.host.streamlit_host import early_scripts
from arrival.teaching.link import PAGE as EXERCISE

_PAGE = re.compile(r"/[\w-]*")  # No file has such an address, so a download stays as it is.
_WITHOUT_MENU = ("/learn", f"/{EXERCISE}")
_TITLE = b"<title>"  # It is before the first style sheet, for which a later script would wait.
# With these, the answer could be compressed, a part, or an old page from the browser's cache.
_NOT_WHOLE = (b"accept-encoding", b"range", b"if-none-match", b"if-modified-since")


def preloads(app: ASGIApp) -> ASGIApp:
    """A middleware that adds `early_scripts` to the head of each page."""

    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("method") != "GET" or not _PAGE.fullmatch(scope["path"]):
            return await app(scope, receive, send)
        hints = b""

        async def with_hints(message: Message) -> None:
            nonlocal hints
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                if headers.get("content-type", "").startswith("text/html"):
                    with_menu = scope["path"] not in _WITHOUT_MENU
                    hints = early_scripts(player_files(), with_menu).encode()
                    del headers["content-length"]
            elif hints and _TITLE in message.get("body", b""):
                message["body"] = message["body"].replace(_TITLE, hints + _TITLE, 1)
            await send(message)

        plain = [header for header in scope["headers"] if header[0] not in _NOT_WHOLE]
        return await app({**scope, "headers": plain}, receive, with_hints)

    return serve
