"""A graph read or generated, and laid out. That cannot be interrupted, so it asks for time."""

from dataclasses import replace
from pathlib import Path

from arrival.budget import Budget
from arrival.draft import Draft
from arrival.errors import TimeLimit
from arrival.families import generate
from arrival.formats import Reading, read
from arrival.scene.build import MAX_DRAWN
from arrival.scene.layout import placed

# Work above these sizes takes over a tenth of a second, and is not begun with under a second left.
_QUICK_BYTES = 100_000
_QUICK_SWITCHES = 120


def drawable(draft: Draft) -> Draft:
    return placed(draft) if len(draft.switches) <= MAX_DRAWN else draft


def from_file(content: bytes | str, name: str, budget: Budget) -> Reading:
    _require_time(len(content) > _QUICK_BYTES, budget)
    reading = read(content, name)
    draft = replace(reading.draft, name=reading.draft.name or Path(name).stem)
    return replace(reading, draft=_laid_out(draft, budget))


def from_family(family: str, n: int, seed: int, budget: Budget) -> Reading:
    _require_time(n > _QUICK_SWITCHES, budget)
    return Reading(_laid_out(Draft.of(generate(family, n, seed)), budget))


def _laid_out(draft: Draft, budget: Budget) -> Draft:
    _require_time(len(draft.switches) - len(draft.positions) > _QUICK_SWITCHES, budget)
    return drawable(draft)


def _require_time(large: bool, budget: Budget) -> None:
    if large and budget.remaining < 1:
        raise TimeLimit("There is too little time left for a graph of this size.")
