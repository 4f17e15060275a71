"""Tasks about one train: give a flow, or predict the next steps."""

from dataclasses import replace
from itertools import islice

from arrival.base.budget import Budget
from arrival.base.counts import check_digits, counted, digits_in, exact
from arrival.base.errors import ArrivalError, quoted
from arrival.editing.draft import Draft
from arrival.flow import destination, is_run_profile, outflow, violations
from arrival.formats.native.flow_file import flow_lines, read_flow
from arrival.instance import PARITIES, Instance
from arrival.reach import solve_run
from arrival.replay.frames import Frame, Json, Replay, all_counts, all_switches
from arrival.replay.reasons import Case, reason_replay
from arrival.replay.reasons.one_train import with_circle
from arrival.replay.reasons.story import marks
from arrival.replay.run import run_replay
from arrival.replay.text import amount, say
from arrival.run import RunState, Traversal, run_procedure, simulate
from arrival.teaching.kinds.task import Feedback, Manner, Room, Shape, Task, prompt, right, wrong
from arrival.teaching.kinds.written import count_in, names_text, pairs_in, vertices_in
from arrival.teaching.questions import Question

MOST_PREDICTED = 50
_BY_HAND = 128  # Steps. No one follows a longer run, so its effort grows with its digits.


def run_of(a: Instance, budget: Budget) -> RunState:
    start = simulate(a, until=20_000)
    return start if start.vertex >= a.n else solve_run(a, budget).end


def run_effort(a: Instance, budget: Budget) -> int:
    """The effort of following the train. It is trivial unless some edge is taken twice."""
    run = run_of(a, budget)
    if max(run.flow) < 2:
        return 0
    return run.steps if run.steps < _BY_HAND else 16 * run.steps.bit_length()


class GiveFlow(Task):
    manner = Manner(
        hint="Click a count or a switch to set it.",
        typed="A line for each switch: its name, a colon, then its even and its odd count",
        undoes=True,
    )

    def facts(self) -> str:
        return "Give each edge its count. The edge from the yard has 1."

    def picture(self, given: str, budget: Budget) -> Frame:
        return Frame((), counts=all_counts(self.read(given)), marks=self.marks())

    def read(self, given: str) -> tuple[int, ...]:
        try:
            return self._from_lines(given)
        except ArrivalError as error:
            try:  # Such as a table, or what `solve` prints.
                return read_flow(given, self.a)[0]
            except ArrivalError:
                raise error from None

    def _from_lines(self, given: str) -> tuple[int, ...]:
        a, x = self.a, {}
        for v, even, odd in pairs_in(given, a):
            if v >= a.n or 2 * v in x:
                fault = "is no switch" if v >= a.n else "has counts already"
                raise ArrivalError(f"{quoted(a.names[v])} {fault}. Remove that line.")
            x[2 * v], x[2 * v + 1] = even, odd
        check_digits(digits_in(x.values()), "The counts")
        return tuple(x.get(edge, 0) for edge in range(2 * a.n))

    def prompts(self, frame: Frame) -> dict[str, Json]:
        found = {}
        for v in range(self.a.n):
            counts = (exact(frame.counts.get(2 * v + parity, 0)) for parity in (0, 1))
            both, title = [*zip(self.edge_labels(v), counts, strict=True)], f"From {self.label(v)}"
            found[f"vertex {v}"] = prompt(title, both, "Set")
            for parity in (0, 1):
                found[f"edge {2 * v + parity}"] = prompt(title, [both[parity]], "Set")
        return found

    def after(self, given: str, click: Json) -> str:
        x, first = list(self.read(given)), click["edge"] if "edge" in click else 2 * click["vertex"]
        for edge, text in enumerate(click["values"], first):
            x[edge] = count_in(text.strip() or "0", "The count")
        return flow_lines(self.a, x)

    def typed(self, given: str) -> str:
        return given or flow_lines(self.a, self.read(""))

    def figure(self, budget: Budget) -> Frame:
        """The bare graph, since zeros would hide whether an edge is dashed."""
        return Task.picture(self, "", budget)

    def room(self, key: str) -> Room:
        return Room("Switch: even, odd", [(name, 2) for name in self.draft.switches])

    def check(self, given: str, budget: Budget) -> Feedback:
        a, x, frame = self.a, self.read(given), self.picture(given, budget)
        if failed := violations(a, x):
            first, others = failed[0], len({each.vertex for each in failed}) - 1
            rule = {
                "conservation": "As many trains must leave a switch as enter it.",
                "switching": "The even edge takes half of the trains, rounded up.",
            }.get(first.condition, "No count is negative.")
            why = say(
                "{rule} At {v}: {equation}.{more}",
                rule=rule,
                v=self.name(a.index[first.vertex]),
                equation=first.equation,
                more=f" That leaves {others} more to mend." if others else "",
            )
            faulty = {a.index[each.vertex]: f"{each.condition} fails" for each in failed}
            return wrong(
                f"The flow breaks a rule: {first.condition}",
                frame,
                why,
                faulty=list(faulty.items()),
            )
        end = self.name(destination(a, x))
        return right(frame, say("It is a switching flow, and leads to {end}.", end=end))

    def flow(self, budget: Budget) -> tuple[int, ...]:
        return run_of(self.a, budget).flow

    def key(self, budget: Budget) -> str:
        return flow_lines(self.a, self.flow(budget))

    def model(self, budget: Budget) -> tuple[Draft, Replay]:
        return self.draft, run_replay(self.a, budget)

    def effort(self, budget: Budget) -> int:
        return run_effort(self.a, budget)


