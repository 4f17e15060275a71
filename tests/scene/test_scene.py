import re
from dataclasses import replace
from itertools import combinations
from math import dist

import pytest
from hypothesis import given, settings

from arrival.base.budget import Budget
from arrival.base.errors import TimeLimit
from arrival.editing.draft import Draft
from arrival.experiments.hunt import hunt
from arrival.export import View, render, tikz
from arrival.families import FAMILIES, generate
from arrival.scene.build import scene_of
from arrival.scene.layout import placed
from arrival.scene.loading import lacks_layout, laid_out, laid_out_if_quick
from arrival.scene.measures import RADIUS
from arrival.scene.names import name_width
from arrival.scene.network import look, network_data, plain_data
from arrival.scene.palette import LIGHT
from arrival.scene.shapes import CONTOURS, Contour, VertexKind
from tests.strategies import terminating_instances


@pytest.mark.parametrize("family", FAMILIES)
def test_laid_out_vertices_do_not_touch(family):
    positions = placed(Draft.of(generate(family, 40))).positions
    assert min(dist(p, q) for p, q in combinations(positions.values(), 2)) > 2 * RADIUS


@pytest.mark.parametrize("count", [1, 9])
def test_vertices_with_a_position_keep_it(count):
    whole = placed(Draft.of(generate("slide", 10)))
    some = dict(list(whole.positions.items())[:count])
    positions = placed(replace(whole, positions=some)).positions
    assert some.items() <= positions.items()
    assert len(set(positions.values())) == 12


@settings(max_examples=30)
@given(terminating_instances(5))
def test_edges_between_the_same_vertices_are_drawn_apart(a):
    edges = scene_of(placed(Draft.of(a))).edges
    assert len(edges) == 2 * a.n + 1
    for e, f in combinations(edges, 2):
        if {e.tail, e.head} == {f.tail, f.head}:
            assert abs(e.curve.point(0.5) - f.curve.point(0.5)) > 4


@pytest.mark.parametrize("known", [0, 170])
def test_a_large_layout_is_left_to_a_worker(known):
    draft = placed(Draft.of(generate("random", 200)))
    draft = replace(draft, positions=dict(list(draft.positions.items())[:known]))
    assert laid_out_if_quick(draft) == draft
    with pytest.raises(TimeLimit):
        laid_out(draft, Budget(0.5))
    assert not lacks_layout(laid_out(draft, Budget()))


def test_the_count_of_a_loop_keeps_off_the_other_edges():
    edges = scene_of(placed(hunt(("random", 8), 0, 10_000, "steps", Budget()).draft)).edges
    loops = [edge for edge in edges if edge.tail == edge.head]
    points = [e.curve.point(i / 40) for e in edges if e.tail != e.head for i in range(41)]
    assert min(abs(loop.label_at - p) for loop in loops for p in points) > 10


def test_on_the_canvas_long_names_keep_off_arrowheads_and_each_other():
    a = generate("slide", 10)
    a = replace(a, names=tuple(f"Gleis {i} Nord" for i in range(12)))
    scene = scene_of(placed(Draft.of(a)))
    boxes = []
    for name in filter(None, (node["beside"] for node in network_data(scene)["nodes"])):
        half = complex(max(map(name_width, name["lines"])), 16 * len(name["lines"])) / 2
        x, y = name["x"] + name["across"] * half.real, name["y"] + name["down"] * half.imag
        boxes.append((complex(x, y), half))
    assert len(boxes) == 12
    heads = [(e.curve.point(e.curve.t_away(RADIUS + 7, True)), 3 + 3j) for e in scene.edges]
    for i, (at, half) in enumerate(boxes):
        for other, reach in boxes[:i] + heads:
            gap, room = at - other, half + reach
            assert abs(gap.real) >= room.real or abs(gap.imag) >= room.imag


@pytest.mark.parametrize("n", [100, 200])
@pytest.mark.parametrize("family", ["slide", "race", "funnel", "back-edges-40"])
def test_the_badges_of_close_destinations_face_apart(family, n):
    draft = placed(Draft.of(generate(family, n)))
    x, y = draft.positions["d"]
    for below in (90, -90):
        moved = replace(draft, positions={**draft.positions, "dbar": (x, y + below)})
        d, dbar = (v for v in scene_of(moved).vertices if v.id >= n)
        assert (d.badge_at - d.at).imag * below < 0 < (dbar.badge_at - dbar.at).imag * below


def test_every_painter_takes_a_vertexs_shape_from_its_contour(monkeypatch):
    monkeypatch.setitem(CONTOURS, VertexKind.D, Contour(6, 1.4, line="set"))
    view = View(Draft.of(generate("counter", 2)))
    (node,) = (node for node in network_data(view.scene())["nodes"] if node["group"] == "d")
    assert (node["shape"], node["size"]) == ("hexagon", 30.8)
    painted = look()["measures"]["contours"]["d"]
    assert (len(painted["corners"]), painted["corners"][0], painted["line"]) == (6, (1.4, 0), "set")
    picture = render(view, "svg", 0, 0, Budget()).decode()
    (points,) = re.findall(f'<polygon points="([^"]*)"[^>]*stroke="{LIGHT["set"]}"', picture)
    assert len(re.findall(r"[-\d.]+", points)) == 2 * 6
    assert "sides=6, minimum size=10.5mm" in tikz._vertex_style(VertexKind.D)


def test_pyvis_adds_nothing_that_a_site_would_lack():
    scene = scene_of(placed(Draft.of(generate("random", 12, 3))))
    assert network_data(scene) == plain_data(scene)
