"""A Tarski search as a replay: the lattice at step 0, probe i at step i, then the verdict."""

import copy
import sys
import time
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import islice

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError, MethodFault, TimeLimit
from arrival.bounds import MAX_LATTICE_DIGITS, can_bound_probes
from arrival.flow import inflows
from arrival.instance import Instance
from arrival.multirun import Inflow, caps_of
from arrival.replay.frames import (
    WINDOW_STEPS,
    Frame,
    Json,
    all_counts,
    all_switches,
    as_changes,
    starting_moves,
)
from arrival.replay.questions import what_stays
from arrival.replay.search.lattice import lattice_data, opening_drawing, probe_drawing
from arrival.replay.search.narration import COLUMNS, Narrator, row
from arrival.replay.search.plane import Plane
from arrival.replay.search.probes import Probe, lit_lines, probes_of
from arrival.solve import certified_flow, search_events
from arrival.tarski import Box, Point, Step, search_named
from arrival.tarski.own import OwnSearch

KEPT_PROBES = 20_000
_KEPT_BYTES = 20_000_000
_FIRST_SHARE = 0.5  # Seconds. Each later one comes after twice as long.
_KEPT_PROFILES = 1_000
_KEPT_PROFILE_BYTES = 10_000_000
# Every frame holds several points.
MAX_COORDINATES = 500


class _Recorder(Inflow):
    """Keeps the profiles of the first probes. To find one again may take longer than a step."""

    def __init__(self, a: Instance, S: Sequence[int], uniform_cap: bool, budget: Budget) -> None:
        super().__init__(a, S, uniform_cap, budget)
        self.profiles: dict[Point, tuple[int, ...]] = {}
        self._bytes = 0
        self.has_begun = False

    def F(self, w: Sequence[int]) -> tuple[int, ...]:
        self.has_begun = True
        if len(self.profiles) >= _KEPT_PROFILES or self._bytes >= _KEPT_PROFILE_BYTES:
            return super().F(w)
        x = self.profiles[tuple(w)] = self.profile(w)
        self._bytes += sum(map(sys.getsizeof, x)) + sys.getsizeof(x)
        return tuple(_arrivals(self.a, x, self.S).values())


