"""Runs of a sweep side by side, in local processes or on a Dask cluster."""

import signal
from collections.abc import Iterable, Iterator
from concurrent.futures import FIRST_COMPLETED, Executor, Future, ProcessPoolExecutor, wait
from contextlib import contextmanager
from itertools import islice

from arrival.errors import ArrivalError
from arrival.experiments.sweep import Row, Trial, run_trial

_MOST_PENDING = 2_000


@contextmanager
def executor(workers: int | None, scheduler: str | None) -> Iterator[Executor]:
    if scheduler is None:
        # Ctrl-C is for the command alone, or each worker would print a traceback.
        quiet = signal.SIGINT, signal.SIG_IGN
        pool = ProcessPoolExecutor(workers, initializer=signal.signal, initargs=quiet)
        try:
            yield pool
        finally:
            pool.shutdown(cancel_futures=True)
        return
    try:
        from distributed import Client
    except ImportError:
        raise ArrivalError("--scheduler needs Dask: pip install 'arrival-lab[cluster]'.") from None
    try:
        client = Client(scheduler, timeout=10)
    except (OSError, ValueError):
        raise ArrivalError(
            f"No Dask scheduler answers at {scheduler}. Start one with `dask scheduler`, "
            "and give its address, such as tcp://127.0.0.1:8786."
        ) from None
    with client:  # Dask runs the trials of a lost worker again.
        yield client.get_executor(pure=False)


def rows_from(pool: Executor, trials: Iterable[Trial], seconds: float) -> Iterator[Row]:
    """Each row as soon as it is finished."""
    waiting = iter(trials)
    pending: set[Future[Row]] = set()
    while True:
        more = islice(waiting, _MOST_PENDING - len(pending))
        pending |= {pool.submit(run_trial, trial, seconds) for trial in more}
        if not pending:
            return
        done, pending = wait(pending, return_when=FIRST_COMPLETED)
        yield from (future.result() for future in done)
