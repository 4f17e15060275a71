"""`arrival solve`."""

import click

from arrival.base.counts import simulation_time
from arrival.cli import arguments
from arrival.cli.output import MOST_LISTED, braced, progress_line, readable, say, say_flow, say_json
from arrival.sets import SETS
from arrival.solve import Solution
from arrival.solve import solve as solve_instance
from arrival.tarski import SEARCHES


@click.command()
@arguments.file_argument
@click.option(
    "--set",
    "method",
    type=arguments.Among(lambda: ["auto", *SETS]),
    default="auto",
    help="How to choose S.",
)
@arguments.vertices_option
@arguments.phi_option
@click.option(
    "--search",
    type=arguments.Among(lambda: ["auto", *SEARCHES]),
    default="auto",
    help="How to find the fixed point.",
)
@arguments.time_limit_option
@arguments.make_terminating_option
@arguments.json_option
@arguments.even_option
@arguments.plugin_option
def solve(
    file: str,
    method: str,
    vertices: str | None,
    phi: float | None,
    search: str,
    time_limit: float,
    make_terminating: bool,
    as_json: bool,
    even: str | None,
) -> None:
    """Decide where the train arrives, with a flow that proves it."""
    a = arguments.read_draft(file, even).instance()
    with progress_line() as progress:
        solution = solve_instance(
            a,
            set=method,
            vertices=None if vertices is None else arguments.vertex_names(a.index, vertices),
            phi=phi,
            search=search,
            time_limit=time_limit,
            make_terminating=make_terminating,
            progress=progress,
        )
    if as_json:
        keys = ("destination", "S", "probes", "flow", "is_run_profile", "steps", "method")
        say_json({key: getattr(solution, key) for key in keys})
    else:
        _describe(solution, is_yes=solution.destination == a.names[a.d])


def _describe(solution: Solution, is_yes: bool) -> None:
    say(f"The train arrives at {solution.destination}: a {'YES' if is_yes else 'NO'} instance.")
    say(solution.method)
    say(f"S = {braced(solution.S)}")
    if solution.steps is None:
        say("The certificate is a switching flow, but not the run profile:")
    else:
        say(f"Steps: {readable(solution.steps)}")
        say(f"Following the train step by step takes {simulation_time(solution.steps)}.")
        say("The certificate is the run profile:")
    say_flow(solution.flow)
    if solution.is_run_profile and len(solution.flow) > MOST_LISTED:
        say("  For the whole table as CSV: arrival convert FILE flow.csv --format flow")
