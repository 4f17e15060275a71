"""A reading with the user's answers put in, and its notes as they stand after an edit."""

from collections.abc import Sequence
from dataclasses import replace

from arrival.base.errors import ArrivalError, listed, quoted
from arrival.editing import edits
from arrival.editing.draft import Draft
from arrival.formats.doubts import Assumption, Doubt, WhichIsEven, WhichIsOrigin, WhichIsYes
from arrival.formats.reading import Reading, speller


def answered(reading: Reading, origin: str | None, yes: str | None) -> Reading:
    """The reading with this origin and this d. A doubt that is left is raised.

    A graph with missing edges has no verdict to get wrong, so its doubts become notes.
    """
    draft, given = reading.draft, set[type[Doubt]]()
    spell = speller(draft.names)
    if origin is not None:
        draft = replace(draft, origin=spell(str(origin)))
        given.add(WhichIsOrigin)
    if yes is not None:
        if (d := spell(str(yes))) not in draft.destinations:
            raise ArrivalError(
                f"{quoted(d)} is no destination, so it cannot mean YES. "
                f"Choose among {listed(draft.destinations)}."
            )
        draft = edits.make_destination(draft, d, 0)
        given.add(WhichIsYes)
    doubts = [doubt for doubt in reading.doubts if type(doubt) not in given]
    if doubts and all(None not in heads for heads in draft.switches.values()):
        raise doubts[0]
    notes = [
        Assumption.of(note.about, note, draft) if isinstance(note, Assumption) else note
        for note in (*reading.notes, *(Assumption.of(type(d), d.cause) for d in doubts))
        if not (isinstance(note, Assumption) and note.about in given)
    ]
    return replace(reading, draft=draft, notes=tuple(notes), doubts=())


def notes_for(draft: Draft, notes: Sequence[str]) -> list[str]:
    """The reader's notes, with each assumption that `draft` has overturned put right."""
    return list(dict.fromkeys(_correction(draft, note) or note for note in notes))


def _correction(draft: Draft, note: str) -> str | None:
    if not isinstance(note, Assumption) or (read := note.draft) is None:
        return None
    if note.about is WhichIsOrigin and draft.origin != read.origin:
        if draft.origin is None:
            return "The origin that was assumed is gone."
        return f"The origin is now {quoted(draft.origin)}."
    if note.about is WhichIsYes and draft.destinations != read.destinations:
        d, dbar = map(quoted, draft.destinations)
        return f"Now {d} is d (YES), and {dbar} is d̄ (NO)."
    if note.about is WhichIsEven:
        forks = {v: heads for v, heads in read.switches.items() if heads[0] != heads[1]}
        swapped = [v for v, heads in forks.items() if draft.switches.get(v) == heads[::-1]]
        if swapped:
            where = "each switch" if len(swapped) == len(forks) else listed(swapped)
            return f"Even and odd are now swapped at {where}."
    return None
