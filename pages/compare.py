"""Debug a change: compare two versions, or see what would flip the verdict."""

from arrival.replay.reasons import Case
from arrival.ui.common.toolbar import toolbar
from arrival.ui.common.why import asks_why, show_reason
from arrival.ui.compare.flips import show_flips
from arrival.ui.compare.versions import choose_view, show_versions
from arrival.ui.shell import current_lab

lab = current_lab()
row, messages = toolbar(lab)
if asks_why(lab, "swap") and lab.instance:
    show_reason(lab, row, Case(lab.instance))
elif choose_view(lab, row) == "flips":
    show_flips(lab)
else:
    show_versions(lab, row, messages)
