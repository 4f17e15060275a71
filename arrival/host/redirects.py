"""Redirects that still work behind a proxy that takes a prefix off the path."""

from starlette.datastructures import MutableHeaders
from starlette.types import ASGIApp, Message, Receive, Scope, Send


def relative_redirects(app: ASGIApp) -> ASGIApp:
    """A middleware. The server sends /run/ to /run, which is outside the prefix. ../run is not."""

    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        async def mended(message: Message) -> None:
            if message["type"] == "http.response.start" and scope["path"].endswith("/"):
                headers = MutableHeaders(scope=message)
                if (location := headers.get("location", "")).startswith("/"):
                    headers["location"] = "../" * (scope["path"].count("/") - 1) + location[1:]
            await send(message)

        await app(scope, receive, mended)

    return serve
