"""`arrival.solve` on wide graphs of many shapes, in process CPU time.

    python -m benchmarks.wide [SWITCHES]

The target is for up to 2,000 switches.
"""

import sys
from functools import partial

import arrival
from benchmarks.reach import memory
from benchmarks.unit import timed, unit, verdict
from benchmarks.wide_graphs import SHAPES, wide_graph

SWITCHES, TARGET = 2_000, 2.5
SEEDS = range(101, 104)


def main(switches: int = SWITCHES) -> int:
    worst = 0.0
    print(f"{'':24} units, for each seed")
    for name, shape in SHAPES.items():
        one_unit = unit()  # Each time, since the load on the machine may change.
        graphs = (wide_graph(shape, switches, seed) for seed in SEEDS)
        units = [timed(partial(arrival.solve, a))[1] / one_unit for a in graphs]
        worst = max(worst, *units)
        print(f"{name:24}", *(f"{each:>6.2f}" for each in units), flush=True)
    print(f"At most {worst:.2f}. Target {TARGET}: {verdict(worst < TARGET)}.")
    return 0 if memory() and worst < TARGET else 1


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
