"""The lattice view, probes by hand, and the searches side by side."""

import json
import zlib
from base64 import b64decode, urlsafe_b64encode
from dataclasses import replace
from itertools import islice, pairwise

from playwright.sync_api import expect

from arrival.base.counts import short
from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.formats import write
from arrival.multirun import Inflow
from arrival.replay.search.lattice import kind_of
from arrival.solve import search_events
from arrival.tarski import Cut, Query
from arrival.teaching.samples import samples

# Steps through all probes within one task, so that no answer from the server can come between.
DRAWN = """(last) => {
  const stage = document.querySelector(".al-stage").stage, steps = [];
  const values = (selector) => [...stage.lattice.root.querySelectorAll(selector)]
    .map((node) => node.dataset.value);
  for (let step = 1; step <= last; step++) {
    stage.player.jump(BigInt(step));
    const kinds = ["probe", "arrow", "cut", "left", "witness"];
    steps.push({
      ...Object.fromEntries(kinds.map((kind) => [kind, values(`.al-plane .al-l-${kind}`)])),
      bars: values(".al-bars .al-l-left"),
      width: stage.lattice.over.querySelector(".al-l-frame").getBBox().width,
    });
  }
  return steps;
}"""
# WebKit leaves CSS zoom out of an element's rectangle.
AS_IN_WEBKIT = """() => {
  const measure = Element.prototype.getBoundingClientRect;
  Element.prototype.getBoundingClientRect = function () {
    const { x, y, width, height } = measure.call(this);
    return new DOMRect(...[x, y, width, height].map((length) => length / this.currentCSSZoom));
  };
}"""


def inflow_of(draft):
    a = draft.instance()
    return Inflow(a, a.nearest_first(a.S))


def view(user):
    return user.page.get_by_role("region", name="Lattice view")


def show(user, draft):
    state = json.dumps({"graph": write(draft), "settings": {}, "sample": None}).encode()
    user.open(f"/tarski?state=1.{urlsafe_b64encode(zlib.compress(state)).decode().rstrip('=')}")
    user.press("Lattice")


def spelled(box):
    return " ".join(",".join(map(str, corner)) for corner in (box.lo, box.hi))


def assert_draws_the_events(user, draft):
    """Returns what was drawn at each probe that led to a cut."""
    events = search_events(inflow_of(draft), "fps")
    cuts = [q for p, q in pairwise(events) if isinstance(p, Query) and isinstance(q, Cut)]
    user.until(f"stage.player.tape.window({len(cuts)}n) && stage.lattice.plane")
    steps = user.page.evaluate(DRAWN, len(cuts))
    assert cuts
    for cut, drawn in zip(cuts, steps, strict=True):
        assert drawn["probe"] == [" ".join(map(str, cut.query.point))]
        assert drawn["arrow"] == [" ".join(map(str, cut.query.answer))]
        assert (drawn["cut"], drawn["left"]) == ([spelled(cut.stage.box)], [spelled(cut.left)])
        if cut.witnesses:
            assert drawn["witness"] == [spelled(witness.segment) for witness in cut.witnesses]
        ranges = [f"{lo} {hi}" for lo, hi in zip(cut.ranges.lo, cut.ranges.hi, strict=True)]
        assert drawn["bars"] == (ranges if len(ranges) > 2 else [])
    return steps


def place(user, w):
    """In pixels of a plane that shows all of a lattice with two coordinates."""
    area, axes = user.stage("[stage.lattice.plane.area, stage.lattice.plane.step.axes]")
    across, up = ((w[t] + 0.5) / int(count) for t, _, count in axes)
    return area["x"] + across * area["width"], area["y"] + (1 - up) * area["height"]


def pixel(user, w):
    x, y = place(user, w)
    box = user.page.locator(".al-plane").bounding_box()
    return box["x"] + x, box["y"] + y


def guess(user, text):
    field = user.page.get_by_placeholder("1, 1")
    field.fill(text)
    field.press("Enter")
    user.settle()


def test_the_points_and_boxes_are_the_events_of_the_search(user):
    user.open("/tarski?sample=fvs-2")
    expect(view(user)).to_be_hidden()
    width = user.stage("stage.board.width")
    user.press("Lattice")
    assert user.stage("stage.board.width") < width
    assert user.page.locator(".al-stage").evaluate("e => e.getBoundingClientRect().bottom") <= 768
    assert_draws_the_events(user, samples()["fvs-2"])

    probe = view(user).locator(".al-l-probe").get_attribute("data-value")
    user.press("Step into")
    expect(view(user).locator(".al-l-probe")).to_have_attribute("data-value", probe)

    user.select("Switch graph", samples()["long-run"].name)
    steps = assert_draws_the_events(user, samples()["long-run"])
    assert min(drawn["width"] for drawn in steps) > 100  # From 2^29 values down to a few.
    expect(view(user).locator(".al-plane .al-l-diagonal")).to_have_count(1)

    six = replace(samples()["fvs-4"], S=tuple("abcfjh"))
    show(user, six)
    assert any(drawn["witness"] for drawn in assert_draws_the_events(user, six))

    show(user, replace(samples()["tour"], S=()))
    expect(view(user).get_by_text("S is empty")).to_be_visible()


