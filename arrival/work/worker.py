"""The process of one job. It reads a pickled task, and writes pickled `Outcome`s.

The end of its input cancels it, so it also ends when the server does.
"""

import os
import pickle
import sys
import threading

from arrival.budget import Budget
from arrival.work.outcome import Outcome, State, attempt


def main() -> None:
    # Keep the pipe to ourselves: whatever a library prints goes to the server's log.
    pipe = os.fdopen(os.dup(1), "wb")
    os.dup2(2, 1)
    function, arguments, seconds = pickle.load(sys.stdin.buffer)
    cancelled = threading.Event()

    def watch() -> None:
        os.read(0, 1)
        cancelled.set()

    def report(outcome: Outcome[object]) -> None:
        pickle.dump(outcome, pipe)
        pipe.flush()

    threading.Thread(target=watch, daemon=True).start()
    budget = Budget(
        seconds, lambda text: report(Outcome(State.RUNNING, None, text)), cancelled.is_set
    )
    report(attempt(function, arguments, budget))


if __name__ == "__main__":
    try:
        main()
    except (BrokenPipeError, EOFError, KeyboardInterrupt):
        os._exit(1)  # The server has gone, and no one is left to tell.
