"""A sweep's CSV file: written a row at a time, and read again to resume."""

import csv
import io
from collections.abc import Iterable
from pathlib import Path

from arrival.errors import ArrivalError
from arrival.experiments.sweep import COLUMNS, Row
from arrival.formats.cells import cell_for


def as_csv(rows: Iterable[Row], header: bool = True) -> str:
    file = io.StringIO()
    writer = csv.writer(file, lineterminator="\n")
    writer.writerows([COLUMNS] * header)
    for row in rows:
        message = row["message"] and cell_for(row["message"])
        writer.writerow(message if column == "message" else row[column] for column in COLUMNS)
    return file.getvalue()


def resume(path: Path) -> list[Row]:
    """The rows that the file holds. Afterwards it is ready for more."""
    content = path.read_bytes() if path.exists() else b""
    if not content.strip():
        path.write_text(as_csv([]), encoding="utf-8")
        return []
    lines = content.decode("utf-8-sig", "replace").splitlines()
    header, *cells = csv.reader(lines)
    if tuple(header) != COLUMNS:
        raise ArrivalError(f"{path} exists, and is not the CSV of a sweep. Name another file.")
    if not content.endswith(b"\n"):
        # The sweep was killed in the middle of a row, or an editor dropped the last line's end.
        whole = not cells or len(cells[-1]) == len(COLUMNS)
        path.write_bytes(content + b"\n" if whole else content[: content.rfind(b"\n") + 1])
        cells = cells if whole else cells[:-1]
    for line, row in enumerate(cells, 2):
        if any(row) and len(row) != len(COLUMNS):
            raise ArrivalError(
                f"{path}: Line {line} has {len(row)} cells, not {len(COLUMNS)}. Delete that line."
            )
    return [dict(zip(COLUMNS, row, strict=True)) for row in cells if any(row)]
