"""A link carries what its page shows, and changes nothing else. Bad links say what is wrong."""

from urllib.parse import parse_qs, urlsplit

from playwright.sync_api import expect

from arrival.teaching.samples import samples
from arrival.ui.state.settings import Settings
from arrival.ui.state.snapshot import Snapshot, pack, unpack
from tests.browser.test_persistence import draw

LINE = pack(Snapshot(samples()["fvs-2"]))

# Notes the graph that the menu names in each frame, and each graph that is stored.
WATCH = """window.shown = new Set();
window.stored = [];
(function look() {
  const menu = document.querySelector("[role=combobox][aria-label*='Switch graph']");
  if (menu?.checkVisibility({ visibilityProperty: true })) shown.add(menu.value);
  requestAnimationFrame(look);
})();
const { setItem } = Storage.prototype;
Storage.prototype.setItem = function (key, value) {
  if (key === "arrival-lab:last") stored.push(JSON.parse(value).line);
  setItem.call(this, key, value);
};"""


def kept(tab):
    return unpack(tab.page.evaluate("JSON.parse(sessionStorage['arrival-lab:last']).line"))


def test_a_link_holds_its_page_and_leaves_the_rest_to_the_reader(user, visitors):
    settings = Settings(search="nested", order="random", flow="private")
    user.open(f"/tarski?state={pack(Snapshot(samples()['fvs-3'], settings, 'fvs-3'))}")
    user.slider.fill("2")
    tarski = user.link()
    assert not urlsplit(tarski).query
    sent = unpack(parse_qs(urlsplit(tarski).fragment)["state"][0])
    assert sent.settings == Settings(search="nested")
    user.go("Learn")
    user.press("Next")
    learn = user.link()
    assert learn == "/learn#chapter=stops&step=0"

    reader = visitors()
    mine = draw(reader)
    reader.open(learn)
    expect(reader.page.get_by_text("Chapter 2 of")).to_be_visible()
    assert reader.new_tab().draft == mine
    reader.go("Multi-run")
    reader.page.add_init_script(WATCH)
    reader.open(tarski)
    assert (reader.step, reader.draft) == (2, user.draft)
    assert kept(reader).settings == Settings(search="nested", topic="stops")
    assert reader.page.url == f"{reader.url}/tarski"
    assert reader.page.evaluate("[...shown]") == [user.draft.name]
    assert {unpack(line).sample for line in reader.page.evaluate("stored")} == {"fvs-3"}


def test_a_link_pasted_into_its_own_page_opens_each_time(user):
    mine = draw(user)
    for _ in range(2):
        user.page.goto(f"{user.url}/graph#state={LINE}")
        expect(user.page).to_have_url(f"{user.url}/graph")
        assert user.draft == samples()["fvs-2"]
        user.press("Undo")
        assert user.draft == mine


def test_a_damaged_link_is_explained_and_any_link_leaves_the_visitors_own_drawing(user):
    mine = draw(user)
    user.open(f"/run#state={LINE[:-9]}")
    expect(user.page.get_by_text("This link is damaged or cut short")).to_be_visible()
    assert user.draft == mine

    user.open(f"/graph?state={LINE}")
    assert user.draft == samples()["fvs-2"]
    user.page.mouse.dblclick(300, 650)
    user.open("/run")
    user.select("Switch graph", "Yours: Two switches, edited")
    assert user.draft == mine


def test_a_graph_too_large_for_a_link_says_so(user):
    user.open("/graph")
    user.generate("back-edges", 10_000)
    user.press("Copy link")
    expect(user.page.get_by_text("too large for a link")).to_be_visible()
