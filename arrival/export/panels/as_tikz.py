"""A sheet of panels as TikZ: one step, or a Beamer overlay a step."""

from collections.abc import Iterator

from arrival.base.budget import Budget
from arrival.export import beamer, tikz
from arrival.export.latex import latex
from arrival.export.panels.figures import Disc, Figure, Style, Words
from arrival.export.panels.sheet import sheet_of
from arrival.export.typeface import width_of
from arrival.export.view import View

_POINTS = 0.6  # To a pixel.
_SLIDE = 2.1  # The width of a frame's room, in units of its height.
_PATTERNS = {"hatch": "north east lines", "mesh": "crosshatch"}
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_COLOURS = ["paper", "ink", "faint", "rule", "edge", "lit"]
_COLOURS += ["dLine", "dbarLine", "trainLine", "trainInk"]
_PREAMBLE = r"""\usetikzlibrary{patterns}
\renewcommand{\familydefault}{\sfdefault}
\newsavebox{\graph}
""" + "".join(f"{tikz.defined_colour(name)}\n" for name in _COLOURS)


def write(view: View, steps: range, budget: Budget) -> str:
    if not view.has_panels:
        return tikz.write(view, steps, budget)
    graph, sheet, _, _ = _sheet(view, steps, budget)
    return tikz.standalone(graph + sheet, _PREAMBLE)


def write_beamer(view: View, steps: range, budget: Budget) -> str:
    if not view.has_panels:
        return beamer.write(view, steps, budget)
    graph, sheet, size, overlays = _sheet(view, steps, budget)
    wide = size.real > _SLIDE * size.imag
    fit = r"{\linewidth}{!}" if wide else r"{!}{0.8\textheight}"
    body = f"{graph}\\centering\\resizebox{fit}{{%\n{sheet}}}\n"
    margins = "\\setbeamersize{text margin left=4mm, text margin right=4mm}\n"
    return beamer.frame(view, steps, body, overlays, _PREAMBLE + margins)


def _sheet(view: View, steps: range, budget: Budget) -> tuple[str, str, complex, int]:
    """What fills the box of the graph, the picture, its size and its number of overlays."""
    pictures = list(view.pictures(steps, budget))
    graph, size = tikz.boxed(view.scene(), pictures) if "graph" in view.panels else ("", 0j)
    sheet = sheet_of(view, steps, pictures, size, _measure, budget)
    lines = [f"\\useasboundingbox (0,0) rectangle {_at(sheet.size)};"]
    if graph:
        graph = f"\\sbox{{\\graph}}{{%\n{graph}}}%\n"
        width = f"{size.real * sheet.graph_scale * _POINTS:.1f}pt"
        box = f"\\resizebox{{{width}}}{{!}}{{\\usebox{{\\graph}}}}"
        lines.append(f"\\node[anchor=north west] at {_at(sheet.graph_at)} {{{box}}};")
    for layer in sheet.layers:
        # Each figure is written once for all the overlays on which it stays in its place.
        commands = [[line for figure in figures for line in _figure(figure)] for figures in layer]
        for n in range(max(map(len, commands))):
            for spec, line in tikz.spans([own[n] if n < len(own) else "" for own in commands]):
                lines += [tikz.only(spec, line)] if line else []
    if len(pictures) > 1:
        lines.append(tikz.only(str(len(pictures)), ""))  # Even if the last steps look alike.
    options = f"x={_POINTS}pt, y=-{_POINTS}pt, inner sep=0pt, outer sep=0pt"
    body = "".join(f"  {line}\n" for line in lines)
    picture = f"\\begin{{tikzpicture}}[{options}]\n{body}\\end{{tikzpicture}}%\n"
    return graph, picture, sheet.size, len(pictures)


def _measure(text: str) -> float:
    """Latin Modern is a little wider than our font, and a character may be spelled out."""
    return 1.15 * width_of(text) + 4.2 * latex(text).count("[U+")


def _figure(figure: Figure) -> Iterator[str]:
    if isinstance(figure, Words):
        size = f"{figure.size * _POINTS:.1f}"
        font = f"\\fontsize{{{size}}}{{{size}}}\\selectfont" + r"\bfseries" * figure.bold
        options = f"anchor={_ANCHORS[figure.anchor]}, text={figure.ink}, font={font}"
        options += ", rotate=90" * figure.turned
        yield f"\\node[{options}] at {_at(figure.at)} {{{latex(figure.text)}}};"
    elif isinstance(figure, Disc):
        radius = f"{figure.radius * _POINTS:.1f}pt"
        yield f"\\path[{_style(figure.style)}] {_at(figure.at)} circle[radius={radius}];"
    else:
        ways = ("--".join([*map(_at, way), *["cycle"] * figure.closed]) for way in figure.ways)
        yield f"\\path[{_style(figure.style)}] " + "\n    ".join(ways) + ";"


def _style(style: Style) -> str:
    parts = []
    if style.fill in _PATTERNS:
        parts.append(f"pattern={_PATTERNS[style.fill]}, pattern color=edge")
    elif style.fill:
        parts.append(f"fill={style.fill}")
    if style.line:
        parts.append(f"draw={style.line}, line width={style.width * _POINTS:.2f}pt")
        parts.append("dashed" if style.dashed else "line cap=round")
    if style.opacity < 1:
        parts.append(f"{'fill' if style.fill else 'draw'} opacity={style.opacity}")
    return ", ".join(parts)


def _at(point: complex) -> str:
    return f"({point.real:.1f},{point.imag:.1f})"
