import csv
import io
import json
import re
import subprocess
from itertools import combinations
from types import SimpleNamespace
from xml.etree import ElementTree

import pytest
from click.testing import CliRunner
from PIL import Image, ImageChops

import arrival
from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.cli import main
from arrival.editing.draft import Draft
from arrival.export import View, render, svg, tikz
from arrival.formats import write
from arrival.formats.native.flow_file import read_flow
from arrival.run import run_procedure, simulate
from arrival.scene.names import long_names
from arrival.teaching.samples import samples
from tests.export.awkward import AWKWARD, NAMES

SVG = "{http://www.w3.org/2000/svg}"


@pytest.fixture
def convert(tmp_path):
    (tmp_path / "in.json").write_text(write(Draft.of(AWKWARD)), encoding="utf-8")

    def run(name, *flags, status=0):
        arguments = ["convert", str(tmp_path / "in.json"), str(tmp_path / name), *flags]
        result = CliRunner().invoke(main, arguments)
        assert result.exit_code == status, result.output
        return result.stderr if status else tmp_path / name

    return run


def test_svg_holds_every_name_as_text_and_every_count(convert):
    picture = ElementTree.parse(convert("x.svg", "--steps", "500"))
    words = " ".join(text.text for text in picture.iter(f"{SVG}text"))
    assert all(name in words for name in NAMES)
    counts = [int(title.text) for title in picture.iter(f"{SVG}title")]
    assert counts == [1, *simulate(AWKWARD, 500).flow, 1]  # The yard's edge, and the train.


def test_png_and_gif_show_the_train(convert):
    colours = {colour[:3] for _, colour in Image.open(convert("x.png")).getcolors(10**6)}
    assert (0xFF, 0xB0, 0x20) in colours
    assert Image.open(convert("x.gif", "--steps", "1..2")).n_frames == 10


def test_the_page_reopens_as_the_instance(convert):
    page = convert("x.html", "--steps", "0..5")
    assert arrival.load(page) == AWKWARD
    assert page.read_text(encoding="utf-8").count("</script>") == 5


def test_the_trace_and_the_flow_are_exact_and_hold_no_formula(convert):
    rows = list(csv.DictReader(convert("x.csv", "--format", "trace").open(encoding="utf-8")))
    assert [row["edge"] for row in rows[1:]] == [
        ("even", "odd")[m.edge % 2] for m in run_procedure(AWKWARD)
    ]
    assert "'=1+1" in {row["from"] for row in rows}
    flow = convert("y.csv", "--format", "flow").read_bytes()
    assert read_flow(flow, AWKWARD) == (simulate(AWKWARD).flow, ())


@pytest.mark.parametrize(
    ("name", "steps", "cause"),
    [
        ("x.gif", "0..500", "holds up to 100"),
        ("x.svg", "1e9", "The last step is 1,022"),
        ("x.html", "9..3", "comes before the first"),
        ("x.dot", "3", "holds no steps"),
    ],
)
def test_a_bad_range_names_its_cause(convert, name, steps, cause):
    assert cause in convert(name, "--steps", steps, status=2)


@pytest.mark.latex
@pytest.mark.parametrize(("steps", "pages"), [("40", 1), ("1020..1022", 3)])
def test_tikz_compiles(convert, steps, pages):
    file = convert("x.tex", "--steps", steps)
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", file.name]
    log = subprocess.run(command, cwd=file.parent, capture_output=True, text=True, errors="replace")
    assert re.search(rf"Output written on x.pdf \({pages} page", log.stdout), log.stdout[-900:]


def test_tikz_is_in_the_papers_style_and_names_stay_text(convert):
    text = convert("x.tex").read_text(encoding="utf-8")
    assert r"50\% \& \$x\_1\$" in text and r"\input" not in text
    assert (text.count("edge[even"), text.count("edge[odd")) == (10, 9)


