"""`arrival publish`."""

from pathlib import Path

import click

from arrival.base.arguments import MAX_SEED
from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.base.errors import ArrivalError
from arrival.cli import arguments
from arrival.cli.output import progress_line, say, tell_note
from arrival.formats.saving import save


@click.command()
@click.argument("target", metavar="OUT")
@click.argument("lessons", metavar="LESSON...", nargs=-1)
@click.option("--ours", is_flag=True, help="Put the lab's chapters and homework first.")
@click.option("--title", metavar="TEXT", help="The heading of the table of contents.")
@click.option(
    "--seed",
    type=arguments.CountRange(0, MAX_SEED),
    default=0,
    metavar="K",
    help="Another seed gives other variants. The app's links have 0.",
)
@click.option(
    "--runtime",
    metavar="PATH",
    help="Pyodide's npm package, as a .tgz file or a folder. Without it, npm gets that once.",
)
@click.option("--time-limit", type=float, default=3600, metavar="SECONDS", help="When to stop.")
@arguments.plugin_option
def publish(
    target: str,
    lessons: tuple[str, ...],
    ours: bool,
    title: str | None,
    seed: int,
    runtime: str | None,
    time_limit: float,
) -> None:
    """Write LESSONs as one lecture file, OUT.html, or as a course site in the folder OUT.

    A LESSON is a lesson file, or a folder or ZIP archive of them.
    """
    from arrival.export.publishing.lecture import lecture_file
    from arrival.export.publishing.site import publish_site
    from arrival.teaching.lecture.entries import entries_at, our_entries

    suffix = Path(target).suffix.lower()
    if suffix in (".txt", ".zip"):
        raise ArrivalError(f"{target}: OUT comes first, as in: arrival publish site {target}")
    if not (lessons or ours):
        raise ArrivalError("There is nothing to publish. Name lesson files, or add --ours.")
    entries = our_entries() if ours else []
    entries += [entry for lesson in lessons for entry in entries_at(Path(lesson))]
    size, is_lecture = counted(len(entries), "lesson"), suffix in (".html", ".htm")
    with progress_line() as progress:
        budget, notes = Budget(time_limit, progress), []
        if is_lecture:
            save(lecture_file(title or "Lecture", entries, seed, budget), target)
        else:
            given = Path(runtime) if runtime else None
            notes = publish_site(Path(target), title or "Course", entries, seed, given, budget)
    for note in notes:
        tell_note(note)
    if is_lecture:
        say(f"Wrote {size} to {target}. Open it in a browser.")
    else:
        say(f"Wrote {size} to {target}. To try the site: python3 -m http.server -d {target}")
