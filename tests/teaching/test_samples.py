"""Each sample shows what its line says."""

import pytest

import arrival
from arrival.base.budget import Budget
from arrival.editing.edits import delete, set_edge
from arrival.replay.traps import traps_replay
from arrival.run import simulate
from arrival.sets import choose
from arrival.solve import solve
from arrival.teaching.samples import FIRST_VISIT, samples


def instance(name):
    return samples()[name].instance()


def searched(name):
    return solve(instance(name), vertices=samples()[name].S, search="fps")


@pytest.mark.parametrize("draft", samples().values(), ids=list(samples()))
def test_a_sample_has_a_title_a_line_a_layout_and_an_S(draft):
    assert draft.name and draft.description and draft.S
    assert set(draft.positions) == set(draft.names)


@pytest.mark.parametrize("size", [1, 2, 3, 4])
def test_the_minimum_feedback_vertex_sets(size):
    assert len(choose(instance(f"fvs-{size}"), "fvs").S) == size


def test_the_others():
    assert len(samples()[FIRST_VISIT].S) == 2 and searched(FIRST_VISIT).probes > 4
    assert simulate(instance("binary-counter")).steps == 2**6 - 2
    assert searched("long-run").steps == 2**30 - 2
    assert [len(str(solve(instance(name)).steps)) for name in ("staircase", "tower")] == [18, 31]
    assert searched("wrong-station").destination == "dbar"
    assert not searched("surplus-flow").is_run_profile
    thirds = arrival.send(instance("thirds"), {"a": 300})
    assert thirds.arrivals == {"d": 100, "dbar": 200}
    assert samples()["runs-forever"].stranded == ("e", "f", "g")
    assert samples()["equal-successors"].switches["a"] == ("b", "b")
    assert instance("phi-set").named(choose(instance("phi-set"), "phi").S) == ("h", "e")


def test_the_traps_of_traps_have_two_ranks_and_no_switch_to_spare():
    def top_rank(draft):
        return traps_replay(draft.instance(), Budget()).traps[0].rank

    draft = samples()["traps-of-traps"]
    assert top_rank(draft) == 2
    for gone, before in (("a8", "a7"), ("b8", "b7"), ("r4", "r3")):
        shorter = delete(set_edge(draft, before, 1, draft.switches[gone][1]), gone)
        assert top_rank(shorter) == 1
