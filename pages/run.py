"""Algorithm 1: follow the train."""

from arrival.replay.run import run_replay
from arrival.ui.canvas import canvas
from arrival.ui.marks import Marks
from arrival.ui.playing import Playing
from arrival.ui.shell import current_lab
from arrival.ui.toolbar import toolbar

lab = current_lab()
row, _ = toolbar(lab)
row.caption(
    "A train follows the switches. Each switch flips when the train has passed. Where does it end?"
)

a = lab.instance
replay = a and lab.desk.ask("Following the train", run_replay, a).value
canvas(lab, Playing(replay, ()) if replay else None, hint=lab.draft.description, marks=Marks(S=()))
