"""Why a φ-set gives a square root, and what a feedback vertex set saves (Theorems 11 and 12)."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

from arrival.base.budget import Budget
from arrival.bounds import longest_way
from arrival.instance import topological_order
from arrival.multirun import MultiRun, finish, multi_run_procedure
from arrival.orders import make_order
from arrival.replay.frames import Frame, Table
from arrival.replay.reasons.story import MOST_MOVES, Case, Story, marks, picture
from arrival.replay.text import Text, amount, say
from arrival.sets import default_phi, minimum_fvs, phi_set


def exponents(n: int, phi: float) -> tuple[float, float]:
    """The powers of n in the nested search's probes, and in one probe's work.

    Polynomial factors are left out. The paper's finer search has ⅔ of the first.
    """
    return phi * n, 1 / phi


def square_root(case: Case, budget: Budget) -> Story:
    code = (
        "S has φn switches: about n^(⅔ φn) probes",
        "ways are (log n)/φ long: n^(1/φ) a probe",
        "the costs multiply, so the exponents add",
        "⅔ φn and 1/φ have a fixed product, ⅔ n",
        "so their sum is least if both are √(⅔ n)",
    )
    return Story.of("Why there is a square root", code, _square_root(case))


def _square_root(case: Case) -> Iterator[Frame]:
    a, n = case.a, max(2, case.a.n)
    best = default_phi(n)
    rows: list[list[Text]] = []

    def shown(template: str, lines: tuple[int, ...], phi: float) -> Frame:
        S = phi_set(a, phi)
        probes, work = exponents(n, phi)
        figures = {"probes": probes, "work": work, "sum": probes + work}
        words = {"phi": f"{phi:.2f}", **{name: f"{value:.1f}" for name, value in figures.items()}}
        if (row := [(word,) for word in words.values()]) not in rows:
            rows.append(list(row))
        size, way = amount(len(S), "switch", "switches"), amount(longest_way(a, S), "edge")
        return Frame(
            say(template, size=size, way=way, n=n, **words),
            lines,
            table=Table(("φ", "⅔ φn", "1/φ", "sum"), rows.copy()),
            marks=marks(S) | {"bare": True},
        )

    yield shown(
        "A large φ = {phi} puts {size} in S. A layer joins S only if it is under φ times the ball "
        "before it, so S has at most about φn. Each switch of S multiplies the probes by n. That "
        "makes n to the power φn. A finer search, not shown here, needs only ⅔ of that exponent; "
        "the argument works with either.",
        (0,),
        min(0.95, best * 3),
    )
    yield shown(
        "A small φ = {phi} puts {size} in S, and leaves a way of {way}. A layer that does not join "
        "S adds a share φ to the ball, so 1/φ of them double it. It can double only log n times. "
        "So no way to S or a destination is longer than about (log n)/φ.",
        (1,),
        best / 3,
    )
    yield shown(
        "Each edge of that way can double a train's steps, and log n doublings make n. So one "
        "train takes up to T steps, where T is about n to the power 1/φ.",
        (1,),
        best / 3,
    )
    yield shown(
        "Many trains cost little more. Say that W trains wait, so up to WT steps are left. They "
        "stand at no more than n switches, so the largest batch has W/n trains or more. Move it: "
        "that does W/n steps at once, which is the share 1/(nT) of all that are left.",
        (1,),
        best / 3,
    )
    yield shown(
        "So nT such moves halve the steps that are left, and even 2ⁿ trains need only about n "
        "halvings. That is n²T moves a probe (Lemma 8). The n² adds 2 to the exponent 1/φ. We "
        "leave that out, since 1/φ will grow with n, and 2 does not.",
        (1,),
        best / 3,
    )
    yield shown(
        "The time is the probes times the work of each, so the exponents ⅔ φn and 1/φ add. Their "
        "product is ⅔ n for any φ. Start where both are equal: if one halves, the other doubles, "
        "and gains more than the first lost. So the sum is least there. For this n = {n}, that is "
        "at φ = {phi}.",
        (2, 3),
        best,
    )
    yield shown(
        "Two equal numbers with the product ⅔ n are each √(⅔ n). There is the square root. Their "
        "sum is 1.63 √n, so the time is n to the power 1.63 √n (Theorem 11). For large n, that is "
        "far less than the 2ⁿ steps of following the train.",
        (4,),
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
