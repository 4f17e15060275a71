"""Beamer frames, as pdflatex sets them."""

import re
import subprocess

import pytest
from click.testing import CliRunner
from PIL import Image, ImageChops

from arrival.base.budget import Budget
from arrival.cli import main
from arrival.editing.draft import Draft
from arrival.export import View, render
from arrival.families import generate
from arrival.formats import write
from arrival.replay.run import run_replay

pytestmark = pytest.mark.latex


def beamer(folder, a, options):
    (folder / "in.json").write_text(write(Draft.of(a)), encoding="utf-8")
    arguments = ["convert", str(folder / "in.json"), str(folder / "x.tex"), *options.split()]
    assert CliRunner().invoke(main, arguments).exit_code == 0
    return (folder / "x.tex").read_text(encoding="utf-8")


def pages(folder, name, text):
    (folder / f"{name}.tex").write_text(text, encoding="utf-8")
    command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", name]
    assert b"Overfull" not in subprocess.check_output(command, cwd=folder)
    subprocess.run(["pdftoppm", "-r", "120", "-png", f"{name}.pdf", name], cwd=folder, check=True)
    return [Image.open(page).convert("RGB") for page in sorted(folder.glob(f"{name}-*.png"))]


@pytest.mark.parametrize("panels", ["graph", "graph,code"])
def test_a_handout_is_the_last_slide(panels, tmp_path):
    text = beamer(tmp_path, generate("counter", 3), f"--steps 3..5 --panels {panels}")
    first, _, last = pages(tmp_path, "slides", text)
    (handout,) = pages(tmp_path, "handout", text.replace("]{beamer}", ",handout]{beamer}"))
    assert first.tobytes() != handout.tobytes() == last.tobytes()


def test_a_graph_of_60_switches_and_its_narration_fill_the_slide(tmp_path):
    page = pages(tmp_path, "slides", beamer(tmp_path, generate("slide", 60), "--steps 1..2"))[0]
    upper = page.crop((0, page.height // 8, page.width, page.height // 3))  # It has no narration.
    left, _, right, _ = ImageChops.invert(upper).getbbox()
    assert right - left > 0.6 * page.width
    assert ImageChops.invert(page).getbbox()[3] > 0.85 * page.height


@pytest.mark.parametrize("panels", [("graph",), ("graph", "code")])
def test_the_pdf_opens_on_the_step_on_screen(panels, tmp_path):
    a = generate("counter", 2)
    view = View(Draft.of(a), run_replay(a, Budget()), panels=panels, opening={"step": "6"})
    text = render(view, "beamer", 4, 6, Budget()).decode()
    assert len(pages(tmp_path, "slides", "\\pdfobjcompresslevel=0\n" + text)) == 3
    pdf = (tmp_path / "slides.pdf").read_bytes()
    (kids,) = re.findall(rb"/Kids \[([^\]]*)\]", pdf[pdf.index(b"/Type /Pages") :][:200])
    (opened,) = re.findall(rb"/S /GoTo /D \[(\d+ 0 R) +/Fit\]", pdf)
    assert kids.endswith(opened)
