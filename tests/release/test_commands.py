"""The commands of d65d9fc still print and write what they did, with its plug-in too."""

import csv
import json
import shutil
import subprocess
import sys
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from click.testing import CliRunner

from arrival.base.budget import Budget
from arrival.cli import main
from arrival.teaching.lessons import read_exercise
from arrival.teaching.link import exercise_in
from arrival.teaching.variants import variant
from tests.release.saved import SECOND

PRINTED = json.loads((SECOND / "commands.json").read_text(encoding="utf-8"))


def run(words):
    """A plug-in gets a process of its own, since what it registers stays."""
    if "--plugin" not in words:
        result = CliRunner().invoke(main, words, catch_exceptions=False)
        assert result.exit_code == 0, result.stderr
        return result.stdout
    command = [sys.executable, "-B", "-c", "from arrival.cli import main; main()", *words]
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def rows_of(path):
    with open(path, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@pytest.fixture(autouse=True)
def among_the_files(monkeypatch):
    monkeypatch.chdir(SECOND)


@pytest.mark.parametrize("command", PRINTED)
def test_the_json_keeps_its_keys_and_values(command):
    printed = json.loads(run([*command.split(), "--json"]))
    assert {key: printed[key] for key in PRINTED[command]} == PRINTED[command]


@pytest.mark.parametrize(
    ("table", "options"), [("flow", ""), ("trace", ""), ("probes", "--show tarski --search nested")]
)
def test_a_table_of_counts_is_written_as_it_was(table, options, tmp_path):
    out = tmp_path / "out.csv"
    run(["convert", "graph-json.json", str(out), "--format", table, *options.split()])
    assert out.read_bytes() == Path(f"{table}.csv").read_bytes()


def test_a_sweep_with_a_plug_in_goes_on_from_its_rows(tmp_path):
    out = shutil.copy("sweep.csv", tmp_path)
    options = "--plugin plugin.py --family rails,rough --sizes 6,7 --workers 1 --methods"
    run(["sweep", *options.split(), "auto,farthest+climb,fvs+nested+topological", "--out", out])
    assert rows_of(out)[:6] == rows_of("sweep.csv") and len(rows_of(out)) == 12


def test_a_lesson_keeps_its_key(tmp_path):
    run(["exercises", "lesson.txt", str(out := tmp_path / "key.csv"), "--variants=2", "--seed=7"])
    bare = [[row | {"link": ""} for row in rows_of(path)] for path in (out, "key.csv")]
    assert bare[0] == bare[1]


@pytest.mark.parametrize("number", [1, 2])
def test_the_link_in_a_key_opens_the_variant_that_accepts_its_answers(number):
    rows = [row for row in rows_of("key.csv") if row["variant"] == str(number)]
    link = {name: value for name, (value,) in parse_qs(urlsplit(rows[0]["link"]).fragment).items()}
    exercise = exercise_in(link["lesson"])
    assert exercise.source == read_exercise(Path("lesson.txt").read_bytes(), SECOND).source
    tasks = variant(exercise, int(link["variant"]), int(link["seed"]), Budget()).tasks
    for task, row in zip(tasks, rows, strict=True):
        assert task.check(row["answer"].removeprefix("'"), Budget()).right
