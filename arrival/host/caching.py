"""Has the server compress the player's files once, and a browser fetch them once."""

import gzip
from functools import cache
from pathlib import Path

from starlette.datastructures import Headers
from starlette.responses import Response
from starlette.types import ASGIApp, Receive, Scope, Send

from arrival.host.player_files import player_file
from arrival.host.streamlit_host import FOLDERS

_TYPES = {".js": "text/javascript", ".css": "text/css"}
_HEADERS = {
    "cache-control": "public, max-age=31536000, immutable",  # An address changes with its file.
    "content-encoding": "gzip",
    "vary": "accept-encoding",
}


def cached_player(app: ASGIApp) -> ASGIApp:
    """A middleware that answers for the player's three files."""

    async def serve(scope: Scope, receive: Receive, send: Send) -> None:
        is_ours = scope.get("method") == "GET" and FOLDERS in scope["path"]
        path = player_file(scope["path"]) if is_ours else None
        if not path or "gzip" not in Headers(scope=scope).get("accept-encoding", ""):
            return await app(scope, receive, send)
        answer = Response(_compressed(path), headers=_HEADERS, media_type=_TYPES[path.suffix])
        return await answer(scope, receive, send)

    return serve


@cache
def _compressed(path: Path) -> bytes:
    return gzip.compress(path.read_bytes(), compresslevel=6)
