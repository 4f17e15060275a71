"""The sentences and tables of a Tarski search."""

import math
from collections.abc import Iterable, Sequence

from arrival.flow import destination, is_run_profile
from arrival.instance import Instance
from arrival.replay.differences import arrow, image_of, push, read_alike
from arrival.replay.frames import Table
from arrival.replay.search.probes import Probe, Round
from arrival.replay.text import (
    Text,
    amount,
    joined,
    say,
    shown_name,
    simulation_note,
    vector,
    verdict,
)
from arrival.tarski import Point, Reason, Step
from arrival.tarski.block import leq

COLUMNS = ("probe", "w", "D(w)", "push")
_TABLE_COLUMNS = ("vertex", "w", "D(w)", "push", "range now")
_MOST_ARROWS = 6  # In a row of the list. The table has them all.
_MOST_NAMES = 3

# v: the vertices that the cut is about; range: what is left of the first; held: the slice.
_WHY = {
    Reason.ITERATED: "More trains arrive than started at {v}, so D(w) is the next guess.",
    Reason.PUSHED_UP: "{lead}{v} gets more trains than it sent: keep {range} for it.",
    Reason.PUSHED_DOWN: "{lead}{v} gets fewer trains than it sent: keep {range} for it.",
    Reason.UP: "{lead}{none} is pushed down: w is Up{part}, so a fixed point{of} lies above.",
    Reason.DOWN: "{lead}{none} is pushed up: w is Down{part}, so a fixed point{of} lies below.",
    Reason.DOWN_WITNESS_ENDS: "On the upper edge of {held}, {v} is not pushed up: keep {range}.",
    Reason.DOWN_WITNESS_STARTS: (
        "On the upper edge of {held}, {v} is pushed up: the witness there gets shorter."
    ),
    Reason.UP_WITNESS_STARTS: "On the lower edge of {held}, {v} is not pushed down: keep {range}.",
    Reason.UP_WITNESS_ENDS: (
        "On the lower edge of {held}, {v} is pushed down: the witness there gets shorter."
    ),
    Reason.UPPER_QUARTER: (
        "In {held}, {v} are not pushed down: an Up or Down point remains in the upper quarter."
    ),
    Reason.LOWER_QUARTER: (
        "In {held}, {v} are not pushed up: an Up or Down point remains in the lower quarter."
    ),
    Reason.LOW_HALF: (
        "In {held}, only {v} is pushed down: an Up or Down point remains with {v} in {range}."
    ),
    Reason.HIGH_HALF: (
        "In {held}, only {v} is pushed up: an Up or Down point remains with {v} in {range}."
    ),
    Reason.LOWER_CORNER: "{v} balances here, so w becomes the lower corner of {held}.",
    Reason.UPPER_CORNER: "{v} balances here, so w becomes the upper corner of {held}.",
}

_AGAIN = " The range opens again for {v}: the earlier cuts held only for one outer guess."

# How a round of the least search ends.
_OUTCOME = {
    Reason.TOO_LOW: "gets more trains than it sent: keep {range}.",
    Reason.TOO_HIGH: "gets fewer trains than it sent: keep {range}.",
    Reason.BALANCED: "balances, but may do so with fewer trains: keep {range}.",
}


