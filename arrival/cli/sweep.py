"""`arrival sweep`."""

import sys
from collections import deque
from concurrent.futures import BrokenExecutor
from pathlib import Path

import click

from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.base.errors import ArrivalError, listed
from arrival.cli.arguments import Count, CountRange, plugin_option
from arrival.cli.output import say, tell, tell_note
from arrival.cli.sweep_graphs import graphs_in
from arrival.experiments.methods import Method
from arrival.experiments.plans import Plan, plan
from arrival.experiments.plot import axis_named, plot_of
from arrival.experiments.pool import SchedulerLost, open_pool, rows_from
from arrival.experiments.results import amend, as_csv, header_of, old_rows_of, resume
from arrival.experiments.resuming import Mender
from arrival.experiments.tally import Tally
from arrival.export.plots import plot_file, plot_format
from arrival.formats.saving import save


@click.command()
@click.option("--family", "families", multiple=True, metavar="F,G", help="Families.")
@click.option("--graphs", multiple=True, metavar="FILE", help="A graph, or a folder of graphs.")
@click.option("--sizes", default="", metavar="8,12", help="The families' sizes.")
@click.option("--seeds", type=Count(), default=1, metavar="K", help="Use the seeds 0 to K - 1.")
@click.option("--out", required=True, metavar="CSV", help="The file to write, or to go on with.")
@click.option(
    "--methods",
    multiple=True,
    default=["simulation,phi+fps,fvs+fps,auto"],
    metavar="M,N",
    help="simulation, auto, or SET+SEARCH[+ORDER], as in phi=0.3+fps+greedy.",
)
@click.option(
    "--measures", multiple=True, metavar="A,B", help="Further columns, such as fvs,visits."
)
@click.option("--plot", "plots", multiple=True, metavar="OUT", help="A chart: .svg, .pdf or .tex.")
@click.option(
    "--figure", metavar="Y", help="What it shows.  [default: the first measure, or seconds]"
)
@click.option("--against", metavar="X", default="n", help="Its other axis.")
@click.option("--bounds/--no-bounds", default=True, help="With the paper's bounds.")
@click.option("--fit/--no-fit", default=True, help="With a fitted growth.")
@click.option("--time-limit", type=float, default=10, metavar="SECONDS", help="For each run.")
@click.option("--workers", type=CountRange(1, 60), help="Local processes.  [default: one a core]")
@click.option("--scheduler", metavar="ADDRESS", help="Run on this Dask cluster instead.")
@plugin_option
def sweep(
    families: tuple[str, ...],
    graphs: tuple[str, ...],
    sizes: str,
    seeds: int,
    out: str,
    methods: tuple[str, ...],
    measures: tuple[str, ...],
    plots: tuple[str, ...],
    figure: str | None,
    against: str,
    bounds: bool,
    fit: bool,
    time_limit: float,
    workers: int | None,
    scheduler: str | None,
) -> None:
    """Run methods on families and files, and write a row a run."""
    if not (families or graphs) or (families and not sizes):
        raise click.UsageError("Give --family with --sizes, or --graphs.")
    Budget(time_limit)  # It refuses a bad limit.
    formats, wanted = [plot_format(name) for name in plots], _items(measures)
    axes = [axis_named(name) for name in (figure or next(iter(wanted), "seconds"), against)]
    wanted += [measure for _, measure in axes if measure and plots]
    files = graphs_in(graphs, [out, str(old_rows_of(Path(out))), *plots])
    trials = plan(_items(families), sizes, seeds, _items(methods), wanted, files)
    try:
        tally = _earlier(trials, Path(out), time_limit)
    except OSError as error:
        raise ArrivalError(f"{out} cannot be used ({error.strerror}). Check the path.") from None
    _run(tally, out, time_limit, workers, scheduler)
    if plots:
        rows = [row for row in resume(Path(out)) if trials.place_of(row) is not None]
        rows.sort(key=lambda row: trials.place_of(row) or 0)
        plot = plot_of(rows, axes[0][0], axes[1][0], bounds, fit)
        for name, format in zip(plots, formats, strict=True):
            save(plot_file(plot, format), name)
        for line in plot.growths():
            say(line)
    if differences := tally.disagreements(resume(Path(out))):
        for difference in differences:
            tell(f"METHODS DISAGREE. {difference}")
        sys.exit(1)


def _earlier(trials: Plan, path: Path, seconds: float) -> Tally:
    """The file's rows that still hold. It is then ready for more."""
    if trials.extras or trials.measures:
        deque(resume(path, trials.extras), maxlen=0)
        mender = Mender(trials, seconds, Budget())
        if moved := amend(path, trials.extras, mender.mended):
            tell_note(
                f"{listed(sorted(mender.changed))} changed since {path} was written. Moved "
                f"{counted(moved, 'row')} to {old_rows_of(path)}; those runs are made afresh."
            )
    tally = Tally(trials)
    for row in resume(path):
        tally.add(row)
    return tally


def _run(
    tally: Tally, out: str, time_limit: float, workers: int | None, scheduler: str | None
) -> None:
    columns = header_of(Path(out))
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
                file.write(as_csv([row], False, columns))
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


def _exists(method: str) -> bool:
    try:
        Method.named(method)
    except ArrivalError:
        return False
    return True


def _items(lists: tuple[str, ...]) -> list[str]:
    return " ".join(lists).replace(",", " ").split()
