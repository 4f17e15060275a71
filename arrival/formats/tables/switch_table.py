"""A row a switch: `vertex,even,odd`. The names that have no row are the destinations."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

from arrival.base.errors import ArrivalError, listed, quoted
from arrival.editing.draft import Draft, Successors
from arrival.editing.edits import added_name, open_ended
from arrival.formats.doubts import Assumption, WhichIsOrigin, WhichIsYes
from arrival.formats.graphs.roles import Findings, rivals_of
from arrival.formats.meanings import called, is_start, named_ends, side_of, yes_and_no
from arrival.formats.reading import (
    Guessed,
    OpenEnds,
    Reading,
    counts,
    defined_again,
    looping,
    loops_note,
    speller,
    with_one_destination,
)
from arrival.formats.tables.cells import cell_for, name_in
from arrival.formats.tables.columns import SWITCH_ROLES, CellTable
from arrival.formats.tables.declared import Declared, with_columns

_USUAL = ("d", "dbar")


def switches_in(table: CellTable) -> Iterator[tuple[int, str, Successors]]:
    """Each switch, after the number of its line."""
    defined: dict[str, int] = {}
    for row in table.rows:
        name, even, odd = (name_in(table.cell(row, role)) for role in SWITCH_ROLES)
        if name is None:
            if even is None and odd is None:
                continue
            raise ArrivalError(f"Line {row.line} has successors but no vertex. Add its name.")
        if defined.setdefault(name, row.line) != row.line:
            raise ArrivalError(
                f"{defined_again(name, row.line, defined[name])} "
                "If each row is an edge, start with the header source,target."
            )
        yield row.line, name, (even, odd)


def reading_of(
    numbered: Iterable[tuple[int, str, Successors]], declared: Declared, notes: list[str]
) -> Reading:
    rows = list(numbered)
    ends = declared.destinations
    if not rows and not ends:
        raise ArrivalError("The file has no switch. Add a row for each one.")
    by_name = {v: heads for _, v, heads in rows}
    edges = counts(by_name, ())[1]
    listed_ends = dict.fromkeys(_ends_with_rows(by_name, declared, notes))
    rows = [row for row in rows if row[1] not in listed_ends]
    spell = speller((*(name for _, name, _ in rows), *(ends or ())))
    switches = {v: (even and spell(even), odd and spell(odd)) for _, v, (even, odd) in rows}
    rowless: dict[str, int] = {}
    for line, name, _ in rows:
        for head in switches[name]:
            if head is not None and head not in switches:
                rowless.setdefault(head, line)
    found = list(dict.fromkeys((*rowless, *listed_ends)))
    sides = {name: declared.finals.get(name, side_of(name)) for name in found}
    if complaint := _on_strangers(rowless, ends):
        gadget = open_ended(switches, ends)
        origin = declared.origin if declared.origin in switches else gadget.origin
        guessed = Guessed.NOTHING if declared.has_origin else Guessed.ORIGIN
        reading = Reading(replace(gadget, origin=origin), (*notes,), len(gadget.names), edges)
        strangers = tuple(name for name in rowless if name not in gadget.destinations)
        raise OpenEnds(complaint, replace(reading, guessed=guessed), strangers)
    origin = declared.origin if declared.has_origin else next(iter(switches), None)
    said = Findings(notes, guessed=Guessed.NOTHING if declared.has_order else Guessed.ORDER)
    draft = Draft(switches, origin and spell(origin), ends or _destinations(sides, switches, said))
    if not declared.has_origin and origin is not None:
        said.guessed |= Guessed.ORIGIN
        said.doubts += rivals_of(origin, {v: declared.looks.get(v, {}) for v in switches})
        named = [v for v in switches if is_start(v)]
        if named and origin not in named and not declared.is_ours:
            cause = (
                f"The first row is that of {quoted(origin)}, but {quoted(named[0])} names a start."
            )
            said.doubts.append(WhichIsOrigin(cause, (named[0], origin)))
    vertices = len(switches) + len(ends or found)
    if not ends and len(found) == 1 and found[0] == draft.destinations[0]:
        draft = with_one_destination(draft, notes)
    return Reading(draft, tuple(notes), vertices, edges, "", tuple(said.doubts), said.guessed)


def rows_for(draft: Draft) -> list[list[str]]:
    """The table, with further columns only if the three would be read as another draft."""
    rows = [
        [cell_for(v, escape=v == "vertex"), cell_for(even), cell_for(odd)]
        for v, (even, odd) in draft.switches.items()
    ]
    heads = {head for heads in draft.switches.values() for head in heads}
    return with_columns(
        [list(SWITCH_ROLES), *rows],
        draft,
        origin=draft.origin != next(iter(draft.switches), None),
        ends=draft.destinations != _USUAL or not heads.issuperset(_USUAL),
    )


def _ends_with_rows(rows: dict[str, Successors], declared: Declared, notes: list[str]) -> list[str]:
    """People give a destination a row too: an empty one, or one whose edges loop."""
    empty = [v for v, heads in rows.items() if heads == (None, None)]
    loops = [v for v in looping(rows) if v != declared.origin]
    if declared.destinations:
        ends = [v for v in (*empty, *loops) if v in declared.destinations]
    else:
        ends = [v for v in (*empty, *loops) if v in declared.finals]
        ends += [v for v in empty if v in _USUAL and v not in declared.finals]
        rowless = {head for heads in rows.values() for head in heads if head and head not in rows}
        sides = [declared.finals.get(v, side_of(v)) for v in (*rowless, *ends)]
        taken = set(ends)
        ends += named_ends([v for v in (*empty, *loops) if v not in taken], sides)
    if cut := [v for v in ends if rows[v] != (None, None)]:
        notes.append(loops_note(cut))
    return ends


def _on_strangers(rowless: dict[str, int], ends: tuple[str, str] | None) -> str:
    """What is wrong with the names that have no row, if anything."""
    if ends is None and len(rowless) <= 2:
        return ""
    known = ends or (_USUAL if rowless.keys() >= {*_USUAL} else ())
    strangers = [name for name in rowless if name not in known]
    if strangers and known:
        return (
            f"Line {rowless[strangers[0]]} leads to {quoted(strangers[0])}, which has no row and "
            f"is not a destination ({listed(known)}). Correct the name, or add its row."
        )
    if strangers:
        shown = ", ".join(f"{quoted(name)} (line {rowless[name]})" for name in strangers[:8])
        return (
            f"{len(strangers):,} names have no row, but only two can be destinations: {shown}"
            f"{', ...' if len(strangers) > 8 else ''}. Correct the names, or add their rows. "
            "If one of those lines is a header, write it as vertex,even,odd."
        )
    return ""


def _destinations(
    sides: dict[str, int | None], switches: dict[str, Successors], said: Findings
) -> tuple[str, str]:
    found, notes = list(sides), said.notes
    new_d, new_dbar = (added_name(name, {*switches, *found}) for name in _USUAL)

    match found:
        case ["d", "dbar"] | ["dbar", "d"] if (sides["d"], sides["dbar"]) == (0, 1):
            return _USUAL
        case [d, dbar] if sides[d] == sides[dbar] and 1 in (called(d)[0], called(dbar)[0]):
            raise ArrivalError(
                f"The destinations {listed(found)} both mean {'NO' if sides[d] else 'YES'}. "
                "Rename one, or name the YES and then the NO in a first line # destinations: a, b."
            )
        case [_, _]:
            meant = {name: (called(name)[0], side) for name, side in sides.items()}
            (d, dbar), doubt, is_guess = yes_and_no(meant, (*switches, *found))
            said.doubts += [doubt] if doubt else []
            said.guessed |= Guessed.YES if is_guess else Guessed.NOTHING
            note = (
                f"{quoted(d)} and {quoted(dbar)} lead nowhere, so they are the destinations. "
                f"Assumed that {quoted(d)} is d (YES) and {quoted(dbar)} is d̄ (NO)."
            )
            notes.append(Assumption.of(WhichIsYes, note))
            return d, dbar
        case [dbar] if sides[dbar] == 1:
            notes.append(
                f"The only destination in the file is {quoted(dbar)}. Added {quoted(new_d)}."
            )
            return new_d, dbar
        case [d]:
            return d, new_dbar
        case []:
            ends = new_d, new_dbar
            notes.append(f"Every name has a row, so none is a destination. Added {listed(ends)}.")
            return ends
    raise ArrivalError(
        f"{listed(found)} have no successors, but only two can be destinations. "
        "Correct the names, or add their successors."
    )
