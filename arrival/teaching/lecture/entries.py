"""The entries of a lecture or a course, and the lesson files that hold them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from itertools import count
from pathlib import Path

from arrival.base.errors import ArrivalError, TimeLimit
from arrival.formats import content_of
from arrival.formats.native.archives import base_name, by_number, is_zip, unzipped, zipped
from arrival.teaching.chapters import entry_files
from arrival.teaching.lecture.views import KeptView, read_view
from arrival.teaching.lesson_syntax import fields_in, lesson_text
from arrival.teaching.lessons import read_exercise, read_lesson, read_lesson_file
from arrival.teaching.questions import Lesson

MOST_ENTRIES = 200


@dataclass(frozen=True)
class Entry:
    name: str  # Of its file, for messages.
    lesson: Lesson | KeptView
    address: str = ""  # If it is not to follow from the title.


@contextmanager
def blaming(name: str) -> Iterator[None]:
    """A mistake that comes to light within names this file."""
    try:
        yield
    except TimeLimit:
        raise
    except ArrivalError as error:
        raise ArrivalError(f"{name}: {error}") from None


def entry_of(name: str, content: bytes | str, folder: Path | None = None) -> Entry:
    """Only one with a `folder` may name a file."""
    with blaming(name):
        source = lesson_text(content)
        if not (keys := {line.key for line in fields_in(source)}):
            raise ArrivalError("This is no lesson: it has no line such as 'title:' or 'graph:'.")
        if keys.isdisjoint(("question", "answer")):
            return Entry(name, read_view(source, folder))
        # A single question that asks for no replay is homework, which a replay would give away.
        return Entry(name, (read_lesson if "show" in keys else read_exercise)(source, folder))


def entries_in(name: str, content: bytes, folder: Path | None = None) -> list[Entry]:
    """Those of a lesson file, or of an archive of them."""
    if not (is_zip(content) and name.lower().endswith(".zip")):
        return [entry_of(name, content, folder)]
    with blaming(name):
        if not (files := unzipped(content, ".txt")):
            raise ArrivalError("The archive holds no lesson. Those are .txt files.")
    return [entry_of(base_name(member), text) for member, text in files]


def entries_at(path: Path) -> list[Entry]:
    """Those of a file, or of the .txt files of a folder in the order of their numbers."""
    if not path.is_dir():
        return entries_in(path.name, content_of(path), path.parent)
    files = [p for p in path.iterdir() if p.suffix.lower() == ".txt" and p.name[0] != "."]
    if not files:
        raise ArrivalError(f"{path}: The folder holds no lesson. Those are .txt files.")
    files.sort(key=lambda file: by_number(file.name.lower()))
    return [entry_of(file.name, content_of(file), path) for file in files]


def our_entries() -> list[Entry]:
    """The chapters and the homework, with the addresses that they have on Learn."""
    return [
        Entry(path.name, read_lesson_file(path), address) for address, path in entry_files().items()
    ]


def addresses(entries: Sequence[Entry]) -> list[str]:
    found: list[str] = []
    for entry in entries:
        stem = entry.address or slug(entry.lesson.title)
        names = (f"{stem}-{i}" if i > 1 else stem for i in count(1))
        found.append(next(name for name in names if name not in found))
    return found


def archive_of(lessons: Iterable[tuple[str, str]]) -> bytes:
    """Each title with its file's text. The files' numbers keep the order."""
    files = enumerate(lessons, 1)
    return zipped((f"lecture/{i:03}-{slug(title)}.txt", text) for i, (title, text) in files)


def slug(title: str) -> str:
    return "-".join(re.findall(r"\w+", title.lower()))[:60] or "lesson"
