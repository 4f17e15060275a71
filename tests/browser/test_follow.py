"""Getting around a graph that is too small to read: Follow, Find, the map and names."""

from itertools import pairwise

import pytest
from playwright.sync_api import expect

from arrival import play
from arrival.families import generate
from arrival.reach import solve_run

SELECTED = "stage.board.vertices.get(stage.board.selected)?.name ?? null"
TRAIN = "stage.board.vertices.get([...stage.player.picture.trains].find(([, n]) => n > 0)[0])"

# Four seconds at top speed, by a clock of our own. Gives the times at which the view changed.
RACE = """(() => {
  const { player, board: { camera } } = stage;
  const view = () => JSON.stringify(camera.inView({ x: 0, y: 0 }));
  const start = performance.now();
  const moves = [];
  Object.assign(player, { playing: true, speed: 256 });
  for (let ms = 0; ms < 4000; ms += 64) {
    const before = view();
    performance.now = () => start + ms;
    player.goTo(player.step + 4n);
    if (view() !== before) moves.push(ms);
  }
  delete performance.now;
  return moves;
})()"""


def reads(user, point):
    """Whether a point of the graph is in view, at a zoom at which counts are drawn."""
    (x, y), box = user.on_screen(point), user.page.locator(".al-board").bounding_box()
    inside = 0 < x - box["x"] < box["width"] and 0 < y - box["y"] < box["height"]
    return inside and user.stage("stage.board.readable")


@pytest.mark.motion
def test_follow_keeps_the_train_in_view_and_yields_to_the_hand(user, tmp_path):
    user.open_graph("/run", generate("slide", 200))
    whole, overview = user.camera, user.page.get_by_role("img", name="Overview map")
    assert not user.stage("stage.board.readable")
    expect(user.button("Follow")).to_have_attribute("aria-pressed", "true")
    expect(overview).to_be_hidden()
    user.keys("ArrowRight")
    assert reads(user, TRAIN)
    user.keys("End")
    assert user.camera == whole
    views = set()
    for _ in range(8):
        user.keys("ArrowLeft")
        assert reads(user, TRAIN)
        views.add(tuple(user.camera))
    assert 1 < len(views) < 8

    followed = user.camera
    overview.click(position={"x": 9, "y": 9})
    chosen = user.camera
    assert chosen[0] == followed[0]
    assert chosen[1] < whole[1]
    assert chosen != followed
    user.keys("ArrowLeft")
    assert user.camera == chosen
    user.press("Follow")
    assert reads(user, TRAIN)
    user.drag((300, 400), (500, 450))
    expect(user.button("Follow")).to_have_attribute("aria-pressed", "false")

    name = user.status.locator(".al-name").first
    name.click()
    assert user.stage(SELECTED) == name.inner_text()
    assert reads(user, "stage.board.vertices.get(stage.board.selected)")
    user.keys("Escape")
    assert user.stage(SELECTED) is None
    name.click()
    user.go("Choose S")
    assert user.stage(SELECTED) is None

    page = tmp_path / "run.html"
    last = solve_run(a := generate("slide", 200)).end.steps
    play(a).save(page, (last - 255, last))
    user.page.goto(page.as_uri())
    moves = user.stage(RACE)
    assert moves
    assert all(later - earlier >= 1000 for earlier, later in pairwise(moves))
    user.press("Step back")
    assert reads(user, TRAIN)


def test_find_goes_to_a_vertex_on_a_page_with_no_player(user):
    user.open_graph("/graph", generate("slide", 200))
    draft, name = user.draft, user.names[150]
    user.page.locator(".al-board").focus()
    user.keys("/", "?", "Enter")
    expect(user.page.get_by_text("No vertex has such a name.")).to_be_visible()
    user.keys("Backspace", *name, "Enter")
    assert user.stage(SELECTED) == user.stage("stage.editor.selection.only") == name
    assert reads(user, "stage.board.vertices.get(150)")
    user.page.mouse.click(*user.on_screen("stage.board.network.DOMtoCanvas({ x: 4, y: 200 })"))
    assert user.stage(SELECTED) is None
    user.page.mouse.click(*user.at(name))
    assert user.stage(SELECTED) == name
    user.press("Find a vertex")
    user.keys(*"dbar")
    user.page.get_by_role("option", name="d̄").click()
    assert user.stage(SELECTED) == "d̄"
    assert user.draft == draft


@pytest.mark.motion
def test_a_step_does_not_measure_the_page(user):
    """Each such reading would make the browser lay the page out there and then."""
    user.open("/run")
    readings = user.page.evaluate("""() => {
      const read = [];
      for (const name of ["clientWidth", "clientHeight"]) {
        const { get } = Object.getOwnPropertyDescriptor(Element.prototype, name);
        Object.defineProperty(Element.prototype, name, {
          get() { read.push(name); return get.call(this); },
        });
      }
      document.querySelector("[aria-label='Step forward']").click();
      return [...read];
    }""")
    assert (user.step, readings) == (1, [])
