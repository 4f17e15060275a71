"""A graph as a picture of a few millimetres: dots and lines, enough to know it again."""

from itertools import islice

from arrival.editing.draft import Draft
from arrival.export.svg_elements import circle, filled, rectangle, stroked, xy
from arrival.scene.shapes import box_around

WIDTH, HEIGHT = 88, 56
_MARGIN = 9
_MOST_VERTICES = 300


def thumbnail(draft: Draft) -> str:
    """SVG. It has the vertices that have a position."""
    at = {name: complex(*point) for name, point in islice(draft.positions.items(), _MOST_VERTICES)}
    corner, far = box_around([*at.values()] or [0j])
    size, centre = far - corner + (1 + 1j), complex(WIDTH, HEIGHT) / 2
    zoom = min((WIDTH - 2 * _MARGIN) / size.real, (HEIGHT - 2 * _MARGIN) / size.imag)
    at = {name: centre + zoom * (point - (corner + far) / 2) for name, point in at.items()}
    radius = 3.5 if len(at) <= 20 else 1.5
    ends = ((v, head) for v in at for head in draft.switches.get(v, ()) if head in at)
    lines = "".join(f"M{xy(at[v])}L{xy(at[head])}" for v, head in ends)
    d, dbar = draft.destinations
    colours = {draft.origin: "pointer", d: "dLine", dbar: "dbarLine"}
    dots = "".join(circle(point, radius, filled(colours.get(v, "ink"))) for v, point in at.items())
    ground = rectangle(centre, WIDTH, HEIGHT, "switch", 'rx="8"')
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {WIDTH} {HEIGHT}">'
        f'{ground}<path d="{lines}" {stroked("edge", 1)}/>{dots}</svg>'
    )
