"""Counts as widths and shades, on the canvas of an exported page."""

import pytest

from arrival import generate, play
from arrival.editing.draft import Draft
from arrival.export import View
from arrival.run import simulate
from arrival.scene.measures import M
from arrival.scene.shading import Shading, edge_width, far_radius
from tests.browser.geometry import assert_apart

# Notes each text that is drawn, with its size on screen and its opacity.
SPY = """const { fillText } = CanvasRenderingContext2D.prototype;
window.texts = [];
CanvasRenderingContext2D.prototype.fillText = function (text, ...rest) {
  const size = Number(this.font.match(/([\\d.]+)px/)[1]) * this.getTransform().a;
  if (text.trim()) texts.push([text, size, this.globalAlpha]);
  fillText.call(this, text, ...rest);
};"""

# How many pixels differ clearly between the graph as the steps left it, and painted anew.
LEFT_BEHIND = """((board) => {
  const { canvas } = board.painter.graph;
  const pixels = () => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data;
  const before = pixels();
  board.painter.pannedAt = board.painter.graph.margin ? Infinity : -Infinity; // The same canvas.
  board.painter.stale = true;
  board.paintStep();
  return pixels().filter((value, i) => Math.abs(value - before[i]) > 100).length;
})(stage.board)"""

# Pans by small strokes. For each: whether both sheets cover the board, and how far the step lies
# beside the graph, in pixels.
PANNED = """Array.from({ length: 60 }, (_, i) => {
  const { network, painter, root } = stage.board, { x, y } = network.getViewPosition();
  network.moveTo({ position: { x: x + 7.3, y: y - 3.1 } });
  network.redraw();
  if (i % 7 === 3) stage.player.jump(stage.player.step + 1n);
  const board = root.getBoundingClientRect();
  const [graph, step] = [painter.graph, painter.step].map(({ canvas, painted, margin }) => {
    const { left, top, right, bottom } = canvas.getBoundingClientRect();
    const gaps = [left - board.left, top - board.top, board.right - right, board.bottom - bottom];
    const [x, y] = [left + margin + painted.origin.x, top + margin + painted.origin.y];
    return { covers: gaps.every((gap) => gap < 1), x, y };
  });
  return [graph.covers && step.covers, Math.hypot(graph.x - step.x, graph.y - step.y)];
})"""


def show(user, a, file):
    play(a).save(file, (0, 300))
    user.page.add_init_script(SPY)
    user.page.goto(file.as_uri())
    user.until("stage.board.width")


def texts_at(user, scale, vertex):
    at = f"{{ scale: {scale}, position: stage.board.vertices.get({vertex}) }}"
    user.stage(f"(stage.board.camera.hold(), stage.board.network.moveTo({at}))")
    return user.stage("(texts.length = 0, stage.board.repaint(), texts)")


