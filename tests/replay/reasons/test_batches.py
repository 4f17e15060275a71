"""Each figure that the batch argument states is that of its picture, and obeys Lemmas 7 and 8."""

from itertools import pairwise

from hypothesis import given, settings

from arrival.base.budget import Budget
from arrival.bounds import iterations_bound, longest_way, traversals_bound
from arrival.families import generate
from arrival.flow import outflow
from arrival.multirun import Inflow, MultiRun, finish
from arrival.orders import make_order
from arrival.replay.reasons.batches import Batches
from arrival.replay.text import plain
from tests.strategies import instances_with_S

cases = given(instances_with_S().map(lambda drawn: Batches.on(drawn[0], [drawn[1]], Budget())))
quickly = settings(max_examples=50)


def figures(frame):
    return [part for part in frame.say if isinstance(part, int)]


def waiting(batches, frame):
    return [frame.trains[v] for v in range(batches.a.n) if v not in batches.S]


def moved(frame):
    return sum(trains for _, trains in frame.moves)


@quickly
@cases
def test_one_train_keeps_to_the_stated_visits_and_steps(batches):
    a, m = batches.a, longest_way(batches.a, batches.S)
    first, *steps, last = batches.one_train(0, Budget())
    x = [last.counts[e] for e in range(2 * a.n)]
    assert figures(first) == [m] and figures(last) == [sum(x), a.n, a.n * 2**m]
    assert [figures(frame) for frame in steps] == [[i + 1, 2**m] for i in range(len(steps))]
    assert max(outflow(x, v) for v in range(a.n)) <= 2**m
    assert sum(x) <= traversals_bound(a, batches.S, 1) <= batches.T


@quickly
@cases
def test_batches_do_the_steps_of_single_trains_in_the_stated_iterations(batches):
    a, S, w = batches.a, batches.S, batches.w
    first, *_, last = frames = list(batches.many_trains(0, Budget()))
    steps = sum(Inflow(a, S).profile(w)) - sum(w)
    moves = finish(MultiRun(a, S, w), make_order("greedy", a, S), Budget())
    assert figures(first) == [sum(w), steps] and figures(last) == [steps, moves]
    assert moves <= iterations_bound(a, S, 1 + sum(w)) and not any(waiting(batches, last))
    for before, frame in pairwise(frames[:-1]):
        assert figures(frame) == [moved(frame)] == [max(waiting(batches, before))]


@quickly
@cases
def test_each_batch_spends_its_share_of_the_tickets(batches):
    n, T = batches.a.n, batches.T
    first, *_, last = frames = list(batches.spending(0))
    tickets = sum(first.counts.values())
    assert figures(first) == [sum(batches.w), sum(waiting(batches, first)), tickets, T]
    for before, frame in pairwise(frames[:-1]):
        left, had = sum(frame.counts.values()), sum(before.counts.values())
        assert min(frame.counts.values()) >= 0 and left <= sum(waiting(batches, frame)) * T
        if "largest batch" in plain(frame.say):
            R, tau = figures(frame)
            assert (R, tau) == (sum(waiting(batches, before)), had - left)
            assert tau * n >= R and tau * n * T >= had
        else:
            moves, *stated, part, nT = figures(frame)
            assert (*stated, nT) == (left, tickets, n * T) and left * part <= tickets
            assert moves <= nT * (part.bit_length() - 1)
    halvings, moves = figures(last)
    assert tickets >> halvings == 0 and not any(last.counts.values())
    assert moves == batches.moves <= halvings * n * T


def test_an_S_that_is_too_slow_to_watch_gives_way_to_a_near_one():
    a = generate("counter", 40)
    batches = Batches.on(a, [(), a.layers[1]], Budget())
    assert batches.way == 1 and "every second layer" in batches.note