class SearchReplay:
    """The probes of one search. `search_replay` makes it.

    It keeps the first probes and one page of later ones. The searches are deterministic, so it
    reaches any other by searching again. An incomplete replay ends at the last probe found.
    """

    columns = COLUMNS

    def __init__(
        self, a: Instance, S: Sequence[int], search: str | OwnSearch, uniform_cap: bool
    ) -> None:
        self.a, self.S, self.search, self.uniform_cap = a, a.nearest_first(S), search, uniform_cap
        self.caps = caps_of(a, self.S, uniform_cap)
        check_lattice(self.caps)
        record = search_named(search)  # It may hold lambdas, which cannot be pickled.
        self.bound = record.bound(self.caps)
        self.probes = 0
        self.is_in_first_probe = False  # Whether time ran out there, and not before it.
        self.flow: tuple[int, ...] | None = None
        self._listing, self._finds = record.listing(len(self.S)), record.finds
        self.title, self.code = self._listing.title or record.title, self._listing.code
        self._narrator = Narrator(a, self.S, self.caps)
        # A probe holds five boxes, whose corners it mostly shares, and up to two rounds.
        size = 1000 + sum(4 * (56 + cap.bit_length() // 7) for cap in self.caps)
        size += 400 if Step.GALLOP in self._listing.lit else 0
        self._room = min(KEPT_PROBES, max(2 * WINDOW_STEPS, _KEPT_BYTES // size))
        self._first: list[Probe] = []
        self._page: dict[int, Probe] = {}
        self._profiles: dict[Point, tuple[int, ...]] = {}
        self._fixed_point: Point = ()

    @property
    def complete(self) -> bool:
        return self.flow is not None

    @property
    def known(self) -> int:
        return self.probes + self.complete

    def guess(self, step: int, budget: Budget | None = None) -> Point | None:
        """The w shown at a step: the fixed point on the last, and None where there is none."""
        if not 1 <= step <= self.known:
            return None
        if step > self.probes:
            return self._fixed_point
        return self.probe(step, budget or Budget()).w

    def frames(self, start: int, budget: Budget) -> Iterator[Frame]:
        inflow = self._inflow(budget)
        steps = range(start, self.known + 1)
        return as_changes(self._frame(step, inflow, budget) for step in steps)

    def lattice(self) -> Json:
        """`ShownReplay.extra` for a lattice view that only shows: no shading, and no probes."""
        return {"lattice": lattice_data(self.a, self.S, self.caps, None) | {"inert": True}}

    def drawing(self, number: int, budget: Budget) -> Json:
        """A probe in the lattice view."""
        return probe_drawing(self.probe(number, budget))

    def _run(self, inflow: _Recorder, budget: Budget) -> None:
        self._profiles = inflow.profiles
        started, due = time.monotonic(), _FIRST_SHARE
        for probe in probes_of(search_events(inflow, self.search)):
            self.probes += 1
            if self.probes <= self._room:
                self._first.append(probe)
            else:  # The page starts out as the latest probes, so going to the end is quick.
                self._page[self.probes] = probe
                self._page.pop(self.probes - self._page_size, None)
            if probe.fixed_point is not None:
                self.flow = certified_flow(inflow, probe.fixed_point)
                self._fixed_point = probe.fixed_point
            elif self.probes <= _KEPT_PROFILES and time.monotonic() - started >= due:
                due = 2 * (time.monotonic() - started)
                budget.share(self._snapshot())

    def _snapshot(self) -> "SearchReplay":
        """The probes so far, to watch while the search goes on."""
        twin = copy.copy(self)
        twin._first, twin._page = self._first.copy(), self._page.copy()
        twin._profiles = self._profiles.copy()
        return twin

    @property
    def _page_size(self) -> int:
        return max(2 * WINDOW_STEPS, self._room // 4)

    def _inflow(self, budget: Budget) -> Inflow:
        return Inflow(self.a, self.S, self.uniform_cap, budget)

    def probe(self, number: int, budget: Budget) -> Probe:
        if number <= len(self._first):
            return self._first[number - 1]
        page = self._page
        if number not in page:
            skipped = max(len(self._first), number - self._page_size // 4)
            probes = probes_of(search_events(self._inflow(budget), self.search))
            wanted = islice(probes, skipped, min(self.probes, skipped + self._page_size))
            self._page = page = dict(enumerate(wanted, skipped + 1))
            if number not in page:
                raise ArrivalError(
                    f"Probe {number:,} was not kept, and the search made other probes when it ran "
                    "again. If it uses random numbers, give it a seed."
                )
        return page[number]

    def _frame(self, step: int, inflow: Inflow, budget: Budget) -> Frame:
        """The whole picture at a step."""
        narrator = self._narrator
        if step == 0:
            return Frame(
                narrator.opening(self.bound),
                lines=(0,),
                focus=self.S,
                table=narrator.opening_table(),
                extra=opening_drawing(self.caps),
            )
        if self.flow is not None and step > self.probes:
            x, w = self.flow, self._fixed_point
            arrivals = _arrivals(self.a, x, (self.a.d, self.a.dbar))
            # The last picture steps back, to show where in the whole lattice the search ended.
            point, whole = Box(w, w), Box.up_to(self.caps)
            plane = Plane.first(whole, point, point)
            found = Probe(w, w, point, before=whole, plane=plane)
            return Frame(
                narrator.closing(w, self.probes, x, self._finds),
                lines=(len(self.code) - 1,),
                counts=all_counts(x),
                switches=all_switches(x),
                trains=arrivals,
                focus=[v for v, trains in arrivals.items() if trains],
                verdict=narrator.verdict(x),
                table=narrator.table(found),
                last=True,
                extra=probe_drawing(found),
            )
        probe = self.probe(step, budget)
        frame = probe_frame(self.a, self.S, self._profiles.get(probe.w) or inflow.profile(probe.w))
        return replace(
            frame,
            say=narrator.probe(probe, tuple(frame.trains[v] for v in self.S)),
            lines=lit_lines(self._listing, probe),
            focus=[self.S[t] for t in probe.coordinates] or self.S,
            table=narrator.table(probe),
            row=row(step, probe),
            question=what_stays(self.a, self.S, probe, narrator.own_cut(probe)),
            extra=probe_drawing(probe),
        )


def can_show(caps: Sequence[int]) -> bool:
    return len(caps) <= MAX_COORDINATES and can_bound_probes(caps)


def check_lattice(caps: Point) -> None:
    if not can_show(caps):
        raise ArrivalError(
            f"S has {len(caps):,} vertices, and its lattice is too large to show. The limits are "
            f"{MAX_COORDINATES} vertices, and {MAX_LATTICE_DIGITS:,} digits in all their caps. "
            "Choose a smaller S."
        )


def search_replay(
    a: Instance, S: Sequence[int], search: str | OwnSearch, uniform_cap: bool, budget: Budget
) -> SearchReplay:
    """Search to the end. A `TimeLimit` or `MethodFault` holds the replay of the probes so far."""
    replay = SearchReplay(a, S, search, uniform_cap)
    inflow = _Recorder(a, replay.S, uniform_cap, budget)
    try:
        replay._run(inflow, budget)
    except TimeLimit as limit:
        replay.is_in_first_probe = inflow.has_begun and not replay.probes
        budget.share(replay)
        raise TimeLimit(str(limit), replay) from None
    except MethodFault as fault:
        budget.share(replay)
        fault.partial = replay
        raise
    return replay


def probe_frame(a: Instance, S: Sequence[int], x: Sequence[int]) -> Frame:
    """The graph after the multi-run with the profile x."""
    return Frame(
        (),
        counts=all_counts(x),
        switches=all_switches(x),
        trains=_arrivals(a, x, (*S, a.d, a.dbar)),
        moves=starting_moves(S, x),
        focus=S,
        afresh=True,
    )


def _arrivals(a: Instance, x: Sequence[int], vertices: Sequence[int]) -> dict[int, int]:
    inflow = inflows(a, x)
    return {v: inflow[v] for v in vertices}
