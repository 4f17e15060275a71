"""Why a probe is quick if S is near to every switch: one train, and batches (Lemmas 7 and 8)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import islice

from arrival.base.budget import Budget
from arrival.bounds import longest_way
from arrival.instance import Instance
from arrival.multirun import MultiRun, finish, multi_run_procedure
from arrival.orders import make_order
from arrival.replay.frames import YARD_EDGE, Frame
from arrival.replay.reasons.story import marks, picture
from arrival.replay.text import Text, amount, say, shown_name

_TRAINS = 1_000  # That start from S, in all.
_QUICK = 2_000  # Moves. An S that takes more is passed over, since all tickets must be known.
_SHOWN_STEPS, _SHOWN_MOVES, _SHOWN_HALVINGS = 8, 2, 2


@dataclass(frozen=True)
class Batches:
    """A finished multi-run in the greedy order, which the frames play again."""

    a: Instance
    S: tuple[int, ...]
    w: tuple[int, ...]
    profile: tuple[int, ...]
    moves: int
    note: str = ""  # A sentence, if S is none of those that were asked for.

    @classmethod
    def on(cls, a: Instance, sets: Iterable[Sequence[int]], budget: Budget) -> "Batches":
        """With the first of `sets` that is quick. Failing that, S is every second layer."""
        for S in filter(None, sets):
            run = _started(a, S)
            for _ in islice(multi_run_procedure(run, make_order("greedy", a, S)), _QUICK):
                budget.check()
            if not run.waiting:
                return cls(a, run.S, run.w, tuple(run.x), run.iterations)
        run = _started(a, [v for layer in a.layers[:0:-2] for v in layer])
        finish(run, make_order("greedy", a, run.S), budget)
        note = "The φ-set is empty or too slow to watch, so S is every second layer now. "
        return cls(a, run.S, run.w, tuple(run.x), run.iterations, note)

    @property
    def way(self) -> int:
        """The longest of the shortest ways to S or a destination."""
        return longest_way(self.a, self.S)

    @property
    def T(self) -> int:
        """One train's steps are at most this: Lemma 7's bound, rounded up to be easy to see."""
        return self.a.n << self.way

    def one_train(self, line: int, budget: Budget) -> Iterator[Frame]:
        """The yard's train, step by step."""
        a, run = self.a, MultiRun(self.a, self.S, (0,) * len(self.S))
        opening = say(
            "What does a near S save? {note}No way to S or a destination is longer than m = {way}. "
            "Start one train, which stops at either.",
            note=self.note,
            way=amount(self.way, "edge"),
        )
        yield _shown(opening, line, run)
        steps = multi_run_procedure(run, make_order("greedy", a, self.S))
        for step in islice(steps, _SHOWN_STEPS):
            text = say(
                "From {v} to {head}: that makes {steps}. Every second departure from a switch goes "
                "one edge closer, so it leaves no switch more than 2ᵐ = {most} times (Lemma 1).",
                steps=amount(run.iterations, "step"),
                v=shown_name(a.names, step.v),
                head=shown_name(a.names, a.heads[step.edge]),
                most=1 << self.way,
            )
            yield replace(_shown(text, line, run), moves=step.batches, focus=(step.v,))
        closing = say(
            "It has stopped, after {steps}. With n = {n} switches, no train takes more than "
            "n × 2ᵐ = {T}. So a short way keeps one train quick.",
            steps=amount(finish(run, make_order("greedy", a, self.S), budget), "step"),
            n=a.n,
            T=self.T,
        )
        yield _shown(closing, line, run)

    def many_trains(self, line: int, budget: Budget) -> Iterator[Frame]:
        """The first batches and the end, without the proof."""
        run = MultiRun(self.a, self.S, self.w)
        steps = self._left(run)
        opening = say(
            "But a probe may start up to 2ⁿ trains from S. Here {trains} have started. One by "
            "one, they would take {steps} more.",
            trains=sum(self.w),
            steps=amount(steps, "step"),
        )
        yield _shown(opening, line, run)
        moves = multi_run_procedure(run, make_order("greedy", self.a, self.S))
        for move in islice(moves, _SHOWN_MOVES):
            text = say(
                "The order does not matter, so move the largest batch: all at {v}. One division "
                "by two splits it. That single iteration does {steps}.",
                v=shown_name(self.a.names, move.v),
                steps=amount(move.tau, "step"),
            )
            yield replace(_shown(text, line, run), moves=move.batches, focus=(move.v,))
        finish(run, make_order("greedy", self.a, self.S), budget)
        closing = say(
            "Going on like that, all {steps} take {moves}. Twice the trains only make the batches "
            "twice as large, for a few iterations more. So m decides the work of a probe, and the "
            "number of trains hardly does (Lemma 8).",
            moves=amount(self.moves, "iteration"),
            steps=amount(steps, "step"),
        )
        yield _shown(closing, line, run)

    def spending(self, line: int) -> Iterator[Frame]:
        """The proof of Lemma 8: each batch spends a share of the tickets that are left."""
        a, run, nT = self.a, MultiRun(self.a, self.S, self.w), self.a.n * self.T
        tickets = left = self._left(run)
        waiting = sum(run.t[v] for v in run.waiting)
        opening = say(
            "Now {trains} start from S, and R = {R} wait outside it. The steps that they "
            "will take lie on the edges, as {tickets}. No train takes more than T = {T}, so there "
            "are never more than R × T tickets.",
            trains=amount(sum(self.w), "train"),
            R=waiting,
            tickets=amount(tickets, "ticket"),
            T=self.T,
        )
        yield _shown(opening, line, run, self.profile)
        halved = 0
        for move in multi_run_procedure(run, make_order("greedy", a, self.S)):
            left -= move.tau
            if run.iterations <= _SHOWN_MOVES:
                text = say(
                    "R = {R} trains wait at no more than n switches, so the largest batch has at "
                    "least R/n. Here it is {tau}, at {v}. One iteration moves it, and spends R/n "
                    "or more of at most R × T tickets: a share of at least 1/(nT), whatever R is.",
                    R=waiting,
                    tau=move.tau,
                    v=shown_name(a.names, move.v),
                )
                waiting = sum(run.t[v] for v in run.waiting)
            elif halved < _SHOWN_HALVINGS and 0 < left <= tickets >> (halved + 1):
                halved = (tickets // left).bit_length() - 1
                text = say(
                    "After {moves}, {left} of the {tickets} tickets are left: at most 1/{part}. "
                    "Each iteration takes a share 1/(nT) or more, so nT = {nT} of them are sure "
                    "to halve the tickets. Mostly, far fewer do.",
                    moves=amount(run.iterations, "iteration"),
                    left=left,
                    tickets=tickets,
                    part=1 << halved,
                    nT=nT,
                )
            else:
                continue
            frame = _shown(text, line, run, self.profile)
            yield replace(frame, moves=move.batches, focus=(move.v,))
        closing = say(
            "No ticket outlasts {halvings}, and here that took {moves}. Twice the trains need "
            "one halving more, so even 2ⁿ trains need only about n. So a probe takes at most about "
            "n × nT iterations (Lemma 8).",
            halvings=amount(tickets.bit_length(), "halving"),
            moves=amount(self.moves, "iteration"),
        )
        yield _shown(closing, line, run, self.profile)

    def _left(self, run: MultiRun) -> int:
        return sum(self.profile) - sum(run.x)


def _started(a: Instance, S: Sequence[int]) -> MultiRun:
    return MultiRun(a, S, (max(1, _TRAINS // len(S)),) * len(S))


def _shown(text: Text, line: int, run: MultiRun, tickets: Sequence[int] | None = None) -> Frame:
    frame = picture(text, line, run.x, tickets)
    counts = {**frame.counts, YARD_EDGE: int(tickets is None)}  # The yard's ticket is spent.
    return replace(frame, counts=counts, trains=dict(enumerate(run.t)), marks=marks(run.S))
