"""`arrival choose`."""

import click

from arrival import sets
from arrival.bounds import longest_way
from arrival.budget import Budget
from arrival.cli import arguments
from arrival.cli.output import braced, progress_line, say, say_json
from arrival.counts import counted
from arrival.errors import ArrivalError, TimeLimit
from arrival.instance import Instance, topological_order


@click.command()
@arguments.file_argument
@click.option(
    "--set",
    "method",
    type=click.Choice([method for method in sets.METHODS if method != "none"]),
    required=True,
    help="A φ-set, a minimum feedback vertex set, or the traps where the train lingers.",
)
@arguments.phi_option
@arguments.time_limit_option
@arguments.make_terminating_option
@arguments.json_option
def choose(
    file: str,
    method: str,
    phi: float | None,
    time_limit: float,
    make_terminating: bool,
    as_json: bool,
) -> None:
    """Pick the set S. If time runs out, print the best one so far."""
    if phi is not None and method != "phi":
        raise ArrivalError(f"--set {method} does not use φ. Leave out --phi, or use --set phi.")
    a = arguments.read_terminating(file, make_terminating)
    try:
        with progress_line() as progress:
            choice = sets.choose(a, method, phi, Budget(time_limit, progress))
    except TimeLimit as limit:
        _report(a, method, phi, limit.partial, as_json)
        raise
    _report(a, method, phi, choice, as_json)


def _report(
    a: Instance, method: str, phi: float | None, choice: sets.Choice, as_json: bool
) -> None:
    S = a.named(choice.S)
    if as_json:
        lower_bound = choice.lower_bound if method == "fvs" else None
        say_json({"S": S, "optimal": choice.optimal, "lower_bound": lower_bound})
        return
    size = counted(len(S), "vertex", "vertices")
    say(f"S = {braced(S)}")
    if method == "phi":
        say(f"A φ-set of {size}, for φ = {phi or sets.default_phi(a.n):.4g}.")
    elif method == "traps":
        say(f"{counted(len(S), 'trap')}, where the train would linger.")
    elif choice.optimal:
        say(f"A feedback vertex set of {size}, proved minimum.")
    else:
        say(f"A feedback vertex set of {size}. The minimum is at least {choice.lower_bound:,}.")
    say(f"The longest way to S or a destination has {counted(longest_way(a, choice.S), 'edge')}.")
    say(f"The rest {'has a cycle' if topological_order(a, choice.S) is None else 'is acyclic'}.")
