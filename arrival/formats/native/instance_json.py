"""Our own format: an instance or a draft as JSON. See docs/file-format.md."""

import json
import math
import re
from dataclasses import replace

from arrival.base.errors import ArrivalError, listed, quoted
from arrival.editing.draft import Draft, Successors
from arrival.editing.edits import added_name
from arrival.formats.json_syntax import Number, parse
from arrival.formats.reading import (
    VERSION,
    Reading,
    counts,
    decode,
    later_version,
    looping,
    loops_note,
    speller,
    with_one_destination,
)
from arrival.formats.spacing import usable
from arrival.instance import PARITIES, XY

_EXAMPLES = {
    "origin": '"a"',
    "destinations": '["d", "dbar"]',
    "switches": '{"a": {"even": "a", "odd": "d"}}',
}
_KEYS = ("version", "name", "description", *_EXAMPLES, "positions", "S")


def read(data: bytes | str) -> Reading:
    text, notes = decode(data)
    top = _top_level(text)
    if unknown := [key for key in top if key not in _KEYS]:
        notes.append(f"Ignored {listed(unknown)}: the format has no such key.")
    switches = _switches(top["switches"], notes)
    destinations = _names(top["destinations"], "destinations")
    if len(destinations) not in (1, 2):
        raise ArrivalError(
            f"'destinations' holds {len(destinations):,} names. Give two, d and then d̄, "
            "or one if the question is whether the train ever arrives."
        )
    in_file = counts(switches, [name for name in destinations if name not in switches])
    if loops := [v for v in looping(switches) if v in destinations]:
        notes.append(loops_note(loops))
        switches = {v: heads for v, heads in switches.items() if v not in loops}
    d = destinations[0]
    # An unknown successor must stay an error, so a new d̄ avoids those names too.
    taken = {d, *switches, *(head for heads in switches.values() for head in heads)}
    dbar = destinations[1] if len(destinations) == 2 else added_name("dbar", taken)
    origin = _optional_text(top["origin"], "The origin")
    spell = speller((*switches, *destinations))
    draft = Draft(
        {v: (even and spell(even), odd and spell(odd)) for v, (even, odd) in switches.items()},
        origin and spell(origin),
        (d, dbar),
        _optional_text(top.get("name"), "'name'") or "",
        _optional_text(top.get("description"), "'description'") or "",
        () if top.get("S") is None else tuple(map(spell, _names(top["S"], "S"))),
        S_chosen=True if top.get("S") == [] else None,
    )
    draft = replace(draft, positions=_positions(top.get("positions"), draft, notes))
    if len(destinations) == 1:
        draft = with_one_destination(draft, notes)
    return Reading(draft, tuple(notes), *in_file, "json")


def write(draft: Draft) -> str:
    """The draft as JSON, with a line for each switch and each position."""
    fields = {"version": _json(VERSION)}
    if draft.name:
        fields["name"] = _json(draft.name)
    if draft.description:
        fields["description"] = _json(draft.description)
    fields["origin"] = _json(draft.origin)
    fields["destinations"] = _json(draft.destinations)
    if draft.S or draft.has_chosen_S:
        fields["S"] = _json(draft.S)
    switches = {v: _json({"even": e, "odd": o}) for v, (e, o) in draft.switches.items()}
    fields["switches"] = _block(switches, "  ")
    if positions := {
        v: _json([int(c) if float(c).is_integer() else c for c in draft.positions[v]])
        for v in draft.names
        if v in draft.positions
    }:
        fields["positions"] = _block(positions, "  ")
    return _block(fields, "") + "\n"


