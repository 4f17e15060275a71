"""The folder `lessons/`: the order of its chapters, and their addresses."""

import re
from pathlib import Path

from arrival.base.errors import ArrivalError, listed, quoted
from arrival.base.installation import app_directory

# The addresses of the homework, of the form, and of the visitor's lecture.
PRACTICE, WRITE, LECTURE = "practice", "write", "your-lecture"

# The first release's links and storage count the chapters without these. Add each new file here.
_UNCOUNTED = {
    "1b-stops.txt",
    "4b-order.txt",
    "5b-monotone.txt",
    "5c-caps.txt",
    "6b-nesting.txt",
    "7b-square-root.txt",
    "8b-swaps.txt",
    "8c-thirds.txt",
}


def chapter_files() -> dict[str, Path]:
    """By address, in the order of the numbers that their names start with."""
    paths = (app_directory() / "lessons").glob("*.txt")
    files: dict[str, Path] = {}
    for path in sorted(paths, key=lambda path: (int("0" + _digits(path.name)), path.name)):
        address = re.sub(r"^[0-9]+[a-z]?-", "", path.stem)
        if address in (*files, PRACTICE, WRITE, LECTURE) or address == _digits(address):
            address = path.name
        files[address] = path
    return files


def practice_file() -> Path:
    return app_directory() / "lessons" / "homework" / "practice.txt"


def entry_files() -> dict[str, Path]:
    """All that the menu of Learn offers: the chapters, and then the homework."""
    return chapter_files() | ({PRACTICE: practice_file()} if practice_file().exists() else {})


def current_address(topic: str, chapter: int) -> str:
    """The chapter that the settings of these names stand for."""
    if topic in (*entry_files(), WRITE, LECTURE):
        return topic
    counted = _counted()
    return counted[min(chapter, len(counted) - 1)] if counted else ""


def address_in_link(chapter: str) -> str:
    """A link names a chapter by its address, or by its number in the first release."""
    known = {address: address for address in (*entry_files(), WRITE, LECTURE)}
    numbered = {str(number): address for number, address in enumerate(_counted(), 1)}
    if chapter not in known | numbered:
        choice = listed(list(known), len(known))
        raise ArrivalError(f"There is no chapter {quoted(chapter)}. Choose among {choice}.")
    return (known | numbered)[chapter]


def _counted() -> list[str]:
    return [address for address, path in chapter_files().items() if path.name not in _UNCOUNTED]


def _digits(name: str) -> str:
    return re.split(r"[^0-9]", name)[0]
