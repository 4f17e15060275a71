"""Work side by side, such as a sweep's runs, in local processes or on a Dask cluster."""

import logging
import multiprocessing
import os
import signal
import threading
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import BrokenExecutor, Executor, Future, ProcessPoolExecutor
from contextlib import AbstractContextManager, contextmanager, suppress
from dataclasses import dataclass
from queue import Empty, SimpleQueue
from typing import TypeVar

from arrival.base.errors import ArrivalError
from arrival.base.plugins import loaded, with_plugins
from arrival.experiments.plans import Row, Trial
from arrival.experiments.sweep import failed_row, run_trial

T = TypeVar("T")

_MOST_PENDING = 2_000
_LOOK_EVERY = 0.5  # Seconds between looks at the connection, while no run ends.
_DEADLY = "This run ended its worker again and again, perhaps for lack of memory."


class SchedulerLost(BrokenExecutor):
    pass


@dataclass(frozen=True)
class WorkerPool:
    executor: Executor
    connected: Callable[[], bool] = lambda: True
    killed: tuple[type[Exception], ...] = ()  # What a run raises that lost too many workers.

    def submit(self, function: Callable[..., T], *arguments: object) -> Future[T]:
        """The worker first runs the plug-ins that this process has."""
        return self.executor.submit(with_plugins, loaded(), function, *arguments)


def open_pool(workers: int | None, scheduler: str | None) -> AbstractContextManager[WorkerPool]:
    return _processes(workers) if scheduler is None else _cluster(scheduler)


def rows_from(pool: WorkerPool, trials: Iterable[Trial], seconds: float) -> Iterator[Row]:
    """Each row as soon as it is finished."""
    suspects = []
    for trial, future in _ended(pool, trials, seconds, _MOST_PENDING):
        if isinstance(future.exception(), pool.killed):
            suspects.append(trial)
        else:
            yield future.result()
    # Dask also blames the runs that only waited on a worker that died, so each is tried alone.
    for trial, future in _ended(pool, suspects, seconds, 1):
        deadly = isinstance(future.exception(), pool.killed)
        yield failed_row(trial, _DEADLY) if deadly else future.result()


def _ended(
    pool: WorkerPool, trials: Iterable[Trial], seconds: float, at_once: int
) -> Iterator[tuple[Trial, Future[Row]]]:
    """Each run as it ends. All that have ended come before a `SchedulerLost`."""
    ended: SimpleQueue[Future[Row]] = SimpleQueue()
    pending: dict[Future[Row], Trial] = {}
    todo = iter(trials)
    trial, lost = next(todo, None), False
    while trial or pending:
        lost = lost or not pool.connected()
        if ended.empty() and lost:
            raise SchedulerLost
        if ended.empty() and trial and len(pending) < at_once:
            try:
                future = pool.submit(run_trial, trial, seconds)
            except Exception:  # Dask has no one class for a closed connection.
                if pool.connected():
                    raise
                continue
            pending[future], trial = trial, next(todo, None)
            future.add_done_callback(ended.put)
            continue
        with suppress(Empty):
            future = ended.get(timeout=_LOOK_EVERY)
            if future.cancelled():  # As Dask does to every run when the connection breaks.
                lost = True
            else:
                yield pending.pop(future), future


@contextmanager
def _processes(workers: int | None) -> Iterator[WorkerPool]:
    others = set(multiprocessing.active_children())
    executor = ProcessPoolExecutor(workers, initializer=_serve_the_command)
    try:
        yield WorkerPool(executor)
    except BaseException:  # Such as Ctrl-C, which must not wait for the runs under way.
        for worker in set(multiprocessing.active_children()) - others:
            worker.kill()
        raise
    finally:
        executor.shutdown()


@contextmanager
def _cluster(scheduler: str) -> Iterator[WorkerPool]:
    try:
        from distributed import Client, KilledWorker
    except ImportError:
        raise ArrivalError("--scheduler needs Dask: pip install 'arrival-lab[cluster]'.") from None
    try:
        client = Client(scheduler, timeout=10)
    except (OSError, ValueError):
        raise ArrivalError(
            f"No Dask scheduler answers at {scheduler}. Start one with `dask scheduler`, "
            "and give its address, such as tcp://127.0.0.1:8786."
        ) from None
    logging.disable(logging.CRITICAL)  # Dask would log a traceback for each run that it loses.
    try:
        with client:  # Dask runs the trials of a lost worker again.
            executor = client.get_executor(pure=False)
            yield WorkerPool(executor, lambda: client.status == "running", (KilledWorker,))
    finally:
        logging.disable(logging.NOTSET)


def _serve_the_command() -> None:
    """Leave Ctrl-C to it, or each worker would print a traceback. End with it, however it ends."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def follow() -> None:
        if command := multiprocessing.parent_process():
            command.join()
            os._exit(1)

    threading.Thread(target=follow, daemon=True).start()
