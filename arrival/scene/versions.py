"""Two versions of a graph on one canvas."""

from dataclasses import replace

from arrival.base.budget import Budget
from arrival.changes.comparing import versions_of
from arrival.changes.overlay import Overlay
from arrival.editing.draft import Draft
from arrival.replay.comparison import ComparisonReplay
from arrival.scene.loading import laid_out


def compared(before: Draft, after: Draft, budget: Budget) -> ComparisonReplay:
    """The runs of two versions, on one picture of both."""
    overlay = Overlay.between(laid_out(before, budget), laid_out(after, budget))
    overlay = replace(overlay, positions=laid_out(overlay, budget).positions)
    return ComparisonReplay(versions_of(before, after, budget), overlay)
