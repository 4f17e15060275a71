"""`arrival choose`."""

import sys
from collections.abc import Callable
from functools import partial

import click

from arrival import sets
from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.base.errors import ArrivalError, TimeLimit
from arrival.bounds import longest_way
from arrival.cli import arguments
from arrival.cli.output import braced, progress_line, say, say_json
from arrival.experiments.cheapest import USUAL_SIZE, Survey, survey_of
from arrival.instance import Instance, topological_order
from arrival.orders import ORDERS
from arrival.sets.compression import fvs_at_most
from arrival.tarski import SEARCHES

_CHEAPEST = "cheapest"  # Unless a plug-in has that name.


@click.command()
@arguments.file_argument
@click.option(
    "--set",
    "method",
    type=arguments.Among(lambda: {**sets.offered_sets(), _CHEAPEST: None}),
    required=True,
    help=" ".join(rule.about for rule in sets.offered_sets().values()).replace("**", "")
    + " The cheapest set is found by trying.",
)
@click.option(
    "--at-most",
    type=arguments.Count(),
    metavar="K",
    help="With --set fvs: any feedback vertex set of at most K vertices, by iterative compression. "
    "Exit status 1 if there is none. With --set cheapest: the largest size to try, by default 3.",
)
@click.option("--search", type=arguments.Among(SEARCHES.keys), help="For cheapest.  [default: fps]")
@click.option("--order", type=arguments.Among(ORDERS.keys), help="For cheapest.  [default: greedy]")
@arguments.phi_option
@arguments.time_limit_option
@arguments.make_terminating_option
@arguments.json_option
@arguments.even_option
@arguments.plugin_option
def choose(
    file: str,
    method: str,
    at_most: int | None,
    search: str | None,
    order: str | None,
    phi: float | None,
    time_limit: float,
    make_terminating: bool,
    as_json: bool,
    even: str | None,
) -> None:
    """Pick the set S. If time runs out, print the best one so far (none with --at-most)."""
    is_tried = method not in sets.SETS
    if (search or order) and not is_tried:
        raise ArrivalError("--search and --order measure sets. Use them with --set cheapest.")
    if phi is not None and (is_tried or not sets.SETS[method].takes_phi):
        raise ArrivalError(f"--set {method} does not use φ. Leave out --phi, or use --set phi.")
    if at_most is not None and method != "fvs" and not is_tried:
        raise ArrivalError(f"--set {method} takes no size. Leave out --at-most, or use --set fvs.")
    if at_most is not None and at_most < 0:
        raise ArrivalError(f"--at-most is {at_most}. Give a number of vertices, 0 or more.")
    a = arguments.read_terminating(file, even, make_terminating)
    if is_tried:
        size = USUAL_SIZE if at_most is None else at_most
        _choose_cheapest(
            partial(survey_of, a, size, search or "fps", order or "greedy"), a, time_limit, as_json
        )
        return
    if at_most is not None:
        _choose_at_most(a, at_most, time_limit, as_json)
        return
    try:
        with progress_line() as progress:
            choice = sets.choose(a, method, phi, Budget(time_limit, progress))
    except TimeLimit as limit:
        if isinstance(limit.partial, sets.Choice):
            _report(a, method, limit.partial, as_json)
        raise
    _report(a, method, choice, as_json)


def _choose_cheapest(
    surveyed: Callable[[Budget], Survey], a: Instance, time_limit: float, as_json: bool
) -> None:
    def report(survey: Survey) -> None:
        if (best := survey.best) is None:
            return
        S, optimal = a.named(best.S), survey.is_done and not survey.is_local
        if as_json:
            work = {"iterations": best.iterations, "probes": best.probes}
            say_json({"S": S, "optimal": optimal, "lower_bound": None, **work})
            return
        say(f"S = {braced(S)}")
        say(f"It takes {counted(best.iterations, 'iteration')} in {counted(best.probes, 'probe')}.")
        say(survey.scope())

    try:
        with progress_line() as progress:
            survey = surveyed(Budget(time_limit, progress))
    except TimeLimit as limit:
        report(limit.partial)
        raise
    report(survey)


def _choose_at_most(a: Instance, k: int, time_limit: float, as_json: bool) -> None:
    """If time runs out, print nothing: a null S would claim that there is none."""
    with progress_line() as progress:
        S = fvs_at_most(a, k, Budget(time_limit, progress))
    if S is not None:
        # A nonempty S shows that there is a cycle. Nothing more is proved about the minimum.
        _report(a, "fvs", sets.Choice(S, len(S) <= 1, min(len(S), 1)), as_json)
        return
    if as_json:
        say_json({"S": None, "optimal": False, "lower_bound": k + 1})
    else:
        say(f"There is no feedback vertex set of at most {counted(k, 'vertex', 'vertices')}.")
    sys.exit(1)


def _report(a: Instance, method: str, choice: sets.Choice, as_json: bool) -> None:
    S, rule = a.named(choice.S), sets.SETS[method]
    if as_json:
        lower_bound = choice.lower_bound if rule.minimises else None
        say_json({"S": S, "optimal": choice.optimal, "lower_bound": lower_bound})
        return
    say(f"S = {braced(S)}")
    say(rule.report(choice))
    say(f"The longest way to S or a destination has {counted(longest_way(a, choice.S), 'edge')}.")
    say(f"The rest {'has a cycle' if topological_order(a, choice.S) is None else 'is acyclic'}.")
