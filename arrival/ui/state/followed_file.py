"""The file that `arrival app FILE` follows. Only whoever starts the server can name it."""

import json
import os
import threading
import time
from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import NamedTuple

from arrival.base.errors import ArrivalError, listed
from arrival.base.ids import digest
from arrival.base.installation import ANSWERS_VARIABLE, FILE_VARIABLE
from arrival.editing.draft import Draft, Fault
from arrival.formats import Reading, read
from arrival.formats.reading import MAX_BYTES
from arrival.ui.state.settings import edges_of

_QUIET = 0.1  # Seconds without a write, after which a file counts as saved.


class FileMark(NamedTuple):
    """Which version of which file a graph began as, in digests. Browser storage holds it."""

    path: str
    edges: str
    positions: str
    S: str


@dataclass(frozen=True)
class FileVersion:
    draft: Draft
    notes: tuple[str, ...]
    mark: FileMark

    def in_place_of(self, old: Draft, was: FileMark) -> Draft:
        """This graph with the positions and S of `old`, unless the file has changed its own."""
        new, kept = (
            self.draft,
            {v: old.positions[v] for v in self.draft.names if v in old.positions},
        )
        if was.positions == self.mark.positions:
            new = replace(new, positions={**new.positions, **kept})
        else:
            new = replace(new, positions={**kept, **new.positions})
        if was.S == self.mark.S:
            S = tuple(v for v in old.S if v in new.switches)
            new = replace(new, S=S, S_chosen=old.has_chosen_S)
        return new


@dataclass(frozen=True)
class FileState:
    good: FileVersion | None = None  # The last that could be read.
    error: str = ""  # Why what the file holds now is not that.
    doubted: FileVersion | None = None  # What it holds now, if that only looks half-written.


class FollowedFile:
    def __init__(self, path: Path, answers: Mapping[str, str]) -> None:
        self.name, self._path, self._answers = path.name, path, answers
        self._lock = threading.Lock()
        self._stamp = self._latest = self._stamp_now()
        self._since = time.time()  # When the latest stamp was first seen.
        self._state = self._read(None)

    def state(self) -> FileState:
        """What the file holds. It is read again only after a save, and once for all visitors."""
        with self._lock:
            stamp, now = self._stamp_now(), time.time()
            if stamp != self._latest:
                self._latest, self._since = stamp, now
            written = min(self._since, stamp[0] / 1e9) if stamp else self._since
            if stamp != self._stamp and now - written >= _QUIET:
                self._stamp, self._state = stamp, self._read(self._state.good)
            return self._state

    def trust(self) -> None:
        """Take what looks half-written for the new version."""
        with self._lock:
            if self._state.doubted:
                self._state = FileState(self._state.doubted)

    def _stamp_now(self) -> tuple[int, ...] | None:
        """By the path, and so also after an editor has put another file there."""
        try:
            status = self._path.stat()
        except OSError:
            return None
        return status.st_mtime_ns, status.st_ctime_ns, status.st_size, status.st_ino

    def _read(self, good: FileVersion | None) -> FileState:
        try:
            with self._path.open("rb") as file:
                new = self._version(read(file.read(MAX_BYTES + 1), self.name, **self._answers))
        except OSError as error:
            return FileState(good, f"{self.name} cannot be read ({error.strerror}).")
        except ArrivalError as error:
            return FileState(good, str(error))
        if good and (sign := _sign_of_a_cut(good.draft, new.draft)):
            return FileState(good, f"{self.name} looks half-written. {sign}", new)
        return FileState(new)

    def _version(self, reading: Reading) -> FileVersion:
        draft = replace(reading.draft, name=reading.draft.name or self._path.stem)
        parts = (str(self._path), edges_of(draft), dict(draft.positions), draft.S)
        return FileVersion(draft, reading.notes, FileMark(*map(digest, parts)))


def followed_file() -> FollowedFile | None:
    path = os.environ.get(FILE_VARIABLE)
    return _follow(path, os.environ.get(ANSWERS_VARIABLE, "{}")) if path else None


@cache
def _follow(path: str, answers: str) -> FollowedFile:
    return FollowedFile(Path(path), json.loads(answers))


def _sign_of_a_cut(old: Draft, new: Draft) -> str:
    """A table that is cut at the end of a line still reads as a graph. This tells how it shows."""
    if ended := [name for name in new.destinations if name in old.switches]:
        return f"It has no edges for {listed(ended)}."
    gaps = [
        [problem.message for problem in draft.problems if problem.fault is not Fault.STRANDED]
        for draft in (old, new)
    ]
    return gaps[1][0] if gaps[1] and not gaps[0] else ""
