"""The one archive that a site's Python imports from: its standard library, and our modules."""

import hashlib
import shutil
import subprocess
import sys
import tempfile
import zipfile
from functools import cache
from pathlib import Path

from arrival.base.errors import ArrivalError
from arrival.base.installation import PACKAGE
from arrival.export.publishing.runtime import STANDARD_LIBRARY, runtime_folder
from arrival.formats.native.archives import zipped
from arrival.formats.saving import save

_LEFT_OUT = ("ui", "cli", "export", "experiments", "_app", "__main__.py")
_HERE = Path(__file__).parent
_NODE_SECONDS = 300
NOT_COMPILED = (
    "The site's Python is not compiled, so exercises take some seconds longer to start. "
    "Install Node.js 18 or later, and publish again."
)


@cache
def code_id() -> str:
    """It changes with any of our Python."""
    files = sorted(PACKAGE.rglob("*.py"))
    return hashlib.blake2b(b"".join(map(Path.read_bytes, files)), digest_size=8).hexdigest()


def python_zip(runtime: Path) -> tuple[bytes, bool]:
    """The archive, and whether it is compiled. That takes Pyodide itself, and so Node.js."""
    kept = runtime / f"compiled-{code_id()}.zip"
    if kept.exists():
        return kept.read_bytes(), True
    sources = _sources(runtime)
    if (compiled := _compiled(runtime, sources)) is None:
        return sources, False
    for old in runtime.glob("compiled-*.zip"):
        if old != kept:
            old.unlink(missing_ok=True)
    save(compiled, str(kept))
    return compiled, True


def _sources(runtime: Path) -> bytes:
    with zipfile.ZipFile(runtime / STANDARD_LIBRARY) as library:
        files = {name: library.read(name) for name in library.namelist()}
    for path in sorted(PACKAGE.rglob("*.py")):
        if (name := path.relative_to(PACKAGE)).parts[0] not in _LEFT_OUT:
            files[f"arrival/{name.as_posix()}"] = path.read_bytes()
    files["arrival/__init__.py"] = b""  # The library's names would import all the rest.
    return zipped(files.items())


def _compiled(runtime: Path, sources: bytes) -> bytes | None:
    if not (node := shutil.which("node")):
        return None
    with tempfile.TemporaryDirectory() as folder:
        source, target = Path(folder, "sources.zip"), Path(folder, "compiled.zip")
        source.write_bytes(sources)
        paths = _HERE / "compile.mjs", runtime, _HERE / "compiling.py", source, target
        try:
            subprocess.run([node, *paths], capture_output=True, timeout=_NODE_SECONDS, check=True)
        except (subprocess.SubprocessError, OSError):
            return None
        return target.read_bytes()


if __name__ == "__main__":  # For `make test`.
    try:
        if not python_zip(runtime_folder())[1]:
            sys.exit(NOT_COMPILED)
    except ArrivalError as error:
        sys.exit(str(error))
