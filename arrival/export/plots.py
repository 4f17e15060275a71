"""The chart of a sweep for a paper: SVG and PDF by Matplotlib, and the source for pgfplots."""

import io
import re
from collections.abc import Iterable, Iterator
from itertools import cycle

from arrival.base.errors import ArrivalError
from arrival.experiments.plot import Place, Plot, PlotAxis, Series
from arrival.export.latex import latex

PLOT_MIMES = {"svg": "image/svg+xml", "pdf": "application/pdf", "tex": "application/x-tex"}
# They stay apart for the colour-blind, and the marks tell the series apart in grey.
COLOURS = ("0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", "7F7F7F")
_MARKS = {"o": "*", "s": "square*", "D": "diamond*", "p": "pentagon*"}
# For each status but "ok": its words, and its mark in Matplotlib and in pgfplots.
_UNFINISHED = {"timeout": ("out of time", "x", "x"), "error": ("failed", "2", "Mercedes star")}
_BOUND = "the paper's bound"


def plot_format(name: str) -> str:
    if (extension := name.rpartition(".")[2].lower()) not in PLOT_MIMES:
        raise ArrivalError(f"{name}: A plot's name must end in .svg, .pdf, or .tex for pgfplots.")
    return extension


def plot_file(plot: Plot, format: str) -> bytes:
    return "\n".join(_pgfplots(plot)).encode() if format == "tex" else _drawn(plot, format)


def _styled(plot: Plot) -> Iterable[tuple[Series, str, str]]:
    return zip(plot.series, cycle(COLOURS), cycle(_MARKS), strict=False)


def _dots(series: Series, status: str) -> list[Place]:
    return [dot.at for dot in series.dots if dot.status == status]


def _fit_label(series: Series, letter: str) -> str:
    assert series.growth
    return f"${series.growth.formula(letter, '{}^{{{}}}')}$ {series.growth.range(f'${letter}$')}"


def _tick(label: str) -> str:
    return re.sub(r"^10\^(.*)", r"$10^{\1}$", label)


def _drawn(plot: Plot, format: str) -> bytes:
    from matplotlib import rc_context
    from matplotlib.figure import Figure

    figure = Figure(figsize=(5.6, 3.6))
    axes, keys = figure.subplots(), []

    def line(places: Iterable[Place], label: str = "", **style: object) -> None:
        xs, ys = [*zip(*places, strict=True)] or ((), ())
        [handle] = axes.plot(xs, ys, **{"linewidth": 1.2, "markersize": 4, **style})  # type: ignore[arg-type]
        keys.extend([(handle, label)] * bool(label))

    def plain(text: str) -> str:
        return text.replace("$", r"\$")

    for series, code, mark in _styled(plot):
        colour = f"#{code}"
        line(series.bound, color=colour, linestyle="--", alpha=0.7)
        line(series.medians, color=colour)
        line(_dots(series, "ok"), plain(series.name), color=colour, marker=mark, linestyle="")
        for status, (_, sign, _) in _UNFINISHED.items():
            line(_dots(series, status), color=colour, marker=sign, linestyle="", markersize=8)
        if series.growth:
            line(series.curve, _fit_label(series, plot.letter), color=colour, linestyle=":")
    if any(series.bound for series in plot.series):
        line((), _BOUND, color="black", linestyle="--")
    for status, (words, sign, _) in _UNFINISHED.items():
        if status in plot.statuses:
            line((), words, color="black", marker=sign, linestyle="", markersize=8)
    for axis, drawn in ((plot.x, axes.xaxis), (plot.y, axes.yaxis)):
        drawn.set_ticks([at for at, _ in axis.ticks], [_tick(label) for _, label in axis.ticks])
        drawn.set_label_text(plain(axis.title))
    axes.set(xlim=(plot.x.low, plot.x.high), ylim=(plot.y.low, plot.y.high))
    axes.grid(color="0.92")
    axes.spines[["top", "right"]].set_visible(False)
    handles, labels = zip(*keys, strict=True)
    place = {"loc": "upper center", "bbox_to_anchor": (0.5, -0.16)}
    axes.legend(handles, labels, ncols=2, frameon=False, fontsize=8, **place)  # type: ignore[call-overload]
    file, undated = io.BytesIO(), {"Date" if format == "svg" else "CreationDate": None}
    # Journals refuse fonts of type 3.
    with rc_context({"pdf.fonttype": 42, "svg.fonttype": "none", "svg.hashsalt": "arrival"}):
        figure.savefig(file, format=format, bbox_inches="tight", metadata=undated)
    return file.getvalue()


def _pgfplots(plot: Plot) -> Iterator[str]:
    """A document whose tikzpicture can also be taken by itself."""

    def line(places: Iterable[Place], style: str, label: str = "") -> Iterator[str]:
        if points := " ".join(f"({x:.8g},{y:.8g})" for x, y in places):
            yield rf"\addplot[{style}{'' if label else ', forget plot'}] coordinates {{{points}}};"
            yield from [rf"\addlegendentry{{{label}}}"] * bool(label)

    def key(style: str, label: str) -> str:
        return rf"\addlegendimage{{{style}}}\addlegendentry{{{label}}}"

    yield r"\documentclass[border=4pt]{standalone}"
    yield "\\usepackage[T1]{fontenc}\n\\usepackage{lmodern,amssymb,pgfplots}"
    yield "\\pgfplotsset{compat=1.16}\n\\begin{document}\n\\begin{tikzpicture}"
    yield from (rf"\definecolor{{sweep{code}}}{{HTML}}{{{code}}}" for code in COLOURS)
    yield "% On a logarithmic axis, the coordinates are logarithms to base 10."
    yield r"\begin{axis}[width=12cm, height=8cm, axis lines=left, grid=major, scaled ticks=false,"
    yield "  grid style={black!8}, legend cell align=left, legend columns=2,"
    yield r"  legend style={at={(0.5,-0.17)}, anchor=north, draw=none, font=\footnotesize},"
    yield f"  {_options('x', plot.x)},\n  {_options('y', plot.y)}]"
    for series, code, mark in _styled(plot):
        colour = f"color=sweep{code}"
        dots = f"{colour}, only marks, mark={_MARKS[mark]}, mark size=1.6pt"
        yield key(dots, latex(series.name))
        yield from line(series.bound, f"{colour}, dashed")
        yield from line(series.medians, f"{colour}, thick")
        yield from line(_dots(series, "ok"), dots)
        for status, (_, _, sign) in _UNFINISHED.items():
            yield from line(
                _dots(series, status), f"{colour}, only marks, mark={sign}, mark size=3pt"
            )
        if series.growth:
            yield from line(
                series.curve, f"{colour}, thick, dotted", _fit_label(series, plot.letter)
            )
    if any(series.bound for series in plot.series):
        yield key("dashed", _BOUND)
    for status, (words, _, sign) in _UNFINISHED.items():
        yield from [key(f"only marks, mark={sign}, mark size=3pt", words)] * (
            status in plot.statuses
        )
    yield "\\end{axis}\n\\end{tikzpicture}\n\\end{document}\n"


def _options(letter: str, axis: PlotAxis) -> str:
    places = ",".join(f"{at:.8g}" for at, _ in axis.ticks)
    labels = ",".join(f"{{{_tick(label)}}}" for _, label in axis.ticks)
    return (
        f"{letter}min={axis.low:.8g}, {letter}max={axis.high:.8g}, {letter}tick={{{places}}}, "
        f"{letter}ticklabels={{{labels}}}, {letter}label={{{latex(axis.title)}}}"
    )
