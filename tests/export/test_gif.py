"""A GIF is painted only where it changes, and must look as if each frame were painted afresh."""

import ast
import io

import pytest
from click.testing import CliRunner
from PIL import Image, ImageChops, ImageSequence

from arrival.base.budget import Budget
from arrival.cli import main
from arrival.editing.draft import Draft
from arrival.export import File, View, gif, render, repainting
from arrival.export.fonts import rendered
from arrival.export.repainting import Repainter
from arrival.export.typeface import in_one_typeface
from arrival.families import generate
from arrival.formats import write
from arrival.replay.run import run_replay
from arrival.teaching.samples import samples
from tests.export.awkward import AWKWARD

CASES = {
    "long names": (Draft.of(AWKWARD), "--steps 0..2"),
    "from afar": (Draft.of(generate("slide", 100)), "--steps 0..2"),
    "panels": (samples()["fvs-2"], "--show tarski --panels graph,lattice,code,table --steps 0..3"),
}


@pytest.fixture
def animate(tmp_path, monkeypatch):
    """Returns the file, and the pictures and the zoom that it was made from."""

    def run(draft, options):
        given, animation = [], gif.animation
        monkeypatch.setattr(
            gif,
            "animation",
            lambda timed, zoom: given.extend(([*timed], zoom)) or animation(*given),
        )
        (tmp_path / "in.json").write_text(write(draft), encoding="utf-8")
        files = str(tmp_path / "in.json"), str(tmp_path / "x.gif")
        assert CliRunner().invoke(main, ["convert", *files, *options.split()]).exit_code == 0
        return Image.open(files[1]), *given

    return run


def worst(one, other):
    return max(high for _, high in ImageChops.difference(one, other).getextrema())


@pytest.mark.parametrize("case", CASES)
def test_each_frame_shows_its_whole_picture_for_its_time(case, animate):
    file, pictures, zoom = animate(*CASES[case])
    assert file.info["loop"] == 0 and pictures[-1][1] == 3000
    for frame, (svg, duration) in zip(ImageSequence.Iterator(file), pictures, strict=True):
        afresh = Repainter(svg, zoom)
        afresh.paint(svg)
        assert frame.info["duration"] == duration
        assert worst(frame.convert("RGB"), afresh.image) < 80  # It has few colours.
    plain = Image.open(io.BytesIO(rendered(in_one_typeface(svg), zoom))).convert("RGB")
    assert worst(plain.resize((24, 24)), afresh.image.resize((24, 24))) < 8


def test_a_travelling_train_costs_only_the_lines_near_it(animate, monkeypatch):
    sizes = []
    monkeypatch.setattr(
        repainting, "rendered", lambda svg, zoom: sizes.append(len(svg)) or rendered(svg, zoom)
    )
    animate(Draft.of(generate("slide", 200)), "--steps 1..1")
    assert len(sizes) >= 5 and sum(sizes[1:]) < sizes[0] / 2


@pytest.mark.parametrize(("step", "start"), [(4, 4), (5, 9), (6, 14)])
def test_the_loop_starts_with_the_step_on_screen(step, start, monkeypatch):
    monkeypatch.setattr(gif, "animation", lambda timed, _: File(repr([*timed]).encode()))
    a = generate("counter", 2)
    usual, opened = (
        ast.literal_eval(render(view, "gif", 4, 6, Budget()).decode())
        for opening in ({}, {"step": str(step)})
        for view in [View(Draft.of(a), run_replay(a, Budget()), opening=opening)]
    )
    assert opened == usual[start:] + usual[:start]
    assert opened[0][1] == (3000 if step == 6 else 1100)  # The train stands still.
