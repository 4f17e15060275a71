"""Two versions against plain simulation: where they part, and which change did it."""

from collections import Counter
from dataclasses import replace
from itertools import combinations, zip_longest

import pytest

import arrival
from arrival.base.budget import Budget
from arrival.changes.comparing import Edit, versions_of
from arrival.changes.culprits import culprits_of
from arrival.changes.overlay import Overlay
from arrival.editing.draft import Draft
from arrival.formats import read
from arrival.replay.comparison_words import ComparisonWords
from arrival.replay.text import plain
from examples.racing_chains import chains
from tests.changes.walking import LONG, fate, pairs, path, with_edges

CHAINS = chains()
SWAPPED = CHAINS.replace("y5b: s, y6a", "y5b: y6a, s")


def draft_of(text):
    return read(text.encode(), "graph.txt").draft


def told(before, after):
    versions = versions_of(before, after, Budget())
    return plain(ComparisonWords(versions, Overlay.between(before, after)).summary())


def test_the_parting_step_and_both_ends_are_those_of_plain_simulation():
    seen = Counter()
    for before, after in pairs(1500):
        versions, paths = versions_of(before, after, Budget()), (path(before), path(after))
        for ending, walked in zip((versions.before, versions.after), paths, strict=True):
            assert ending.fate.value == fate(ending.draft)
            assert walked[ending.steps] == ending.vertex
            seen[ending.fate.value] += 1
        both = enumerate(zip_longest(*paths, fillvalue="ended"))
        first = next((step for step, (p, q) in both if p != q), None)
        if first is None:
            steps = len([v for v in paths[0] if v is not None]) - 1
            assert versions.shared_steps == (None if steps == LONG - 1 else steps)
            assert versions.parts_at is None
        elif first == 0:
            assert (versions.shared_steps, versions.parts_at) == (0, None)
        else:
            assert (versions.shared_steps, versions.parts_at) == (first - 1, paths[0][first - 1])
        seen[first if first in (None, 0) else "parted"] += 1
    assert len(seen) == 7
    assert min(seen.values()) > 20


def test_a_difference_is_found_at_any_depth():
    before = Draft.of(arrival.generate("counter", 200))
    last = next(v for v, heads in before.switches.items() if set(heads) & {*before.destinations})
    after = with_edges(before, last, before.switches[last][::-1])
    found = arrival.compare(before.instance(), after.instance())
    assert (found.changed, found.parts_at) == ((last,), last)
    assert found.shared_steps > 10**50
    here = [arrival.at(draft.instance(), found.shared_steps) for draft in (before, after)]
    then = [arrival.at(draft.instance(), found.shared_steps + 1) for draft in (before, after)]
    assert here[0].vertex == here[1].vertex == last
    assert then[0].vertex != then[1].vertex


def test_the_racing_chains_are_told_in_plain_words():
    assert told(draft_of(CHAINS), draft_of(SWAPPED)) == (
        "The runs agree for 2,405 steps. Then at y5b, the train went to s, and now goes to y6a. "
        "Before: YES in 65,553 steps. After: NO in 60,714 steps."
    )


SMALL = Draft({"a": ("b", "d"), "b": ("a", "dbar")}, "a", ("d", "dbar"))


@pytest.mark.parametrize(
    ("after", "sentence"),
    [
        (SMALL, "The switches and their edges are the same."),
        (with_edges(SMALL, "b", ("a", "d")), "The train takes no changed edge"),
        (with_edges(SMALL, "b", ("b", "b")), "After: it never ends, as no way leads out from b."),
        (with_edges(SMALL, "a", ("b", None)), "after 2 steps, the train finds no odd edge at a"),
        (with_edges(SMALL, "b", ("a", None)), "unfinished, but not on the train's way"),
        (with_edges(SMALL, "c", ("a", "d")), "With 1 switch added."),
        (replace(SMALL, origin="b"), "The origin was a, and is now b"),
        (replace(SMALL, origin=None), "After: unfinished, with no origin."),
        (replace(SMALL, destinations=("dbar", "d")), "The destinations have changed roles."),
        (Draft({"x": ("d", "d")}, "x", ("d", "dbar")), "no switch's name in common"),
        (Draft({"a": ("b", "d")}, "a", ("d", "b")), "At b, the train went on, and now ends."),
        (Draft(), "After: unfinished"),
    ],
)
def test_any_version_gets_a_plain_sentence(after, sentence):
    assert sentence.lower() in told(SMALL, after).lower()
    assert told(after, SMALL).endswith(".")


def applied(before, after, changes):
    """The earlier version with these changes, where None stands for the new origin."""
    draft = replace(before, switches={**after.switches, **before.switches})
    for change in changes:
        if change is None:
            draft = replace(draft, origin=after.origin)
        elif change.edit is Edit.SWAPPED:
            draft = with_edges(draft, change.switch, draft.switches[change.switch][::-1])
        else:
            heads = list(draft.switches[change.switch])
            heads[change.parity] = change.new
            draft = with_edges(draft, change.switch, heads)
    return draft


def test_the_changes_that_did_it_flip_the_verdict_and_have_none_to_spare():
    sizes = Counter()
    for before, after in pairs(1200, most_changes=7):
        if fate(before) == fate(after):
            continue
        found = culprits_of(versions_of(before, after, Budget()), Budget())
        changes = [*found.changes, *[None] * found.moves_origin]
        assert fate(applied(before, after, changes)) == fate(after)
        for size in range(len(changes)):
            for part in combinations(changes, size):
                assert fate(applied(before, after, part)) != fate(after)
        sizes[len(changes), len(changes) < found.among] += 1
    assert sizes[1, True] > 50
    assert sizes[2, True] > 5


def test_one_culprit_is_found_among_many_changes_in_few_solves():
    before = draft_of(CHAINS + "".join(f"\nidle{i}: d, dbar" for i in range(200)))
    after = draft_of(SWAPPED + "".join(f"\nidle{i}: dbar, d" for i in range(200)))
    found = culprits_of(versions_of(before, after, Budget()), budget := Budget())
    assert ([change.switch for change in found.changes], found.among) == (["y5b"], 201)
    assert int(budget.status.split()[0]) < 25
