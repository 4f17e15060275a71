"""The growth that fits some points best: b^x or x^k, by least squares on their logarithms."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from statistics import fmean, linear_regression

LEAST_POINTS = 4
# Student's t for 95 %, by the degrees of freedom from 2.
_T = (4.303, 3.182, 2.776, 2.571, 2.447, 2.365, 2.306, 2.262, 2.228)


@dataclass(frozen=True)
class Growth:
    is_power: bool
    slope: float  # Of log10 y, against log10 x for a power, and else against x.
    intercept: float
    spread: float  # Half the width of the slope's 95 % interval.
    first: float  # The range of x.
    last: float

    def log_at(self, x: float) -> float:
        return self.intercept + self.slope * (math.log10(x) if self.is_power else x)

    def formula(self, x: str, template: str = "{}^{}") -> str:
        """As 1.41^n or n^2.1."""
        rate = self._rate(self.slope)
        return template.format(x, rate) if self.is_power else template.format(rate, x)

    def range(self, x: str) -> str:
        low, high = (self._rate(self.slope + side * self.spread) for side in (-1, 1))
        return f"({low} to {high}; {x} = {self.first:g} to {self.last:g})"

    def _rate(self, slope: float) -> str:
        return f"{slope + 0:.2f}" if self.is_power else f"{10 ** min(slope, 300):.3g}"


def fitted(points: Sequence[tuple[float, float]]) -> Growth | None:
    """Each point is an x of its own, and log10 y."""
    if len(points := [(x, y) for x, y in points if x > 0]) < LEAST_POINTS:
        return None
    return min((_fit(points, is_power) for is_power in (True, False)), key=lambda fit: fit[0])[1]


def _fit(points: Sequence[tuple[float, float]], is_power: bool) -> tuple[float, Growth]:
    """With its sum of squared errors."""
    us, ys = [math.log10(x) if is_power else x for x, _ in points], [y for _, y in points]
    slope, intercept = linear_regression(us, ys)
    error = sum((y - intercept - slope * u) ** 2 for u, y in zip(us, ys, strict=True))
    freedom, middle = len(points) - 2, fmean(us)
    t = _T[freedom - 2] if freedom - 2 < len(_T) else 1.96 + 2.6 / freedom
    spread = t * math.sqrt(error / freedom / sum((u - middle) ** 2 for u in us))
    return error, Growth(is_power, slope, intercept, spread, min(points)[0], max(points)[0])
