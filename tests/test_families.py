import pytest

from arrival import solve
from arrival.base.errors import ArrivalError
from arrival.families import FAMILIES, generate
from arrival.instance import MAX_VERTICES, topological_order
from arrival.run import simulate
from arrival.sets import minimum_fvs


def places(a):
    """For a family that climbs one place at a time: the two places that each place leads to."""
    place = {a.origin: 0}
    path = [a.origin]
    for v in path:
        for head in a.successors[v]:
            if head < a.n and head not in place:
                place[head] = len(path)
                path.append(head)
    return [sorted(place.get(head, head) for head in a.successors[v]) for v in path]


@pytest.mark.parametrize("family", FAMILIES)
def test_every_size_is_terminating(family):
    for n in (*range(FAMILIES[family].min_n, 25), MAX_VERTICES):
        a = generate(family, n, seed=n)
        assert (a.n, a.stranded) == (n, ())
        assert f"n = {n}" in a.name


@pytest.mark.parametrize("family", FAMILIES)
def test_the_seed_decides(family):
    assert generate(family, 30, 1) == generate(family, 30, 1) != generate(family, 30, 2)
    assert len({generate(family, 30, seed).origin for seed in range(5)}) > 1


@pytest.mark.parametrize(
    "family",
    ["counter", "slide", "fall", "funnel", "race", "wells", "web", "nest", "rails", "lolli"],
)
def test_the_slow_families_are_slow(family):
    assert simulate(generate(family, 120), until=10**5).steps == 10**5


def test_a_slide_slips_2_to_5_places():
    *slope, top = places(generate("slide", 80))
    assert [on for _, on in slope] == list(range(1, 80))
    assert {i - back for i, (back, _) in enumerate(slope) if back} == {2, 3, 4, 5}
    assert top == [80, 81]


def test_each_well_has_its_own_floor():
    for i, (back, _) in enumerate(places(generate("wells-4", 40))):
        assert back == 0 if i % 10 == 9 else back >= i // 10 * 10


def test_the_tops_of_a_web_lead_1_to_3_floors_back():
    *rest, last = places(generate("web-8", 80))
    backs = {i // 10 - back / 10 for i, (back, _) in enumerate(rest) if i % 10 >= 8 and i >= 30}
    assert backs == {1, 2, 3} and last == [80, 81]


def test_the_ramps_of_a_nest_lead_to_the_first_floors_of_its_two_halves():
    backs = [back for back, _ in places(generate("nest-2", 141))]
    ramps = [set(backs[first : first + 20]) for first in (40, 100, 120)]
    assert ramps == [{0, 20}, {60, 80}, {0, 60}]


def test_a_nest_too_deep_for_its_size_is_refused():
    with pytest.raises(ArrivalError, match="choose n from 16"):
        generate("nest-3", 15)
    with pytest.raises(ArrivalError, match="smaller K"):
        generate("nest-1000", 100)


@pytest.mark.parametrize("family", ["rails", "rough"])
def test_either_end_can_be_reached(family):
    assert {solve(generate(family, 60, seed)).destination for seed in range(20)} == {"d", "dbar"}


def test_either_side_can_win_a_race():
    assert {simulate(generate("race", 15, seed)).vertex for seed in range(20)} == {15, 16}


@pytest.mark.parametrize("k", [0, 1, 3])
def test_k_back_edges(k):
    for seed in range(10):
        a = generate(f"back-edges-{k}", 30, seed)
        assert len(minimum_fvs(a).S) <= k
        assert (topological_order(a, ()) is None) == (k > 0)


@pytest.mark.parametrize(
    ("family", "n", "message"),
    [
        ("spiral", 5, "no family 'spiral'. Choose among 'counter'"),
        ("slide-2", 5, "takes no number"),
        ("wells-0", 5, "K from 1"),
        ("wells-6", 5, "n from 6"),
        ("race", 2, "n from 3"),
        ("slide", 0, "n from 1 to 20,000"),
        ("slide", 20_001, "n from 1 to 20,000"),
    ],
)
def test_bad_arguments_name_the_range(family, n, message):
    with pytest.raises(ArrivalError, match=message):
        generate(family, n)
