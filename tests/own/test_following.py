"""Plug-ins that are saved while the app runs."""

import os
from itertools import count

import pytest

from arrival.base import plugins
from arrival.own import following
from arrival.own.following import PluginState, plugin_state
from arrival.sets import SETS

_times = count(1_000_000)
RULE = "import arrival\narrival.register_set({name!r}, lambda instance: [])\n"


def save(path, text):
    path.write_text(text)
    os.utime(path, (next(_times),) * 2)


def own():
    return [name for name, rule in SETS.items() if rule.is_own]


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setattr(following, "_state", PluginState())
    save(path := tmp_path / "mine.py", RULE.format(name="first"))
    plugins.load_file(str(path))
    return path


def test_without_plug_ins_nothing_is_followed():
    assert plugin_state() is None


def test_a_saved_plug_in_replaces_what_it_registered(path):
    assert plugin_state() == PluginState(0)
    save(path, RULE.format(name="second"))
    assert (plugin_state(), own()) == (PluginState(1), ["second"])
    assert "second" in plugins.loaded()[0].source


@pytest.mark.parametrize("fault", ["def (", "raise SystemExit", "1 / 0"])
def test_a_broken_save_leaves_the_last_good_version_for_all_jobs(path, fault):
    save(path, RULE.format(name="second") + fault)
    assert "mine.py" in plugin_state().error
    assert str(path.parent) not in plugin_state().error
    assert own() == ["first"]
    assert "first" in plugins.loaded()[0].source
    save(path, RULE.format(name="third"))
    assert (plugin_state(), own()) == (PluginState(1), ["third"])


def test_a_module_beside_the_plug_in_is_followed_too(path):
    save(module := path.with_name("followed_name.py"), "NAME = 'second'")
    save(path, "from followed_name import NAME\n" + RULE.replace("{name!r}", "NAME"))
    assert (plugin_state().loads, own()) == (1, ["second"])
    save(module, "NAME = 'thirds'")
    assert (plugin_state().loads, own()) == (2, ["thirds"])
