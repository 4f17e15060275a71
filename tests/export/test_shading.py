import re
from collections import Counter
from xml.etree import ElementTree

import pytest

import arrival
from arrival.base.budget import Budget
from arrival.editing.draft import Draft
from arrival.export import View, render, svg
from arrival.replay.frames import Frame
from arrival.run import simulate
from arrival.scene.measures import M
from arrival.scene.palette import LIGHT
from arrival.scene.shading import Shading, edge_width

SVG = "{http://www.w3.org/2000/svg}"


def view_of(n, **marks):
    a = arrival.generate("slide", n)
    counts = dict(enumerate(simulate(a, 3000).flow))
    marks["counts"] = [(e, str(count)) for e, count in counts.items()]
    return View(Draft.of(a), marks=marks), counts


def test_svg_and_tikz_give_each_edge_the_width_and_shade_of_its_level():
    view, counts = view_of(30)
    levels = Counter(Shading.of(view.scene(), counts).edges.values())
    assert len(levels) > 6
    paths = ElementTree.fromstring(render(view, "svg", 0, 0, Budget())).iter(f"{SVG}path")
    assert Counter((path.get("stroke"), float(path.get("stroke-width"))) for path in paths) == {
        (LIGHT[f"shade{k}"], round(edge_width(k), 2)): edges for k, edges in levels.items()
    }
    tikz = render(view, "tikz", 0, 0, Budget()).decode()
    assert Counter(map(int, re.findall(r"edge\[.*taken (\d)", tikz))) == levels


@pytest.mark.parametrize("name", ["svg", "tikz"])
@pytest.mark.parametrize(
    ("n", "marks", "shaded"),
    [(8, {}, False), (8, {"shaded": True}, True), (30, {}, True), (30, {"shaded": False}, False)],
)
def test_a_picture_is_shaded_if_it_is_large_or_on_request(name, n, marks, shaded):
    assert (b"(log)" in render(view_of(n, **marks)[0], name, 0, 0, Budget())) == shaded


def test_an_overlay_has_the_levels_of_its_own_step():
    a = arrival.generate("counter", 30)
    text = render(arrival.play(a)._view, "beamer", 0, 2, Budget()).decode()
    assert "on={<all:1>taken 0}, on={<all:3>taken 4}, on={<all:2>taken 8}" in text


@pytest.mark.parametrize("scale", [0.3, 0.5])
def test_a_small_rendering_has_no_tiny_text_and_names_its_landmarks(scale):
    view, counts = view_of(30)
    scene, picture = view.scene(), Frame((), counts=counts, trains={7: 1}, marks={"S": [3]})
    drawing = ElementTree.fromstring(svg.drawing(scene, {}, picture, scale=scale))
    sizes = {text.text: float(text.get("font-size")) for text in drawing.iter(f"{SVG}text")}
    assert min(sizes.values()) * scale >= M.least_type
    named = {v.id for v in scene.vertices if {v.name, f"{v.name} (origin)"} & sizes.keys()}
    origin = view.draft.names.index(view.draft.origin)
    assert named == {origin, 3, 7, 30} if scale < M.readable_scale else len(named) > 30


def test_from_afar_the_trains_of_two_neighbours_do_not_cover_each_other():
    scene = View(Draft.of(arrival.generate("counter", 8))).scene()
    drawing = svg.drawing(scene, {}, Frame((), trains={2: 10**30, 5: 10**30}), scale=0.2)
    badges = ElementTree.fromstring(drawing).findall(f"{SVG}g[{SVG}title]/{SVG}rect")
    (x, y, width, height), (X, Y, *_) = (
        [float(badge.get(name)) for name in ("x", "y", "width", "height")] for badge in badges
    )
    assert abs(x - X) >= width or abs(y - Y) >= height


def test_long_counts_on_a_shaded_graph_get_small_type_in_tikz():
    draft = Draft.of(arrival.generate("counter", 3))
    for count, small in ("999999", False), ("1000000", True):
        view = View(draft, marks={"counts": [(0, count)], "shaded": True})
        assert (rb"font=\tiny" in render(view, "tikz", 0, 0, Budget())) == small
