"""`arrival marks`."""

import os
from collections.abc import Iterator
from pathlib import Path

import click

from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.base.errors import ArrivalError
from arrival.cli import arguments
from arrival.cli.output import progress_line, say, say_file, tell
from arrival.export.exercises import class_table
from arrival.formats import content_of
from arrival.formats.native.archives import Named
from arrival.formats.saving import save
from arrival.replay.text import clipped
from arrival.teaching.lecture.entries import blaming
from arrival.teaching.lessons import read_exercise
from arrival.teaching.marking import CAN_COMPUTE, ClassMarks, marks_of


@click.command()
@click.argument("lesson")
@click.argument("hand_ins", metavar="HAND_IN...", nargs=-1, required=True)
@click.option("--out", metavar="CSV", help="Where the class table goes. Without it, it is printed.")
@click.option("--time-limit", type=float, default=3600, metavar="SECONDS", help="When to stop.")
@arguments.plugin_option
def marks(lesson: str, hand_ins: tuple[str, ...], out: str | None, time_limit: float) -> None:
    """Mark the files that students handed in for a LESSON.

    A HAND_IN is such a file, or a folder or ZIP archive of them. Every answer is checked again.
    """
    content = arguments.read_bytes(lesson)
    files = [file for name in hand_ins for file in _files_at(name, lesson, out)]
    if not files:
        raise ArrivalError(f"{hand_ins[0]}: The folder holds no hand-in.")
    if out and any(_is_same(out, name) for name in (lesson, *hand_ins)):
        raise ArrivalError(f"{out}: The table would replace a file that it reads. Name another.")
    with blaming(lesson), progress_line() as progress:
        exercise = read_exercise(content, Path(lesson).parent)
        found = marks_of(exercise, files, Budget(time_limit, progress))
    if out:
        save(class_table.write(found), out)
    else:
        say_file(class_table.write(found))
    for line in _report(found):
        (say if out else tell)(line)


def _files_at(name: str, *others: str | None) -> Iterator[Named]:
    """A folder may also hold the `others`, which are no hand-ins."""
    if not os.path.isdir(name):
        yield name, content_of(name)
        return
    for path in sorted(Path(name).rglob("*")):
        is_hidden = any(part.startswith(".") for part in path.relative_to(name).parts)
        if path.is_file() and not is_hidden and not any(_is_same(path, p) for p in others if p):
            yield str(path), content_of(path)


def _is_same(path: str | Path, other: str) -> bool:
    return os.path.realpath(path) == os.path.realpath(other)


def _report(found: ClassMarks) -> Iterator[str]:
    marked = sum(row.score is not None for row in found.rows)
    yield f"Marked {marked:,} of {counted(len(found.rows), 'file')}."
    for i, tally in enumerate(found.tallies if marked else (), 1):
        yield f"{i}. {clipped(tally.question, 70)}  Right: {tally.share}"
        yield from (f"     {count:,} × {mistake}" for mistake, count in tally.mistakes)
    for row in found.rows:
        if row.notes:
            who = f"{row.hand_in.name} ({row.file})" if row.hand_in else row.file
            yield f"{who}: {' '.join(row.notes)}"
    yield CAN_COMPUTE
