"""The runs of two versions, step by step on one picture."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property

from arrival.base.budget import Budget
from arrival.changes.comparing import Edit, Versions
from arrival.changes.endings import Ending, Fate
from arrival.changes.overlay import Overlay
from arrival.instance import PARITIES
from arrival.replay.comparison_words import ComparisonWords
from arrival.replay.frames import YARD_EDGE, Frame, Json, Table
from arrival.replay.text import Text, amount, joined, say

# What an edge shows, as the weights of its count before and after.
COUNTS = {"before": (1, 0), "after": (0, 1), "difference": (-1, 1)}
MOST_LISTED = 40


class _Train:
    """One version's train, which can go on by itself from any state."""

    def __init__(self, ending: Ending, last: int) -> None:
        self.ending, self.last = ending, last
        self.steps, self.at = 0, ending.draft.origin
        self.taken: Counter[tuple[str, int]] = Counter()

    def jump(self, step: int, joint: Ending | None, budget: Budget) -> None:
        """Go to `step`, or as near as the run gets. `joint` is the run that both versions share."""
        step = min(step, self.last)
        # A solved run's last edge may stand in for another, so that one is walked.
        runs = [run.solved for run in (self.ending, joint) if run and run.solved]
        if runs:
            solved = max(runs, key=lambda run: min(step, run.end.steps - 1))
            state, names = solved.at(min(step, solved.end.steps - 1), budget), solved.a.names
            self.steps, self.at = state.steps, names[state.vertex]
            self.taken = Counter({(names[e // 2], e % 2): x for e, x in enumerate(state.flow) if x})
        while self.steps < step:
            self.move()

    def move(self) -> tuple[str, int] | None:
        """Take the next edge, and return it. There is none after the last step."""
        if self.at is None or self.steps >= self.last:
            return None
        edge = self.at, (self.taken[self.at, 0] + self.taken[self.at, 1]) % 2
        self.taken[edge] += 1
        self.steps, self.at = self.steps + 1, self.ending.draft.switches[self.at][edge[1]]
        return edge


@dataclass(frozen=True)
class ComparisonReplay:
    """A train that never ends is shown until it is caught, or has parted from the other."""

    versions: Versions
    overlay: Overlay
    counts: str = "after"  # A key of `COUNTS`.

    title = "Two versions"
    code = ()
    columns = ()
    complete = True

    @property
    def known(self) -> int:
        return max(map(self._last_step, (self.versions.before, self.versions.after)))

    @cached_property
    def words(self) -> ComparisonWords:
        return ComparisonWords(self.versions, self.overlay)

    @cached_property
    def marks(self) -> Json:
        """The changes on the picture: a ring and a word at each switch, a word at each edge."""
        overlay, faults, notes = self.overlay, {}, {}
        for change in self.versions.changes:
            v, is_whole = overlay.index[change.switch], change.parity is None
            faults[v] = change.edit.value if is_whole else "changed"
            for parity in (0, 1) if change.parity is None else (change.parity,):
                word = "now" if change.edit is Edit.RETARGETED else change.edit.value
                if overlay.switches.get(change.switch, (None, None))[parity] is not None:
                    notes[2 * v + parity] = word
        lit, former = list(notes), overlay.former_ends()
        for edge, (v, _) in former.items():
            is_replaced = notes.get(2 * v + edge % 2) == "now"
            notes[edge] = "✕ before" if is_replaced else "✕ removed"
        about = {"faulty": [*faults.items()], "notes": [*notes.items()], "edges": lit}
        return about | {"S": [], "tags": [], "still": True, "laden": True}

    def frames(self, start: int, budget: Budget) -> Iterator[Frame]:
        if start > self.known:
            return
        versions = self.versions
        trains = [_Train(end, self._last_step(end)) for end in (versions.before, versions.after)]
        for train in trains:
            train.jump(max(0, start - 1), versions.joint, budget)
        x: Counter[int] = Counter({YARD_EDGE: sum(COUNTS[self.counts])})
        for which, train in enumerate(trains):
            for edge, count in train.taken.items():
                x[self._id(which, edge)] += COUNTS[self.counts][which] * count
        if start == 0:
            opening = "Both trains stand at their origin. Step forward, and they move together."
            if None in (versions.before.draft.origin, versions.after.draft.origin):
                opening = "A version has no origin, and so no train."
            yield self._frame(0, trains, (opening,), dict(x), [], [])
        for step in range(max(1, start), self.known + 1):
            left = [train.at for train in trains]
            edges = [train.move() for train in trains]
            ids = {which: self._id(which, edge) for which, edge in enumerate(edges) if edge}
            for which, id_ in ids.items():
                x[id_] += COUNTS[self.counts][which]
            counts = dict(x) if step == start else {id_: x[id_] for id_ in ids.values()}
            moved = [*dict.fromkeys(reversed(ids.values()))]  # Follow keeps to the first.
            yield self._frame(step, trains, self._told(step, trains, edges), counts, moved, left)

    def _frame(
        self,
        step: int,
        trains: list[_Train],
        told: Text,
        counts: dict[int, int],
        moved: list[int],
        left: list[str | None],
    ) -> Frame:
        index, versions = self.overlay.index, self.versions
        places = [None if train.at is None else index[train.at] for train in trains]
        tags = {v: when for v, when in zip(places, COUNTS, strict=False) if v is not None}
        if places[0] == places[1]:
            tags = {} if self._is_shared(step) else dict.fromkeys(tags, "both")
        parts = versions.parts_at is not None and step == versions.shared_steps
        frame = Frame(
            (*told, " Next, they part.") if parts else told,
            counts=counts,
            trains={index[v]: 0 for v in left if v is not None}
            | {v: 1 if not tags else places.count(v) for v in places if v is not None},
            moves=[(edge, 1) for edge in moved],
            focus=[v for v in places[:1] if parts and v is not None],
            table=self._table,
            marks={"tags": [*tags.items()]},
        )
        if step < self.known:
            return frame
        before, after = (end.fate.value for end in (versions.before, versions.after))
        headline = f"Both: {after}" if before == after else f"Before: {before}. After: {after}"
        return replace(frame, verdict=(headline,), say=self.words.summary(), last=True)

    def _told(self, step: int, trains: list[_Train], edges: list[tuple[str, int] | None]) -> Text:
        def deed(train: _Train, edge: tuple[str, int] | None) -> Text:
            at = self.words.name(train.at)
            if edge:
                words = "from {tail} by the {parity} edge to {at}"
                return say(words, tail=self.words.name(edge[0]), parity=PARITIES[edge[1]], at=at)
            if train.ending.destination is not None:
                return say("at {at} since {n}", at=at, n=("step ", train.steps))
            return self.words.fate(train.ending)

        if self._is_shared(step) and edges[0] == edges[1]:
            return say("Both trains go {deed}.", deed=deed(trains[1], edges[1]))
        deeds = (deed(train, edge) for train, edge in zip(trains, edges, strict=True))
        both = zip(("Before", "After"), deeds, strict=True)
        return joined((say("{when}: {deed}.", when=when, deed=deed) for when, deed in both), " ")

    @cached_property
    def _table(self) -> Table | None:
        changes, words = self.versions.changes, self.words
        rows = [[words.name(each.switch), words.change(each)] for each in changes[:MOST_LISTED]]
        if (more := len(changes) - MOST_LISTED) > 0:
            rows.append([("…",), (*amount(more, "more change"), ", marked on the graph")])
        return Table(("switch", "change"), rows) if rows else None

    def _is_shared(self, step: int) -> bool:
        shared = self.versions.shared_steps
        return self.versions.joint is not None and (shared is None or step <= shared)

    def _last_step(self, ending: Ending) -> int:
        versions = self.versions
        if ending.fate is not Fate.ENDLESS or versions.joint is None:
            return ending.steps
        if versions.shared_steps is None:
            return max(versions.before.steps, versions.after.steps)
        return max(ending.steps, versions.shared_steps + 1)

    def _id(self, which: int, edge: tuple[str, int]) -> int:
        """The edge of the picture that stands for an edge of the earlier (0) or later version."""
        switch, parity = edge
        if which == 0:
            return self.overlay.edge_before(switch, parity)
        return 2 * self.overlay.index[switch] + parity