def test_shading_probes_by_hand_and_the_comparison(user):
    inflow = inflow_of(samples()["fvs-2"])
    kinds = {(p, q): kind_of((p, q), inflow.D((p, q))) for p in range(17) for q in range(33)}
    least = min(w for w, kind in kinds.items() if kind == "fixed")
    user.open("/tarski?sample=fvs-2")
    user.press("Lattice")
    plane = view(user).locator(".al-plane")
    for kind in ("up", "down", "fixed", "neither"):
        marks = plane.locator(f".al-l-{kind}").get_attribute("d").count("M")
        assert marks == list(kinds.values()).count(kind)
    expect(plane.locator(".al-l-least")).to_have_attribute("data-value", f"{least[0]} {least[1]}")

    user.press("Step forward")
    for kind in ("fixed", "least", "up", "arrow"):
        expect(plane.locator(f".al-l-{kind}.al-spoiler")).to_have_count(1)
    expect(view(user).locator("header .al-spoiler")).to_contain_text("w is ")

    user.page.mouse.move(*pixel(user, (3, 30)))
    expect(plane).to_have_attribute("title", "Probe w = (3; 30)")
    user.page.mouse.click(*pixel(user, (12, 11)))
    expect(user.status).to_contain_text(f"w = (12, 11) gives F(w) = {inflow.F((12, 11))}")
    expect(user.status).to_contain_text("To beat: 7 probes")
    assert user.flow == inflow.profile((12, 11))
    assert plane.locator(".al-l-out").get_attribute("d").count("M") == 2
    view(user).get_by_label("Shade").uncheck()
    expect(plane.locator(".al-l-least")).to_have_count(0)

    for text, message in [("1", "Give one for each of"), ("17, 0", "Use 0 to 16")]:
        guess(user, text)
        expect(user.element("toast").filter(has_text=message)).to_be_visible()
    guess(user, "2^4, 16")
    assert plane.locator(".al-l-left").get_attribute("data-value") == "0,0 16,11"
    user.press("Undo")
    assert user.step == 1
    guess(user, str(least))
    expect(user.status).to_contain_text("You found a fixed point in 2 probes")
    user.open(user.link())
    expect(user.status).to_contain_text("You found a fixed point in 2 probes")
    user.press("Open as multi-run")
    expect(user.status).to_contain_text(f"S starts w = {least}")
    user.click("Back to probe 2")
    user.press("Start again")
    expect(user.status).to_contain_text("Guess w")

    user.click("Compare searches")
    row = user.page.get_by_role("row").filter(has_text="Nested bisection")
    expect(row.get_by_role("cell").nth(1)).to_have_text("7")


def test_rows_and_bars_that_are_out_of_sight_catch_up(user):
    a = generate("random", 40, seed=1)  # Its search is short, though S is large.
    draft = replace(Draft.of(a), S=a.named(range(20)))
    events = search_events(inflow_of(draft), "fps")
    cut = next(islice((event for event in events if isinstance(event, Cut)), 4, None))
    show(user, draft)
    user.until(f"stage.player.tape.window({cut.query.number}n)")
    user.stage(f"stage.player.jump({cut.query.number}n)")
    w = user.page.get_by_role("group", name="This step").locator("tbody td:nth-child(2)")
    expect(w).to_have_text([short(count) for count in cut.query.point])
    for t, top in ((0, 0), (19, 1000)):
        user.stage(f"stage.lattice.bars.scrollTop = {top}")
        bar = view(user).locator(f".al-bars g:nth-child({t + 1}) .al-l-left")
        expect(bar).to_have_attribute("data-value", f"{cut.ranges.lo[t]} {cut.ranges.hi[t]}")


def test_clicks_hit_the_enlarged_lattice_however_the_browser_measures_zoom(user):
    user.page.set_viewport_size({"width": 1920, "height": 1080})
    user.open("/tarski?sample=fvs-2")
    user.press("Lattice")
    user.press("Present")
    user.page.evaluate(AS_IN_WEBKIT)
    box = user.page.locator(".al-plane").bounding_box()
    assert round(box["width"] / user.stage("stage.lattice.size.width"), 2) == 1.5
    x, y = place(user, (12, 11))
    user.page.mouse.click(box["x"] + 1.5 * x, box["y"] + 1.5 * y)
    expect(user.status).to_contain_text("w = (12, 11)")


def test_the_export_dialog_offers_the_panels_that_the_view_has(user):
    user.open("/tarski?sample=fvs-2&step=3")
    user.press("Export")
    dialog = user.page.get_by_role("dialog")
    picture = dialog.locator("img")
    # The pseudocode is on screen, so the click takes it out. The lattice is not.
    for label, words in [("Lattice", "least fixed"), ("Pseudocode", "the middle of its range")]:
        before = picture.get_attribute("src")
        dialog.get_by_text(label, exact=True).click()
        expect(picture).not_to_have_attribute("src", before)
        sources = before, picture.get_attribute("src")
        held = [words in b64decode(source.partition(",")[2]).decode() for source in sources]
        assert held == [label == "Pseudocode", label == "Lattice"]

    user.open("/run?sample=fvs-2")
    user.press("Export")
    expect(dialog.get_by_text("Pseudocode")).to_be_visible()
    expect(dialog.get_by_text("Lattice")).to_have_count(0)
