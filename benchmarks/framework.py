"""The paper's algorithm against following the train, on 32-vertex slides.

    python -m benchmarks.framework

A φ-set with the Fearnley-Pálvölgyi-Savani search must be at least 20 times faster, in the median,
than a bare simulation loop would be: its exact number of steps times the measured time of a step.
"""

import statistics
import sys
import time
from bisect import bisect_left

from arrival.families import generate
from arrival.flow import destination, is_run_profile, outflow
from arrival.instance import Instance
from arrival.multirun import Inflow
from arrival.solve import Solution, solve
from benchmarks.unit import UNIT_STEPS, unit

N = 32
SEEDS = range(9)
TARGET = 20


def run_profile(a: Instance, solution: Solution) -> tuple[int, ...]:
    """The train's own counts. The solution's flow may be larger, which would flatter the search.

    With S = {v}, the least w with F(w) ≤ w is the number of visits to v. The busiest vertex leaves
    the shortest multi-runs.
    """
    x = [solution.flow[name][parity] for name in a.names[:-2] for parity in ("even", "odd")]
    v = max(range(a.n), key=lambda u: outflow(x, u))
    inflow = Inflow(a, [v])
    visits = bisect_left(range(outflow(x, v)), True, key=lambda w: inflow.F([w])[0] <= w)
    profile = inflow.profile([visits])
    if not is_run_profile(a, profile) or a.names[destination(a, profile)] != solution.destination:
        raise AssertionError("The run profile does not confirm the solution.")
    return profile


def main() -> int:
    per_step = unit() / UNIT_STEPS
    print(f"The bare loop takes {per_step * 1e9:.0f} ns a step.")
    print(
        f"{'seed':>4} {'|S|':>3} {'probes':>7} {'steps':>15} {'loop':>9} {'solve':>8} {'gain':>7}"
    )
    gains = []
    for seed in SEEDS:
        a = generate("slide", N, seed)
        started = time.process_time()
        solution = solve(a, set="phi", search="fps")
        seconds = time.process_time() - started
        steps = sum(run_profile(a, solution))
        gains.append(steps * per_step / seconds)
        print(
            f"{seed:>4} {len(solution.S):>3} {solution.probes:>7,} {steps:>15,} "
            f"{steps * per_step:>7.1f} s {seconds:>6.2f} s {gains[-1]:>6.0f}×"
        )
    median = statistics.median(gains)
    met = median >= TARGET
    print(f"Median: {median:.0f}× faster. Target {TARGET}×: {'met' if met else 'MISSED'}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
