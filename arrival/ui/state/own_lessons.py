"""The lessons that the visitor writes. `player/storage/lessons.js` keeps them in the browser."""

from collections import deque
from itertools import count

from arrival.base.ids import new_id
from arrival.replay.frames import Json

_MOST_UNDOS = 50


class OwnLessons:
    def __init__(self) -> None:
        self.sources: dict[str, str] = {}  # By id, the latest last.
        self.open = new_id()  # A new lesson has no source until it is changed.
        self.undos: deque[tuple[str, str]] = deque(maxlen=_MOST_UNDOS)
        self._unstored: dict[str, int] = {}  # By id, the number of a change or a removal.
        self._changes = count(1)

    def start(self, source: str | None = None) -> None:
        """A lesson that is here already is opened, and not copied."""
        same = (id_ for id_, kept in self.sources.items() if kept == source)
        self.open = next(same, new_id())
        if source is not None and self.open not in self.sources:
            self._keep(self.open, source)

    def change(self, id_: str, source: str) -> None:
        if id_ in self.sources and self.sources[id_] != source:
            self.undos.append((id_, self.sources[id_]))
        self._keep(id_, source)

    def remove(self) -> None:
        """Removes the open lesson, and opens the latest."""
        self.drop(self.open)
        self.open = next(reversed(self.sources), new_id())

    def drop(self, id_: str) -> None:
        if id_ in self.sources:
            self.undos.append((id_, self.sources.pop(id_)))
            self._unstored[id_] = next(self._changes)

    def undo(self) -> None:
        if self.undos:
            self.open, source = self.undos.pop()
            self._keep(self.open, source)

    def to_keep(self) -> Json:
        """Each change that the browser has not confirmed."""
        changes = [
            {"number": number, "lesson": id_, "line": self.sources.get(id_)}
            for id_, number in self._unstored.items()
        ]
        return {"open": self.open, "changes": changes}

    def take_news(self, news: Json) -> None:
        """The browser confirms our changes, and tells of what it holds beside them."""
        self._unstored = {id_: n for id_, n in self._unstored.items() if n > news["applied"]}
        for entry in news["added"]:
            self.sources[entry["lesson"]] = entry["line"]
            if entry.get("unkept"):
                self._keep(entry["lesson"], entry["line"])
        for id_ in news["gone"]:
            if id_ in self._unstored:  # Changed in two tabs at once, so both versions stay.
                continue
            if id_ == self.open:  # It goes on as the other tab left it.
                family = id_.partition("-")[0]
                later = (e["lesson"] for e in news["added"] if e["lesson"].startswith(f"{family}-"))
                self.open = next(later, id_)
            if id_ != self.open:
                self.sources.pop(id_, None)
        if self.open not in self.sources and news.get("open") in self.sources:
            self.open = news["open"]

    def _keep(self, id_: str, source: str) -> None:
        self.sources.pop(id_, None)
        self.sources[id_] = source
        self._unstored[id_] = next(self._changes)
