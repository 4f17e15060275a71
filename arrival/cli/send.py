"""`arrival send`."""

import sys
from collections.abc import Mapping
from typing import Any

import click

from arrival.base.budget import Budget
from arrival.base.counts import counted, is_grouped, parse_count
from arrival.base.errors import ArrivalError, TimeLimit, listed, quoted
from arrival.changes.expectation import expectation_in
from arrival.changes.expecting import Judgement, fraction, judgement_of
from arrival.changes.many import Delivery, delivery_of, part_named
from arrival.changes.parts import Part, usual_entry
from arrival.cli import arguments
from arrival.cli.output import progress_line, readable, say, say_flow, say_json, say_rows, say_table
from arrival.editing.draft import Draft
from arrival.formats.reading import OpenEnds


@click.command()
@arguments.file_argument
@click.option("--part", metavar="A,B", help="Its switches.  [default: all that have both edges]")
@click.option("--from", "entries", metavar="A,B", help="The entries.  [default: the origin]")
@click.option("--trains", metavar="5,1e30", required=True, help="A count for each entry.")
@click.option("--exit-of", metavar="K", help="Also tell where the K-th train arrives.")
@click.option("--expect", metavar="TEXT", help="Check shares, 'x: 1/3', or a sequence, 'x y y'.")
@arguments.even_option
@arguments.time_limit_option
@arguments.make_terminating_option
@arguments.json_option
def send(
    file: str,
    part: str | None,
    entries: str | None,
    trains: str,
    exit_of: str | None,
    expect: str | None,
    even: str | None,
    time_limit: float,
    make_terminating: bool,
    as_json: bool,
) -> None:
    """Send any number of trains through a part, and count them at its exits."""
    try:
        draft = arguments.read_draft(file, even)
    except OpenEnds as gadget:
        draft = gadget.reading.draft
    draft = draft.made_terminating() if make_terminating else draft
    chosen = part_named(draft, part and arguments.vertex_names(draft.names, part, "--part"))
    counts = _counts(draft, chosen, entries, trains)
    if len(counts) > 1 and (exit_of or expect):
        raise ArrivalError("Trains from several entries have no order. Give one with --from.")
    k = None if exit_of is None else parse_count(exit_of, "--exit-of")
    expected = None if expect is None else expectation_in(expect, chosen.exits)
    found: dict[str, Any] = {}
    judged, stopped = None, None
    with progress_line() as progress:
        budget = Budget(time_limit, progress)
        sent = delivery_of(chosen, counts, lambda: budget)
        try:
            if k is not None:
                found["exit"] = sent.exit_of(k)
            if sent.shares is not None:
                found |= {"period": sent.period, "shares": sent.shares}
            if expected is not None:
                judged = judgement_of(chosen, next(iter(counts)), expected, budget)
        except TimeLimit as limit:
            stopped = limit
            judged = limit.partial if isinstance(limit.partial, Judgement) else None
    if as_json:
        _say_json(sent, found, judged)
    else:
        _describe(sent, found, k, judged)
    if stopped:
        raise stopped
    if judged and not judged.holds:
        sys.exit(1)


def _counts(draft: Draft, part: Part, entries: str | None, trains: str) -> dict[str, int]:
    if entries is None:
        names = [usual_entry(draft, part) or next(iter(part.trapping), draft.origin or "")]
    else:
        names = arguments.vertex_names(draft.names, entries, "--from")
    counts = [trains] if len(names) == 1 and is_grouped(trains) else trains.split(",")
    if len(counts) != len(names) or len(set(names)) != len(names):
        raise ArrivalError(
            f"The entries are {listed(names)}, and --trains gives {counted(len(counts), 'count')}. "
            "Name each entry once, with one count for each, as in --from a,b --trains 5,1e30."
        )
    pairs = zip(names, counts, strict=True)
    return {v: parse_count(text, f"The count at {quoted(v)}") for v, text in pairs}


def _say_json(sent: Delivery, found: Mapping[str, Any], judged: Judgement | None) -> None:
    result = {"arrivals": sent.arrivals, "flow": sent.flow, **found}
    if "shares" in found:
        result["shares"] = {name: fraction(share) for name, share in found["shares"].items()}
    if judged:
        result |= {"holds": judged.holds, "breaks_at": judged.stray and judged.checked + 1}
    say_json(result)


def _describe(
    sent: Delivery, found: Mapping[str, Any], k: int | None, judged: Judgement | None
) -> None:
    say(f"{counted(sum(sent.arrivals.values()), 'train')} went through:")
    say_table(("exit", "arrivals"), {name: (count,) for name, count in sent.arrivals.items()})
    say_flow(sent.flow)
    if "shares" in found:
        say(f"The period is {readable(found['period'])}. In the long run, each exit's share is:")
        say_rows([f"{name}: {fraction(share, 24)}" for name, share in found["shares"].items()])
    if k is not None and "exit" in found:
        say(f"Train {readable(k)} arrives at {found['exit']}.")
    if judged:
        say(str(judged))
