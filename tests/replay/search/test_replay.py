import itertools
import json
import pickle
import re

import pytest
from hypothesis import given, settings

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, TimeLimit
from arrival.families import generate
from arrival.flow import violations
from arrival.multirun import Inflow
from arrival.replay.frames import YARD_EDGE, window
from arrival.replay.search import replay as search_module
from arrival.replay.search.lattice import kind_of
from arrival.replay.search.narration import Narrator
from arrival.replay.search.probes import LEAST_REASONS, Probe, lit_lines
from arrival.replay.search.replay import search_replay
from arrival.replay.text import plain
from arrival.run import simulate
from arrival.scene.lattice.drawing import LatticeDrawing
from arrival.solve import search_events
from arrival.tarski import SEARCHES, Box, Query, Reason
from arrival.teaching.samples import samples
from tests.replay.pictures import pictures
from tests.strategies import instance_of, instances_with_S

COUNTER = instance_of([(0, 1), (0, 2), (0, 3)])


def replay_of(a, S, search="fps", uniform_cap=False):
    return search_replay(a, S, search, uniform_cap, Budget())


def after_checks(count):
    """A budget that is cancelled at a given check, whatever the speed of the machine."""
    checks = itertools.count()
    return Budget(cancelled=lambda: next(checks) >= count)


def test_bisecting_the_counter():
    frames = list(replay_of(COUNTER, [0], "nested").frames(0, Budget()))
    assert [plain(frame.say) for frame in frames] == [
        "Guess w, the trains that leave v0, so that just as many arrive: D(w) = w. "
        "The lattice holds 9 guesses; this search needs at most 4 probes.",
        "w = 4 gives D(w) = 5. v0 gets more trains than it sent: keep 5–8 for it.",
        "w = 6 gives D(w) = 7. v0 gets more trains than it sent: keep 7–8 for it.",
        "w = 7 gives D(w) = 8. v0 gets more trains than it sent: keep 8 for it.",
        "w = 8 gives D(w) = 8. As many trains arrive as started: w is a fixed point.",
        "The fixed point w = 8, found in 4 probes, gives this checked switching flow. "
        "It is the run profile: 14 steps.",
    ]
    assert [plain(cell) for cell in frames[1].table.rows[0]] == ["v0", "4", "5", "↑", "5–8"]
    assert [plain(cell) for cell in frames[1].row] == ["1", "4", "5", "↑"]
    assert frames[1].moves == [(YARD_EDGE, 1), (0, 2), (1, 2)]
    assert plain(frames[-1].verdict) == "YES: the train arrives at d"


def test_a_no_instance_whose_flow_is_not_the_run_profile():
    a = instance_of([(3, 1), (1, 2)])  # The train never comes to v1, but one can circle there.
    *_, last = replay_of(a, [1]).frames(0, Budget())
    assert plain(last.verdict) == "NO: the train arrives at d̄"
    assert "It is not the run profile" in plain(last.say)


@pytest.mark.parametrize("search", SEARCHES)
@settings(max_examples=60)
@given(instances_with_S(max_k=6))
def test_frames_show_each_probe_and_then_the_verdict(search, case):
    a, S = case
    replay = replay_of(a, S, search)
    inflow = Inflow(a, a.nearest_first(S))
    *events, found = search_events(inflow, search)
    asked = [event for event in events if isinstance(event, Query)]
    (_, empty), *probes, (last, (counts, trains, _)) = pictures(replay)

    assert (replay.S, replay.probes, replay.known) == (inflow.S, len(asked), len(asked) + 1)
    assert empty == ({}, {}, {}) and replay.guess(0) is None
    for query, (frame, (shown, arrived, switches)) in zip(asked, probes, strict=True):
        x = inflow.profile(query.point)
        assert replay.guess(query.number) == query.point
        assert tuple(shown.get(edge, 0) for edge in range(2 * a.n)) == x
        assert set(switches) == {v for v in range(a.n) if x[2 * v] != x[2 * v + 1]}
        assert tuple(arrived.get(v, 0) for v in replay.S) == inflow.F(query.point)
        assert sum(arrived.values()) == sum(n for _, n in frame.moves) == 1 + sum(query.point)
        assert ("capped" in plain(frame.say)) == (inflow.F(query.point) != query.answer)
        assert frame.lines and set(frame.lines) <= set(range(len(replay.code)))
        assert len(frame.row) == len(replay.columns)
        assert not frame.last and not frame.verdict

    assert replay.complete and last.last
    assert replay.guess(replay.known) == found.query.point
    assert tuple(counts.get(edge, 0) for edge in range(2 * a.n)) == replay.flow
    assert violations(a, replay.flow) == []
    assert trains == {simulate(a).vertex: 1}
    assert list(replay.frames(replay.known + 1, Budget())) == []


def test_any_step_is_a_checkpoint_even_after_pickling():
    replay = replay_of(generate("slide", 14), [1, 5, 8])
    whole = [(frame.say, shown) for frame, shown in pictures(replay)]
    twin = pickle.loads(pickle.dumps(replay))
    for start in (1, 7, replay.probes, replay.known):
        assert [(frame.say, shown) for frame, shown in pictures(twin, start)] == whole[start:]
    assert json.dumps(window(twin, 0, Budget()))


