"""TikZ in the paper's style, written to be edited: one step, or a Beamer overlay a step."""

import math
from collections.abc import Callable, Iterator, Sequence
from itertools import groupby

from arrival.base.budget import Budget
from arrival.base.counts import short
from arrival.export.latex import latex
from arrival.export.view import (
    View,
    has_count,
    lit_edges,
    names_in,
    pointed,
    shading_of,
    words_at,
)
from arrival.replay.frames import Frame
from arrival.scene.measures import M
from arrival.scene.names import TAG, Lettering, LongName, extent_with
from arrival.scene.palette import LIGHT
from arrival.scene.shading import Shading, edge_width
from arrival.scene.shapes import CONTOURS, YARD, Edge, Scene, Vertex, VertexKind

MARGIN = 50
_PIXELS_A_CM = 58
_POINTS_A_PIXEL = 28.45 / _PIXELS_A_CM
_SWITCH_MM = 7.5
_MOST_CM = 250  # TeX's lengths end at 575 cm.
_LONGEST_BEND = 25 * _PIXELS_A_CM  # TikZ overflows when it bends a much longer edge itself.
# For \footnotesize. A character that is spelled out takes the room of eight.
LETTERING = Lettering(
    fits=lambda name: len(name) <= 4 and "[U+" not in latex(name),
    width=lambda line: 8.5 * (len(line) + 7 * latex(line).count("[U+")),
    line_height=20,
)


def defined_colour(name: str) -> str:
    return f"\\definecolor{{{name}}}{{HTML}}{{{LIGHT[name][1:].upper()}}}"


def _vertex_style(kind: VertexKind) -> str:
    """A node must hold its name, so none is smaller than a switch."""
    contour = CONTOURS[kind]
    polygon = f"regular polygon, regular polygon sides={contour.sides}"
    form = {"circle": "circle", "square": "rectangle", "diamond": "diamond"}.get(
        contour.form, polygon
    )
    across = _SWITCH_MM * contour.reach * math.cos(contour.turn)
    size = f"minimum size={max(_SWITCH_MM, across):g}mm"
    if kind is VertexKind.SWITCH:
        options = ["draw", form, size, "inner sep=1pt"]
    else:
        options = ["switch", form * (contour.form != CONTOURS[VertexKind.SWITCH].form)]
        options += [size * (across > _SWITCH_MM), "fill=black!12" * (kind is VertexKind.ORIGIN)]
    return f"  {kind}/.style={{{', '.join(filter(None, options))}}},\n"


PREAMBLE = (
    r"""\usepackage[T1]{fontenc}
\usepackage{lmodern}
\usepackage{tikz}
\usetikzlibrary{arrows.meta, shapes.geometric}
"""
    + "".join(f"{defined_colour(name)}\n" for name in ("train", "set", "pointer"))
    + "\\tikzset{\n"
    + "".join(map(_vertex_style, VertexKind))
    + r"""  in S/.style={draw=set, double, double distance=1.2pt, thick},
  even/.style={-Stealth, very thick},
  odd/.style={-Stealth, dashed},
  lit/.style={preaction={draw=train!50, -, solid, line width=4pt}},
  next/.style={draw=pointer},
  count/.style={fill=white, inner sep=1.5pt, font=\small},
  long name/.style={fill=white, fill opacity=0.85, text opacity=1, inner sep=1pt, outer sep=1pt,
    align=center, font=\footnotesize},
  trains/.style={fill=train, rounded corners=2pt, inner sep=2pt, font=\small\bfseries},
}
"""
)


def write(view: View, steps: range, budget: Budget) -> str:
    return standalone(picture_of(view.scene(), [view.picture(steps, budget)]))


def standalone(body: str, preamble: str = "") -> str:
    head = f"\\documentclass[border=4pt]{{standalone}}\n{PREAMBLE}{preamble}"
    return f"{head}\\begin{{document}}\n{body}\\end{{document}}\n"


