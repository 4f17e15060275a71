"""One step as SVG, drawn as the painters in `player/graph/` draw it."""

import cmath
import math
import textwrap
from collections.abc import Iterator, Mapping
from functools import lru_cache

from arrival.base.budget import Budget
from arrival.base.counts import exact, short
from arrival.export.svg_elements import (
    circle,
    filled,
    glow,
    label,
    path,
    polygon,
    rectangle,
    stroked,
    xy,
)
from arrival.export.view import (
    View,
    caption,
    has_count,
    lit_edges,
    names_in,
    pointed,
    shading_of,
    words_at,
)
from arrival.replay.frames import Frame
from arrival.scene.measures import RADIUS, M
from arrival.scene.names import (
    LETTERING,
    TAG,
    LongName,
    extent_with,
    far_names,
    name_width,
    size_inside,
)
from arrival.scene.palette import LIGHT
from arrival.scene.shading import Shading, edge_width, far_radius
from arrival.scene.shapes import Curve, Edge, Scene, Vertex, VertexKind

FONT = "Source Sans Pro"
FONTS = f"{FONT}, Helvetica, Arial, sans-serif"
MARGIN, LEAST_WIDTH = 62, 560
_LINE = M.long_name_line
_LANDMARKS = (VertexKind.D, VertexKind.DBAR, VertexKind.ORIGIN)
_TRAIN = ("train", "trainLine", "trainInk")  # The fill, line and ink of a badge.


def write(view: View, steps: range, budget: Budget) -> str:
    scene, picture = view.scene(), view.picture(steps, budget)
    return drawing(scene, names_in(scene, [picture]), picture)


def drawing(
    scene: Scene,
    names: Mapping[int, LongName],
    picture: Frame,
    lines: int = 0,
    travelled: float | None = None,
    scale: float = 1,
    box: tuple[complex, complex] | None = None,
) -> str:
    """`lines` reserves room for the caption. With `travelled`, the trains are on their way.

    `scale` is the zoom at which it will be rendered. As on the canvas, no text gets too small.
    `box` is its corner and its size within another picture.
    """
    shading, least = shading_of(scene, picture, scale), M.least_type / scale
    readable = scale >= M.readable_scale
    corner, far = extent_with(scene, names, _margin(scale))
    width, words = far.real - corner.real, caption(picture)
    if words and width < LEAST_WIDTH:
        corner, width = corner - (LEAST_WIDTH - width) / 2, LEAST_WIDTH
    size = max(17, width / 52, least)
    text = _wrapped(words, (width - 30) / size, lines or 6)
    key_at = complex(corner.real + 15, far.imag)
    if shading:
        far += 1.8j * size
    height = far.imag - corner.imag + 1.35 * size * (lines or len(text)) + 10
    left = complex(corner.real + 15, far.imag + size / 2)
    at, room = box or (0j, complex(width, height))
    place = f'x="{at.real:.0f}" y="{at.imag:.0f}" ' * bool(box)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" {place}'
        f'width="{room.real:.0f}" height="{room.imag:.0f}" '
        f'viewBox="{corner.real:.0f} {corner.imag:.0f} {width:.0f} {height:.0f}" '
        f'font-family="{FONTS}" text-anchor="middle">',
        rectangle(corner + complex(width, height) / 2, width + 2, height + 2, "paper"),
        *_under(scene, picture),
        *_graph(scene, picture, shading, scale),
        *(part for name in names.values() if readable for part in _long_name(name, least)),
        *(
            _words(scene, picture, least)
            if readable
            else _landmarks(scene, picture, shading, scale)
        ),
        *_trains(scene, picture, travelled, scale),
        '<g text-anchor="start">',
        *(_key(shading, key_at + 0.5j * size, size) if shading and shading.top else ()),
        *(label(line, left + 1.35j * size * i, size, weight=400) for i, line in enumerate(text)),
        "</g></svg>",
    ]
    return "\n".join(parts) + "\n"


