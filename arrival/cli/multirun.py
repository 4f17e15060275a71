"""`arrival multirun`."""

import click

from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.cli import arguments
from arrival.cli.output import progress_line, readable, say, say_flow, say_json, say_table
from arrival.flow import by_name
from arrival.multirun import MultiRun, finish
from arrival.orders import ORDERS, make_order
from arrival.solve import Arrivals


@click.command()
@arguments.file_argument
@click.option("--vertices", metavar="A,B", help="S by name.  [default: the file's S]")
@click.option(
    "--trains", metavar="3,5", default="", help="w: a count for each vertex, such as 12 or 2**100."
)
@click.option(
    "--order", type=arguments.Among(ORDERS.keys), default="greedy", help="How to pick v and τ."
)
@click.option("--seed", type=int, default=0, metavar="K", help="For the random order.")
@arguments.time_limit_option
@arguments.make_terminating_option
@arguments.json_option
@arguments.even_option
def multirun(
    file: str,
    vertices: str | None,
    trains: str,
    order: str,
    seed: int,
    time_limit: float,
    make_terminating: bool,
    as_json: bool,
    even: str | None,
) -> None:
    """Start trains from S, and count their arrivals (Algorithm 2)."""
    a = arguments.read_terminating(file, even, make_terminating)
    S = a.S if vertices is None else a.switches(arguments.vertex_names(a.index, vertices))
    run = MultiRun(a, S, arguments.guess(a.named(S), trains))
    with progress_line() as progress:
        finish(run, make_order(order, a, S, seed), Budget(time_limit, progress))
    if as_json:
        say_json(vars(Arrivals.of(run)))
    else:
        _describe(run, order)


def _describe(run: MultiRun, order: str) -> None:
    a = run.a
    say(f"The {order} order took {counted(run.iterations, 'iteration')}.")
    arrived = (f"{readable(run.t[v])} at {a.names[v]}" for v in (a.d, a.dbar))
    say(f"Trains arrived: {', '.join(arrived)}.")
    if run.S:
        rows = {a.names[v]: (w, run.t[v]) for v, w in zip(run.S, run.w, strict=True)}
        say_table(("S", "w", "F(w)"), rows)
    if all(run.t[v] == w for v, w in zip(run.S, run.w, strict=True)):
        say("F(w) = w, so the Multi-Run profile is a switching flow:")
    else:
        say("F(w) ≠ w, so the Multi-Run profile is only a candidate switching flow:")
    say_flow(by_name(a, run.x))
