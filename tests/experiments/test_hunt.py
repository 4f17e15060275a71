import pytest

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, TimeLimit
from arrival.editing.draft import Draft
from arrival.experiments.hunt import hunt, shrink
from arrival.families import generate
from arrival.run import simulate
from arrival.solve import solve
from arrival.teaching.samples import samples


def test_the_hunt_is_seeded_and_finds_the_longest_run_of_four_switches():
    found = hunt(("random", 4), 1, 3000, "steps", Budget())
    assert found == hunt(("random", 4), 1, 3000, "steps", Budget())
    assert simulate(found.draft.instance()).steps == 2**5 - 2  # The bound of Lemma 2.


def test_the_hunt_for_probes_only_ever_improves():
    shared = []
    hunt(("random", 5), 0, 150, "probes(phi+nested)", Budget(shared=shared.append))
    probes = [solve(f.draft.instance(), set="phi", search="nested").probes for f in shared]
    assert len(probes) > 1 and probes == sorted(set(probes))


def test_shrinking_keeps_its_property():
    draft = samples()["fvs-4"]
    long = shrink(draft, "steps >= 30", Budget()).draft
    assert len(long.switches) < 8 and simulate(long.instance()).steps >= 30
    larger = shrink(draft, "surplus > 0", Budget()).draft
    assert len(larger.switches) < 5
    assert not solve(larger.instance(), vertices=larger.S, search="fps").is_run_profile
    with pytest.raises(ArrivalError, match=r"does not meet the condition: \d+ >= 1000"):
        shrink(draft, "steps >= 1000", Budget())


def test_shrinking_follows_a_run_no_further_than_it_must():
    hard = Draft.of(generate("wells-30", 900))  # No method here finds the end of its run.
    shared = []
    with pytest.raises(TimeLimit):
        shrink(
            hard, "steps >= 20", Budget(60, cancelled=lambda: len(shared) > 3, shared=shared.append)
        )
    assert len(shared[-1].draft.switches) == 897
