"""The replay that `arrival convert` exports, from its options."""

from dataclasses import dataclass

from arrival.base.budget import Budget
from arrival.base.errors import ArrivalError
from arrival.cli import arguments
from arrival.cli.output import tell_note
from arrival.editing.draft import Draft
from arrival.export import View
from arrival.export.notebook import search_view
from arrival.instance import Instance
from arrival.replay.multirun import multirun_replay
from arrival.replay.run import run_replay
from arrival.sets import SETS

# The options that each kind of replay takes.
SHOWS = {
    "run": (),
    "multi-run": ("set", "vertices", "trains", "order"),
    "tarski": ("set", "vertices", "search"),
}


@dataclass(frozen=True)
class Shown:
    """An option that was not given is None."""

    show: str | None
    set: str | None
    vertices: str | None
    trains: str | None
    order: str | None
    search: str | None

    @property
    def given(self) -> list[str]:
        return [name for name, value in vars(self).items() if value is not None]

    def view(self, draft: Draft, budget: Budget) -> View:
        show = self.show or "run"
        for name in self.given:
            if name != "show" and name not in SHOWS[show]:
                takers = " or ".join(f"--show {kind}" for kind in SHOWS if name in SHOWS[kind])
                raise ArrivalError(f"--{name} has no effect on --show {show}. It needs {takers}.")
        if show == "run":
            if draft.problems:
                tell_note(f"There is no run to show. {draft.problems[0].message}")
            return View(draft, None if draft.problems else run_replay(draft.instance(), budget))
        a = draft.instance()
        a.require_terminating()
        S, usual_search = self._choose(a, budget)
        if show == "multi-run":
            w = arguments.guess(a.named(S), self.trains or "")
            order = self.order or "greedy"
            return View(draft, multirun_replay(a, S, w, order, 0, (), budget), {"S": list(S)})
        search = usual_search if self.search in (None, "auto") else str(self.search)
        return search_view(draft, a, S, search, budget)

    def _choose(self, a: Instance, budget: Budget) -> tuple[tuple[int, ...], str]:
        """S and the search that usually goes with it."""
        if self.vertices is not None:
            return a.switches(arguments.vertex_names(a.index, self.vertices)), "fps"
        if self.set in (None, "auto") and (a.S or (self.show == "multi-run" and not self.set)):
            return a.S, "fps"
        method = "traps" if self.search == "least" else "phi"
        rule = SETS[method if self.set in (None, "auto") else str(self.set)]
        return rule.function(a, None, budget).S, rule.search