def _wrapped(words: str, room: float, lines: int) -> list[str]:
    """The caption, in lines up to `room` times its size long. Its font is lighter than a name's."""
    for letter in (0.49, 0.6, 0.8, 1.05):
        text = textwrap.wrap(words, int(room / letter), max_lines=lines)
        if all(0.85 * name_width(line) / M.long_name_size <= room for line in text):
            break
    return text


def _under(scene: Scene, picture: Frame) -> Iterator[str]:
    marks, faults = picture.marks, words_at(picture, "faulty")
    shades = dict(enumerate(marks.get("shades", ())))
    for vertex in scene.vertices:
        at, v = vertex.at, vertex.id
        if v in shades:
            yield circle(
                at, RADIUS + M.shade_gap * shades[v] ** 0.5, f'{filled("train")} opacity="0.6"'
            )
        if v in marks.get("ball", ()):
            yield circle(at, RADIUS + M.ball_gap, f'{filled("pointer")} opacity="0.22"')
        if v in picture.focus:
            yield circle(at, RADIUS + M.focus_gap, glow(M.focus_width))
        if v in marks.get("S", ()):
            yield circle(at, RADIUS + M.set_gap, stroked("set", M.set_width))
        if v in faults:
            dotted = f'{stroked("dbarLine", M.fault_width)} stroke-dasharray="3 4"'
            yield circle(at, RADIUS + M.fault_gap, dotted)
    lit = lit_edges(picture)
    for edge in scene.edges:
        if edge.id in lit:
            yield path(edge.curve, RADIUS, RADIUS + 4, glow(M.lit_width))


def _graph(scene: Scene, picture: Frame, shading: Shading | None, scale: float) -> Iterator[str]:
    """The most used come last, and so lie on top."""
    readable = scale >= M.readable_scale
    for edge in sorted(scene.edges, key=lambda edge: shading.edges[edge.id] if shading else 0):
        parts = _edge(edge, shading.edges[edge.id] if shading else None, scale)
        yield from [f'<g opacity="{M.former_opacity}">', *parts, "</g>"] if edge.former else parts
    for edge in scene.edges:
        if readable and pointed(picture, edge.id):
            yield from _blade(edge.curve, cased=bool(shading))
    for vertex in sorted(scene.vertices, key=lambda v: shading.vertices[v.id] if shading else 0):
        if shading and not readable:
            level = shading.vertices[vertex.id]
            yield circle(vertex.at, far_radius(level, scale), filled(f"shade{level}"))
            continue
        yield _vertex(vertex, shading, RADIUS, 2)
        if readable and LETTERING.fits(vertex.name):
            size = max(size_inside(vertex.name), M.least_type / scale)
            yield _name(vertex.name, vertex.at, size, _colours(vertex, shading)[1])


@lru_cache(maxsize=8192)  # An animation draws most edges alike in all its pictures.
def _edge(edge: Edge, level: int | None, scale: float) -> tuple[str, ...]:
    curve, colour, width = edge.curve, "edge", M.odd_width if edge.odd else M.even_width
    if level is not None:
        colour, width = f"shade{level}", round(edge_width(level, scale), 2)
    style = stroked(colour, width)
    if scale < M.detail_scale:
        return (path(curve, 0, 0, style),)
    if edge.odd:
        dashes = (f"{dash * max(1, width / M.dash_width):.3g}" for dash in M.odd_dashes)
        style += f' stroke-dasharray="{" ".join(dashes)}"'
    gaps = M.arrow_tip_gap, M.arrow_tip_gap + max(M.arrow_length, M.arrow_per_width * width)
    tip, base = (curve.point(curve.t_away(RADIUS + gap, from_head=True)) for gap in gaps)
    return (
        path(curve, RADIUS - 3, RADIUS + M.arrow_length - 3, style),
        polygon([tip, base + (tip - base) / 3j, base - (tip - base) / 3j], filled(colour)),
    )


