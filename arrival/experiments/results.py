"""A sweep's CSV file: written a row at a time, and read again to resume."""

import csv
import io
import re
from codecs import BOM_UTF16_BE, BOM_UTF16_LE
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from tempfile import TemporaryDirectory

from arrival.base.errors import ArrivalError
from arrival.experiments.measures import MEASURES
from arrival.experiments.plans import GRAPH, Row
from arrival.experiments.saved_numbers import plain_numbers
from arrival.experiments.sweep import COLUMNS, STATUSES
from arrival.formats.saving import save
from arrival.formats.tables.cells import cell_for, name_in

_HEAD = 8_192  # Bytes that must hold the header. Another file, however large, is read no further.
_NUMBER = re.compile(r"-?[0-9.]+(e[-+][0-9]+)?")


def as_csv(rows: Iterable[Row], header: bool = True, columns: Sequence[str] = COLUMNS) -> str:
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    writer.writerows([columns] * header)
    writer.writerows(_cells(row, columns) for row in rows)
    return file.getvalue()


def columns_of(rows: Iterable[Row]) -> list[str]:
    return list(dict.fromkeys([*COLUMNS, *(column for row in rows for column in row)]))


def _cells(row: Row, columns: Sequence[str]) -> list[str]:
    """What is no number is kept from being a formula."""
    cells = (row.get(column, "") for column in columns)
    return [cell if not cell or _NUMBER.fullmatch(cell) else cell_for(cell) for cell in cells]


def header_of(path: Path) -> list[str]:
    """The columns of a file that `resume` has read to its end."""
    return next(_header(cells) for cells in _SavedTable(path) if _is_header(cells))


def amend(path: Path, extras: Sequence[str], mended: Callable[[Row], Row | None]) -> int:
    """Give such a file these further columns, and mend its rows.

    Those that cannot be mended move to `old_rows_of(path)`. Returns how many did.
    """
    before = header_of(path)
    columns, moved = [*before, *(name for name in extras if name not in before)], 0

    def table() -> Iterator[list[str]]:
        nonlocal moved
        begun = False
        for cells in _SavedTable(path):
            row = _row(before, cells) if begun else None
            if _is_header(cells):
                begun = True
                yield [*cells, *columns[len(cells) :]]
            elif row is None or (new := mended(row)) is row:
                yield cells
            elif new is not None:
                written = zip_longest(columns, cells, _cells(new, columns), fillvalue="")
                yield [
                    old if row.get(name) == new.get(name) else cell for name, old, cell in written
                ]
            else:
                with old_rows_of(path).open("a", encoding="utf-8", errors="surrogateescape") as old:
                    old.write(as_csv([row], not moved, before))
                moved += 1

    _replace(path, table())
    return moved


def old_rows_of(path: Path) -> Path:
    return path.with_name(f"{path.stem}.old{path.suffix}")


def rows_in(content: bytes, name: str) -> list[Row]:
    """Those of an uploaded file."""
    with TemporaryDirectory() as folder:
        (path := Path(folder, "upload")).write_bytes(content)
        try:
            rows = list(resume(path))
        except ArrivalError as error:
            cause = str(error).replace(str(path), name).replace(" exists, and", "")
            raise ArrivalError(cause.replace("Name another", "Choose another")) from None
    # A byte of another encoding could not be shown.
    return [{_clean(k): _clean(cell) for k, cell in row.items() if k} for row in rows]


def _clean(text: str) -> str:
    return text.encode(errors="surrogateescape").decode(errors="replace")


def resume(path: Path, extras: Sequence[str] = ()) -> Iterator[Row]:
    """The rows that the file holds. After the last it is UTF-8 with commas, and ready for more.

    `extras` are the further columns that the sweep writes.
    """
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
    table = _SavedTable(path, encoding, separator, extras)
    yield from _rows(path, table)
    if table.unfinished or (encoding, separator) != ("utf-8-sig", ","):
        _replace(path, table)


@dataclass
class _SavedTable:
    """The cells of a file, read a line at a time, without a torn last row."""

    path: Path
    encoding: str = "utf-8-sig"
    separator: str = ","
    extras: Sequence[str] = ()
    # The sweep was killed in the middle of a row, or an editor dropped the last line's end.
    unfinished: bool = False

    def __iter__(self) -> Iterator[list[str]]:
        try:
            reader = csv.reader(self._lines(), delimiter=self.separator)
            last, may_be_cut = next(reader), False
            for cells in reader:
                # A number in the last column may have lost digits, with nothing to show it.
                may_be_cut |= _is_header(last) and last[-1] in self.extras
                yield last
                last = cells
        except (csv.Error, UnicodeError) as error:
            raise ArrivalError(f"{self.path} is damaged ({error}). Name another file.") from None
        if not self.unfinished or (len(last) >= len(COLUMNS) and not may_be_cut):
            yield last

    def _lines(self) -> Iterator[str]:
        with self.path.open(encoding=self.encoding, errors="surrogateescape", newline="") as file:
            for line in file:
                self.unfinished = not line.endswith("\n")
                yield line


def _rows(path: Path, table: Iterable[list[str]]) -> Iterator[Row]:
    """Those under the header. A title may stand above it, and the user's own columns after ours."""
    columns: list[str] = []
    for line, cells in enumerate(table, 1):
        if _is_header(cells):
            columns = _header(cells)
        elif columns and any(map(str.strip, cells[: len(COLUMNS)])):
            if len(cells) < len(COLUMNS) - 1:  # Some programs drop an empty last cell.
                raise ArrivalError(
                    f"{path}: Line {line} has {len(cells)} cells, not {len(COLUMNS)}. Delete it."
                )
            if row := _row(columns, cells):
                yield row


def _is_header(cells: Sequence[str]) -> bool:
    is_likely = len(cells) >= len(COLUMNS) and cells[1].strip().lower() == COLUMNS[1]
    return is_likely and tuple(cell.strip().lower() for cell in cells[: len(COLUMNS)]) == COLUMNS


def _header(cells: Sequence[str]) -> list[str]:
    ours = {name.lower(): name for name in (*COLUMNS, GRAPH, "switches", *MEASURES)}
    return [ours.get(cell.strip().lower(), cell.strip()) for cell in cells]


def _row(columns: Sequence[str], cells: Sequence[str]) -> Row | None:
    """None for a row that is the user's own, such as a total."""
    row = dict(zip(columns, map(str.strip, cells), strict=False))
    if row.get("status", "").lower() not in STATUSES:
        return None
    row |= {column: row[column].lower() for column in ("method", "status")} | plain_numbers(row)
    escaped = (c for c in ("family", "destination", "message") if row.get(c, "").startswith("'"))
    return {"message": ""} | row | {column: name_in(row[column]) or "" for column in escaped}


def _replace(path: Path, table: Iterable[Sequence[str]]) -> None:
    def lines() -> Iterator[bytes]:
        for cells in table:
            line = io.StringIO()
            csv.writer(line, lineterminator="\n").writerow(cells)
            yield line.getvalue().encode(errors="surrogateescape")

    save(lines(), str(path))
