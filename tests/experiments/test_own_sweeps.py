"""Sweeps over files and a user's families, their measures and their plots."""

import csv
import subprocess
import sys
from pathlib import Path
from xml.etree import ElementTree

import networkx
import pytest
from distributed import LocalCluster

import arrival
from arrival.base.errors import ArrivalError
from arrival.experiments.growth import fitted
from arrival.experiments.plot import plot_of
from arrival.experiments.results import resume, rows_in
from arrival.experiments.sweep import COLUMNS
from arrival.export.plots import plot_file
from tests.cli.test_commands import arrival as command
from tests.experiments.test_sweep import ON_LOOPBACK

EXAMPLE = Path(__file__).parents[2] / "examples" / "four_questions.py"
PLUGIN = """import arrival
def ladder(n, seed):
    assert n != {broken}, "no such ladder"
    return {{i: (0, i + 1 if i + 1 < {length} else "d") for i in range({length})}}
arrival.register_family("Ladder", ladder)
arrival.register_measure("loops", lambda a: sum(v in pair for v, pair in enumerate(a.successors)))
"""


@pytest.fixture(autouse=True)
def in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def sweep(flags, status=0):
    result = command("sweep", "--out", "runs.csv", "--methods", "auto", *flags.split())
    assert result.exit_code == status, result.output
    return result


def cells(*columns, file="runs.csv"):
    return sorted(tuple(row[c] for c in columns) for row in csv.DictReader(open(file)))


def plug(length="2 * n", broken=0):
    Path("mine.py").write_text(PLUGIN.format(length=length, broken=broken))


def test_a_family_that_changes_or_fails_never_mixes_its_rows():
    flags = "--plugin mine.py --family ladder,counter --sizes 2,3 --measures n,loops --workers 1"
    plug(broken=3)
    sweep(flags)
    (failed,) = (row for row in resume(Path("runs.csv")) if row["status"] == "error")
    assert "AssertionError: no such ladder. See mine.py, line 3" in failed["message"]
    assert "0 runs to go" in sweep(flags).stderr
    plug(length="n + 2")  # The same for n = 2.
    assert "Moved 1 row to runs.old.csv" in sweep(flags).stderr
    plug(length="n")
    told = sweep(flags.replace("2,3", "2")).stderr
    assert "'Ladder' changed" in told and "Moved 2 rows" in told
    assert cells("family", "n", "switches", "loops", "steps") == [
        ("Ladder", "2", "2", "1", "6"),
        ("counter", "2", "2", "1", "6"),
        ("counter", "3", "3", "1", "14"),
    ]
    assert ("Ladder", "3", "62") in cells("family", "n", "steps", file="runs.old.csv")


def test_an_own_family_and_measure_run_on_dask():
    plug()
    with LocalCluster(n_workers=1, **ON_LOOPBACK) as cluster:
        flags = "--plugin mine.py --family Ladder --sizes 2 --measures loops --scheduler"
        sweep(f"{flags} {cluster.scheduler_address}")
    assert cells("steps", "loops") == [("30", "1")]


def test_files_and_folders_are_swept_and_a_changed_file_is_noticed():
    Path("graphs").mkdir()
    for name, text in {
        "graphs/=a.txt": "a: a, d",
        "graphs/b.txt": "a: dbar, d",
        "b.txt": "a: b, d\nb: a, a",
    }.items():
        Path(name).write_text(text)
    Path("graphs/notes.pdf").write_bytes(b"%PDF-\x00\x01")
    flags = "--graphs graphs --graphs b.txt --measures verdict"
    assert "Left out graphs/notes.pdf" in sweep(flags).stderr
    assert cells("family", "n", "verdict") == [
        ("'=a.txt", "1", "1"),
        ("./b.txt", "2", "1"),
        ("graphs/b.txt", "1", "0"),
    ]
    Path("graphs/=a.txt").write_text("a: a, dbar")
    assert "1 run to go" in sweep(flags).stderr and cells("family", "verdict")[0] == (
        "'=a.txt",
        "0",
    )


def test_an_old_file_gains_a_column_and_keeps_the_users_own():
    sweep("--family counter --sizes 3,4")
    header, *rows = Path("runs.csv").read_text().splitlines()
    assert header == ",".join(COLUMNS)
    Path("runs.csv").write_text(f"My runs\n{header},note\n{rows[0]},fine\n{rows[1]}\n")
    assert "1 run to go" in sweep("--family counter --sizes 3,4,5 --measures visits").stderr
    text = Path("runs.csv").read_text()
    found = {row["n"]: row["visits"] for row in resume(Path("runs.csv"))}
    assert (
        text.startswith("My runs\n")
        and ",fine," in text
        and found == {"3": "8", "4": "16", "5": "32"}
    )
    Path("runs.csv").write_text(text[:-2])  # Killed within the last number.
    sweep("--family counter --sizes 3,4,5 --measures visits")
    assert [row["visits"] for row in rows_in(Path("runs.csv").read_bytes(), "")][-1] == "32"


