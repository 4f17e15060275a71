import csv
import os
import signal
import subprocess
import sys
import threading
import time
from contextlib import suppress

import dask
import pytest
from click.testing import CliRunner
from distributed import LocalCluster

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, TimeLimit
from arrival.cli import main
from arrival.experiments.plans import KEY, Trial, plan
from arrival.experiments.results import as_csv, resume
from arrival.experiments.resuming import run_all
from arrival.experiments.sweep import disagreements, ranking, run_trial
from arrival.experiments.tally import Tally
from arrival.families import generate
from arrival.run import simulate

METHODS = ["simulation", "auto", "phi=0.4+fps", "fvs+nested+greedy", "traps+least", "none+kleene"]
ON_LOOPBACK = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 1}


def sweep(out, *flags, sizes="6,8", seeds=2):
    arguments = ["--family", "slide", "--sizes", sizes, "--seeds", str(seeds), "--out", str(out)]
    return CliRunner().invoke(main, ["sweep", *arguments, *flags])


def keys(out):
    return sorted(tuple(row[column] for column in KEY) for row in csv.DictReader(out.open()))


def test_every_method_gives_simulations_answer_within_its_bounds():
    rows = run_all(plan(["race", "random"], "7, 10", 3, METHODS), 30, Budget())
    assert len(rows) == 72 and not disagreements(rows)
    for row in rows:
        a = generate(row["family"], int(row["n"]), int(row["seed"]))
        assert row["destination"] == a.names[simulate(a).vertex]
        for figure in ("steps", "probes", "iterations"):
            assert not row[f"{figure}_bound"] or int(row[figure] or 0) <= int(
                row[f"{figure}_bound"]
            )


def test_methods_are_ranked_on_the_instances_that_all_have_a_value_for():
    cells = [
        (0, "x", "2"),
        (0, "y", "1"),
        (1, "x", "8"),
        (1, "y", "100"),
        (2, "x", "9"),
        (2, "y", ""),
    ]
    rows = [
        {"family": "f", "n": "1", "seed": seed, "method": method, "status": "ok", "probes": probes}
        for seed, method, probes in cells
    ]
    assert ranking(rows, "probes") == (2, [("x", pytest.approx(4)), ("y", pytest.approx(10))])
    assert ranking(rows[3:5], "probes") == (0, [])


def test_a_run_that_times_out_is_a_row_and_cancelling_keeps_the_others():
    assert run_trial(Trial("counter", 80, 0, "simulation"), 0.01)["status"] == "timeout"
    shared = []
    budget = Budget(cancelled=lambda: len(shared) == 2, shared=shared.append)
    with pytest.raises(TimeLimit) as stop:
        run_all(plan(["slide"], "5", 9, ["auto"]), 30, budget)
    assert len(stop.value.partial) == 2


@pytest.mark.parametrize(
    ("family", "sizes", "method", "cause"),
    [
        ("x", "4", "auto", "no family"),
        ("slide", "4.5", "auto", "A size"),
        ("slide", "4", "phi", "no method"),
    ],
)
def test_a_bad_plan_names_its_cause(family, sizes, method, cause):
    with pytest.raises(ArrivalError, match=cause):
        plan([family], sizes, 1, [method])


def test_the_command_resumes_after_a_torn_row_and_flags_a_wrong_one(tmp_path):
    out = tmp_path / "runs.csv"
    assert sweep(out).exit_code == 0
    whole, lines = keys(out), out.read_text().splitlines(keepends=True)
    out.write_text("".join(lines[:6]) + lines[6][:9])
    assert "11 runs to go" in sweep(out).stderr
    assert keys(out) == whole and out.read_text().startswith("".join(lines[:6]))
    text = out.read_text()
    out.write_text(text.replace(",d,", ",x,", 1).replace(",dbar,", ",x,", 1))
    result = sweep(out)
    assert result.exit_code == 1 and "METHODS DISAGREE" in result.stderr


def test_a_tally_knows_the_runs_to_go_and_the_rows_that_disagree():
    trials = plan(["slide", "race"], "5, 7", 3, ["auto", "simulation"])
    rows, tally = run_all(trials, 30, Budget()), Tally(trials)
    assert [trials.place_of(row) for row in rows] == [*range(24)]
    others = [rows[0] | {"seed": seed, "method": "auto"} for seed in ("3", "00", "x", "9" * 5000)]
    kept = [*rows[1:20], rows[5] | {"steps": "0"}, *others, rows[0] | {"n": "6"}]
    for row in kept:
        tally.add(row)
    assert [trial.key for trial in tally.todo()] == [
        tuple(row[column] for column in KEY) for row in (rows[0], *rows[20:])
    ]
    assert tally.to_go == 5
    (difference,) = tally.disagreements(kept)
    assert difference.startswith("On slide, n = 5, seed 2, auto gives the steps")


@pytest.mark.parametrize(
    "text",
    ["my,data\n", "x" * 500_000, as_csv([]) + "x" * 500_000, "\n" * 10_000 + "my,data\n"],
    ids=["table", "line", "cell", "blank start"],
)
def test_another_file_is_left_alone(tmp_path, text):
    (tmp_path / "mine.csv").write_text(text)
    assert sweep(tmp_path / "mine.csv").exit_code == 2
    assert (tmp_path / "mine.csv").read_text() == text


def test_a_file_with_the_first_columns_always_resumes(tmp_path):
    (tmp_path / "runs.csv").write_text(
        "family,n,seed,method,status,seconds,destination,steps,set_size,probes,iterations,"
        "probes_bound,iterations_bound,steps_bound,message\n"
        "slide,6,0,auto,timeout,1.000000,,,,,,,,126,Not decided in 1 s.\n"
    )
    result = sweep(tmp_path / "runs.csv", "--methods", "auto", sizes="6", seeds=1)
    assert "has 1 row. 0 runs to go" in result.stderr


