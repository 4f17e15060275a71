"""The folder of a site. A list in it names our files, and no others are ever touched."""

import json
from collections.abc import Iterable, Mapping
from contextlib import suppress
from pathlib import Path

from arrival.base.errors import ArrivalError, listed
from arrival.formats.saving import save

INDEX, LIST, OURS = "index.html", "arrival-site.json", "lab"


class SiteFolder:
    def __init__(self, path: Path) -> None:
        """It refuses a folder that holds other things than a site of ours. Hidden ones may stay."""
        self._path, self._old = path, set[str]()
        if path.exists() and not path.is_dir():
            raise ArrivalError(
                f"{path}: This is a file. Name a folder for a site, or a .html file for a lecture."
            )
        if (path / LIST).exists():
            self._old = self._listed()
        elif path.exists() and (others := sorted(p.name for p in path.glob("[!.]*"))):
            raise ArrivalError(
                f"{path}: The folder holds other files ({listed(others, 3)}), and nothing was "
                "written. Name a new or an empty folder."
            )

    def kept(self, folder: str) -> dict[str, bytes]:
        """The files that were published into this folder before, if all are still there."""
        with suppress(OSError):
            names = (name for name in self._old if name.startswith(f"{folder}/"))
            return {name: (self._path / name).read_bytes() for name in names}
        return {}

    def replace_with(self, files: Mapping[str, bytes]) -> None:
        """The index comes last, so a site that is served meanwhile stays whole."""
        self._path.mkdir(parents=True, exist_ok=True)
        self._list(self._old | {*files})
        for name in sorted(files, key=lambda name: name == INDEX):
            (path := self._path / name).parent.mkdir(parents=True, exist_ok=True)
            if not (path.is_file() and path.read_bytes() == files[name]):
                save(files[name], str(path))
        for name in self._old - {*files}:
            (path := self._path / name).unlink(missing_ok=True)
            with suppress(OSError):  # It is not empty.
                path.parent.rmdir()
        self._list(files)

    def _list(self, names: Iterable[str]) -> None:
        save(json.dumps({"files": sorted(names)}, indent=1).encode(), str(self._path / LIST))

    def _listed(self) -> set[str]:
        with suppress(ValueError, KeyError, TypeError, AttributeError):
            names = set(json.loads((self._path / LIST).read_bytes())["files"])
            inner = (self._path / OURS).resolve()
            if all((self._path / n).resolve().is_relative_to(inner) for n in names - {INDEX}):
                return names
        raise ArrivalError(
            f"{self._path / LIST} is damaged, so our files cannot be told from others. "
            "Publish into a new folder."
        )
