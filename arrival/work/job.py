"""One call, in a worker process.

This is a plain subprocess: `multiprocessing` would fork a threaded server, or run the app's script
again in the child.
"""

import os
import pickle
import subprocess
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any

import arrival
from arrival.work.outcome import Outcome, State

_GRACE = 3.0  # Seconds that a worker has to hand in what it found, before it is killed.
_UNWATCHED = 15.0  # Seconds after which a job that no one looks at is given up.


class Job:
    """`outcome` follows the worker. Until it ends, the value is `so_far`."""

    def __init__(
        self, function: Callable[..., Any], arguments: tuple[Any, ...], seconds: float, so_far: Any
    ) -> None:
        self.outcome: Outcome[Any] = Outcome(State.RUNNING, so_far)
        self.abandoned = False
        self.seconds = seconds
        self.started = self._watched = time.monotonic()
        self._cancelled = threading.Event()
        self._task = pickle.dumps((function, arguments, seconds))
        threading.Thread(target=self._supervise, daemon=True).start()

    def watch(self) -> Outcome[Any]:
        self._watched = time.monotonic()
        return self.outcome

    def cancel(self) -> None:
        self._cancelled.set()

    def _supervise(self) -> None:
        # The worker must find this very package, even where it is not installed.
        paths = [str(Path(arrival.__file__).parent.parent), os.environ.get("PYTHONPATH", "")]
        with subprocess.Popen(
            [sys.executable, "-P", "-m", "arrival.work.worker"],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"PYTHONPATH": os.pathsep.join(filter(None, paths))},
        ) as process:
            assert process.stdin
            listener = threading.Thread(target=self._listen, args=(process,), daemon=True)
            listener.start()
            with suppress(OSError):
                process.stdin.write(self._task)
                process.stdin.flush()
            self._task = b""
            while listener.is_alive() and not self._cancelled.wait(0.05):
                self.abandoned = time.monotonic() - self._watched > _UNWATCHED
                if self.abandoned or time.monotonic() - self.started > self.seconds + _GRACE:
                    break
            with suppress(OSError):
                process.stdin.close()
            listener.join(_GRACE)
            crashed = not listener.is_alive()
            process.kill()
            listener.join()
        if self.outcome.state is State.RUNNING:
            late = f"The time limit of {self.seconds:g} s ran out."
            message = "Cancelled." if self._cancelled.is_set() else late
            if crashed:
                message = "The computation broke off. Try a smaller graph or a smaller S."
            self.outcome = replace(self.outcome, state=State.STOPPED, message=message)

    def _listen(self, process: "subprocess.Popen[bytes]") -> None:
        assert process.stdout
        with suppress(EOFError, pickle.UnpicklingError):
            while self.outcome.state is State.RUNNING:
                news = pickle.load(process.stdout)
                keep = news.value is None and news.state is not State.DONE
                self.outcome = replace(news, value=self.outcome.value) if keep else news
