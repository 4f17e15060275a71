"""A view that is kept from a page plays, from its file, what that page played."""

import io
import zipfile
from dataclasses import replace

import pytest

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.editing.draft import Draft
from arrival.replay.frames import window
from arrival.scene.marks import Marks
from arrival.teaching.lecture.entries import addresses, archive_of, entries_in, entry_of
from arrival.teaching.lecture.plays import staged
from arrival.teaching.lecture.recipes import of_marks
from arrival.teaching.lecture.views import read_view, reworded, view_source, words_of
from arrival.teaching.samples import samples
from arrival.ui.canvas import canvas
from tests.export.awkward import AWKWARD
from tests.ui.headless import go, visit

TOUR = samples()["tour"]
PAGES = [
    ("run", {}),
    ("choose-s", {"explain": True}),
    ("choose-s", {"explain": True, "method": "phi", "phi": 0.41}),
    ("choose-s", {"explain": True, "method": "traps"}),
    ("choose-s", {"why": "root"}),
    ("multi-run", {"order": "random", "seed": 7, "w": {"b": "2^70", "f": "3"}}),
    ("multi-run", {"why": "monotone"}),
    ("tarski", {"search": "kleene", "uniform_cap": True}),
    ("tarski", {"inside": 2}),
    ("tarski", {"search": "hand", "guesses": [{"b": "3", "f": "1"}, {"b": "9", "f": "2"}]}),
    ("verify", {"why": "flow"}),
    ("compare", {"counts": "difference"}),
    ("graph", {"testing": True, "part": ["a", "b", "c"], "trains": {"b": "5", "a": "2"}}),
    ("graph", {"testing": True, "part": ["a", "b", "c"], "why": "coins"}),
]


@pytest.mark.parametrize(("page", "settings"), PAGES)
def test_a_kept_view_plays_what_its_page_played(page, settings, monkeypatch):
    app, offers = visit(monkeypatch, sample="tour"), []
    lab = app.session_state["lab"]
    lab.pin(replace(TOUR, switches={**TOUR.switches, "b": TOUR.switches["b"][::-1]}))
    lab.settings = replace(lab.settings, **settings)
    monkeypatch.setattr(canvas, "offer_export", lambda _, *offer: offers.append(offer))
    go(app, page)
    view, recipe = offers[-1]
    draft = getattr(view.draft, "later", view.draft)
    kept = staged(read_view(view_source("T", "", recipe.lines(draft))), Budget(30))
    assert window(kept.replay, 0, Budget()) == window(view.replay, 0, Budget())
    assert kept.draft.positions == view.draft.positions
    assert kept.extra.keys() == view.extra.keys() - {"drawing"} or settings.get("inside")


def test_marks_and_awkward_names_come_back():
    draft = Draft.of(AWKWARD)
    words = {"tags": {0: "x: y"}, "faults": {1: "\n"}, "notes": {3: "+1"}}
    marks = Marks(S=[1], counts={0: -3, 2: 10**30}, edges=[2], **words).to_json(draft)
    kept = staged(read_view(view_source("T", "", of_marks(draft, marks).lines(draft))), Budget())
    again = Marks(more=kept.marks).to_json(kept.draft)
    assert again | {"counts": [*map(list, again["counts"])]} == marks


def test_a_text_that_looks_like_lines_stays_text():
    text = "Steps: a few.\nquestion: why?\n\n  S: small"
    source = view_source("A\nB", text, {"graph": "tour", "steps": "1e1 to 12"})
    view = entry_of("v.txt", source.encode("utf-16")).lesson
    assert (view.title, view.steps, view.draft) == ("A B", range(10, 13), TOUR)
    assert words_of(source) == ("A B", text)
    assert words_of(reworded(source, "C", "")) == ("C", "")
    assert read_view(reworded(source, "C", "")).steps == view.steps


@pytest.mark.parametrize(
    ("lines", "cause"),
    [
        ("show: film", "Line 3: 'show' is 'film'"),
        ("steps: 9 to 2", "Line 3: Write the first step"),
        ("steps: 0-1e9", "up to 10,000 steps"),
        ("show: compare", "no line 'before:'"),
        ("show: phi\nphi: 1", "Line 4: φ is '1'"),
        ("show: multi-run\norder: best", "Line 4: 'order' is 'best'"),
        ("show: multi-run\nmoves: a 3", "Line 4: This cannot be read"),
        ('show: multi-run\nmoves: [["a", 99]]', "τ is 99"),
        ("show: tarski\nguesses: 1, 2, 3", "Line 4: Give each guess"),
        ("show: why flow\nflow: 1", "Line 4: Give 14 counts"),
        ('show: part\ntrains: {"z": 1}', "Line 4: There is no switch 'z'"),
        ('show: graph\nmarks: {"tags": ["a"]}', "Line 4: 'tags' must be a dict"),
        ('show: graph\nmarks: {"lit": ["a"]}', "Line 4: There is no edge 'a'"),
    ],
)
def test_a_mistake_names_its_cause(lines, cause):
    with pytest.raises(ArrivalError, match=cause):
        staged(read_view(f"title: T\ngraph: tour\n{lines}"), Budget(10))


def test_an_archive_keeps_the_order_and_each_entry_gets_an_address_of_its_own():
    titles = ["Z", "A b", "a B!", "?", *"cdefghij"]
    sources = [view_source(title, "", {"graph": "tour"}) for title in titles]
    file = io.BytesIO(archive_of(zip(titles, sources, strict=True)))
    with zipfile.ZipFile(file, "a") as archive:
        archive.writestr("__MACOSX/lecture/._001-z.txt", b"\0")
    entries = entries_in("L.ZIP", file.getvalue())
    assert [entry.lesson.source for entry in entries] == sources
    assert addresses(entries)[:4] == ["z", "a-b", "a-b-2", "lesson"]


def test_one_short_question_is_a_chapter_only_if_it_asks_for_a_replay():
    source = "title: T\ngraph: fall 7\nquestion: Q\nanswer: steps\n"
    assert entry_of("t", source).lesson.varies
    assert entry_of("t", f"{source}show: run").lesson.plays
