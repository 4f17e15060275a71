"""The `arrival` command. Each subcommand has a module; this one turns failures into messages."""

import errno
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NoReturn

import click

from arrival.base.errors import ArrivalError, MethodFault, TimeLimit
from arrival.cli import streams
from arrival.cli.app import app
from arrival.cli.at import at
from arrival.cli.choose import choose
from arrival.cli.claim import claim
from arrival.cli.compare import compare
from arrival.cli.convert import convert
from arrival.cli.exercises import exercises
from arrival.cli.flips import flips
from arrival.cli.generate import generate
from arrival.cli.info import info
from arrival.cli.marks import marks
from arrival.cli.multirun import multirun
from arrival.cli.output import tell
from arrival.cli.publish import publish
from arrival.cli.send import send
from arrival.cli.solve import solve
from arrival.cli.sweep import sweep
from arrival.cli.verify import verify

FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130

_BY_USE = {
    "Solve": (app, solve, at, choose, multirun, send, verify),
    "Debug": (info, compare, flips),
    "Experiment": (generate, sweep, claim),
    "Teach": (convert, exercises, publish, marks),
}


class _Commands(click.Group):
    def main(self, *arguments: Any, **options: Any) -> Any:
        with streams.for_a_command():
            return super().main(*arguments, **options)

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        with _failures_told():  # --help and --version print from here.
            return super().parse_args(ctx, args)

    def invoke(self, ctx: click.Context) -> Any:
        with _failures_told():
            return super().invoke(ctx)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        for use, commands in _BY_USE.items():
            with formatter.section(use):
                rows = [
                    (f"{c.name:9}", c.get_short_help_str(formatter.width - 15)) for c in commands
                ]
                formatter.write_dl(rows)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        command = super().get_command(ctx, cmd_name)
        if command and (option := command.get_help_option(ctx)):
            option.callback = _show_help
        return command


def _show_help(ctx: click.Context, param: click.Parameter, wanted: bool) -> None:
    """As click does, but it is a result even after a `--plugin`."""
    if wanted and not ctx.resilient_parsing:
        click.echo(ctx.get_help(), streams.results())
        ctx.exit()


@contextmanager
def _failures_told() -> Iterator[None]:
    try:
        yield
    except TimeLimit as limit:
        _exit(FAILED, f"{limit} Allow more with --time-limit SECONDS.")
    except MethodFault as fault:
        _exit(FAILED, f"Error: {fault}")
    except ArrivalError as error:
        _exit(BAD_INPUT, f"Error: {error}")
    except KeyboardInterrupt:
        _exit(INTERRUPTED, "Interrupted.")
    except MemoryError:
        _exit(FAILED, "Error: Memory ran out. Try a smaller instance or smaller counts.")
    except OSError as error:
        streams.drop_unwritten()
        if error.errno == errno.EPIPE:
            sys.exit(FAILED)  # The reader has seen enough.
        _exit(FAILED, f"Error: {error.strerror or error}.")


def _exit(status: int, message: str) -> NoReturn:
    tell(message)
    sys.exit(status)


@click.group(
    "arrival",
    cls=_Commands,
    commands=[command for commands in _BY_USE.values() for command in commands],
    invoke_without_command=True,
    context_settings={"help_option_names": ["-h", "--help"], "show_default": True},
    epilog="Exit status: 0 done, 1 a check failed or time ran out, 2 bad input.",
)
@click.version_option(package_name="arrival-lab")
@click.pass_context
def main(ctx: click.Context) -> None:
    """Decide where the train ends up, without following it.

    Without a command, start the app. A FILE may be JSON, CSV, TSV, text, Excel, DOT, GraphML,
    GML, GEXF, JFLAP, Mermaid, or a Python dict or list, or - for standard input.
    """
    if ctx.invoked_subcommand is None:
        ctx.invoke(app)
