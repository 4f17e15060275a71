import json

import pytest
from click.testing import CliRunner

from arrival import generate
from arrival.base.counts import exact
from arrival.cli import main
from arrival.editing.draft import Draft
from arrival.formats import read, write
from arrival.instance import topological_order
from arrival.orders import ORDERS

TWO = write(Draft({"a": ("a", "b"), "b": ("a", "d")}, "a", S=("a",)))
TRAPPED = write(Draft({"a": ("b", "d"), "b": ("b", "b")}, "a"))
UNFINISHED = write(Draft({"a": ("a", None)}, "a"))


def arrival(*arguments, stdin=TWO):
    return CliRunner().invoke(main, arguments, input=stdin, catch_exceptions=False)


def answer(*arguments, stdin=TWO):
    result = arrival(*arguments, "--json", stdin=stdin)
    assert (result.exit_code, result.stderr) == (0, "")
    return json.loads(result.stdout)


def generated(family, n):
    return arrival("generate", family, str(n)).stdout


def test_generate_prints_the_library_s_instance():
    text = arrival("generate", "wells-2", "9", "--seed", "4").stdout
    assert read(text).draft.instance() == generate("wells-2", 9, 4)


def test_solve_as_json(tmp_path):
    (tmp_path / "two.json").write_text(TWO)
    result = answer("solve", str(tmp_path / "two.json"), "--set", "fvs", "--search", "kleene")
    assert result.pop("method").startswith("S is a minimum feedback vertex set")
    assert int(result.pop("probes")) > 1
    assert result == {
        "destination": "d",
        "S": ["a"],
        "flow": {"a": {"even": "2", "odd": "2"}, "b": {"even": "1", "odd": "1"}},
        "is_run_profile": True,
        "steps": "6",
    }


def test_solve_for_people():
    lines = arrival("solve", "-", "--set", "fvs", stdin=generated("counter", 100)).stdout.split(
        "\n"
    )
    assert lines[0] == "The train arrives at d: a YES instance."
    assert lines[-3] == "  ... and 60 more. Add --json to print them all, exactly."


def test_make_terminating():
    assert answer("solve", "-", "--make-terminating", stdin=TRAPPED)["destination"] == "dbar"
    assert answer("choose", "-", "--set", "fvs", "--make-terminating", stdin=TRAPPED)["S"] == []


def test_notes_go_to_stderr():
    result = arrival("solve", "-", "--json", stdin=TRAPPED.replace(', "dbar"', ""))
    assert json.loads(result.stdout)["destination"] == "dbar"
    assert result.stderr.startswith("Note: The file has one destination")


def test_choose():
    assert answer("choose", "-", "--set", "fvs") == {
        "S": ["a"],
        "optimal": True,
        "lower_bound": "1",
    }
    assert answer("choose", "-", "--set", "phi", "--phi", "0.1")["S"] == []
    assert "1 vertex, proved minimum" in arrival("choose", "-", "--set", "fvs").stdout


def test_choose_prints_the_best_set_when_time_runs_out():
    options = ("--set", "fvs", "--time-limit", "1e-6", "--json")
    result = arrival("choose", "-", *options, stdin=generated("random", 500))
    best, a = json.loads(result.stdout), generate("random", 500)
    assert (result.exit_code, best["optimal"]) == (1, False)
    assert topological_order(a, a.switches(best["S"])) is not None


@pytest.mark.parametrize("order", ORDERS)
def test_multirun(order):
    result = answer("multirun", "-", "--vertices", "a", "--trains", "7", "--order", order)
    assert result["arrivals"] == {"d": "1", "dbar": "0", "a": "7"}
    assert result["flow"] == {"a": {"even": "4", "odd": "3"}, "b": {"even": "2", "odd": "1"}}
    assert 1 <= int(result["iterations"]) <= 3


def test_multirun_takes_S_from_the_file_and_counts_of_any_size():
    assert answer("multirun", "-", "--trains", "4e5000")["arrivals"]["d"] == exact(10**5000)
    assert "F(w) = w" in arrival("multirun", "-", "--trains", "4").stdout
    assert answer("multirun", "-", "--vertices", "")["iterations"] == "6"


@pytest.mark.parametrize(
    ("vertices", "S"), [("x,1", {"x,1"}), ('"x,1", 007', {"x,1", "007"}), ("007 ", {"007"})]
)
def test_awkward_names_in_vertices(vertices, S):
    text = write(Draft({"x,1": ("x,1", "007"), "007": ("x,1", "d")}, "x,1"))
    assert set(answer("solve", "-", "--vertices", vertices, stdin=text)["S"]) == S


def test_a_name_cannot_drive_the_terminal():
    text = write(Draft({"\x1b[2J\n": ("d", "d")}, "\x1b[2J\n"))
    assert "  \\x1b[2J\\n " in arrival("solve", "-", stdin=text).stdout


@pytest.mark.parametrize("command", [("solve", "--set", "none"), ("multirun",)])
def test_running_out_of_time_is_status_1(command):
    result = arrival(*command, "-", "--time-limit", "0.01", stdin=generated("counter", 80))
    assert (result.exit_code, result.stdout) == (1, "")
    assert "--time-limit" in result.stderr


@pytest.mark.parametrize(
    ("command", "stdin", "message"),
    [
        ("solve missing.json", "", "no such file"),
        ("solve .", "", "is a directory"),
        ("solve -", "{", "Standard input: What starts on line 1 has no end"),
        ("solve -", TRAPPED, "from 'b'"),
        ("solve -", UNFINISHED, "'a' has no odd edge"),
        ("solve - --vertices x", TWO, "'x' is not in the graph"),
        ('solve - --vertices "a', TWO, "no list of names"),
        ("solve - --phi 2", TWO, "between 0 and 1"),
        ("solve - --time-limit nan", TWO, "positive number"),
        ("solve - --search best", TWO, "kleene"),
        ("choose - --set fvs --phi 0.5", TWO, "does not use φ"),
        ("multirun - --trains -3", TWO, "w at 'a' is '-3', which is negative"),
        ("multirun - --trains 1,000", TWO, "gives 2 counts"),
        ("multirun - --vertices b --trains 1 --order topological", TWO, "a cycle avoids S"),
        ("generate spiral 5", "", "no family 'spiral'"),
        ("generate slide -5", "", "n from 1"),
        ("app missing.json", "", "no such file"),
        ("app --port 70000", "", "65535"),
    ],
    ids=lambda value: value[:30],
)
def test_bad_input_is_status_2(command, stdin, message):
    result = arrival(*command.split(), stdin=stdin)
    assert (result.exit_code, result.stdout) == (2, "")
    assert message in result.stderr
