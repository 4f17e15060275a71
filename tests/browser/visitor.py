"""What a user does in the app, and what they see.

Every action of a `Visitor` returns once its effect is drawn, and every reading (`step`, `flow`,
`draft`, `stage`, ...) first waits for the same, so a plain `assert` on a reading is safe.
Playwright's own calls on `page` or on a locator know nothing of this. Check what they show with
`expect`, and call `settle` between two of them if the second needs the answer to the first.
"""

import json
import re
import time
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import expect

from arrival.editing.draft import Draft
from arrival.ui.state.snapshot import Snapshot, pack, unpack

STAGE = "document.querySelector('.al-stage')?.stage"
TIMEOUT_MS = 40_000  # Only a failing test waits this long.
# Streamlit's test ids. All else that the tests know of its page is in this file and pending.js.
ELEMENTS = {
    "alert": "stAlert",
    "chart": "stVegaLiteChart",
    "download": "stDownloadButton",
    "exception": "stException",
    "figure": "stMetric",
    "grid": "stDataFrame",
    "main": "stMain",
    "page link": "stTopNavLink",
    "toast": "stToast",
    "value": "stMetricValue",
}


def keyed(key):
    """The selector of the container that Python gave this key."""
    return f".st-key-{key}"


# Streamlit's fades and spinners go on where motion is reduced, and each of their frames is painted.
STILL = """const still = new CSSStyleSheet();
still.replaceSync(`@media (prefers-reduced-motion: reduce) {
  *, ::before, ::after { transition: none !important; }
  /* In these two, an animation is the time limit for hiding them. */
  :not(.st-key-toolbar, .st-key-side), ::before, ::after { animation-duration: 0s !important; }
}`);
document.adoptedStyleSheets.push(still);"""


