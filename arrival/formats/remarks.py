"""What a file says in passing, in a comment, a title or a key that no reader knows.

Such words are not understood. They only keep a guess that they speak against from standing.
"""

import re
from collections.abc import Collection, Iterator
from itertools import islice

from arrival.base.errors import quoted
from arrival.formats.doubts import PLACES, Doubt, WhichIsEven, WhichIsOrigin, WhichIsYes
from arrival.formats.meanings import NO_WORDS, START_WORDS, YES_WORDS
from arrival.formats.reading import Guessed, Reading, decode

_FILLER = "at|is|in|on|from|means|the|state|vertex|node|switch|station|destination|here|edges?|are"
_LINK = rf"""(?:[ \t_"'\[:=,;]|\b(?:{_FILLER})\b|(?<=_)(?:{_FILLER}|id)\b){{1,16}}"""
_NAME = r"[\w\u0304.-]{0,60}[\w\u0304]"
_IS = r"(?: (?:edge|line|arrow)s?)?(?: ?[:=] ?| (?:is|are|means?|for) )"
_PARITY = re.compile(r"(?<![a-z])(?:odd|even)(?![a-z])", re.I)
_LATER = re.compile(r"[^,;\n]{0,30}?\b(?:second|last)\b", re.I)


def doubts_in(data: bytes | str, reading: Reading) -> Iterator[Doubt]:
    """The doubts that the text of a file casts on what was guessed in reading it."""
    draft, guessed = reading.draft, reading.guessed
    if not guessed and not reading.custom:
        return
    text, _ = decode(data)
    names = "\n".join(draft.names).casefold()  # A word in a name is no remark.
    if not _PARITY.search(names):
        yield from _on_parity(text, reading)
    if Guessed.ORIGIN in guessed and draft.origin is not None:
        for found, name in _pairings(text, {*START_WORDS, "root"}, names, draft.switches):
            if name != draft.origin:
                yield WhichIsOrigin(_says(found), (name, draft.origin))
                break
    if Guessed.YES in guessed:
        # Every edge of an XML or JSON file has a target.
        for side, vocabulary in enumerate((YES_WORDS - {"target", "destination"}, NO_WORDS)):
            for found, name in _pairings(text, vocabulary, names, draft.destinations):
                if name != draft.destinations[side]:
                    yield WhichIsYes(_says(found), draft.destinations[::-1])
                    return


def _on_parity(text: str, reading: Reading) -> Iterator[Doubt]:
    if Guessed.ORDER in reading.guessed and (mentions := [*islice(_PARITY.finditer(text), 3)]):
        first = mentions[0]
        is_turned = (first[0].lower() == "odd") != bool(_LATER.match(text, first.end()))
        if is_turned or len(mentions) > 2:  # So many mentions are those of single edges.
            yield WhichIsEven(_says(first), PLACES)
    if reading.custom:
        even, odd = (re.escape(x).replace("dashed", "(?:dashed|dotted)") for x in reading.custom)
        turned = rf"(?<![=\w])(?:{odd}{_IS}even|even{_IS}{odd}|{even}{_IS}odd|odd{_IS}{even})\b"
        if found := re.search(turned, text, re.I):
            yield WhichIsEven(_says(found), reading.custom[::-1])


def _pairings(
    text: str, vocabulary: Collection[str], names: str, wanted: Collection[str]
) -> Iterator[tuple[re.Match[str], str]]:
    """Where a word that no name holds stands with a `wanted` name, as in `start at p`."""
    word = "|".join(sorted(w for w in vocabulary if len(w) > 1 and w not in names)) or "(?!)"
    seen = re.compile(rf"\b(?:{word})(?:s|ing)?(?![a-z])", re.I)
    after = re.compile(rf"(?:{word})(?:s|ing)?(?:state|node|vertex)?{_LINK}({_NAME})", re.I)
    before = re.compile(rf"({_NAME})(?: ?[:=] ?| (?:is|means) )(?:the )?(?:{word})\Z", re.I)
    for found in seen.finditer(text):
        start, end = found.span()
        for pairing in (after.match(text, start), before.search(text, max(start - 40, 0), end)):
            if pairing and pairing[1] in wanted:
                yield pairing, pairing[1]


def _says(found: re.Match[str]) -> str:
    """The cause, with the line around the match."""
    before = found.string[max(found.start() - 20, 0) : found.start()].rpartition("\n")[2]
    after = found.string[found.end() : found.end() + 25].partition("\n")[0]
    line = found.string.count("\n", 0, found.start()) + 1
    return f"Line {line} says {quoted((before + found[0] + after).strip())}, which was not read."
