"""The fast solver against simulation, on runs short enough to follow, and by its certificate."""

import pickle
import sys
from dataclasses import replace
from itertools import count, product
from random import Random

import pytest
from hypothesis import given

import arrival
from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, TimeLimit
from arrival.families import generate
from arrival.flow import flow_of, inflows, is_run_profile, outflow
from arrival.multirun import Inflow
from arrival.reach import (
    coarse,
    factors,
    least,
    opening,
    race,
    ranks,
    seeking,
    solve_run,
    solve_run_with,
    solved_run,
    state_at,
)
from arrival.reach.launch import Launcher
from arrival.reach.least import Least
from arrival.reach.ranks import Ranks
from arrival.run import RunState, is_state_of_run, run_procedure, simulate
from arrival.sets import traps
from arrival.solve import search_events
from arrival.tarski import Found
from tests.strategies import instance_of, instances_with_S, terminating_instances

FAMILIES = ["counter", "slide", "fall", "funnel", "race", "wells-2", "random", "back-edges-5"]
FAMILIES += ["web-2", "nest-1", "rails", "rough", "lolli"]
LONG = [("slide", 120), ("fall", 120), ("race", 121), ("funnel", 240), ("wells-4", 160)]
LONG += [("wells-24", 720), ("web-16", 400), ("nest-2", 141), ("rails", 200), ("rough", 700)]
LONG += [("lolli", 400)]


def cases(family):
    """Runs of up to some thousand steps, where jumps happen, each with a random S."""
    rng = Random(family)
    for seed in range(16):
        a = generate(family, rng.randint(6, 11 if family in ("counter", "fall") else 14), seed)
        yield a, rng.sample(range(a.n), rng.randint(0, 4)), rng


def stopping_at(checks):
    calls = count()
    return Budget(cancelled=lambda: next(calls) >= checks)


@pytest.fixture(params=["eliminated", "refined", "swept"])
def many_ranks(request, monkeypatch):
    """Sets limits so low that small graphs get several ranks, and no step is merely walked to."""
    monkeypatch.setattr(traps, "STEPS_A_SWITCH", 0)
    monkeypatch.setattr(seeking, "WALK", 0)
    monkeypatch.setattr(seeking, "WALK_A_SWITCH", 1)
    monkeypatch.setattr(solved_run, "SHORT_RUN", 0)
    for module in (coarse, least):
        monkeypatch.setattr(module, "FEWEST_BITS", 1)
    if request.param != "eliminated":
        monkeypatch.setattr(ranks, "_LEAST_WORK", 0)
        monkeypatch.setattr(ranks, "_MOST_WORK_A_SWITCH", 0)
        monkeypatch.setattr(factors, "SMALL_CORE", 3)
    if request.param == "swept":
        monkeypatch.setitem(sys.modules, "arrival.reach.refinement", None)  # As without NumPy.

    def draw_limits(rng):
        monkeypatch.setattr(traps, "STEPS", rng.choice([0, 1.5, 2, 3, 5, 20]))
        monkeypatch.setattr(ranks, "EXITS", rng.choice([1.1, 1.5, 2, 4]))
        monkeypatch.setattr(coarse, "MARGIN", rng.choice([0, 1, 3]))  # So guesses go wrong too.
        monkeypatch.setattr(least, "_SPARE_EXITS", rng.choice([0, 3]))  # 0 makes more circles.

    return draw_limits


@pytest.fixture
def no_race(monkeypatch):
    """The search gets all the time, so that no result depends on the clock."""
    monkeypatch.setattr(race, "_HEAD_START", float("inf"))


@given(instances_with_S())
def test_the_least_fixed_point_is_the_run_profile_for_any_S(case):
    a, S = case
    assert solve_run_with(a, S).end == simulate(a)


@given(instances_with_S())
def test_the_tuned_search_agrees_with_the_stepped_one(case):
    a, S = case
    inflow = Inflow(a, S)
    (found,) = (e for e in search_events(inflow, "least") if isinstance(e, Found))
    x = solve_run_with(a, S).end.flow
    assert tuple(found.query.point) == tuple(outflow(x, v) for v in S)
    assert inflow.profile(found.query.point) == x


def ranks_of(a, S=()):
    return Ranks(a, traps.reached_from(a, a.origin), Budget(), S)


