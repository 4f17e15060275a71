"""PNG and GIF: the SVG picture, rendered. The libraries load on use, to keep commands quick."""

from collections.abc import Callable, Iterator, Mapping, Sequence

from arrival.base.budget import Budget
from arrival.base.counts import counted
from arrival.export.file import File
from arrival.export.fonts import characters_in, note_on, rendered
from arrival.export.panels.as_svg import SvgSheet
from arrival.export.svg import LEAST_WIDTH, MARGIN, drawing
from arrival.export.typeface import in_one_typeface, width_of
from arrival.export.view import View, names_in
from arrival.replay.frames import Frame
from arrival.scene.names import LongName, extent_with
from arrival.scene.shapes import Scene

_PNG_SIDE, _GIF_SIDE = 3200, 900  # The most pixels on the longer side.
_SHEET_ZOOM, _GIF_SHEET_SIDE = 2.5, 1400
_ON_THE_WAY = (0.2, 0.4, 0.6, 0.8)
_TRAVEL_MS, _STEP_MS, _END_MS = 90, 1100, 3000


def write_png(view: View, steps: range, budget: Budget) -> File:
    _, zoom, draw = _drawings(view, steps, budget, animated=False)
    svg = in_one_typeface(draw(0, None))
    return File(rendered(svg, zoom), note_on(characters_in(svg)))


def write_gif(view: View, steps: range, budget: Budget) -> File:
    from arrival.export.gif import animation

    pictures, zoom, draw = _drawings(view, steps, budget, animated=True)
    shots: list[tuple[int, float | None]] = []
    for i, picture in enumerate(pictures):
        ways = _ON_THE_WAY if picture.moves and "graph" in view.panels else ()
        shots += [(i, travelled) for travelled in (*ways, None)]
    if "step" in view.opening:  # The loop is the same, and starts with what is on screen.
        start = shots.index((min(view.opens_at(steps), len(pictures) - 1), None))
        shots = shots[start:] + shots[:start]

    def timed() -> Iterator[tuple[str, int]]:
        for done, (i, travelled) in enumerate(shots):
            budget.status = counted(len(pictures) * done // len(shots), "step")
            budget.check()
            rest = _STEP_MS if i + 1 < len(pictures) else _END_MS
            yield draw(i, travelled), _TRAVEL_MS if travelled else rest

    return animation(timed(), zoom)


def _drawings(
    view: View, steps: range, budget: Budget, animated: bool
) -> tuple[Sequence[Frame], float, Callable[[int, float | None], str]]:
    """The pictures, their zoom, and what draws one with its trains so far on their way."""
    if view.has_panels:
        sheet = SvgSheet(view, steps, width_of, budget)
        pixels = _GIF_SHEET_SIDE if animated else _PNG_SIDE
        zoom = min(_SHEET_ZOOM, pixels / max(sheet.size.real, sheet.size.imag))
        return sheet.pictures, zoom, sheet.drawing
    scene, pictures = view.scene(), list(view.pictures(steps, budget))
    names = names_in(scene, pictures)
    zoom, lines = _zoom(scene, names, _GIF_SIDE if animated else _PNG_SIDE), 3 * animated
    return pictures, zoom, lambda i, way: drawing(scene, names, pictures[i], lines, way, zoom)


def _zoom(scene: Scene, names: Mapping[int, LongName], pixels: int) -> float:
    corner, far = extent_with(scene, names, MARGIN)
    return min(2.0, pixels / max((far - corner).real, (far - corner).imag, LEAST_WIDTH))
