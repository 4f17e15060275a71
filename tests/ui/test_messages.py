"""What pages say in cases that would take a browser long to reach."""

from types import SimpleNamespace
from unittest.mock import MagicMock

import pytest

from arrival.base.budget import Budget
from arrival.base.installation import FILE_VARIABLE
from arrival.experiments.plans import plan
from arrival.experiments.plot import plot_of
from arrival.experiments.resuming import run_all
from arrival.experiments.sweep import COLUMNS
from arrival.jobs.outcome import Outcome, State
from arrival.jobs.session import LONGEST_LIMIT
from arrival.ui import shell
from arrival.ui.common import progress
from arrival.ui.experiments import sweep_rows
from arrival.ui.experiments.sweep_table import sweep_table


@pytest.mark.parametrize(
    ("seconds", "cancelled", "offered"),
    [(1, False, True), (LONGEST_LIMIT, False, False), (LONGEST_LIMIT, True, True)],
)
def test_another_try_is_offered_only_if_it_may_end_otherwise(
    monkeypatch, seconds, cancelled, offered
):
    monkeypatch.setattr(progress, "st", st := MagicMock())
    job = SimpleNamespace(seconds=seconds, cancelled=cancelled)
    progress.retry_button(MagicMock(job=job, outcome=Outcome(State.STOPPED, None)), "key")
    assert st.button.called == offered


def test_the_ranking_tells_of_a_methods_failed_runs(monkeypatch):
    monkeypatch.setattr(sweep_rows, "as_text", str)
    rows = run_all(plan(["slide"], "6", 2, ["fvs+fps", "fvs+kleene"]), 30, Budget())
    rows[-1]["status"] = "error"
    [ranking] = sweep_rows.findings(rows, plot_of(rows, "probes"), "probes")
    assert ranking.count("failed") == 1 and "but 1 failed" in ranking.split("fvs+kleene")[1]


def test_the_launchers_graph_is_named_after_its_file(monkeypatch, tmp_path):
    (file := tmp_path / "Depot.txt").write_text("a: a, d\n")
    monkeypatch.setenv(FILE_VARIABLE, str(file))
    assert shell._first_lab().draft.name == "Depot"


def test_a_sweeps_table_sorts_counts_as_numbers_and_has_room_for_them():
    for steps in (["986", "86", "739038173"], ["986", "86", "1" + "0" * 400]):
        row = dict.fromkeys(COLUMNS, "") | {"family": "f"}
        table, config = sweep_table([row | {"steps": count} for count in steps], ["steps"])
        data = getattr(table, "data", table)
        assert list(data.sort_values("steps").index) == [1, 0, 2]
        assert config["steps"]["width"] >= 8 * len("739,038,173")
    assert "1.0×10⁴⁰⁰" in table.to_html() and ">986<" in table.to_html()