def test_an_endless_file_is_not_read(tmp_path):
    os.mkfifo(tmp_path / "pipe")
    assert "not a plain file" in sweep(tmp_path / "pipe").stderr


@pytest.mark.parametrize(
    ("separator", "encoding"), [(",", "utf-8-sig"), (";", "cp1252"), ("\t", "utf-16")]
)
def test_the_command_resumes_from_what_a_spreadsheet_saved(tmp_path, separator, encoding):
    out = tmp_path / "runs.csv"
    rows = run_all(plan(["slide"], "6", 1, ["auto"]), 30, Budget())
    header, row = as_csv([rows[0] | {"steps": "1.2E+01"}]).splitlines()
    saved = f"Läufe\r\n\r\n{header.upper()}\r\n{row}\r\n,,\r\n".replace(",", separator)
    out.write_bytes(saved.encode(encoding))
    result = sweep(out, "--methods", "auto,simulation", sizes="6", seeds=1)
    assert result.exit_code == 0 and "has 1 row. 1 run to go" in result.stderr
    assert [row["method"] for row in resume(out)] == ["auto", "simulation"]
    assert "Läufe".encode(encoding if separator == ";" else "utf-8") in out.read_bytes()


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_the_workers_end_with_the_command(tmp_path, ending):
    out = tmp_path / "runs.csv"
    flags = "--family=counter", "--sizes=3,90", "--methods=simulation", "--time-limit=inf", "--out"
    start = "import signal as s; s.signal(s.SIGINT, s.default_int_handler); import arrival.cli as c"
    command = [sys.executable, "-c", f"{start}; c.main()", "sweep", *flags, out]
    with subprocess.Popen(command, stderr=subprocess.PIPE, start_new_session=True) as process:
        try:
            while process.poll() is None and not (out.exists() and keys(out)):
                time.sleep(0.02)
            process.send_signal(ending)
            # The workers hold this pipe too, so it closes only when all of them have ended.
            assert b"Traceback" not in process.communicate(timeout=30)[1]
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, signal.SIGKILL)
    assert len(keys(out)) == 1


def test_no_row_is_lost_with_a_worker_of_a_dask_cluster(tmp_path):
    out, rows_at_loss = tmp_path / "runs.csv", []
    with LocalCluster(n_workers=2, **ON_LOOPBACK) as cluster:
        victim = cluster.workers[0].pid

        def end_a_worker():
            for _ in range(6000):
                if out.exists() and (rows := out.read_text().count("\n") - 1) >= 3:
                    os.kill(victim, signal.SIGKILL)
                    return rows_at_loss.append(rows)
                time.sleep(0.01)
            return None

        threading.Thread(target=end_a_worker, daemon=True).start()
        flags = "--methods", "simulation", "--time-limit", "0.1", "--scheduler"
        result = sweep(out, *flags, cluster.scheduler_address, sizes="90", seeds=24)
    assert result.exit_code == 0, result.output
    assert 3 <= rows_at_loss[0] < 24
    assert keys(out) == sorted(trial.key for trial in plan(["slide"], "90", 24, ["simulation"]))


def test_a_run_that_keeps_killing_its_worker_is_a_row_that_says_so(tmp_path, monkeypatch):
    def deadly_for_seed_1(trial, seconds):
        return os._exit(1) if trial.seed == 1 else run_trial(trial, seconds)

    monkeypatch.setattr("arrival.experiments.pool.run_trial", deadly_for_seed_1)
    out = tmp_path / "runs.csv"
    with (
        dask.config.set({"distributed.scheduler.allowed-failures": 0}),
        LocalCluster(n_workers=1, **ON_LOOPBACK) as cluster,
    ):
        flags = "--methods", "simulation", "--scheduler", cluster.scheduler_address
        result = sweep(out, *flags, sizes="6", seeds=4)
    assert result.exit_code == 0, result.output
    rows = sorted(resume(out), key=lambda row: row["seed"])
    assert [row["status"] for row in rows] == ["ok", "error", "ok", "ok"]
    assert "ended its worker" in rows[1]["message"]


def test_a_lost_scheduler_is_a_message_and_the_finished_rows_are_kept(tmp_path):
    out = tmp_path / "runs.csv"
    program = (
        "from distributed import LocalCluster\n"
        f"cluster = LocalCluster(n_workers=1, processes=False, protocol='tcp', **{ON_LOOPBACK})\n"
        "print(cluster.scheduler_address, flush=True); input()"
    )
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", program], **pipes) as cluster:
        flags = "--family slide --sizes 90 --seeds 900 --methods simulation --time-limit 0.1"
        flags += f" --scheduler {cluster.stdout.readline()}"
        command = [sys.executable, "-c", "from arrival.cli import main; main()", "sweep"]
        with subprocess.Popen(
            [*command, *flags.split(), "--out", out], stderr=subprocess.PIPE, text=True
        ) as sweeping:
            while sweeping.poll() is None and not (out.exists() and len(keys(out)) >= 3):
                with suppress(subprocess.TimeoutExpired):
                    sweeping.wait(0.05)
            cluster.kill()
            told = sweeping.communicate(timeout=60)[1]
    assert sweeping.returncode == 1 and "Traceback" not in told, told
    assert f"was lost. {out} keeps {len([*resume(out)])} rows." in told and len(keys(out)) >= 3
