"""The visitor's own graphs. `player/storage/shelf.js` keeps them in the browser."""

import time
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import count

from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.replay.frames import Json
from arrival.ui.state.snapshot import Snapshot, pack, unpack

_LATEST_TIME = 10**14  # Milliseconds, in the year 5138.


@dataclass(frozen=True)
class Drawing:
    draft: Draft | None  # None if what the browser holds cannot be read.
    copy: int = 0  # Tells it from others of its name, and stays while that name does.
    time: int = field(default_factory=lambda: int(time.time() * 1000))  # Of its last change.
    unread: str = ""  # The stored line of one that has no draft.

    @property
    def name(self) -> str:
        return "Damaged drawing" if self.draft is None else self.draft.name or "Untitled"

    @property
    def title(self) -> str:
        return f"{self.name} ({self.copy})" if self.copy > 1 else self.name


class OwnDrawings:
    def __init__(self) -> None:
        self.kept: dict[str, Drawing] = {}  # By id, the latest last.
        self.removed: dict[str, Drawing] = {}  # In this visit, so they can be brought back.
        self.unstored: dict[str, int] = {}  # By id, the number of a change or a removal.
        self._changes = count(1)

    @property
    def drafts(self) -> dict[str, Draft]:
        """The graphs of the drawings that can be read, by id."""
        return {id_: each.draft for id_, each in self.kept.items() if each.draft is not None}

    def keep(self, id_: str, draft: Draft) -> None:
        """Make `draft` the latest drawing. The browser stores it only if it has changed."""
        old, new = self.kept.pop(id_, None), Drawing(draft)
        if old and old.draft and _stored_part(old.draft) == _stored_part(draft):
            self.kept[id_] = replace(old, draft=draft)
        else:
            self._store(id_, replace(new, copy=old.copy) if old and old.name == new.name else new)

    def remove(self, id_: str) -> None:
        if id_ in self.kept:
            self.removed[id_] = self.kept.pop(id_)
            self.unstored[id_] = next(self._changes)

    def bring_back(self, id_: str) -> None:
        if id_ in self.removed:
            self._store(id_, self.removed[id_])

    def changes(self, open_id: str | None) -> list[Json]:
        """Each change that the browser has not confirmed. It has the open drawing's line."""
        changes = []
        for id_, number in self.unstored.items():
            change: Json = {"number": number, "drawing": id_, "open": id_ == open_id, "line": None}
            if drawing := self.kept.get(id_):
                change["about"] = {"copy": drawing.copy, "time": drawing.time}
                if id_ != open_id:
                    draft = drawing.draft
                    change["line"] = pack(Snapshot(draft)) if draft else drawing.unread
            changes.append(change)
        return changes

    def take(self, entries: Sequence[Json]) -> str:
        """Add entries of the browser's storage. Returns why one cannot be read, if so."""
        error, taken = "", {}
        for entry in entries:
            stored = Drawing(None, _whole(entry.get("copy")), _whole(entry.get("time")))
            try:
                drawing = replace(stored, draft=unpack(entry["line"], "It").draft)
            except ArrivalError as cause:
                drawing = replace(stored, unread=entry["line"].encode(errors="replace").decode())
                error = (
                    f"A drawing in this browser cannot be opened. {str(cause).split('. ')[0]}. "
                    "You can remove it under Download on the Graph page."
                )
            taken[entry["drawing"]] = drawing
        # Those with a number come first, so that the entries of older releases take none of them.
        for id_ in sorted(taken, key=lambda id_: not taken[id_].copy):
            self.kept[id_] = self._numbered(id_, taken[id_])
        for entry in entries:
            self.kept[entry["drawing"]] = drawing = self.kept.pop(entry["drawing"])
            if entry.get("unkept"):
                self._store(entry["drawing"], drawing)
        return error

    def take_news(self, news: Json, open_id: str | None) -> tuple[str, str]:
        """Take in what other tabs did. Returns an error, and a sentence if one split `open_id`."""
        self.unstored = {id_: n for id_, n in self.unstored.items() if n > news["applied"]}
        before = self._versions(open_id)
        for id_ in news["gone"]:
            if id_ != open_id and id_ not in self.unstored:
                self.kept.pop(id_, None)
        # The open drawing gives way, since its number may have gone on with the other version.
        own = self.kept.pop(open_id or "", None)
        error = self.take(news["added"])
        if not (open_id and own):
            return error, ""
        self.kept[open_id] = self._numbered(open_id, own)
        others = self._versions(open_id)
        return error, self.split(open_id, others[-1]) if len(others) > len(before) else ""

    def split(self, own: str, other: str) -> str:
        """Tells the visitor that these two drawings were one."""
        return (
            f"Another tab has changed this drawing, so there are two now. This tab has "
            f"{quoted(self.kept[own].title)}, and the other one {quoted(self.kept[other].title)}."
        )

    def _versions(self, id_: str | None) -> list[str]:
        """The other drawings that began as this one. An id starts with its family."""
        family = (id_ or "").partition("-")[0]
        return [other for other in self.kept if other != id_ and other.partition("-")[0] == family]

    def _store(self, id_: str, drawing: Drawing) -> None:
        self.removed.pop(id_, None)
        self.kept[id_] = self._numbered(id_, drawing)
        self.unstored[id_] = next(self._changes)

    def _numbered(self, id_: str, drawing: Drawing) -> Drawing:
        """The drawing with a title that no other has: its own if that is free."""
        others = self.kept if drawing.copy else self.removed | self.kept
        taken = {other.title for key, other in others.items() if key != id_}
        if drawing.copy and drawing.title not in taken:
            return drawing
        return next(new for i in count(1) if (new := replace(drawing, copy=i)).title not in taken)


def _stored_part(draft: Draft) -> tuple[object, ...]:
    return draft, draft.names, draft.has_chosen_S


def _whole(value: object) -> int:
    return value if type(value) is int and 0 <= value < _LATEST_TIME else 0