def _json(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _block(entries: dict[str, str], indent: str) -> str:
    lines = ",\n".join(f"{indent}  {_json(key)}: {value}" for key, value in entries.items())
    return f"{{\n{lines}\n{indent}}}" if entries else "{}"


def _top_level(text: str) -> dict[str, object]:
    top = parse(text) if "{" in text or "[" in text else None
    if not isinstance(top, dict):
        example = ", ".join(f'"{key}": {value}' for key, value in _EXAMPLES.items())
        raise ArrivalError(f"The file is not a JSON object. An instance looks like {{{example}}}.")
    # A later version may have other keys, so its refusal comes before any other.
    _check_version(top.get("version"))
    for key, example in _EXAMPLES.items():
        if key not in top:
            for other in top:
                if other.strip().lower() in (key, key.removesuffix("s")):
                    raise ArrivalError(f"The file has no '{key}'. Rename {quoted(other)} to that.")
            raise ArrivalError(f"The file has no '{key}'. Add it, as in \"{key}\": {example}.")
    return top


def _check_version(value: object) -> None:
    version = _optional_text(value, "'version'")
    if version is None or re.fullmatch(rf"{VERSION}(\.0+)?", version):
        return
    if re.fullmatch(r"[0-9]+(\.[0-9]+)?", version) and float(version) > VERSION:
        raise later_version(version[:20])
    raise ArrivalError(f"'version' is {quoted(version)}. Write {VERSION}, or leave it out.")


def _switches(value: object, notes: list[str]) -> dict[str, Successors]:
    if not isinstance(value, dict):
        raise ArrivalError(
            f"'switches' is {_kind(value)}. Write an object, as in {_EXAMPLES['switches']}."
        )
    switches = {}
    unknown: dict[str, None] = {}
    for name, entry in value.items():
        shown = quoted(name)
        if not isinstance(entry, dict):
            raise ArrivalError(
                f'Switch {shown} is {_kind(entry)}. Write it as {{"even": "b", "odd": "d"}}.'
            )
        for parity in PARITIES:
            if parity not in entry:
                found = f", only {listed(list(entry))}" if entry else ""
                raise ArrivalError(
                    f"Switch {shown} has no '{parity}'{found}. Add its {parity} successor."
                )
        unknown |= {key: None for key in entry if key not in PARITIES}
        even, odd = (_optional_text(entry[p], f"The {p} successor of {shown}") for p in PARITIES)
        switches[name] = even, odd
    if unknown:
        notes.append(f"Ignored {listed(list(unknown))} in switches: only 'even' and 'odd' count.")
    return switches


def _names(value: object, key: str) -> tuple[str, ...]:
    if not isinstance(value, list):
        raise ArrivalError(f"'{key}' is {_kind(value)}. Write a list of names, in square brackets.")
    names: dict[str, None] = {}
    for entry in value:
        name = _text(entry, f"An entry of '{key}'")
        if name in names:
            raise ArrivalError(f"'{key}' holds {quoted(name)} twice. Name each vertex once.")
        names[name] = None
    return tuple(names)


def _positions(value: object, draft: Draft, notes: list[str]) -> dict[str, XY]:
    if value is None:
        return {}
    if not isinstance(value, dict):
        notes.append(f"Ignored 'positions', which is {_kind(value)}. Write {{\"a\": [0, 0]}}.")
        return {}
    known, spell = set(draft.names), speller(draft.names)
    value = {spell(name): entry for name, entry in value.items()}
    if strangers := [name for name in value if name not in known]:
        notes.append(f"Ignored the position of {listed(strangers)}: there is no such vertex.")
    return usable({name: _point(entry) for name, entry in value.items() if name in known}, notes)


def _point(value: object) -> XY:
    match value:
        case [Number(x), Number(y)]:
            return float(x), float(y)
    return math.nan, math.nan


def _optional_text(value: object, what: str) -> str | None:
    return None if value is None else _text(value, what)


def _text(value: object, what: str) -> str:
    """A string, or a number as it was written: scripts often leave 7 unquoted."""
    if isinstance(value, Number):
        return value.text
    if not isinstance(value, str):
        raise ArrivalError(f"{what} is {_kind(value)}. Write it as text, in double quotes.")
    return value


def _kind(value: object) -> str:
    kinds = {dict: "an object", list: "a list", str: "text", Number: "a number"}
    return kinds.get(type(value)) or _json(value)