def test_a_family_may_return_any_kind_of_graph_and_serves_a_lesson():
    plug()
    Path("lesson.txt").write_text(
        "title: T\ngraph: Ladder 2\n\nText.\n\nquestion: How many?\nanswer: steps\n"
    )
    assert command("exercises", "lesson.txt", "key.csv", "--plugin", "mine.py").exit_code == 0
    assert cells("answer", file="key.csv") == [("30",)]
    slide = arrival.generate("slide", 5)
    for built in (slide, arrival.to_networkx(slide)):
        arrival.register_family("mine", lambda n, seed, built=built: built)
        assert arrival.generate("mine", 1) == slide
    for built, cause in (
        (None, "NoneType"),
        ({"a": ("a", "x")}, "'x'"),
        ({"a": ("a", "a")}, "forever"),
        (networkx.Graph(), "undirected"),
    ):
        arrival.register_family("mine", lambda n, seed, built=built: built)
        with pytest.raises(ArrivalError, match=f"'mine' gave no usable graph.*{cause}"):
            arrival.generate("mine", 1)
    for name in ("slide", "Wells-4"):
        with pytest.raises(ArrivalError, match="lab's own"):
            arrival.register_family(name, print)


def test_short_scripts_get_what_the_commands_give():
    a = arrival.from_dict({"a": ("a", "b"), "b": ("dbar", "d")}, origin="b")
    run = arrival.multi_run(a, ["a"], {"a": "1e3"}, order="one-train")
    assert (run.arrivals, run.iterations) == ({"d": 250, "dbar": 251, "a": 500}, 501)
    sweep("--family slide --sizes 9 --methods phi+fps+greedy,fvs+nested")
    slide = arrival.generate("slide", 9)
    ways = {"set": "phi", "order": "greedy"}, {}, {"set": "fvs", "search": "nested"}
    iterations = [arrival.solve(slide, **way).iterations for way in ways]
    assert [row[1] for row in cells("method", "iterations")[::-1]] == [
        str(iterations[0]),
        str(iterations[2]),
        "",
    ]
    assert iterations[1] is None


def test_the_example_answers_the_four_questions_in_25_lines():
    assert len(EXAMPLE.read_text().splitlines()) <= 25
    said = subprocess.run(
        [sys.executable, EXAMPLE], capture_output=True, text=True, check=True
    ).stdout
    assert "phi+fps: " in said and "All 46 sets were tried" in said and "<Counterexample" in said
    assert Path("growth.pdf").read_bytes().startswith(b"%PDF")


def test_a_fit_finds_an_exponential_and_a_power():
    from math import log10

    sizes = range(4, 40, 5)
    assert fitted([(n, log10(3 * 1.41**n)) for n in sizes]).formula("n") == "1.41^n"
    noisy = fitted([(n, log10(n**2.1 * (1.1 if n % 2 else 0.9))) for n in sizes])
    assert noisy.is_power and noisy.slope - noisy.spread < 2.1 < noisy.slope + noisy.spread
    assert fitted([(1, 0), (2, 1), (3, 2)]) is None


@pytest.fixture
def plot():
    Path("$x_1$ & 5%.txt".replace(" ", "")).write_text("a: a, d")
    flags = "--family counter --sizes 3,4,5,6,2000 --methods simulation --time-limit 0.05"
    sweep(f"{flags} --graphs $x_1$&5%.txt --plot a.svg --plot a.pdf --figure probes")
    return plot_of(
        [row for row in resume(Path("runs.csv")) if row["method"] == "simulation"], "steps"
    )


def test_a_plot_marks_timeouts_and_holds_counts_beyond_any_float(plot):
    counter = next(series for series in plot.series if series.name == "counter")
    (late,) = (dot for dot in counter.dots if dot.status == "timeout")
    assert late.at[0] == max(dot.at[0] for dot in counter.dots)
    assert plot.y.high > late.at[1] > counter.bound[-1][1] > 600
    assert (len(counter.medians), counter.growth.last) == (4, 6)
    texts = " ".join(ElementTree.fromstring(plot_file(plot, "svg")).itertext())
    assert "out of time" in texts and "$x_1$&5%.txt" in texts and "the paper's bound" in texts
    assert Path("a.pdf").read_bytes().startswith(b"%PDF")
    assert "must end in" in sweep("--family counter --sizes 3 --plot a.png", status=2).stderr


@pytest.mark.latex
def test_the_source_for_pgfplots_compiles(plot):
    Path("a.tex").write_bytes(plot_file(plot, "tex"))
    latex = subprocess.run(["pdflatex", "-halt-on-error", "-interaction=batchmode", "a.tex"])
    assert latex.returncode == 0, Path("a.log").read_text()[-1500:]
