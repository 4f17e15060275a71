"""`arrival convert`."""

import re
from pathlib import Path

import click

from arrival import formats
from arrival.base.budget import Budget
from arrival.base.counts import parse_count, short
from arrival.base.errors import ArrivalError, MethodFault, quoted
from arrival.cli import arguments
from arrival.cli.output import progress_line, say_file, tell_note
from arrival.cli.shown import SHOWS, Shown
from arrival.editing.draft import Draft
from arrival.export import EXPORTS, File, View, check_fit, export_file, export_for, usual_steps
from arrival.export.panels.choice import with_panels
from arrival.formats.saving import save
from arrival.orders import ORDERS
from arrival.scene.layout import LAYOUTS, tidied
from arrival.sets import SETS
from arrival.tarski import SEARCHES

# After a --plugin, these paths would lead to standard error.
_STDOUT = ("-", "/dev/stdout", "/dev/fd/1", "/proc/self/fd/1")


@click.command()
@click.argument("source", metavar="IN")
@click.argument("target", metavar="OUT")
@click.option(
    "--format",
    "chosen",
    type=click.Choice([*formats.FORMATS, *EXPORTS]),
    help="The format to write.  [default: by the extension of OUT]",
)
@click.option(
    "--steps",
    metavar="A[..B]",
    help="The step to picture, or the range to replay.  [default: the last; the first]",
)
@click.option(
    "--layout",
    type=click.Choice(list(LAYOUTS)),
    help="Lay the graph out afresh.  [default: keep the positions in IN]",
)
@click.option("--show", type=click.Choice(list(SHOWS)), help="What to export.  [default: run]")
@click.option(
    "--panels",
    metavar="A,B",
    help="What a picture holds, among graph, lattice, code and table.  [default: graph]",
)
@click.option(
    "--set",
    "method",
    type=arguments.Among(lambda: ["auto", *SETS]),
    help="How to choose S.  [default: the file's S]",
)
@arguments.vertices_option
@click.option("--trains", metavar="3,5", help="w of the multi-run: a count for each vertex of S.")
@click.option(
    "--order",
    type=arguments.Among(ORDERS.keys),
    help="How the multi-run picks v and τ.  [default: greedy]",
)
@click.option(
    "--search",
    type=arguments.Among(lambda: ["auto", *SEARCHES]),
    help="How to find the fixed point.  [default: auto]",
)
@arguments.time_limit_option
@arguments.make_terminating_option
@arguments.even_option
@arguments.plugin_option
def convert(
    source: str,
    target: str,
    chosen: str | None,
    steps: str | None,
    layout: str | None,
    show: str | None,
    panels: str | None,
    method: str | None,
    vertices: str | None,
    trains: str | None,
    order: str | None,
    search: str | None,
    time_limit: float,
    make_terminating: bool,
    even: str | None,
) -> None:
    """Write the graph in IN, or a replay, to OUT. - is standard output. Drafts convert too."""
    format = chosen or export_for(target) or _format_for(target)
    shown = Shown(show, method, vertices, trains, order, search)
    draft = arguments.read_draft(source, even)
    if make_terminating:
        draft = draft.made_terminating()
    if layout:
        draft = tidied(draft, layout)
    fault = None
    if format in EXPORTS:
        with progress_line() as progress:
            budget = Budget(time_limit, progress)
            view, fault = _view(draft, format, shown, panels, budget)
            file = _export(view, format, steps, budget)
        content = file.content
        if file.note:
            tell_note(file.note)
    elif given := ["steps"] * (steps is not None) + shown.given + ["panels"] * (panels is not None):
        raise ArrivalError(f"{formats.title_of(format)} holds no steps. Leave out --{given[0]}.")
    else:
        content = _content(draft, format)
    if target in _STDOUT:
        say_file(content)
    else:
        save(content, target)
    if fault:
        tell_note("The export has only probes from before this fault.")
        raise fault


def _view(
    draft: Draft, format: str, shown: Shown, panels: str | None, budget: Budget
) -> tuple[View, MethodFault | None]:
    """If a user's search fails, its probes so far are what they want to see."""
    if panels is None or "graph" in panels.lower():
        check_fit(draft, format)
    if format == "probes" and shown.show != "tarski":
        raise ArrivalError("Only a search has probes. Add --show tarski.")
    try:
        view, fault = shown.view(draft, budget), None
    except MethodFault as error:
        if error.partial is None or not error.partial.replay.known:
            raise
        view, fault = error.partial, error
    return (view if panels is None else with_panels(view, panels)), fault


def _export(view: View, format: str, steps: str | None, budget: Budget) -> File:
    if steps is not None:
        ends = [
            parse_count(end, "The step") for end in re.split(r"\.\.|(?<=\d)[-:]", steps, maxsplit=1)
        ]
        if len(ends) == 2 and format == "tikz":
            format = "beamer"
        return export_file(view, format, ends[0], ends[-1], budget)
    first, last = usual_steps(view, format)
    if view.replay and last < view.replay.known:
        tell_note(
            f"This is steps 0 to {last:,} of {short(view.replay.known)}. Choose with --steps."
        )
    return export_file(view, format, first, last, budget)


def _format_for(target: str) -> str:
    if target == "-":
        return "json"
    extension = Path(target).suffix.lower()
    by_extension = {f.extension: name for name, f in reversed(list(formats.FORMATS.items()))}
    if name := (by_extension | {".gv": "dot"}).get(extension):
        return name
    cause = (
        f"ends in {quoted(extension)}, which cannot be written" if extension else "has no extension"
    )
    known = sorted({*by_extension, *(export.extension for export in EXPORTS.values())})
    raise ArrivalError(
        f"{target}: The name {cause}. Use one of {', '.join(known)}, or choose with --format."
    )


def _content(draft: Draft, format: str) -> bytes:
    text = formats.write(draft, format)
    if lost := formats.left_out(draft, format):
        tell_note(f"{formats.title_of(format)} has no place for {', '.join(lost)}. JSON has.")
    for caution in formats.cautions(draft, format):
        tell_note(caution)
    return text.encode()
