"""Patterns with which Moodle marks a list, however it is spaced.

A short answer has one wildcard, the *, and the first pattern that fits decides. `*a*b*` fits the
list a, b with any gaps, but also `a, c, b`. So patterns without marks come before it, which catch
every text that holds some character more often than the list does.
"""

import re
import string
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

# Moodle makes each * a greedy .*, so a character that stands m times costs it 2^m steps.
_MOST_REPEATS = 12
_MEANINGFUL = f"{string.ascii_lowercase}{string.digits}'\u0304"  # The last two make d into d̄.


def literal(text: str) -> str:
    """The pattern that fits only `text`."""
    return text.replace("*", r"\*")


def any_spacing(
    spellings: Sequence[Sequence[str]], words: Sequence[str], case_counts: bool
) -> Iterator[tuple[str, bool]]:
    """Patterns in their order, each with whether it is right. There are none where they could err.

    `spellings` are the ways to write the one right list, and `words` what a wrong one may hold.
    """
    fold = str if case_counts else str.lower
    meaningful = _MEANINGFUL + _MEANINGFUL.upper() + "".join(words)
    alphabet = sorted(set(fold(meaningful)) - set(", "))
    counts = [Counter(fold("".join(items))) for items in spellings]
    most = max((count[c] for count in counts for c in alphabet), default=0)
    if len(spellings[0]) < 2 or most > _MOST_REPEATS or not _are_safe([*map(fold, words)]):
        return
    guarded: set[str] = set()
    for i, items in enumerate(spellings):
        surplus = (_loosely(c * (max(count[c] for count in counts[i:]) + 1)) for c in alphabet)
        glued = (
            _loosely([*items[:j], items[j] + items[j + 1], *items[j + 2 :]])
            for j in range(len(items) - 1)
        )
        for guard in (*surplus, *glued):
            if guard not in guarded:
                guarded.add(guard)
                yield guard, False
        yield _loosely(items), True


def _loosely(parts: Iterable[str]) -> str:
    return f"*{'*'.join(map(literal, parts))}*"


def _are_safe(words: Sequence[str]) -> bool:
    """Whether no word starts with another and a gap, and none has a backslash to escape a *."""
    parted = sorted(re.findall(r"[^\s,]+", word) for word in words)
    begins = any(q[: len(p)] == p for p, q in pairwise(parted))
    return not begins and "\\" not in "".join(words)
