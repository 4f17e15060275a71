"""A search's events, boiled down to one small record a probe."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from itertools import chain

from arrival.base.errors import ArrivalError, TimeLimit
from arrival.replay.search.plane import Plane, plane_of
from arrival.tarski import Box, Cut, Event, Found, Phase, Point, Query, Reason, Step
from arrival.tarski.block import leq
from arrival.tarski.pseudocode import Listing

LEAST_REASONS = (Reason.TOO_LOW, Reason.TOO_HIGH, Reason.BALANCED)


@dataclass(frozen=True, slots=True)
class Round:
    """The least search tries m for coordinate t, which narrows its range."""

    step: Step
    reason: Reason
    t: int
    m: int
    before: tuple[int, int]
    after: tuple[int, int]


@dataclass(frozen=True, slots=True)
class Probe:
    """What a frame tells of a probe. Unlike an event, it holds on to no stack of phases."""

    w: Point
    Dw: Point
    left: Box  # The range left in each coordinate, after the cut.
    reason: Reason | None = None  # None at the fixed point, and if the search reports no cut.
    coordinates: tuple[int, ...] = ()  # Those that the reason is about.
    free: tuple[int, ...] = ()  # Those of the phase that was cut.
    held: int | None = None  # The coordinate that the slice holds, for a cut within a slice.
    rounds: tuple[Round, ...] = ()  # Least search: its own, then the last that follows from it.
    fixed_point: Point | None = None  # On the last probe. In the least search it may not be w.
    before: Box | None = None  # The ranges that the cut narrowed to `left`.
    plane: Plane | None = None
    reopened: tuple[int, ...] = ()  # Those whose range is wider than the last probe left it.
    line: int | None = None  # Of a user's own search: the line of its listing that asked.


def probes_of(events: Iterable[Event]) -> Iterator[Probe]:
    """The probes of a search, each with the ranges that open again at it."""
    events = iter(events)
    if (first := next(events, None)) is None:
        return
    if isinstance(first, Query) and first.phase.step is Step.OWN:
        yield from _own_probes(first, events)
        return
    left: Box | None = None
    for probe in _probes(chain([first], events)):
        reopened = _wider(probe.left, left) if left else ()
        yield replace(probe, reopened=reopened) if reopened else probe
        left = probe.left


def free_probe(box: Box, w: Point, Dw: Point) -> Probe:
    """A probe that follows no rule of ours. Monotonicity alone narrows the box."""
    left = narrowed(box, w, Dw)
    frame = Box(tuple(map(min, box.lo, w)), tuple(map(max, box.hi, w)))
    plane = Plane.first(frame, box, left)
    return Probe(w, Dw, left, before=box, plane=plane)


def narrowed(box: Box, w: Point, Dw: Point) -> Box:
    """The lower corner stays Up and the upper one Down, so the box keeps a fixed point.

    D(w) is Up if w is, and so is the maximum of two Up points. Down is the mirror image.
    """
    if Dw == w:
        return Box(w, w)
    if leq(w, Dw) and leq(w, box.hi):
        return Box(tuple(map(max, box.lo, Dw)), box.hi)
    if leq(Dw, w) and leq(box.lo, w):
        return Box(box.lo, tuple(map(min, box.hi, Dw)))
    return box


def _own_probes(first: Query, later: Iterator[Event]) -> Iterator[Probe]:
    """Each comes once the next event has shown whether it is the last."""
    box, query = first.phase.box, first
    while True:
        probe = replace(free_probe(box, query.point, query.answer), line=query.line)
        try:
            event = next(later)
        except ArrivalError:
            yield probe
            raise
        if isinstance(event, Found):
            yield replace(probe, fixed_point=event.query.point)
            return
        yield probe
        assert isinstance(event, Query)
        # The search may go on past a fixed point, for another.
        box, query = box if probe.Dw == probe.w else probe.left, event


def _wider(now: Box, earlier: Box) -> tuple[int, ...]:
    sides = zip(now.lo, now.hi, earlier.lo, earlier.hi, strict=True)
    return tuple(t for t, (lo, hi, low, high) in enumerate(sides) if lo < low or hi > high)


def _probes(events: Iterator[Event]) -> Iterator[Probe]:
    """Each query with its own cut. Cuts that reuse old answers show in the next probe's ranges.

    The least search mostly moves its outer coordinates by such cuts, so there they are told too.
    """
    probe: Probe | None = None
    query: Query | None = None  # The latest. A later cut may be drawn from an older one.
    while True:
        try:
            event = next(events, None)
        except TimeLimit:
            if query:
                yield probe or _uncut(query)
            raise
        if event is None:
            return
        if isinstance(event, Query):
            if query:
                yield probe or _uncut(query)
            probe, query = None, event
        elif isinstance(event, Found):
            w, plane = event.query.point, plane_of(event.query, None)
            hit = Probe(w, w, Box(w, w), before=_ranges(event.query.phase), plane=plane)
            last = probe or (_uncut(query) if query and query is not event.query else hit)
            yield replace(last, fixed_point=w)
        elif probe is None:
            probe = Probe(
                event.query.point,
                event.query.answer,
                event.ranges,
                event.reason,
                event.coordinates,
                event.phase.free,
                _held(event),
                (_round(event),) if event.reason in LEAST_REASONS else (),
                before=_ranges(event.phase),
                plane=plane_of(event.query, event),
            )
        elif probe.rounds:
            probe = replace(
                probe,
                left=event.ranges,
                rounds=(probe.rounds[0], _round(event)),
                before=_ranges(event.phase),
                plane=plane_of(query or event.query, event),
            )


def _uncut(query: Query) -> Probe:
    ranges, plane = _ranges(query.phase), plane_of(query, None)
    unchanged = replace(plane, left=plane.before)
    return Probe(query.point, query.answer, ranges, before=ranges, plane=unchanged)


def lit_lines(listing: Listing, probe: Probe) -> tuple[int, ...]:
    """The lines of the pseudocode that this probe lights."""
    if Step.OWN in listing.lit:
        return listing.lit[Step.OWN]
    if probe.line is not None:
        return (probe.line,)
    if probe.rounds:
        return listing.lit.get(probe.rounds[0].step, ()) + listing.lit.get(probe.reason, ())
    if probe.held is not None and probe.reason in (Reason.PUSHED_UP, Reason.PUSHED_DOWN):
        return listing.lit.get(Reason.LOWER_CORNER, ())  # Step D holds a slice's bisection.
    return listing.lit.get(probe.reason, ()) if probe.reason or probe.w == probe.Dw else ()


def _ranges(phase: Phase) -> Box:
    """As `Cut.ranges`, before the cut."""
    return phase.widened(phase.box)


def _round(cut: Cut) -> Round:
    (t,) = cut.coordinates
    before, after = ((box.lo[t], box.hi[t]) for box in (cut.phase.box, cut.left))
    return Round(cut.phase.step, cut.reason, t, cut.query.point[t], before, after)


def _held(cut: Cut) -> int | None:
    for phase in cut.phase.outward():
        if phase.step is Step.DECOMPOSE:  # Slices beyond it belong to another block.
            break
        if phase.step is Step.SLICE and phase is not cut.phase:
            return phase.axis
    return None
