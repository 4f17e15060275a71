"""A class's marks as a table: a row for each file."""

from collections.abc import Iterator

from arrival.formats.tables.cells import joined, no_formula
from arrival.teaching.marking import ClassMarks

Cell = str | int | None


def header(marks: ClassMarks) -> list[str]:
    questions = (f"q{i + 1}" for i in range(len(marks.tallies)))
    return ["name", "variant", "score", *questions, "file", "note"]


def rows(marks: ClassMarks) -> Iterator[list[Cell]]:
    for row in marks.rows:
        name, variant = (row.hand_in.name, row.hand_in.variant) if row.hand_in else ("", None)
        points: list[Cell] = [None] * len(marks.tallies)
        if row.faults:
            points = [int(not fault) for fault in row.faults]
        yield [name, variant, row.score, *points, row.file, " ".join(row.notes)]


def write(marks: ClassMarks) -> bytes:
    """With a byte order mark, without which Excel garbles names."""
    cells = ([no_formula("" if c is None else str(c)) for c in row] for row in rows(marks))
    return joined([header(marks), *cells], ",").encode("utf-8-sig", errors="replace")
