"""The sizes and gaps of the picture, in pixels of the scene.

The canvas, SVG and TikZ all read them here. The browser gets them with the palettes, and keeps them
in `player/graph/measures.js`. A gap is measured from the rim of the vertex.
"""

from dataclasses import dataclass


@dataclass(frozen=True)
class Measures:
    radius: float = 22.0
    loop_radius: float = 28.0
    # Zoom. The least type, widths and radii are in pixels of the screen.
    readable_scale: float = 0.45  # The least zoom at which counts are drawn.
    detail_scale: float = 0.2  # The same for dashes and arrowheads.
    least_type: float = 9
    landmark_radius: float = 7  # From afar, on screen: the origin, the destinations and S.
    landmark_size: float = 13  # Of their names, on screen.
    far_name_size: float = 11.5  # Of the other names, which show where they find room.
    far_set_gap: float = 3  # On screen, from the largest vertex to the ring of S.
    dimmed: float = 0.25  # The opacity of text that is no neighbour's of the selected vertex.
    # Shading: each pair is for level 0 and for the top level. See `shading.py`.
    most_plain: int = 24  # A graph with more vertices is shaded until the user says otherwise.
    levels: int = 8
    dark_level: int = 4  # From here on, a name is written in the colour of the paper.
    shaded_widths: tuple[float, float] = (1.2, 7.5)
    least_widths: tuple[float, float] = (0.4, 1.8)
    far_radii: tuple[float, float] = (0.55, 1.25)  # In units of the radius.
    least_radii: tuple[float, float] = (1, 4.5)
    # Edges.
    even_width: float = 2.3
    odd_width: float = 1.7
    odd_dashes: tuple[int, int] = (7, 6)
    dash_width: float = 4  # On a wider edge, the dashes grow with it.
    arrow_tip_gap: float = 1
    arrow_length: float = 14
    arrow_per_width: float = 3.2  # A wide edge has a longer arrowhead.
    former_opacity: float = 0.4
    lit_width: float = 9
    blade_gaps: tuple[float, float] = (1, 16)  # The blade shows where a switch points.
    blade_width: float = 6.5
    # Rings and discs around a vertex.
    set_gap: float = 6
    set_width: float = 4.5
    fault_gap: float = 10
    fault_width: float = 2
    focus_gap: float = 11
    focus_width: float = 6
    ball_gap: float = 20
    shade_gap: float = 26  # Of the darkest shade.
    # Names.
    name_size: float = 19
    name_padding: float = 6  # Of the diameter, on both sides together.
    name_room: float = 32  # The square in a vertex that counts keep off. It grows with the type.
    least_name_size: float = 11.5  # A name that would be smaller stands beside its vertex.
    longest_name: int = 20  # On the canvas and from afar, a longer one loses its middle.
    long_name_size: float = 14
    long_name_line: float = 16
    long_name_gap: float = 14
    # Counts, each in a rounded box.
    count_size: float = 15
    count_digits: int = 6  # A longer count is shortened.
    loop_count_gap: float = 7  # From the loop.
    trains_size: float = 16
    badge_gap: float = 14  # The badge shows the trains that wait at a vertex.
    box_height: float = 1.3  # In units of the type's size, as is the padding.
    box_padding: float = 0.55
    # Words beside a vertex or a count.
    word_size: float = 13
    word_height: float = 17
    word_padding: float = 6
    word_gap: float = 21
    note_drop: float = 19  # From a count down to its note.


M = Measures()
RADIUS = M.radius
YARD_AWAY = 105  # From the origin.
LONGEST_INSIDE = 6  # Characters. Layouts and routes leave room for a longer name beside its vertex.
