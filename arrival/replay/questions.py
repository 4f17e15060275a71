"""What predict mode asks before a step."""

from collections.abc import Sequence

from arrival.instance import PARITIES, Instance
from arrival.multirun import Iteration
from arrival.replay.differences import image_of
from arrival.replay.frames import Prediction
from arrival.replay.search.probes import Probe
from arrival.replay.text import Text, amount, joined, say, shown_name, vector


def where_next(a: Instance, edge: int, departures: int) -> Prediction:
    """Before the train takes `edge`. It has left that switch `departures` times."""
    v, name = edge // 2, shown_name(a.names, edge // 2)
    return Prediction(
        say("The train is at {v}. Where does it go?", v=name),
        [
            say("By the {parity} edge to {head}", parity=parity, head=shown_name(a.names, head))
            for parity, head in zip(PARITIES, a.successors[v], strict=True)
        ],
        edge % 2,
        say(
            "{v} had flipped {times}, so it pointed to its {parity} edge.",
            v=name,
            times=amount(departures, "time"),
            parity=PARITIES[edge % 2],
        ),
    )


def how_split(a: Instance, iteration: Iteration) -> Prediction:
    tau, name = iteration.tau, shown_name(a.names, iteration.v)
    to_even = dict(iteration.batches)[2 * iteration.v]
    options = sorted({0, tau // 2, tau - tau // 2, tau}, reverse=True)
    why = (
        "The edges take turns, and the {parity} edge was next, so it gets the larger half."
        if tau % 2
        else "The edges take turns, so an even batch splits into equal halves."
    )
    return Prediction(
        say(
            "Next, {trains} will leave {v}. How is that split?", trains=amount(tau, "train"), v=name
        ),
        [say("{even} even, {odd} odd", even=even, odd=tau - even) for even in options],
        options.index(to_even),
        say(why, parity=PARITIES[iteration.edge % 2]),
    )


def what_stays(a: Instance, S: Sequence[int], probe: Probe, why: Text) -> Prediction | None:
    """Before a probe that cuts its range on one side, or finds the fixed point."""
    before, left = probe.before, probe.left
    fixed = probe.reason is None and probe.fixed_point == probe.w
    if before is None or not (fixed or probe.coordinates):
        return None
    ranges = [] if fixed else probe.coordinates
    spans = [((before.lo[t], before.hi[t]), (left.lo[t], left.hi[t])) for t in ranges]
    if probe.rounds:  # The boxes are those of the last cut that follows from the probe's own.
        spans = [(probe.rounds[0].before, probe.rounds[0].after)]
    raised = any(new[0] > old[0] for old, new in spans)
    lowered = any(new[1] < old[1] for old, new in spans)
    if not fixed and raised == lowered:
        return None
    names = joined(shown_name(a.names, S[t]) for t in ranges or range(len(S)))
    return Prediction(
        say(
            "The next probe is w = {w}. Which part stays for {names}?",
            w=vector(probe.w),
            names=names,
        ),
        [("The upper part",), ("The lower part",), ("Only w itself",)],
        2 if fixed else 0 if raised else 1,
        why,
        clue=say("It gives D(w) = {Dw}.", Dw=image_of(probe.w, probe.Dw)),
    )


def is_cut(i: int, size: int, ball: int, phi: str, limit: str, cut: bool) -> Prediction:
    return Prediction(
        say(
            "U has size {ball}, and φ is {phi}. Where does layer {i}, of size {size}, go?",
            i=i,
            size=size,
            ball=ball,
            phi=phi,
        ),
        [("Into S",), ("Only into U",)],
        0 if cut else 1,
        say(
            "Its size, {size}, is {less} than φ|U| = {limit}, so it is {thin}.",
            size=size,
            less="less" if cut else "not less",
            limit=limit,
            thin="thin" if cut else "not thin",
        ),
    )


def is_needed(a: Instance, v: int, needed: bool) -> Prediction:
    return Prediction(
        say("Does S need {v} to break every cycle?", v=shown_name(a.names, v)),
        [("Yes",), ("No",)],
        0 if needed else 1,
        say(
            "A cycle through {v} meets S nowhere else."
            if needed
            else "No cycle meets S at {v} alone.",
            v=shown_name(a.names, v),
        ),
    )
