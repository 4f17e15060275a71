"""A search's events, boiled down to one small record a probe."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from arrival.tarski import Box, Cut, Event, Found, Point, Query, Reason, Step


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


def probes_of(events: Iterable[Event]) -> Iterator[Probe]:
    """Each query with its own cut. Cuts that reuse old answers show in the next probe's ranges."""
    fresh = False
    for event in events:
        if fresh and isinstance(event, Cut):
            yield Probe(
                event.query.point,
                event.query.answer,
                event.ranges,
                event.reason,
                event.coordinates,
                event.stage.free,
                _held(event),
            )
        elif isinstance(event, Found):
            w = event.query.point
            yield Probe(w, w, Box(w, w))
        fresh = isinstance(event, Query)


def _held(cut: Cut) -> int | None:
    for stage in cut.stage.outward():
        if stage.step is Step.DECOMPOSE:  # Slices beyond it belong to another block.
            break
        if stage.step is Step.SLICE and stage is not cut.stage:
            return stage.axis
    return None
