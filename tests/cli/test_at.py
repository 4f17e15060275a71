import json

import pytest

from tests.cli.test_commands import TRAPPED, answer, arrival, generated


def test_at_jumps_to_a_step_that_no_one_could_simulate():
    result = answer("at", "-", "1e30", stdin=generated("counter", 110))
    assert result["steps"] == str(10**30)
    assert sum(int(count) for x in result["flow"].values() for count in x.values()) == 10**30


def test_at_shows_the_train_and_the_counts():
    flow = {"a": {"even": "1", "odd": "1"}, "b": {"even": "0", "odd": "0"}}
    assert answer("at", "-", "2") == {"vertex": "b", "flow": flow, "steps": "2"}
    assert arrival("at", "-", "1").stdout.startswith("After 1 step, the train is at a.\n")


def test_a_step_past_the_end_gives_the_end_and_says_so():
    assert "The run ends after 6 steps, before step 1,024." in arrival("at", "-", "2^10").stdout
    result = arrival("at", "-", "2^10", "--json")
    assert json.loads(result.stdout)["vertex"] == "d"
    assert "The run ends after 6 steps" in result.stderr


@pytest.mark.parametrize(
    ("step", "cause"), [("-3", "negative"), ("1.5e0", "a fraction"), ("x", "whole number")]
)
def test_at_refuses_what_is_no_step(step, cause):
    result = arrival("at", "-", step)
    assert result.exit_code == 2
    assert cause in result.stderr


def test_at_offers_to_make_the_instance_terminating():
    assert "--make-terminating" in arrival("at", "-", "1", stdin=TRAPPED).stderr
    assert answer("at", "-", "1", "--make-terminating", stdin=TRAPPED)["vertex"] == "dbar"


def test_solve_says_how_long_a_simulation_takes():
    result = arrival("solve", "-", stdin=generated("counter", 60))
    assert "step takes 7,306 years." in result.stdout


def test_a_time_limit_gives_a_lower_bound():
    result = arrival("solve", "-", "--time-limit", "0.001", stdin=generated("wells-30", 900))
    assert (result.exit_code, result.stdout) == (1, "")
    assert "The run has at least" in result.stderr


def test_choose_finds_traps():
    assert len(answer("choose", "-", "--set", "traps", stdin=generated("wells-2", 80))["S"]) == 2
