"""`arrival exercises`."""

from pathlib import Path

import click

from arrival.base.arguments import MAX_SEED
from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, TimeLimit
from arrival.cli import arguments
from arrival.cli.output import progress_line, tell_note
from arrival.export.exercises import MIMES, exercise_file
from arrival.formats.saving import save
from arrival.teaching.lessons import read_exercise
from arrival.teaching.variants import MAX_VARIANTS

_A_CLASS = 30


@click.command()
@click.argument("lesson")
@click.argument("target", metavar="OUT")
@click.option(
    "--variants",
    "wanted",
    type=arguments.CountRange(1, MAX_VARIANTS),
    metavar="N",
    help=f"How many variants.  [default: {_A_CLASS} with a family, 1 without]",
)
@click.option(
    "--seed",
    type=arguments.CountRange(0, MAX_SEED),
    default=1,
    metavar="K",
    help="Another seed gives other variants. The practice link has 0.  [default: 1]",
)
@click.option(
    "--address",
    default="http://localhost:8501",
    metavar="URL",
    help="Where the app runs, for the links in the CSV.",
)
@click.option("--time-limit", type=float, default=600, metavar="SECONDS", help="When to stop.")
@arguments.plugin_option
def exercises(
    lesson: str, target: str, wanted: int | None, seed: int, address: str, time_limit: float
) -> None:
    """Write a LESSON's variants to OUT: sheets (.tex), the key (.csv) or a Moodle bank (.xml)."""
    extension = Path(target).suffix.lower().removeprefix(".")
    if extension not in MIMES:
        raise ArrivalError(
            f"{target}: The name must end in .tex for sheets, .csv for the key, or .xml for Moodle."
        )
    content = arguments.read_bytes(lesson)
    try:
        exercise = read_exercise(content, Path(lesson).parent)
        wanted = wanted or (_A_CLASS if exercise.varies else 1)
        with progress_line() as progress:
            budget = Budget(time_limit, progress)
            handout = exercise_file(exercise, extension, wanted, seed, address, budget)
    except ArrivalError as error:
        if isinstance(error, TimeLimit) or not str(error).startswith("Line "):
            raise
        raise ArrivalError(f"{lesson}: {error}") from None
    save(handout.content, target)
    for note in handout.notes:
        tell_note(note)
