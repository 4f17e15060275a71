"""Reading and writing graph files. See docs/file-format.md and docs/graph-formats.md."""

import gc
import os
import warnings
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from functools import partial
from importlib import import_module
from pathlib import Path

from arrival.base.arguments import path_of
from arrival.base.errors import ArrivalError, record_of
from arrival.editing.draft import Draft
from arrival.formats import detect, remarks
from arrival.formats.answers import answered
from arrival.formats.doubts import Doubt, WhichIsEven
from arrival.formats.native import exported_page, instance_json
from arrival.formats.pasted import plain_text
from arrival.formats.reading import (
    MAX_BYTES,
    OpenEnds,
    Reading,
    check_bytes,
    decode,
    without_marks,
)
from arrival.formats.tables import table_file
from arrival.formats.tables.cells import SPACE
from arrival.formats.tables.rotor_lines import with_rotors
from arrival.instance import Instance

__all__ = [
    "FORMATS",
    "MAX_BYTES",
    "Format",
    "Reading",
    "cautions",
    "content_of",
    "left_out",
    "load",
    "read",
    "read_file",
    "title_of",
    "write",
]


@dataclass(frozen=True)
class Format:
    """A format that can be written. `extension` starts with its dot."""

    title: str
    extension: str
    mime: str
    write: Callable[[Draft], str]


def _writer(module: str) -> Callable[[Draft], str]:
    """Modules of graph formats load on first use, since some need large libraries."""
    return lambda draft: str(import_module(f"{__name__}.graphs.{module}").write(draft))


def _tables(name: str, title: str, mime: str, delimiter: str) -> dict[str, Format]:
    switches = partial(table_file.write_switches, delimiter=delimiter)
    edges = partial(table_file.write_edges, delimiter=delimiter)
    return {
        name: Format(f"{title} switch table", f".{name}", mime, switches),
        f"{name}-edges": Format(f"{title} edge list", f".{name}", mime, edges),
    }


# In the order of a menu. Of the formats that share an extension, the first is its default.
FORMATS: Mapping[str, Format] = {
    "json": Format("ARRIVAL JSON", ".json", "application/json", instance_json.write),
    **_tables("csv", "CSV", "text/csv", ","),
    **_tables("tsv", "TSV", "text/tab-separated-values", "\t"),
    **_tables("txt", "Text", "text/plain", SPACE),
    "dot": Format("Graphviz DOT", ".dot", "text/vnd.graphviz", _writer("dot")),
    "graphml": Format("GraphML", ".graphml", "application/graphml+xml", _writer("graphml")),
    "gml": Format("GML", ".gml", "text/plain", _writer("gml")),
    "gexf": Format("GEXF", ".gexf", "application/gexf+xml", _writer("gexf")),
    "mermaid": Format("Mermaid flowchart", ".mmd", "text/vnd.mermaid", _writer("mermaid")),
    "node-link": Format("Node-link JSON", ".json", "application/json", _writer("node_link")),
}
# The module of each reader that loads on first use, by the name that `detect` gives.
_READERS = {
    **{name: f"graphs.{name}" for name in ("dot", "graphml", "gml", "gexf", "jflap", "mermaid")},
    "node-link": "graphs.node_link",
}
_READ_ONLY = {
    "adjacency": "Adjacency list",
    "jflap": "JFLAP",
    "literal": "Python or JSON value",
    "page": "Exported HTML page",
    "xlsx": "Excel switch table",
    "xlsx-edges": "Excel edge list",
}


