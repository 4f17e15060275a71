"""What all readers share: their result, the limits, common errors, and turning bytes into text."""

import codecs
import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from enum import Flag, auto

from arrival.base.errors import ArrivalError, listed, quoted
from arrival.editing import edits
from arrival.editing.draft import Draft, Successors
from arrival.formats.doubts import PLACES, Doubt

VERSION = 1
MAX_BYTES = 10 * 2**20
MAX_DEPTH = 50
# Words, marks or elements. 10 MB of tiny ones take far longer to read than the largest graph.
MAX_PIECES = 2_000_000
# Half a character. It cannot be saved, and no message could even quote it.
SURROGATE = re.compile("[\ud800-\udfff]")

# UTF-32 comes first, because its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_EAST_ASIAN = ("gb18030", "cp932", "cp949", "cp950", "euc_jp")
# What Western words hardly ever hold: three bytes above ASCII in a row, two as a whole word, a byte
# that starts a Japanese character, or one letter between two signs.
_NOT_WESTERN = re.compile(
    rb"[\x80-\xff]{3,}+|(?<![A-Za-z])[\x80-\xff]{2}(?![A-Za-z])|[\x81-\x83\x86-\x89\x8d\x8f\x90\x9d]"
    rb"|[\xa4-\xbf][@-~][\xa4-\xbf]"
)


class Guessed(Flag):
    """What a file does not state, so that its order decided."""

    NOTHING = 0
    ORDER = auto()  # The edge that comes first is even.
    ORIGIN = auto()
    YES = auto()


@dataclass(frozen=True)
class Reading:
    """What a file holds. `notes` say what the reader assumed, changed or left out.

    `vertices` and `edges` count what the file has, before any destination is added or any start
    arrow is taken out. `format` is the name of the format that it was read as. `doubts` are for
    `answered` to raise, unless the user has answered them.
    """

    draft: Draft
    notes: tuple[str, ...] = ()
    vertices: int = 0
    edges: int = 0
    format: str = ""
    doubts: tuple[Doubt, ...] = ()
    guessed: Guessed = Guessed.NOTHING
    custom: tuple[str, str] | None = None  # The values that only custom made even and odd.


class OpenEnds(ArrivalError):
    """A switch table with more names that have no row than a graph has destinations.

    That is a slip in a whole graph, but usual in a part. `reading` has them as bare switches.
    """

    def __init__(self, message: str, reading: Reading, rowless: tuple[str, ...]) -> None:
        super().__init__(message, reading, rowless)
        self.reading, self.rowless = reading, rowless

    def __str__(self) -> str:
        return str(self.args[0])


class NoText(ArrivalError):
    """A file without text. Its arguments are the cause, and the fix if it was to hold a graph."""

    def __str__(self) -> str:
        return " ".join(self.args)


def without_marks(reading: Reading, even: str | None) -> Reading:
    """The reading of a file that lists each switch's successors, so that no value is `even`."""
    if even is None:
        return reading
    if even in PLACES and Guessed.ORDER in reading.guessed:
        draft = edits.swap(reading.draft, *(reading.draft.switches if even == PLACES[1] else ()))
        return replace(reading, draft=draft, guessed=reading.guessed & ~Guessed.ORDER)
    note = f"Ignored {quoted(str(even))} as the even value: the file names the even successors."
    return replace(reading, notes=(*reading.notes, note))


def looping(switches: Mapping[str, Successors]) -> list[str]:
    """The vertices whose edges all loop."""
    return [v for v, heads in switches.items() if {*heads} - {None} == {v}]


def loops_note(names: Sequence[str]) -> str:
    return f"Left out the loops at {listed(names)}: the train stops at a destination."


def counts(switches: Mapping[str, Successors], destinations: Sequence[str]) -> tuple[int, int]:
    """The numbers of vertices and edges."""
    edges = sum(head is not None for heads in switches.values() for head in heads)
    return len(switches) + len(destinations), edges


def with_one_destination(draft: Draft, notes: list[str]) -> Draft:
    """The reduction for a file that has only d: the added d̄ means that the train runs forever."""
    d, dbar = map(quoted, draft.destinations)
    note = f"The file has one destination, {d}. Added {dbar}, for 'the train runs forever'."
    if draft.stranded:
        note += f" Edges into {listed(draft.stranded)}, which cannot reach {d}, now lead there."
    notes.append(note)
    return draft.made_terminating()


def check_bytes(data: bytes | str) -> None:
    if len(data) > MAX_BYTES:
        raise ArrivalError(
            f"The file is over the limit of {MAX_BYTES >> 20} MB. Use a smaller one."
        )


def check_pieces(count: int, what: str) -> None:
    if count > MAX_PIECES:
        raise ArrivalError(
            f"The file has more than {MAX_PIECES:,} {what}, which is the limit. "
            "Save the graph with fewer attributes."
        )


def too_deep(where: str, what: str, fix: str) -> ArrivalError:
    return ArrivalError(
        f"{where} nests {what} more than {MAX_DEPTH} deep, which is the limit. {fix}"
    )


