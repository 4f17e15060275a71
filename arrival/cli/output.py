"""What commands print: results on stdout, for people or as JSON, and progress on stderr."""

import json
import re
import shutil
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager

import click

from arrival.base.counts import exact, short
from arrival.cli.streams import results

MOST_LISTED = 40  # Rows, problems or violations. --json prints them all.
_EXACT_BELOW = 10**24
_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f]")


def say(line: str = "") -> None:
    click.echo(_harmless(line), results())


def say_file(content: bytes) -> None:
    """A file keeps its encoding, whatever the terminal speaks."""
    click.echo(content, results(), nl=False)


def tell(message: str) -> None:
    click.echo(_harmless(message), err=True)


def tell_note(note: str) -> None:
    tell(f"Note: {note}")


def say_json(result: Mapping[str, object], as_they_are: Mapping[str, object] | None = None) -> None:
    """Print `result` with every count as a decimal string, which no reader rounds."""
    counted = {key: _with_exact_counts(value) for key, value in result.items()}
    click.echo(json.dumps({**counted, **(as_they_are or {})}), results())


def readable(count: int) -> str:
    return f"{count:,}" if count < _EXACT_BELOW else short(count)


def braced(names: Sequence[str]) -> str:
    return f"{{{', '.join(names)}}}"


def say_table(header: Sequence[str], rows: Mapping[str, Sequence[int]]) -> None:
    """A row of counts for each name, cut to what a person would read."""
    shown = list(rows.items())[:MOST_LISTED]
    cells = [header, *([_harmless(name), *map(readable, counts)] for name, counts in shown)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for name, *counts in cells:
        say("  ".join(["", name.ljust(widths[0]), *map(str.rjust, counts, widths[1:])]))
    if len(rows) > len(shown):
        say(f"  ... and {len(rows) - len(shown):,} more. Add --json to print them all, exactly.")
    elif any(count >= _EXACT_BELOW for counts in rows.values() for count in counts):
        say("  --json prints every digit.")


def say_rows(rows: Sequence[str]) -> None:
    """Indented lines, cut to what a person would read."""
    for row in rows[:MOST_LISTED]:
        say(f"  {row}")
    if len(rows) > MOST_LISTED:
        say(f"  ... and {len(rows) - MOST_LISTED:,} more. Add --json to print them all.")


def say_flow(flow: Mapping[str, Mapping[str, int]]) -> None:
    say_table(("switch", "even", "odd"), {v: (x["even"], x["odd"]) for v, x in flow.items()})


@contextmanager
def progress_line() -> Iterator[Callable[[str], None] | None]:
    """A `progress` callback that rewrites one line of the terminal, or None without a terminal."""
    if sys.stderr is None or not sys.stderr.isatty():
        yield None
        return
    width = 0

    def show(status: str) -> None:
        nonlocal width
        line = status[: shutil.get_terminal_size().columns - 1]
        click.echo(f"\r{line.ljust(width)}\r", nl=False, err=True)
        width = len(line)

    try:
        yield show
    finally:
        if width:
            show("")


def _harmless(text: str) -> str:
    """`text` with control characters spelled out: a name in a file must not drive the terminal."""
    return _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)


def _with_exact_counts(value: object) -> object:
    if isinstance(value, Mapping):
        return {key: _with_exact_counts(each) for key, each in value.items()}
    if isinstance(value, list | tuple):
        return [*map(_with_exact_counts, value)]
    return exact(value) if type(value) is int else value
