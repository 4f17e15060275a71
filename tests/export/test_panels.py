"""Pictures with the lattice, the pseudocode and the table."""

import io
import re
import subprocess
from dataclasses import replace
from xml.etree import ElementTree as ET

import pytest
from click.testing import CliRunner
from PIL import Image

import arrival
from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.cli import main
from arrival.editing.draft import Draft
from arrival.export import View, render
from arrival.export.latex import latex
from arrival.export.panels.choice import panels_of, with_panels
from arrival.families import generate
from arrival.formats import write
from arrival.replay.reasons import REASONS
from arrival.replay.reasons.story import Case
from arrival.replay.search.replay import search_replay
from arrival.teaching.samples import samples
from tests.export.awkward import AWKWARD, NAMES

ALL = "graph,lattice,code,table"
RINGS = samples()["fvs-2"]


@pytest.fixture
def convert(tmp_path):
    def run(draft, name, options, status=0):
        source, target = tmp_path / "in.json", tmp_path / name
        source.write_text(write(draft), encoding="utf-8")
        result = CliRunner().invoke(main, ["convert", str(source), str(target), *options.split()])
        assert result.exit_code == status, result.output
        assert target.exists() == (not status)
        return result.stderr if status else target

    return run


def texts(svg):
    return [node.text for node in ET.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")]


@pytest.mark.parametrize(
    "panels", ["graph", "lattice", "code", "table", "Table,lattice", "graph,code", ALL]
)
def test_a_picture_holds_just_its_panels_and_the_caption(convert, panels):
    file = convert(RINGS, "x.svg", f"--show tarski --steps 3 --panels {panels}")
    said = texts(file.read_bytes())
    signs = {"graph": "Y", "lattice": "least fixed", "table": "range now"}
    signs["code"] = "[lo, hi] ← the whole lattice"
    assert {panel for panel in signs if signs[panel] in said} == set(panels.lower().split(","))
    assert any(line.startswith("w = (8, 5) gives") for line in said)


def test_the_library_writes_what_the_command_does(convert, tmp_path):
    file = convert(RINGS, "x.tex", "--show tarski --search nested --panels lattice,code --steps 2")
    search = arrival.play(RINGS.instance(), "tarski", search="nested")
    search.save(tmp_path / "y.tex", 2, panels=["lattice", "code"])
    assert (tmp_path / "y.tex").read_bytes() == file.read_bytes()
    with pytest.raises(ArrivalError, match="No panel is chosen"):
        search.save(tmp_path / "z.svg", panels=[])


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ("--show multi-run --vertices a --trains 1e53 --order greedy --steps 0", "w = 1.0×10⁵³"),
        ("--show tarski --set fvs --search nested --panels code", "Nested bisection"),
        ("--panels table", "switch even odd"),
    ],
)
def test_the_options_choose_the_replay(convert, options, words):
    assert words in " ".join(texts(convert(RINGS, "x.svg", options).read_bytes()))


@pytest.mark.parametrize(
    ("name", "options", "cause"),
    [
        ("x.svg", "--panels graph,lattice", "Only the Tarski search has a lattice"),
        ("x.svg", "--panels graph,cod", "There is no panel 'cod'"),
        ("x.svg", "--panels ,", "No panel is chosen"),
        ("x.svg", "--search fps", "It needs --show tarski"),
        ("x.svg", "--show multi-run", "--trains gives 0 counts"),
        ("x.html", "--panels code", "has no panels"),
        ("x.dot", "--show tarski", "Leave out --show"),
        ("x.csv", "--format probes", "Add --show tarski"),
    ],
)
def test_what_cannot_be_shown_is_refused_with_its_cause(convert, name, options, cause):
    assert cause in convert(RINGS, name, options, status=2)


@pytest.mark.parametrize("k", [0, 1, 2, 3, 6, 20])
def test_all_text_lies_on_the_sheet_for_any_size_of_S(k):
    a = generate("back-edges-12", 100 if k == 1 else 22, seed=1)  # One cap is 2^100.
    replay = search_replay(a, range(k), "kleene" if k == 20 else "fps", k == 1, Budget())
    view = View(Draft.of(a), replay, {}, replay.lattice())
    assert ("table" in panels_of(view)) == (k > 0)
    view = with_panels(view, "lattice,code,table")
    for step in (0, min(5, replay.known), replay.known):
        root = ET.fromstring(render(view, "svg", step, step, Budget()))
        words = root.findall("{*}text")
        for axis, side in ("x", "width"), ("y", "height"):
            assert all(0 < float(node.get(axis)) < float(root.get(side)) for node in words)
        assert any(node.text.startswith("Ranges now" if k else "S is empty") for node in words)
        assert any(node.text == "and 14 more" for node in words) == (k == 20)


@pytest.mark.parametrize("name", REASONS)
def test_every_reason_exports_with_all_its_panels(name):
    a = RINGS.instance()
    story = REASONS[name].tell(Case(a, a.S), Budget())
    view = View(RINGS, story, {}, story.extra)
    view = with_panels(view, panels_of(view))
    assert ("lattice" in view.panels) == bool(story.extra)
    assert story.title in " ".join(texts(render(view, "svg", 1, 1, Budget())))
    tex = render(view, "beamer", 0, story.known, Budget()).decode()
    assert latex(story.title) in tex and "[U+" not in tex


def test_a_gif_has_a_frame_a_step(convert):
    file = convert(RINGS, "x.gif", "--show tarski --panels lattice --steps 0..2")
    assert Image.open(io.BytesIO(file.read_bytes())).n_frames == 3


def test_names_stay_text(convert):
    draft, options = replace(Draft.of(AWKWARD), S=NAMES[:5]), f"--show tarski --panels {ALL}"
    assert set(NAMES[:3]) <= set(texts(convert(draft, "x.svg", options).read_bytes()))
    tex = convert(draft, "x.tex", options).read_text(encoding="utf-8")
    assert r"50\% \& \$x\_1\$" in tex and r"\input" not in tex


@pytest.mark.latex
def test_a_beamer_frame_of_a_search_compiles_and_fits(convert):
    draft = replace(Draft.of(AWKWARD), S=NAMES[:5])
    file = convert(draft, "x.tex", f"--show tarski --panels {ALL} --steps 1..2")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", file.name]
    log = subprocess.run(command, cwd=file.parent, capture_output=True, text=True, errors="replace")
    assert re.search(r"Output written on x.pdf \(2 page", log.stdout), log.stdout[-900:]
    assert "Overfull" not in log.stdout


def test_the_lattice_holds_a_vertex_whose_name_is_empty():
    draft = Draft({"": ("", "a"), "a": ("", "b"), "b": ("", "d")}, "")
    replay = search_replay(draft.instance(), (0, 1, 2), "nested", False, Budget())
    view = with_panels(View(draft, replay, extra=replay.lattice()), "lattice")
    assert b"Slice at = " in render(view, "svg", 1, 1, Budget())
