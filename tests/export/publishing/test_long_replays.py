"""A lecture gets the steps of a view or chapter, even if its algorithm would take years to end."""

import pytest

from arrival.base.budget import Budget
from arrival.base.errors import TimeLimit
from arrival.export.publishing.pages import pages_of
from arrival.families import generate
from arrival.replay import far_enough
from arrival.teaching.lecture.entries import entry_of
from arrival.teaching.lecture.plays import staged

COUNTER = generate("counter", 60)
GRAPH = f"graph: counter 60\nS: {COUNTER.names[COUNTER.origin]}"
SEARCH = f"{GRAPH}\nshow: tarski\nsearch: kleene"
MULTI_RUN = f"{GRAPH}\nw: 2^60\nshow: multi-run\norder: one-train"


@pytest.fixture(autouse=True)
def little_patience(monkeypatch):
    monkeypatch.setattr(far_enough, "_SECONDS_FOR_THE_END", 0.001)


def opened(lines, budget):
    (page,) = pages_of(entry_of("t.txt", f"title: T\n{lines}").lesson, 0, budget)
    return page["open"]


@pytest.mark.parametrize("lines", [SEARCH, MULTI_RUN], ids=["search", "multi-run"])
@pytest.mark.parametrize(
    ("more", "first", "last"),
    [("steps: 70 to 90", 70, 90), ("", 0, 50), ("question: Where?\nanswer: destination", 0, 50)],
    ids=["range", "view", "chapter"],
)
def test_a_replay_with_no_end_in_sight_gives_its_steps(lines, more, first, last):
    page = opened(f"{lines}\n{more}", Budget(30))
    assert page["hint"] == f"This page holds steps {first} to {last}. The last step was not found."
    assert sum(len(window["frames"]) for window in page["windows"]) == last - first + 1


def test_a_short_replay_is_whole_however_slow_it_is():
    lines = "graph: tour\nshow: tarski"
    page = opened(lines, Budget(30))
    assert not page["hint"]
    assert page["windows"][-1]["frames"][-1]["last"]


def test_a_spent_budget_is_no_reason_to_settle_for_a_part(monkeypatch):
    """The app first tries each piece of work briefly, and keeps a result as final."""
    monkeypatch.setattr(far_enough, "_SECONDS_FOR_THE_END", 60)
    view = entry_of("t.txt", f"title: T\n{SEARCH}\nsteps: 0").lesson
    with pytest.raises(TimeLimit):
        staged(view, Budget(0.1))


def test_steps_out_of_reach_end_with_the_time_limit_of_the_whole_lecture():
    with pytest.raises(TimeLimit, match=r"limit of 0\.2 s"):
        opened(f"{SEARCH}\nsteps: 1e12", Budget(0.2))
