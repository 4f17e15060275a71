"""A row's numbers as we write them, after a spreadsheet or pandas has saved them its own way."""

import re
from decimal import Decimal

from arrival.experiments.measures import MEASURES
from arrival.experiments.plans import Row, column_of
from arrival.experiments.sweep import COLUMNS

_COUNTS = set(COLUMNS) - {"family", "method", "status", "seconds", "destination", "message"}
_EXACT_DIGITS = 15  # Those programs round a longer count.


def _spelling(groups: str, points: str) -> re.Pattern[str]:
    whole = rf"-?[1-9][0-9]{{0,2}}(?:[{groups}'’\s][0-9]{{3}})+|-?[0-9]+"
    return re.compile(rf"({whole})(?:[{points}]([0-9]+))?([eE][-+]?[0-9]+)?")


# By the decimal mark of the row's seconds. Without one, 2,434 is clear only as a count.
_SPELLINGS = {".": _spelling(",", "."), ",": _spelling(".", ","), "": _spelling(".,", ".,")}
_UNCLEAR = re.compile(r"-?[1-9][0-9]{0,2}[.,][0-9]{3}")


def plain_numbers(row: Row) -> Row:
    """The cells that change. What is no number stays as it is."""
    seconds, changed = row["seconds"], {}
    mark = max(".,", key=seconds.rfind) if "." in seconds or "," in seconds else ""
    for column, cell in row.items():
        if not cell or cell.isdecimal() or not (found := _SPELLINGS[mark].fullmatch(cell)):
            continue
        if column in _COUNTS:
            changed[column] = _count(*_parts(found))
        elif _holds_figures(column) and (mark or not _UNCLEAR.fullmatch(cell)):
            changed[column] = "".join(_parts(found))
    return changed


def _holds_figures(column: str) -> bool:
    return column == "seconds" or column in map(column_of, MEASURES)


def _parts(found: re.Match[str]) -> tuple[str, str, str]:
    whole, decimals, exponent = found.groups("")
    plain = whole if whole.isdecimal() else re.sub("[^-0-9]", "", whole)
    return plain, decimals and f".{decimals}", exponent


def _count(whole: str, decimals: str, exponent: str) -> str:
    if exponent or decimals.strip(".0"):
        return whole + decimals + exponent
    return whole if len(whole) <= _EXACT_DIGITS else f"{Decimal(whole):.{_EXACT_DIGITS - 1}e}"
