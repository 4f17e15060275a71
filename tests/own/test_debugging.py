"""What helps a researcher to find the mistake in a search."""

import os
from dataclasses import replace
from functools import partial

import pytest
from hypothesis import given, settings

import arrival
from arrival.base import plugins
from arrival.base.budget import Budget
from arrival.base.errors import MethodFault
from arrival.experiments.hunt import hunt
from arrival.multirun import Inflow
from arrival.replay.search.replay import search_replay
from arrival.tarski.block import leq
from tests.own.conftest import PLUGIN
from tests.own.test_own_methods import SLIDE, run
from tests.strategies import instances_with_S


def from_both_ends(D, caps, lead=0):
    def step(w):
        return D(w)

    ends = [(0,) * len(caps), caps]
    while (Dw := step(ends[lead])) != ends[lead]:
        ends[lead], lead = Dw, 1 - lead
    return Dw


class Descent:
    def __call__(self, D, caps):
        while (Dw := D(caps)) != caps:
            caps = Dw
        return caps


@pytest.mark.parametrize(
    ("search", "name", "line"),
    [
        (from_both_ends, "from_both_ends", "return D(w)"),
        (partial(from_both_ends, lead=1), "from_both_ends", "return D(w)"),
        (Descent(), "Descent", "while (Dw := D(caps)) != caps:"),
    ],
)
def test_any_callable_shows_its_name_and_the_line_that_probes(search, name, line):
    replay = search_replay(SLIDE, [SLIDE.origin], search, False, Budget())
    (lit,) = next(replay.frames(1, Budget())).lines
    assert (replay.title, replay.code[lit].strip()) == (name, line)


@settings(max_examples=40)
@given(instances_with_S())
def test_the_box_follows_the_probes_and_keeps_a_fixed_point(drawn):
    replay = search_replay(*drawn, from_both_ends, False, Budget())
    D = Inflow(drawn[0], replay.S).D
    for number in range(1, replay.probes + 1):
        probe = replay.probe(number, Budget())
        lo, hi = probe.left.lo, probe.left.hi
        assert leq(lo, hi) and leq(lo, D(lo)) and leq(D(hi), hi)
        assert probe.Dw == (lo if number % 2 else hi)


def test_the_probes_before_a_fault_are_exported_and_played(tmp_path):
    shown = "--show", "tarski", "--set", "Start", "--search", "outside"
    for steps in ((), ("--steps", "0..9")):
        result = run("convert", "-", "-", *shown, "--format", "probes", *steps, status=1)
        assert len(result.stdout.splitlines()) == 2 and "probe 2" in result.stderr
    with pytest.raises(MethodFault) as raised:
        arrival.play(SLIDE, "tarski", vertices=["v1"], search="outside")
    assert "def outside" in raised.value.partial._repr_html_()


def test_a_users_search_takes_the_instances_own_S_and_ours_do_not():
    a = replace(SLIDE, S=(0, 1, 2, 3))
    assert set(arrival.solve(a, search=from_both_ends).S) == set(a.named(a.S))
    assert arrival.solve(a, search="fps").S == arrival.solve(SLIDE, search="fps").S


def test_first_mistakes_are_named():
    def yields(D, caps):
        yield caps

    for options, told in [
        ({"search": yields}, "is a generator"),
        ({"search": lambda D, caps: D(1, 2)}, r"TypeError: D\(\) takes 1"),
        ({"set": ["v1"]}, "vertices="),
    ]:
        with pytest.raises(arrival.ArrivalError, match=told):
            arrival.solve(SLIDE, **options)


def test_a_module_beside_the_plugin_is_the_users_too(tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(tmp_path)
    (tmp_path / "beside.py").write_text("def half(caps):\n    return caps // 2\n")
    source = "import arrival, beside\narrival.register_search('s', lambda D, c: beside.half(c))"
    (tmp_path / "mine.py").write_text(source)
    plugins.load_file(str(tmp_path / "mine.py"))
    with pytest.raises(MethodFault, match=r"beside\.py, line 2: return caps // 2"):
        arrival.solve(SLIDE, search="s")
    assert plugins.edited() == []
    os.utime(tmp_path / "beside.py", (0, 0))
    assert plugins.edited() == ["beside.py"]


def test_a_hunt_reports_its_round_and_not_a_searchs_probes():
    plugins.load_file(PLUGIN)
    seen = set()
    budget = Budget(cancelled=lambda: seen.add(budget.status))
    hunt(("random", 4), 0, 5, "probes(fvs+climb)", budget)
    assert "round 5 of 5" in seen and not any("probe" in status for status in seen)
