"""Rendering SVG with the fonts at hand, and finding the characters that all of them lack."""

import html
import io
import re
from collections.abc import Iterable

from arrival.base.errors import listed
from arrival.export.svg import FONT
from arrival.export.typeface import IN_NO_FONT, font_folder

_CELL, _COLUMNS = 48, 64


def rendered(svg: str, zoom: float) -> bytes:
    """In the canvas's own font, which a bare server lacks. The system's fonts fill its gaps."""
    import resvg_py

    fonts = str(font_folder())
    return bytes(resvg_py.svg_to_bytes(svg, zoom=zoom, font_dirs=[fonts], font_family=FONT))


def characters_in(svg: str) -> set[str]:
    return set(html.unescape("".join(re.findall(">([^<>]*)</text>", svg))))


def note_on(characters: Iterable[str]) -> str:
    """Names those that are drawn as a box, if any are."""
    lacking = _lacking(sorted(c for c in characters if not c.isascii() and not c.isspace()))
    if not lacking:
        return ""
    named = listed([f"{c} (U+{ord(c):04X})" for c in lacking])
    return (
        f"No installed font has {named}, so the picture shows a box there. "
        "Export SVG or HTML, or install a font such as Noto."
    )


def _lacking(characters: list[str]) -> list[str]:
    """Only the renderer knows its fonts. So it draws each character, and one that no font has."""
    if not characters:
        return []
    from PIL import Image

    probes = [IN_NO_FONT, *characters]
    corners = [(i % _COLUMNS * _CELL, i // _COLUMNS * _CELL) for i in range(len(probes))]
    texts = "".join(
        f'<text x="{x + _CELL // 3}" y="{y + _CELL // 2}">{c}</text>'
        for c, (x, y) in zip(probes, corners, strict=True)
    )
    size = f'width="{_COLUMNS * _CELL}" height="{corners[-1][1] + _CELL}"'
    font = f'font-family="{FONT}" font-size="16" font-weight="600"'
    svg = f'<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>{texts}</svg>'
    sheet = Image.open(io.BytesIO(rendered(svg, 1))).getchannel("A").point(lambda ink: ink > 0)
    cells = (sheet.crop((x, y, x + _CELL, y + _CELL)) for x, y in corners)
    box, *shapes = (cell.crop(cell.getbbox()).tobytes() for cell in cells)
    return [c for c, shape in zip(characters, shapes, strict=True) if shape == box]
