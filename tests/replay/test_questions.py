"""Every prediction of every replay has a reason, and that reason is true."""

from itertools import islice
from operator import ge, le

import pytest
from hypothesis import given, settings

from arrival.base.budget import Budget
from arrival.bounds import as_written
from arrival.instance import PARITIES, topological_order
from arrival.orders import ORDERS
from arrival.replay.multirun import multirun_replay
from arrival.replay.reasons import REASONS, Case, reason_replay
from arrival.replay.run import run_replay
from arrival.replay.search.replay import search_replay
from arrival.replay.sets import CyclesReplay, PhiReplay
from arrival.replay.text import Name, plain
from arrival.sets import minimum_fvs
from arrival.tarski import SEARCHES
from tests.replay.pictures import pictures
from tests.strategies import instances_with_S

cases = given(instances_with_S())
quickly = settings(max_examples=40)


def asked(replay):
    """Each step with a question: its number, its frame, the counts before it, and the reason."""
    counts = {}
    for step, (frame, (after, _, _)) in enumerate(islice(pictures(replay), 80)):
        if question := frame.question:
            reason = plain(question.reason)
            assert reason.endswith(".") and len(reason.split()) > 4 and "narration" not in reason
            assert reason[0].isupper() or isinstance(question.reason[0], Name) or reason[0] == "w"
            assert len({plain(option) for option in question.options}) == len(question.options) > 1
            yield step, frame, counts, reason
        counts = after


@quickly
@cases
def test_a_switch_points_where_its_flips_say(case):
    for _, frame, counts, reason in asked(run_replay(case[0], Budget())):
        ((edge, _),) = frame.moves
        flips = counts.get(edge, 0) + counts.get(edge ^ 1, 0)
        assert frame.question.right == edge % 2 == flips % 2
        assert f"flipped {flips} time" in reason and f"its {PARITIES[edge % 2]} edge" in reason


@quickly
@cases
def test_a_batch_splits_as_its_reason_says(case):
    a, S = case[0], minimum_fvs(case[0], Budget()).S
    for order in ORDERS:
        replay = multirun_replay(a, S, (7,) * len(S), order, 0, (), Budget())
        for _, frame, _, reason in asked(replay):
            even, odd = (trains for _, trains in sorted(frame.moves))
            assert plain(frame.question.options[frame.question.right]) == f"{even} even, {odd} odd"
            larger = f"the {PARITIES[odd > even]} edge was next"
            assert ("equal halves" if even == odd else larger) in reason


@pytest.mark.parametrize("search", SEARCHES)
@quickly
@cases
def test_the_part_that_stays_is_the_one_that_the_probe_is_pushed_to(search, case):
    a, S = case[0], case[0].nearest_first(case[1])[:4]
    replay = search_replay(a, S, search, False, Budget())
    for step, frame, _, reason in asked(replay):
        probe, right = replay.probe(step, Budget()), frame.question.right
        if right == 2:
            assert probe.w == probe.Dw and "w is a fixed point" in reason
            continue
        assert all((ge, le)[right](probe.Dw[t], probe.w[t]) for t in probe.coordinates)
        upward = ("ore trains", "lies above", "not pushed down", "is pushed up")
        downward = ("fewer trains", "lies below", "not pushed up", "is pushed down", "the least")
        assert any(words in reason for words in (upward, downward)[right])


@quickly
@cases
def test_a_layer_is_thin_and_a_vertex_is_needed_as_their_reasons_say(case):
    a, S = case[0], tuple({*case[1], *minimum_fvs(case[0], Budget()).S})
    for step, frame, _, reason in asked(PhiReplay(a, 0.4)):
        size, (ball,) = len(a.layers[step]), frame.row[2]
        is_thin = size < as_written(0.4) * ball
        assert (frame.question.right == 0) == is_thin == (f"{size}, is less than" in reason)
    for step, frame, _, reason in asked(CyclesReplay(a, S)):
        is_needed = topological_order(a, set(S) - {S[step - 1]}) is None
        assert (frame.question.right == 0) == is_needed == reason.startswith("A cycle through")


@settings(max_examples=10)
@cases
def test_of_the_reasons_only_the_layers_ask(case):
    stories = {name: reason_replay(name, Case(case[0]), Budget()) for name in REASONS}
    assert [name for name, story in stories.items() if [*asked(story)]] == ["near"]
