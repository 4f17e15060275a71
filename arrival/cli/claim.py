"""`arrival claim`."""

import json
import sys

import click

from arrival import formats
from arrival.base.budget import Budget
from arrival.base.errors import TimeLimit
from arrival.cli import arguments
from arrival.cli.output import progress_line, say, say_json, say_rows
from arrival.editing.draft import Draft
from arrival.experiments.claims.testing import MAX_UP_TO, Attempted, attempted
from arrival.formats.tables.switch_lines import lines_of


# So that a claim may begin with a minus.
@click.command(context_settings={"ignore_unknown_options": True})
@click.argument("text", metavar="CLAIM")
@click.option(
    "--up-to",
    type=arguments.CountRange(0, MAX_UP_TO),
    default=4,
    metavar="N",
    help="Try every instance of up to N switches.",
)
@arguments.time_limit_option
@arguments.json_option
@arguments.plugin_option
def claim(text: str, up_to: int, time_limit: float, as_json: bool) -> None:
    """Look for a counterexample to a CLAIM such as "steps < 2^n"."""
    report = _say_json if as_json else _describe
    try:
        with progress_line() as progress:
            found = attempted(text, up_to, Budget(time_limit, progress))
    except TimeLimit as limit:
        if isinstance(limit.partial, Attempted):
            report(limit.partial)
        raise
    report(found)
    sys.exit(int(found.is_refuted))


def _say_json(found: Attempted) -> None:
    case = json.loads(formats.write(Draft.of(found.case))) if found.case else None
    say_json(
        {
            "holds": not found.is_refuted if found.is_done else None,
            "tried": found.total,
            "complete_up_to": found.complete_up_to,
            "undecided": found.skipped,
        },
        as_they_are={
            "counterexample": case if found.is_refuted else None,
            "tightest": None if found.is_refuted else case,
        },
    )


def _describe(found: Attempted) -> None:
    for line in (found.answer(), *found.details()):
        say(line)
    if found.case:
        draft = Draft.of(found.case)
        say_rows([f"# origin: {draft.origin}", *lines_of(draft).splitlines()])
