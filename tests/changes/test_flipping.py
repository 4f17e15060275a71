"""Swaps and new targets against plain simulation."""

import random
from collections import Counter

import pytest
from hypothesis import given

import arrival
from arrival.base.budget import Budget
from arrival.changes.endings import ending_of
from arrival.changes.flipping import odd_switches, try_swaps, try_targets
from arrival.editing.draft import Draft
from tests.changes.walking import fate, path, random_draft, with_edges
from tests.strategies import terminating_instances


def drafts(count):
    return (random_draft(random.Random(seed), 0.1 * (seed % 4 == 0)) for seed in range(count))


def swapped(draft, switch):
    return with_edges(draft, switch, draft.switches[switch][::-1])


def led(draft, switch, parity, head):
    heads = list(draft.switches[switch])
    heads[parity] = head
    return with_edges(draft, switch, heads)


def test_each_swap_has_the_fate_of_plain_simulation():
    seen = Counter()
    for draft in drafts(800):
        ending = ending_of(draft, Budget())
        fates = try_swaps(ending, Budget()).fates
        for switch in draft.switches:
            other = fate(swapped(draft, switch))
            assert fates.get(switch, ending.fate).value == other
            seen[switch in fates, other == ending.fate.value] += 1
    assert min(seen[True, True], seen[True, False], seen[False, True]) > 100


def test_each_target_has_the_fate_of_plain_simulation():
    seen = Counter()
    for draft in drafts(150):
        ending = ending_of(draft, Budget())
        for edge in range(2 * len(draft.switches)):
            trials = try_targets(ending, edge, Budget())
            switch = draft.names[edge // 2]
            expected = {to: fate(led(draft, switch, edge % 2, to)) for to in draft.names}
            assert {to: found.value for to, found in trials.fates.items()} == expected
            assert trials.left == 0
            seen.update(expected.values())
    assert min(seen[each] for each in ("YES", "NO", "endless", "unfinished")) > 50


@given(terminating_instances(6))
def test_a_switch_with_an_even_number_of_visits_needs_no_solve_and_lengthens_no_run(a):
    draft = Draft.of(a)
    left = Counter(path(draft)[:-1])
    assert {*odd_switches(ending_of(draft, Budget()))} == {v for v in left if left[v] % 2}
    for switch in draft.switches.keys() - {v for v in left if left[v] % 2}:
        assert len(path(swapped(draft, switch))) <= len(path(draft))


@given(terminating_instances(4))
def test_the_library_names_the_flips_and_the_retargets(a):
    draft, found = Draft.of(a), arrival.flips(a)
    assert found.flips == tuple(v for v in draft.switches if fate(swapped(draft, v)) != fate(draft))
    ends = {"YES": "d", "NO": "dbar", "endless": None}
    assert list(found.retargets) == [
        {"switch": v, "edge": edge, "to": to, "destination": ends[other]}
        for v in draft.switches
        for parity, edge in enumerate(("even", "odd"))
        for to in draft.names
        if (other := fate(led(draft, v, parity, to))) != fate(draft)
    ]


@pytest.mark.parametrize(("family", "n"), [("race", 71), ("wells-2", 80)])
def test_the_swaps_of_a_long_run_have_the_verdicts_of_a_solve_of_their_own(family, n):
    draft = Draft.of(arrival.generate(family, n, seed=4))
    ending = ending_of(draft, Budget())
    assert ending.solved.S
    for switch, found in try_swaps(ending, Budget()).fates.items():
        end = arrival.solve(swapped(draft, switch).instance()).destination
        assert found.value == ("YES", "NO")[draft.destinations.index(end)]


def test_the_fates_are_shared_one_by_one():
    ending = ending_of(Draft.of(arrival.generate("race", 21)), Budget())
    shared, budget = [], Budget()
    budget.share = shared.append
    whole = try_swaps(ending, budget)
    assert [len(each.fates) for each in shared] == [*range(1, len(whole.fates) + 1)]
    assert len(shared) > 3


def test_the_library_keeps_its_time_limit_and_refuses_what_is_no_instance():
    with pytest.raises(arrival.TimeLimit):
        arrival.flips(arrival.generate("race", 601), time_limit=0.05)
    with pytest.raises(arrival.ArrivalError, match="nstance"):
        arrival.compare(arrival.generate("race", 5), "after.txt")
