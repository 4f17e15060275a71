"""SVG's elements and styles, with points as complex numbers and colours by their palette names."""

import re
from collections.abc import Sequence
from xml.sax.saxutils import escape

from arrival.scene.palette import LIGHT
from arrival.scene.shapes import Curve

_NOT_XML = re.compile("[\x00-\x08\x0b-\x1f\ufffe\uffff]")


def label(text: str, at: complex, size: float, ink: str = "ink", weight: int = 600) -> str:
    place = f'x="{at.real:.1f}" y="{at.imag + 0.33 * size:.1f}"'
    font = f'font-size="{size:.1f}" font-weight="{weight}" {filled(ink)}'
    return f"<text {place} {font}>{as_text(text)}</text>"


def as_text(text: str) -> str:
    return escape(_NOT_XML.sub(" ", text))


def path(curve: Curve, from_tail: float, from_head: float, style: str) -> str:
    start, end = curve.t_away(from_tail), curve.t_away(from_head, from_head=True)
    points = (curve.point(start + (end - start) * i / 24) for i in range(25))
    straight = curve.loop is None and not curve.bend
    way = [curve.point(start), curve.point(end)] if straight else points
    return f'<path d="M{"L".join(map(xy, way))}" {style}/>'


def rectangle(at: complex, width: float, height: float, fill: str, more: str = "") -> str:
    place = f'x="{at.real - width / 2:.1f}" y="{at.imag - height / 2:.1f}"'
    return f'<rect {place} width="{width:.1f}" height="{height:.1f}" {filled(fill)} {more}/>'


def circle(at: complex, radius: float, style: str) -> str:
    return f'<circle cx="{at.real:.1f}" cy="{at.imag:.1f}" r="{radius:.1f}" {style}/>'


def polygon(corners: Sequence[complex], style: str) -> str:
    return f'<polygon points="{" ".join(map(xy, corners))}" {style}/>'


def xy(point: complex) -> str:
    return f"{point.real:.1f},{point.imag:.1f}"


def glow(width: float) -> str:
    return f'{stroked("train", width)} opacity="0.45"'


def filled(colour: str) -> str:
    return f'fill="{LIGHT[colour]}"'


def stroked(colour: str, width: float) -> str:
    return f'fill="none" stroke="{LIGHT[colour]}" stroke-width="{width}"'
