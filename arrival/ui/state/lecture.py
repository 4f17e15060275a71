"""The visitor's lecture. The browser keeps each entry by itself, so no tab erases another's."""

import json
from contextlib import suppress
from dataclasses import asdict, dataclass, replace

from arrival.base.errors import ArrivalError
from arrival.base.ids import new_id
from arrival.teaching.lecture.entries import MOST_ENTRIES
from arrival.ui.state.own_lessons import OwnLessons


@dataclass(frozen=True)
class Item:
    """A `chapter` of the course by its address, or the `source` of a lesson file.

    Browser storage holds these fields by name: keep them.
    """

    place: float
    chapter: str = ""
    source: str = ""


class Lecture(OwnLessons):
    def __init__(self) -> None:
        super().__init__()
        self.title: str | None = None  # Until one is typed, or comes from the browser.
        self.removed: tuple[str, str] | None = None  # The last that was, by id and line.

    @property
    def items(self) -> dict[str, Item]:
        """By id, in their order. A damaged one is empty, and can still be removed."""
        found = {id_: _item(line) for id_, line in self.sources.items()}
        return dict(sorted(found.items(), key=lambda pair: (pair[1].place, pair[0])))

    def add(self, chapter: str = "", source: str = "") -> None:
        if len(self.sources) >= MOST_ENTRIES:
            raise ArrivalError(f"A lecture has up to {MOST_ENTRIES} entries. Remove one first.")
        last = max((item.place for item in self.items.values()), default=0)
        self.put(new_id(), Item(last + 1, chapter, source))

    def put(self, id_: str, item: Item) -> None:
        self.change(id_, json.dumps(asdict(item)))

    def move(self, id_: str, by: int) -> None:
        items = self.items
        if id_ in items:
            order = [other for other in items if other != id_]
            order.insert(max(0, [*items].index(id_) + by), id_)
            for place, each in enumerate(order, 1):
                if items[each].place != place:
                    self.put(each, replace(items[each], place=place))

    def take_out(self, id_: str) -> None:
        if id_ in self.sources:
            self.removed = id_, self.sources[id_]
            self.drop(id_)

    def put_back(self) -> None:
        if self.removed:
            self.change(*self.removed)
            self.removed = None


def _item(line: str) -> Item:
    with suppress(ValueError, RecursionError):
        match json.loads(line):
            case {"place": int(place) | float(place), "chapter": str(chapter), "source": str(text)}:
                return Item(place, chapter, text)
    return Item(0)
