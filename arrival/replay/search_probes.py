"""A search's events, boiled down to one small record a probe."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace

from arrival.tarski import Box, Cut, Event, Found, Point, Query, Reason, Step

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
    """What a frame tells of a probe. Unlike an event, it holds on to no stack of stages."""

    w: Point
    Dw: Point
    left: Box  # The range left in each coordinate, after the cut.
    reason: Reason | None = None  # None at the fixed point.
    coordinates: tuple[int, ...] = ()  # Those that the reason is about.
    free: tuple[int, ...] = ()  # Those of the stage that was cut.
    held: int | None = None  # The coordinate that the slice holds, for a cut within a slice.
    rounds: tuple[Round, ...] = ()  # Least search: its own, then the last that follows from it.
    fixed_point: Point | None = None  # On the last probe. In the least search it may not be w.


def probes_of(events: Iterable[Event]) -> Iterator[Probe]:
    """Each query with its own cut. Cuts that reuse old answers show in the next probe's ranges.

    The least search mostly moves its outer coordinates by such cuts, so there they are told too.
    """
    probe: Probe | None = None
    for event in events:
        if isinstance(event, Query):
            if probe:
                yield probe
            probe = None
        elif isinstance(event, Found):
            w = event.query.point
            yield replace(probe or Probe(w, w, Box(w, w)), fixed_point=w)
        elif probe is None:
            probe = Probe(
                event.query.point,
                event.query.answer,
                event.ranges,
                event.reason,
                event.coordinates,
                event.stage.free,
                _held(event),
                (_round(event),) if event.reason in LEAST_REASONS else (),
            )
        elif probe.rounds:
            probe = replace(probe, left=event.ranges, rounds=(probe.rounds[0], _round(event)))


def _round(cut: Cut) -> Round:
    (t,) = cut.coordinates
    before, after = ((box.lo[t], box.hi[t]) for box in (cut.stage.box, cut.left))
    return Round(cut.stage.step, cut.reason, t, cut.query.point[t], before, after)


def _held(cut: Cut) -> int | None:
    for stage in cut.stage.outward():
        if stage.step is Step.DECOMPOSE:  # Slices beyond it belong to another block.
            break
        if stage.step is Step.SLICE and stage is not cut.stage:
            return stage.axis
    return None
