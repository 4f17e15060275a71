"""From the address to a usable Learn or Run page, uncached, against an empty Streamlit page."""

import sys
import tempfile
from dataclasses import astuple, dataclass
from itertools import product
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, sync_playwright
from streamlit.proto.ForwardMsg_pb2 import ForwardMsg

from benchmarks.browser import launch, serve

LATER_VISITS = 5  # To each server, after its first.

EMPTY_PAGE = 'import streamlit as st\n\nst.text("Empty")\n'
TEXT_SHOWN = 'document.querySelector("[data-testid=stText]")'
STEP_MADE = """(() => {
  const stage = document.querySelector(".al-stage")?.stage;
  if (!stage?.replay) return false;
  stage.root.querySelector("[aria-label='Step forward']").click();
  return stage.player.step > 0n;
})()"""
CHAPTER_READY = f"""(
  document.querySelector(".al-lesson .al-text")?.innerText
  && document.querySelector(".al-lesson [aria-label='Your answer']")?.checkVisibility()
  && {STEP_MADE})"""
# Each page's address, when it is usable, and the target for a later visit.
PAGES = {"Learn": ("/learn", CHAPTER_READY, 1.4), "Run": ("/", STEP_MADE, 1.5)}
# The clock starts with the navigation, and stops after the frame that shows the result.
_WATCH = """window.usable = new Promise((done) => {
  const look = () => (%s ? setTimeout(() => done(performance.now())) : requestAnimationFrame(look));
  requestAnimationFrame(look);
});"""


@dataclass
class Visit:
    seconds: float = 0
    sent: float = 0  # Bytes, with those on the WebSocket.
    requests: float = 0
    runs: float = 0

    def __str__(self) -> str:
        return (
            f"{self.seconds:.2f} s, {self.sent / 1e6:.2f} MB, "
            f"requests {self.requests:.0f}, script runs {self.runs:.0f}"
        )


def visit(browser: Browser, url: str, usable: str) -> Visit:
    """A new profile's visit. What is sent counts until the page has gone quiet."""
    found = Visit()

    def hear(payload: bytes | str) -> None:
        assert isinstance(payload, bytes)
        found.sent += len(payload)
        found.runs += ForwardMsg.FromString(payload).HasField("new_session")

    with browser.new_context(viewport={"width": 1366, "height": 768}) as profile:
        page = profile.new_page()
        page.add_init_script("performance.setResourceTimingBufferSize(1000);" + _WATCH % usable)
        page.on("websocket", lambda socket: socket.on("framereceived", hear))
        page.goto(url, wait_until="commit")
        page.wait_for_function("window.usable")
        found.seconds = page.evaluate("window.usable") / 1000
        page.wait_for_load_state("networkidle")
        sizes = page.evaluate("performance.getEntries().flatMap((e) => e.transferSize || [])")
    found.sent += sum(sizes)
    found.requests = len(sizes)
    return found


def report(title: str, ours: list[Visit], empty: list[Visit]) -> float:
    app, bare = (
        Visit(*map(median, zip(*map(astuple, visits), strict=True))) for visits in (ours, empty)
    )
    ratio = app.seconds / bare.seconds
    print(f"{title}, median of {len(ours)}:\n  the app:    {app}\n  empty page: {bare}")
    print(f"  {ratio:.2f} times as long")
    return ratio


def main() -> int:
    missed = False
    with sync_playwright() as playwright, tempfile.TemporaryDirectory() as folder:
        script = Path(folder, "empty.py")
        script.write_text(EMPTY_PAGE, encoding="utf-8")
        browser = launch(playwright)
        for command, page in product(("arrival app", "streamlit run"), PAGES):
            address, usable, target = PAGES[page]
            ours, empty = [], []
            with serve(script=script) as bare, serve(launcher=command == "arrival app") as app:
                for _ in range(1 + LATER_VISITS):
                    empty.append(visit(browser, bare.url, TEXT_SHOWN))
                    ours.append(visit(browser, app.url + address, usable))
            report(f"{page} after `{command}`, the first visit", ours[:1], empty[:1])
            title = f"{page} after `{command}`, a later visit (target {target})"
            missed |= report(title, ours[1:], empty[1:]) > target
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
