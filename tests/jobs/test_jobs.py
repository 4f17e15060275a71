import os
import pickle
import subprocess
import sys
import time
from dataclasses import replace
from functools import partial
from itertools import count
from types import NoneType, SimpleNamespace

import pytest

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.experiments.bound_comparison import compare_bounds
from arrival.experiments.hunt import shrink
from arrival.export import View, render
from arrival.families import generate
from arrival.jobs import job, queue
from arrival.jobs import session as desk_module
from arrival.jobs.limits import read_limits
from arrival.jobs.outcome import State, attempt
from arrival.jobs.queue import TURN, Queue, Ticket
from arrival.jobs.session import SessionJobs
from arrival.replay.breakpoints import history
from arrival.replay.run import RunReplay
from arrival.run import simulate
from arrival.teaching.kinds.short import ShortAnswer
from arrival.teaching.kinds.table import task_of
from arrival.teaching.questions import Question, Showing

HOPELESS = generate("counter", 80)


def until(condition):
    for _ in range(3000):
        if condition():
            return
        time.sleep(0.01)
    raise AssertionError("It did not happen.")


def ended(task):
    until(lambda: task.outcome.state is not State.RUNNING)
    return task.outcome


@pytest.fixture
def jobs(monkeypatch):
    monkeypatch.setattr(desk_module, "_QUICK", 1e-9)
    monkeypatch.setattr(job, "_QUEUE", Queue(2))
    jobs = SessionJobs()
    yield jobs
    jobs.begin()
    jobs.cancel_unwanted()


def test_work_goes_on_in_a_worker_and_is_done_once(jobs):
    a = generate("counter", 15)
    first = jobs.ask("run", simulate, a, None, None)
    assert first.state is State.RUNNING and first.value.vertex < a.n
    done = ended(jobs.wanted["run"])
    assert (done.state, done.value.steps) == (State.DONE, 2**16 - 2)
    assert jobs.ask("run", simulate, a, None, None) is done


def test_the_time_limit_keeps_what_was_found(jobs, monkeypatch):
    monkeypatch.setattr(desk_module, "TIME_LIMIT", 0.1)
    jobs.ask("run", simulate, HOPELESS, None, None)
    outcome = ended(jobs.wanted["run"])
    assert "time limit of 0.1 s" in outcome.message and outcome.value.steps > 0


def test_leaving_the_page_cancels_its_work(jobs):
    jobs.ask("run", simulate, HOPELESS, None, None)
    task = jobs.wanted["run"]
    jobs.begin()
    jobs.cancel_unwanted()
    assert ended(task).message.startswith("Cancelled")


def count_then_idle(last, budget):
    for number in range(last + 1):
        budget.check()
        budget.share(number)
    while True:
        budget.check()
        time.sleep(0.01)


def test_a_shared_value_shows_while_running_and_outlives_a_cancel(jobs):
    jobs.ask("count", count_then_idle, 1000)
    task = jobs.wanted["count"]
    until(lambda: task.outcome.value == 1000)
    assert task.outcome.state is State.RUNNING
    task.cancel()
    assert (ended(task).state, task.outcome.value) == (State.STOPPED, 1000)


def allocate(megabytes, budget):
    budget.check()
    return len(bytes(megabytes << 20)), os.nice(0)


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces the limit.")
def test_a_worker_has_low_priority_and_limited_memory(jobs, monkeypatch):
    monkeypatch.setattr(job, "LIMITS", replace(job.LIMITS, memory_mb=512))
    jobs.ask("modest", allocate, 50)
    jobs.ask("greedy", allocate, 600)
    assert ended(jobs.wanted["modest"]).value == (50 << 20, min(19, os.nice(0) + 15))
    assert ended(jobs.wanted["greedy"]).message.startswith("Memory ran out")


def test_no_job_gets_more_than_the_longest_time(jobs, monkeypatch):
    monkeypatch.setattr(job, "LIMITS", replace(job.LIMITS, max_seconds=0.1))
    jobs.ask("run", simulate, HOPELESS, None, None, seconds=1000)
    assert "time limit of 0.1 s" in ended(jobs.wanted["run"]).message


def test_work_ends_with_the_connection_and_starts_again_with_it(jobs, monkeypatch):
    monkeypatch.setattr(job, "_ABSENT", 0)
    jobs.owner.connected = lambda: False
    jobs.ask("run", simulate, HOPELESS, None, None)
    assert ended(jobs.wanted["run"]).message.startswith("Cancelled")
    jobs.owner.connected = lambda: True
    assert jobs.ask("run", simulate, HOPELESS, None, None).state is State.RUNNING


def test_a_short_job_waits_and_then_gets_past_hopeless_ones(jobs, monkeypatch):
    monkeypatch.setattr(queue, "TURN", 1000)
    jobs.ask("old", simulate, HOPELESS, None, None)
    jobs.ask("young", count_then_idle, 5)
    jobs.ask("short", simulate, generate("counter", 15), None, None)
    old, young, short = jobs.wanted.values()
    until(lambda: short.outcome.message == job.WAITING and young.outcome.value == 5)
    monkeypatch.setattr(queue, "TURN", 0)
    assert ended(short).state is State.DONE
    until(lambda: young.job.elapsed is not None)
    assert young.outcome.value == 5 and young.job.elapsed < old.job.elapsed


def test_a_free_place_goes_to_the_visitor_who_has_none():
    line, ann, bob = Queue(2), object(), object()
    tickets = [Ticket(ann), Ticket(ann), Ticket(ann), Ticket(bob)]
    for ticket in tickets:
        line.join(ticket)
    line.leave(tickets[0])
    assert [ticket.admitted is not None for ticket in tickets] == [False, True, False, True]


