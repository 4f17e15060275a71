"""Both trains on one picture, against plain simulation."""

from collections import Counter
from itertools import pairwise

from arrival.base.budget import Budget
from arrival.changes.comparing import versions_of
from arrival.changes.overlay import Overlay
from arrival.replay.comparison import COUNTS, ComparisonReplay
from arrival.replay.text import plain
from tests.changes.walking import pairs, path


def replay_of(before, after, counts="after"):
    versions = versions_of(before, after, Budget())
    return ComparisonReplay(versions, Overlay.between(before, after), counts)


def pictures(frames):
    counts, trains = {}, {}
    for frame in frames:
        counts, trains = counts | dict(frame.counts), trains | dict(frame.trains)
        yield [{key: n for key, n in each.items() if n} for each in (counts, trains)]


def drawn_edges(overlay):
    names = overlay.names
    ends = {e: (names[v], names[w]) for e, (v, w) in overlay.former_ends().items()}
    for v, (name, heads) in enumerate(overlay.switches.items()):
        ends |= {2 * v + parity: (name, head) for parity, head in enumerate(heads)}
    return ends


def test_the_trains_and_the_counts_are_those_of_both_runs():
    for i, (before, after) in enumerate(pairs(450)):
        shown = [*COUNTS][i % 3]
        replay = replay_of(before, after, shown)
        names, ends = replay.overlay.names, drawn_edges(replay.overlay)
        endings = replay.versions.before, replay.versions.after
        runs = [path(end.draft)[: replay._last_step(end) + 1] for end in endings]
        frames = list(replay.frames(0, Budget()))
        assert [frame.last for frame in frames] == [False] * replay.known + [True]
        for step, (counts, trains) in enumerate(pictures(frames)):
            walked = [run[: step + 1] for run in runs]
            assert {names[v] for v in trains} == {each[-1] for each in walked}
            expected, found = Counter(), Counter()
            for weight, each in zip(COUNTS[shown], walked, strict=True):
                for pair in pairwise(each):
                    expected[pair] += weight
            for edge in counts.keys() - {-1}:
                found[ends[edge]] += counts[edge]
            assert found == expected


def test_a_jump_gives_the_picture_that_the_steps_give():
    for before, after in pairs(300):
        replay = replay_of(before, after, "difference")
        frames = list(replay.frames(0, Budget()))
        for step, picture in list(enumerate(pictures(frames)))[::2]:
            first = next(replay.frames(step, Budget()))
            assert next(pictures([first])) == picture
            assert plain(first.say) == plain(frames[step].say)
        assert not list(replay.frames(replay.known + 1, Budget()))


def test_each_edge_that_differs_has_a_word_and_no_other_has():
    for before, after in pairs(300):
        replay = replay_of(before, after)
        notes, overlay = dict(replay.marks["notes"]), replay.overlay
        assert overlay.former_ends().keys() <= notes.keys()
        for v, (name, heads) in enumerate(after.switches.items()):
            for parity, head in enumerate(heads):
                old = before.switches.get(name, (None, None))[parity]
                assert (2 * v + parity in notes) == (head is not None and head != old)
