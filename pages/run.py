"""Algorithm 1: follow the train."""

from arrival.replay.run import run_replay
from arrival.scene.marks import Marks
from arrival.teaching.lecture.recipes import Recipe
from arrival.ui.canvas.canvas import canvas
from arrival.ui.canvas.player import ShownReplay
from arrival.ui.common.toolbar import toolbar
from arrival.ui.run.glance import glance
from arrival.ui.shell import current_lab

lab = current_lab()
row, _ = toolbar(lab)
row.caption(
    "A train follows the switches. Each switch flips when the train has passed. Where does it end?"
)

a = lab.instance
replay = lab.jobs.ask("Following the train", run_replay, a).value if a else None
overview, handlers = glance(lab, replay)
canvas(
    lab,
    ShownReplay(replay, (), Recipe("run")) if replay else None,
    hint=lab.draft.description,
    marks=Marks(S=()),
    glance=overview,
    on=handlers,
)