def _blade(curve: Curve, cased: bool) -> Iterator[str]:
    start, end = (xy(curve.point(curve.t_away(RADIUS + gap))) for gap in M.blade_gaps)
    if cased:
        yield f'<path d="M{start}L{end}" {stroked("paper", M.blade_width + 3)}/>'
    yield f'<path d="M{start}L{end}" {stroked("pointer", M.blade_width)} stroke-linecap="round"/>'


def _colours(vertex: Vertex, shading: Shading | None) -> tuple[str, str]:
    """The colour that fills a vertex, and one that can be read on it."""
    level = shading.vertices[vertex.id] if shading and not vertex.contour.sides else 0
    return f"shade{level}" if level else vertex.kind, "paper" if level >= M.dark_level else "ink"


def _vertex(vertex: Vertex, shading: Shading | None, radius: float, line: float) -> str:
    fill = _colours(vertex, shading)[0]
    outline = "shade0" if shading and fill == VertexKind.SWITCH else vertex.contour.line
    style = f'{filled(fill)} stroke="{LIGHT[outline]}" stroke-width="{line:.3g}"'
    if not vertex.contour.sides:
        return circle(vertex.at, radius, style)
    return polygon([vertex.at + radius * corner for corner in vertex.contour.corners], style)


def _name(name: str, at: complex, size: float, ink: str) -> str:
    """Fonts set a combining bar beside the d, not above it."""
    if name != "d̄":
        return label(name, at, size, ink)
    bar = rectangle(at + (0.03 - 0.53j) * size, 0.53 * size, 0.09 * size, ink)
    return label("d", at, size, ink) + bar


def _long_name(name: LongName, least: float) -> Iterator[str]:
    """The lines are flush with the side of their vertex, which shows whose name it is."""
    grown = max(1, least / M.long_name_size)
    height = grown * _LINE
    top = name.anchor + 0.5j * (name.down - 1) * height * len(name.lines)
    yield f'<g text-anchor="{("end", "middle", "start")[name.across + 1]}">'
    for i, line in enumerate(name.lines):
        at, width = top + 1j * (i + 0.5) * height, grown * name_width(line)
        yield rectangle(at + name.across * width / 2, width, height, "paper", 'opacity="0.85"')
        yield label(line, at, grown * M.long_name_size)
    yield "</g>"


def _landmarks(
    scene: Scene, picture: Frame, shading: Shading | None, scale: float
) -> Iterator[str]:
    """From afar: the origin, the destinations, S and the trains' vertices, with their names."""
    S, radius = set(picture.marks.get("S", ())), max(RADIUS, M.landmark_radius / scale)
    marked = [v for v in scene.vertices if v.kind in _LANDMARKS]
    for vertex in scene.vertices:
        if vertex.id in S:
            ring = stroked("set", max(M.set_width, 2 / scale))
            yield circle(vertex.at, far_radius(M.levels, scale) + M.far_set_gap / scale, ring)
    yield from (_vertex(vertex, shading, radius, 1.5 / scale) for vertex in marked)
    others = (v for v in scene.vertices if v.kind not in _LANDMARKS)
    marked += [v for v in others if v.id in S or picture.trains.get(v.id)]
    taken = _badges(scene, picture.trains, scale).values()
    size = M.landmark_size / scale
    for vertex, name in far_names(marked, taken, radius, size, scene.extent(_margin(scale))):
        at, box = (name.corner + name.far) / 2, name.far - name.corner
        yield rectangle(at, box.real, box.imag, "paper", 'opacity="0.9"')
        yield _name(name.lines[0], at, size, "set" if vertex.id in S else "ink")


def _margin(scale: float) -> float:
    """From afar, the landmarks need room on screen."""
    return max(MARGIN, MARGIN * M.readable_scale / scale)


