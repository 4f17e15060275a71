"""What a sweep must remember of its rows, in a few bytes each, since it may have a million."""

from array import array
from collections import Counter
from collections.abc import Iterable, Iterator

from arrival.experiments.plans import Plan, Row, Trial
from arrival.experiments.sweep import answers_of, disagreements

_BUCKETS = 256


class Tally:
    def __init__(self, plan: Plan) -> None:
        self.statuses: Counter[str] = Counter()
        self.methods: set[str] = set()
        self._plan, self._done = plan, bytearray(len(plan))
        # The hashes of each question and its answer, in turn. One question stays in one bucket.
        self._hashes = [array("q") for _ in range(_BUCKETS)]

    def add(self, row: Row) -> None:
        self.statuses[row["status"]] += 1
        self.methods.add(row["method"])
        if (place := self._plan.place_of(row)) is not None:
            self._done[place] = True
        for question, answer in answers_of(row):
            self._hashes[hash(question) % _BUCKETS].extend((hash(question), hash(answer)))

    @property
    def to_go(self) -> int:
        return self._done.count(False)

    def todo(self) -> Iterator[Trial]:
        """The runs that have no row."""
        return (trial for trial, done in zip(self._plan, self._done, strict=True) if not done)

    def disagreements(self, rows: Iterable[Row]) -> list[str]:
        """Those among `rows`, which are all that were added. They are read only if there is one."""
        disputed = set()
        for bucket in self._hashes:
            first: dict[int, int] = {}
            pairs = zip(bucket[::2], bucket[1::2], strict=True)
            disputed |= {asked for asked, said in pairs if first.setdefault(asked, said) != said}
        if not disputed:
            return []
        return disagreements(
            row for row in rows if any(hash(asked) in disputed for asked, _ in answers_of(row))
        )
