"""How the time of "is there a feedback vertex set of at most 3 vertices?" grows with n.

    python -m benchmarks.compression

From 200 to 2,000 vertices, the median CPU time must grow no faster than n^2.5, for YES and for NO.
An instance counts only if the algorithm compresses a graph of at least n/2 vertices on it:
on many YES instances, the first k vertices that close a cycle happen to break all cycles.
"""

import math
import random
import statistics
import sys
from collections.abc import Iterator
from functools import partial
from itertools import islice
from unittest.mock import patch

from arrival.instance import Instance, topological_order
from arrival.sets import compression
from benchmarks.unit import timed, verdict

K = 3
SIZES = (200, 600, 2000)
RUNS = 5
SEEDS_TRIED = 100
TARGET = 2.5


def braid(n: int, strands: int, seed: int) -> Instance:
    """A closed braid whose minimum feedback vertex set has exactly `strands` vertices.

    The even edges form that many disjoint cycles, and a cross-section meets every cycle. The odd
    edges change strands, so that all but a few vertices have two tails and two heads, and no
    reduction fits. The vertices are numbered at random: in order, only the last would close cycles.
    """
    rng = random.Random(seed)
    vertices = rng.sample(range(n), n)
    length = n // strands
    sections = [vertices[i * strands : (i + 1) * strands] for i in range(length)]
    successors = [(vertices[0], n + 1)] * n  # Those left over lead into the braid.
    for section, following in zip(sections, [*sections[1:], sections[0]], strict=True):
        shift = rng.randrange(1, strands)
        for i, v in enumerate(section):
            successors[v] = following[i], following[(i + shift) % strands]
    successors[vertices[0]] = sections[1][0], n
    return Instance((*map(str, range(n)), "d", "dbar"), tuple(successors))


def runs(n: int, yes: bool) -> Iterator[tuple[float, int]]:
    """The CPU seconds and the number of compressions, for each seed whose instance counts."""
    for seed in range(SEEDS_TRIED):
        a = braid(n, K if yes else K + 1, seed)
        with patch.object(compression, "compress", wraps=compression.compress) as compress:
            S, seconds = timed(partial(compression.fvs_at_most, a, K))
        if (S is not None) != yes or (S is not None and not is_small_fvs(a, S)):
            raise AssertionError(f"The answer {S} is wrong for n = {n} and seed {seed}.")
        if any(len(call.args[0]) >= n / 2 for call in compress.call_args_list):
            yield seconds, compress.call_count
    raise AssertionError(f"Fewer than {RUNS} of {SEEDS_TRIED} instances needed a compression.")


def is_small_fvs(a: Instance, S: tuple[int, ...]) -> bool:
    return len(S) <= K and topological_order(a, S) is not None


def main() -> int:
    print(f"Medians of {RUNS} instances, at k = {K}.")
    print(f"{'answer':<6} {'n':>5} {'compressions':>12} {'time':>9}")
    exponents = {}
    for answer in ("YES", "NO"):
        medians = []
        for n in SIZES:
            seconds, compressions = zip(*islice(runs(n, answer == "YES"), RUNS), strict=True)
            medians.append(statistics.median(seconds))
            print(
                f"{answer:<6} {n:>5,} {statistics.median(compressions):>12} {medians[-1]:>7.3f} s"
            )
        exponents[answer] = math.log(medians[-1] / medians[0], SIZES[-1] / SIZES[0])
    met = max(exponents.values()) <= TARGET
    growth = ", ".join(f"n^{exponent:.2f} for {answer}" for answer, exponent in exponents.items())
    print(f"Growth: {growth}. Target n^{TARGET}: {verdict(met)}.")
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
