"""Tasks about many trains from S: carry out a multi-run, or find a fixed point."""

from dataclasses import replace

from arrival.base.budget import Budget
from arrival.base.counts import counted, exact
from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.flow import outflow
from arrival.instance import PARITIES
from arrival.multirun import Inflow, MultiRun, caps_of, multi_run_procedure
from arrival.orders import make_order
from arrival.replay.frames import Frame, Json, Replay, Table, all_counts, all_switches
from arrival.replay.multirun import multirun_replay
from arrival.replay.search.replay import probe_frame, search_replay
from arrival.replay.text import Text, amount, plain, say, vector
from arrival.solve import search_events
from arrival.tarski import Point, Query, probes_bound
from arrival.teaching.kinds.task import Feedback, Manner, Room, Task, prompt, right, wrong
from arrival.teaching.kinds.written import (
    count_in,
    counts_in,
    counts_in_line,
    lines_in,
    names_text,
    pairs_in,
)
from arrival.teaching.questions import Question

MOST_MOVES = 200
MOST_PROBES = 100
_MOVES_A_BLOCK = 6


class CarryOutMultiRun(Task):
    """A move is a line such as `a: 2, 1`: the trains that leave a by its even and its odd edge."""

    manner = Manner(
        hint="Click a switch where trains wait, and say how they split.",
        typed="A line for each move: the switch, a colon, then the trains on its even and its "
        "odd edge",
        listed="Your moves",
        undoes=True,
    )
    uses_S = True

    def __init__(self, question: Question, w: str) -> None:
        super().__init__(question)
        self.w = counts_in_line(w, "w") if w else question.about.w

    def facts(self) -> str:
        return f"{self.S_and_w(self.w)} These trains have started. Move on all that wait outside S."

    def instructions(self) -> str:
        return f"{self.facts()} For each move, give the trains that leave by each edge."

    def room(self, key: str) -> Room:
        """More blanks than the key needs, so as not to tell the number of its moves."""
        moves = (len(key.splitlines()) // _MOVES_A_BLOCK + 2) * _MOVES_A_BLOCK
        return Room("Switch: even, odd", [(None, 2)] * moves)

    def key_in_words(self, key: str, budget: Budget) -> str:
        moves, end = "; ".join(key.splitlines()), plain(self.check(key, budget).frame.say)
        return f"Any order is right, such as {moves or 'no move'}. {end}"

    def read(self, given: str) -> tuple[tuple[int, int, int], ...]:
        return tuple(pairs_in(given, self.a))

    def prompts(self, frame: Frame) -> dict[str, Json]:
        return {
            f"vertex {v}": prompt(
                f"Trains that leave {self.label(v)}",
                [(label, "") for label in self.edge_labels(v)],
                "Move",
            )
            for v in range(self.a.n)
        }

    def after(self, given: str, click: Json) -> str:
        v, waiting = click["vertex"], self.carried_out(given).t[click["vertex"]]
        even, odd = (count_in(text.strip() or "0", "The count") for text in click["values"])
        if not 1 <= even + odd <= waiting:
            has = f"Move 1 to {exact(waiting)} trains from" if waiting else "No train waits at"
            raise ArrivalError(f"{has} {quoted(self.a.names[v])}.")
        return "\n".join([*lines_in(given), self.line(v, even, odd)])

    def line(self, v: int, even: int, odd: int) -> str:
        return f"{names_text([v], self.a)}: {exact(even)}, {exact(odd)}"

    def carried_out(self, given: str) -> MultiRun:
        """The multi-run in which the trains go as the student says, be that right or not."""
        run = MultiRun(self.a, self.a.S, self.w)
        for v, *split in self.read(given):
            if v >= self.a.n or sum(split) > run.t[v]:
                break
            for parity, trains in enumerate(split):
                run.x[2 * v + parity] += trains
                run.t[self.a.successors[v][parity]] += trains
                run.t[v] -= trains
        return run

    def picture(self, given: str, budget: Budget) -> Frame:
        run = self.carried_out(given)
        pointed = {v: outflow(run.x, v) & 1 for v in range(self.a.n)}
        return replace(self._frame(run), switches=pointed)

    def check(self, given: str, budget: Budget) -> Feedback:
        run = MultiRun(self.a, self.a.S, self.w)
        for i, (v, even, odd) in enumerate(self.read(given), 1):
            if why := self._fault(run, v, even, odd):
                text = say("Move {i}: {why}", i=i, why=why)
                return wrong(
                    "A move breaks the rules", self._frame(run), text, faulty=[(v, f"move {i}")]
                )
            run.move(v, even + odd)
        if run.waiting:
            why = ("No move is wrong, but trains still wait at the marked switches.",)
            return wrong(
                "Trains still wait",
                self._frame(run),
                why,
                faulty=[(v, "still waits") for v in run.waiting],
            )
        F = vector([run.t[v] for v in self.a.S])
        return right(self._frame(run), say("No train waits, and F(w) = {F}.", F=F))

    def _fault(self, run: MultiRun, v: int, even: int, odd: int) -> Text:
        name, tau = self.name(v), even + odd
        if v in self.a.S or v >= self.a.n:
            return say("A train that arrives at {v} stays there.", v=name)
        if not 1 <= tau <= run.t[v]:
            has = amount(run.t[v], "train")
            return say("{v} has {has}, and you move {tau}.", v=name, has=has, tau=tau)
        parity = outflow(run.x, v) & 1
        if (even - odd, odd - even)[parity] != tau & 1:
            return say(
                "The edges of {v} take turns, and its {parity} edge is next. So that one takes "
                "half of the {tau}, rounded up.",
                v=name,
                parity=PARITIES[parity],
                tau=amount(tau, "train"),
            )
        return ()

    def _frame(self, run: MultiRun) -> Frame:
        counts, switches, trains = all_counts(run.x), all_switches(run.x), dict(enumerate(run.t))
        return Frame((), counts=counts, switches=switches, trains=trains, marks=self.marks())

    def key(self, budget: Budget) -> str:
        run, lines = MultiRun(self.a, self.a.S, self.w), []
        for move in multi_run_procedure(run, make_order("greedy", self.a, self.a.S)):
            sent = dict(move.batches)
            lines.append(self.line(move.v, sent[2 * move.v], sent[2 * move.v + 1]))
            if len(lines) > MOST_MOVES:
                raise ArrivalError(f"It takes over {MOST_MOVES} moves. Enlarge S, or lower w.")
        return "\n".join(lines)

    def model(self, budget: Budget) -> tuple[Draft, Replay]:
        return self.draft, multirun_replay(self.a, self.a.S, self.w, "greedy", 0, (), budget)

    def effort(self, budget: Budget) -> int:
        """The moves of the greedy order, where a tie goes to the first switch."""
        run = MultiRun(self.a, self.a.S, self.w)
        while run.waiting and run.iterations <= MOST_MOVES // 2:
            v = min(run.waiting, key=lambda v: (-run.t[v], v))
            run.move(v, run.t[v])
        return run.iterations if run.iterations >= 3 and not run.waiting else 0


class FindFixedPoint(Task):
    """A probe is a line with a count for each switch of S."""

    manner = Manner(hint="Click a ringed switch to make a probe.")
    uses_S = True

    def __init__(self, question: Question, k: str) -> None:
        super().__init__(question)
        if not self.a.S:
            raise ArrivalError("There is nothing to guess, since S is empty. Add a line 'S:'.")
        self.caps = caps_of(self.a, self.a.S)
        self.enough = probes_bound("nested", self.caps)
        self.k = int(k) if k else min(self.enough, MOST_PROBES)
        if self.k > MOST_PROBES:
            raise ArrivalError(f"{self.k:,} probes are too many. Allow up to {MOST_PROBES}.")

    def facts(self) -> str:
        probes = counted(self.k, "probe")
        return f"{self.S_and_w()} The cap is {self.at_S(self.caps)}. You have {probes}."

    def instructions(self) -> str:
        return (
            f"{self.S_and_w()} Work out D(w) for each guess: start w trains from S and one from "
            "the yard, and count those that stop at each switch of S, up to its cap. "
            f"The cap is {self.at_S(self.caps)}."
        )

    def room(self, key: str) -> Room:
        return Room("Guesses w, each with D(w)", lines=["", "", "", "", "Fixed point:"])

    def key_in_words(self, key: str, budget: Budget) -> str:
        fixed = next(w for w, Dw in self.probes(key, budget) if w == Dw)
        return f"Any fixed point is right, such as {self.at_S(fixed)}."

    def prompts(self, frame: Frame) -> dict[str, Json]:
        guess = prompt("Your guess w", [(f"at {self.label(v)}", "") for v in self.a.S], "Probe")
        return {f"vertex {v}": guess for v in self.a.S}

    def form(self, given: str) -> Json:
        left = max(0, self.k - len(set(lines_in(given))))
        fields = [(f"w at {self.label(v)}", "") for v in self.a.S if left]
        note = f"Probes left: {left} of {self.k}. A probe cannot be taken back."
        return prompt("Your guess w", fields, "Probe") | {"note": note}

    def after(self, given: str, click: Json) -> str:
        """The probes with one more. A guess that cannot be read, or is no news, costs none."""
        first, *others = click["values"]
        if any(text.strip() for text in others):
            w = tuple(count_in(text, "Your guess") for text in click["values"])
        else:  # The first field may hold the whole guess.
            w = counts_in(first, len(self.caps), "Your guess")
        if w in (made := self.read(given)):
            raise ArrivalError(
                f"That was probe {made.index(w) + 1}, so it costs none. Try another."
            )
        more = "\n".join([*lines_in(given), ", ".join(map(exact, w))])
        self.read(more)
        return more

    def read(self, given: str) -> tuple[Point, ...]:
        lines = lines_in(given)
        guesses = tuple(dict.fromkeys(counts_in(line, len(self.caps), "w") for line in lines))
        if len(guesses) > self.k:
            raise ArrivalError(f"You have {counted(self.k, 'probe')}, and these are more.")
        for w in guesses:
            for count, cap, v in zip(w, self.caps, self.a.named(self.a.S), strict=False):
                if count > cap:
                    raise ArrivalError(f"The cap at {quoted(v)} is {exact(cap)}. Guess no more.")
        return guesses

    def probes(self, given: str, budget: Budget) -> list[tuple[Point, Point]]:
        """Each w with its D(w)."""
        inflow = Inflow(self.a, self.a.S, budget=budget)
        return [(w, inflow.D(w)) for w in self.read(given)]

    def picture(self, given: str, budget: Budget) -> Frame:
        if not (probes := self.probes(given, budget)):
            return super().picture(given, budget)
        x = Inflow(self.a, self.a.S, budget=budget).profile(probes[-1][0])
        rows = [[(i,), vector(w), vector(Dw)] for i, (w, Dw) in enumerate(probes, 1)]
        table = Table(("probe", "w", "D(w)"), rows)
        return replace(probe_frame(self.a, self.a.S, x), table=table, marks=self.marks())

    def check(self, given: str, budget: Budget) -> Feedback:
        if not (probes := self.probes(given, budget)):
            raise ArrivalError("You have made no probe yet.")
        frame = self.picture(given, budget)
        if fixed := [w for w, Dw in probes if w == Dw]:
            return right(frame, say("D(w) = w for w = {w}.", w=vector(fixed[-1])))
        w, Dw = probes[-1]
        off = [(v, p < q) for v, p, q in zip(self.a.S, w, Dw, strict=True) if p != q]
        ways = {more for _, more in off}
        why = say(
            "No probe was a fixed point. The last sent {w} and got {Dw} back. {advice}",
            w=vector(w),
            Dw=vector(Dw),
            advice="Hold one count, and balance the others first."
            if len(ways) == 2
            else f"So one lies {'above' if True in ways else 'below'} it. Probe the middle of "
            "what is left, and each probe halves that.",
        )
        faulty = [(v, "gets back more" if more else "gets back fewer") for v, more in off]
        return wrong("No probe is a fixed point", frame, why, faulty=faulty)

    def key(self, budget: Budget) -> str:
        S, lines = self.a.nearest_first(self.a.S), []
        for event in search_events(Inflow(self.a, S, budget=budget), "nested"):
            if isinstance(event, Query):
                w = dict(zip(S, event.point, strict=True))
                lines.append(", ".join(exact(w[v]) for v in self.a.S))
                if len(lines) > self.k:
                    raise ArrivalError(f"Bisection needs more than {self.k} probes. Allow more.")
        return "\n".join(lines)

    def model(self, budget: Budget) -> tuple[Draft, Replay]:
        return self.draft, search_replay(self.a, self.a.S, "nested", False, budget)

    def effort(self, budget: Budget) -> int:
        """The probes that bisection may need. A first guess must not do, and a second is easy."""
        if not 4 <= self.enough <= self.k:
            return 0
        inflow, middle = Inflow(self.a, self.a.S, budget=budget), tuple(c // 2 for c in self.caps)
        is_trivial = any(inflow.D(w) == w for w in ((0,) * len(middle), middle, self.caps))
        eighths = (tuple(cap * i // 8 for cap in self.caps) for i in range(1, 8))
        return 0 if is_trivial else 1 if any(inflow.D(w) == w for w in eighths) else self.enough
