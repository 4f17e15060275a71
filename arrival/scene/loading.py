"""A graph read, generated or laid out. That cannot be interrupted, so it asks for time first."""

from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path

from arrival.base.budget import Budget
from arrival.base.errors import TimeLimit
from arrival.editing.draft import Draft
from arrival.families import generate
from arrival.formats import Reading, read
from arrival.formats.doubts import Doubt
from arrival.formats.native import drawings_zip
from arrival.scene.build import MAX_DRAWN
from arrival.scene.layout import is_quick, placed

# Work above these sizes takes over a tenth of a second, and is not begun with under a second left.
_QUICK_BYTES = 100_000
_QUICK_SWITCHES = 2_000


def lacks_layout(draft: Draft) -> bool:
    """Whether the canvas would draw the graph, if only its vertices had positions."""
    return len(draft.switches) <= MAX_DRAWN and any(v not in draft.positions for v in draft.names)


def laid_out_if_quick(draft: Draft, layout: str = "auto") -> Draft:
    return placed(draft, layout) if lacks_layout(draft) and is_quick(draft) else draft


def laid_out(draft: Draft, budget: Budget) -> Draft:
    return laid_out_as("auto", draft, budget)


def laid_out_as(layout: str, draft: Draft, budget: Budget) -> Draft:
    if not lacks_layout(draft):
        return draft
    _require_time(not is_quick(draft), budget)
    return placed(draft, layout)


def from_file(
    content: bytes | str, name: str, answers: Mapping[str, str], budget: Budget
) -> Reading | Doubt:
    """The file laid out, or the next question that it raises. `answers` are by each one's key."""
    _require_time(len(content) > _QUICK_BYTES, budget)
    try:
        reading = read(content, name, **answers)
    except Doubt as doubt:
        return doubt
    draft = replace(reading.draft, name=reading.draft.name or Path(name).stem)
    return replace(reading, draft=laid_out(draft, budget))


def from_archive(content: bytes, budget: Budget) -> list[Draft]:
    _require_time(True, budget)  # Its size says little of what it unpacks to.
    return drawings_zip.read(content)


def from_family(family: str, n: int, seed: int, budget: Budget) -> Reading:
    _require_time(n > _QUICK_SWITCHES, budget)
    return Reading(laid_out(Draft.of(generate(family, n, seed, budget)), budget))


def _require_time(large: bool, budget: Budget) -> None:
    if large and budget.remaining < 1:
        raise TimeLimit("There is too little time left for a graph of this size.")
