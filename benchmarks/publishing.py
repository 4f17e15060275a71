"""A published site against an empty Streamlit page and bare Pyodide, its size, and marking."""

import shutil
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, sync_playwright

from arrival.base.budget import Budget
from arrival.export.publishing.runtime import runtime_folder
from arrival.export.publishing.site import publish_site
from arrival.teaching.chapters import practice_file
from arrival.teaching.lecture.entries import our_entries
from arrival.teaching.lessons import read_lesson_file
from arrival.teaching.marking import marks_of
from arrival.teaching.student.hand_in import HandIn, lesson_key
from arrival.teaching.variants import variant
from benchmarks import startup
from benchmarks.browser import launch, serve, serve_files
from benchmarks.unit import timed, verdict

CHAPTER, FIRST_CHECK, MEGABYTES, MARKING = 1, 1.5, 12, 12  # Targets.
VISITS = 5

_BARE_WORKER = """import { loadPyodide } from "./pyodide.mjs";
postMessage((await loadPyodide({ indexURL: new URL(".", location).href })).runPython("1 + 1"));"""
_BARE_PAGE = """<script>
new Worker("bare.js", { type: "module" }).onmessage = ({ data }) => (window.sum = data);
</script>"""
_CHECKED = """(() => {
  const buttons = [...document.querySelectorAll(".al-answer button")];
  const check = buttons.find((button) => button.textContent === "Check");
  if (check && !window.isPressed) window.isPressed = !check.click();
  return document.querySelector(".al-feedback [data-tone=error]");
})()"""


def report(title: str, figure: float, target: float) -> bool:
    print(f"{title}: {figure:.2f}, target {target}: {verdict(figure <= target)}")
    return figure <= target


def ratio(browser: Browser, ours: tuple[str, str], other: tuple[str, str]) -> float:
    """Of the medians of cold visits, which take turns. Each is an address and its condition."""
    pairs = [
        [startup.visit(browser, *side).seconds for side in (other, ours)] for _ in range(1 + VISITS)
    ]
    theirs, own = map(median, zip(*pairs[1:], strict=True))
    print(f"  {own:.2f} s against {theirs:.2f} s")
    return float(own / theirs)


def marking_seconds(size: int) -> float:
    lesson = read_lesson_file(practice_file())
    files = []
    for number in range(1, size + 1):
        answers = tuple((key, False) for key in variant(lesson, number, 0, Budget()).keys)
        hand_in = HandIn(lesson_key(lesson), lesson.title, 0, number, f"No. {number}", answers)
        files.append((hand_in.file_name, hand_in.written().encode()))
    marks, seconds = timed(lambda: marks_of(lesson, files, Budget()))
    assert [row.score for row in marks.rows] == [8] * size
    print(f"  {size} hand-ins: {seconds:.2f} s")
    return seconds


def main() -> int:
    with tempfile.TemporaryDirectory() as name:
        folder, began = Path(name), time.monotonic()
        publish_site(folder / "site", "Course", our_entries(), 0, None, Budget())
        print(f"Publishing our course took {time.monotonic() - began:.0f} s.")
        zipped = Path(shutil.make_archive(str(folder / "site"), "zip", folder / "site"))
        met = report("The site, zipped, in MB", zipped.stat().st_size / 1e6, MEGABYTES)
        shutil.copytree(runtime_folder(), folder / "bare")
        (folder / "bare" / "bare.js").write_text(_BARE_WORKER)
        (folder / "bare" / "index.html").write_text(_BARE_PAGE)
        (script := folder / "empty.py").write_text(startup.EMPTY_PAGE)
        with sync_playwright() as playwright, serve_files(folder) as url:
            browser = launch(playwright)
            with serve(script=script) as empty:
                chapter = f"{url}/site/#chapter=the-train", startup.CHAPTER_READY
                figure = ratio(browser, chapter, (empty.url, startup.TEXT_SHOWN))
            met &= report("A chapter, against an empty Streamlit page", figure, CHAPTER)
            exercise = f"{url}/site/#chapter=practice&variant=900", _CHECKED
            figure = ratio(browser, exercise, (f"{url}/bare/", "window.sum === 2"))
            met &= report("The first Check, against bare Pyodide", figure, FIRST_CHECK)
    few = median(marking_seconds(30) for _ in range(3))
    met &= report("Marking 300 hand-ins, against 30", marking_seconds(300) / few, MARKING)
    return int(not met)


if __name__ == "__main__":
    sys.exit(main())
