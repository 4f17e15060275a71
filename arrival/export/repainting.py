"""Rendering a series of our SVG pictures, each only where it differs from the one before.

Our pictures have one element a line, in absolute coordinates. So the lines that differ show where
to paint again, and only the lines that reach there are rendered.
"""

import io
import math
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from PIL import Image

from arrival.export.fonts import characters_in, rendered
from arrival.export.typeface import in_one_typeface
from arrival.scene.palette import LIGHT

_BETWEEN_LINES = re.compile(r"\n(?<=>\n)\n*(?=<)")
_ELEMENT = re.compile(r"<(path|polygon|rect|circle|text) ([^>]*)>([^<]*)")
_ATTRIBUTE = re.compile(r'([\w-]+)="([^"]*)"')
_NUMBER = re.compile(r"-?[\d.]+")
_WIDEST_LETTER = 1.5  # In units of the type's size.
_BLUR = 2  # Pixels.


class Area(NamedTuple):
    """A rectangle of pixels, as Pillow takes it."""

    left: int
    top: int
    right: int
    bottom: int

    def meets(self, other: "Area") -> bool:
        left, top, right, bottom = other
        return left < self.right and self.left < right and top < self.bottom and self.top < bottom


def around(areas: Iterable[Area]) -> Area:
    lefts, tops, rights, bottoms = zip(*areas, strict=True)
    return Area(min(lefts), min(tops), max(rights), max(bottoms))


class Repainter:
    """`image` shows the latest picture, at the size of the first."""

    def __init__(self, first: str, zoom: float) -> None:
        root = _attributes(first[: first.index(">")])
        width, height = (math.ceil(float(root[side]) * zoom) for side in ("width", "height"))
        self.image = Image.new("RGB", (width, height))
        self.characters: set[str] = set()  # Of all texts so far.
        self._zoom, self._whole = zoom, Area(0, 0, width, height)
        self._lines: dict[tuple[str, complex, float], Area | None] = {}

    def paint(self, svg: str) -> list[Area]:
        """Show this picture, and return the areas that were painted."""
        before, placed = self._lines, list(_placed(svg, self._zoom))
        self._lines = now = {key: before[key] if key in before else _area(*key) for key in placed}
        changed = [now.get(key) or before.get(key) for key in now.keys() ^ before.keys()]
        # A line without an area of its own, such as a group's start, may change any other.
        areas = _bands(area or self._whole for area in changed) if before else [self._whole]
        areas = [_within(area, self._whole) for area in areas if area.meets(self._whole)]
        for area in areas:
            lines = (key[0] for key in placed if area.meets(now[key] or area))
            self.image.paste(self._rendered("\n".join(lines), area), area)
        return areas

    def _rendered(self, svg: str, area: Area) -> Image.Image:
        size = f'width="{area.right - area.left}" height="{area.bottom - area.top}"'
        unclipped = svg.replace("<svg ", '<svg overflow="visible" ', 1)
        part = in_one_typeface(
            f'<svg xmlns="http://www.w3.org/2000/svg" {size}><rect {size} fill="{LIGHT["paper"]}"/>'
            f'<g transform="translate({-area.left} {-area.top}) scale({self._zoom})">'
            f"{unclipped}</g></svg>"
        )
        self.characters |= characters_in(part)
        return Image.open(io.BytesIO(rendered(part, 1))).convert("RGB")


def _placed(svg: str, zoom: float) -> Iterator[tuple[str, complex, float]]:
    """Each line, with the pixel of its origin and its scale. A picture may hold another."""
    places = [(0j, zoom)]
    for line in _BETWEEN_LINES.split(svg.rstrip()):
        if line.startswith("<svg "):
            (origin, scale), has = places[-1], _attributes(line)
            x, y, width, height = map(float, has["viewBox"].split())
            room = complex(float(has["width"]), float(has["height"]))
            middle = complex(float(has.get("x", 0)), float(has.get("y", 0))) + room / 2
            fit = min(room.real / width, room.imag / height)
            origin += scale * (middle - fit * complex(x + width / 2, y + height / 2))
            places.append((origin, scale * fit))
        yield line, *places[-1]
        if line.endswith("</svg>"):
            places.pop()


def _area(line: str, origin: complex, scale: float) -> Area | None:
    """The pixels that a line may touch, or None if it only groups or defines."""
    elements = () if line.startswith("<pattern") else _ELEMENT.findall(line)
    areas = []
    for tag, attributes, text in elements:
        has = _attributes(attributes)
        xs, ys = zip(*_corners(tag, has, text), strict=True)
        # A sharp corner sticks out by up to twice the width of the stroke.
        pad = 2 * scale * float(has.get("stroke-width", 1)) + _BLUR
        low = origin + scale * complex(min(xs), min(ys)) - pad * (1 + 1j)
        high = origin + scale * complex(max(xs), max(ys)) + pad * (1 + 1j)
        areas.append(Area(*map(round, (low.real, low.imag, high.real, high.imag))))
    return around(areas) if areas else None


def _corners(tag: str, has: dict[str, str], text: str) -> list[tuple[float, float]]:
    if tag in ("path", "polygon"):
        numbers = [*map(float, _NUMBER.findall(has["d" if tag == "path" else "points"]))]
        return [*zip(numbers[::2], numbers[1::2], strict=True)] or [(0, 0)]
    x, y = (float(has.get(name, has.get(f"c{name}", 0))) for name in "xy")
    if tag == "rect":
        return [(x, y), (x + float(has["width"]), y + float(has["height"]))]
    if tag == "circle":
        across = down = float(has["r"])
    else:  # It may be anchored at either end, or turned.
        letter = _WIDEST_LETTER * float(has["font-size"])
        across = letter * len(text)
        down = across if "transform" in has else letter
    return [(x - across, y - down), (x + across, y + down)]


def _attributes(tag: str) -> dict[str, str]:
    return dict(_ATTRIBUTE.findall(tag))


def _bands(areas: Iterable[Area]) -> list[Area]:
    """Fewer areas that cover these, one below the other."""
    bands: list[Area] = []
    for area in sorted(areas, key=lambda area: area.top):
        if bands and area.top <= bands[-1].bottom:
            bands[-1] = around([bands[-1], area])
        else:
            bands.append(area)
    return bands


def _within(area: Area, whole: Area) -> Area:
    return Area(*map(max, area[:2], whole[:2]), *map(min, area[2:], whole[2:]))