@contextmanager
def _collector_paused() -> Iterator[None]:
    """Readers make many objects and no cycles. Scanning them again and again is not linear."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()


@_collector_paused()
def read(
    data: bytes | str,
    filename: str = "",
    even: str | None = None,
    origin: str | None = None,
    yes: str | None = None,
    rotors: str | None = None,
) -> Reading:
    """The draft that a file of any format holds, with notes. Errors start with `filename`.

    `even`, `origin` and `yes` are as for `load`. `rotors` answers `LongLine`.
    """
    try:
        check_bytes(data)
        code, notes = detect.fenced(data)
        # The extension of a Markdown file says nothing about the code in it.
        extension = os.path.splitext(filename)[1].lower() if code is None else ""
        content = data if code is None else code
        reading = _read(with_rotors(decode(content)[0]) if rotors else content, extension, even)
        doubts = list(reading.doubts)
        with suppress(ArrivalError):  # A workbook is no text, and its reader looks at its cells.
            doubts += remarks.doubts_in(data, reading)
        doubts.sort(key=lambda doubt: not isinstance(doubt, WhichIsEven))
        reading = replace(reading, notes=(*notes, *reading.notes), doubts=tuple(doubts))
        return answered(reading, origin, yes)
    except Doubt as doubt:
        cause = f"{filename}: {doubt.cause}" if filename else doubt.cause
        raise type(doubt)(cause, doubt.values) from None
    except ArrivalError as error:
        message = f"{filename}: {error}" if filename else str(error)
        if isinstance(error, OpenEnds):
            raise OpenEnds(message, error.reading, error.rowless) from None
        raise ArrivalError(message) from None


def _read(data: bytes | str, extension: str, even: str | None) -> Reading:
    match detect.reader_for(data, extension):
        case "json":
            return without_marks(instance_json.read(data), even)
        case "page":
            return without_marks(replace(exported_page.read(data), format="page"), even)
        case "text":
            return plain_text.read(data, extension, even)
        case "xlsx":
            assert isinstance(data, bytes)
            return table_file.read_workbook(data, even)
        case name:
            module = import_module(f"{__name__}.{_READERS[name]}")
            reading: Reading = module.read(data, even)
            return replace(reading, format=name)


def read_file(path: str | os.PathLike[str], even: str | None = None) -> Reading:
    """As `read`, for the file at `path`."""
    return read(content_of(path), os.fspath(path), even)


def content_of(path: str | os.PathLike[str]) -> bytes:
    try:
        with open(path, "rb") as file:
            return file.read(MAX_BYTES + 1)  # Enough to know that it is too large.
    except FileNotFoundError:
        raise ArrivalError(f"{path}: There is no such file. Check the path.") from None
    except OSError as error:
        if os.path.isdir(path):
            raise ArrivalError(f"{path}: This is a directory. Name a file in it.") from None
        raise ArrivalError(
            f"{path}: The file cannot be read ({error.strerror}). Check its path and permissions."
        ) from None


def load(
    path: str | os.PathLike[str],
    *,
    even: str | None = None,
    origin: str | None = None,
    yes: str | None = None,
) -> Instance:
    """The instance in the file at `path`. The reader's notes come as warnings.

    Where the file does not say, `even` is the value that marks the even edges, such as "red",
    `origin` is the switch where the train starts, and `yes` is the destination d.
    """
    name = path_of(path)
    reading = read(content_of(name), os.fspath(name), even, origin, yes)
    for note in reading.notes:
        warnings.warn(f"{Path(path).name}: {note}", stacklevel=2)
    return reading.draft.instance()


def write(draft: Draft, format: str = "json") -> str:
    """The text of a file that `read` turns back into `draft`, but for what `left_out` names."""
    return record_of(FORMATS, format, "format").write(draft)


def left_out(draft: Draft, format: str) -> list[str]:
    """The parts of `draft` that a file of this format has no place for."""
    if FORMATS[format].extension not in (".csv", ".tsv", ".txt", ".mmd"):
        return []
    parts = {
        "the name": draft.name and format != "mermaid",
        "the description": draft.description,
        "S": draft.S,
        "the positions": draft.positions,
    }
    return [part for part, value in parts.items() if value]


def cautions(draft: Draft, format: str) -> list[str]:
    """What other programs will hold against a file of this format."""
    if format != "mermaid":
        return []
    return list(import_module(f"{__name__}.graphs.mermaid").cautions(draft))


def title_of(format: str) -> str:
    """What people call the format of a `Reading`."""
    return FORMATS[format].title if format in FORMATS else _READ_ONLY[format]