@pytest.mark.motion
def test_levels_are_those_of_python_and_each_zoom_shows_what_can_be_read(user, tmp_path):
    a = generate("slide", 40)
    show(user, a, tmp_path / "run.html")
    scene = View(Draft.of(a)).scene()

    run = dict(enumerate(simulate(a, 5000).flow))
    flows = [run, {e: count**90 for e, count in run.items()}, run | {0: -5, 1: 2**64 - 1}, {3: 1}]
    found = user.page.evaluate(
        """async (flows) => {
          const { Shading, edgeWidth, farRadius } = await import("graph/shading.js");
          const { vertices, edges } = document.querySelector(".al-stage").stage.board;
          const shading = new Shading(vertices, edges);
          const levels = (all) => [...all].map(([id, { level }]) => [id, level]);
          const shaded = flows.map((flow) => {
            shading.update(new Map(flow));
            return [levels(shading.edges), levels(shading.vertices), String(shading.top)];
          });
          const sizes = (s) => [0, 3, 8].flatMap((k) => [edgeWidth(k, s), farRadius(k, s)]);
          return [shaded, [0.03, 0.3, 1].flatMap(sizes)];
        }""",
        [[[e, str(count)] for e, count in flow.items()] for flow in flows],
    )
    for flow, (edges, vertices, top) in zip(flows, found[0], strict=True):
        assert Shading(dict(edges), dict(vertices), int(top)) == Shading.of(scene, flow)
    sizes = [f(k, s) for s in (0.03, 0.3, 1) for k in (0, 3, 8) for f in (edge_width, far_radius)]
    assert found[1] == pytest.approx(sizes)

    in_S, neighbour = 5, a.successors[a.origin][0]
    user.stage(f"(stage.marks = {{ S: [{in_S}] }}, stage.mark())")
    texts_at(user, 0.7, a.origin)
    for step in (200, 201, 202, 203, 204, 205, 203):
        user.stage(f"(stage.player.jump({step}n), stage.board.show(stage.player.picture))")
    assert user.stage(LEFT_BEHIND) == 0

    train = int(user.stage("[...stage.board.picture.trains].find(([, n]) => n !== '0')[0]"))
    far = texts_at(user, 0.15, a.origin)
    names = {a.names[v] + " (origin)" * (v == a.origin) for v in (a.origin, in_S, train)}
    others = {text for text, *_ in far} - names - {"d", "1", "Y"}
    assert {text for text, *_ in far} >= names | {"d", "1"}
    assert len(others) > 3 and others < {*a.names[: a.n]} - names  # Those that fit, and no count.
    assert user.button("Shade by count").is_disabled()
    near = texts_at(user, M.readable_scale, a.origin)
    assert len(near) > 40
    assert min(size for _, size, _ in far + near) > M.least_type - 0.01

    user.stage(f"stage.board.select({a.origin})")
    opacity = {text: alpha for text, _, alpha in texts_at(user, 0.7, a.origin) if text in a.names}
    touching = {v for v, heads in enumerate(a.successors) if a.origin in heads}
    kept = {a.names[v] for v in (a.origin, neighbour, a.successors[a.origin][1], *touching)}
    assert {name for name, alpha in opacity.items() if alpha == 1} == kept & opacity.keys()
    assert set(opacity.values()) == {1, M.dimmed}

    key = user.page.locator(".al-shades")
    assert key.is_visible()
    user.press("Shade by count")
    assert not key.is_visible()


def test_panning_leaves_no_blank_strip_and_keeps_the_step_on_the_graph(user, tmp_path):
    a = generate("slide", 60)
    show(user, a, tmp_path / "run.html")
    texts_at(user, 0.8, a.origin)
    covers, apart = zip(*user.stage(PANNED), strict=True)
    assert all(covers)
    assert max(apart) < 0.01
    assert user.stage("stage.board.painter.graph.margin")


def test_from_afar_the_trains_of_two_neighbours_do_not_cover_each_other(user, tmp_path):
    show(user, generate("counter", 8), tmp_path / "run.html")
    texts_at(user, 0.2, 2)
    trains = f"new Map([[2, '{10**30}'], [5, '{10**30}']])"
    user.stage(f"stage.board.show({{ ...stage.player.picture, trains: {trains} }})")
    one, other = user.stage("stage.board.boxes.map(b => [b.x, b.y, b.width, b.height])")
    assert_apart([one, other], "counter")


def test_the_line_to_a_name_that_made_way_strikes_out_no_count(user, tmp_path):
    show(user, generate("slide", 40), tmp_path / "run.html")
    struck, beside = user.page.evaluate(
        """async () => {
          const { nameLandmarks } = await import("graph/paint-names.js");
          const { colours } = document.querySelector(".al-stage").stage.board;
          const ctx = new OffscreenCanvas(600, 600).getContext("2d");
          const box = { left: 0, top: 0, right: 600, bottom: 600 };
          const vertex = { id: 0, name: "v", x: 300, y: 300 };
          const vertices = new Map([[0, vertex]]);
          const marks = { S: [0] };
          const view = { vertices, marks, colours, scale: 1, landmarks: [], board: box };
          ctx.fillStyle = "white";
          ctx.fillRect(250, 250, 100, 100);
          nameLandmarks(ctx, box, null, [{ ...vertex, width: 100, height: 100 }], view);
          const count = (area, test) => ctx.getImageData(...area).data.filter(test).length;
          return [count([250, 250, 100, 100], (x) => x < 255), count([295, 350, 10, 2], Boolean)];
        }"""
    )
    assert beside
    assert not struck
