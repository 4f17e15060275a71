"""What the usual spellings mean, in any format: of even and odd, the origin and the ends."""

import re
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from functools import lru_cache

from arrival.base.errors import listed
from arrival.formats.doubts import WhichIsYes

# The even value, then the odd one.
USUAL_PAIRS = (
    *(("even", "odd"), ("0", "1"), ("a", "b"), ("s0", "s1"), ("e", "o"), ("first", "second")),
    *(("solid", "dashed"), ("false", "true"), ("f", "t"), ("1", "2"), ("s1", "s2")),
    ("1st", "2nd"),
)
# These have an order too, but nothing ties it to even and odd, so the file must keep to it.
_ORDERED = (("left", "right"), ("l", "r"), ("low", "high"), ("lo", "hi"))
_PAIRS = {frozenset(pair): pair for pair in USUAL_PAIRS}
_LONGEST = 100
# DOT drops the backslash of a TeX command.
_DRESS = re.compile(
    r"\\?(?:text|math)(?:rm|it|bf|sf|tt)?(?=\{)|\\(?:rm|it|bf)\b|\\[()]|\([uv]\)|[\\${}_\"\s]"
)
_SAID = re.compile(r"(s[01]|s?even|s?odd)(?:edge|successor|\([^()]*\))")
# For d and for d̄, from the plainest name to the vaguest.
_CALLED = (
    ("d(yes)?", "(dbar|(bar|overline|widebar)d|d[\u0304\u0305'\u2032]|¬d)(no)?"),
    ("yes", "no"),
)
_VAGUE, _SILENT = len(_CALLED), len(_CALLED) + 1
_WORD = re.compile(r"[A-Z]{2,}(?![a-z])|[^\W\d_][^\W\dA-Z_]*|\d+|[⊤⊥✓✔✅✗✘❌]")
_HOLDS = {
    "even": re.compile(r"even(?:(?!t|ing).*|target|to)|.+(?<!^s)(?<!^el)(?<!^st)(?<!un)even"),
    "odd": re.compile(r"odd.*|.{2,}odd|sodd|uneven"),
}
_NOT = frozenset(("not", "non", "no", "never", "un", "nicht", "bar"))


def _vocabulary(text: str) -> frozenset[str]:
    return frozenset(text.split())


START_WORDS = _vocabulary("start origin initial init begin entry yard anfang départ inicio")
YES_WORDS = _vocabulary(
    "yes accept accepted accepting acc dest destination goal target success successful succeed "
    "succeeded win wins won winner winning victory good true pass passed ok okay safe valid "
    "positive arrive arrives arrived arrival reached happy heaven alive correct approved "
    "ja oui sí ziel erfolg gewonnen succès ⊤ ✓ ✔ ✅"
)
NO_WORDS = _vocabulary(
    "no reject rejected rejecting rej fail fails failed failure lose loses lost loss loser losing "
    "defeat bad false error err unsafe invalid negative dead death deadend trap trapped crash "
    "crashed stuck abort aborted sad hell wrong denied doom derailed never forever "
    "nein non fehler verloren échec ⊥ ✗ ✘ ❌"
)


def plain(value: str) -> str:
    """A value without its case, spaces and TeX: `$s_{0}$` is s0, and 1.0 is 1."""
    return value.strip() if len(value) > _LONGEST else _plain(value)


@lru_cache(maxsize=1024)
def _plain(value: str) -> str:
    text = _DRESS.sub("", unicodedata.normalize("NFKC", value).casefold())
    if said := _SAID.fullmatch(text):
        text = said[1]
    return re.sub(r"^s(?=(?:even|odd)$)|(?<=\d)\.0+$", "", text) or value.strip()


def usual_pair(values: Iterable[str]) -> tuple[str, str] | None:
    """Two plain values as the even and the odd one, if they have a usual meaning or order."""
    return _PAIRS.get(frozenset(values))


def words(text: str) -> list[str]:
    """The words and numbers in `text`, in lower case: `nextOdd_2` has next, odd and 2."""
    return [word.casefold() for word in _WORD.findall(text[:_LONGEST])]


@lru_cache(maxsize=1024)
def parity_in(text: str) -> str | None:
    """The one of "even" and "odd" that `text` holds, as `Odd target` and `nexteven` do."""
    if "even" not in (lower := text.lower()) and "odd" not in lower:
        return None
    parts = words(text)
    said = {parity for parity, holds in _HOLDS.items() if any(map(holds.fullmatch, parts))}
    return said.pop() if len(said) == 1 and _NOT.isdisjoint(parts) else None