class Visitor:
    def __init__(self, context, url, **media):
        """`media` are the arguments of Playwright's `emulate_media`."""
        self.context, self.url, self.faults, self._media = context, url, [], media
        self.page = page = self.context.new_page()
        page.emulate_media(**media)
        page.add_init_script(f"{{ {STILL} }}")
        self._awaits_jobs = True
        page.set_default_timeout(TIMEOUT_MS)
        page.add_init_script(path=Path(__file__).with_name("pending.js"))
        page.on("pageerror", lambda error: self.faults.append(error.stack))
        page.on("request", self._check_request)
        self.status = page.locator(".al-stage").get_by_role("status")
        self.slider = page.get_by_role("slider", name="Step", exact=True)

    def _check_request(self, request):
        if not request.url.startswith((self.url, "data:", "blob:", "file:")):
            self.faults.append(f"A request left the machine: {request.url}")

    def leave(self):
        if not self.page.is_closed():
            self.faults += self.element("exception").all_inner_texts()
            self.page.close()
        return self.faults

    def new_tab(self, address="/graph"):
        """Another tab of the same browser. Its faults count as ours."""
        tab = Visitor(self.context, self.url, **self._media)
        tab.faults = self.faults
        tab.open(address)
        return tab

    def open(self, address="/"):
        self.page.goto(self.url + address)
        self.settle()

    def open_graph(self, address, a):
        """A page with that instance, by a link. That is far less work than by the Graph page."""
        self.open(f"{address}#state={pack(Snapshot(Draft.of(a)))}")

    def reload(self):
        self.page.reload()
        self.settle()

    def settle(self):
        """Wait until all that was done so far is answered and drawn. See pending.js."""
        left = self.page.evaluate(f"pending.settled({json.dumps(self._awaits_jobs)}, {TIMEOUT_MS})")
        assert not left, f"The page still waits for {left}."

    @contextmanager
    def during_jobs(self):
        """Within it, nothing waits for background jobs, so a test can watch or cancel one."""
        self._awaits_jobs = False
        try:
            yield
        finally:
            self._awaits_jobs = True

    @contextmanager
    def _acting(self):
        self.settle()
        yield
        self.settle()

    def go(self, title):
        links = self.element("page link")
        with self._acting():
            links.filter(has=self.page.get_by_text(title, exact=True)).click()
            self.part(f"page-{title.lower().replace(' ', '-')}").wait_for()

    def element(self, kind):
        return self.page.get_by_test_id(ELEMENTS[kind])

    def part(self, key):
        return self.page.locator(keyed(key))

    def parts(self, start):
        """The containers whose keys begin so."""
        return self.page.locator(f"[class*={keyed(start)[1:]}]")

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True).locator("visible=true")

    def press(self, name):
        with self._acting():
            self.button(name).click()

    def keys(self, *keys):
        for key in keys:
            with self._acting():
                self.page.keyboard.press(key)

    def drag(self, start, end):
        """From a vertex or a point to another. To the same vertex, it goes out and back."""
        start, end = (self.at(spot) if isinstance(spot, str) else spot for spot in (start, end))
        with self._acting():
            self.stroke(start, end)

    def stroke(self, start, end):
        """A drag between two points that waits for nothing, for tests of quick gestures."""
        mouse = self.page.mouse
        mouse.move(*start)
        mouse.down()
        mouse.move(start[0], start[1] - 80, steps=2)
        mouse.move(*end, steps=2)
        mouse.up()

    def band(self, *names):
        """Shift, and a box around these vertices."""
        xs, ys = zip(*map(self.at, names), strict=True)
        margin = 32 * self.camera[0]
        self.page.keyboard.down("Shift")
        self.drag((min(xs) - margin, min(ys) - margin), (max(xs) + margin, max(ys) + margin))
        self.page.keyboard.up("Shift")

    def touch(self, *points):
        """A finger's stroke through these points, or its tap on the one."""
        kinds = ["touchStart", *["touchMove"] * (len(points) - 1), "touchEnd"]
        fingers = [*([{"x": x, "y": y}] for x, y in points), []]
        with self._acting():
            session, start = (
                self.context.new_cdp_session(self.page),
                time.time() - 0.08 * len(points),
            )
            for i, (kind, finger) in enumerate(zip(kinds, fingers, strict=True)):
                # Dated as a slow stroke, or it is a fling, and the next tap only stops that.
                event = {"type": kind, "touchPoints": finger, "timestamp": start + 0.08 * i}
                session.send("Input.dispatchTouchEvent", event)

    @property
    def selected(self):
        return self.stage("stage.editor.selection.names")

    def link(self):
        self.press("Copy link")
        return self.page.get_by_label("Link", exact=True).input_value().removeprefix(self.url)

    @property
    def draft(self):
        """The graph, as the browser keeps it."""
        self.settle()
        return unpack(
            self.page.evaluate("JSON.parse(sessionStorage['arrival-lab:last']).line")
        ).draft

    @property
    def drawings(self):
        """The graphs that the menu lists as "Yours", the latest first. It opens each of them."""
        self.settle()
        menu = self.page.get_by_role("combobox", name="Switch graph")
        menu.click()
        self.settle()
        count = self.page.get_by_role("option", name="Yours:").count()
        self.keys("Escape")
        drafts = []
        for _ in range(count):  # Opening one moves it to the top.
            with self._acting():
                menu.click()
            with self._acting():
                self.page.get_by_role("option", name="Yours:").last.click()
            drafts.insert(0, self.draft)
        return drafts

    def click(self, text):
        with self._acting():
            self.page.get_by_text(text, exact=True).locator("visible=true").first.click()

    def select(self, label, option):
        """The option of that name, or else the first whose name begins so."""
        with self._acting():
            self.page.get_by_role("combobox", name=label).click()
        begins = re.compile("^" + re.escape(option).replace("/", r"\/"))
        exact = self.page.get_by_role("option", name=option, exact=True)
        with self._acting():
            (exact if exact.count() else self.page.get_by_role("option", name=begins)).first.click()

    def type(self, label, text):
        field = self.page.get_by_label(label, exact=True)
        with self._acting():
            field.click()
            field.fill(text)
            field.press("Enter")

    def type_only(self, label, text):
        """As most users do before a click: no Enter, and no wait."""
        self.settle()
        self.page.get_by_label(label, exact=True).fill(text)

    def upload(self, content, name="graph.json"):
        if not isinstance(content, str | bytes):
            content = json.dumps(content)
        data = content.encode() if isinstance(content, str) else content
        self.click("Upload")
        file = {"name": name, "mimeType": "application/octet-stream", "buffer": data}
        self.page.locator("input[type=file]").set_input_files(file)
        expect(self.page.locator("input[type=file]")).to_have_count(0)
        self.settle()

    def generate(self, family, n):
        self.click("Generate")
        self.select("Family", family)
        self.type("Switches", str(n))
        self.click("Generate graph")

    def stage(self, expression):
        """The value of a JavaScript expression over `stage`."""
        self.settle()
        return self.page.evaluate(f"() => {{ const stage = {STAGE}; return {expression}; }}")

    def until(self, condition):
        """Wait for what takes its own time, such as playback or a server that comes back."""
        body = f"const stage = {STAGE}; return stage && {condition};"
        self.page.wait_for_function(f"() => {{ {body} }}")

    @property
    def step(self):
        return int(self.stage("String(stage.player.picture.step)"))

    @property
    def flow(self):
        """The counts that are drawn on the proper edges, in the order of `Instance`."""
        boxes = self.stage("stage.board.boxes.filter(b => b.edge).map(b => [b.edge.id, b.count])")
        return tuple(int(count) for edge, count in sorted(boxes) if edge >= 0)

    @property
    def names(self):
        return self.stage("[...stage.board.vertices.values()].map(v => v.name)")

    @property
    def ringed(self):
        return set(self.stage("stage.board.marks.S.map(id => stage.board.vertices.get(id).name)"))

    @property
    def camera(self):
        view = self.stage("[stage.board.network.getScale(), stage.board.network.getViewPosition()]")
        return [round(value, 6) for value in (view[0], *view[1].values())]

    def on_screen(self, point):
        """Where on the screen a point of the graph is. `point` is a JavaScript expression."""
        at = self.stage(f"stage.board.network.canvasToDOM({point})")
        box = self.page.locator(".al-board").bounding_box()
        return box["x"] + at["x"], box["y"] + at["y"]

    def at(self, name):
        vertices = "[...stage.board.vertices.values()]"
        return self.on_screen(f"{vertices}.find(v => v.name === {json.dumps(name)})")

    def figure(self, label):
        metric = self.element("figure").filter(has_text=label)
        return metric.locator(self.element("value"))
