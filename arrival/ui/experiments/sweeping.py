"""From the form to a sweep that runs: afresh, on from its rows, from a file, or for a chain."""

from copy import deepcopy
from dataclasses import replace

from arrival.base.counts import parse_count
from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.experiments.measures import MEASURES
from arrival.experiments.plans import Plan, column_of, plan
from arrival.experiments.plot import axis_named
from arrival.experiments.results import rows_in
from arrival.experiments.resuming import run_all
from arrival.experiments.sources import Chain, Source
from arrival.replay.frames import Json
from arrival.ui.experiments import running
from arrival.ui.state.experiments import OPEN_GRAPH, Given, SweepForm
from arrival.ui.state.lab import Lab

TITLE = "Sweeping"
MOST_RUNS = 2_000  # In the app. The command takes more.
_FEWEST_COPIES, _MOST_SIZES = 8, 12


def given_graphs(lab: Lab) -> Given:
    """All that a sweep can take beside the families."""
    kept = lab.drawings.kept
    drawings = {f"yours: {kept[id_].title}": draft for id_, draft in lab.drawings.drafts.items()}
    return {OPEN_GRAPH: lab.draft, **lab.experiments.offered, **drawings}


def plan_of(form: SweepForm, given: Given) -> Plan:
    families = [name for name in form.graphs if name not in given]
    sources = {name: _source(name, given[name]) for name in form.graphs if name in given}
    on_axes = filter(None, (axis_named(name)[1] for name in (form.y, form.x)))
    trials = plan(
        families, form.sizes, form.seeds, form.methods, [*form.measures, *on_axes], sources
    )
    if len(trials) > MOST_RUNS:
        raise ArrivalError(
            f"That is {len(trials):,} runs, and the app takes up to {MOST_RUNS:,}. "
            "Ask for fewer, or use the command arrival sweep."
        )
    return trials


def _source(name: str, given: Draft | Chain) -> Source:
    try:
        a = (given.draft if isinstance(given, Chain) else given).instance()
    except ArrivalError as error:
        raise ArrivalError(f"{quoted(name)}: {error}") from None
    return given if isinstance(given, Chain) else a


def run_afresh(lab: Lab) -> None:
    state, given = lab.experiments, given_graphs(lab)
    with lab.reporting():
        used = {name: given[name] for name in state.form.graphs if name in given}
        trials = plan_of(state.form, used)
        state.swept, state.used, state.rows, lab.error = deepcopy(state.form), used, [], ""
        running.start(TITLE, run_all, trials, state.form.seconds)


def swept_plan(lab: Lab) -> Plan:
    """That of the rows, with the axes that the chart has now."""
    state = lab.experiments
    assert state.swept
    return plan_of(replace(state.swept, y=state.form.y, x=state.form.x), state.used)


def go_on(lab: Lab) -> None:
    """Make the runs, and find the measures, that the rows lack."""
    state = lab.experiments
    with lab.reporting():
        trials, seconds = swept_plan(lab), (state.swept or state.form).seconds
        running.start(TITLE, run_all, trials, seconds, earlier=tuple(state.rows))


def open_rows(lab: Lab, content: bytes, name: str) -> None:
    """The form becomes the one that would give them."""
    state = lab.experiments
    with lab.reporting():
        rows = rows_in(content, name)
        if not rows or len(rows) > MOST_RUNS:
            raise ArrivalError(f"{name} has {len(rows):,} rows. The app opens 1 to {MOST_RUNS:,}.")
        sizes, seeds = (
            {parse_count(row[column], f"{name}: A cell of {column}") for row in rows}
            for column in ("n", "seed")
        )
        graphs, methods = ([*{row[column]: 0 for row in rows}] for column in ("family", "method"))
        measures = [
            measure for measure in MEASURES if column_of(measure) in rows[0].keys() - {"steps"}
        ]
        listed = ", ".join(map(str, sorted(sizes)))
        state.form = SweepForm(
            graphs, listed, methods, min(100, max(seeds) + 1), state.form.seconds
        )
        state.form.measures, given = measures, given_graphs(lab)
        state.used = {graph: given[graph] for graph in graphs if graph in given}
        state.swept, state.rows, lab.error = deepcopy(state.form), rows, ""
        running.forget(TITLE)


def sweep_chain(lab: Lab, gesture: Json) -> None:
    """The Repeat of this gesture, for ever more copies."""
    onward = tuple((tail, parity) for tail, parity in gesture["edges"])
    chain = Chain(replace(lab.draft, S=()), tuple(gesture["names"]), gesture["entry"], onward)
    name, state = f"chain of {chain.entry}", lab.experiments
    most = max(_FEWEST_COPIES, parse_count(gesture["copies"], "Copies"))
    _source(name, chain)
    chain.instance(most)
    sizes = sorted({1 + (most - 1) * i // (_MOST_SIZES - 1) for i in range(_MOST_SIZES)})
    state.offered[name] = chain
    state.form = SweepForm([name], ", ".join(map(str, sizes)), ["auto"], 1, y="steps")
    state.form.advice = "n is the number of copies."
    state.questions.asked, state.starts, lab.next_page = "grow", True, "experiments"