@pytest.mark.parametrize("family", FAMILIES)
def test_a_launch_is_the_multi_run(family, many_ranks):
    for a, S, rng in cases(family):
        many_ranks(rng)
        ranked = ranks_of(a, [a.origin, *S])
        top, launcher = ranked.members[-1], Launcher(ranked, Budget())
        launcher.start([0] * a.n, a.origin, {}, len(ranked.members) - 1, spare=1)
        launcher.clear_traps(len(ranked.members) - 1)
        for t in top:
            tau = rng.randrange(1, 10**9)
            launcher.launch(t, tau)
            launcher.launch(t, -rng.randint(1, tau), often=True)
        w = [launcher.departures[t] for t in top]
        assert [launcher.departures[t] + launcher.waiting[t] for t in top] == [*Inflow(a, top).F(w)]


@pytest.mark.parametrize("family", FAMILIES)
def test_the_state_at_any_step_is_that_of_the_simulation(family, many_ranks):
    for a, S, rng in cases(family):
        many_ranks(rng)
        end, solved = simulate(a), solve_run_with(a, S)
        assert solved.end == end
        for step in (0, 1, rng.randrange(end.steps), end.steps - 1, end.steps, end.steps + 1):
            assert solved.at(step) == simulate(a, step)


@pytest.mark.parametrize("family", FAMILIES)
def test_the_state_at_any_visit_is_that_of_the_simulation(family, many_ranks):
    for a, S, rng in cases(family):
        many_ranks(rng)
        path = [a.origin, *(move.head for move in run_procedure(a))]
        for solved in (solve_run_with(a, S), solve_run(a)):
            for step in (0, rng.randrange(len(path)), len(path) - 2, len(path) - 1):
                v = path[step]
                assert solved.visit(v, path[: step + 1].count(v)) == simulate(a, step)
                assert solved.visit(v, path.count(v) + 1) is None


def test_the_profile_is_exact_on_many_small_graphs_with_many_ranks(many_ranks):
    top, rng = 0, Random(1)
    for seed in range(1_000):
        many_ranks(rng)
        a = generate(rng.choice(["random", "funnel", "rough", "web-2"]), rng.randint(6, 14), seed)
        ranked = ranks_of(a)
        top = max(top, len(ranked.members) - 1)
        assert Least(ranked, RunState.start(a), Budget()).run({}) == simulate(a)
    assert top >= 5


def test_a_surplus_circle_through_several_traps_is_taken_out(monkeypatch):
    for module, name, value in (
        (traps, "STEPS", 2),
        (traps, "STEPS_A_SWITCH", 0),
        (least, "_SPARE_EXITS", 0),
        (ranks, "_LEEWAY", 1),
    ):
        monkeypatch.setattr(module, name, value)

    def wrong():
        graphs = (generate("rough", 14, seed) for seed in range(280, 480))
        return sum(
            Least(ranks_of(a), RunState.start(a), Budget()).run({}) != simulate(a) for a in graphs
        )

    assert wrong() == 0
    monkeypatch.setattr(least, "_on_circles", lambda arrows: [t for t in arrows if arrows[t] == t])
    assert wrong() > 0


def test_the_ranks_of_a_nest_halve():
    assert list(map(len, ranks_of(generate("nest-3", 241)).members[1:])) == [4, 2, 1, 1]


def test_a_trap_holds_a_train_as_long_as_its_counter_runs():
    a = generate("counter", 500)
    assert ranks_of(a).holding_time(a.origin) == 2**501 - 2


@pytest.mark.usefixtures("no_race")
@pytest.mark.parametrize(("family", "n"), LONG)
def test_long_runs_pass_the_certificate_and_their_moments_join_up(family, n):
    a = generate(family, n, seed=1)
    solved = pickle.loads(pickle.dumps(solve_run(a)))
    assert solved.end.steps > 10**9
    assert is_run_profile(a, solved.end.flow)
    step = solved.end.steps // 3
    state = solved.at(step)
    assert state.steps == step
    assert state == state_at(a, step)
    assert simulate(a, step + 500, state) == solved.at(step + 500)
    assert solved.visit(state.vertex, inflows(a, state.flow)[state.vertex]) == state
    assert simulate(a, None, solved.at(solved.end.steps - 9)) == solved.end
    assert solved.at(10**999) == solved.end == state_at(a, 10**999)
    assert solved.at(300_000) == simulate(a, 300_000)