def later_version(version: str) -> ArrivalError:
    return ArrivalError(
        f"The file has format version {version}, and this ARRIVAL Lab reads version {VERSION}. "
        "Update ARRIVAL Lab to open it."
    )


def defined_again(name: str, line: int, first: int) -> ArrivalError:
    return ArrivalError(
        f"Line {line} defines {quoted(name)} again, after line {first}. "
        "Remove or rename one of the two."
    )


def half_a_character(half: str, line: int) -> ArrivalError:
    return ArrivalError(
        f"Line {line} has \\u{ord(half):04x}, which is half a character. Remove it."
    )


def decode(data: bytes | str) -> tuple[str, list[str]]:
    """The text of a file, with "\\n" ending each line, and a note if its encoding was a guess."""
    check_bytes(data)
    text, notes = (data, []) if isinstance(data, str) else _decode_bytes(data)
    # DOS tools end a file with Ctrl-Z, and some writers pad it with NULs.
    text = text.lstrip("\ufeff").rstrip("\x00\x1a").replace("\r\n", "\n").replace("\r", "\n")
    if "\x00" in text:
        raise _not_text()
    if isinstance(data, str) and (half := SURROGATE.search(text)):
        raise half_a_character(half[0], line_at(text, half.start()))
    if not text.strip():
        raise NoText("The file is empty.", "Choose a file that holds an instance.")
    return text, notes


def text_in(data: bytes, encoding: str) -> str | None:
    """None if the bytes are not in that encoding, or there is no such encoding."""
    try:
        return data.decode(encoding)
    except (LookupError, UnicodeError):
        return None


def line_at(text: str, offset: int) -> int:
    return text.count("\n", 0, offset) + 1


def numbered_matches(pattern: re.Pattern[str], text: str) -> Iterator[tuple[int, re.Match[str]]]:
    """Each match, after the number of its line."""
    line, counted = 1, 0
    for found in pattern.finditer(text):
        line, counted = line + text.count("\n", counted, found.start()), found.start()
        yield line, found


def lines_named(numbers: Sequence[int]) -> str:
    """For a note: "line 3", or "lines 3, 5"."""
    more = f" and {len(numbers) - 8:,} more" if len(numbers) > 8 else ""
    return f"line{'s' if len(numbers) > 1 else ''} {', '.join(map(str, numbers[:8]))}{more}"


def speller(defined: Iterable[str]) -> Callable[[str], str]:
    """Maps a mention of a name to its definition: Unicode has two ways to write "é"."""
    names = dict.fromkeys(defined)
    by_normal_form = {unicodedata.normalize("NFC", name): name for name in names}

    def spell(name: str) -> str:
        if name in names:
            return name
        return by_normal_form.get(unicodedata.normalize("NFC", name), name)

    return spell


def _decode_bytes(data: bytes) -> tuple[str, list[str]]:
    encoding = _evident_encoding(data)
    if encoding in (None, "utf-8") and b"\x00" in data.rstrip(b"\x00"):
        raise _not_text()
    if encoding in (None, "utf-8") and _is_east_asian(data):
        raise ArrivalError(
            "The file is in a legacy code page, probably an East Asian one such as GBK, Big5, "
            "Shift JIS or EUC-KR. Save it as UTF-8: in Excel, choose CSV UTF-8."
        )
    if encoding:
        try:
            return data.decode(encoding), []
        except UnicodeDecodeError as error:
            before = data[: error.start].decode(encoding, "replace")
            raise ArrivalError(
                f"Line {line_at(before, len(before))} is not valid {encoding.upper()}, unlike "
                "the rest of the file. Retype that line, and save the file as UTF-8 "
                "(in Excel, as CSV UTF-8)."
            ) from None
    try:
        return data.decode("cp1252"), [
            "The file is not UTF-8, so it was read as Windows-1252. "
            "If names look wrong, save it as UTF-8."
        ]
    except UnicodeDecodeError:
        raise _not_text() from None


def _is_east_asian(data: bytes) -> bool:
    if text_in(data, "utf-8"):
        return b"\x1b$B" in data  # ISO-2022-JP has only seven bits.
    lines = [line for line in data.splitlines() if not line.isascii()]
    # Damaged UTF-8 has other lines that are whole.
    foreign = [line for line in lines if not text_in(line, "utf-8") and _NOT_WESTERN.search(line)]
    return 2 * len(foreign) > len(lines) and any(text_in(data, page) for page in _EAST_ASIAN)


def _evident_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Without a mark, UTF-16 shows by the zero half of each ASCII character.
    zeros = [byte == 0 for byte in data[:4]]
    if zeros == [False, True, False, True]:
        return "utf-16-le"
    if zeros == [True, False, True, False]:
        return "utf-16-be"
    # Text in a code page hardly ever holds a valid UTF-8 sequence of several bytes.
    if data.isascii() or not data.decode("utf-8", "ignore").isascii():
        return "utf-8"
    return None


def _not_text() -> ArrivalError:
    return NoText("The file is not text.", "Save the graph as JSON, CSV or DOT, in UTF-8.")
