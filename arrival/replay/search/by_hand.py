"""The user's own probes as a replay: the lattice at step 0, and guess i at step i."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from arrival.base.budget import Budget
from arrival.flow import Flow, inflows
from arrival.instance import Instance
from arrival.multirun import Inflow
from arrival.replay.differences import image_of
from arrival.replay.frames import Frame, as_changes
from arrival.replay.search.lattice import kind_of, opening_drawing, probe_drawing
from arrival.replay.search.narration import COLUMNS, Narrator, row
from arrival.replay.search.probes import Probe, free_probe
from arrival.replay.search.replay import SearchReplay, check_lattice, probe_frame
from arrival.replay.text import Text, amount, say, vector
from arrival.solve import certified_flow
from arrival.tarski import Box, Point, search_named
from arrival.tarski.block import with_value

_LINES = {"up": (1, 2), "down": (1, 3), "neither": (1, 4), "fixed": (1, 5)}


class HandSearch:
    """`hand_search` makes it. It ends at the first guess that is a fixed point."""

    title = "Probe by hand"
    code = (
        "[lo, hi] ← the whole lattice",
        "guess w; a multi-run gives D(w)",
        "  if w is Up and w ≤ hi: lo ← max(lo, D(w))",
        "  if w is Down and w ≥ lo: hi ← min(hi, D(w))",
        "  each push rules out a corner at w",
        "until D(w) = w",
    )
    columns = COLUMNS
    complete = True

    def __init__(self, inflow: Inflow, probes: Sequence[Probe], rival: Text) -> None:
        self.a, self.S, self.caps = inflow.a, inflow.S, inflow.caps
        self.probes, self.known = tuple(probes), len(probes)
        self._rival = rival
        self._narrator = Narrator(self.a, self.S, self.caps)

    def frames(self, start: int, budget: Budget) -> Iterator[Frame]:
        inflow = Inflow(self.a, self.S, budget=budget)
        return as_changes(self._frame(step, inflow) for step in range(start, self.known + 1))

    def _frame(self, step: int, inflow: Inflow) -> Frame:
        narrator = self._narrator
        if step == 0:
            return Frame(
                say(
                    "Guess w, the trains that leave {S}, so that just as many arrive. "
                    "Type it above, or click a point of the lattice. {rival}",
                    S=narrator.listed(range(len(self.S))),
                    rival=self._rival,
                ),
                lines=(0,),
                focus=self.S,
                table=narrator.opening_table(),
                last=not self.known,
                extra=opening_drawing(self.caps),
            )
        probe = self.probes[step - 1]
        kind = kind_of(probe.w, probe.Dw)
        x = certified_flow(inflow, probe.w) if kind == "fixed" else inflow.profile(probe.w)
        arrivals = inflows(self.a, x)
        F = tuple(arrivals[v] for v in self.S)
        return replace(
            probe_frame(self.a, self.S, x),
            say=say(
                "w = {w} gives F(w) = {F}{capped}. {lesson} {rival}",
                w=vector(probe.w),
                F=image_of(probe.w, F),
                capped=(", capped to ", *image_of(probe.w, probe.Dw)) if probe.Dw != F else (),
                lesson=self._lesson(step, probe, kind),
                rival=self._rival,
            ),
            lines=_LINES[kind],
            verdict=narrator.verdict(x) if kind == "fixed" else (),
            table=narrator.table(probe),
            row=row(step, probe),
            last=step == self.known,
            extra=probe_drawing(probe, ruled_out(probe.w, probe.Dw, self.caps)),
        )

    def _lesson(self, step: int, probe: Probe, kind: str) -> Text:
        if kind == "fixed":
            return say("You found a fixed point in {probes}.", probes=amount(step, "probe"))
        if kind != "neither":
            name, side = ("Up", "above") if kind == "up" else ("Down", "below")
            box = ", but the box gets no smaller" if probe.left == probe.before else ""
            return say(f"w is {name}, so a fixed point lies at or {side} D(w){box}.")
        pushes = [Dw - w for w, Dw in zip(probe.w, probe.Dw, strict=True)]
        up, down = pushes.index(max(pushes)), pushes.index(min(pushes))
        return say(
            "w is neither Up nor Down. No fixed point above w has {u} < {least}, "
            "and none below w has {v} > {most}.",
            u=self._narrator.listed([up]),
            least=probe.Dw[up],
            v=self._narrator.listed([down]),
            most=probe.Dw[down],
        )


def hand_search(
    a: Instance,
    S: Sequence[int],
    uniform_cap: bool,
    guesses: Sequence[Point],
    rival: Text,
    budget: Budget,
) -> HandSearch:
    """S is in the order of the guesses. `rival` is a sentence with the probe count to beat."""
    inflow = Inflow(a, S, uniform_cap, budget)
    check_lattice(inflow.caps)
    box, probes = Box.up_to(inflow.caps), []
    for w in guesses:
        probes.append(probe := free_probe(box, w, inflow.D(w)))
        if probe.Dw == w:
            break
        box = probe.left
    return HandSearch(inflow, probes, rival)


def to_beat(rival: SearchReplay | None) -> Text:
    if rival is None:
        return ()
    return say(
        "To beat: {over}{probes}, by {search}.",
        over="" if rival.complete else "over ",
        probes=amount(rival.probes, "probe"),
        search=search_named(rival.search).title,
    )


def probe_flow(a: Instance, S: Sequence[int], w: Point, budget: Budget) -> Flow:
    """The counts that the guess w puts on the edges. At a fixed point, they are a certificate."""
    return Inflow(a, S, budget=budget).profile(w)


def ruled_out(w: Point, Dw: Point, caps: Point) -> list[Box]:
    """Boxes with no fixed point: a fixed x ≥ w has x = D(x) ≥ D(w), and likewise below w."""
    return [
        Box(w, with_value(caps, t, Dw[t] - 1))
        if Dw[t] > w[t]
        else Box(with_value((0,) * len(w), t, Dw[t] + 1), w)
        for t in range(len(w))
        if Dw[t] != w[t]
    ]
