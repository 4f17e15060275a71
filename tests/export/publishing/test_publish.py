"""`arrival publish`: what it writes, what it leaves alone, and what it refuses."""

import json
import re
import shutil

import pytest
from click.testing import CliRunner

from arrival.base.budget import Budget
from arrival.cli import main
from arrival.export.publishing import python_zip, runtime, site
from arrival.export.publishing.pages import pages_of
from arrival.teaching.lecture.entries import our_entries
from tests.teaching.student.tab import Tab

EXERCISE = "title: Work\ngraph: counter 3\nquestion: Q\nanswer: flow\n"


@pytest.fixture
def publish(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "work.txt").write_text(EXERCISE)
    (tmp_path / "view.txt").write_text("title: </script>\ngraph: tour\n")
    return lambda *arguments: CliRunner().invoke(main, ["publish", *arguments])


def files_in(folder):
    return {str(p.relative_to(folder)): p.read_bytes() for p in folder.rglob("*") if p.is_file()}


def test_our_course_is_one_file_of_under_3_MB(publish, tmp_path):
    assert publish("L.HTML", "view.txt", "--ours").exit_code == 0
    page = (tmp_path / "L.HTML").read_text(encoding="utf-8")
    book = json.loads(re.search('id="arrival-book">(.*?)</script>', page)[1])
    assert len(page.encode()) < 3_000_000 and not re.search(' (src|href)="(?!data:)', page)
    titles = [entry["title"] for entry in book["pages"]]
    assert titles[:17] == [entry.lesson.title for entry in our_entries()[:17]]
    assert len(titles) == 17 + 8 + 1 and titles[-1] == "</script>"


@pytest.mark.parametrize("entry", our_entries()[:-1:4], ids=lambda entry: entry.address)
def test_a_recorded_chapter_replies_as_the_app_does(entry):
    (page,) = pages_of(entry.lesson, 0, Budget(60))
    others = [["123456789", page["others"][1]]] if "others" in page else []
    assert len(page["replies"]) > 2
    for given, changes in json.loads(json.dumps(page["replies"] + others)):
        live = Tab(entry.lesson).do("check", given=given).question
        recorded = changes["lesson"]["question"]
        assert (recorded["reply"], recorded["finished"]) == (live["reply"], live["finished"])


def test_publishing_again_replaces_only_our_files_and_keeps_what_has_not_changed(
    publish, tmp_path, monkeypatch
):
    (folder := tmp_path / "out").mkdir()
    (folder / ".nojekyll").write_text("")
    assert publish("out", "work.txt", "view.txt").exit_code == 0
    (folder / "CNAME").write_text("mine")
    (folder / "lab" / "notes.txt").write_text("mine")
    before = files_in(folder)
    monkeypatch.delattr(site, "exercise_files")
    assert publish("out", "work.txt").exit_code == 0
    after = files_in(folder)
    assert [name[:9] for name in before.keys() - after.keys()] == ["lab/page-"]
    assert {name for name in after if after[name] != before[name]} == {
        "index.html",
        "arrival-site.json",
    }
    assert publish("out", "view.txt").exit_code == 0
    assert not [name for name in files_in(folder) if "pyodide" in name or "exercise" in name]
    assert (folder / "CNAME").exists() and (folder / "lab" / "notes.txt").exists()


@pytest.mark.parametrize(
    "listed", [None, "{", '{"files": ["../work.txt"]}', '{"files": ["mine.txt"]}']
)
def test_a_folder_of_other_files_is_refused_whole(publish, tmp_path, listed):
    (folder := tmp_path / "out").mkdir()
    (folder / "mine.txt").write_text("mine")
    if listed:
        (folder / "arrival-site.json").write_text(listed)
    before, result = files_in(tmp_path), publish("out", "view.txt")
    assert result.exit_code == 2 and ("damaged" if listed else "other files") in result.stderr
    assert files_in(tmp_path) == before


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["out"], "nothing to publish"),
        (["work.txt", "view.txt"], "OUT comes first"),
        (["out", "missing.txt"], "no such file"),
        (["out.html", "late.txt"], "late.txt: Line 3: The last step is 42"),
        (["out", "endless.txt"], "endless.txt: Line 4: The run ends after"),
        (["out", "work.txt", "--runtime", "view.txt"], "no whole .tgz"),
        (["out", "work.txt", "--runtime", "."], "it lacks pyodide-lock.json"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(publish, tmp_path, arguments, cause):
    (tmp_path / "late.txt").write_text("title: T\ngraph: tour\nsteps: 50 to 60")
    (tmp_path / "endless.txt").write_text(EXERCISE.replace("flow", "next 40"))
    before, result = files_in(tmp_path), publish(*arguments)
    assert result.exit_code == 2 and cause in result.stderr and files_in(tmp_path) == before


def test_without_npm_the_runtime_comes_from_a_path_once_and_is_checked(
    publish, tmp_path, monkeypatch
):
    shutil.copytree(
        runtime.runtime_folder(),
        tmp_path / "given",
        ignore=lambda _, names: [n for n in names if "compiled" in n or n[0] == "."],
    )
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("PATH", "")
    assert "there is no npm" in publish("out", "work.txt").stderr
    assert python_zip.NOT_COMPILED in publish("out", "work.txt", "--runtime", "given").stderr
    assert publish("out", "work.txt").exit_code == 0
    (tmp_path / "given" / "pyodide.mjs").write_text("other")
    assert "pyodide.mjs has another hash" in publish("out", "work.txt", "--runtime", "given").stderr
