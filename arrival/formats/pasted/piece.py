"""Text that is pasted onto the canvas. `player/editor/clipboard.js` writes such text."""

import json
import re
from collections.abc import Container, Mapping
from contextlib import suppress
from dataclasses import replace
from math import isfinite

from arrival.base.errors import ArrivalError
from arrival.editing.pieces import Piece
from arrival.formats import read
from arrival.formats.doubts import Assumption, Doubt, WhichIsEven, WhichIsOrigin, WhichIsYes
from arrival.formats.meanings import contradicts
from arrival.formats.reading import Guessed, OpenEnds, Reading
from arrival.instance import XY

MAX_CHARACTERS = 300_000  # It is read at once, and not in a worker.
_POSITIONS = re.compile(r"^# positions: (.*)\r?$", re.M)
_FARTHEST = 10**7


def piece_in(
    text: str, present: Container[str], answers: Mapping[str, str]
) -> tuple[Piece, list[str]]:
    """The piece for a graph that has the switches `present`, and the reader's notes on it.

    A name with no line of its own is the present switch of that name. If there is none, it becomes
    a switch with no edge, but in a copy from a canvas it leaves the edge missing.
    """
    if len(text) > MAX_CHARACTERS:
        raise ArrivalError(
            f"The text has over {MAX_CHARACTERS:,} characters, which is the limit for pasting. "
            "Open it under Upload."
        )
    copied = _POSITIONS.search(text)
    reading, rowless = _read(_POSITIONS.sub("", text), dict(answers))
    draft = reading.draft
    ends = {v: side for side, v in enumerate(draft.destinations)}
    if _guesses_destinations(reading):
        heads = {head for pair in draft.switches.values() for head in pair}
        rowless += [v for v in draft.destinations if v in heads]
    for v in rowless:
        ends.pop(v, None)
        ends.update((v, side) for side in (0, 1) if contradicts(v, 1 - side) and v not in present)
    switches = {v: pair for v, pair in draft.switches.items() if v not in rowless}
    if not switches:
        raise ArrivalError("The text holds no switch. Write one as a: b, d.")
    switches |= {v: (None, None) for v in rowless if not (copied or v in present or v in ends)}
    positions = _positions(copied[1]) if copied else draft.positions
    is_placed = all(v in positions for v in switches)
    piece = Piece(
        switches,
        {v: positions[v] for v in switches if is_placed},
        None if Guessed.ORIGIN in reading.guessed else draft.origin,
        ends,
    )
    return piece, [str(note) for note in reading.notes if _concerns_a_piece(note)]


def _guesses_destinations(reading: Reading) -> bool:
    """Then only their names can make them ours. Any other is an exit of the piece."""
    assumed = any(isinstance(n, Assumption) and n.about is WhichIsYes for n in reading.notes)
    is_added = reading.vertices < len(reading.draft.names)
    return assumed or is_added or Guessed.YES in reading.guessed


def _concerns_a_piece(note: str) -> bool:
    """Those on the origin and the destinations do not."""
    return note.about is WhichIsEven if isinstance(note, Assumption) else "destination" not in note


def _read(text: str, answers: dict[str, str]) -> tuple[Reading, list[str]]:
    """The reading, and the names that have no line. A piece needs no origin, and no YES."""
    unsure = Guessed.NOTHING
    while True:
        try:
            reading = read(text, **answers)
        except OpenEnds as gadget:
            return gadget.reading, list(gadget.rowless)
        except Doubt as doubt:
            if not isinstance(doubt, WhichIsOrigin | WhichIsYes):
                raise
            answers[doubt.key] = doubt.values[0]
            unsure |= Guessed.YES if isinstance(doubt, WhichIsYes) else Guessed.ORIGIN
        else:
            return replace(reading, guessed=reading.guessed | unsure), []


def _positions(text: str) -> dict[str, XY]:
    """None at all, if the line was damaged on its way."""
    with suppress(ValueError, TypeError, AttributeError, RecursionError, OverflowError):
        found = {name: (float(x), float(y)) for name, (x, y) in json.loads(text).items()}
        if all(isfinite(c) and abs(c) < _FARTHEST for at in found.values() for c in at):
            return found
    return {}
