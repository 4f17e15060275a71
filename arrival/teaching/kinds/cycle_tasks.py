"""Tasks about cycles: pick a feedback vertex set, or a minimum one."""

from itertools import pairwise

from arrival.base.budget import Budget
from arrival.editing.draft import Draft
from arrival.instance import Instance
from arrival.replay.frames import Frame, Json, Replay
from arrival.replay.reasons.story import marks
from arrival.replay.sets import CyclesReplay
from arrival.replay.text import joined, say
from arrival.sets import minimum_fvs
from arrival.sets.cycles import shortest_cycle
from arrival.sets.kernel import graph_of
from arrival.teaching.kinds.task import Feedback, Manner, Room, Task, right, wrong
from arrival.teaching.kinds.written import names_text, vertices_in


def cycle_avoiding(a: Instance, S: tuple[int, ...]) -> list[int]:
    """The edges of a shortest cycle that avoids S, if there is any."""
    graph = graph_of(a)
    cycles = filter(None, (shortest_cycle(graph, v, S) for v in graph if v not in S))
    cycle: list[int] = min(cycles, key=len, default=[])
    return [2 * v + a.successors[v].index(head) for v, head in pairwise(cycle + cycle[:1])]


class PickFVS(Task):
    manner = Manner(
        hint="Click a switch to put it in your set, or to take it out.",
        typed="The switches, with commas between them",
        picks=True,
        listed="Your set",
        undoes=True,
    )

    def read(self, given: str) -> tuple[int, ...]:
        return self.a.switches(self.a.named(sorted(set(vertices_in(given, self.a)))))

    def after(self, given: str, click: Json) -> str:
        clicked = self.a.switches([self.a.names[click["vertex"]]])
        return names_text(sorted({*self.read(given)} ^ {*clicked}), self.a)

    def room(self, key: str) -> Room:
        return Room(lines=["Your set:"])

    def key_in_words(self, key: str, budget: Budget) -> str:
        return f"Other sets may be right too. One of the smallest: {key}"

    def picture(self, given: str, budget: Budget) -> Frame:
        return Frame((), marks=marks(self.read(given)) | {"bare": True})

    def check(self, given: str, budget: Budget) -> Feedback:
        frame = self.picture(given, budget)
        if edges := cycle_avoiding(self.a, self.read(given)):
            way = joined((self.name(edge // 2) for edge in (*edges, edges[0])), " → ")
            return wrong(
                "A cycle avoids the set",
                frame,
                say("The lit cycle avoids your set: {way}.", way=way),
                edges=edges,
            )
        return right(frame, ("Every cycle meets your set.",))

    def key(self, budget: Budget) -> str:
        return names_text(sorted(minimum_fvs(self.a, budget).S), self.a) or "{}"

    def model(self, budget: Budget) -> tuple[Draft, Replay]:
        return self.draft, CyclesReplay(self.a, minimum_fvs(self.a, budget).S)

    def effort(self, budget: Budget) -> int:
        return len(minimum_fvs(self.a, budget).S)


class PickMinimumFVS(PickFVS):
    def check(self, given: str, budget: Budget) -> Feedback:
        feedback, S, graph = super().check(given, budget), self.read(given), graph_of(self.a)
        if not feedback.right:
            return feedback
        if len(S) == len(minimum_fvs(self.a, budget).S):
            return right(feedback.frame, ("Every cycle meets your set, and no smaller one.",))
        if spare := [v for v in S if not shortest_cycle(graph, v, S)]:
            why = say("Your set breaks every cycle, even without {v}.", v=self.name(spare[0]))
            return wrong(
                "A switch of the set is not needed",
                feedback.frame,
                why,
                faulty=[(spare[0], "not needed")],
            )
        why = (
            "Every cycle meets your set, and it needs each of its switches. But another set is "
            "smaller. Look for a switch that lies on more cycles than these.",
        )
        return wrong(
            "Another set is smaller", feedback.frame, why, faulty=[(v, "needed here") for v in S]
        )

    def effort(self, budget: Budget) -> int:
        return size if (size := super().effort(budget)) >= 2 else 0