class Narrator:
    """Puts a search into words, for one instance and one order of S."""

    def __init__(self, a: Instance, S: Sequence[int], caps: Point) -> None:
        self._a, self._caps = a, caps
        self._names = [shown_name(a.names, v) for v in S]

    def opening(self, bound: int | None) -> Text:
        if not self._names:
            return say("S is empty, so there is nothing to guess: one probe runs the train itself.")
        return say(
            "Guess w, the trains that leave {S}, so that just as many arrive: D(w) = w. "
            "The lattice holds {points}{bound}.",
            S=self.listed(range(len(self._names))),
            points=amount(math.prod(cap + 1 for cap in self._caps), "guess", "guesses"),
            bound=say("; this search needs at most {n}", n=amount(bound, "probe")) if bound else (),
        )

    def probe(self, probe: Probe, F: Point) -> Text:
        """F is what the graph shows arriving, which may be more than D(w)."""
        if not self._names:
            return say("The yard's train runs until it reaches a destination.")
        capped = [t for t, trains in enumerate(F) if trains > probe.Dw[t]]
        return say(
            "w = {w} gives D(w) = {Dw}{capped}. {why}{again}",
            again=say(_AGAIN, v=self.listed(probe.reopened)) if probe.reopened else (),
            capped=say(", capped at {v}", v=self.listed(capped)) if capped else (),
            w=vector(probe.w),
            Dw=image_of(probe.w, probe.Dw),
            why=self._why(probe),
        )

    def own_cut(self, probe: Probe) -> Text:
        """The reason for the cut that a probe makes, without the cuts that follow from it."""
        if probe.rounds:
            return self._round(probe.rounds[0], fixed=probe.Dw == probe.w)
        return self._why(probe)

    def closing(self, w: Point, probes: int, x: Sequence[int], finds: str) -> Text:
        kind = (
            say(
                "It is the run profile: {steps}.{note}",
                steps=amount(sum(x), "step"),
                note=simulation_note(sum(x)) or (),
            )
            if is_run_profile(self._a, x)
            else say("It is not the run profile, but it ends where the train does (Theorem 3).")
        )
        if not self._names:
            return say("The counts are a checked switching flow. {kind}", kind=kind)
        return say(
            "The {point} w = {w}, found in {probes}, gives this checked switching flow. {kind}",
            point=finds,
            w=vector(w),
            probes=amount(probes, "probe"),
            kind=kind,
        )

    def verdict(self, x: Sequence[int]) -> Text:
        return verdict(self._a.names, destination(self._a, x))

    def opening_table(self) -> Table | None:
        return self._table(((), (), (), _range(0, cap)) for cap in self._caps)

    def table(self, probe: Probe) -> Table | None:
        return self._table(
            ((w,), (Dw,), push(w, Dw), _range(lo, hi))
            for w, Dw, lo, hi in zip(probe.w, probe.Dw, probe.left.lo, probe.left.hi, strict=True)
        )

    def _table(self, rows: Iterable[tuple[Text, ...]]) -> Table | None:
        named = [((name,), *row) for name, row in zip(self._names, rows, strict=True)]
        return Table(_TABLE_COLUMNS, named) if named else None

    def _why(self, probe: Probe) -> Text:
        if probe.reason is None and probe.w != probe.Dw:
            if leq(probe.w, probe.Dw):
                return say("None gets fewer than it sent: w is Up, so a fixed point lies above.")
            if leq(probe.Dw, probe.w):
                return say("None gets more than it sent: w is Down, so a fixed point lies below.")
            return say("Some get more than they sent, and some fewer: w is neither Up nor Down.")
        if probe.reason is None:
            return say("As many trains arrive as started: w is a fixed point.")
        if probe.rounds:
            return self._rounds(probe)
        t = probe.coordinates[0]
        held: Text = ()
        if probe.held is not None:
            held = say("{c} = {m}", c=self._names[probe.held], m=probe.w[probe.held])
        # A loop cuts only once the coordinates within it have no push.
        within = list(range(min(probe.free)))
        if probe.reason in (Reason.PUSHED_UP, Reason.PUSHED_DOWN):
            within += (s for s in probe.free if s != t)
        if held:
            lead = say("In the thin slice {held}, ", held=held)
        else:
            lead = say("With {v} settled, ", v=self.listed(within)) if within else ()
        partly = max(probe.free) < len(self._names) - 1  # The vertices after these are held.
        return say(
            _WHY[probe.reason],
            part=" in these" * partly,
            of=" for them" * partly,
            lead=lead,
            none=("none" if lead else "None", " of ", *self.listed(probe.free)),
            v=self.listed(probe.coordinates),
            range=_range(probe.left.lo[t], probe.left.hi[t]),
            held=("the slice ", *held),
        )

    def _rounds(self, probe: Probe) -> Text:
        own, *later = probe.rounds
        text = self._round(own, fixed=probe.Dw == probe.w)
        for outer in later:
            settled = self.listed(range(outer.t))
            text += say(" That settles {v}. {next}", v=settled, next=self._round(outer))
        if probe.fixed_point is not None:
            text += say(" So w = {w}, seen earlier, is the least.", w=vector(probe.fixed_point))
        return text

    def _round(self, done: Round, fixed: bool = False) -> Text:
        lo, hi = done.before
        if done.step is Step.GALLOP:
            tried = "Galloping to twice {lo}, " if lo else "Galloping from 0, "
        else:
            tried = "Bisecting {before} at {m}, "
        outcome = "{v} " + _OUTCOME[done.reason]
        if fixed:
            outcome = "w is a fixed point, but perhaps not the least: keep {range} for {v}."
        return say(
            tried + outcome,
            lo=lo,
            m=done.m,
            before=_range(lo, hi),
            v=self._names[done.t],
            range=_range(*done.after),
        )

    def listed(self, coordinates: Sequence[int]) -> Text:
        names = [self._names[t] for t in coordinates]
        if len(names) > _MOST_NAMES + 1:
            return (*joined(names[:_MOST_NAMES]), " and ", len(names) - _MOST_NAMES, " more")
        return (*joined(names[:-1]), " and ", names[-1]) if names[1:] else (names[0],)


def row(number: int, probe: Probe) -> tuple[Text, ...]:
    """The probe's row in the list, under `COLUMNS`."""
    arrows = "".join(map(arrow, probe.w[:_MOST_ARROWS], probe.Dw))
    more = "…" if len(probe.w) > _MOST_ARROWS else ""
    return (number,), vector(probe.w), image_of(probe.w, probe.Dw), (arrows + more or "=",)


def _range(lo: int, hi: int) -> Text:
    if read_alike(lo, hi):
        return hi - lo + 1, " values from ", lo
    return (lo,) if lo == hi else (lo, "–", hi)
