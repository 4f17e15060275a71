"""`arrival sweep`."""

import sys
from concurrent.futures import BrokenExecutor
from pathlib import Path

import click

from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.base.errors import ArrivalError, listed
from arrival.cli.arguments import Count, CountRange, plugin_option
from arrival.cli.output import say, tell, tell_note
from arrival.experiments.methods import Method
from arrival.experiments.pool import SchedulerLost, open_pool, rows_from
from arrival.experiments.results import as_csv, resume
from arrival.experiments.sweep import plan
from arrival.experiments.tally import Tally


@click.command()
@click.option("--family", "families", required=True, multiple=True, metavar="F,G", help="Families.")
@click.option("--sizes", required=True, metavar="8,12", help="Numbers of switches.")
@click.option("--seeds", type=Count(), default=1, metavar="K", help="Use the seeds 0 to K - 1.")
@click.option("--out", required=True, metavar="CSV", help="The file to write, or to go on with.")
@click.option(
    "--methods",
    multiple=True,
    default=["simulation,phi+fps,fvs+fps,auto"],
    metavar="M,N",
    help="simulation, auto, or SET+SEARCH[+ORDER], as in phi=0.3+fps+greedy.",
)
@click.option("--time-limit", type=float, default=10, metavar="SECONDS", help="For each run.")
@click.option("--workers", type=CountRange(1, 60), help="Local processes.  [default: one a core]")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster instead.")
@plugin_option
def sweep(
    families: tuple[str, ...],
    sizes: str,
    seeds: int,
    out: str,
    methods: tuple[str, ...],
    time_limit: float,
    workers: int | None,
    scheduler: str | None,
) -> None:
    """Run methods on generated instances, and write a row a run."""
    tally = Tally(plan(_items(families), sizes, seeds, _items(methods)))
    Budget(time_limit)  # It refuses a bad limit.
    try:
        for row in resume(Path(out)):
            tally.add(row)
    except OSError as error:
        raise ArrivalError(f"{out} cannot be used ({error.strerror}). Check the path.") from None
    statuses = tally.statuses
    if statuses:
        tell(f"{out} has {counted(statuses.total(), 'row')}. {counted(tally.to_go, 'run')} to go.")
    if failed := statuses["error"]:
        tell_note(f"{counted(failed, 'run')} failed earlier. Delete a row to make its run again.")
    if missing := [name for name in sorted(tally.methods) if not _exists(name)]:
        tell_note(f"No plug-in given has {listed(missing)}. Those rows stay as they are.")
    try:
        with (
            open_pool(workers, scheduler) as pool,
            open(out, "a", encoding="utf-8") as file,
            click.progressbar(length=tally.to_go, show_pos=True, file=sys.stderr) as bar,
        ):
            for row in rows_from(pool, tally.todo(), time_limit):
                file.write(as_csv([row], header=False))
                file.flush()
                tally.add(row)
                bar.update(1)
    except SchedulerLost:
        tell(
            f"The scheduler at {scheduler} was lost. "
            f"{out} keeps {counted(statuses.total(), 'row')}. "
            "Once the scheduler is back, the same command goes on from here."
        )
        sys.exit(1)
    except BrokenExecutor:
        tell("A worker was ended, perhaps for lack of memory. The same command goes on from here.")
        sys.exit(1)
    say(f"{out}: " + ", ".join(f"{count:,} {status}" for status, count in statuses.items()) + ".")
    if differences := tally.disagreements(resume(Path(out))):
        for difference in differences:
            tell(f"METHODS DISAGREE. {difference}")
        sys.exit(1)


def _exists(method: str) -> bool:
    try:
        Method.named(method)
    except ArrivalError:
        return False
    return True


def _items(lists: tuple[str, ...]) -> list[str]:
    return " ".join(lists).replace(",", " ").split()
