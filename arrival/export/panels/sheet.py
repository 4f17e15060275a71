"""Arranges the panels and the caption, the same way for all steps of an export."""

from collections.abc import Sequence
from dataclasses import dataclass

from arrival.base.budget import Budget
from arrival.export.panels.figures import Figure, Measure, Words, moved, wrapped
from arrival.export.panels.lattice import LatticePanel
from arrival.export.panels.text import CodePanel, TablePanel
from arrival.export.view import View, caption
from arrival.replay.frames import Frame

_MARGIN, _GAP = 12, 24
_LATTICE_WIDTH, _LEAST_WIDTH = 350, 440
_GRAPH_ROOM = 520 + 400j  # Beside the other panels.
_GRAPH_ABOVE = 660 + 230j  # Above the pseudocode and the table.
_CAPTION_SIZE, _CAPTION_LINE, _CAPTION_LINES = 17, 22, 6


@dataclass(frozen=True)
class PanelSheet:
    size: complex
    graph_at: complex  # Its top left corner.
    graph_scale: float  # 0 without a graph.
    layers: Sequence[Sequence[Sequence[Figure]]]  # For each panel, then for each picture.


def sheet_of(
    view: View,
    steps: range,
    pictures: Sequence[Frame],
    graph: complex,
    measure: Measure,
    budget: Budget,
) -> PanelSheet:
    """`graph` is the size of the graph's own picture, or 0 without one."""
    assert view.replay
    texts: list[CodePanel | TablePanel] = []
    if "code" in view.panels:
        texts.append(CodePanel(view.replay, pictures, measure))
    if "table" in view.panels:
        texts.append(TablePanel(pictures, measure))
    lattice = LatticePanel(view, steps[0], pictures, budget) if "lattice" in view.panels else None
    least_height = lattice.least_height if lattice else 0
    places, scale, size = _arrangement(graph, [text.size for text in texts], least_height)

    each, margin = range(len(pictures)), complex(_MARGIN, _MARGIN)
    layers = [
        [moved(text.figures(i), margin + places[1 + n]) for i in each]
        for n, text in enumerate(texts)
    ]
    if lattice:
        at = size.real + _GAP * bool(size.real)
        room = complex(_LATTICE_WIDTH if at else _LEAST_WIDTH, max(size.imag, least_height))
        layers.append([moved(lattice.figures(i, room, measure), margin + at) for i in each])
        size = at + room
    width = max(size.real, _LEAST_WIDTH)
    captions = [_caption(p, width, margin + (size.imag + 8) * 1j, measure) for p in pictures]
    height = size.imag + 8 + _CAPTION_LINE * max(map(len, captions))
    return PanelSheet(
        complex(width, height) + 2 * margin, margin + places[0], scale, [*layers, captions]
    )


def _arrangement(
    graph: complex, texts: Sequence[complex], least_height: float
) -> tuple[list[complex], float, complex]:
    """The corners of the graph and the texts, the graph's scale, and the size of them all."""
    stacked = sum(text.imag + _GAP for text in texts) - _GAP
    widest = max((text.real for text in texts), default=0)
    in_a_row = sum(text.real + _GAP for text in texts) - _GAP
    height = max(stacked, least_height)
    beside = _fit(graph, complex(_GRAPH_ROOM.real, max(_GRAPH_ROOM.imag, height)))
    above = _fit(graph, complex(max(_GRAPH_ABOVE.real, in_a_row), _GRAPH_ABOVE.imag))
    wide_beside = beside * graph.real + widest + _LATTICE_WIDTH * bool(least_height)
    wide_above = max(above * graph.real, in_a_row) + _LATTICE_WIDTH * bool(least_height)
    # On a slide, a wider sheet shrinks more, and its type with it.
    if graph and texts and 1.4 * above / wide_above > beside / wide_beside and least_height:
        width, at = max(above * graph.real, in_a_row), (above * graph.imag + 8) * 1j
        places = [complex(width - above * graph.real) / 2]
        places += (at + sum(t.real + _GAP for t in texts[:n]) for n in range(len(texts)))
        return places, above, at + complex(width, max(text.imag for text in texts))
    height = max(height, beside * graph.imag)
    left = beside * graph.real + _GAP * bool(graph and texts)
    places = [(height - beside * graph.imag) * 0.5j]
    places += (complex(left, sum(t.imag + _GAP for t in texts[:n])) for n in range(len(texts)))
    return places, beside, complex(left + widest, height)


def _fit(size: complex, room: complex) -> float:
    return min(1, room.real / size.real, room.imag / size.imag) if size else 0


def _caption(picture: Frame, width: float, at: complex, measure: Measure) -> list[Figure]:
    lines = wrapped(caption(picture), width / _CAPTION_SIZE - 1, measure)
    if len(lines) > _CAPTION_LINES:
        lines = [*lines[: _CAPTION_LINES - 1], f"{lines[_CAPTION_LINES - 1]} …"]
    return [
        Words(line, at + (n * _CAPTION_LINE + _CAPTION_SIZE) * 1j, size=_CAPTION_SIZE)
        for n, line in enumerate(lines)
    ]
