"""Each reason's invariant holds in every picture that it shows."""

import pickle
from itertools import pairwise
from operator import ge, le, sub

import pytest
from hypothesis import given, settings

from arrival.base.budget import Budget
from arrival.editing.draft import Draft
from arrival.export import View
from arrival.families import generate
from arrival.flow import inflows, outflow, violations
from arrival.instance import topological_order
from arrival.multirun import Inflow
from arrival.replay.frames import window
from arrival.replay.reasons import REASONS, Case, reason_replay
from arrival.replay.reasons.choice_of_s import exponents
from arrival.replay.text import plain
from arrival.run import simulate
from arrival.sets import choose
from arrival.teaching.samples import samples
from tests.strategies import instances_with_S

cases = given(instances_with_S().map(lambda drawn: Case(drawn[0], tuple(drawn[1]))))
quickly = settings(max_examples=50)


def pictures(name, case):
    """Each whole frame, with the counts that it shows."""
    story = reason_replay(name, case, Budget())
    frames = View(Draft.of(case.a), story).pictures(range(story.known + 1), Budget())
    return [(frame, [frame.counts.get(e, 0) for e in range(2 * case.a.n)]) for frame in frames]


def train_of(frame):
    (v,) = (v for v, count in frame.trains.items() if count)
    return v


@quickly
@cases
def test_every_second_departure_goes_one_layer_closer(case):
    a, shown = case.a, pictures("stops", case)
    for _, x in shown:
        for v in range(a.n):
            closer = sum(x[e] for e in (2 * v, 2 * v + 1) if a.dist[a.heads[e]] < a.dist[v])
            assert outflow(x, v) // 2 <= closer and outflow(x, v) <= 2 ** a.dist[v]
    assert tuple(shown[-1][1]) == simulate(a).flow


@quickly
@cases
def test_the_tickets_left_are_a_switching_flow_from_the_train(case):
    a, shown = case.a, pictures("flow", case)
    assert not violations(a, shown[0][1])
    for frame, left in shown:
        into, train = inflows(a, left), train_of(frame)
        into[a.origin] -= 1
        into[train] += 1
        assert into[a.d] + into[a.dbar] == 1
        for v in range(a.n):
            pointed = 2 * v + frame.switches.get(v, 0)
            assert outflow(left, v) == into[v] and left[pointed ^ 1] >= 0
            assert left[pointed] - left[pointed ^ 1] in (0, 1)
    assert train == simulate(a).vertex


def test_the_tickets_have_a_surplus_or_are_the_users_own():
    a = samples()["surplus-flow"].instance()
    assert any(pictures("flow", Case(a))[-1][1])
    assert not any(pictures("flow", Case(a, flow=simulate(a).flow))[-1][1])


@quickly
@cases
def test_the_second_order_never_lacks_a_ticket_and_leaves_none(case):
    shown = pictures("order", case)
    assert all(min(left) >= 0 for _, left in shown) and not any(shown[-1][1])


@quickly
@cases
def test_one_more_train_adds_one_arrival_and_takes_none_away(case):
    a, (S, w) = case.a, case.guess()
    flows = [x for _, x in pictures("monotone", case)]
    assert all(all(map(le, x, y)) for x, y in pairwise(flows))
    assert tuple(flows[-1]) == Inflow(a, S).profile((*w[:-1], w[-1] + 1))
    gained = list(map(sub, inflows(a, flows[-1]), inflows(a, flows[0])))
    assert sum(gained[v] for v in (*S, a.d, a.dbar)) == 1


@quickly
@cases
def test_just_the_marked_switches_do_not_balance(case):
    for frame, x in pictures("balance", case):
        off = {case.a.index[violation.vertex] for violation in violations(case.a, x)}
        assert off == {v for v, _ in frame.marks["faulty"]} <= set(frame.marks["S"])
    assert not off


@quickly
@cases
def test_no_arrow_leaves_the_box_that_is_kept(case):
    inflow = Inflow(case.a, case.guess()[0])
    for frame, _ in pictures("half", case)[1:]:
        w, Dw, lo, hi = (
            tuple(map(int, point))
            for point in (frame.extra["w"], frame.extra["Dw"], *frame.extra["left"])
        )
        assert inflow.D(w) == Dw
        for point in (w, Dw, inflow.D(lo), inflow.D(hi)):
            assert all(map(ge, point, lo)) and all(map(le, point, hi))


@quickly
@cases
def test_the_cap_sends_a_train_to_a_destination(case):
    a, S = case.a, case.guess()[0]
    frame, x = pictures("cap", case)[-1]
    assert all(x[e] >= 2 ** a.dist[a.heads[e]] for e in frame.marks["edges"])
    assert a.heads[frame.marks["edges"][-1]] >= a.n
    assert sum(inflows(a, x)[v] for v in S) <= sum(outflow(x, v) for v in S)


@pytest.mark.parametrize("n", [10, 1_000, 10**6])
def test_the_sum_of_the_costs_is_least_where_they_meet(n):
    probes, work = exponents(n, n**-0.5)
    assert probes == pytest.approx(work) == pytest.approx(n**0.5)
    assert all(sum(exponents(n, f / n**0.5)) > probes + work for f in (0.5, 0.99, 1.01, 2))


@quickly
@cases
def test_no_train_comes_back_to_a_switch_that_has_fired(case):
    shown = pictures("fvs", case)
    assert topological_order(case.a, shown[0][0].marks["S"]) is not None
    for frame, _ in shown:
        assert not any(frame.trains.get(v) for v in frame.marks["ball"])


@pytest.mark.parametrize("name", REASONS)
def test_a_reason_is_short_on_a_long_run_and_starts_anywhere(name):
    a = generate("slide", 60)
    story = reason_replay(name, Case(a, choose(a, "traps").S), Budget())
    frames = window(pickle.loads(pickle.dumps(story)), 0, Budget())["frames"]
    assert 3 <= len(frames) == story.known + 1 < 50 and frames[-1]["last"]
    assert all(max(frame.get("lines", [0])) < len(story.code) for frame in frames)
    whole = [frame for frame, _ in pictures(name, Case(a, choose(a, "traps").S))]
    third = next(story.frames(2, Budget()))
    assert (plain(third.say), third.counts) == (plain(whole[2].say), whole[2].counts)
