"""The arguments and options that commands share, and how their values are read."""

import csv
import sys
from collections.abc import Callable, Container, Iterable
from contextlib import suppress
from typing import Any, TypeVar

import click

from arrival import formats
from arrival.base import plugins
from arrival.base.counts import counted, exact, parse_count
from arrival.base.errors import ArrivalError, listed, quoted
from arrival.cli.output import tell_note
from arrival.cli.streams import reserve_stdout
from arrival.editing.draft import Draft
from arrival.instance import Instance

Command = TypeVar("Command", bound=Callable[..., Any])

_ANSWERS = f"{__name__}.answers"

file_argument = click.argument("file")
json_option = click.option(
    "--json", "as_json", is_flag=True, help="Print one JSON object, with counts as exact strings."
)
vertices_option = click.option("--vertices", metavar="A,B", help="S by name. This overrides --set.")
phi_option = click.option(
    "--phi", type=float, metavar="X", help="φ of the φ-set, in (0, 1).  [default: sqrt(1.5/n)]"
)
time_limit_option = click.option(
    "--time-limit", type=float, default=60, metavar="SECONDS", help="When to stop; inf for never."
)
make_terminating_option = click.option(
    "--make-terminating",
    is_flag=True,
    help="Where the train would run forever, lead it to the second destination.",
)


def even_option(command: Command) -> Command:
    """Adds --even, and with it --origin and --yes, which `read_file` finds by itself."""
    for flag, help in (
        ("--yes", "The destination that means YES, in place of the file's."),
        ("--origin", "The switch where the train starts, in place of the file's."),
    ):
        option = click.option(flag, metavar="NAME", expose_value=False, callback=_keep, help=help)
        command = option(command)
    help = "The value that marks the even edges in the file, such as red."
    return click.option("--even", metavar="VALUE", help=help)(command)


def answers() -> dict[str, str]:
    """The values of --origin and --yes, as far as they were given."""
    kept: dict[str, str] = click.get_current_context().meta.setdefault(_ANSWERS, {})
    return kept


def _keep(ctx: click.Context, param: click.Parameter, value: str | None) -> None:
    if value is not None:
        answers()[str(param.name)] = value


def _load_plugins(ctx: click.Context, param: click.Parameter, files: tuple[str, ...]) -> None:
    for file in files:
        reserve_stdout()
        plugins.load_file(file)


plugin_option = click.option(
    "--plugin",
    metavar="FILE.py",
    multiple=True,
    is_eager=True,  # Its methods are choices of the other options.
    expose_value=False,
    callback=_load_plugins,
    help="Run this file first, so that it can register methods, families and measures.",
)


class Among(click.Choice[str]):
    """A choice among the names that a table of methods has when the command runs."""

    case_sensitive = True

    def __init__(self, names: Callable[[], Iterable[str]]) -> None:
        self._names = names

    @property
    def choices(self) -> tuple[str, ...]:  # type: ignore[override]
        return tuple(self._names())


class Count(click.types.IntParamType):
    """An integer, which may also be written as 1e3 or 2**10."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        with suppress(ArrivalError):  # Then click's own message names the argument.
            value = exact(parse_count(str(value)))
        return super().convert(value, param, ctx)


class CountRange(Count, click.IntRange):
    pass


def read_bytes(file: str) -> bytes:
    if file != "-":
        return formats.content_of(file)
    if sys.stdin is None:
        raise ArrivalError("Standard input is closed. Pipe an instance in, or name a file.")
    return sys.stdin.buffer.read(formats.MAX_BYTES + 1)


def read_file(file: str, even: str | None) -> formats.Reading:
    """What FILE holds, or standard input for "-". The reader's notes go to stderr."""
    name = "Standard input" if file == "-" else file
    reading = formats.read(read_bytes(file), name, even, **answers())
    for note in reading.notes:
        tell_note(note)
    return reading


def read_draft(file: str, even: str | None) -> Draft:
    return read_file(file, even).draft


def read_terminating(file: str, even: str | None, make_terminating: bool) -> Instance:
    a = read_draft(file, even).instance()
    if make_terminating:
        a = a.made_terminating()
    a.require_terminating()
    return a


def vertex_names(known: Container[str], text: str, option: str = "--vertices") -> list[str]:
    """The names in "a,b". As in CSV, a name that holds a comma goes in double quotes."""
    if text in known:
        return [text]
    try:
        names = next(csv.reader([text.strip()], skipinitialspace=True, strict=True))
    except csv.Error:
        raise ArrivalError(
            f"{option} is {quoted(text)}, which is no list of names. "
            'Write a,b, or "a,1",b if a name holds a comma.'
        ) from None
    return [name if name in known else name.strip() for name in names]


def guess(S: tuple[str, ...], trains: str) -> list[int]:
    """The w that --trains gives."""
    counts = trains.split(",") if trains.strip() else []
    if len(counts) != len(S):
        size = counted(len(S), "vertex", "vertices")
        raise ArrivalError(
            f"S {f'has {size} ({listed(S)})' if S else 'is empty'}, but --trains gives "
            f"{counted(len(counts), 'count')}. Give one count for each of --vertices, as in "
            "--vertices a,b --trains 3,1000."
        )
    return [parse_count(text, f"w at {quoted(v)}") for v, text in zip(S, counts, strict=True)]
