"""A plug-in in a real process: what it writes, and the processes that it starts."""

import json
import subprocess
import sys

import pytest

from arrival import generate, solve
from arrival.base import plugins
from arrival.editing.draft import Draft
from arrival.experiments.plans import Trial
from arrival.experiments.sweep import run_trial
from arrival.formats import write
from arrival.jobs.job import Job, Owner
from tests.jobs.test_jobs import ended

SLIDE = generate("slide", 5)
NOISY = """
import atexit, ctypes, os, subprocess, sys, threading
import arrival

def noise():
    print("<print>")
    sys.stdout.write("<stdout>")
    sys.__stdout__.write("<original>")
    os.write(1, b"<descriptor>")
    ctypes.CDLL(None).printf(b"<C>")
    subprocess.run(["echo", "<child>"])

def rule(instance):
    noise()
    return []

noise()
atexit.register(noise)
threading.Thread(target=lambda: (threading.main_thread().join(), noise())).start()
arrival.register_set("mine", rule)
"""
POOLED = """
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
import arrival

@dataclass
class Name:
    text: str

def named(number):
    return Name(f"v{number}")

def rule(instance):
    with ProcessPoolExecutor(1, multiprocessing.get_context(METHOD)) as pool:
        return [name.text for name in pool.map(named, [2, 4])]

arrival.register_set("mine", rule)
"""


def run(file, source, *arguments):
    file.write_text(source, encoding="utf-8")
    command = [sys.executable, "-c", "from arrival.cli import main; main()", *arguments[:1]]
    command += ["--plugin", file, *arguments[1:]]
    return subprocess.run(command, input=write(Draft.of(SLIDE)), capture_output=True, text=True)


def test_all_that_a_plugin_writes_goes_to_standard_error(tmp_path):
    result = run(tmp_path / "mine.py", NOISY, "solve", "-", "--set", "mine", "--json")
    assert json.loads(result.stdout)["destination"] == solve(SLIDE).destination
    for way in ("print", "stdout", "original", "descriptor", "C", "child"):
        assert result.stderr.count(f"<{way}>") == 4


@pytest.mark.parametrize("target", ["-", "/dev/stdout"])
def test_a_file_on_standard_output_is_whole_and_alone(target, tmp_path):
    result = run(tmp_path / "mine.py", NOISY, "convert", "-", target, "--format", "json")
    assert result.stdout == write(Draft.of(SLIDE))


def test_help_is_a_result_too(tmp_path):
    told = run(tmp_path / "mine.py", NOISY, "choose", "--help").stdout
    assert told.startswith("Usage:") and "mine" in told and "<print>" not in told


def test_the_workers_of_a_sweep_write_to_standard_error(tmp_path):
    flags = "--family=slide", "--sizes=5", "--methods=mine+fps", f"--out={tmp_path / 'x.csv'}"
    told = run(tmp_path / "mine.py", NOISY, "sweep", "--workers=1", *flags).stdout
    assert told == f"{tmp_path / 'x.csv'}: 1 ok.\n"


@pytest.mark.parametrize(("method", "name"), [("spawn", "json.py"), ("forkserver", "my s.v2.py")])
def test_a_pool_of_fresh_processes_can_import_the_plugin(method, name, tmp_path):
    source = f"METHOD = {method!r}{POOLED}"
    result = run(tmp_path / name, source, "choose", "-", "--set", "mine", "--json")
    assert sorted(json.loads(result.stdout)["S"]) == ["v2", "v4"]


def test_a_pool_works_in_a_worker_of_the_app_too(tmp_path):
    (tmp_path / "mine.py").write_text(f"METHOD = 'spawn'{POOLED}", encoding="utf-8")
    plugins.load_file(str(tmp_path / "mine.py"))
    row = ended(Job(run_trial, (Trial("slide", 5, 0, "mine+fps"), 60), 60, None, Owner(), False))
    assert (row.value["status"], row.value["set_size"]) == ("ok", "2")


def test_a_pool_that_starts_as_the_plugin_loads_does_not_start_pools_without_end(tmp_path):
    source = f"METHOD = 'spawn'{POOLED}rule(None)"
    result = run(tmp_path / "mine.py", source, "choose", "-")
    assert result.returncode == 2 and "The plug-in mine.py raised" in result.stderr