def test_later_probes_are_found_again_and_not_kept(monkeypatch):
    monkeypatch.setattr(search_module, "KEPT_PROBES", 100)
    short, long = (
        replay_of(instance_of([(0, v + 1) for v in range(n)]), [0], "kleene") for n in (11, 13)
    )
    assert long.probes == 2**13 + 1
    assert len(pickle.dumps(long)) < 1.1 * len(pickle.dumps(short))
    for step in (5000, 100, 101, 8193, 2000):
        assert long.guess(step) == (step - 1,)
    rows = [plain(frame.row[1]) for frame in short.frames(1, Budget()) if frame.row]
    assert rows == [f"{w:,}" for w in range(2**11 + 1)]


@pytest.mark.parametrize("checks", [0, 1, 40])
def test_a_spent_budget_leaves_the_probes_so_far(checks):
    a, S = generate("slide", 14), [1, 5, 8]
    with pytest.raises(TimeLimit) as caught:
        search_replay(a, S, "fps", False, after_checks(checks))
    partial = pickle.loads(pickle.dumps(caught.value)).partial
    assert not partial.complete and partial.flow is None
    assert (partial.probes > 0) == (checks > 1)
    frames = list(partial.frames(0, Budget()))
    assert len(frames) == partial.known + 1
    assert frames == list(replay_of(a, S).frames(0, Budget()))[: len(frames)]


@pytest.mark.parametrize("search", ["fps", "nested", "least"])
def test_a_stopped_search_shows_each_probe_that_it_counts_with_all_its_cuts(search):
    a, S = generate("slide", 14), [1, 5, 8]
    whole = search_replay(a, S, search, False, Budget())
    for checks in range(0, 120, 7):
        with pytest.raises(TimeLimit) as caught:
            search_replay(a, S, search, False, after_checks(checks))
        count = (partial := caught.value.partial).probes
        assert f"after {count} probe" in str(caught.value)
        assert not count or partial.probe(count, Budget()) == whole.probe(count, Budget())
    assert count > 2


def test_a_tiny_time_limit_on_a_large_S():
    a = generate("slide", 120)
    with pytest.raises(TimeLimit) as caught:
        search_replay(a, range(0, 120, 2), "fps", False, Budget(0.05))
    for frame in itertools.islice(caught.value.partial.frames(0, Budget()), 5):
        assert len(frame.table.rows) == 60
        assert len(plain(frame.say)) < 260


def test_the_uniform_cap_is_two_to_the_n():
    opening = next(replay_of(COUNTER, [2], uniform_cap=True).frames(0, Budget()))
    assert plain(opening.table.rows[0][-1]) == "0–8"


@pytest.mark.parametrize("reason", [reason for reason in Reason if reason not in LEAST_REASONS])
def test_every_reason_has_a_sentence_and_a_line(reason):
    probe = Probe((1, 2, 3), (2, 1, 2), Box((2, 0, 0), (4, 4, 4)), reason, (0,), (0, 1), held=2)
    sentence = plain(Narrator(COUNTER, (0, 1, 2), (4, 4, 4)).probe(probe, F=probe.Dw))
    assert sentence.startswith("w = (1, 2, 3) gives D(w) = (2, 1, 2). ") and "v0" in sentence
    assert lit_lines(SEARCHES["fps"].listing(3), probe)


@pytest.mark.parametrize("search", SEARCHES)
def test_the_pseudocode_fits_its_panel(search):
    code = SEARCHES[search].listing(3).code
    assert len(code) <= 11 and max(map(len, code)) <= 46


def test_an_unknown_search_is_refused():
    with pytest.raises(ArrivalError, match="no search 'quick'"):
        replay_of(COUNTER, [0], "quick")


@pytest.mark.parametrize("kept", [0, 3, 1000])
def test_a_window_finds_again_only_the_profiles_that_were_not_kept(monkeypatch, kept):
    a = samples()["fvs-2"].instance()
    expected = window(replay_of(a, a.S), 0, Budget())
    monkeypatch.setattr(search_module, "_KEPT_PROFILES", kept)
    replay = pickle.loads(pickle.dumps(replay_of(a, a.S)))
    profile, found_again = Inflow.profile, []
    monkeypatch.setattr(Inflow, "profile", lambda *args: found_again.append(1) or profile(*args))
    assert window(replay, 0, Budget()) == expected
    assert len(found_again) == max(0, replay.probes - kept) and replay.probes > 3


@pytest.mark.parametrize("k", [3, 4, 6])
def test_the_narration_calls_w_up_or_down_only_where_the_lattice_view_does(k):
    frames = list(replay_of(samples()["fvs-4"].instance(), range(k)).frames(1, Budget()))
    claims = [(re.search(r"w is (Up|Down)( in these)?,", plain(f.say)), f) for f in frames]
    assert any(claim for claim, _ in claims)
    for claim, frame in claims:
        if claim and not claim[2]:
            drawing = LatticeDrawing.of(frame.extra)
            assert claim[1].lower() == kind_of(drawing.w, drawing.Dw)


def test_a_slow_search_shares_its_first_probes_and_ends_with_all(monkeypatch):
    monkeypatch.setattr(search_module, "_FIRST_SHARE", 0)
    a, shared = samples()["fvs-3"].instance(), []
    budget = Budget(cancelled=lambda: budget.status == "9 probes", shared=shared.append)
    with pytest.raises(TimeLimit) as stop:
        search_replay(a, a.S, "fps", False, budget)
    assert shared[0].probes == 1 and shared[-1] is stop.value.partial
    assert list(shared[0].frames(0, Budget())) == list(shared[-1].frames(0, Budget()))[:2]
