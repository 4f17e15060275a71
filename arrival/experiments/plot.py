"""What the chart of a sweep shows. The app and the exports draw from it.

All coordinates are places on a linear scale. Those of a logarithmic axis are logarithms, so a count
may be larger than any float.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from decimal import Decimal, InvalidOperation
from statistics import median

from arrival.base.errors import ArrivalError, quoted
from arrival.experiments.growth import Growth, fitted
from arrival.experiments.measures import measure_named
from arrival.experiments.plans import Row, column_of

OF_RUNS = {"seconds": "seconds", "probes": "probes", "iterations": "iterations", "set_size": "|S|"}
_BOUNDS = {name: f"{name}_bound" for name in ("steps", "probes", "iterations")}
_MOST_TICKS = 7
_MARGIN = 0.05  # Of an axis, at either end.
_CURVE = 24  # Pieces of a fitted curve.

Place = tuple[float, float]


@dataclass(frozen=True)
class PlotAxis:
    title: str
    is_log: bool
    low: float
    high: float

    @classmethod
    def around(cls, title: str, values: Sequence[Decimal], log_from: int) -> "PlotAxis":
        """It is logarithmic if the values are positive, and differ by such a factor."""
        sizes = [abs(value) for value in values if value] or [Decimal(1)]
        is_wide = min(values, default=0) > 0 and max(sizes) >= log_from * min(sizes)
        axis = cls(title, is_wide or max(sizes) > 10**15, 0, 1)
        places = [place for place in map(axis.place, values) if place is not None] or [0.0]
        margin = _MARGIN * (max(places) - min(places)) or 0.5
        return cls(title, axis.is_log, min(places) - margin, max(places) + margin)

    def place(self, value: Decimal | None) -> float | None:
        if value is None or (self.is_log and value <= 0):
            return None
        return float(value.log10() if self.is_log else value)

    @property
    def ticks(self) -> list[tuple[float, str]]:
        """Each with its label, in which 10^30 stands for a power."""
        span = self.high - self.low
        powers = (10.0**e for e in range(math.floor(math.log10(span)) - 1, 20))
        steps = (m * power for power in powers for m in (1, 2, 5))
        step = next(s for s in steps if span / s < _MOST_TICKS and (s >= 1 or not self.is_log))
        places = [k * step for k in range(math.ceil(self.low / step), int(self.high // step) + 1)]
        if not self.is_log:
            return [(place, f"{place:,.10g}") for place in places]
        is_plain = all(-3 <= e <= 4 for e in places)
        return [(e, f"{10**e:,.10g}" if is_plain else f"10^{e:.0f}") for e in places]


@dataclass(frozen=True)
class Dot:
    """A run with no value stands at the end of that axis."""

    row: int
    at: Place
    status: str


@dataclass(frozen=True)
class Series:
    name: str
    dots: tuple[Dot, ...]
    medians: tuple[Place, ...]  # Where all runs finished. Any other would flatter the method.
    bound: tuple[Place, ...]
    growth: Growth | None
    curve: tuple[Place, ...]  # Of that growth.


@dataclass(frozen=True)
class Plot:
    x: PlotAxis
    y: PlotAxis
    series: tuple[Series, ...]

    @property
    def letter(self) -> str:
        """The name of x in a formula."""
        return "n" if self.x.title in ("n", "switches") else "x"

    def growths(self) -> list[str]:
        """Each fit in words."""
        fits = ((series.name, series.growth) for series in self.series if series.growth)
        x = self.letter
        return [f"{name}: {growth.formula(x)} {growth.range(x)}" for name, growth in fits]

    @property
    def statuses(self) -> set[str]:
        return {dot.status for series in self.series for dot in series.dots}


def axis_named(name: str) -> tuple[str, str | None]:
    """The column of a figure, and the measure that must fill it, if any. n is a family's size."""
    word = name.strip().lower()
    if word in ("n", *OF_RUNS):
        return word, None
    return column_of(measure := measure_named(name)), measure


def number_in(cell: str) -> Decimal | None:
    try:
        number = Decimal(cell)
    except InvalidOperation:
        return None
    return number if number.is_finite() and abs(number.adjusted()) < 100_000 else None