def test_a_note_on_a_count_in_tikz_does_not_read_as_a_sum():
    view = View(Draft.of(AWKWARD), marks={"counts": [(0, "5")], "notes": [(0, "+2")]})
    assert b"{5 (+2)}" in render(view, "tikz", 0, 0, Budget())


@pytest.mark.parametrize("lettering", [tikz.LETTERING, svg.LETTERING])
def test_long_names_keep_clear_of_edges_and_each_other(lettering):
    top, low = "Basel Badischer Bahnhof", "Winterthur Grüze"
    positions = {top: (0, 0), low: (0, 130), "d": (130, 130), "dbar": (0, 260)}
    scene = View(Draft({top: (low, low), low: ("d", "dbar")}, top, positions=positions)).scene()
    names = long_names(scene, (), lettering)
    assert names[0].lines == ["Basel", "Badischer", "Bahnhof"]
    for v, name in names.items():
        points = [edge.curve.point(i / 50) for edge in scene.edges for i in range(51)]
        for p in (*points, names[1 - v].corner, names[1 - v].far):
            a, b = p - name.corner, name.far - p
            assert min(a.real, a.imag, b.real, b.imag) < 0


def stations(names):
    a = arrival.generate("slide", len(names) - 2)
    return arrival.Instance(tuple(names), a.successors, a.origin)


def test_long_names_in_svg_do_not_cover_each_other():
    a = stations([f"Basel Hauptbahnhof, Gleis {i}" for i in range(12)])
    names = long_names(View(Draft.of(a)).scene(), (), svg.LETTERING)
    assert len(names) == 12
    for one, other in combinations(names.values(), 2):
        gaps = one.corner - other.far, other.corner - one.far
        assert max(side for gap in gaps for side in (gap.real, gap.imag)) > 0


@pytest.mark.parametrize("name", ["png", "gif"])
@pytest.mark.parametrize("stem", ["Terminus Paris Gare de Lyon, voie ", "W" * 30])
def test_the_frame_holds_every_name(name, stem, tmp_path):
    file = tmp_path / f"x.{name}"
    arrival.play(stations([f"{stem}{i}" for i in range(4)])).save(file, steps=0)
    image = Image.open(file).convert("L")
    ink = ImageChops.invert(image).point(lambda value: 255 * (value > 60))
    left, top, right, bottom = ink.getbbox()
    assert min(left, top, image.width - right, image.height - bottom) > 2


@pytest.mark.parametrize(
    ("n", "steps", "hint"),
    [
        (42, (0, 20), "This page holds steps 0 to 20 of 8.7×10¹²."),
        (3, [5, 14], "This page holds steps 5 to 14 of 14."),
        (3, None, ""),
    ],
)
def test_a_page_with_a_part_of_the_steps_says_so(n, steps, hint, tmp_path):
    a = arrival.generate("counter", n)
    arrival.play(a).save(tmp_path / "x.html", steps)
    page = (tmp_path / "x.html").read_text(encoding="utf-8")
    data = json.loads(re.search('id="arrival-data">(.*?)</script>', page)[1])
    assert data["hint"] == f"{hint} {a.description}".strip()


@pytest.mark.parametrize("name", ["svg", "gif", "html", "beamer"])
def test_a_step_past_the_end_of_an_unfinished_replay_is_refused(name):
    replay = SimpleNamespace(known=0, complete=False, frames=lambda start, budget: iter(()))
    with pytest.raises(ArrivalError, match="has not been found"):
        render(View(Draft.of(AWKWARD), replay), name, 5, 5, Budget())


def test_a_notebook_shows_a_picture_and_a_player():
    a = samples()["tour"].instance()
    assert ElementTree.parse(io.StringIO(a._repr_svg_())).getroot().tag == f"{SVG}svg"
    for what in ("run", "multi-run", "tarski"):
        assert arrival.play(a, what, trains=(3, 4))._repr_html_().startswith("<iframe")
    assert arrival.generate("slide", 2_001)._repr_svg_() is None
