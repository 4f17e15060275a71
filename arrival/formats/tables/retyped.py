"""An open graph as switch lines to edit, and the graph that the edited text describes."""

from collections.abc import Mapping
from dataclasses import replace

from arrival.base.errors import ArrivalError, quoted
from arrival.editing import edits
from arrival.editing.draft import Draft, Successors
from arrival.formats.meanings import called, contradicts
from arrival.formats.tables import declared
from arrival.formats.tables.switch_lines import lines_of, parse_lines

_USUAL = ("d", "dbar")


def text_of(draft: Draft) -> str:
    """The switch lines, under the comments without which they would say something else."""
    origin, ends = declared.comments_for(draft).splitlines(keepends=True)
    is_first = draft.origin == next(iter(draft.switches), None)
    return origin * (not is_first) + ends * (draft.destinations != _USUAL) + lines_of(draft)


def retyped(draft: Draft, text: str) -> Draft:
    """The graph of `text`, with what still fits of the layout and S of `draft`.

    As in a file, the first line is the origin unless `# origin:` names another.
    """
    stated, switches = declared.in_comments(text, []), parse_lines(text)
    old, new = list(draft.switches), list(switches)
    origin = stated.origin if stated.has_origin else next(iter(switches), None)
    changed = [(a, b) for a, b in zip(old, new, strict=False) if a != b]
    if len(old) == len(new) > 1 and len(changed) == 1 and changed[0][1] not in draft.names:
        draft = edits.rename(draft, *changed[0])
        origin = changed[0][1] if origin == changed[0][0] else origin
    ends, spellings = (stated.destinations, {}) if stated.destinations else _ends(draft, switches)
    places = dict(zip(draft.destinations, ends, strict=True))
    draft = replace(
        draft,
        switches={v: (None, None) for v in draft.switches if v not in ends},
        origin=None,
        destinations=ends,
        S=tuple(v for v in draft.S if v not in ends),
        positions={places.get(v, v): at for v, at in draft.positions.items()},
    )
    draft = edits.with_switches(
        draft, {v: (spellings.get(e, e), spellings.get(o, o)) for v, (e, o) in switches.items()}
    )
    if origin is not None and origin not in draft.switches:
        raise ArrivalError(
            f"The line # origin: names {quoted(origin)}, which is not a switch. Name one of the "
            "switches, or remove that line to start at the first."
        )
    return replace(draft, origin=origin)


def _ends(
    draft: Draft, switches: Mapping[str, Successors]
) -> tuple[tuple[str, str], dict[str | None, str]]:
    """The destinations of lines that do not state them, and the other spellings of each."""
    rowless = dict.fromkeys(h for heads in switches.values() for h in heads if h is not None)
    meant = {name: called(name) for name in rowless if name not in switches}
    ends, spellings = [], dict[str | None, str]()
    for side, was in enumerate(draft.destinations):
        plain = [name for name, said in meant.items() if said in ((0, side), (1, side))]
        vague = [name for name, said in meant.items() if said[1] == side]
        if was in meant and not contradicts(was, side):
            end = was
        elif any(meant[name][0] == 0 for name in plain):
            end = _USUAL[side] if _USUAL[side] not in switches else plain[0]
        else:
            new = [name for name in (*plain, *vague) if name not in draft.names]
            end = next(iter(new), was if _USUAL[side] in switches else _USUAL[side])
        ends.append(end)
        spellings |= dict.fromkeys((name for name in plain if name not in draft.switches), end)
    return (ends[0], ends[1]), spellings
