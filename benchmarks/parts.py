"""What the arrivals of very many trains cost, in units, and what the period costs after them."""

import sys
from functools import partial

import arrival
from benchmarks.unit import timed, unit, verdict

SWITCHES, TRAINS, SEEDS = 1_000, 10**30, 3
TARGET = 2  # Units.


def main() -> int:
    met = True
    for family in ("slide", "rough", "random"):
        one, arrivals, periods = unit(), [], []
        for seed in range(SEEDS):
            a = arrival.generate(family, SWITCHES, seed)
            sent, seconds = timed(partial(arrival.send, a, {a.names[a.origin]: TRAINS}))
            arrivals.append(seconds / one)
            periods.append(timed(partial(getattr, sent, "period"))[1] / one)
        met &= max(arrivals) <= TARGET
        print(
            f"{family} {SWITCHES}: arrivals in {min(arrivals):.2f} to {max(arrivals):.2f} units, "
            f"target {TARGET}: {verdict(max(arrivals) <= TARGET)}. "
            f"The period in {min(periods):.2f} to {max(periods):.2f} more"
        )
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
