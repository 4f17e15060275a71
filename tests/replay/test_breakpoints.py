from dataclasses import replace
from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from arrival.base.budget import Budget
from arrival.families import generate
from arrival.multirun import Inflow
from arrival.replay.breakpoints import Breakpoint, history, next_break
from arrival.replay.run import run_replay
from arrival.replay.search.replay import search_replay
from arrival.run import run_procedure, simulate
from tests.strategies import terminating_instances


@given(terminating_instances(6), st.data(), st.booleans())
def test_jumping_and_scanning_find_the_breaks_of_the_plain_run(a, data, forward):
    edge, v = data.draw(st.integers(0, 2 * a.n - 1)), data.draw(st.integers(0, a.n - 1))
    count = data.draw(st.integers(1, 3))
    points = [Breakpoint((edge,), count), Breakpoint((2 * v, 2 * v + 1))]
    run = list(enumerate(run_procedure(a), 1))
    breaks = [step for step, move in run if move.tail == v]
    breaks += [step for step, move in run if move.edge == edge][count - 1 : count]
    step = data.draw(st.integers(0, len(run)))
    later, earlier = [s for s in breaks if s > step], [s for s in breaks if s < step]
    expected = min(later, default=None) if forward else max(earlier, default=None)
    replay = run_replay(a, Budget())
    assert next_break(replay, points, step, forward, Budget()) == expected
    assert next_break(replace(replay, solved=None), points, step, forward, Budget()) == expected


@given(terminating_instances(5), st.data(), st.sampled_from([None, 1, 2]))
def test_a_search_breaks_at_each_probe_that_has_the_count(a, data, count):
    edge, S = data.draw(st.integers(0, 2 * a.n - 1)), a.nearest_first(range(min(2, a.n)))
    replay = search_replay(a, S, "kleene", False, Budget())
    probes = range(1, replay.probes + 1)
    hits = [i for i in probes if Inflow(a, S).profile(replay.guess(i))[edge] >= (count or 1)]
    points = [Breakpoint((edge,), count)]
    for step, later in pairwise([0, *hits]):
        assert next_break(replay, points, step, True, Budget()) == later
        assert next_break(replay, points, later, False, Budget()) == (step or None)


def test_history_samples_short_and_long_runs():
    for n in (4, 13):
        a = generate("counter", n)
        series = history(run_replay(a, Budget()), (0,), Budget())
        assert series[-1][0] == simulate(a).steps
        assert series == [(step, simulate(a, step).flow[0]) for step, _ in series]
