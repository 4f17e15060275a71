"""Why a fixed point is a flow, why a probe rules out many guesses, and why caps are safe."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from arrival.base.budget import Budget
from arrival.base.counts import short
from arrival.flow import destination, inflows, outflow
from arrival.multirun import Inflow
from arrival.reach import solve_run
from arrival.replay.frames import Frame, Table
from arrival.replay.reasons.story import MOST_WORDS, Case, Story, marks, picture
from arrival.replay.search.lattice import lattice_data, opening_drawing, probe_drawing
from arrival.replay.search.plane import Plane
from arrival.replay.search.probes import Probe
from arrival.replay.search.replay import check_lattice, probe_frame
from arrival.replay.text import Text, amount, say, vector, verdict
from arrival.solve import search_events
from arrival.tarski import Box, Point, Query
from arrival.tarski.block import leq

_MOST_SWITCHES = 3  # That are checked one by one.
_MOST_CLIMBS = 4
_PROBES_TRIED = 30
# Each word for a guess that is Up, and its mirror image for one that is Down.
_MIRRORED = {
    "sign": ("≥", "≤"),
    "mirror": ("≤", "≥"),
    "above": ("above", "below"),
    "below": ("below", "above"),
    "fewer": ("fewer", "more"),
    "more": ("more", "fewer"),
    "least": ("least", "most"),
    "up": ("up", "down"),
}
_WORDS = {
    is_up: {key: pair[not is_up] for key, pair in _MIRRORED.items()} for is_up in (True, False)
}


def balance(case: Case, budget: Budget) -> Story:
    code = (
        "outside S, all that comes in goes out",
        "at S, w goes out and F(w) comes in",
        "so with F(w) = w, every switch balances",
    )
    return Story.of("Why a fixed point is a flow", code, _balance(case, budget))


def _balance(case: Case, budget: Budget) -> Iterator[Frame]:
    a, (S, w) = case.a, case.guess()
    x = Inflow(a, S, budget=budget).profile(w)

    def shown(text: Text, line: int, x: tuple[int, ...]) -> Frame:
        into = inflows(a, x)
        rows: list[list[Text]] = [
            [(case.name(v),), (outflow(x, v),), (into[v],)] for v in S[:MOST_WORDS]
        ]
        faulty = {
            v: f"in {short(into[v], 5)}, out {short(outflow(x, v), 5)}"
            for v in S
            if into[v] != outflow(x, v)
        }
        table = Table(("vertex", "w", "F(w)"), rows)
        return replace(picture(text, line, x), table=table, marks=marks(S, faulty=faulty))

    opening = say(
        "These are the counts for w = {w}. To be a switching flow, each switch must split its "
        "trains evenly, which all do. It must also balance: as many go out as come in.",
        w=vector(w),
    )
    yield shown(opening, 0, x)
    for v in islice((v for v in range(a.n) if v not in S and outflow(x, v)), _MOST_SWITCHES):
        text = say(
            "{v} is not in S, and balances: {count} in, {count} out. It must, since a multi-run "
            "ends only when no train waits outside S.",
            v=case.name(v),
            count=outflow(x, v),
        )
        yield replace(shown(text, 0, x), focus=(v,))
    F = tuple(inflows(a, x)[v] for v in S)
    if w != F:
        text = say(
            "Only S can be off: w = {w} goes out, and F(w) = {F} comes in. The marked switches do "
            "not balance.",
            w=vector(w),
            F=vector(F),
        )
        yield shown(text, 1, x)
        x = solve_run(a, budget).end.flow
    closing = say(
        "With the guess w = {w}, F(w) = w. Now S balances too, so the counts are a switching "
        "flow, and prove the destination (Theorem 3).",
        w=vector([outflow(x, v) for v in S]),
    )
    yield replace(shown(closing, 2, x), verdict=verdict(a.names, destination(a, x)))


def half(case: Case, budget: Budget) -> Story:
    a, (S, w) = case.a, case.guess()
    inflow = Inflow(a, S, budget=budget)
    check_lattice(inflow.caps)
    is_up, first, second = _two_probes(inflow, w if case.w else None)
    code = (
        "probe w, and find D(w) {sign} w",
        "each x {sign} w has D(x) {sign} D(w) {sign} w",
        "so climbing by D stays in the box {above} w",
        "it must stop there, at a fixed point",
        "if D(w) {mirror} w, the same holds {below} w",
    )
    lines = [line.format(**_WORDS[is_up]) for line in code]
    story = Story.of("Why half can go", lines, _half(inflow, is_up, first, second))
    lattice = lattice_data(a, S, inflow.caps, None) | {"inert": True}
    return replace(story, extra={"lattice": lattice, "needsLattice": True})


def _half(inflow: Inflow, is_up: bool, w: Point, other: Point) -> Iterator[Frame]:
    """The argument for w, and its mirror image for the `other` guess."""
    a, S, caps = inflow.a, inflow.S, inflow.caps
    whole = Box.up_to(caps)
    kept, corner = (Box(w, caps), caps) if is_up else (Box(whole.lo, w), whole.lo)

    def shown(template: str, line: int, x: Point, box: Box = kept, before: Box = whole) -> Frame:
        Dx, plane = inflow.D(x), Plane.first(whole, before, box)
        return replace(
            probe_frame(a, S, inflow.profile(x)),
            say=say(template, x=vector(x), Dx=vector(Dx), w=vector(w), **_WORDS[is_up]),
            lines=(line,),
            marks=marks(S),
            extra=probe_drawing(Probe(x, Dx, box, before=before, plane=plane)),
        )

    opening = say(
        "The box holds all guesses, from 0 up to the caps. We need just one fixed point in it, "
        "and one probe can tell in which part to look."
    )
    yield Frame(opening, marks=marks(S), extra=opening_drawing(caps))
    text = (
        "The guess {x} gets {Dx} back: no {fewer} trains than it sent. Look at the box {above} it."
    )
    yield shown(text, 0, w)
    for x in dict.fromkeys((corner, tuple((p + q) // 2 for p, q in zip(w, corner, strict=True)))):
        text = (
            "The guess {x} sends at {least} as many trains as {w}. D is monotone, so it gets at "
            "{least} as many back: {Dx}. Whichever way its arrow points, that lies {above} {w} "
            "again. No arrow leaves this box."
        )
        yield shown(text, 1, x)
    x = w
    for _ in range(_MOST_CLIMBS):
        if (Dx := inflow.D(x)) == x:
            break
        text = (
            "Climb {up} from {w}: take each answer as the next guess. {x} leads to {Dx}. D is "
            "monotone, so the next answer is at {least} that: the climb never turns back."
        )
        yield shown(text, 2, x)
        x = Dx
    stop = "It has stopped, at {x}." if inflow.D(x) == x else "It is at {x}, and goes on."
    text = (
        " A climb that cannot leave a finite box must stop inside it, and where it stops is a "
        "fixed point. So all guesses that are not {above} {w} can go, with any other fixed points."
    )
    yield shown(stop + text, 3, x)
    halving = (
        "With one switch in S, every guess is of one kind or the other. So each probe in the "
        "middle rules out half of what is left."
        if len(S) == 1
        else "A search first balances all of S but one switch. Then each guess is of one kind or "
        "the other, and probing the middle rules out half of that switch's range."
    )
    text = (
        "The guess {x} gets {Dx} back: no {more} than it sent. By the mirror image of the "
        "argument, a fixed point lies {below} it. "
    )
    before = kept if other in kept else whole
    left = Box(before.lo, other) if is_up else Box(other, before.hi)
    yield shown(text + halving, 4, other, left, before)


def _two_probes(inflow: Inflow, given: Point | None) -> tuple[bool, Point, Point]:
    """Whether the first is Up, and two guesses: one Up and one Down.

    They are the user's own if it serves, else the first that do in a bisection, which starts in
    the middle.
    """
    events = search_events(inflow, "nested") if len(inflow.S) <= 3 else ()
    queries = islice((event for event in events if isinstance(event, Query)), _PROBES_TRIED)
    tried = [given] if given and leq(given, inflow.caps) else []
    tried += [query.point for query in queries]
    low, high = (0,) * len(inflow.S), inflow.caps
    tried += [inflow.D(low), inflow.D(high)]
    moved = [(w, Dw) for w in tried if (Dw := inflow.D(w)) != w]
    up = next((w for w, Dw in moved if leq(w, Dw) and w != low), low)
    down = next((w for w, Dw in moved if leq(Dw, w) and w != high), high)
    if next((w for w, _ in moved if w in (up, down) and w not in (low, high)), up) == up:
        return True, up, down
    return False, down, up


def cap(case: Case, budget: Budget) -> Story:
    code = (
        "start the cap, 2ᵐ trains, at distance m",
        "at least half of them go one edge closer",
        "so one of them reaches a destination",
        "so no more come back to S than left it",
    )
    return Story.of("Why the cap does no harm", code, _cap(case, budget))


def _cap(case: Case, budget: Budget) -> Iterator[Frame]:
    a, (S, w) = case.a, case.guess()
    inflow = Inflow(a, S, budget=budget)
    v, w = S[0], (inflow.caps[0], *map(min, w[1:], inflow.caps[1:]))
    x = inflow.profile(w)
    into, way = inflows(a, x), list[int]()

    def shown(text: Text, line: int) -> Frame:
        trains = {u: into[u] for u in (*S, a.d, a.dbar)}
        return replace(
            picture(text, line, x), trains=trains, marks=marks(S) | {"edges": way.copy()}
        )

    opening = say(
        "D cuts F off at a cap. Could a guess be a fixed point of D only because of that cut? "
        "Then some switch sends its whole cap. Here {v} does: it is {m} from a destination, and "
        "sends {cap}.",
        v=case.name(v),
        m=amount(a.dist[v], "edge"),
        cap=amount(w[0], "train"),
    )
    yield shown(opening, 0)
    while v < a.n:
        way.append(min((2 * v, 2 * v + 1), key=lambda edge: a.dist[a.heads[edge]]))
        head = a.heads[way[-1]]
        if len(way) <= _MOST_CLIMBS or head >= a.n:
            text = say(
                "{v} sends at least {sent}, so at least {half} of them go one edge closer, to "
                "{head}.",
                v=case.name(v),
                sent=amount(1 << a.dist[v], "train"),
                half=1 << a.dist[head],
                head=case.name(head),
            )
            yield replace(shown(text, 1), lines=(1,) if head < a.n else (1, 2), focus=(v,))
        v = head
    closing = say(
        "So a train is lost to a destination, and the yard adds only one. No more come back to S "
        "than left it: in all, {back} against the {left} of w. But if D(w) = w and the cap had cut "
        "anything off, more would have come back than left. So D(w) = w means F(w) = w (Lemma 9).",
        back=sum(into[u] for u in S),
        left=sum(w),
    )
    yield shown(closing, 3)
