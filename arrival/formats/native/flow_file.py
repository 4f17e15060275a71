"""A flow, by the names of an instance: JSON, the output of `solve --json`, a table, or lines."""

import re
from collections.abc import Callable, Iterator

from arrival.base.counts import check_digits, digits_in, exact, parse_count
from arrival.base.errors import ArrivalError, listed, quoted
from arrival.flow import Flow
from arrival.formats import json_syntax
from arrival.formats.reading import NoText, decode, speller
from arrival.formats.tables import cells, switch_lines
from arrival.instance import PARITIES, Instance

_Entry = tuple[str, str, str, str]  # Where it stands, the switch, and its two counts as written.
_EXAMPLE = "Write a line for each switch, with its even and its odd count, as in a: 2, 1."
_SWITCH_TITLES = ("switch", "vertex", "name", "node")
# How `flow_lines` starts, and no table does.
_LINES = re.compile(
    r'(?:\s++|#.*+)*+(?:"(?:[^"\\\n]|\\.)*+" *+:|\w++: -?[0-9]++, -?[0-9]++$)', re.M
)


def read_flow(data: bytes | str, a: Instance) -> tuple[tuple[int, ...], tuple[str, ...]]:
    """The count of each edge, and notes on what was assumed. Counts may be negative."""
    try:
        text, notes = decode(data)
    except NoText as error:
        raise ArrivalError(f"{error.args[0]} Save the flow as text or CSV. {_EXAMPLE}") from None
    text = re.sub(r"(?m)^```\w*$", "", text)  # Pasted from Markdown.
    spell = speller(a.names)
    x = [0] * (2 * a.n)
    missing = dict.fromkeys(a.names[: a.n])
    digits = 0.0
    for place, written, *counts in _entries(text, lambda name: spell(name) in a.index):
        name = spell(written)
        if a.index.get(name, a.n) >= a.n:
            raise ArrivalError(
                f"{place}{quoted(name)} is not a switch of this graph. "
                f"Its switches are {listed(a.names[: a.n])}."
            )
        if name not in missing:
            raise ArrivalError(f"{place}{quoted(name)} has counts already. Remove one of the two.")
        del missing[name]
        for parity, count in enumerate(counts):
            what = f"{place}The {PARITIES[parity]} count of {quoted(name)}"
            negative = count.startswith(("-", "−"))
            x[2 * a.index[name] + parity] = (-1) ** negative * parse_count(count[negative:], what)
        digits += digits_in(x[2 * a.index[name] : 2 * a.index[name] + 2])
        check_digits(digits, "The counts")
    if missing:
        notes.append(f"The flow leaves out {listed(list(missing))}. Their edges carry 0.")
    return tuple(x), tuple(notes)


def flow_lines(a: Instance, x: Flow) -> str:
    """The flow as lines such as `a: 2, 1`."""
    names = [name if name.isalnum() else switch_lines.in_quotes(name) for name in a.names[: a.n]]
    return "\n".join(f"{v}: {exact(x[2 * i])}, {exact(x[2 * i + 1])}" for i, v in enumerate(names))


def _entries(text: str, is_name: Callable[[str], bool]) -> Iterator[_Entry]:
    if text.lstrip().startswith(("{", "[")):
        return _from_json(json_syntax.parse(text))

    def named(rows: list[cells.Row]) -> list[cells.Row]:
        """`#1,2,2` is no comment if the graph has such a name."""
        return [r.uncommented() if any(map(is_name, _marked(r))) else r for r in rows]

    delimiters = () if _LINES.match(text) else cells.DELIMITERS
    samples = {delimiter: named(cells.sample(text, delimiter)) for delimiter in delimiters}
    headers = [
        (row, delimiter)
        for delimiter, rows in samples.items()
        for row in rows
        if {"even", "odd"} <= {cell.lower() for cell in row.cells}
    ]
    if headers:
        header, delimiter = min(headers, key=lambda found: found[0].line)
        return _from_table(named(cells.split(text, delimiter)), header)
    for delimiter, rows in samples.items():
        # The first row decides, so that a slip further down is reported on its own line.
        first = next((row.cells for row in rows if not row.mark and any(row.cells)), ())
        if len(first) == 3 and first[2] and not any(cell.endswith(":") for cell in first):
            header = cells.Row(0, ("switch", *PARITIES))
            return _from_table(named(cells.split(text, delimiter)), header)
    return _from_lines(text)


def _from_lines(text: str) -> Iterator[_Entry]:
    for number, line in enumerate(text.split("\n"), 1):
        if line.lstrip()[:1] in ("", "#"):
            continue
        (name, mark), *rest = switch_lines.fields(line, number)
        even, odd, *more = *(count for count, _ in rest), None, None
        if mark != ":" or name is None:
            raise ArrivalError(f"Line {number} does not start with a name and a colon. {_EXAMPLE}")
        if any(more) or any(mark == ":" for _, mark in rest):
            raise ArrivalError(
                f"Line {number} gives {quoted(name)} more than two counts. {_EXAMPLE} "
                "Write each count without commas."
            )
        yield f"Line {number}: ", name, even or "", odd or ""


def _marked(row: cells.Row) -> list[str]:
    """The cell that makes a row look like a comment, if more follow it."""
    filled = [cell for cell in row.as_data if cell]
    return filled[:1] if len(filled) > 2 else []


def _from_table(rows: list[cells.Row], header: cells.Row) -> Iterator[_Entry]:
    titles = [cell.lower() for cell in header.cells]
    named = [i for i, title in enumerate(titles) if title in _SWITCH_TITLES]
    others = [i for i, title in enumerate(titles) if title not in PARITIES]
    if not others:
        raise ArrivalError(f"Line {header.line} has no column 'switch'. Add it.")
    column = (named or others)[0]
    for row in rows:
        if row.line > header.line and not row.mark:
            if any(row.cells[len(titles) :]):
                raise ArrivalError(
                    f"Line {row.line} has {len(row.cells)} cells, not {len(titles)}. "
                    "Write each count without commas or spaces, or put it in double quotes."
                )
            even, odd = (row.at(titles.index(parity)) for parity in PARITIES)
            yield f"Line {row.line}: ", cells.name_in(row.at(column)) or "", _bare(even), _bare(odd)


def _bare(cell: str) -> str:
    """Without a comment, the apostrophe that keeps Excel from rounding, or pandas' ".0"."""
    return cell.partition(" #")[0].rstrip().removeprefix("'").removesuffix(".0")


def _from_json(top: object) -> Iterator[_Entry]:
    inner = top.get("flow") if isinstance(top, dict) else None
    if isinstance(inner, dict) and all(isinstance(entry, dict) for entry in inner.values()):
        top = inner  # The output of a command, and not a switch that is called "flow".
    example = '{"a": {"even": "2", "odd": "1"}}'
    if not isinstance(top, dict):
        raise ArrivalError(f"The flow is not a JSON object. Write it as {example}.")
    if isinstance(top.get("switches"), dict) and "origin" in top:
        raise ArrivalError(f"The file holds a graph, not a flow. Write a flow as {example}.")
    for name, entry in top.items():
        counts = [entry.get(parity) for parity in PARITIES] if isinstance(entry, dict) else [None]
        texts = [c.text if isinstance(c, json_syntax.Number) else c for c in counts]
        match texts:
            case [str(even), str(odd)]:
                yield "", name, even, odd
            case _:
                raise ArrivalError(f"{quoted(name)} needs an even and an odd count: {example}.")
