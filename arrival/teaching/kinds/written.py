"""Names and counts as a student writes them.

One rule reads every answer. It is a list, or lines of lists, each perhaps after a name and a colon.
Brackets around a list and a full stop or comma after it do not count. Commas, semicolons, arrows or
spaces part its items. A name that the graph has is taken as it stands, before any of this.
"""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress

from arrival.base.counts import counted, parse_count
from arrival.base.errors import ArrivalError, listed, quoted
from arrival.instance import Instance

_PLAIN = re.compile(r"\w+(?:[ .-]+\w+)*")
_BRACKETS = ("{}", "()", "[]", "⟨⟩")
_ARROW = r"\s*(?:->|→)\s*"
# From the surest gap to any, since a count such as 1,000 or 2 ^ 9 may hold the later ones.
_GAPS = (r";", r",\s", r"\s+", r",", rf"{_ARROW}|[\s,;]+")
_DBAR = re.compile(r"d(?:\u0304|'|[-_ ]?bar)|\\(?:bar|overline) ?\{?d\}?", re.I)


def count_in(text: str, what: str = "Your answer") -> int:
    """The one count that `text` holds. `what` starts the error message."""
    return parse_count(_bare(text), what)


def counts_in(text: str, size: int, what: str = "A count") -> tuple[int, ...]:
    """The `size` counts that `text` holds. `what` starts the error message."""
    text = _bare(text)
    if size == 1:
        return (parse_count(text, what),)
    lists = [[item for item in re.split(gap, text) if item.strip()] for gap in _GAPS]
    for items in lists:
        with suppress(ArrivalError):
            if len(items) == size:
                return tuple(parse_count(item, what) for item in items)
    found = [parse_count(item, what) for item in lists[-1]]
    raise ArrivalError(f"Give {counted(size, 'count')}. {quoted(text)} has {len(found):,}.")


def vertices_in(text: str, a: Instance) -> list[int]:
    """The vertices that `text` lists. A name that holds a comma may stand in double quotes."""
    *fuller, barest = _peelings(text)
    for peeled in fuller:  # The signs around it may belong to its first or last name.
        with suppress(ArrivalError):
            return _vertices(peeled, a)
    return _vertices(barest, a)


def pairs_in(text: str, a: Instance) -> list[tuple[int, int, int]]:
    """Each line's vertex and two counts, as in `a: 2, 1`. Semicolons may part such lines too."""
    pairs = []
    for line in lines_in(text):
        try:
            pairs.append(_pair(line, a))
        except ArrivalError:
            parts = re.split(r";(?=[^;:]*:)", line)
            pairs += [_pair(part.strip(), a) for part in parts]
    return pairs


def names_text(vertices: Iterable[int], a: Instance) -> str:
    """The names of these vertices, as `vertices_in` reads them."""
    names = a.named(vertices)
    return ", ".join(v if _PLAIN.fullmatch(v) else '"' + v.replace('"', '""') + '"' for v in names)


def lines_in(text: str) -> list[str]:
    return [line.strip() for line in text.splitlines() if line.strip()]


def items_in(line: str) -> list[str]:
    """The items of a lesson's line. There, only commas part them."""
    return [item.strip() for item in line.split(",") if item.strip()]


def counts_in_line(line: str, what: str) -> tuple[int, ...]:
    """The counts of a lesson's line, however many they are."""
    return tuple(parse_count(item, what) for item in items_in(line))


def _peelings(text: str) -> Iterator[str]:
    """`text`, and then with ever fewer of the signs around it."""
    yield (text := text.strip())
    for _ in range(4):
        if text[:1] + text[-1:] in _BRACKETS:
            yield (text := text[1:-1].strip())
        elif text.endswith((".", ",", ";")):
            yield (text := text[:-1].strip())


def _bare(text: str) -> str:
    return [*_peelings(text)][-1]


def _pair(line: str, a: Instance) -> tuple[int, int, int]:
    name, colon, counts = line.rpartition(":")
    if not colon:
        name, counts, *_ = *re.split(r"[\s,;]+", line, maxsplit=1), ""
    with suppress(ValueError, RecursionError):  # Flows are written with the escapes of JSON.
        if name.startswith('"') and (unquoted := json.loads(name)) in a.index:
            name = names_text([a.index[unquoted]], a)
    if len(vertices := vertices_in(name, a)) != 1 or not counts.strip():
        raise ArrivalError(f"{quoted(line)} cannot be read. Write 'switch: even, odd'.")
    even, odd = counts_in(counts, 2)
    return vertices[0], even, odd


def _vertices(text: str, a: Instance) -> list[int]:
    if (whole := _vertex(text, a)) is not None and text:
        return [whole]
    try:
        rows = list(csv.reader(io.StringIO(text, newline=""), skipinitialspace=True))
    except csv.Error:
        raise ArrivalError("These names cannot be read. Put commas between them.") from None
    found = []
    for cell in _rejoined([cell for row in rows for cell in row if cell.strip()], a):
        is_one = _vertex(cell, a) is not None
        for name in [cell] if is_one else filter(None, re.split(rf"{_ARROW}|[\s;]+", cell)):
            if (v := _vertex(name, a)) is None:
                raise ArrivalError(
                    f"There is no vertex {quoted(name)}. Choose among {listed(a.names)}."
                )
            found.append(v)
    return found


def _rejoined(cells: list[str], a: Instance) -> Iterator[str]:
    """The cells, with the parts of a name that holds a comma put together again."""
    parted = {tuple(map(str.strip, name.split(","))): name for name in a.names if "," in name}
    i = 0
    while i < len(cells):
        name, size = cells[i], 1
        for parts in parted if name.strip() not in a.index else ():
            if len(parts) > size and tuple(map(str.strip, cells[i : i + len(parts)])) == parts:
                name, size = parted[parts], len(parts)
        yield name
        i += size


def _vertex(name: str, a: Instance) -> int | None:
    """The vertex of just this name, or else the one that is spelled alike, or called YES or NO."""
    for spelling in (name, name.strip()):
        if spelling in a.index:
            return a.index[spelling]
    alike = [v for v, known in enumerate(a.names) if _folded(known) == _folded(name)]
    if alike:
        return alike[0] if len(alike) == 1 else None
    return {"yes": a.d, "no": a.dbar}.get(_folded(name))


def _folded(name: str) -> str:
    words = " ".join(name.casefold().replace("−", "-").split())
    return "dbar" if _DBAR.fullmatch(words) else words
