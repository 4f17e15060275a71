"""What a visitor's link can do with a method's name: ask for it, and never load it."""

import ast
from dataclasses import replace

import pytest

from arrival.base import plugins
from arrival.base.errors import ArrivalError
from arrival.base.installation import PACKAGE
from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.ui.state.settings import Settings
from arrival.ui.state.snapshot import Snapshot, pack, unpack
from tests.own.conftest import PLUGIN

DRAFT = replace(Draft.of(generate("slide", 7)), S=("v1",))


def test_a_link_keeps_a_method_that_is_here_and_tells_of_one_that_is_not():
    packed = pack(Snapshot(DRAFT, Settings(method="Start", search="climb", uniform_cap=True)))
    opened = unpack(packed)
    assert (opened.draft.S, opened.settings) == (("v1",), Settings(uniform_cap=True))
    assert "no rule 'Start'" in opened.notice and "no search 'climb'" in opened.notice
    plugins.load_file(PLUGIN)
    opened = unpack(packed)
    assert (opened.settings.method, opened.settings.search, opened.notice) == ("Start", "climb", "")


@pytest.mark.parametrize("name", [PLUGIN, "plugin.py", "tests.own.plugin:climb"])
def test_a_link_cannot_name_a_file(name):
    with pytest.raises(ArrivalError, match="'search'"):
        unpack(pack(Snapshot(DRAFT, Settings(search=name))))
    assert not plugins.loaded()


def test_only_the_commands_and_the_workers_can_reach_the_loader():
    def imports_it(node):
        names = [f"{node.module}.{alias.name}" for alias in node.names]
        return any(name.startswith("arrival.base.plugins") for name in names)

    users = {
        path.relative_to(PACKAGE).as_posix()
        for path in [*PACKAGE.rglob("*.py"), *(PACKAGE.parent / "pages").glob("*.py")]
        for node in ast.walk(ast.parse(path.read_text("utf-8")))
        if isinstance(node, ast.ImportFrom) and imports_it(node)
    }
    workers = {"jobs/job.py", "jobs/worker.py", "experiments/pool.py", "base/plugged.py"}
    assert users == {"cli/arguments.py", "own/following.py", *workers}  # The second names no file.
