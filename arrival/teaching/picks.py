"""The seeds that were picked for families, remembered so that a late variant opens at once.

Variant N has the N-th fitting graph of each family, so finding it means trying all before it.
`ready-picks.json` has all for the ready homework; `python -m benchmarks.variants` checks that file.
"""

import json
import threading
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from itertools import accumulate, pairwise
from pathlib import Path

READY = Path(__file__).with_name("ready-picks.json")
_MOST_POOLS = 300  # Each takes up to 40 kB.


@dataclass(frozen=True)
class Seeds:
    """The first seeds of one pool of graphs."""

    found: tuple[int, ...] = ()
    is_all: bool = False

    def reach(self, size: int) -> bool:
        """Whether they tell the first `size` variants."""
        return self.is_all or len(self.found) >= size


Picks = dict[str, Seeds]  # By the key of the pool.

_remembered: Picks = {}
_lock = threading.Lock()


def remember(picks: Picks) -> None:
    """Keep these picks for all visitors of this process, in the place of the oldest."""
    with _lock:
        for key, seeds in picks.items():
            old = _remembered.pop(key, Seeds())
            _remembered[key] = max(old, seeds, key=lambda some: (len(some.found), some.is_all))
        for key in list(_remembered)[:-_MOST_POOLS]:
            del _remembered[key]


def recalled(keys: Iterable[str]) -> Picks:
    with _lock:
        return {key: _ready().get(key) or _remembered.get(key, Seeds()) for key in keys}


def as_file(picks: Picks) -> str:
    """Whole pools as the text of `READY`: the first seed, and then the gaps."""
    gaps = {key: [q - p for p, q in pairwise((0, *seeds.found))] for key, seeds in picks.items()}
    rows = (f'"{key}": {json.dumps(row, separators=(",", ":"))}' for key, row in gaps.items())
    return "{\n" + ",\n".join(rows) + "\n}\n"


@cache
def _ready() -> Picks:
    gaps = json.loads(READY.read_text(encoding="utf-8"))
    return {key: Seeds(tuple(accumulate(row)), True) for key, row in gaps.items()}
