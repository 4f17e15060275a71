"""`arrival compare`."""

from dataclasses import asdict

import click

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.changes.comparing import versions_of
from arrival.changes.library import Comparison
from arrival.changes.overlay import Overlay
from arrival.cli import arguments
from arrival.cli.output import progress_line, say, say_json, say_rows
from arrival.replay.comparison_words import ComparisonWords
from arrival.replay.text import plain


@click.command()
@click.argument("before", metavar="A")
@click.argument("after", metavar="B")
@arguments.even_option
@arguments.time_limit_option
@arguments.make_terminating_option
@arguments.json_option
def compare(
    before: str,
    after: str,
    even: str | None,
    time_limit: float,
    make_terminating: bool,
    as_json: bool,
) -> None:
    """Say what changed from graph A to graph B, and where their runs part."""
    if before == after == "-":
        raise ArrivalError("Standard input holds one graph. Name a file for the other.")
    old, new = (arguments.read_draft(file, even) for file in (before, after))
    if make_terminating:
        old, new = old.made_terminating(), new.made_terminating()
    with progress_line() as progress:
        versions = versions_of(old, new, Budget(time_limit, progress))
    if as_json:
        say_json(asdict(Comparison.of(versions)))
        return
    words = ComparisonWords(versions, Overlay.between(old, new))
    say(plain(words.summary(), digits=24))
    say_rows([f"{each.switch}: {plain(words.change(each))}" for each in versions.changes])