def boxed(scene: Scene, pictures: Sequence[Frame]) -> tuple[str, complex]:
    """The graph for a place in another picture, and its size in pixels."""
    names = names_in(scene, pictures, LETTERING)
    corner, far = extent_with(scene, names, MARGIN)
    return picture_of(scene, pictures, framed=True), far - corner


def picture_of(scene: Scene, pictures: Sequence[Frame], framed: bool = False) -> str:
    corner, far = scene.extent(MARGIN)
    pixels = max(_PIXELS_A_CM, (far - corner).real / _MOST_CM, (far - corner).imag / _MOST_CM)

    def at(point: complex) -> str:
        return f"({(point - corner).real / pixels:.2f}, {(far - point).imag / pixels:.2f})"

    names = names_in(scene, pictures, LETTERING)
    shadings = [shading for p in pictures if (shading := shading_of(scene, p))]
    if len(shadings) < len(pictures):
        shadings = []
    lines = ["% Even edges are bold and odd ones dashed. Each switch points to its blue edge."]
    if shadings:
        lines = ["% Odd edges are dashed. Each switch points to its edge with a blue dot."]
        lines += _shade_styles()
        if max(shading.top for shading in shadings) >= 10**M.count_digits:  # Or they hide names.
            lines.append(r"\tikzset{count/.append style={font=\tiny, inner sep=0.5pt}}")
    if framed or len(pictures) > 1:  # All overlays get one size, or the picture would jump.
        box = [at(end) for end in extent_with(scene, names, MARGIN)]
        lines.append(f"\\useasboundingbox {box[0]} rectangle {box[1]};")
    lines += [
        *(
            _vertex(v, at(v.at), "" if v.id in names else v.name, pictures, shadings)
            for v in scene.vertices
        ),
        *(_edge(edge, at, pictures, shadings) for edge in scene.edges),
        *(_long_name(v, name) for v, name in names.items()),
        *(line for vertex in scene.vertices for line in _beside(vertex, at, pictures)),
    ]
    below = at(complex(corner.real, far.imag))
    for spec, key in spans([_key(shading) for shading in shadings]):
        if key:
            lines.append(
                only(spec, f"\\node[count, above right, font=\\small] at {below} {{{key}}};")
            )
    body = "".join(f"  {line}\n" for line in lines)
    return f"\\begin{{tikzpicture}}\n{body}\\end{{tikzpicture}}%\n"


def _shade_styles() -> Iterator[str]:
    yield "% Width and shade grow with the logarithm of the count."
    for level in range(M.levels + 1):
        colour, ink = f"shade{level}", "white" if level >= M.dark_level else "black"
        width = f"line width={edge_width(level) * _POINTS_A_PIXEL:.2f}pt"
        fill = f"fill={colour}, text={ink}" if level else f"draw={colour}"
        yield defined_colour(colour)
        yield (
            f"\\tikzset{{taken {level}/.style={{draw={colour}, {width}}}, "
            f"left {level}/.style={{{fill}}}}}"
        )
    yield r"\tikzset{next/.style={arrows={{Circle[color=pointer, length=5pt]}-Stealth}}}"


def _key(shading: Shading) -> str:
    steps = "".join(
        f"\\textcolor{{shade{level}}}{{\\rule{{8pt}}{{{level + 1}pt}}}}" for level in shading.key
    )
    return steps and f"count 1 {steps} {latex(short(shading.top, M.count_digits))} (log)"


def _levels(style: str, levels: Sequence[int]) -> list[str]:
    """The style of each level, on the overlays that have this level."""
    return [
        spec
        for level in sorted(set(levels))
        for spec in _style(f"{style} {level}", [level == other for other in levels])
    ]


def _vertex(
    vertex: Vertex, at: str, text: str, pictures: Sequence[Frame], shadings: Sequence[Shading]
) -> str:
    levels = [
        s.vertices[vertex.id]
        for s in shadings
        if vertex.kind in (VertexKind.SWITCH, VertexKind.ORIGIN)
    ]
    in_S = _style("in S", [vertex.id in p.marks.get("S", ()) for p in pictures])
    styles = ", ".join([vertex.kind.value, *_levels("left", levels), *in_S])
    return f"\\node[{styles}] ({_id(vertex.id)}) at {at} {{{latex(text)}}};"


