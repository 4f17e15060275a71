"""A search, a way to choose S or an order that is added as one record works everywhere."""

import csv
import json
import os
from pathlib import Path

import pytest
from click.testing import CliRunner

import arrival
from arrival.base.budget import Budget
from arrival.cli import main
from arrival.experiments.hunt import hunt
from arrival.experiments.order_comparison import compare_orders
from arrival.experiments.search_comparison import compare_searches
from arrival.multirun import MultiRun, caps_of, finish
from arrival.orders import ORDERS, make_order
from arrival.replay.search.replay import search_replay
from arrival.replay.text import plain
from arrival.sets import minimum_fvs
from arrival.teaching.samples import samples
from arrival.ui.state.settings import Settings
from arrival.ui.state.snapshot import Snapshot, pack
from tests import toy_methods
from tests.ui.headless import go, labelled, visit

ROOT = Path(__file__).parents[1]
FILE = str(ROOT / "sample_instances" / "tour.json")
TOUR = arrival.load(FILE)
END = arrival.solve(TOUR).destination


@pytest.fixture(autouse=True)
def toys(monkeypatch, tmp_path):
    """In this process, and in every worker that it starts."""
    toy_methods.add(monkeypatch.setitem)
    (tmp_path / "sitecustomize.py").write_text("from tests import toy_methods\ntoy_methods.add()")
    monkeypatch.setenv("PYTHONPATH", os.pathsep.join([str(tmp_path), str(ROOT)]))


def output(*arguments):
    result = CliRunner().invoke(main, arguments)
    assert result.exit_code == 0, result.output
    return result.stdout


def test_in_the_library():
    solution = arrival.solve(TOUR, set="origin")
    assert (solution.destination, solution.S) == (END, TOUR.named([TOUR.origin]))
    assert solution.method == f"S is the toy origin; the toy descent took {solution.probes} probes."
    assert repr(arrival.play(TOUR, "tarski", search="descent")) == "<Playback of Toy descent>"
    with pytest.raises(arrival.ArrivalError, match="'origin' does not use it"):
        arrival.solve(TOUR, set="origin", phi=0.3)


def test_in_the_commands():
    assert "the toy descent took" in output("solve", FILE, "--set", "fvs", "--search", "descent")
    chosen = output("choose", FILE, "--set", "origin")
    assert "Only the origin, as a toy." in chosen and "feedback" not in chosen
    assert json.loads(output("choose", FILE, "--set", "origin", "--json"))["lower_bound"] is None
    moved = output("multirun", FILE, "--vertices", "b", "--trains", "9", "--order", "last")
    assert moved.startswith("The last order took")
    assert "origin" in output("solve", "--help") and "descent" in output("solve", "--help")


def test_in_a_replay_with_its_own_bound_and_every_probe():
    replay = search_replay(TOUR, TOUR.S, "descent", False, Budget())
    opening, *probes, closing = replay.frames(0, Budget())
    solution = arrival.solve(TOUR, vertices=TOUR.named(TOUR.S), search="descent")
    assert f"at most {1000 + sum(replay.caps):,} probes" in plain(opening.say)
    assert len(probes) == solution.probes > 1 and END in plain(closing.verdict).replace("d̄", "dbar")
    assert ["w is Down" in plain(frame.say) for frame in probes[-2:]] == [True, False]
    assert [frame.question is None for frame in probes[-2:]] == [True, False]


def test_in_sweeps_hunts_and_comparisons(tmp_path):
    out = tmp_path / "runs.csv"
    options = "--family slide --sizes 6 --workers 1 --methods simulation,origin+descent+last"
    output("sweep", *options.split(), "--out", str(out))
    simulated, toy = csv.DictReader(out.read_text().splitlines())
    a = arrival.generate("slide", 6)
    assert (toy["status"], toy["destination"]) == ("ok", simulated["destination"])
    assert int(toy["probes_bound"]) == 1000 + sum(caps_of(a, [a.origin]))
    assert int(toy["iterations_bound"]) == int(toy["probes"]) * 10**9
    assert hunt(("random", 4), 0, 20, "probes(origin+descent)", Budget()).method.search == "descent"
    assert "descent" in compare_searches(TOUR, TOUR.S, False, Budget())
    assert compare_orders(TOUR, TOUR.S, [5] * len(TOUR.S), 0, Budget())["last"].same_profile


@pytest.mark.parametrize("name", ORDERS)
def test_an_order_keeps_to_its_bound(name):
    S = minimum_fvs(TOUR).S
    iterations = finish(MultiRun(TOUR, S, [9] * len(S)), make_order(name, TOUR, S), Budget())
    assert 0 < iterations <= ORDERS[name].bound(TOUR, S, 1 + 9 * len(S))


def test_on_the_pages_from_a_link(monkeypatch):
    settings = Settings("origin", order="last", search="descent", flow_source="search")
    app = visit(monkeypatch, state=pack(Snapshot(samples()["tour"], settings)))
    lab = app.session_state["lab"]

    def result(page, title):
        go(app, page)
        assert not app.error
        return lab.jobs.wanted[title].outcome.value

    assert (TOUR.origin,) == result("choose-s", "Choosing S").S
    assert "Toy origin" in app.segmented_control[0].options
    moved = list(result("multi-run", "Moving the trains").frames(0, Budget()))
    assert plain(moved[1].say).startswith("The toy picks")
    assert "Toy order" in labelled(app.selectbox, "Order").options
    assert result("tarski", "Searching").title == "Toy descent"
    assert "Toy descent" in labelled(app.selectbox, "Search").options
    assert result("verify", "Searching").search == "descent"
    go(app, "experiments")
    labelled(app.button, "Measure growth").click()
    go(app, "experiments")
    assert "origin+descent" in app.multiselect[1].options
