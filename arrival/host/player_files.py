"""The player's three files, as the server offers them."""

import atexit
import shutil
import tempfile
import threading
from functools import cache
from pathlib import Path

from arrival.base.ids import digest
from arrival.base.installation import PLAYER, vis_directory
from arrival.export.player_code import joined, styles
from arrival.host.streamlit_host import serve_folder

_WRITING = threading.Lock()  # Visitors who come at once get one folder.


def player_files() -> dict[str, str]:
    """The addresses of our script, our styles and vis-network, relative to a page."""
    return {name: _address(path) for name, path in _paths().items()}


def player_file(address: str) -> Path | None:
    """The one of the three that has this address, below any prefix."""
    return next((path for path in _paths().values() if address.endswith(_address(path))), None)


def _paths() -> dict[str, Path]:
    ours = _player_folder()
    return {
        "main": ours / "main.js",
        "styles": ours / "player.css",
        "vis": vis_directory() / "vis-network.min.js",
    }


def _player_folder() -> Path:
    with _WRITING:
        # A system may clear old temporary files while the server runs.
        if not all((_written() / name).is_file() for name in ("main.js", "player.css")):
            _written.cache_clear()
        return _written()


@cache
def _written() -> Path:
    """The player as one script and one style sheet. With nowhere to write them, as it is."""
    files = {"main.js": joined("main.js"), "player.css": styles()}
    try:
        folder = Path(tempfile.mkdtemp(prefix="arrival-player-"))
        atexit.register(shutil.rmtree, folder, ignore_errors=True)
        for name, text in files.items():
            (folder / name).write_text(text, encoding="utf-8")
    except OSError:
        return PLAYER
    return folder


def _address(path: Path) -> str:
    folder = serve_folder(f"player_{_version(path.parent)}", path.parent)
    return f"{folder}/{path.name}"


@cache
def _version(folder: Path) -> str:
    """Browsers cache these files, so their address must change with them."""
    return digest(*(path.read_bytes() for path in sorted(folder.rglob("*.*"))))
