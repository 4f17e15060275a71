"""Wide graphs: their gains against exact elimination, and what a solve costs, in counted work."""

import math
import subprocess
import sys
from itertools import count

import pytest

from arrival.base.budget import Budget
from arrival.base.errors import TimeLimit
from arrival.families import generate
from arrival.flow import is_run_profile
from arrival.reach import factors, gains, least, race, ranks, solve_run
from arrival.reach.launch import Launcher
from arrival.reach.race import SHORT_RUN, extrapolated
from arrival.reach.refinement import refined
from arrival.run import simulate
from arrival.sets.traps import find_traps, ordinary_switches
from benchmarks.wide_graphs import SHAPES, wide_graph
from tests.strategies import instance_of


@pytest.fixture(autouse=True)
def no_race(monkeypatch):
    monkeypatch.setattr(race, "_HEAD_START", math.inf)


@pytest.fixture
def all_wide(monkeypatch):
    monkeypatch.setattr(ranks, "_LEAST_WORK", 0)
    monkeypatch.setattr(ranks, "_MOST_WORK_A_SWITCH", 0)


def parts(shape):
    """A graph, its ordinary switches and some traps."""
    a = wide_graph(SHAPES[shape], 360, seed=1)
    ordinary = ordinary_switches(a, set(range(a.n)), {0, 1, 2}, Budget())
    return a, ordinary, sorted({*range(a.n)} - {*ordinary})


@pytest.mark.parametrize("core", [20, 400])
@pytest.mark.parametrize("shape", ["lollipop", "dumbbell of 4", "torus", "strip of 10"])
def test_refinement_gives_the_gains_of_elimination_to_the_last_bits(shape, core, monkeypatch):
    monkeypatch.setattr(factors, "SMALL_CORE", core)
    a, ordinary, traps = parts(shape)
    eliminated = gains.Gains(a, set(range(a.n)), [], 400, Budget())
    eliminated.eliminate(ordinary, math.inf)
    for t, found in zip(traps, refined(a, ordinary, traps, 300, Budget()), strict=True):
        expected = eliminated.spread({t: 1 << 400}, len(ordinary))
        assert max(abs(found.get(v, 0) - (expected.get(v, 0) >> 100)) for v in ordinary) <= 1


def test_refinement_gives_up_where_floats_do_not_suffice():
    a = generate("counter", 80)
    last = a.dist.index(1)
    assert [*refined(a, [v for v in range(a.n) if v != last], [last], 200, Budget())] == []


def test_the_factorisation_can_be_cancelled():
    a, ordinary, traps = parts("regular expander")
    checks = count()
    with pytest.raises(TimeLimit, match="Cancelled"):
        next(refined(a, ordinary, traps, 300, Budget(cancelled=lambda: next(checks) > 2)))


@pytest.mark.usefixtures("all_wide")
@pytest.mark.parametrize("shape", ["lollipop", "dumbbell of 4", "torus, 10 wells", "grid"])
def test_a_graph_that_mixes_slowly_needs_no_sweeps(shape, monkeypatch):
    monkeypatch.setattr(gains, "swept", None)
    a = wide_graph(SHAPES[shape], 700, seed=2)
    end = solve_run(a).end
    assert end.steps > 10**25 and is_run_profile(a, end.flow)


@pytest.mark.usefixtures("all_wide")
def test_sweeps_take_over_from_a_core_that_is_too_large(monkeypatch):
    a = wide_graph(SHAPES["expander"], 400, seed=1)
    end = solve_run(a).end
    monkeypatch.setattr(factors, "LARGEST_CORE", 0)
    monkeypatch.setattr(factors, "_factorise", None)
    assert solve_run(a).end == end


def test_the_library_solves_a_wide_graph_without_numpy():
    script = """
import sys
sys.modules["numpy"] = None
import arrival
from benchmarks.wide_graphs import SHAPES, wide_graph
print(arrival.solve(wide_graph(SHAPES["layers of 40"], 1600, 1), set="traps").steps)
"""
    printed = subprocess.check_output([sys.executable, "-c", script])
    assert int(printed) == solve_run(wide_graph(SHAPES["layers of 40"], 1600, 1)).end.steps


@pytest.mark.parametrize("family", ["lolli", "counter", "slide"])
def test_a_coarse_search_leaves_only_a_few_probes_to_whole_launches(family, monkeypatch):
    a, launches, launch = generate(family, 900, seed=1), count(), Launcher.launch
    monkeypatch.setattr(Launcher, "launch", lambda *v, **k: (next(launches), launch(*v, **k)))
    monkeypatch.setattr("arrival.reach.opening._FIRST_TURN", math.inf)
    solved = solve_run(a)
    assert 4 * next(launches) < solved.probes
    monkeypatch.setattr(least, "FEWEST_BITS", 10**6)
    assert solve_run(a).end == solved.end


@pytest.mark.parametrize("shape", ["layers of 40", "lollipop", "torus"])
def test_the_guess_at_a_wide_run_is_long_but_low(shape):
    a = wide_graph(SHAPES[shape], 1400, seed=1)
    assert 3 * SHORT_RUN < extrapolated(a, simulate(a, SHORT_RUN)) < solve_run(a).end.steps


def test_a_straight_way_to_the_destination_adds_nothing_to_the_guess():
    a = instance_of([*((0, v + 1) for v in range(17)), *((v + 1, v + 1) for v in range(17, 300))])
    assert extrapolated(a, simulate(a, SHORT_RUN)) < simulate(a).steps


def test_a_fair_path_gets_fewer_traps_in_a_solve_and_a_nest_does_not():
    def traps_of(a):
        return len(solve_run(a).S), len(find_traps(a).S)

    on_foot, chosen = traps_of(wide_graph(SHAPES["lollipop"], 1400, seed=1))
    assert 2 * on_foot <= chosen
    assert traps_of(generate("nest-3", 241)) == (8, 8)