def plot_of(
    rows: Sequence[Row], y: str, x: str = "n", bounds: bool = True, fit: bool = True
) -> Plot:
    """Of the column y against the column x."""
    groups = _groups(rows, y, x)
    drawn = [rows[i] for group in groups.values() for i in group]
    xs, ys = (_numbers(drawn, column) for column in (x, y))
    if not ys and all(row["status"] == "ok" for row in drawn):
        raise ArrivalError(f"No run has a value of {quoted(y)}. Take another figure or method.")
    bound = _BOUNDS.get(y, "") if bounds else ""
    across = PlotAxis.around(OF_RUNS.get(x, x), xs, 1_000)
    up = PlotAxis.around(OF_RUNS.get(y, y), [*ys, *_numbers(drawn, bound)], 20)
    if any(number_in(row.get(y, "")) is None and _status(row) != "ok" for row in drawn):
        up = PlotAxis(up.title, up.is_log, up.low, up.high + 2 * _MARGIN * (up.high - up.low))
    series = (
        _series(name, rows, own, (x, y, bound), across, up, fit) for name, own in groups.items()
    )
    return Plot(across, up, tuple(series))


def _numbers(rows: Iterable[Row], column: str) -> list[Decimal]:
    return [n for row in rows if (n := number_in(row.get(column, ""))) is not None]


def _status(row: Row) -> str:
    """A measure that ran out of time leaves its method's status alone."""
    return "timeout" if row["status"] == "ok" and row["message"] else row["status"]


def _groups(rows: Sequence[Row], y: str, x: str) -> dict[str, list[int]]:
    """The rows of each series. Where the method does not matter, an instance has only one."""
    graphs: dict[str, set[tuple[str, str]]] = defaultdict(set)
    for row in rows:
        graphs[row["family"]].add((row["n"], row["seed"]))
    singles = {family for family, own in graphs.items() if len(own) == 1}
    titles = {name: "graphs" if name in singles and len(singles) > 1 else name for name in graphs}
    by_method, is_one = x in OF_RUNS or y in OF_RUNS, len(set(titles.values())) == 1
    groups: dict[str, dict[object, int]] = defaultdict(dict)
    for i, row in enumerate(rows):
        words = [row["method"]] * by_method + [titles[row["family"]]] * (
            not by_method or not is_one
        )
        group, graph = groups[", ".join(words)], (row["family"], row["n"], row["seed"])
        if graph not in group or not rows[group[graph]].get(y):
            group[graph] = i
    return {name: list(group.values()) for name, group in groups.items()}


def _series(
    name: str,
    rows: Sequence[Row],
    own: list[int],
    columns: tuple[str, str, str],
    across: PlotAxis,
    up: PlotAxis,
    fit: bool,
) -> Series:
    dots, logs = [], []
    values: dict[Decimal, list[Decimal | None]] = defaultdict(list)
    bounds: dict[Decimal, list[Decimal]] = defaultdict(list)
    for i in own:
        x, y, bound = (number_in(rows[i].get(column, "")) for column in columns)
        is_known = x is not None and y is not None
        status = _status(rows[i]) if not is_known else rows[i]["status"]
        status = "ok" if is_known and columns[1] != "seconds" else status
        if is_known or status != "ok":
            dots.append(Dot(i, (_place(across, x), _place(up, y)), status))
        if x is not None and (is_known or status != "ok"):
            values[x].append(y if status == "ok" else None)
            bounds[x] += [bound] * (bound is not None) if bound else []
    medians = []
    for x, found in sorted(values.items()):
        if None not in found:
            middle = median(value for value in found if value is not None)
            medians.append((_place(across, x), _place(up, middle)))
            logs += [(float(x), float(middle.log10()))] if middle > 0 and x < 10**100 else []
    bound_line = [
        (_place(across, x), _place(up, median(b))) for x, b in sorted(bounds.items()) if b
    ]
    growth = fitted(logs) if fit else None
    curve = _curve(growth, across, up) if growth else []
    return Series(name, (*dots,), (*medians,), (*bound_line,), growth, (*curve,))


def _place(axis: PlotAxis, value: Decimal | None) -> float:
    edge = _MARGIN / 2 * (axis.high - axis.low)
    if (place := axis.place(value)) is not None:
        return place
    return axis.high - edge if value is None else axis.low + edge


def _curve(growth: Growth, across: PlotAxis, up: PlotAxis) -> list[Place]:
    first, last = (_place(across, Decimal(x)) for x in (growth.first, growth.last))
    places = [first + (last - first) * i / _CURVE for i in range(_CURVE + 1)]
    logs = [growth.log_at(10**x if across.is_log else x) for x in places]
    ys = logs if up.is_log else [10 ** min(log, 300) for log in logs]
    return [(x, y) for x, y in zip(places, ys, strict=True) if up.low <= y <= up.high]
