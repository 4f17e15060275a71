"""What was written with a release, or against it, still works."""

import hashlib
import json
import re
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from click.testing import CliRunner

import arrival
from arrival.base.budget import Budget
from arrival.cli import main
from arrival.editing.draft import Draft
from arrival.formats import read_file
from arrival.formats.native import drawings_zip
from arrival.teaching.kinds.table import task_of
from arrival.teaching.lessons import read_lesson_file
from arrival.ui.state.snapshot import unpack
from tests.release.saved import GRAPH, RELEASES, SAVED, SECOND, UNFINISHED

TABLES = [f"{kind}{edges}.{kind}" for kind in ("csv", "tsv", "txt") for edges in ("", "-edges")]
GRAPHS = ["json.json", "dot.dot", "graphml.graphml", "gml.gml", "gexf.gexf", "node-link.json"]

each_release = pytest.mark.parametrize("saved", RELEASES, ids=lambda folder: folder.name)


@each_release
@pytest.mark.parametrize("name", [*GRAPHS, "page.html"])
def test_a_graph_file_opens_whole(name, saved):
    reading = read_file(saved / f"graph-{name}")
    assert (reading.draft, reading.draft.names, reading.notes) == (GRAPH, GRAPH.names, ())


@each_release
@pytest.mark.parametrize("name", TABLES)
def test_a_table_opens_whole(name, saved):
    reading = read_file(saved / f"graph-{name}")
    bare = Draft(GRAPH.switches, GRAPH.origin, GRAPH.destinations)
    assert (reading.draft, reading.notes) == (bare, ())


def test_a_draft_opens_unfinished():
    assert read_file(SAVED / "draft.json").draft == UNFINISHED


def test_a_mermaid_file_and_an_archive_of_drawings_open_whole():
    reading = read_file(SECOND / "graph-mermaid.mmd")
    bare = Draft(GRAPH.switches, GRAPH.origin, GRAPH.destinations, GRAPH.name)
    assert (reading.draft, reading.notes) == (bare, ())
    assert drawings_zip.read((SECOND / "drawings.zip").read_bytes()) == [GRAPH, UNFINISHED]


def test_a_link_and_the_browsers_storage_hold_the_graph_and_its_settings():
    (linked,) = parse_qs(urlsplit((SAVED / "link.txt").read_text()).query)["state"]
    stored = json.loads((SAVED / "storage.json").read_text()).values()
    for packed in (linked, *(json.loads(entry)["line"] for entry in stored)):
        saved = unpack(packed)
        assert (saved.draft, saved.settings.search) == (GRAPH, "nested")


def test_a_lesson_plays_and_has_its_answer():
    chapter = read_lesson_file(SAVED / "lesson.txt")
    plays, (question,) = chapter.plays, chapter.questions
    assert (chapter.title, chapter.text) == ("A lesson of one's own", "Start **many** trains.")
    assert (plays.draft.S, plays.w, plays.order) == (("=1+1", "007"), (3, 16), "round-robin")
    assert (question.hint, question.because) == ("Count in binary.", "Each switch doubles them.")
    assert plays.replay(Budget()).complete
    assert task_of(question).key(Budget()) == "62"


@each_release
def test_a_flow_is_verified(saved):
    files = [str(saved / name) for name in ("graph-json.json", "flow.csv")]
    verdict = json.loads(CliRunner().invoke(main, ["verify", *files, "--json"]).stdout)
    assert (verdict["valid"], verdict["is_run_profile"]) == (True, True)


def test_a_sweep_goes_on_from_its_rows(tmp_path):
    out = Path(shutil.copy(SAVED / "sweep.csv", tmp_path))
    before = out.read_text().splitlines()
    methods = ",".join(row.split(",")[3] for row in before[1:7])
    options = f"--family counter,wells-2 --sizes 6,7 --workers 1 --methods {methods}".split()
    result = CliRunner().invoke(main, ["sweep", *options, "--out", str(out)])
    after = out.read_text().splitlines()
    assert (result.exit_code, after[:13], len(after)) == (0, before, 25)


@pytest.mark.parametrize(
    ("arguments", "digest"),
    [
        row
        for saved in RELEASES
        for row in json.loads((saved / "generated.json").read_text()).items()
    ],
)
def test_the_same_arguments_generate_the_same_instance(arguments, digest):
    family, n, seed = arguments.split()
    a = arrival.generate(family, int(n), int(seed))
    text = json.dumps([a.names, a.successors, a.origin])
    assert hashlib.sha256(text.encode()).hexdigest()[:16] == digest


@each_release
def test_a_script_runs_unchanged(tmp_path, saved):
    subprocess.run([sys.executable, "-B", saved / "script.py", tmp_path], check=True)


def test_the_scripts_use_every_released_name_and_each_is_still_public():
    code = "".join(path.read_text() for saved in RELEASES for path in saved.glob("*.py"))
    used = set(re.findall(r"arrival\.(\w+)", code))
    assert len(set(arrival.__all__) & used) == 17
