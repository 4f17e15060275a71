"""A student's work, as the lines that `player/storage/answers.js` keeps in the browser."""

import json
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace

from arrival.replay.frames import Json


@dataclass(frozen=True)
class Work:
    """The work on one question. Browser storage holds these fields by name: keep them."""

    given: str = ""  # The answer so far.
    checked: bool = False  # Whether just this answer has been checked.
    missed: bool = False  # Whether any check has found a wrong answer.
    right: bool = False
    given_up: bool = False
    time: int = 0  # That of the last message about it, in milliseconds on the student's clock.
    begun: int = 0  # When the student last started afresh.

    @property
    def finished(self) -> bool:
        return self.right or self.given_up

    @property
    def rank(self) -> str:
        """Text that sorts the version which two tabs should agree on last."""
        return f"{self.begun:016}{self.finished:d}{self.time:016}"

    def merged(self, other: "Work") -> "Work":
        """The work that stands if two tabs have these two. A finished question stays finished."""
        earlier, later = sorted((self, other), key=lambda work: work.rank)
        if earlier.begun == later.begun and not later.finished:
            later = replace(later, missed=later.missed or earlier.missed)
        return replace(later, time=max(self.time, other.time))


def work_in(line: str) -> Work | None:
    """The work in a stored line, or None if the line holds something else or is damaged."""
    with suppress(ValueError, RecursionError):
        match stored := json.loads(line):
            case {
                "given": str(given),
                "checked": bool(checked),
                "missed": bool(missed),
                "right": bool(right),
                "given_up": bool(given_up),
            }:
                times = (_time(stored.get(name)) for name in ("time", "begun"))
                return Work(showable(given), checked, missed, right, given_up, *times)
            # As the release d65d9fc kept the answer to a chapter.
            case {"given": str(given), "told": bool(told), "done": bool(done)}:
                checked = bool(given.strip()) and not (told or done)
                return Work(showable(given), checked, checked, done and not told, told)
    return None


class Answers:
    """All of a student's work and notes by id, and the messages that are not carried out yet."""

    def __init__(self) -> None:
        self.works: dict[str, Work] = {}
        self.notes: dict[str, str] = {}  # Such as the student's name, or the open question.
        self._inbox: dict[str, dict[int, Json]] = {}  # By question, and then by time.
        self._changed: set[str] = set()

    def work(self, id_: str) -> Work:
        return self.works.get(id_, Work())

    def keep(self, id_: str, work: Work) -> None:
        self.works[id_] = work
        self._changed.add(id_)

    def note(self, id_: str, text: str) -> None:
        self.notes[id_] = showable(text)
        self._changed.add(id_)

    def start_afresh(self, ids: Sequence[str], time: int) -> None:
        for id_ in ids:
            later = max(time, self.work(id_).time)
            self.keep(id_, Work(time=later, begun=later))

    def take(self, lines: Mapping[str, str]) -> None:
        """Take in what the browser holds: from an earlier visit, or from another tab."""
        for id_, line in lines.items():
            if (stored := work_in(line)) is None:
                self.notes.setdefault(id_, showable(line))
            elif (merged := self.works.get(id_, stored).merged(stored)) == stored:
                self.works[id_] = stored
            else:
                self.keep(id_, merged)

    def post(self, message: Json) -> None:
        """Hold a message about a question until that question is at hand."""
        self._inbox.setdefault(message["id"], {})[_time(message["time"])] = message

    def next_message(self, id_: str) -> Json | None:
        """The earliest message that the work does not hold yet. One may arrive several times."""
        done = self.work(id_).time
        due = {time: each for time, each in self._inbox.pop(id_, {}).items() if time > done}
        if due:
            self._inbox[id_] = due
        return due[min(due)] if due else None

    def to_keep(self) -> Json:
        """For the browser's storage, what has changed in this visit."""
        entries: Json = {id_: {"line": self.notes[id_]} for id_ in self._changed & {*self.notes}}
        for id_ in self._changed & {*self.works}:
            work = self.works[id_]
            entries[id_] = {"line": json.dumps(asdict(work)), "rank": work.rank, "time": work.time}
        return dict(sorted(entries.items()))


def _time(value: object) -> int:
    return value if type(value) is int and 0 <= value < 2**53 else 0


def showable(text: str) -> str:
    """The text without half characters, which no page can show."""
    return text.encode(errors="replace").decode()
