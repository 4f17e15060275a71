import pytest

from tests.changes.test_comparing import CHAINS
from tests.cli.test_commands import answer, arrival, generated

THIRDS = "a: b, c\nb: x, z\nc: y, a\n"


def send(*options, stdin=THIRDS):
    return arrival("send", "-", *options, stdin=stdin)


def test_a_gadget_with_three_exits_gives_arrivals_flow_period_and_shares():
    assert answer("send", "-", "--from", "a", "--trains", "7", stdin=THIRDS) == {
        "arrivals": {"x": "3", "z": "2", "y": "2"},
        "flow": {
            "a": {"even": "5", "odd": "4"},
            "b": {"even": "3", "odd": "2"},
            "c": {"even": "2", "odd": "2"},
        },
        "period": "3",
        "shares": {"x": "1/3", "z": "1/3", "y": "1/3"},
    }
    said = " ".join(send("--trains", "1,000", "--exit-of", "1e30").stdout.split())
    assert said.startswith("1,000 trains went through: exit arrivals x 334 z 333 y 333")
    assert said.endswith("x: 1/3 z: 1/3 y: 1/3 Train 1.0×10³⁰ arrives at x.")


def test_a_part_with_several_entries_has_no_period():
    options = "--part", "x0a,x0b,x0c", "--from", "x0a,x0b", "--trains", "3e30,2"
    found = answer("send", "-", *options, stdin=CHAINS)
    assert found["arrivals"] == {"s": str(2 * 10**30 + 1), "x1a": str(10**30 + 1)}
    assert (list(found), list(found["flow"])) == (["arrivals", "flow"], ["x0a", "x0b", "x0c"])


def test_an_expectation_that_fails_gives_status_1_and_the_train():
    assert send("--trains", "1", "--expect", "x y z").exit_code == 0
    result = send("--trains", "1", "--expect", "x y z y", "--json")
    assert result.exit_code == 1 and result.stdout.endswith('"holds": false, "breaks_at": "4"}\n')


def test_what_is_known_is_printed_when_time_runs_out():
    wide = generated("random", 3000)
    result = send("--trains", "3", "--time-limit", "0.2", "--json", stdin=wide)
    assert result.exit_code == 1 and "time limit" in result.stderr
    assert '"arrivals"' in result.stdout and '"period"' not in result.stdout


@pytest.mark.parametrize(
    ("options", "stdin", "cause"),
    [
        (("--trains", "1,2"), THIRDS, "--trains gives 2 counts"),
        (("--from", "a,a", "--trains", "1,2"), THIRDS, "each entry once"),
        (("--from", "x", "--trains", "1"), THIRDS, "'x' is not a switch of the part"),
        (("--part", "a,q", "--trains", "1"), THIRDS, "'q' is not a switch"),
        (("--from", "a,b", "--trains", "1,2", "--expect", "x"), THIRDS, "no order"),
        (("--trains", "many"), THIRDS, "The count at 'a' is 'many'"),
        (("--trains", "1"), "a: b, d\nb: b, b\nc: d, dbar", "no exit can be reached from 'b'"),
    ],
)
def test_bad_input_names_its_cause(options, stdin, cause):
    result = send(*options, stdin=stdin)
    assert result.exit_code == 2 and cause in result.stderr
