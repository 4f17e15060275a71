import time

import pytest

from arrival.families import generate
from arrival.run import simulate
from arrival.work import desk as desk_module
from arrival.work.desk import Desk
from arrival.work.outcome import State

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
def desk(monkeypatch):
    monkeypatch.setattr(desk_module, "_QUICK", 1e-9)
    return Desk()


def test_work_goes_on_in_a_worker_and_is_done_once(desk):
    a = generate("counter", 15)
    first = desk.ask("run", simulate, a, None, None)
    assert first.state is State.RUNNING and first.value.vertex < a.n
    done = ended(desk.wanted["run"])
    assert (done.state, done.value.steps) == (State.DONE, 2**16 - 2)
    assert desk.ask("run", simulate, a, None, None) is done


def test_the_time_limit_keeps_what_was_found(desk, monkeypatch):
    monkeypatch.setattr(desk_module, "TIME_LIMIT", 0.1)
    desk.ask("run", simulate, HOPELESS, None, None)
    outcome = ended(desk.wanted["run"])
    assert "time limit of 0.1 s" in outcome.message and outcome.value.steps > 0


def test_leaving_the_page_cancels_its_work(desk):
    desk.ask("run", simulate, HOPELESS, None, None)
    task = desk.wanted["run"]
    desk.begin()
    desk.cancel_unwanted()
    assert ended(task).message.startswith("Cancelled")


def count_then_idle(last, budget):
    for number in range(last + 1):
        budget.check()
        budget.share(number)
    while True:
        budget.check()
        time.sleep(0.01)


def test_a_shared_value_shows_while_running_and_outlives_a_cancel(desk):
    desk.ask("count", count_then_idle, 1000)
    task = desk.wanted["count"]
    until(lambda: task.outcome.value == 1000)
    assert task.outcome.state is State.RUNNING
    task.cancel()
    assert (ended(task).state, task.outcome.value) == (State.STOPPED, 1000)
