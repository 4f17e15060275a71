"""What only a real process shows: pipes, signals, terminals and imports."""

import os
import pty
import signal
import subprocess
import sys
from subprocess import PIPE

import pytest

from arrival import generate
from arrival.editing.draft import Draft
from arrival.formats import write

# A test run in the background of a shell inherits an ignored SIGINT.
ARRIVAL = [
    sys.executable,
    "-c",
    "import signal; signal.signal(signal.SIGINT, signal.default_int_handler)\n"
    "from arrival.cli import main; main()",
]


def test_the_library_and_the_commands_load_nothing_heavy():
    code = "import sys, arrival, arrival.cli; print(*sys.modules)"
    modules = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert "arrival.solve" in modules
    assert {"streamlit", "pandas", "highspy", "numpy"}.isdisjoint(modules)


def test_a_closed_pipe_is_silent():
    reader, writer = os.pipe()
    os.close(reader)
    result = subprocess.run([*ARRIVAL, "generate", "slide", "9"], stdout=writer, stderr=PIPE)
    os.close(writer)
    assert (result.returncode, result.stderr) == (1, b"")


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="Only Linux has /dev/full.")
def test_a_full_disk_is_one_line():
    with open("/dev/full", "w") as full:
        result = subprocess.run([*ARRIVAL, "generate", "slide", "9"], stdout=full, stderr=PIPE)
    assert (result.returncode, result.stderr) == (1, b"Error: No space left on device.\n")


@pytest.mark.parametrize("unbuffered", ["", "1"])
@pytest.mark.parametrize(
    "command",
    [
        "generate slide 9",
        "convert - -",
        "solve - --json",
        "solve - --json --plugin /dev/null",
        "-h",
    ],
)
def test_a_write_that_is_cut_short_is_an_error(command, unbuffered, tmp_path):
    limit = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100))\n"
    with (tmp_path / "out").open("wb") as out:
        result = subprocess.run(
            [*ARRIVAL[:2], limit + ARRIVAL[2], *command.split()],
            input=write(Draft.of(generate("slide", 9))).encode(),
            env={**os.environ, "PYTHONUNBUFFERED": unbuffered, "PYTHONDONTWRITEBYTECODE": "1"},
            stdout=out,
            stderr=PIPE,
        )
    assert (result.returncode, result.stderr) == (1, b"Error: File too large.\n")


def test_a_terminal_without_greek_letters():
    text = write(Draft.of(generate("slide", 9))).encode()
    environment = {**os.environ, "PYTHONIOENCODING": "cp1252"}
    command = [*ARRIVAL, "choose", "-", "--set", "phi"]
    assert b"A \\u03c6-set" in subprocess.check_output(command, input=text, env=environment)
    assert b"--phi" in subprocess.check_output([*command, "--help"], env=environment)


def test_progress_shows_on_a_terminal_and_ctrl_c_ends_it(tmp_path):
    path = tmp_path / "counter.json"
    path.write_text(write(Draft.of(generate("counter", 80))))
    screen, terminal = pty.openpty()
    process = subprocess.Popen([*ARRIVAL, "multirun", path], stdout=PIPE, stderr=terminal)
    os.close(terminal)
    shown = b""
    try:
        while b"iterations" not in shown:
            shown += os.read(screen, 1000)
        process.send_signal(signal.SIGINT)
        while b"\n" not in shown:
            shown += os.read(screen, 1000)
        assert (process.communicate()[0], process.returncode) == (b"", 130)
    finally:
        process.kill()
        os.close(screen)
    assert shown.endswith(b"\rInterrupted.\r\n")
