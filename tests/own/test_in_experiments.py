"""A plug-in's methods in sweeps, hunts and comparisons, where one fault must not end the rest."""

import subprocess
import sys

import pytest
from distributed import LocalCluster

import arrival
from arrival.base import plugins
from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, MethodFault
from arrival.experiments.hunt import hunt
from arrival.experiments.methods import Method, cost_of
from arrival.experiments.results import resume
from arrival.experiments.search_comparison import NoResult, compare_searches
from tests.experiments.test_sweep import ON_LOOPBACK, sweep
from tests.own.conftest import PLUGIN

METHODS = "--methods", "Start+climb,Start+kleene,Start+crash"


def assert_raced(out):
    rows = {row["method"]: row for row in resume(out)}
    assert rows["start+climb"]["status"] == "ok"
    assert rows["start+climb"]["probes"] == rows["start+kleene"]["probes"] != ""
    assert "plugin.py, line 30" in rows["start+crash"]["message"]


def test_workers_that_start_afresh_get_the_plugin_and_its_rows_outlive_it(tmp_path):
    program = "import multiprocessing as m; m.set_start_method('spawn'); import arrival.cli as c"
    command = [sys.executable, "-c", f"{program}; c.main()", "sweep", "--plugin", PLUGIN]
    flags = ["--family", "slide", "--sizes", "7", "--workers", "1", *METHODS]
    subprocess.run([*command, *flags, "--out", out := tmp_path / "runs.csv"], check=True)
    assert_raced(out)
    again = sweep(out, "--methods", "simulation", sizes="7", seeds=1)
    assert "No plug-in given has 'start+climb'" in again.stderr and len([*resume(out)]) == 4
    told = sweep(out, "--plugin", PLUGIN, *METHODS, sizes="7", seeds=1).stderr
    assert "0 runs to go" in told and "1 run failed earlier" in told


def test_a_cluster_gets_the_plugin(tmp_path):
    with LocalCluster(n_workers=1, **ON_LOOPBACK) as cluster:
        flags = "--plugin", PLUGIN, *METHODS, "--scheduler", cluster.scheduler_address
        result = sweep(out := tmp_path / "runs.csv", *flags, sizes="7", seeds=1)
    assert result.exit_code == 0, result.output
    assert_raced(out)


def test_a_hunt_ends_at_a_fault_with_the_graph_that_shows_it():
    plugins.load_file(PLUGIN)
    found = hunt(("random", 5), 0, 50, "probes(start+hasty)", Budget())
    assert found.is_fault and "no fixed point" in found.summary
    with pytest.raises(MethodFault):
        cost_of(found.draft.instance(), Method.named("start+hasty"), Budget())
    with pytest.raises(ArrivalError, match=r"refused every instance.*needs \|S\| = 9"):
        hunt(("random", 5), 0, 50, "probes(start+picky)", Budget())


def test_a_hunt_passes_over_what_a_search_refuses():
    def pairs(D, caps):
        if len(caps) != 2:
            raise arrival.ArrivalError("It needs |S| = 2.")
        w = (0, 0)
        while (Dw := D(w)) != w:
            w = Dw
        return w

    arrival.register_search("pairs", pairs)
    found = hunt(("random", 5), 0, 100, "probes(fvs+pairs)", Budget())
    assert not found.is_fault
    assert len(arrival.solve(found.draft.instance(), set="fvs").S) == 2


def test_a_comparison_has_a_row_for_a_search_that_fails_or_refuses(monkeypatch):
    monkeypatch.setattr("arrival.experiments.search_comparison.SECONDS_EACH", 1)
    plugins.load_file(PLUGIN)
    a = arrival.generate("slide", 7)
    costs = compare_searches(a, [a.origin], False, Budget())
    assert costs["climb"].probes == costs["kleene"].probes
    assert costs["picky"] == NoResult(False, "It needs |S| = 9.")
    assert costs["crash"].is_fault and "ZeroDivisionError" in costs["crash"].message
    assert (costs["endless"].probes, costs["endless"].all_probes) == (1, False)


def test_names_that_a_sweep_would_confuse_are_refused():
    arrival.register_set("Mine", list)
    with pytest.raises(ArrivalError, match="only in case"):
        arrival.register_set("mine", list)
