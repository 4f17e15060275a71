"""The chart of Theorem 11's two costs against φ. `player/lesson/chart.js` draws it."""

import math
from functools import cache

from arrival.replay.frames import Json
from arrival.replay.reasons.choice_of_s import exponents

_SIZES = (10, 40, 100, 400, 1_000, 4_000, 10_000, 100_000, 1_000_000)
# Evenly spaced on a logarithmic axis. The best φ of each size is among them.
_PHIS = tuple(float(f"{10 ** (k / 10):.2g}") for k in range(-35, 0))
_MOST_TICKS = 7


@cache
def chart_data() -> Json:
    """The lines for each n, in bits, and the places at which the sliders start."""
    return {
        "phis": _PHIS,
        "ticks": [_PHIS.index(phi) for phi in (0.001, 0.01, 0.1)],
        "sizes": [_size(n) for n in _SIZES],
        "start": {"size": _SIZES.index(1_000), "phi": _PHIS.index(0.01)},
    }


def _size(n: int) -> Json:
    digits = 1 if n < 1_000 else None  # Whole bits would make a low line wobble.
    bits = [[round(power * math.log2(n), digits) for power in exponents(n, phi)] for phi in _PHIS]
    probes, work = zip(*bits, strict=True)
    sums = [round(sum(pair), digits) for pair in bits]
    best = min(range(len(_PHIS)), key=lambda i: sum(exponents(n, _PHIS[i])))
    top = round(max(2 * sums[best], min(1.15 * n, 8 * sums[best])))
    gaps = (digit * 10**power for power in range(7) for digit in (1, 2, 5))
    gap = next(gap for gap in gaps if top // gap < _MOST_TICKS)
    return {
        "n": n,
        "top": top,
        "ticks": list(range(0, top + 1, gap)),
        "lines": {"probes": probes, "work": work, "sum": sums, "simulation": [n]},
        "summary": f"The least is {sums[best]:,}, at φ = {_PHIS[best]:g}, where the two costs "
        f"meet. Simulation has {n:,}.",
    }
