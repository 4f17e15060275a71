"""Runs within Pyodide. It writes the archive again, with compiled modules for those that we use."""

import importlib
import importlib.util
import marshal
import sys
import zipfile
from contextlib import suppress

_UNCHECKED = (1).to_bytes(4, "little") + bytes(8)  # A header that asks for no source (PEP 552).


def main() -> None:
    path = next(entry for entry in sys.path if entry.endswith(".zip"))
    with (
        zipfile.ZipFile(path) as sources,
        zipfile.ZipFile("/compiled.zip", "w", zipfile.ZIP_DEFLATED) as compiled,
    ):
        ours = {name for name in sources.namelist() if name.startswith("arrival/")}
        for name in sorted(ours):
            if not name.endswith("plugged.py"):
                with suppress(ImportError):  # Of a library that a site does without.
                    importlib.import_module(name[:-3].removesuffix("/__init__").replace("/", "."))
        files = (getattr(module, "__file__", None) or "" for module in [*sys.modules.values()])
        used = ours | {file.removeprefix(f"{path}/") for file in files}
        for name in sources.namelist():
            content = sources.read(name)
            if name in used and name.endswith(".py"):
                code = marshal.dumps(compile(content, name, "exec", dont_inherit=True))
                name, content = f"{name}c", importlib.util.MAGIC_NUMBER + _UNCHECKED + code
            compiled.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)


if __name__ == "__main__":
    main()
