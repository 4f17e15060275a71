"""Remembered seeds give the variants that trying every graph gives, without trying one."""

from itertools import islice

import pytest

from arrival.base.budget import Budget
from arrival.teaching import picking_ahead, picks, variants
from arrival.teaching.lessons import read_exercise
from arrival.teaching.picks import Seeds, recalled, remember
from arrival.teaching.variants import MAX_VARIANTS, fitting_seeds, pools_of, variant
from tests.teaching.exercises.lessons import HOMEWORK, lesson
from tests.teaching.student.tab import Tab


@pytest.fixture(autouse=True)
def _nothing_remembered(monkeypatch):
    monkeypatch.setattr(picks, "_remembered", {})


def test_the_ready_picks_are_those_of_the_homework():
    """The benchmark `variants` checks all 1,000."""
    pools = pools_of(read_exercise(HOMEWORK.read_bytes()), 0)
    for pool, seeds in zip(pools, recalled(pool.key for pool in pools).values(), strict=True):
        assert len(seeds.found) == MAX_VARIANTS
        assert seeds.found[:40] == tuple(islice(fitting_seeds(pool, Budget()), 40))


def test_a_late_variant_of_the_homework_is_that_of_the_release_and_tries_no_graph(monkeypatch):
    monkeypatch.delattr(variants, "fitting_seeds")
    reworded = read_exercise(HOMEWORK.read_text(encoding="utf-8").replace("Eight", "Some"))
    tab = Tab(reworded).send("name", name="990")
    assert tab.check("v1, v6, v6, v4, v4, v5") == "right"


def test_once_a_lesson_is_picked_ahead_no_name_tries_a_graph(monkeypatch):
    exercise = read_exercise(lesson("slide 4", "steps"))
    key = variant(exercise, 990, 3, Budget()).keys[0]
    picking_ahead.pick_ahead(exercise, 3)
    picking_ahead._QUEUE.join()
    monkeypatch.delattr(variants, "fitting_seeds")
    assert Tab(exercise, seed=3, number=990).check(key) == "right"


def test_what_changes_the_picks_changes_the_key():
    sources = [
        lesson("fall 7", "F"),
        lesson("fall 8", "F"),
        lesson("fall 7 with 2 in S", "F"),
        lesson("fall 7", "F", "steps"),
        lesson("fall 7", "F", more="w: 9\n"),
        lesson("fall 7", "F", more="S: v2\n"),
    ]
    keys = {pools_of(read_exercise(text), seed)[0].key for text in sources for seed in (0, 1)}
    assert len(keys) == 2 * len(sources)


def test_fewer_seeds_replace_no_more_and_the_oldest_go(monkeypatch):
    monkeypatch.setattr(picks, "_MOST_POOLS", 2)
    for some in ({"a": Seeds((1, 2))}, {"b": Seeds((3,))}, {"a": Seeds((1,))}, {"c": Seeds((4,))}):
        remember(some)
    assert [seeds.found for seeds in recalled("abc").values()] == [(1, 2), (), (4,)]