def test_the_job_that_came_last_makes_way_but_only_after_its_turn():
    now = 0
    line = Queue(2, lambda: now)
    again, later, new = Ticket(1, displaced=True), Ticket(2), Ticket(3)
    for ticket in (later, again, new):
        line.join(ticket)
    assert not line.must_make_way(later)
    now = TURN
    assert line.must_make_way(later) and not line.must_make_way(again)


@pytest.mark.parametrize("places", [2, 3])
@pytest.mark.parametrize("every", [1, 4, 7, 10, 20])
@pytest.mark.parametrize("length", [1, 5, 12, 30])
def test_a_job_that_made_way_ends_whatever_comes_later_and_no_place_idles(places, every, length):
    now = 0
    line = Queue(places, lambda: now)
    needs = {Ticket(i): 20 for i in range(places - 1)} | {Ticket("ours"): 40}
    for ticket in needs:
        line.join(ticket)
    for now in range(1, 62):  # The earlier jobs' 20 s, and its own 40.
        if now % every == 0:
            line.join(new := Ticket(object()))
            needs[new] = length
        for ticket in [each for each in needs if each.admitted is not None]:
            if now - ticket.admitted >= needs[ticket]:
                line.leave(ticket)
                del needs[ticket]
            elif line.must_make_way(ticket):
                line.leave(ticket)
                line.join(again := replace(ticket, displaced=True))
                needs[again] = needs.pop(ticket)
        assert sum(ticket.admitted is not None for ticket in needs) == min(places, len(needs))
    assert "ours" not in [ticket.owner for ticket in needs]


def test_a_job_goes_on_while_its_tab_is_connected_however_long_it_is_silent(jobs, monkeypatch):
    hours = count(time.monotonic(), 3600)
    monkeypatch.setattr(job, "time", SimpleNamespace(monotonic=lambda: next(hours)))
    monkeypatch.setattr(job.Job, "_overdue", lambda _: False)
    jobs.ask("run", simulate, generate("counter", 15), None, None)
    assert ended(jobs.wanted["run"]).state is State.DONE


def idle(budget):
    while True:
        budget.check()
        time.sleep(0.01)


def test_work_that_was_cancelled_starts_afresh_once_the_page_has_stopped_asking(jobs):
    jobs.ask("idle", idle)
    jobs.wanted["idle"].cancel()
    ended(jobs.wanted["idle"])
    jobs.cancel_unwanted()
    assert jobs.ask("idle", idle).state is State.STOPPED
    jobs.begin()
    jobs.cancel_unwanted()
    assert jobs.ask("idle", idle).state is State.RUNNING


def surroundings(budget):
    return "numpy" in sys.modules, os.path.samestat(os.fstat(0), os.stat(os.devnull))


def test_on_windows_no_thread_waits_on_standard_input_or_before_numpy_has_loaded():
    program = """
import sys, types
from arrival.jobs import worker
worker.sys = types.SimpleNamespace(platform="win32", argv=["", "2048"])
def watching(target, daemon):
    assert target.__name__ != "watch" or "numpy" in sys.modules
    return Thread(target=target, daemon=daemon)
Thread, worker.threading.Thread = worker.threading.Thread, watching
worker.main()
"""
    task = pickle.dumps((surroundings, (), 30, ()))
    answer = subprocess.check_output([sys.executable, "-c", program], input=task, timeout=60)
    assert pickle.loads(answer).value == (True, True)


@pytest.mark.parametrize("text", ["1", "-3", "many", "2.5", "9" * 5000], ids=lambda text: text[:5])
def test_a_bad_limit_is_named(monkeypatch, text):
    monkeypatch.setenv("ARRIVAL_JOBS", text)
    with pytest.raises(ArrivalError, match=r"ARRIVAL_JOBS is .* from 2 to"):
        read_limits()


LONG = generate("slide", 60)
LONG_TASK = task_of(Question("", "steps", Showing(Draft.of(LONG)), None, None))
UNFINISHED = RunReplay(LONG, None, 10**12)


@pytest.mark.parametrize(
    ("function", "arguments", "kind"),
    [
        (partial(shrink), (Draft.of(LONG), "steps >= 1e12"), NoneType),
        (ShortAnswer.key, (LONG_TASK,), NoneType),
        (history, (UNFINISHED, (0, 1)), NoneType),
        (render, (View(Draft.of(LONG), UNFINISHED), "flow", 10**12, 10**12), NoneType),
        (Showing.replay, (LONG_TASK.question.about,), RunReplay),
        (compare_bounds, (LONG, (), (), None), list),
    ],
    ids=["shrink", "answer", "history", "export", "chapter", "bounds"],
)
def test_stopped_work_never_hands_on_the_partial_result_of_an_inner_call(function, arguments, kind):
    outcome = attempt(function, arguments, Budget(cancelled=lambda: True))
    assert outcome.state is State.STOPPED and type(outcome.value) is kind


def test_work_that_starts_again_shows_no_less_than_it_had(jobs):
    jobs.ask("count", count_then_idle, 5)
    task = jobs.wanted["count"]
    until(lambda: task.outcome.value == 5)
    task.arguments = (2,)
    task.start(1.5)
    seen = set()
    while (outcome := task.outcome).state is State.RUNNING:
        seen.add(outcome.value)
        time.sleep(0.01)
    assert seen == {5}
