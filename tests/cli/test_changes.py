import pytest

from tests.changes.test_comparing import CHAINS, SWAPPED
from tests.cli.test_commands import TRAPPED, answer, arrival, generated


@pytest.fixture
def before(tmp_path):
    (path := tmp_path / "before.txt").write_text(CHAINS)
    return str(path)


def test_compare_says_where_the_runs_part_and_lists_the_changes(before):
    said = " ".join(arrival("compare", before, "-", stdin=SWAPPED).stdout.split())
    assert said.startswith("The runs agree for 2,405 steps. Then at y5b, the train went to s")
    assert said.endswith("y5b: even and odd swapped")
    assert answer("compare", before, "-", stdin=SWAPPED) == {
        "changed": ["y5b"],
        "shared_steps": "2405",
        "parts_at": "y5b",
        "destinations": ["d", "dbar"],
        "steps": ["65553", "60714"],
    }


def test_a_version_that_never_ends_is_no_error(before):
    endless = CHAINS.replace("x3a: x3b, x3c", "x3a: x3a, x3a")
    result = arrival("compare", before, "-", stdin=endless)
    assert result.exit_code == 0
    assert "After: it never ends" in " ".join(result.stdout.split())
    assert answer("compare", before, "-", stdin=endless)["destinations"] == ["d", None]


def test_compare_reads_standard_input_once():
    result = arrival("compare", "-", "-")
    assert result.exit_code == 2
    assert "Name a file for the other" in result.stderr


def test_flips_names_the_swap_that_undoes_the_change():
    assert "y5b" in answer("flips", "-", stdin=SWAPPED)["flips"]
    assert "y5b" in arrival("flips", "-", stdin=SWAPPED).stdout.split()


def test_flips_tries_other_targets_on_request():
    graph = "a: d, dbar"
    assert answer("flips", "-", "--edges", stdin=graph) == {
        "flips": ["a"],
        "retargets": [
            {"switch": "a", "edge": "even", "to": "a", "destination": "dbar"},
            {"switch": "a", "edge": "even", "to": "dbar", "destination": "dbar"},
        ],
    }
    assert (
        "even edge to a, it never ends" in arrival("flips", "-", "--edges", stdin="a: d, a").stdout
    )
    assert arrival("flips", "-", "--make-terminating", stdin=TRAPPED).exit_code == 0


def test_a_table_that_is_cut_says_how_to_get_the_rest():
    said = " ".join(arrival("solve", "-", stdin=generated("slide", 60)).stdout.split())
    assert "arrival convert" in said
    assert "--json" in said