def _badges(scene: Scene, trains: Mapping[int, int], scale: float) -> dict[int, complex]:
    """Where trains wait. A badge that would cover another tries the other side of its vertex."""
    away = max(RADIUS + M.badge_gap, 2 * M.landmark_radius / scale)
    size, places = _trains_size(scale), {}
    clear: list[tuple[complex, float]] = []

    def is_free(at: complex, width: float) -> bool:
        return all(
            2 * abs((at - other).real) >= width + wide
            or abs((at - other).imag) >= M.box_height * size
            for other, wide in clear
        )

    for vertex in (vertex for vertex in scene.vertices if trains.get(vertex.id)):
        width = _pill_width(trains[vertex.id], size)
        sides = [vertex.at + cmath.rect(side * away, vertex.badge) for side in (1, -1)]
        free = next((at for at in sides if is_free(at, width)), None)
        places[vertex.id] = sides[0] if free is None else free
        if free is not None:
            clear.append((free, width))
    return places


def _trains_size(scale: float) -> float:
    return max(M.trains_size, (M.least_type + 1) / scale)


def _key(shading: Shading, at: complex, size: float) -> Iterator[str]:
    yield label("count 1", at, size, "faint", 400)
    step = 6 * size / len(shading.key)
    for i, level in enumerate(shading.key):
        height = size * (0.15 + 0.85 * level / M.levels)
        yield rectangle(at + 3.8 * size + (i + 0.5) * step, step, height, f"shade{level}")
    top = f"{short(shading.top, M.count_digits)} (log)"
    yield label(top, at + 10.2 * size, size, "faint", 400)


def _words(scene: Scene, picture: Frame, least: float) -> Iterator[str]:
    """The counts, and the words of a page."""
    moved, notes = {e for e, trains in picture.moves if trains}, words_at(picture, "notes")
    size, word = max(M.count_size, least), max(M.word_size, least)
    for edge in (edge for edge in scene.edges if has_count(picture, edge.id)):
        count = picture.counts.get(edge.id, 0)
        fill, line = ("lit", "train") if edge.id in moved else ("paper", "paper")
        yield _pill(count, edge.label_at, size, fill, line, "ink" if count else "faint")
        if edge.id in notes:
            yield _patch(notes[edge.id], edge.label_at + 1j * M.note_drop, word, "dbarLine")
    tags, faults = words_at(picture, "tags"), words_at(picture, "faulty")
    for vertex in scene.vertices:
        if vertex.id in tags:
            yield _patch(tags[vertex.id], vertex.at + TAG, word, "pointer")
        side = 1j if math.sin(vertex.badge) > 0 else -1j
        lines = faults.get(vertex.id, "").splitlines()
        for i, line in enumerate(lines if side == 1j else lines[::-1]):
            at = vertex.at + side * (RADIUS + M.word_gap + M.word_height * i)
            yield _patch(line, at, word, "dbarLine")


def _trains(scene: Scene, picture: Frame, travelled: float | None, scale: float) -> Iterator[str]:
    moves, trains = {e: trains for e, trains in picture.moves if trains}, dict(picture.trains)
    size = _trains_size(scale)
    for edge in scene.edges:
        if travelled is not None and edge.id in moves:
            trains[edge.head] = max(0, trains.get(edge.head, 0) - moves[edge.id])
            yield _pill(moves[edge.id], edge.curve.point(travelled), size, *_TRAIN)
    for v, at in _badges(scene, trains, scale).items():
        yield _pill(trains[v], at, size, *_TRAIN)


def _pill_width(count: int, size: float) -> float:
    return max(M.box_height, len(short(count, M.count_digits)) * 0.48 + M.box_padding) * size


def _pill(count: int, at: complex, size: float, fill: str, line: str, ink: str) -> str:
    text, width = short(count, M.count_digits), _pill_width(count, size)
    box = rectangle(at, width, M.box_height * size, fill, f'rx="6" stroke="{LIGHT[line]}"')
    return f"<g><title>{exact(count)}</title>{box}{label(text, at, size, ink)}</g>"


def _patch(text: str, at: complex, size: float, ink: str) -> str:
    box = rectangle(
        at, len(text) * 0.48 * size + M.word_padding, M.word_height, "paper", 'opacity="0.85"'
    )
    return box + label(text, at, size, ink)
