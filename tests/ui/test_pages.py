"""What the pages refuse and suggest."""

import pytest

from arrival import solve
from arrival.base.budget import Budget
from arrival.base.installation import FILE_VARIABLE
from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.formats import write
from arrival.replay.text import plain
from tests.ui.headless import go, labelled, shown, visit


def test_an_unknown_sample_lists_the_known_ones(monkeypatch):
    assert "binary-counter" in shown(visit(monkeypatch, sample="nope").error)


def test_a_sweep_past_a_limit_is_told_why(monkeypatch):
    go(app := visit(monkeypatch), "experiments")
    labelled(app.button, "Measure growth").click()
    go(app, "experiments")
    labelled(app.multiselect, "Methods").set_value(["phi+fps"])
    labelled(app.text_input, "Seeds").set_value("1")
    labelled(app.text_input, "Seconds a run").set_value("60")  # A refusal must not be a timeout.
    for sizes, cause in [
        ("20001", "to 20,000"),
        (" ".join(map(str, range(1, 2002))), "the app takes up to 2,000"),
        ("20000", "such as phi+fps on slide, n = 20000: The lattice is far too large"),
    ]:
        labelled(app.text_input, "Sizes").set_value(sizes)
        labelled(app.button, "Run").click()
        go(app, "experiments")
        assert cause in shown([*app.error, *app.warning])


@pytest.mark.parametrize(("family", "n"), [("fall", 120), ("wells-2", 48)])
def test_a_file_without_s_reaches_a_verdict_with_nothing_chosen(family, n, tmp_path, monkeypatch):
    a, file = generate(family, n), tmp_path / "graph.json"
    file.write_text(write(Draft.of(a)), encoding="utf-8")
    assert '"S"' not in file.read_text(encoding="utf-8")
    monkeypatch.setenv(FILE_VARIABLE, str(file))
    go(app := visit(monkeypatch), "tarski")
    assert "Suggested: " in shown([*app.markdown, *app.caption])
    replay = app.session_state["lab"].jobs.wanted["Searching"].outcome.value
    *earlier, last = replay.frames(0, Budget())
    assert len(earlier) > 5
    answer = "YES" if solve(a).destination == a.names[a.d] else "NO"
    assert f"{answer}: the train arrives" in plain(last.verdict)