class GiveSurplusFlow(GiveFlow):
    def check(self, given: str, budget: Budget) -> Feedback:
        feedback, x = super().check(given, budget), self.read(given)
        if not (feedback.right and is_run_profile(self.a, x)):
            return feedback
        why = (
            "That is the run profile itself. The lit edges are those that the switches point to "
            "after it. Could one more train go round on them, and end where it began?"
        )
        pointed = [2 * v + (outflow(x, v) & 1) for v in range(self.a.n)]
        return wrong("The run profile itself", feedback.frame, (why,), edges=pointed)

    def flow(self, budget: Budget) -> tuple[int, ...]:
        """The run profile, and a surplus that circles on the edges that switches point to."""
        run = super().flow(budget)
        if (x := with_circle(self.a, run)) == run:
            raise ArrivalError("This graph has no flow but its run profile. Take another.")
        return x

    def model(self, budget: Budget) -> tuple[Draft, Replay]:
        return self.draft, reason_replay("flow", Case(self.a, flow=self.flow(budget)), budget)

    def effort(self, budget: Budget) -> int:
        run = super().flow(budget)
        return 0 if with_circle(self.a, run) == run else super().effort(budget)


class PredictSteps(Task):
    manner = Manner(
        hint="Click the vertices in order.",
        typed="The vertices in order, with commas between them",
        picks=True,
        listed="Your way",
        undoes=True,
    )
    shape = Shape.NAMES

    def __init__(self, question: Question, k: str, after: str) -> None:
        super().__init__(question)
        self.k, self.start = int(k), simulate(self.a, until=int(after or 0))
        if self.k > MOST_PREDICTED:
            raise ArrivalError(f"{self.k:,} steps are too many. Ask for up to {MOST_PREDICTED}.")

    def facts(self) -> str:
        where, steps = self.a.names[self.start.vertex], self.start.steps
        now = f"After {counted(steps, 'step')}, the" if steps else "The"
        ask = counted(self.k, "vertex", "vertices")
        return f"{now} train is at {where}. Name the next {ask} that it comes to, in order."

    def read(self, given: str) -> tuple[int, ...]:
        return tuple(vertices_in(given, self.a))

    def items(self, given: str) -> tuple[str, ...]:
        return self.a.named(self.read(given))

    def after(self, given: str, click: Json) -> str:
        if len(named := self.read(given)) >= self.k:
            raise ArrivalError(f"You have named all {self.k}. Check them, or undo one.")
        return names_text([*named, click["vertex"]], self.a)

    def room(self, key: str) -> Room:
        return Room(blanks=[(None, 0)] * self.k)

    def picture(self, given: str, budget: Budget) -> Frame:
        tags: dict[int, str] = {}
        for i, v in enumerate(self.read(given), 1):
            tags[v] = f"{tags[v]}, {i}" if v in tags else str(i)
        return replace(frame_at(self.start), marks=self.marks(tags=tags))

    def check(self, given: str, budget: Budget) -> Feedback:
        named, moves = self.read(given), self.moves()
        if len(named) != self.k:
            ask = counted(self.k, "vertex", "vertices")
            raise ArrivalError(f"Name {ask}. You have named {len(named):,}.")
        for i, (v, move) in enumerate(zip(named, moves, strict=True)):
            if v != move.head:
                state = simulate(self.a, self.start.steps + i, self.start)
                why = say(
                    "Your step {i} does not go to {v}. The train is then at {tail}, and has left "
                    "it {times} before. So that switch points to its {parity} edge.",
                    i=i + 1,
                    v=self.name(v),
                    tail=self.name(move.tail),
                    times=amount(outflow(state.flow, move.tail), "time"),
                    parity=PARITIES[move.edge & 1],
                )
                faulty = [(v, f"not number {i + 1}")]
                return wrong(
                    f"Goes wrong at step {i + 1}",
                    frame_at(state),
                    why,
                    edges=[move.edge],
                    faulty=faulty,
                )
        end = simulate(self.a, self.start.steps + self.k, self.start)
        return right(frame_at(end), ("That is the train's way.",))

    def moves(self) -> list[Traversal]:
        moves = list(islice(run_procedure(self.a, self.start), self.k))
        if len(moves) < self.k:
            steps = counted(self.start.steps + len(moves), "step")
            raise ArrivalError(f"The run ends after {steps}. Ask for fewer.")
        return moves

    def key(self, budget: Budget) -> str:
        return names_text((move.head for move in self.moves()), self.a)

    def model(self, budget: Budget) -> tuple[Draft, Replay]:
        return self.draft, run_replay(self.a, budget)

    def effort(self, budget: Budget) -> int:
        """The steps to predict. They are trivial if no switch is left twice among them."""
        tails = [move.tail for move in islice(run_procedure(self.a, self.start), self.k)]
        return self.k if len(tails) == self.k and (len(set(tails)) < self.k or self.k < 3) else 0


def frame_at(state: RunState) -> Frame:
    """The picture of a run in this state."""
    counts, switches = all_counts(state.flow), all_switches(state.flow)
    return Frame((), counts=counts, switches=switches, trains={state.vertex: 1}, marks=marks())