@lru_cache(maxsize=1024)
def cores(one: str, other: str) -> tuple[str, str]:
    """Two values made plain. If they differ only in a usual pair, as f0 and f1 do, that pair."""
    whole = plain(one), plain(other)
    parts = words(one), words(other)
    if len(parts[0]) == len(parts[1]) and not usual_pair(whole):
        differing = [(a, b) for a, b in zip(*parts, strict=True) if a != b]
        if len(differing) == 1 and (usual_pair(differing[0]) or differing[0] in _ORDERED):
            return differing[0]
    return whole


def is_in_order(first: str, second: str) -> bool:
    """Whether two plain values come as people list them, as left and right do."""
    return (first, second) in _ORDERED


def is_start(text: str) -> bool:
    """Whether `text` says that the train starts here, as `Start` and `initial_state` do."""
    parts = words(text)
    return not START_WORDS.isdisjoint(parts) and _NOT.isdisjoint(parts)


def side_of(name: str) -> int | None:
    """0 if the name says d or YES, and 1 if it says d̄ or NO."""
    return called(name)[1]


def called(name: str) -> tuple[int, int | None]:
    """How vague `name` is as that of a destination, from 0, and its side."""
    text = re.sub(r"[-()!.:=]", "", plain(name))
    for vagueness, patterns in enumerate(_CALLED):
        for side, pattern in enumerate(patterns):
            if re.fullmatch(pattern, text):
                return vagueness, side
    parts = words(name)
    if said := [word for word in parts if word in YES_WORDS or word in NO_WORDS]:
        is_denied = not _NOT.isdisjoint(parts)
        sides = {int(word in NO_WORDS or is_denied) for word in said}
        # In `bad destination`, the second word only says what the vertex is.
        if not (is_denied and NO_WORDS.intersection(said) - _NOT):
            return _VAGUE, max(sides)
    return _SILENT, None


def yes_and_no(
    meant: Mapping[str, tuple[int, int | None]], names: Iterable[str]
) -> tuple[tuple[str, str], WhichIsYes | None, bool]:
    """Two destinations as d and d̄, a doubt in that, and whether only their order decided.

    `meant` has what each is `called`, in file order. `names` are those of all the vertices.
    """

    def rank(name: str) -> int:
        vagueness, side = meant[name]
        return 0 if side is None else (2 * side - 1) * (_SILENT + 1 - vagueness)

    d, dbar = sorted(meant, key=rank)
    if rank(d) != rank(dbar):
        return (d, dbar), None, False
    if rank(d):
        cause = (
            f"The destinations {listed((d, dbar))} both suggest {'NO' if meant[d][1] else 'YES'}."
        )
        return (d, dbar), WhichIsYes(cause, (d, dbar)), False
    for yes, no in ((d, dbar), (dbar, d)):
        if _denies(no, yes) or (plain(yes), plain(no)) in (("t", "f"), ("y", "n"), ("+", "-")):
            letters = (name for name in names if len(name) == 1 and name.isupper() == no.isupper())
            is_letter = no.isalpha() and len(no) == 1 and len([*letters]) > 2
            return _unless(is_letter and yes != d, yes, no)
        if (plain(yes), plain(no)) == ("1", "0"):
            return _unless(sum(name.isdigit() for name in names) > 2 and yes != d, yes, no)
    return (d, dbar), None, True


def _denies(no: str, yes: str) -> bool:
    """Whether `no` is `yes` with a negation, as in not_home, unlucky or t'."""
    rest = plain(no).replace(plain(yes), "", 1).strip("-")
    return rest != plain(no) and rest in (*_NOT, "'", "¬", "!", "~", "\u0304", "overline")


def _unless(is_chance: bool, yes: str, no: str) -> tuple[tuple[str, str], WhichIsYes | None, bool]:
    """As `yes_and_no`, for names that may only continue the count of the switches."""
    cause = f"{listed((yes, no))} may mean YES and NO, but {listed((no,))} comes first."
    return (yes, no), WhichIsYes(cause, (yes, no)) if is_chance else None, False


def contradicts(name: str, side: int) -> bool:
    """Whether the name plainly says the other side, so that no guess may put it on this one."""
    vagueness, own = called(name)
    return own == 1 - side and vagueness < 2


def named_ends(loops: Iterable[str], sides: Collection[int | None]) -> list[str]:
    """Of the vertices whose edges all loop, those that are destinations by their names.

    `sides` are those of the destinations that the graph has without them, None where unknown.
    """
    taken, ends = list(sides), []
    for name in sorted(loops, key=lambda name: called(name)[0]):
        vagueness, side = called(name)
        if len(taken) < 2 and side not in (None, *taken) and (vagueness < 2 or None not in taken):
            taken.append(side)
            ends.append(name)
    return ends
