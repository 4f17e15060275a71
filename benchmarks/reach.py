"""`arrival.solve` with default settings, on runs that no one can simulate.

    python -m benchmarks.reach [FOLDER]

FOLDER holds instance files NAME.json and an expected.csv with the columns name, target_units,
destination and steps. Times are process CPU time.
"""

import csv
import resource
import statistics
import sys
from collections.abc import Iterable
from functools import partial
from pathlib import Path

import arrival
from arrival.base.counts import short
from arrival.flow import outflow
from arrival.reach import solve_run
from arrival.run import simulate
from benchmarks.unit import timed, unit, verdict

ONE_TRAP = (  # Family, n, units.
    ("slide", 200, 0.1),
    ("fall", 200, 0.1),
    ("race", 201, 0.1),
    ("funnel", 400, 0.1),
    ("slide", 400, 0.5),
    ("counter", 1000, 1),
    ("slide", 1000, 2),
)
MANY_TRAPS = (
    ("wells-3", 180, 0.1),
    ("wells-4", 200, 0.1),
    ("wells-24", 720, 0.3),
    ("web-30", 600, 0.3),
    ("rails", 400, 0.3),
    ("nest-4", 466, 0.5),
    ("rough", 1000, 0.5),
    ("web-100", 2000, 3),
    ("nest-6", 1525, 3),
    ("rough", 2000, 3),
    ("lolli", 500, 0.5),
    ("lolli", 2000, 2.5),
)
TARGETS = ONE_TRAP + MANY_TRAPS
SEEDS = range(101, 106)
MEMORY_TARGET_MB = 300
GRACE = 0.05
# Runs of every length: short ones on large graphs, those where simulation and search break even,
# and wells so many and so shallow that traps do not help.
AGAINST_SIMULATION = (
    *(("counter", n) for n in (3, 12, 16, 18, 20, 22)),
    *(("slide", n) for n in (16, 20, 24)),
    *(("random", n) for n in (200, 2_000, 20_000)),
    ("back-edges-12", 2_000),
    ("back-edges-12", 20_000),
    ("wells-8", 64),
    ("wells-10", 100),
    ("wells-12", 72),
    ("wells-14", 112),
    ("wells-16", 64),
    ("wells-18", 90),
    ("wells-20", 60),
    ("web-10", 60),
    ("nest-2", 50),
    ("rough", 100),
)


def fresh_seeds(one_unit: float) -> bool:
    print(f"\n{'fresh seeds':14} {'steps':>12} {'median':>7} {'worst':>6} {'target':>6}")
    all_met = True
    for family, n, target in TARGETS:
        runs = [timed(partial(arrival.solve, arrival.generate(family, n, s))) for s in SEEDS]
        units = [seconds / one_unit for _, seconds in runs]
        steps = statistics.median_low(solution.steps or 0 for solution, _ in runs)
        met = statistics.median(units) <= target
        all_met &= met
        print(
            f"{f'{family} {n}':14} {short(steps):>12} {statistics.median(units):>7.2f} "
            f"{max(units):>6.2f} {target:>6} {verdict(met)}"
        )
    return all_met


def files(folder: Path, one_unit: float) -> bool:
    print(f"\n{'file':14} {'answer':>7} {'units':>6} {'target':>6}")
    all_met = True
    for row in csv.DictReader((folder / "expected.csv").read_text("utf-8").splitlines()):
        a = arrival.load(folder / f"{row['name']}.json")
        solution, seconds = timed(partial(arrival.solve, a))
        exact = (solution.destination, solution.steps) == (row["destination"], int(row["steps"]))
        met = exact and seconds / one_unit <= float(row["target_units"])
        all_met &= met
        print(
            f"{row['name']:14} {'exact' if exact else 'WRONG':>7} {seconds / one_unit:>6.2f} "
            f"{row['target_units']:>6} {verdict(met)}"
        )
    return all_met


def jumps(graphs: Iterable[tuple[str, int, float]], target: float) -> bool:
    print(f"\nThe dearest jump, in solves\n{'':14} {'step':>6} {'visit':>6} {'afresh':>6}")
    worst = 0.0
    for family, n, _ in graphs:
        a = arrival.generate(family, n, SEEDS[0])
        solved, solving = timed(partial(solve_run, a))
        steps = solved.end.steps
        visits = {v: count for v in range(a.n) if (count := outflow(solved.end.flow, v))}
        ends = (min(visits, key=visits.__getitem__), max(visits, key=visits.__getitem__))
        costs = [
            max(timed(partial(solved.at, step))[1] for step in (steps // 3, steps - 1)),
            max(timed(partial(solved.visit, v, (visits[v] + 1) // 2))[1] for v in ends),
            timed(partial(arrival.at, a, steps * 2 // 3))[1],
        ]
        worst = max(worst, max(costs) / solving)
        print(f"{f'{family} {n}':14}", *(f"{cost / solving:>6.2f}" for cost in costs))
    print(f"At most {worst:.2f}. Target {target}: {verdict(worst <= target)}.")
    return worst <= target


def against_simulation() -> bool:
    print(f"\n{'':20} {'steps':>12} {'simulate':>9} {'auto':>7} {'allowed':>8}")
    worst = 0.0
    for family, n in AGAINST_SIMULATION:
        a = arrival.generate(family, n, SEEDS[0])
        end, simulating = timed(partial(simulate, a))  # Unlike `solve`, with no termination check.
        solution, solving = timed(partial(arrival.solve, a))
        if solution.steps != end.steps:
            raise AssertionError(f"auto and the simulation differ on {family} {n}.")
        allowed = 2 * simulating + GRACE
        worst = max(worst, solving / allowed)
        print(
            f"{f'{family} {n}':20} {short(end.steps):>12} {simulating:>9.3f} {solving:>7.3f} "
            f"{allowed:>8.3f} {verdict(solving <= allowed)}, |S| = {len(solution.S)}"
        )
    print(f"At most {worst:.0%} of twice the simulation plus {GRACE} s: {verdict(worst <= 1)}.")
    return worst <= 1


def memory() -> bool:
    peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss  # Bytes on macOS, else kilobytes.
    megabytes = peak / (2**20 if sys.platform == "darwin" else 2**10)
    met = megabytes < MEMORY_TARGET_MB
    print(f"\nPeak memory: {megabytes:.0f} MB. Target {MEMORY_TARGET_MB} MB: {verdict(met)}.")
    return met


def main(folders: list[str]) -> int:
    for folder in folders:
        if not Path(folder, "expected.csv").is_file():
            print(f"{folder} has no expected.csv. Name a folder that does.", file=sys.stderr)
            return 2
    one_unit = unit()
    print(f"1 unit = {one_unit:.2f} s")
    met = [files(Path(folder), one_unit) for folder in folders]
    met += [fresh_seeds(one_unit), jumps(ONE_TRAP, 2), jumps(MANY_TRAPS, 30)]
    met += [against_simulation(), memory()]
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