@given(terminating_instances(max_n=3))
def test_the_certificate_accepts_exactly_the_states_of_the_run(a):
    run = {simulate(a, step) for step in range(simulate(a).steps + 1)}
    for departures in product(range(4), repeat=a.n):
        for v in range(a.n + 2):
            state = RunState(sum(departures), v, flow_of(departures))
            assert is_state_of_run(a, state) == (state in run)


def test_the_certificate_refuses_states_off_the_run():
    a = instance_of([(1, 1), (2, 3), (2, 3)])
    state = simulate(a, 1)
    assert is_state_of_run(a, state)
    assert not is_state_of_run(a, replace(state, vertex=2))
    assert not is_state_of_run(a, replace(state, steps=2))
    assert not is_state_of_run(a, RunState(1, 1, (0, 1, 0, 0, 0, 0)))  # The odd edge first.
    assert not is_state_of_run(a, RunState(2, 1, (1, 0, 0, 0, 1, 0)))  # A circle of its own.


@pytest.mark.usefixtures("no_race")
@pytest.mark.parametrize("solver", [solve_run, lambda a, budget: solve_run_with(a, [], budget)])
def test_a_spent_budget_leaves_a_true_state_and_a_lower_bound(solver, monkeypatch):
    a = generate("web-6", 300)
    solved = solve_run(a)
    with pytest.raises(TimeLimit, match=r"Cancelled\. The run has at least") as caught:
        solver(a, stopping_at(0))
    assert caught.value.partial == simulate(a, caught.value.partial.steps)

    # The openings get all the time, and the budget ends as soon as one of them is long.
    monkeypatch.setattr(opening, "_FIRST_TURN", 0)
    monkeypatch.setattr(opening, "_SHARE", 10**9)
    budget = Budget(cancelled=lambda: "×" in budget.status)
    with pytest.raises(TimeLimit, match=r"Cancelled\. The run has at least .*×10") as caught:
        solver(a, budget)
    state = caught.value.partial
    assert 10**9 <= state.steps < solved.end.steps and state == solved.at(state.steps)


@pytest.mark.usefixtures("no_race")
def test_an_early_step_of_a_vast_run_takes_only_an_opening(monkeypatch):
    sizes = []
    monkeypatch.setattr(
        solved_run, "opening", lambda a, n, *rest: sizes.append(n) or opening.opening(a, n, *rest)
    )
    assert state_at(generate("slide", 5_000), 10**30).steps == 10**30
    assert 0 < max(sizes) < 500


def test_the_simulation_can_win_the_race(monkeypatch):
    monkeypatch.setattr(race, "_HEAD_START", -float("inf"))
    a = generate("counter", 17)
    solved = solve_run(a)
    assert solved.simulated
    assert solved.end == simulate(a)
    assert state_at(a, 200_001) == solved.at(200_001) == simulate(a, 200_001)


def test_a_trap_that_the_train_avoids_costs_nothing_outside_S():
    counter = [(1, v + 1) for v in range(1, 200)]
    a = instance_of([(200, 1), *counter])
    assert solve_run_with(a, [0]).end.steps == 1


def test_a_thousand_vertices_may_be_in_S():
    a = instance_of(
        [(1, 1), *((0, v + 1) for v in range(1, 8)), *((v + 1,) * 2 for v in range(8, 1200))]
    )
    assert solve_run_with(a, a.nearest_first([0, 1, *range(8, a.n)])).end == simulate(a)


@pytest.mark.usefixtures("no_race")
def test_solve_says_what_it_chose():
    assert "simulated" in arrival.solve(generate("counter", 5)).method
    for options in ({}, {"set": "traps"}, {"search": "least"}):
        solution = arrival.solve(generate("counter", 80), **options)
        assert solution.method.startswith("S is a set of 1 trap; the search for the least")
        assert (solution.is_run_profile, solution.steps) == (True, 2**81 - 2)


def test_at_takes_text_and_answers_by_names():
    a = generate("counter", 120)
    position = arrival.at(a, "1e30")
    assert position == arrival.at(a, 10**30)
    assert position.steps == sum(x["even"] + x["odd"] for x in position.flow.values()) == 10**30
    assert arrival.at(a, 0).vertex == a.names[a.origin]
    assert (arrival.at(a, "2^200").vertex, arrival.at(a, "2^200").steps) == ("d", 2**121 - 2)


@pytest.mark.parametrize("step", [-1, "-1", "soon", 1e30, True, None, "1.5"])
def test_at_refuses_what_is_no_step(step):
    with pytest.raises(ArrivalError, match="The step is"):
        arrival.at(generate("counter", 3), step)
