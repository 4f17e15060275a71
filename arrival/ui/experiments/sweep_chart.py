"""A sweep's plot as an Altair chart."""

import json
import re
from typing import Any

import altair as alt

from arrival.base.counts import raised
from arrival.experiments.plot import Plot, PlotAxis
from arrival.experiments.sweep import STATUSES
from arrival.export.plots import COLOURS

_CROSS = "M-1.2-.8L-.8-1.2 0-.4.8-1.2 1.2-.8.4 0 1.2.8.8 1.2 0 .4-.8 1.2-1.2.8-.4 0Z"
_DASHES = {"medians": [1, 0], "bound": [6, 4], "curve": [2, 3]}


def sweep_chart(plot: Plot) -> Any:
    """A click on a dot selects its "row"."""
    dots = [
        {
            "series": series.name,
            "x": dot.at[0],
            "y": dot.at[1],
            "row": dot.row,
            "status": dot.status,
        }
        for series in plot.series
        for dot in series.dots
    ]
    lines = [
        {"series": series.name, "x": x, "y": y, "line": line}
        for series in plot.series
        for line in _DASHES
        for x, y in getattr(series, line)
    ]
    legend = alt.Legend(title=None, orient="top", columns=3, labelLimit=220, symbolOpacity=1)
    colours = alt.Scale(domain=[s.name for s in plot.series], range=[f"#{c}" for c in COLOURS])
    base = alt.Chart(alt.InlineData(values=[*dots, *lines])).encode(
        _along(alt.X("x:Q"), plot.x),
        _along(alt.Y("y:Q"), plot.y),
        alt.Color("series:N").scale(colours).legend(legend),
    )
    shapes = alt.Scale(domain=list(STATUSES), range=["circle", _CROSS, "triangle"])
    dashes = alt.Scale(domain=list(_DASHES), range=list(_DASHES.values()))
    return alt.layer(
        base.transform_filter("isValid(datum.line)")
        .mark_line()
        .encode(alt.StrokeDash("line:N").scale(dashes).legend(None)),
        base.transform_filter("isValid(datum.row)")
        .mark_point(size=70, filled=True, strokeWidth=0, cursor="pointer")
        .encode(alt.Shape("status:N").scale(shapes).legend(None), tooltip=["series:N", "status:N"])
        .add_params(alt.selection_point("run", fields=["row"])),
    )


def _along(channel: Any, axis: PlotAxis) -> Any:
    places = [place for place, _ in axis.ticks]
    labels = [re.sub(r"\^(.*)", lambda power: raised(power[1]), text) for _, text in axis.ticks]
    label = f"{json.dumps(labels, ensure_ascii=False)}[indexof({json.dumps(places)}, datum.value)]"
    scaled = channel.scale(domain=[axis.low, axis.high], nice=False, zero=False)
    return scaled.axis(values=places, labelExpr=label, title=axis.title)
