"""The frame rate while 200 selected switches of 2,000 are dragged, from afar and from near."""

import sys

from playwright.sync_api import sync_playwright

from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.scene.build import MAX_DRAWN
from arrival.scene.layout import placed
from arrival.ui.state.snapshot import Snapshot, pack
from benchmarks.browser import launch, serve
from benchmarks.unit import verdict

SELECTED, FRAME_RATE = 200, 50
_STAGE = "document.querySelector('.al-stage').stage"

# Selects the switches around the middlemost, and returns where that one is on the screen.
_SELECT = f"""(near) => {{
  const {{ board, editor }} = {_STAGE}, all = [...board.vertices.values()].filter((v) => v.id >= 0);
  const by = (from) => (p, q) =>
    Math.hypot(p.x - from.x, p.y - from.y) - Math.hypot(q.x - from.x, q.y - from.y);
  board.camera.fit();
  const [middle] = all.sort(by(board.network.getViewPosition()));
  editor.select(all.sort(by(middle)).slice(0, {SELECTED}).map((v) => editor.nameOf(v)));
  if (near) board.camera.look(middle, board.camera.closeScale, false);
  const at = board.network.canvasToDOM(middle), box = board.root.getBoundingClientRect();
  return [box.x + at.x, box.y + at.y];
}}"""

# One move of the pointer for each frame, as a mouse gives.
_DRAG = f"""async ([x, y]) => {{
  const {{ board, editor }} = {_STAGE}, start = performance.now();
  let frames = 0;
  for (; performance.now() - start < 3000; frames++) {{
    const at = {{ clientX: x + 90 * Math.cos(frames / 9), clientY: y + 90 * Math.sin(frames / 9) }};
    board.graph.dispatchEvent(new PointerEvent("pointermove", {{ ...at, buttons: 1 }}));
    await new Promise(requestAnimationFrame);
  }}
  if (!editor.drag?.by) throw new Error("Nothing was dragged.");
  return (1000 * frames) / (performance.now() - start);
}}"""


def main(families: list[str]) -> int:
    rates = []
    with sync_playwright() as playwright, serve() as server:
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(120_000)
        for family in families:
            draft = placed(Draft.of(generate(family, MAX_DRAWN, seed=1)))
            for near in (False, True):
                page.goto("about:blank")
                page.goto(f"{server.url}/graph#state={pack(Snapshot(draft))}")
                page.wait_for_function(f"{_STAGE.replace(').', ')?.')}?.board.vertices.size > 2000")
                page.locator(".st-key-verdict").wait_for()  # Then the server is idle.
                at = page.evaluate(_SELECT, near)
                page.mouse.move(*at)
                page.mouse.down()
                rates.append(page.evaluate(_DRAG, at))
                page.mouse.up()
                print(
                    f"{family}, from {'near' if near else 'afar'}: {rates[-1]:.0f} frames a "
                    f"second, target {FRAME_RATE}: {verdict(rates[-1] >= FRAME_RATE)}"
                )
    return int(min(rates) < FRAME_RATE)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or ["slide", "random"]))
