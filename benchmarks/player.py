"""A step against reloading a pyvis page, and the frame rate of playback at 200 vertices.

Both are measured on the Multi-run page, and on the Tarski page with the lattice view open.
"""

import re
import sys
from dataclasses import replace
from statistics import median

from playwright.sync_api import Page, sync_playwright
from pyvis.network import Network

from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.scene.build import scene_of
from arrival.scene.layout import placed
from arrival.scene.network import network_data
from arrival.ui.state.snapshot import Snapshot, pack
from benchmarks.browser import launch, serve

MULTI_RUN, SEARCH, FRAME_RATE = 45, 35, 55  # Targets: two speed-ups, and frames a second.

# Both timings end by reading a pixel, which makes the browser finish its drawing.
_STEP = """async () => {
  const stage = document.querySelector(".al-stage").stage, times = [];
  const button = document.querySelector("[aria-label='Step forward']");
  for (let i = 0; i < 41; i++) {
    // A step whose window is still on its way would draw nothing, and look fast.
    do await new Promise((done) => setTimeout(done, 40));
    while (stage.player.waiting || !stage.player.tape.window(stage.player.step + 1n));
    const start = performance.now();
    button.click();
    stage.root.offsetHeight;
    stage.board.stepLayer.getContext("2d").getImageData(0, 0, 1, 1);
    times.push(performance.now() - start);
  }
  return times;
}"""

_RELOAD = """async (html) => {
  const times = [];
  for (let i = 0; i < 11; i++) {
    const frame = document.createElement("iframe");
    frame.style = "width: 900px; height: 580px";
    frame.srcdoc = html + `<!-- step ${i} -->`;
    const start = performance.now();
    await new Promise((done) => { frame.onload = done; document.body.replaceChildren(frame); });
    frame.contentWindow.network.redraw();
    frame.contentDocument.querySelector("canvas").getContext("2d").getImageData(0, 0, 1, 1);
    times.push(performance.now() - start);
  }
  return times;
}"""

FRAMES = """() => new Promise((done) => {
  const { player } = document.querySelector(".al-stage").stage, start = performance.now();
  let frames = 0, waited = 0;
  const count = (now) => {
    if (now - start >= 4000) return done([1000 * frames / (now - start), waited]);
    frames += 1;
    waited += player.waiting;
    requestAnimationFrame(count);
  };
  requestAnimationFrame(count);
})"""


def pyvis_page(draft: Draft) -> str:
    """The same picture as pyvis writes it, with nothing to fetch and no physics to settle."""
    data = network_data(scene_of(draft))
    network = Network(directed=True, cdn_resources="in_line")
    network.nodes = [node | {"label": node["name"]} for node in data["nodes"]]
    network.edges = [edge | {"label": "0"} for edge in data["edges"]]
    network.toggle_physics(False)
    html: str = network.generate_html()
    return html.replace("https://cdn.", "data:,")


def show(page: Page, url: str, draft: Draft, title: str) -> None:
    page.goto(f"{url}/{title.lower()}?state={pack(Snapshot(draft))}")
    page.get_by_role("button", name="Step forward").wait_for()
    if title == "Tarski":
        page.get_by_role("button", name="Lattice", exact=True).click()
        # A hundred probes are enough to play for 4 s at 16×.
        page.get_by_text(re.compile(r"Searching: [\d,]{3,} probes")).wait_for()
        page.get_by_role("button", name="Cancel").first.click()
        page.wait_for_function("document.querySelector('.al-stage').stage.player.tape.known > 99n")
    page.wait_for_timeout(1500)


def playback(page: Page, url: str, draft: Draft, title: str) -> bool:
    """Whether playback holds its frame rate at each speed, and never waits."""
    held = True
    for speed in ("1", "4", "16"):
        show(page, url, draft, title)
        page.get_by_label("Speed").select_option(speed)
        page.get_by_role("button", name="Play").click()
        rate, waited = page.evaluate(FRAMES)
        page.get_by_role("button", name="Pause").click()
        print(f"  playback at {speed}×: {rate:.1f} frames a second (target {FRAME_RATE}), ", end="")
        print(f"{waited} of them waiting for the server (target 0)")
        held &= rate >= FRAME_RATE and not waited
    return held


def speed_up(page: Page, draft: Draft) -> float:
    """The reloads come right after the steps, since a shared machine's speed drifts."""
    page.keyboard.press("Home")
    step = median(page.evaluate(_STEP))
    page.goto("about:blank")
    reload = median(page.evaluate(_RELOAD, pyvis_page(draft)))
    print(f"  step {step:.1f} ms, reload {reload:.0f} ms: {reload / step:.0f}×", end=" ")
    return float(reload / step)


def main() -> int:
    a = generate("back-edges-40", 200, seed=1)
    draft = placed(Draft.of(a))
    held = True
    with sync_playwright() as playwright, serve() as server:
        page = launch(playwright).new_page(viewport={"width": 1366, "height": 768})
        # No search in 20 dimensions would end. Its step shows how the cost grows with S.
        cases = ("Multi-run", 10, MULTI_RUN), ("Tarski", 34, SEARCH), ("Tarski", 10, 0)
        for title, gap, target in cases:
            draft = replace(draft, S=a.named(range(0, 200, gap)))
            print(f"{title}, |S| = {len(draft.S)}:")
            held &= playback(page, server.url, draft, title)
            held &= speed_up(page, draft) >= target
            print(f"(target {target or 'none'})")
    return int(not held)


if __name__ == "__main__":
    sys.exit(main())
