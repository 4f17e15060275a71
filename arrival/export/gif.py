"""An animated GIF of SVG pictures. Each frame holds only the pixels that changed."""

from collections.abc import Iterable, Iterator

from PIL import GifImagePlugin, Image, ImageChops

from arrival.export.file import File
from arrival.export.fonts import note_on
from arrival.export.repainting import Area, Repainter, around

_COLOURS = 127  # The next index is the transparent one.
_KEEP = 1  # GIF's word for a frame that stays under the next.


def animation(pictures: Iterable[tuple[str, int]], zoom: float) -> File:
    """From at least one picture, each with the milliseconds for which it shows."""
    rest = iter(pictures)
    svg, duration = next(rest)
    painter = Repainter(svg, zoom)
    painter.paint(svg)
    first = _in_few_colours(painter.image)
    parts = GifImagePlugin.getheader(first, info={"loop": 0})[0]
    parts += GifImagePlugin.getdata(first, duration=duration, disposal=_KEEP)
    return File(b"".join([*parts, *_changes(painter, rest), b";"]), note_on(painter.characters))


def _changes(painter: Repainter, pictures: Iterable[tuple[str, int]]) -> Iterator[bytes]:
    shown = painter.image.copy()
    for svg, duration in pictures:
        area = around(painter.paint(svg) or [Area(0, 0, 1, 1)])
        new = painter.image.crop(area)
        difference = ImageChops.difference(new, shown.crop(area))
        shown.paste(new, area)
        frame = _in_few_colours(new)
        frame.paste(_COLOURS, mask=difference.convert("L").point([255] + [0] * 255))
        options = {"transparency": _COLOURS, "include_color_table": True, "disposal": _KEEP}
        yield from GifImagePlugin.getdata(frame, area[:2], duration=duration, **options)


def _in_few_colours(image: Image.Image) -> Image.Image:
    few = image.quantize(_COLOURS, Image.Quantize.FASTOCTREE)
    few.putpalette(bytes(few.getpalette() or ()).ljust(3 * (_COLOURS + 1), b"\0"))
    return few
