from itertools import combinations

import pytest

import arrival
from arrival.base.budget import Budget
from arrival.experiments.cheapest import survey_of, usual_works
from tests.cli.test_commands import answer, generated
from tests.cli.test_commands import arrival as command


@pytest.mark.parametrize(("search", "order"), [("fps", "greedy"), ("kleene", "round-robin")])
def test_the_best_set_is_that_of_solving_with_each(search, order):
    for seed in range(3):
        a = arrival.generate("slide", 8, seed)
        sets = [S for k in range(3) for S in combinations(a.names[: a.n], k)]
        works = [arrival.solve(a, vertices=S, search=search, order=order).iterations for S in sets]
        survey = survey_of(a, 2, search, order, Budget())
        assert (survey.best.iterations, len(survey.works)) == (min(works), len(sets))
        assert survey.scope() == "All 37 sets were tried."


def test_on_a_slide_the_best_set_beats_the_papers():
    found = answer("choose", "-", "--set", "cheapest", stdin=generated("slide", 10))
    assert (found["iterations"], found["optimal"], len(found["S"])) == ("9", True, 3)
    usual = usual_works(arrival.generate("slide", 10), (), "fps", "greedy", Budget())
    assert (usual["φ-set"].iterations, usual["FVS"].iterations) == (41, 36)


def test_past_so_many_sets_it_searches_locally_and_says_so(monkeypatch):
    a = arrival.generate("slide", 14)
    whole = survey_of(a, 3, "fps", "greedy", Budget())
    monkeypatch.setattr("arrival.experiments.cheapest.MOST_SETS", 150)
    local = survey_of(a, 3, "fps", "greedy", Budget())
    assert local.scope() == "Past 150 sets it searches locally: it tried 150 of 470 sets."
    assert local.best.iterations <= 1.5 * whole.best.iterations
    assert max(len(work.S) for work in local.works) == 3


def test_sets_that_are_all_dear_raise_the_cap():
    a = arrival.generate("counter", 12)
    assert survey_of(a, 0, "fps", "greedy", Budget()).best.iterations == 2**13 - 2


def test_an_order_that_no_set_allows_is_refused():
    flags = "--set", "cheapest", "--at-most", "0", "--order", "topological"
    result = command("choose", "-", *flags, stdin=generated("slide", 6))
    assert result.exit_code == 2 and "no topological order" in result.stderr
