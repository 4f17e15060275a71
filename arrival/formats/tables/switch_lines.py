"""One line for each switch, `a: b, d`: the name, then the even and the odd successor.

`?` or nothing stands for a missing edge, and `#` starts a comment. A name that would be misread
goes in double quotes, with the escapes of JSON.
"""

import json
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress

from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft, Successors
from arrival.formats.doubts import LongLine
from arrival.formats.reading import SURROGATE, defined_again, lines_named
from arrival.instance import MAX_VERTICES

MISSING = "?"
DECLARATION = re.compile(r"^[ \t]*+#[ \t]*+(origin|destinations)[ \t]*+:(.*)", re.I | re.M)

_BARE = re.compile(r'[^:,;"#]+')
_FIELD = re.compile(r'\s*+(?:("(?:[^"\\]|\\.)*+")\s*+|([^:,;"#]*+))([:,;#]|\Z)')
_BEFORE_COMMENT = re.compile(r'(?:"(?:[^"\\]|\\.)*+"|[^"#]++)++#')
_LIKE_A_SWITCH = re.compile(r"\s*+#[^:,]*+:[^:,]++,[^:,]++")
LINE_END = re.compile(r"\r\n?|\n")
_QUOTE_IT = "Put a name with # in double quotes."
_EXAMPLE = "Write a switch as a: b, d, with its even successor first."


def lines_of(draft: Draft) -> str:
    """The draft's switches, in order."""
    return "".join(f"{line_for(v, heads)}\n" for v, heads in draft.switches.items())


def line_for(name: str, heads: Successors) -> str:
    return f"{spelled(name)}: {spelled(heads[0])}, {spelled(heads[1])}"


def long_line(line: str) -> tuple[str, list[str | None]] | None:
    """The name and the successors on a line that has more than two."""
    with suppress(ArrivalError):
        name, heads = _name_and_heads(line, 0)
        return (name, heads) if len(heads) > 2 else None
    return None


def words_in(text: str) -> set[str | None]:
    """All that may be a name, as far as each line can be read."""
    found: set[str | None] = set()
    for line in LINE_END.split(text):
        with suppress(ArrivalError):
            found.update(name for name, _ in fields(line.lstrip(" \t#"), 0))
    return found


def parse_lines(text: str) -> dict[str, Successors]:
    """The switches in `text`. A successor need not be one of them."""
    return {name: heads for _, name, heads in numbered_switches(text)}


def numbered_switches(text: str) -> Iterator[tuple[int, str, Successors]]:
    """Each switch, after the number of its line."""
    defined: dict[str, int] = {}
    for number, line in enumerate(LINE_END.split(text.lstrip("\ufeff")), 1):
        if line.lstrip()[:1] in ("", "#"):
            continue
        name, heads = _switch(line, number)
        if defined.setdefault(name, number) != number:
            raise defined_again(name, number, defined[name])
        if len(defined) > MAX_VERTICES:
            raise ArrivalError(
                f"Line {number} is past the limit of {MAX_VERTICES:,} switches. Use fewer."
            )
        yield number, name, heads


def comment_notes(text: str) -> list[str]:
    """Notes on the comments among switch lines that may have been meant as names."""
    cut, skipped = [], []
    for number, line in enumerate(text.split("\n") if "#" in text else (), 1):
        if "#" not in line or DECLARATION.match(line):
            continue
        if _LIKE_A_SWITCH.fullmatch(line):
            skipped.append(number)
        elif ends_in_comment(line):
            cut.append(number)
    notes = [cut_note(cut)] if cut else []
    if skipped:
        notes.append(f"Skipped {lines_named(skipped)} as a comment. {_QUOTE_IT}")
    return notes


def ends_in_comment(line: str) -> bool:
    return bool(_BEFORE_COMMENT.match(line.lstrip()))


def cut_note(numbers: Sequence[int], fix: str = _QUOTE_IT) -> str:
    return f"Read # as the start of a comment on {lines_named(numbers)}. {fix}"


def spelled(name: str | None) -> str:
    """A name as a line holds it."""
    if name is None:
        return MISSING
    plain = name.isprintable() and name == name.strip() and name != MISSING
    return name if plain and _BARE.fullmatch(name) else in_quotes(name)


def in_quotes(name: str) -> str:
    """`name` as a JSON string with nothing invisible in it."""
    text = json.dumps(name, ensure_ascii=False)
    return "".join(c if c.isprintable() else json.dumps(c)[1:-1] for c in text)


def unquoted(text: str) -> str | None:
    """The inverse of `in_quotes`, or None if `text` spells no name."""
    try:
        name = json.loads(text, strict=False) if text.startswith('"') else None
    except json.JSONDecodeError:
        return None
    return None if name is None or SURROGATE.search(name) else str(name)


def fields(line: str, number: int) -> Iterator[tuple[str | None, str]]:
    """Each name on a line, with the colon, comma or semicolon after it. The last one has ""."""
    start = 0
    while found := _FIELD.match(line, start):
        name = None if (found[2] or "").strip() in ("", MISSING) else found[2].strip()
        if found[1] and (name := unquoted(found[1])) is None:
            raise ArrivalError(
                f"Line {number} has a backslash that starts no valid escape, in "
                f"{quoted(found[1])}. Write it twice for the character itself."
            )
        if name and not found[1] and "\t" in name:
            raise ArrivalError(f"Line {number} has a tab between two names. Write a comma there.")
        if found[3] in ("", "#"):
            yield name, ""
            return
        yield name, found[3]
        start = found.end()
    raise ArrivalError(
        f"Line {number} has a stray double quote, in {quoted(line[start:].strip())}. "
        "Put the whole name between two of them."
    )


def _switch(line: str, number: int) -> tuple[str, Successors]:
    name, heads = _name_and_heads(line, number)
    if len(heads) > 2:
        cause = f"Line {number} gives {quoted(name)} more than two successors."
        raise LongLine(cause, ["a rotor"])
    even, odd, *_ = *heads, None, None
    return name, (even, odd)


def _name_and_heads(line: str, number: int) -> tuple[str, list[str | None]]:
    """Without the missing successors at the end."""
    (name, mark), *rest = fields(line, number)
    if mark != ":":
        raise ArrivalError(f"Line {number} has no colon after the switch's name. {_EXAMPLE}")
    if name is None:
        raise ArrivalError(f"Line {number} has no name before the colon. {_EXAMPLE}")
    if any(mark == ":" for _, mark in rest):
        raise ArrivalError(
            f"Line {number} has a second colon. Give each switch its own line, and put a name "
            "with a colon in double quotes."
        )
    heads = [head for head, _ in rest]
    while heads and heads[-1] is None:
        heads.pop()
    return name, heads
