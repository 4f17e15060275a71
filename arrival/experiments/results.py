"""A sweep's CSV file: written a row at a time, and read again to resume."""

import csv
import io
import re
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from arrival.base.errors import ArrivalError
from arrival.experiments.sweep import COLUMNS, STATUSES, Row
from arrival.formats.saving import save
from arrival.formats.tables.cells import cell_for

_HEAD = 8_192  # Bytes that must hold the header. Another file, however large, is read no further.


def as_csv(rows: Iterable[Row], header: bool = True) -> str:
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    writer.writerows([COLUMNS] * header)
    for row in rows:
        message = row["message"] and cell_for(row["message"])
        writer.writerow(message if column == "message" else row[column] for column in COLUMNS)
    return file.getvalue()


def resume(path: Path) -> Iterator[Row]:
    """The rows that the file holds. After the last it is UTF-8 with commas, and ready for more."""
    if path.exists() and not path.is_file():
        raise ArrivalError(f"{path} is not a plain file. Name one for the rows.")
    with path.open("a+b") as file:
        file.seek(0)
        start = file.read(_HEAD)
    if not start.strip() and len(start) < _HEAD:
        _replace(path, [COLUMNS])
        return
    encoding = "utf-16" if start.startswith((BOM_UTF16_LE, BOM_UTF16_BE)) else "utf-8-sig"
    head = re.sub('[" ]', "", start.decode(encoding, "replace").lower())
    separator = next((s for s in ",;\t" if re.search(f"(?m)^{s.join(COLUMNS)}", head)), None)
    if separator is None:
        raise ArrivalError(
            f"{path} exists, and lacks the columns of a sweep in their order. Name another file."
        )
    table = _SavedTable(path, encoding, separator)
    yield from _rows(path, table)
    if table.unfinished or (encoding, separator) != ("utf-8-sig", ","):
        _replace(path, table)


@dataclass
class _SavedTable:
    """The cells of a file, read a line at a time, without a torn last row."""

    path: Path
    encoding: str
    separator: str
    # The sweep was killed in the middle of a row, or an editor dropped the last line's end.
    unfinished: bool = False

    def __iter__(self) -> Iterator[list[str]]:
        try:
            reader = csv.reader(self._lines(), delimiter=self.separator)
            last = next(reader)
            for cells in reader:
                yield last
                last = cells
        except (csv.Error, UnicodeError) as error:
            raise ArrivalError(f"{self.path} is damaged ({error}). Name another file.") from None
        if not self.unfinished or len(last) >= len(COLUMNS):
            yield last

    def _lines(self) -> Iterator[str]:
        with self.path.open(encoding=self.encoding, errors="surrogateescape", newline="") as file:
            for line in file:
                self.unfinished = not line.endswith("\n")
                yield line


def _rows(path: Path, table: Iterable[list[str]]) -> Iterator[Row]:
    """Those under the header. A title may stand above it, and the user's own columns after ours."""
    begun = False
    for line, cells in enumerate(table, 1):
        row = dict(zip(COLUMNS, map(str.strip, cells), strict=False))
        if tuple(map(str.lower, row.values())) == COLUMNS:
            begun = True
        elif begun and any(row.values()):
            if len(row) < len(COLUMNS) - 1:  # Some programs drop an empty last cell.
                raise ArrivalError(
                    f"{path}: Line {line} has {len(row)} cells, not {len(COLUMNS)}. Delete it."
                )
            row |= {column: row[column].lower() for column in ("family", "method", "status")}
            if row["status"] in STATUSES:  # Other rows are the user's own, such as a total.
                yield {"message": ""} | row


def _replace(path: Path, table: Iterable[Sequence[str]]) -> None:
    def lines() -> Iterator[bytes]:
        for cells in table:
            line = io.StringIO()
            csv.writer(line, lineterminator="\n").writerow(cells)
            yield line.getvalue().encode(errors="surrogateescape")

    save(lines(), str(path))
