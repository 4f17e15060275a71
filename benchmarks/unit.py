"""The yardstick of the benchmarks: Algorithm 1 as a bare Python loop.

    python -m benchmarks.unit

Times are process CPU time, which other work on the machine hardly changes.
"""

import time
from collections.abc import Callable
from typing import TypeVar

from arrival.families import generate
from arrival.instance import Instance

T = TypeVar("T")

UNIT_STEPS = 10**7


def timed(work: Callable[[], T]) -> tuple[T, float]:
    started = time.process_time()
    return work(), time.process_time() - started


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"


def seconds_per_step(a: Instance, steps: int) -> float:
    """Time the first `steps` steps of the run, which must have that many."""
    s_curr = [even for even, _ in a.successors]
    s_next = [odd for _, odd in a.successors]
    v = a.origin
    started = time.process_time()
    # Counting the steps stands in for the test for a destination, and costs no more.
    for _ in range(steps):
        head = s_curr[v]
        s_curr[v] = s_next[v]
        s_next[v] = head
        v = head
    return (time.process_time() - started) / steps


def unit() -> float:
    """One unit, in seconds: the time of 10^7 steps on this machine, now."""
    return UNIT_STEPS * seconds_per_step(generate("slide", 200), UNIT_STEPS)


if __name__ == "__main__":
    print(f"1 unit = {UNIT_STEPS:,} steps = {unit():.2f} s")