def _long_name(v: int, name: LongName) -> str:
    text = r"\\{}".join(map(latex, name.lines))  # Without the braces, a "[" would start an option.
    return f"\\node[long name, {name.side}] at ({_id(v)}.{name.angle}) {{{text}}};"


def _edge(
    edge: Edge, at: Callable[[complex], str], pictures: Sequence[Frame], shadings: Sequence[Shading]
) -> str:
    styles, curve = ["odd" if edge.odd else "even"], edge.curve
    if curve.loop is not None:
        angle = -math.degrees(curve.loop)
        styles.append(f"out={angle + 40:.0f}, in={angle - 40:.0f}, looseness=6")
    elif curve.bend and abs(curve.point(1) - curve.point(0)) > _LONGEST_BEND:
        first, second = (at((curve.point(end) + 2 * curve.via) / 3) for end in (0, 1))
        styles.append(f"controls={{{first} and {second}}}")
    elif curve.bend:
        styles.append(f"bend {'left' if curve.bend > 0 else 'right'}={abs(curve.bend) * 90:.0f}")
    styles += [f"draw opacity={M.former_opacity}"] * edge.former
    styles += _levels("taken", [shading.edges[edge.id] for shading in shadings])
    styles += _style("next", [pointed(p, edge.id) for p in pictures])
    styles += _style("lit", [edge.id in lit_edges(p) for p in pictures])
    label = ""
    if has_count(next((p for p in pictures if not p.marks.get("bare")), pictures[0]), edge.id):
        counts = [_count(edge, p) * (not p.marks.get("bare")) for p in pictures]
        text = "".join(only(spec, latex(count)) for spec, count in spans(counts))
        label = f" node[count{'' if edge.label == 0.5 else f', pos={edge.label}'}] {{{text}}}"
    return f"\\path ({_id(edge.tail)}) edge[{', '.join(styles)}]{label} ({_id(edge.head)});"


def _count(edge: Edge, picture: Frame) -> str:
    """A note stands in brackets, since 5 with the note "+2" is not 5+2."""
    count = short(picture.counts.get(edge.id, 0), M.count_digits)
    note = words_at(picture, "notes").get(edge.id)
    return f"{count} ({note})" if note else count


def _beside(
    vertex: Vertex, at: Callable[[complex], str], pictures: Sequence[Frame]
) -> Iterator[str]:
    for spec, trains in spans(
        [short(p.trains.get(vertex.id, 0), M.count_digits) for p in pictures]
    ):
        if trains != "0":
            yield only(spec, f"\\node[trains] at {at(vertex.badge_at)} {{{latex(trains)}}};")
    for spec, word in spans([words_at(p, "tags", "faulty").get(vertex.id, "") for p in pictures]):
        if word:
            yield only(spec, f"\\node[count] at {at(vertex.at + TAG)} {{{latex(word)}}};")


def spans(values: Sequence[str]) -> Iterator[tuple[str, str]]:
    """Each run of equal values, with its overlays, such as "3-5"; "" if that is all of them."""
    first = 1
    for value, run in groupby(values):
        last = first + len(list(run)) - 1
        whole = (first, last) == (1, len(values))
        yield "" if whole else f"{first}-{last}" if last > first else str(first), value
        first = last + 1


def only(spec: str, content: str) -> str:
    """Without "all:", a handout would show what is meant for any overlay on one page."""
    return f"\\only<all:{spec}>{{{content}}}" if spec else content


def _style(name: str, applies: Sequence[bool]) -> list[str]:
    specs = [spec for spec, on in spans([name * on for on in applies]) if on]
    if specs == [""]:
        return [name]
    return [f"on={{<all:{','.join(specs)}>{name}}}"] if specs else []


def _id(v: int) -> str:
    return "yard" if v == YARD else f"v{v}"
