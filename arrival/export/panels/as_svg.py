"""A sheet of panels as SVG."""

from dataclasses import replace

from arrival.base.budget import Budget
from arrival.export import svg
from arrival.export.panels.figures import Disc, Figure, Measure, Style, Words
from arrival.export.panels.sheet import sheet_of
from arrival.export.svg_elements import as_text, xy
from arrival.export.typeface import width_of
from arrival.export.view import View, names_in
from arrival.scene.measures import M
from arrival.scene.names import extent_with
from arrival.scene.palette import LIGHT

_PATTERNS = {"hatch": "M3 0v6", "mesh": "M3 0v6M0 3h6"}
_WIDEST_FONT = 1.25  # Beside ours. A viewer that lacks ours may take DejaVu Sans.
_DETAIL = 1.5  # The graph is drawn for a screen that enlarges the sheet by so much.


def write(view: View, steps: range, budget: Budget) -> str:
    if not view.has_panels:
        return svg.write(view, steps, budget)
    return SvgSheet(view, steps, _in_any_font, budget).drawing(0)


class SvgSheet:
    def __init__(self, view: View, steps: range, measure: Measure, budget: Budget) -> None:
        self.pictures = list(view.pictures(steps, budget))
        self._scene, self._graph = view.scene() if "graph" in view.panels else None, 0j
        if self._scene:
            self._names = names_in(self._scene, self.pictures)
            corner, far = extent_with(self._scene, self._names, svg.MARGIN)
            self._graph = far - corner
        self._sheet = sheet_of(view, steps, self.pictures, self._graph, measure, budget)
        self.size = self._sheet.size

    def drawing(self, i: int, travelled: float | None = None) -> str:
        """Picture i. With `travelled`, the trains are on their way."""
        size = f'width="{self.size.real:.0f}" height="{self.size.imag:.0f}"'
        parts = [
            f'<svg xmlns="http://www.w3.org/2000/svg" {size} '
            f'viewBox="0 0 {self.size.real:.0f} {self.size.imag:.0f}" '
            f'font-family="{svg.FONTS}">',
            *(
                f'<pattern id="{name}" width="6" height="6" patternUnits="userSpaceOnUse" '
                f'patternTransform="rotate(45)"><path d="{d}" stroke="{LIGHT["edge"]}" '
                'opacity="0.75"/></pattern>'
                for name, d in _PATTERNS.items()
            ),
            f'<rect {size} fill="{LIGHT["paper"]}"/>',
            self._graph_at(i, travelled),
            *(_figure(figure) for layer in self._sheet.layers for figure in layer[i]),
            "</svg>",
        ]
        return "\n".join(parts) + "\n"

    def _graph_at(self, i: int, travelled: float | None) -> str:
        if not self._scene:
            return ""
        sheet, silent = self._sheet, replace(self.pictures[i], say=(), verdict=())
        scale = min(1, _DETAIL * sheet.graph_scale)
        if len(self._scene.vertices) <= M.most_plain:  # A small graph keeps its counts.
            scale = max(scale, M.readable_scale)
        box = sheet.graph_at, self._graph * sheet.graph_scale
        return svg.drawing(self._scene, self._names, silent, 0, travelled, scale, box)


def _in_any_font(text: str) -> float:
    return _WIDEST_FONT * width_of(text)


def _figure(figure: Figure) -> str:
    if isinstance(figure, Words):
        x, y = f"{figure.at.real:.1f}", f"{figure.at.imag:.1f}"
        turn = f' transform="rotate(-90 {x} {y})"' * figure.turned
        return (
            f'<text x="{x}" y="{y}" text-anchor="{figure.anchor}" font-size="{figure.size}" '
            f'font-weight="{600 if figure.bold else 400}" fill="{LIGHT[figure.ink]}"{turn}>'
            f"{as_text(figure.text)}</text>"
        )
    if isinstance(figure, Disc):
        place = f'cx="{figure.at.real:.1f}" cy="{figure.at.imag:.1f}" r="{figure.radius}"'
        return f"<circle {place} {_style(figure.style)}/>"
    ways = ("L".join(map(xy, way)) for way in figure.ways)
    d = "".join(f"M{way}{'z' * figure.closed}" for way in ways)
    return f'<path d="{d}" {_style(figure.style)}/>'


def _style(style: Style) -> str:
    fill = f"url(#{style.fill})" if style.fill in _PATTERNS else LIGHT.get(style.fill, "none")
    parts = [f'fill="{fill}" {"fill" if style.fill else "stroke"}-opacity="{style.opacity}"']
    if style.line:
        parts.append(f'stroke="{LIGHT[style.line]}" stroke-width="{style.width}"')
        parts.append('stroke-dasharray="5 3"' if style.dashed else 'stroke-linecap="round"')
    return " ".join(parts)
