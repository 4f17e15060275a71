"""Why a φ-set gives a square root, and what a feedback vertex set saves (Theorems 11 and 12)."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, islice

from arrival.base.budget import Budget
from arrival.bounds import longest_way
from arrival.instance import Instance, topological_order
from arrival.multirun import MultiRun, finish, multi_run_procedure
from arrival.orders import make_order
from arrival.replay.frames import Frame, Table
from arrival.replay.reasons.batches import Batches
from arrival.replay.reasons.story import MOST_MOVES, Case, Story, marks, picture
from arrival.replay.sets import PhiReplay
from arrival.replay.text import Text, amount, say
from arrival.sets import default_phi, minimum_fvs, phi_set

_MOST_LAYERS = 20  # That are tested one by one.


def exponents(n: int, phi: float) -> tuple[float, float]:
    """The powers of n in the nested search's probes, and in one probe's work.

    Polynomial factors are left out. The paper's finer search has ⅔ of the first.
    """
    return phi * n, 1 / phi


def nearness(case: Case, budget: Budget) -> Story:
    code = (
        "thin layers make an S that is small and near",
        "m edges from it, a train takes n·2ᵐ steps at most",
        "many trains move in batches, for little more",
    )
    layers = PhiReplay(case.a, default_phi(case.a.n))
    batches = Batches.on(case.a, [phi_set(case.a, layers.phi)], budget)
    tests = islice(layers.frames(0, budget), _MOST_LAYERS)
    cuts = (replace(frame, lines=(0,), last=False) for frame in tests)
    frames = chain(cuts, batches.one_train(1, budget), batches.many_trains(2, budget))
    return replace(Story.of("Why a near S is quick", code, frames), columns=layers.columns)


def square_root(case: Case, budget: Budget) -> Story:
    code = (
        "S has φn switches: about n^(φn) probes",
        "ways are (log n)/φ long: n^(1/φ) a train",
        "in batches, all trains cost little more",
        "the costs multiply, so φn and 1/φ add",
        "their product is n: best if both are √n",
    )
    return Story.of("Why there is a square root", code, _square_root(case.a, budget))


def _square_root(a: Instance, budget: Budget) -> Iterator[Frame]:
    n = max(2, a.n)
    best = n**-0.5
    small, large = best / 2, min(0.95, 2 * best)
    rows: list[list[Text]] = []

    def shown(template: str, line: int, phi: float) -> Frame:
        S, (probes, work) = phi_set(a, phi), exponents(n, phi)
        figures = {"probes": probes, "work": work, "sum": probes + work}
        words = {"phi": f"{phi:.2g}", **{name: f"{value:.1f}" for name, value in figures.items()}}
        if (row := [(word,) for word in words.values()]) not in rows:
            rows.append(list(row))
        size, way = amount(len(S), "switch", "switches"), amount(longest_way(a, S), "edge")
        return Frame(
            say(template, size=size, way=way, n=n, **words),
            (line,),
            table=Table(("φ", "φn", "1/φ", "sum"), rows.copy()),
            marks=marks(S) | {"bare": True},
        )

    yield shown(
        "A large φ = {phi} puts {size} in S. A layer joins S only if it is under φ times the ball "
        "before it, so S has at most about φn. Halving within halving multiplies the probes by "
        "about n for each switch of S. That makes n to the power φn probes.",
        0,
        large,
    )
    way = shown(
        "A small φ = {phi} puts {size} in S, and leaves a way of {way}. A layer that does not join "
        "S adds a share φ to the ball, so 1/φ of them double it. It can double only log n times. "
        "So the longest way, m, is at most about (log n)/φ.",
        1,
        small,
    )
    yield way
    batches = Batches.on(a, (phi_set(a, phi) for phi in (small, best, large)), budget)
    one_train = say(
        "{note}One train leaves each switch at most 2ᵐ times, so it takes at most T = n × 2ᵐ "
        "steps. With the S shown, that is {n} × {most} = {T}. In general, log n doublings multiply "
        "by n, and (log n)/φ do that 1/φ times. So 2ᵐ is at most about n to the power 1/φ.",
        note=batches.note,
        n=a.n,
        most=1 << batches.way,
        T=batches.T,
    )
    yield replace(way, say=one_train, marks=marks(batches.S) | {"bare": True})
    yield from (replace(frame, table=way.table) for frame in batches.spending(2))
    yield shown(
        "With T = n × 2ᵐ, that is n³ × 2ᵐ: the exponent is 3 + 1/φ. We drop the 3, as 1/φ will "
        "grow with n. The time is the probes times the work of each, so the exponents add: "
        "φn + 1/φ. Their product is n, whatever φ is.",
        3,
        small,
    )
    yield shown(
        "Start where both are equal. If one halves, the other doubles, and gains more than the "
        "first lost. So the sum is least there. For this n = {n}, that is {probes} + {work}, at "
        "φ = {phi}.",
        4,
        best,
    )
    yield shown(
        "Two equal numbers with the product n are each √n. There is the square root: the time is "
        "about n to the power 2√n. For large n, that is far less than the 2ⁿ steps of following "
        "the train. A finer search in the paper improves the 2 to 1.63 (Theorem 11).",
        4,
        best,
    )


def one_pass(case: Case, budget: Budget) -> Story:
    code = (
        "without S, number the switches along the edges",
        "move all trains of each, lowest number first",
        "no train can come back to a lower number",
        "so a probe takes one move a switch",
    )
    return Story.of("Why a feedback vertex set helps", code, _one_pass(case, budget))


def _one_pass(case: Case, budget: Budget) -> Iterator[Frame]:
    a, (S, w) = case.a, case.guess()
    if is_other := topological_order(a, S) is None:
        S, w = Case(a, minimum_fvs(a, budget).S).guess()
    order, run = topological_order(a, S) or [], MultiRun(a, S, w)
    number = {v: i for i, v in enumerate(order, 1)}

    def shown(text: Text, line: int, done: int) -> Frame:
        tags = {v: str(number[v]) for v in order[max(0, done - 10) :]}
        marked = marks(S, tags=tags) | {"ball": order[:done]}
        return replace(picture(text, line, run.x), trains=dict(enumerate(run.t)), marks=marked)

    opening = say(
        "{which} meets every cycle: it is a feedback vertex set. Among the other switches, going "
        "backwards cannot go on for ever, so one has no edge coming in. Number it, set it aside, "
        "and repeat. Then each edge between them leads to a higher number.",
        which="The chosen S leaves a cycle, so here is another. This S" if is_other else "S",
    )
    yield shown(opening, 0, 0)
    topological = make_order("topological", a, S)
    for move in islice(multi_run_procedure(run, topological), MOST_MOVES):
        text = say(
            "Number {i}, {v}, sends on its {trains} in one move. Only lower numbers lead to it, "
            "and those are done and shaded. So no train can ever come back to it.",
            i=number[move.v],
            v=case.name(move.v),
            trains=amount(move.tau, "train"),
        )
        frame = shown(text, 1, number[move.v])
        yield replace(frame, lines=(1, 2), moves=move.batches, focus=(move.v,))
    closing = say(
        "That took {moves}: at most one a switch, however many trains start. So each probe is "
        "quick. With k switches in S, about nᵏ probes suffice. For a fixed k, such as 3, the whole "
        "time is polynomial (Theorem 12).",
        moves=amount(finish(run, topological, budget), "move"),
    )
    yield shown(closing, 3, len(order))
