"""Pyodide, which runs a site's Python. It is pinned, got once through npm, and checked by hash."""

import hashlib
import os
import shutil
import subprocess
import sys
import tarfile
import tempfile
import zlib
from pathlib import Path

from arrival.base.errors import ArrivalError
from arrival.formats.saving import save

VERSION = "314.0.8"
PACKAGE = f"pyodide@{VERSION}"
STANDARD_LIBRARY = "python_stdlib.zip"

_SHA256 = {
    "pyodide-lock.json": "5dc2fc119108bc148c7457dc86e7675b5c87e1cafd420b9c34c1eaef7b36c010",
    "pyodide.asm.mjs": "22514b8be6980e28a02c8b1d6387ce8dfe666fc4edf8d547cff5dce29ff4d972",
    "pyodide.asm.wasm": "e14d49ceca9b4a0e274ea918f3a898de2d3880b6e5573a6cfe1a2267ecc70329",
    "pyodide.mjs": "1bb8cc14f9405aaa7cd4e00c12edd0a8539de9cc026618d6ee5a9663f367dc70",
    STANDARD_LIBRARY: "2bd3394a145bfbbe5bbc9d9d6ab9136abbb986c6fef6c142b3a2962227aa5c28",
}
_NPM_SECONDS = 300
_BY_HAND = (
    f"run 'npm pack {PACKAGE}' on another computer, and give its file with "
    f"--runtime pyodide-{VERSION}.tgz."
)


def cache_folder() -> Path:
    usual = Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache")
    named = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
    return Path(named or usual) / "arrival-lab"


def runtime_folder(given: Path | None = None) -> Path:
    """A folder with the checked files. `given` is the npm package, packed or unpacked."""
    folder = cache_folder() / f"pyodide-{VERSION}"
    if given is None and not _fault(_in_folder(folder)):
        return folder
    if given is None:
        files = _from_npm()
    else:
        files = _in_folder(given) if given.is_dir() else _in_archive(given)
    if fault := _fault(files):
        source = given or "What npm delivered"
        raise ArrivalError(f"{source} is not Pyodide {VERSION}: {fault} To get it, {_BY_HAND}")
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in files.items():
        save(content, str(folder / name))
    return folder


def _fault(files: dict[str, bytes]) -> str:
    for name, wanted in _SHA256.items():
        if name not in files:
            return f"it lacks {name}."
        if hashlib.sha256(files[name]).hexdigest() != wanted:
            return f"its {name} has another hash."
    return ""


def _in_folder(folder: Path) -> dict[str, bytes]:
    places = (folder / inner / name for inner in ("package", "") for name in _SHA256)
    return {path.name: path.read_bytes() for path in places if path.is_file()}


def _in_archive(path: Path) -> dict[str, bytes]:
    if not path.exists():
        raise ArrivalError(f"{path}: There is no such file or folder. Check the path.")
    try:
        with tarfile.open(path) as archive:
            wanted = (m for m in archive if m.isfile() and Path(m.name).name in _SHA256)
            opened = ((Path(m.name).name, archive.extractfile(m)) for m in wanted)
            return {name: file.read() for name, file in opened if file}
    except (tarfile.TarError, EOFError, OSError, zlib.error):
        raise ArrivalError(f"{path} is no whole .tgz file. To get one, {_BY_HAND}") from None


def _from_npm() -> dict[str, bytes]:
    needs = f"A site's exercises need Pyodide {VERSION}"
    if not (npm := shutil.which("npm")):
        raise ArrivalError(
            f"{needs}, and there is no npm to get it. Install Node.js, or {_BY_HAND}"
        )
    with tempfile.TemporaryDirectory() as folder:
        command = [npm, "pack", PACKAGE, "--ignore-scripts", f"--pack-destination={folder}"]
        try:
            ended = subprocess.run(command, capture_output=True, timeout=_NPM_SECONDS)
            said = ended.stderr.decode(errors="replace").strip().splitlines()[:2]
        except subprocess.TimeoutExpired:
            said = [f"no answer within {_NPM_SECONDS} s"]
        if not (packed := next(Path(folder).glob("*.tgz"), None)):
            raise ArrivalError(
                f"{needs}, and npm could not get it ({'; '.join(said)}). Check npm's settings and "
                f"the network, or {_BY_HAND}"
            )
        return _in_archive(packed)
